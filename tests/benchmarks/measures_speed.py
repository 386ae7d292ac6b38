"""Time of the triad census and the structural measures. Run: python -m tests.benchmarks.measures_speed"""

import timeit

import numpy as np

from recip_core.measures import expected_mutual, node_table, structure_vector, triad_census, warm_up
from recip_core.network import Network
from tests.support import reference_network

LINKS = 1_000_000


def drawn(nodes, exponent):
    """Link ends fall on the node of rank k in proportion to k ** -exponent. Repeats are merged."""
    rng = np.random.default_rng(0)
    chances = rng.permutation(np.arange(1, nodes + 1) ** -exponent)
    return Network.from_links(nodes, *rng.choice(nodes, (2, LINKS), p=chances / chances.sum()))


def print_row(name, network):
    # A chain hands its links over in no order.
    order = np.random.default_rng(0).permutation(network.link_count)
    sources, targets = network.sources[order], network.targets[order]
    jobs = (
        lambda: triad_census(network),
        lambda: structure_vector(network.node_count, sources, targets, seed=0),
        lambda: node_table(network, expected_mutual(network, "1n")),
    )
    times = " | ".join(f"{1000 * min(timeit.repeat(job, number=1, repeat=3)):.0f}" for job in jobs)
    print(f"| {name} | {network.node_count:,} | {network.link_count:,} | {times} |")


def main():
    print(f"Compiling or loading the kernels: {timeit.timeit(warm_up, number=1):.1f} s\n")
    print("| Network | Nodes | Links | Triad census, ms | All structure, ms | Node table, ms |")
    print("|---|---|---|---|---|---|")
    print_row("Political blogs", reference_network("samples/political_blogs.csv"))
    print_row("PGP web of trust", reference_network("samples/pgp_web_of_trust.csv.gz"))
    print_row("Heavy-tailed", drawn(100_000, 0.8))
    print_row("Heavy-tailed, sparse", drawn(1_000_000, 0.7))
    print_row("Dense", drawn(1_500, 0.0))
    print_row("Ring", Network.from_links(LINKS, np.arange(LINKS), np.roll(np.arange(LINKS), 1)))


if __name__ == "__main__":
    main()
