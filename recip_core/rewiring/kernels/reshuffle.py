"""The move that swaps lack: several links exchange ends at once.

It turns a directed triangle round, and crosses other gaps where every single swap would pass through a
self-loop or a repeat. The choice of places ignores what they hold, and the shuffle is uniform, so the move
is as likely as its reverse.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, routine, section
from recip_core.rewiring.kernels.draws import draw, draw_size
from recip_core.rewiring.kernels.linkset import add, copies, end_mask, ends, is_loop, remove
from recip_core.rewiring.kernels.state import RANDOM, Space, Walker

_MOST_LINKS = 64


@routine
def reshuffle(space: Space, walker: Walker) -> None:
    """Shuffle the ends of a few links within their groups, unless a self-loop or a repeat results."""
    count = _choose_places(space, walker)
    _shuffle_ends(space, walker, count)
    if not _is_simple(walker, count):
        return
    for turn in range(count):
        remove(walker.link_set, walker.links[walker.firsts[turn]])
    for turn in range(count):
        add(walker.link_set, walker.keys[turn])
        walker.links[walker.firsts[turn]] = walker.keys[turn]


@inlined
def _group(space: Space, key: int, end: int) -> int:
    return space.partners.of_node[end, ends(space.link_set, key)[end]]


@section
def _choose_places(space: Space, walker: Walker) -> int:
    """Put distinct places in `firsts` and their links in `keys`, each a partner of an earlier one."""
    _, bounds, members = space.partners
    state, tries = draw_size(walker.counters[RANDOM], 4, _MOST_LINKS)
    count, low, high = 0, 0, len(members)
    for _ in range(tries):
        state, pick = draw(state, high - low)
        place, earlier = members[low + pick], 0
        while earlier < count and walker.firsts[earlier] != place:
            earlier += 1
        if earlier == count:
            walker.firsts[count], walker.keys[count] = place, walker.links[place]
            count += 1
        state, pick = draw(state, 2 * count)
        group = _group(space, walker.keys[pick >> 1], pick & 1)
        if group >= 0:
            low, high = bounds[group], bounds[group + 1]
    walker.counters[RANDOM] = state
    return count


@section
def _shuffle_ends(space: Space, walker: Walker, count: int) -> None:
    keys, alike, state = walker.keys, walker.seconds, walker.counters[RANDOM]
    for end in range(2):
        for turn in range(1, count):
            group = _group(space, keys[turn], end)
            if group < 0:
                continue
            choices = other = 0
            while other <= turn:
                alike[choices] = other
                choices += _group(space, keys[other], end) == group
                other += 1
            state, pick = draw(state, choices)
            change = (keys[turn] ^ keys[alike[pick]]) & end_mask(space.link_set, end)
            keys[turn] ^= change
            keys[alike[pick]] ^= change
    walker.counters[RANDOM] = state


@section
def _is_simple(walker: Walker, count: int) -> bool:
    for turn in range(count):
        key = walker.keys[turn]
        held, other = copies(walker.link_set, key), 0
        while other < count:
            held += (walker.keys[other] == key) - (walker.links[walker.firsts[other]] == key)
            other += 1
        if held > 1 or is_loop(walker.link_set, key):
            return False
    return True
