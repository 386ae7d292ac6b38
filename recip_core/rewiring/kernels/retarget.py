"""The `retarget` chain: one end of a random link moves to a random node of the same group."""

from __future__ import annotations

import numpy as np

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.draws import draw
from recip_core.rewiring.kernels.intrinsics import prefetch
from recip_core.rewiring.kernels.linkset import add, bit, copies, end_mask, expect, flip, is_loop, remove
from recip_core.rewiring.kernels.state import (
    BLOCK,
    LOOKAHEAD,
    RANDOM,
    SOURCE,
    Indices,
    Keys,
    LinkSet,
    Space,
    Walker,
)


@routine
def retarget(space: Space, walker: Walker, attempts: int) -> int:
    """Make the attempts and count those accepted."""
    of_node, bounds, members = space.partners
    links, places, nodes = walker.links, walker.firsts, walker.seconds
    shift, mask = _end_bits(walker.link_set, space.moving_end)
    accepted, state = 0, walker.counters[RANDOM]
    while attempts:
        count = min(attempts, BLOCK)
        for turn in range(count):
            state, place = draw(state, len(links))
            places[turn] = place
            prefetch(links, place)
        for turn in range(count):
            # A move keeps the end in its group, so the moves earlier in this block cannot outdate this draw.
            group = np.uint32(of_node[0, unsigned((links[places[turn]] & mask) >> shift)])
            low = signed(bounds[group])
            state, pick = draw(state, bounds[group + 1] - low)
            nodes[turn] = members[unsigned(low + pick)]
        accepted += try_retargets(walker.link_set, links, places[:count], nodes, space.moving_end)
        attempts -= count
    walker.counters[RANDOM] = state
    return accepted


@routine
def try_retargets(index: LinkSet, links: Keys, places: Indices, nodes: Indices, end: int) -> int:
    """Move one end of each link to its node, unless that makes a self-loop or a repeat."""
    shift, mask = _end_bits(index, end)
    accepted, count = 0, len(places)
    if not index.bucket_bits:
        for turn in range(count):
            old, new = _moved(links[places[turn]], nodes[turn], shift, mask)
            allowed = (bit(index, new) | is_loop(index, new)) ^ 1
            flip(index, old, allowed)
            flip(index, new, allowed)
            links[places[turn]] = old ^ ((old ^ new) & -allowed)
            accepted += allowed
        return accepted
    for turn in range(count):
        ahead = min(turn + LOOKAHEAD, count - 1)
        for key in _moved(links[places[ahead]], nodes[ahead], shift, mask):
            expect(index, key)
        old, new = _moved(links[places[turn]], nodes[turn], shift, mask)
        if not copies(index, new) | is_loop(index, new):
            add(index, new)
            remove(index, old)
            links[places[turn]] = new
            accepted += 1
    return accepted


@inlined
def _end_bits(index: LinkSet, end: int) -> tuple[int, int]:
    return index.node_bits if end == SOURCE else 0, end_mask(index, end)


@inlined
def _moved(key: int, node: int, shift: int, mask: int) -> tuple[int, int]:
    return key, (key & ~mask) | (signed(node) << shift)
