"""Builds what all chains of a simulation share, a slice at a time."""

from __future__ import annotations

from collections.abc import Generator, Iterator

import numpy as np
from numpy.typing import NDArray

from recip_core.correlations import CLASSES, Grouping
from recip_core.network import IntArray, Network
from recip_core.rewiring.kernels.linkset import add_links
from recip_core.rewiring.kernels.nodes import fill_groups
from recip_core.rewiring.kernels.state import SOURCE, TARGET, Groups, Space
from recip_core.rewiring.layout import Layout
from recip_core.rewiring.plan import Plan
from recip_core.rewiring.recipes import RECIPES, retargeted_end

SLICE = 2**19
"""Links or attempts handled in one go: a few milliseconds' work."""

_NO_GROUPS = Groups(np.empty((0, 0), np.int32), np.empty(0, np.uint32), np.empty(0, np.uint32))


def build_space(network: Network, plan: Plan) -> Iterator[Space | None]:
    """Yields None after each slice of the work, and the finished space last."""
    row, method = CLASSES[plan.class_key], plan.method_row.name
    index, links = Layout.choose(network).empty_set(), np.empty(network.link_count, np.int64)
    for part in _slices(network.link_count):
        links[part] = network.sources[part].astype(np.int64) << index.node_bits | network.targets[part]
        add_links(index, links, part.start, part.stop)
        yield None
    partners, twins, source_slots = _NO_GROUPS, _NO_GROUPS, 0
    if method in ("swap", "generate"):
        partners, source_slots = yield from _link_groups(network, row.source_grouping, row.target_grouping)
    elif method == "retarget":
        partners = yield from _node_groups(network, row.target_grouping)
    if RECIPES[method].relabels:
        twins = yield from _node_groups(network, Grouping.PAIR)
    moving_end = retargeted_end(row)
    space = Space(network.node_count, links, index, partners, twins, source_slots, moving_end, extra_moves=0)
    if method in ("swap", "split"):
        # Gaps between networks are a trait of small ensembles, where the extra moves also cost least.
        length = pass_length(space, plan)
        space = space._replace(extra_moves=1 + length // 4096 + min(64, 512 // length))
    yield space


def pass_length(space: Space, plan: Plan) -> int:
    """The attempts in which a chain tries about once everything that it can move."""
    if plan.method == "swap":
        return len(space.partners.members)
    return space.node_count if plan.method == "split" else len(space.links)


def _node_groups(network: Network, grouping: Grouping) -> Generator[None, None, Groups]:
    of_node = grouping.groups(network).astype(np.int32, copy=False)
    yield
    nodes = np.arange(network.node_count)
    return (yield from _sorted_into_groups(of_node[np.newaxis], np.bincount(of_node), [nodes]))


def _link_groups(
    network: Network, for_sources: Grouping, for_targets: Grouping
) -> Generator[None, None, tuple[Groups, int]]:
    """Links by the group of their source, then again by that of their target; and the first list's length."""
    of_node = np.full((2, network.node_count), -1, np.int32)
    sizes: list[IntArray] = []
    for end, grouping in ((SOURCE, for_sources), (TARGET, for_targets)):
        degrees = network.out_degrees if end == SOURCE else network.in_degrees
        groups = grouping.groups(network)
        yield
        links = np.bincount(groups, degrees).astype(np.int64)
        # Links that all share one node at this end could only ever refuse each other.
        useful = np.bincount(groups, degrees > 0) > 1
        if end == TARGET and not len(sizes[SOURCE]) and not useful.any():
            useful = links > 0  # Nothing can move, which the chain shows by trying.
        elif end == TARGET and sizes[SOURCE].tolist() == [network.link_count]:
            useful[:] = False  # Any two links are partners already.
        numbers = np.cumsum(useful) - 1 + sum(map(len, sizes))
        of_node[end] = np.where(useful, numbers, -1)[groups]
        sizes.append(links[useful])
        yield
    partners = yield from _sorted_into_groups(
        of_node, np.concatenate(sizes), [network.sources, network.targets]
    )
    return partners, int(sizes[SOURCE].sum())


def _sorted_into_groups(
    of_node: NDArray[np.int32], sizes: IntArray, nodes_of_items: list[IntArray]
) -> Generator[None, None, Groups]:
    bounds = np.concatenate(([0], np.cumsum(sizes))).astype(np.uint32)
    members, next_free = np.empty(bounds[-1], np.uint32), bounds.copy()
    for groups, nodes in zip(of_node, nodes_of_items, strict=True):
        for part in _slices(len(nodes)):
            fill_groups(groups[nodes[part]], part.start, next_free, members)
            yield
    return Groups(of_node, bounds, members)


def _slices(length: int) -> Iterator[slice]:
    return (slice(start, min(start + SLICE, length)) for start in range(0, length, SLICE))
