"""`shuffle`: distinct links placed uniformly."""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.draws import draw
from recip_core.rewiring.kernels.linkset import add, copies, expect, key_of
from recip_core.rewiring.kernels.state import BLOCK, RANDOM, Space, Walker


@routine
def scatter(space: Space, walker: Walker, start: int, stop: int) -> None:
    """Place `links[start:stop]` by Floyd's sampling: one draw a link, however dense the network."""
    links, state = walker.links, walker.counters[RANDOM]
    unused = space.node_count * (space.node_count - 1) - len(links)
    for block in range(start, stop, BLOCK):
        places = range(block, min(block + BLOCK, stop))
        for place in places:
            state, pair = draw(state, unused + place + 1)
            links[place] = _key_of_pair(space, pair)
            expect(walker.link_set, links[place])
        for place in places:
            if copies(walker.link_set, links[place]):
                links[place] = _key_of_pair(space, unused + place)
            add(walker.link_set, links[place])
    walker.counters[RANDOM] = state


@inlined
def _key_of_pair(space: Space, pair: int) -> int:
    """The key of the ordered pair of distinct nodes with this number."""
    source = signed(unsigned(pair) // unsigned(space.node_count - 1))
    target = pair - source * (space.node_count - 1)
    return key_of(space.link_set, source, target + (target >= source))
