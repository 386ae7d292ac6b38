"""The `retarget` chain: a link's target moves to a random node of the same group."""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.draws import draw_word
from recip_core.rewiring.kernels.intrinsics import high_product, low_product, prefetch
from recip_core.rewiring.kernels.linkset import (
    add,
    bit,
    copies,
    ends,
    expect,
    flip,
    is_loop,
    is_matrix,
    remove,
)
from recip_core.rewiring.kernels.state import (
    BLOCK,
    LOOKAHEAD,
    RANDOM,
    SLOT,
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
    links, places, nodes, words = walker.links, walker.firsts, walker.seconds, walker.keys
    accepted, state, slot = 0, walker.counters[RANDOM], walker.counters[SLOT]
    while attempts:
        count = min(attempts, BLOCK, len(links) - slot)
        for turn in range(count):
            state, word = draw_word(state)
            if space.links_take_turns:
                places[turn], words[turn] = slot + turn, word
            else:
                places[turn], words[turn] = high_product(word, len(links)), low_product(word, len(links))
                prefetch(links, places[turn])
        for turn in range(count):
            # A move keeps the target in its group, so earlier moves of this block cannot outdate the draw.
            group = unsigned(of_node[0, unsigned(ends(space.link_set, links[places[turn]])[1])])
            low = signed(bounds[group])
            size = bounds[group + unsigned(1)] - low
            nodes[turn] = members[unsigned(low + high_product(words[turn], size))]
        accepted += try_retargets(walker.link_set, links, places[:count], nodes)
        attempts -= count
        slot = slot + count if slot + count < len(links) else 0
    walker.counters[RANDOM], walker.counters[SLOT] = state, slot
    return accepted


@routine
def try_retargets(index: LinkSet, links: Keys, places: Indices, nodes: Indices) -> int:
    """Make each node the target of its link, unless that makes a self-loop or a repeat."""
    accepted, count = 0, len(places)
    if is_matrix(index):
        for turn in range(count):
            old, new = _moved(index, links[places[turn]], nodes[turn])
            allowed = (bit(index, new) | is_loop(index, new)) ^ 1
            flip(index, old, allowed)
            flip(index, new, allowed)
            links[places[turn]] = old ^ ((old ^ new) & -allowed)
            accepted += allowed
        return accepted
    for turn in range(count):
        ahead = unsigned(min(turn + LOOKAHEAD, count - 1))
        for key in _moved(index, links[places[ahead]], nodes[ahead]):
            expect(index, key)
        old, new = _moved(index, links[places[turn]], nodes[turn])
        if not copies(index, new) | is_loop(index, new):
            remove(index, old)
            add(index, new)
            links[places[turn]] = new
            accepted += 1
    return accepted


@inlined
def _moved(index: LinkSet, key: int, node: int) -> tuple[int, int]:
    return key, key - ends(index, key)[1] + node
