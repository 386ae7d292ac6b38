"""Exchanging the ends of links: the `swap` chain for every class, and `generate`'s random matching.

Two links of one source group exchange their sources, and two of one target group their targets. Either
way each place in `links` keeps its pair of groups, so the lists of partners never need an update.
"""

from __future__ import annotations

import numpy as np

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.draws import draw
from recip_core.rewiring.kernels.intrinsics import prefetch
from recip_core.rewiring.kernels.linkset import (
    add_at,
    bit,
    copies_at,
    end_mask,
    ends,
    fetch,
    flip,
    is_loop,
    is_matrix,
    remove_at,
)
from recip_core.rewiring.kernels.reshuffle import reshuffle
from recip_core.rewiring.kernels.state import (
    BLOCK,
    LOOKAHEAD,
    RANDOM,
    SLOT,
    SOURCE,
    TARGET,
    Indices,
    Keys,
    LinkSet,
    Space,
    Walker,
)

_RING = 256


@routine
def swap(space: Space, walker: Walker, attempts: int) -> int:
    """Make the attempts and count those accepted. Links take turns, each with a random partner."""
    accepted, slot = 0, walker.counters[SLOT]
    while attempts:
        count, mask = _draw_partners(space, walker, slot, attempts, np.bool_(False))
        firsts = space.partners.members[slot : slot + count]
        accepted += try_swaps(walker.link_set, walker.links, firsts, walker.seconds, mask, walker.keys)
        attempts -= count
        slot += count
        if slot == len(space.partners.members):
            slot = 0
            for _ in range(space.extra_moves):
                reshuffle(space, walker)
    walker.counters[SLOT] = slot
    return accepted


@routine
def match(space: Space, walker: Walker, slot: int, stop: int) -> None:
    """Shuffle the ends within each group (Fisher–Yates), whatever self-loops and repeats that makes."""
    links = walker.links
    while slot < stop:
        count, mask = _draw_partners(space, walker, slot, stop - slot, np.bool_(True))
        for turn in range(count):
            first, second = space.partners.members[slot + turn], walker.seconds[turn]
            change = (links[first] ^ links[second]) & mask
            links[first] ^= change
            links[second] ^= change
        slot += count


@routine
def try_swaps(index: LinkSet, links: Keys, firsts: Indices, seconds: Indices, mask: int, notes: Keys) -> int:
    """Exchange the masked end of each pair of links, unless that makes a self-loop or a repeat."""
    accepted, count = 0, len(firsts)
    if is_matrix(index):
        # Whether a swap is accepted cannot be predicted, so it pays to do the same work either way.
        for turn in range(count):
            first, second = firsts[turn], seconds[turn]
            old, other, new, new_other = _exchanged(links, first, second, mask)
            refused = (
                bit(index, new) | bit(index, new_other) | is_loop(index, new) | is_loop(index, new_other)
            )
            allowed = refused ^ 1
            for key in (old, other, new, new_other):
                flip(index, key, allowed)
            change = (old ^ new) & -allowed
            links[first], links[second] = old ^ change, other ^ change
            accepted += allowed
        return accepted
    for ahead in range(count + LOOKAHEAD):
        if ahead + 2 * LOOKAHEAD < count:
            prefetch(links, seconds[ahead + 2 * LOOKAHEAD])
            prefetch(links, firsts[ahead + 2 * LOOKAHEAD])
            prefetch(index.shares, ends(index, links[seconds[ahead + LOOKAHEAD]])[0])
        if ahead < count:
            _note_spots(index, _exchanged(links, firsts[ahead], seconds[ahead], mask), notes, _note(ahead))
        if ahead < LOOKAHEAD:
            continue
        turn = unsigned(ahead - LOOKAHEAD)
        first, second, note = firsts[turn], seconds[turn], _note(ahead - LOOKAHEAD)
        old, other, new, new_other = keys = _exchanged(links, first, second, mask)
        if (old ^ notes[note]) | (other ^ notes[note + 1]):  # One of the two has moved since it was noted.
            _note_spots(index, keys, notes, note)
        at_old, at_other, at_new, at_new_other = (
            notes[note + 2],
            notes[note + 3],
            notes[note + 4],
            notes[note + 5],
        )
        repeats = copies_at(index, at_new, new) | copies_at(index, at_new_other, new_other)
        if repeats | is_loop(index, new) | is_loop(index, new_other):
            continue
        links[first], links[second] = new, new_other
        remove_at(index, at_old, old)
        remove_at(index, at_other, other)
        add_at(index, at_new, new)
        add_at(index, at_new_other, new_other)
        accepted += 1
    return accepted


@inlined
def _note(turn: int) -> int:
    """Where a turn's two links and four spots are noted, in a ring."""
    return turn * 8 & _RING - 1


@inlined
def _note_spots(index: LinkSet, keys: tuple[int, int, int, int], notes: Keys, note: int) -> None:
    notes[note], notes[note + 1] = keys[0], keys[1]
    notes[note + 2], notes[note + 3] = fetch(index, keys[0]), fetch(index, keys[1])
    notes[note + 4], notes[note + 5] = fetch(index, keys[2]), fetch(index, keys[3])


@inlined
def _exchanged(links: Keys, first: int, second: int, mask: int) -> tuple[int, int, int, int]:
    change = (links[first] ^ links[second]) & mask
    return links[first], links[second], links[first] ^ change, links[second] ^ change


@routine
def _draw_partners(
    space: Space, walker: Walker, slot: int, most: int, later_only: np.bool_
) -> tuple[int, int]:
    """Fill `seconds` with a partner for each slot from this one on. Gives their number and the end's mask."""
    of_node, bounds, members = space.partners
    end = SOURCE if slot < space.source_slots else TARGET
    count = min(most, BLOCK, (space.source_slots if end == SOURCE else len(members)) - slot)
    group = of_node[end, ends(walker.link_set, walker.links[members[slot]])[end]]
    state, turn, seconds = walker.counters[RANDOM], 0, walker.seconds
    while turn < count:
        low, high = signed(bounds[group]), signed(bounds[group + 1])
        last = min(count, high - slot)
        # A group of all links lists them in order, which spares a fetch from memory.
        in_order = high - low == len(walker.links) and not later_only
        while turn < last:
            if later_only:
                low = slot + turn
            state, pick = draw(state, high - low)
            partner = pick if in_order else signed(members[unsigned(low + pick)])
            seconds[unsigned(turn)] = partner
            turn += 1
        group += 1
    walker.counters[RANDOM] = state
    return count, end_mask(walker.link_set, end)
