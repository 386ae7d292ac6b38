"""What the benchmarks share: a test network, and Markdown output."""

import os
import platform
from pathlib import Path

import numpy as np

from recip_core.network import Network


def heavy_tailed(links):
    """About this many links, ten a node, with degrees that follow a power law."""
    rng = np.random.default_rng(links)
    weights = rng.permutation((np.arange(links // 10) + 5.0) ** -0.6)
    ends = rng.choice(len(weights), (2, links), p=weights / weights.sum())
    return Network.from_links(len(weights), *ends)


def print_hardware():
    info = Path("/proc/cpuinfo")
    models = [line for line in info.read_text().splitlines() if "model name" in line] if info.exists() else []
    processor = models[0].partition(": ")[2] if models else platform.processor()
    print(f"{processor}, {os.cpu_count()} cores, {platform.system()}, Python {platform.python_version()}")


def print_table(title, headings, rows):
    print(f"\n### {title}\n")
    for cells in (headings, ["---"] * len(headings), *rows):
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)
