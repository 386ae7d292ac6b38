"""Which part of a network to draw, and where its nodes go."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from recip_core.network import FloatArray, IntArray, Network

_WHOLE_NODES, _WHOLE_LINKS = 170, 900
_PART_NODES, _PART_LINKS = 60, 320


@dataclass(frozen=True, eq=False)
class Layout:
    """`part` is `whole` cut down to `nodes`, in that order, and `positions` has a row for each."""

    whole: Network
    part: Network
    nodes: IntArray
    positions: FloatArray

    @property
    def is_whole(self) -> bool:
        return self.part.node_count == self.whole.node_count


def lay_out(network: Network) -> Layout:
    """Place a small network whole; of a large one, the well-connected nodes around its largest hub."""
    fits = network.node_count <= _WHOLE_NODES and network.link_count <= _WHOLE_LINKS
    nodes = np.arange(network.node_count) if fits else _around_the_hub(network)
    places = np.full(network.node_count, -1, dtype=np.int32)
    places[nodes] = np.arange(len(nodes))
    sources, targets = places[network.sources], places[network.targets]
    inside = (sources >= 0) & (targets >= 0)
    part = Network.from_links(network.names[nodes], sources[inside], targets[inside])
    return Layout(network, part, nodes, _positions(part))


def _around_the_hub(network: Network) -> IntArray:
    """Grow from the largest hub, always by the best-connected neighbour, until the picture is full."""
    degrees = network.in_degrees + network.out_degrees
    # A neighbour of the part outranks any other node, and a chosen node drops out.
    rank, bonus = degrees.copy(), int(degrees.max()) + 1
    chosen: list[int] = []
    links = 0
    while len(chosen) < min(_PART_NODES, network.node_count) and links < _PART_LINKS:
        node = int(rank.argmax())
        neighbours = np.r_[network.targets[network.sources == node], network.sources[network.targets == node]]
        links += int(np.count_nonzero(rank[neighbours] < 0))
        waiting = neighbours[rank[neighbours] >= 0]
        rank[waiting] = degrees[waiting] + bonus
        rank[node] = -1
        chosen.append(node)
    return np.array(chosen)


def _positions(network: Network) -> FloatArray:
    import networkx as nx  # Slow to load, and needed only here.

    graph = nx.Graph(zip(network.sources.tolist(), network.targets.tolist(), strict=True))
    positions = np.zeros((network.node_count, 2))
    if graph:
        steps = dict(nx.all_pairs_shortest_path_length(graph))
        # Separate pieces would otherwise be pushed infinitely far apart.
        apart = 1 + 0.6 * max(max(row.values()) for row in steps.values())
        distances = {node: dict.fromkeys(graph, apart) | row for node, row in steps.items()}
        for node, position in nx.kamada_kawai_layout(graph, dist=distances).items():
            positions[node] = position
    isolated = np.flatnonzero(network.in_degrees + network.out_degrees == 0)
    rows, columns = np.divmod(np.arange(len(isolated)), 15)
    floor = positions[:, 1].min(initial=0)
    positions[isolated] = np.column_stack([columns / 7 - 1, floor - 0.18 * (rows + 1)])
    return positions
