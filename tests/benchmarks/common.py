"""What the benchmarks share: a test network, and Markdown output."""

import os
import platform
from pathlib import Path

import numpy as np

from recip_core.network import Network


def heavy_tailed(links):
    """Exactly this many links among a tenth as many nodes, whose degrees follow a power law."""
    rng, nodes = np.random.default_rng(links), links // 10
    weights = np.arange(1, nodes + 1) ** -0.6
    drawn = Network.from_links(nodes, *rng.choice(nodes, (2, 2 * links), p=weights / weights.sum()))
    kept = rng.choice(drawn.link_count, links, replace=False)
    return Network.from_links(nodes, drawn.sources[kept], drawn.targets[kept])


def print_hardware():
    info = Path("/proc/cpuinfo")
    models = [line for line in info.read_text().splitlines() if "model name" in line] if info.exists() else []
    processor = models[0].partition(": ")[2] if models else platform.processor()
    print(f"{processor}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")


def print_table(title, headings, rows):
    print(f"\n### {title}\n")
    for cells in (headings, ["---"] * len(headings), *rows):
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
