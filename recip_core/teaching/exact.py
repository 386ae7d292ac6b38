"""The r of every network in a class, found by counting them all. For about six nodes only."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations
from math import comb

import numpy as np

from recip_core.correlations import CLASSES, CorrelationClass
from recip_core.network import IntArray, Network


@dataclass(frozen=True)
class Census:
    """How many networks of a class have each number of returned links."""

    link_count: int
    networks_by_returned: Mapping[int, int]

    @property
    def size(self) -> int:
        return sum(self.networks_by_returned.values())

    @property
    def mean(self) -> float | None:
        """The exact expected r. Undefined without links."""
        total = sum(returned * count for returned, count in self.networks_by_returned.items())
        return total / (self.size * self.link_count) if self.link_count else None

    def reaching(self, returned: int) -> int:
        """The number of networks with at least this many returned links."""
        return sum(count for other, count in self.networks_by_returned.items() if other >= returned)


def censuses(network: Network) -> dict[str, Census]:
    """For the classes `none`, `1n` and `1n2n`, each of which lies within the one before."""
    same_degrees = _with_same_degrees(network)
    same_mixing = same_degrees[_has_same_mixing(same_degrees, network, CLASSES["1n2n"])]
    return {
        "none": _same_size(network.node_count, network.link_count),
        "1n": _tally(same_degrees, network.link_count),
        "1n2n": _tally(same_mixing, network.link_count),
    }


def _same_size(nodes: int, links: int) -> Census:
    """Choose the mutual pairs, then the one-way pairs, then a direction for each of those."""
    pairs = comb(nodes, 2)
    counts = {
        2 * mutual: comb(pairs, mutual) * comb(pairs - mutual, links - 2 * mutual) * 2 ** (links - 2 * mutual)
        for mutual in range(max(links - pairs, 0), links // 2 + 1)
    }
    return Census(links, counts)


def _with_same_degrees(network: Network) -> IntArray:
    """A stack of adjacency matrices, grown a row at a time."""
    size = network.node_count
    matrices = np.zeros((1, size, size), np.int8)
    for node, sent in enumerate(network.out_degrees):
        choices = combinations((other for other in range(size) if other != node), sent)
        rows = np.array([[other in chosen for other in range(size)] for chosen in choices], np.int8)
        lacking = (network.in_degrees - matrices.sum(axis=1)).astype(np.int8)[:, None] - rows
        # Each later row can give a node one link at most.
        kept, added = np.nonzero(((lacking >= 0) & (lacking < size - node)).all(axis=2))
        matrices = matrices[kept]
        matrices[:, node] = rows[added]
    return matrices


def _has_same_mixing(matrices: IntArray, network: Network, row: CorrelationClass) -> IntArray:
    """The positions of the matrices with as many links from each group to each group as the network."""
    one_hot = np.eye(network.node_count, dtype=np.int8)
    senders, receivers = (one_hot[way.groups(network)] for way in (row.source_grouping, row.target_grouping))
    wanted = senders[network.sources].T @ receivers[network.targets]
    return np.flatnonzero((senders.T @ matrices @ receivers == wanted).all(axis=(1, 2)))


def _tally(matrices: IntArray, links: int) -> Census:
    returned = (matrices * matrices.transpose(0, 2, 1)).sum(axis=(1, 2))
    return Census(links, dict(Counter(returned.tolist())))
