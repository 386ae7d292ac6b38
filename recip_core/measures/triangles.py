"""Wedges and triangles, counted by the kinds of their dyads."""

from __future__ import annotations

from itertools import combinations_with_replacement, product

import numpy as np

from recip_core.measures.dyads import BACKWARD, FORWARD, MUTUAL, Dyads

_KINDS = (FORWARD, BACKWARD, MUTUAL)
_SEEN_FROM_SECOND = np.array([0, BACKWARD, FORWARD, MUTUAL], dtype=np.int8)


def count_wedges(dyads: Dyads) -> dict[tuple[int, int], int]:
    """Pairs of dyads that share a node, closed or not, by their kinds as seen from that node."""
    ends = np.concatenate([dyads.firsts, dyads.seconds])
    kinds = np.concatenate([dyads.kinds, _SEEN_FROM_SECOND[dyads.kinds]])
    by_kind = np.bincount(3 * ends + (kinds - 1), minlength=3 * dyads.linked_node_count).reshape(-1, 3)
    partners = dict(zip(_KINDS, by_kind.T, strict=True))
    return {
        (left, right): int(partners[left] @ (partners[left] - 1)) // 2
        if left == right
        else int(partners[left] @ partners[right])
        for left, right in combinations_with_replacement(_KINDS, 2)
    }


def count_triangles(dyads: Dyads) -> dict[tuple[int, ...], int]:
    """Each triangle of nodes 0, 1 and 2 once, by the kinds of its dyads 0–1, 0–2 and 1–2.

    Every dyad is listed at its end with fewer neighbours. No list is then longer than √(2L), however
    large the hubs.
    """
    from recip_core.measures.kernels import grouped, tally_triangles

    nodes = dyads.linked_node_count
    neighbours = np.bincount(dyads.firsts, minlength=nodes) + np.bincount(dyads.seconds, minlength=nodes)
    turned = neighbours[dyads.firsts] > neighbours[dyads.seconds]
    lower, higher = (
        np.where(turned, dyads.seconds, dyads.firsts),
        np.where(turned, dyads.firsts, dyads.seconds),
    )
    kinds = np.where(turned, _SEEN_FROM_SECOND[dyads.kinds], dyads.kinds)
    counts = tally_triangles(*grouped(3 * lower + (kinds - 1), higher, 3 * nodes))
    return dict(zip(product(_KINDS, repeat=3), counts.ravel().tolist(), strict=True))
