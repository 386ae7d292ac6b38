"""`shuffle`: distinct links placed uniformly."""

from __future__ import annotations

import numpy as np

from recip_core.rewiring.kernels.compiling import inlined, routine
from recip_core.rewiring.kernels.draws import draw
from recip_core.rewiring.kernels.linkset import add, copies, expect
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
            expect(walker.index, links[place])
        for place in places:
            if copies(walker.index, links[place]):
                links[place] = _key_of_pair(space, unused + place)
            add(walker.index, links[place])
    walker.counters[RANDOM] = state


@inlined
def _key_of_pair(space: Space, pair: int) -> int:
    """The key of the ordered pair of distinct nodes with this number."""
    source = np.int64(np.uint64(pair) // np.uint64(space.node_count - 1))
    target = pair - source * (space.node_count - 1)
    return (source << space.index.node_bits) | (target + (target >= source))
