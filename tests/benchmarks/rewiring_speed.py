"""The null models' speed beside igraph and NetworKit: `python -m tests.benchmarks.rewiring_speed`.

One-core figures are CPU time, the best of a few runs. Every side is timed from the network in its own
format to the end of the work, set-up included, and a refused attempt counts as an attempt.
"""

import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import igraph
import networkit
import numba
import numpy as np

from recip_core.correlations import CLASSES
from recip_core.network import link_keys
from recip_core.rewiring import Plan, Simulation, Status, rewire, warm_up
from recip_core.rewiring.chain import Chain
from recip_core.rewiring.kernels.state import UNMOVED
from recip_core.rewiring.rounds import CHAINS, Round
from recip_core.rewiring.space import build_space
from tests.benchmarks.common import heavy_tailed, print_hardware, print_table
from tests.support import ROOT, reference_network

SIZES = (1_000, 20_000, 100_000, 1_000_000)
PLANS = {
    "swap": Plan("1n"),
    "retarget": Plan("2n_oo"),
    "split": Plan("2n_oi"),
    "shuffle": Plan("none"),
    "generate": Plan("1n2n", "generate"),
}
PLATEAU_MARGIN = 0.01


def seconds(*works, repeats, clock=time.process_time):
    """Each work's best time. They take turns, so that a slow spell of the machine falls on all alike."""
    times = np.empty((repeats, len(works)))
    for repeat, number in np.ndindex(times.shape):
        start = clock()
        works[number]()
        times[repeat, number] = clock() - start
    return times.min(axis=0)


def repeats_for(network):
    return 3 if network.link_count <= 100_000 else 1


def one_chain(network, plan, attempts):
    """Set up one chain, make the attempts, and measure the network reached."""
    *_, space = build_space(network, plan)
    chain, stretch = Chain(network, plan, 0), Round.evenly(attempts, 1, restarts=True)
    while chain.has_work(stretch):
        chain.work(space, stretch)
    return stretch.tallies[0, 0, UNMOVED] / network.link_count


def as_networkit(network):
    graph = networkit.Graph(network.node_count, directed=True)
    graph.addEdges((network.sources.astype(np.uint64), network.targets.astype(np.uint64)))
    return graph


def verdict(met):
    return "met" if met else "**missed**"


def attempts_row(network):
    attempts = max(4 * network.link_count, 1_000_000)
    graph = igraph.Graph(network.node_count, np.c_[network.sources, network.targets], directed=True)
    switching = networkit.randomization.EdgeSwitching(
        as_networkit(network), attempts / network.link_count, False
    )
    swap = partial(one_chain, network, PLANS["swap"], attempts)
    *peers, ours = seconds(partial(graph.rewire, attempts), switching.run, swap, repeats=repeats_for(network))
    ratio = min(peers) / ours
    rates = (f"{attempts / spent / 1e6:.1f}" for spent in (*peers, ours))
    return f"{network.link_count:,}", *rates, f"{ratio:.1f}×", verdict(ratio >= 6), verdict(ratio >= 10)


def curveball(graph, rounds):
    trades = networkit.randomization.GlobalCurveball(graph, rounds, False, False)
    trades.run()
    return trades


def curveball_rounds(network, goal):
    """The rounds that bring the share kept down to the goal; past 16, the fewest that may have done so."""
    keys = link_keys(network.sources, network.targets, network.node_count)
    graph, done = as_networkit(network), 0
    while True:
        stride = max(1, done // 8)
        graph = curveball(graph, stride).getGraph()
        ends = np.fromiter(graph.iterEdges(), np.dtype((np.int64, 2)), network.link_count)
        if np.isin(link_keys(*ends.T, network.node_count), keys, assume_unique=True).mean() <= goal:
            return done + 1
        done += stride


def plateau_row(network):
    """Neither side relabels nodes here: that lowers the share kept without changing any structure."""
    links = network.link_count
    runs = max(1, 100_000 // links)

    def swap_kept(sweeps):
        return np.mean(
            [one_chain(network, Plan("1n", seed=seed), int(sweeps * links)) for seed in range(runs)]
        )

    goal = swap_kept(20) + PLATEAU_MARGIN
    sweeps = next(length for length in np.arange(1, 20, 0.25) if swap_kept(length) <= goal)
    rounds = int(np.median([curveball_rounds(network, goal) for _ in range(runs)]))
    theirs, ours, set_up = seconds(
        partial(curveball, as_networkit(network), rounds),
        partial(one_chain, network, PLANS["swap"], int(sweeps * links)),
        partial(one_chain, network, PLANS["swap"], 0),
        repeats=runs + 1,
    )
    milliseconds = [f"{spent * 1e3:.2f}" for spent in (theirs, ours, set_up)]
    figures = (rounds, milliseconds[0], f"{sweeps:g}", *milliseconds[1:], f"{theirs / ours:.1f}×")
    return f"{links:,}", *figures, verdict(theirs >= 3 * ours)


def cores_row(network):
    samples = max(48, 100_000_000 // network.link_count // 4)
    results = []

    def run(jobs):
        results.append(rewire(network, "1n", samples=samples, jobs=jobs).values)

    def two_separate_runs():
        """They share nothing but the machine, so their gain is the most that it allows."""
        with ThreadPoolExecutor(2) as threads:
            list(threads.map(run, (1, 1)))

    works = (partial(run, 1), partial(run, 2), two_separate_runs)
    one, two, apart = seconds(*works, repeats=2 * repeats_for(network), clock=time.perf_counter)
    same = all(np.array_equal(values, results[0]) for values in results)
    figures = (
        f"{samples:,}",
        f"{one:.2f}",
        f"{two:.2f}",
        f"{one / two:.2f}×",
        f"{2 * one / apart:.2f}×",
        "yes" if same else "no",
    )
    return f"{network.link_count:,}", *figures, verdict(same and one >= 1.7 * two)


def memory_row(network):
    """The peak of all that a run allocates up to its first samples, shared tables too, over its chains."""
    peaks = []
    for plan in PLANS.values():
        tracemalloc.start()
        simulation = Simulation(network, plan)
        while len(simulation.result().values) < CHAINS:
            simulation.step()
        peaks.append(tracemalloc.get_traced_memory()[1] / CHAINS / network.link_count)
        tracemalloc.stop()
    return f"{network.link_count:,}", *(f"{peak:.0f}" for peak in peaks), verdict(max(peaks) <= 100)


def method_attempts_row(network):
    attempts = max(8 * network.link_count, 4_000_000)
    plans = [plan for plan in PLANS.values() if plan.method_row.has_chain]
    spent = seconds(*(partial(one_chain, network, plan, attempts) for plan in plans), repeats=3)
    rates = (f"{attempts / each / 1e6:.0f}" for each in spent)
    return f"{network.link_count:,}", *rates, verdict(max(spent) == spent[0])


def method_runs_row(network):
    """The two methods without a chain make no attempts, so they are held against `swap` by whole runs."""
    runs = (partial(rewire, network, plan.class_key, method=plan.method) for plan in PLANS.values())
    spent = dict(zip(PLANS, seconds(*runs, repeats=repeats_for(network)), strict=True))
    met = max(spent["shuffle"], spent["generate"]) <= spent["swap"]
    return f"{network.link_count:,}", *(f"{each:.3f}" for each in spent.values()), verdict(met)


def timed_run(file, class_key):
    network, start = reference_network(file), time.process_time()
    status = rewire(network, class_key).status
    return time.process_time() - start, status


def settled_row(class_key):
    runs = [timed_run(f"samples/{file}", class_key) for file in ("c_elegans.csv", "pgp_web_of_trust.csv.gz")]
    small, large = (f"{spent:.3f} ({status.value})" for spent, status in runs)
    return f"`{class_key}`", small, verdict(runs[0][0] <= 2 and runs[0][1] is Status.SETTLED), large


def waiting_rows(network):
    simulation = Simulation(network, Plan("1n2n", samples=8))
    longest = 0
    while not simulation.finished:
        longest = max(longest, *seconds(simulation.step, repeats=1, clock=time.perf_counter))
    yield f"Longest step, which is the wait for Stop, at {network.link_count:,} links", f"{longest:.2f}"
    script = (
        "import timeit, recip_core.rewiring as r; print(timeit.timeit(r.warm_up, 'gc.enable()', number=1))"
    )
    with tempfile.TemporaryDirectory() as cache:
        environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
        for label in ("Compiling the kernels, once for an install", "Loading them from the cache"):
            spent = subprocess.check_output([sys.executable, "-c", script], env=environment, cwd=ROOT)
            yield label, f"{float(spent):.2f}"


def main():
    networkit.setNumberOfThreads(1)
    networkit.setSeed(0, False)
    warm_up()
    networks = [heavy_tailed(size) for size in SIZES]
    print_hardware()
    print(f"numba {numba.__version__}, igraph {igraph.__version__}, NetworKit {networkit.__version__}")
    sections = (
        (
            "Million attempts a second, on one core",
            (
                "igraph `rewire`",
                "NetworKit `EdgeSwitching`",
                "`swap`",
                "Over the faster",
                "Target 6×",
                "Goal 10×",
            ),
            attempts_row,
        ),
        (
            f"Time to bring the share of original links within {PLATEAU_MARGIN} of its plateau",
            (
                "`GlobalCurveball` rounds",
                "ms",
                "`swap` sweeps",
                "ms",
                "Of which set-up",
                "Sooner by",
                "Target 3×",
            ),
            plateau_row,
        ),
        (
            "Two cores against one (wall clock)",
            (
                "Samples",
                "One core, s",
                "Two cores, s",
                "Gain",
                "Two separate runs",
                "Same values",
                "Target 1.7×",
            ),
            cores_row,
        ),
        ("Bytes a link for each chain", (*PLANS, "Target 100"), memory_row),
        (
            "Million attempts a second, by method",
            (*list(PLANS)[:3], "None slower than `swap`"),
            method_attempts_row,
        ),
        ("Seconds for 100 samples, by method", (*PLANS, "Last two no slower than `swap`"), method_runs_row),
    )
    for title, header, row in sections:
        print_table(title, ("Links", *header), map(row, networks))
    print_table(
        "Seconds for 100 samples of real networks, on one core",
        ("Class", "C. elegans", "Target 2 s, settled", "PGP web of trust (301,498 links)"),
        map(settled_row, (key for key, row in CLASSES.items() if row.methods)),
    )
    print_table("Waiting", ("What", "Seconds"), waiting_rows(networks[-1]))


if __name__ == "__main__":
    main()
