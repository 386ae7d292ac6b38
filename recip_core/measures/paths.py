"""The mean length of shortest directed paths."""

from __future__ import annotations

import numpy as np

from recip_core.network import IntArray

STARTS_PER_SEARCH = 64
# Nodes and links that all searches of one network may cover between them: a fraction of a second.
_SEARCH_BUDGET = 2_000_000
# Along paths this long, as in a ring or a lattice, searches seldom arrive together and so share no work.
_LONG_PATH = 20
_FEW_STARTS = 4


def start_limit(node_count: int, link_count: int) -> int:
    """The most nodes from which paths are followed in a network of this size."""
    return STARTS_PER_SEARCH * max(1, _SEARCH_BUDGET // max(1, node_count + link_count))


def mean_path_length(
    node_count: int, sources: IntArray, targets: IntArray, most_starts: int, seed: int
) -> float | None:
    """The mean over ordered pairs that a path joins. Undefined without links.

    If more than `most_starts` nodes send links, paths are followed from a random choice of that many,
    or of an eighth as many where paths prove to be long.
    """
    from recip_core.measures.kernels import grouped, search_paths

    offsets, neighbours = grouped(sources, targets, node_count)
    starts = np.flatnonzero(np.diff(offsets))
    if len(starts) > most_starts:
        starts = np.random.default_rng(seed).choice(starts, most_starts, replace=False)
        steps, pairs = search_paths(offsets, neighbours, starts[:_FEW_STARTS])
        if steps > _LONG_PATH * pairs:
            starts = starts[: most_starts // 8]
    steps = pairs = 0
    for first in range(0, len(starts), STARTS_PER_SEARCH):
        more_steps, more_pairs = search_paths(offsets, neighbours, starts[first : first + STARTS_PER_SEARCH])
        steps, pairs = steps + more_steps, pairs + more_pairs
    return steps / pairs if pairs else None
