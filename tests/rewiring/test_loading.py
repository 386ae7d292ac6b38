"""Importing, compiling and caching, each in a fresh interpreter."""

import os
import shutil
import subprocess
import sys

from recip_core.rewiring import rewire, warm_up
from tests.support import ROOT, random_network


def output_of(script, folder=ROOT, environment=None):
    return subprocess.check_output(
        [sys.executable, "-c", script], cwd=folder, env=environment, text=True
    ).strip()


def test_numba_is_not_imported_before_the_first_step():
    script = """
import sys
from recip_core.network import Network
from recip_core.rewiring import Plan, Simulation, explained
work = Simulation(Network.from_links(2, [0], [1]), Plan("1n"))
work.result().sentence, work.memory_bytes, work.release()
print("numba" in sys.modules)
"""
    assert output_of(script) == "False"


def test_warm_up_loads_from_the_cache_all_that_any_run_needs():
    warm_up()
    script = """
from recip_core.rewiring import rewire, warm_up
from tests.rewiring.oracles import MODELS
from tests.support import random_network
warm_up()
for class_key, method in MODELS:
    for network in (random_network(0), random_network(0, 900, 1200)):
        rewire(network, class_key, method=method, samples=2)
from recip_core.rewiring.kernels import linkset, nodes, runner
for kernel in (linkset.add_links, nodes.fill_groups, runner.run):
    print(len(kernel.signatures), len(kernel.stats.cache_misses))
"""
    assert output_of(script).splitlines() == ["1 0"] * 3


def test_a_plain_processor_with_nowhere_to_cache_gives_the_same_result(tmp_path):
    shutil.copytree(
        ROOT / "recip_core", tmp_path / "recip_core", ignore=shutil.ignore_patterns("__pycache__")
    )
    # A file where a folder is wanted cannot be written into, even by an administrator.
    blocked = tmp_path / "recip_core" / "rewiring" / "kernels" / "__pycache__"
    blocked.touch()
    homes = dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(blocked))
    network = random_network(2, 900, 1200)
    script = f"""
from recip_core.network import Network
from recip_core.rewiring import rewire
network = Network.from_links(900, {network.sources.tolist()}, {network.targets.tolist()})
print(rewire(network, "1n", samples=4).example[1].tolist())
"""
    found = output_of(script, tmp_path, {**os.environ, **homes, "NUMBA_CPU_NAME": "generic"})
    assert found == str(rewire(network, "1n", samples=4).example[1].tolist())
    assert not list(tmp_path.rglob("*.nbi"))
