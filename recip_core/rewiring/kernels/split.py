"""The `split` chain: nodes exchange their incoming links.

No link is touched. `labels[t]` is the node that now receives what t received in the real network, which
makes a self-loop exactly when the real network has the link `labels[t]` → t.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import routine, section, signed
from recip_core.rewiring.kernels.draws import draw, draw_size, draw_word
from recip_core.rewiring.kernels.intrinsics import high_product, low_product
from recip_core.rewiring.kernels.linkset import copies, expect, is_matrix, key_of
from recip_core.rewiring.kernels.state import BLOCK, LOOKAHEAD, RANDOM, SLOT, Indices, LinkSet, Space, Walker


@routine
def split(space: Space, walker: Walker, attempts: int) -> int:
    """Make the attempts and count those accepted."""
    accepted, slot = 0, walker.counters[SLOT]
    while attempts:
        count = min(attempts, BLOCK, space.node_count - slot)
        state = walker.counters[RANDOM]
        for turn in range(count):
            state, word = draw_word(state)
            walker.firsts[turn] = high_product(word, space.node_count)
            walker.seconds[turn] = high_product(low_product(word, space.node_count), space.node_count)
        walker.counters[RANDOM] = state
        accepted += try_splits(space.link_set, walker.labels, walker.firsts[:count], walker.seconds)
        attempts -= count
        slot += count
        if slot == space.node_count:
            slot = 0
            for _ in range(space.extra_moves):
                _rotate(space, walker)
    walker.counters[SLOT] = slot
    return accepted


@routine
def try_splits(original: LinkSet, labels: Indices, firsts: Indices, seconds: Indices) -> int:
    """Exchange the holders of each pair of sets of incoming links, unless that makes a self-loop."""
    accepted, count = 0, len(firsts)
    for turn in range(count):
        if not is_matrix(original):
            ahead = min(turn + LOOKAHEAD, count - 1)
            expect(original, key_of(original, labels[firsts[ahead]], seconds[ahead]))
            expect(original, key_of(original, labels[seconds[ahead]], firsts[ahead]))
        first, second = firsts[turn], seconds[turn]
        holder, other = labels[first], labels[second]
        loops = copies(original, key_of(original, holder, second)) | copies(
            original, key_of(original, other, first)
        )
        allowed = signed((loops == 0) & (first != second))
        change = signed(holder ^ other) & -allowed
        labels[first], labels[second] = holder ^ change, other ^ change
        accepted += allowed
    return accepted


@section
def _rotate(space: Space, walker: Walker) -> None:
    """Pass incoming links round a ring of nodes, which reaches networks that no exchange of two can."""
    labels, ring = walker.labels, walker.firsts
    state, size = draw_size(walker.counters[RANDOM], 3, BLOCK)
    for turn in range(size):
        state, ring[turn] = draw(state, space.node_count)
        labels[ring[0]], labels[ring[turn]] = labels[ring[turn]], labels[ring[0]]
    walker.counters[RANDOM] = state
    checked = 0
    while checked < size and not copies(
        space.link_set, key_of(space.link_set, labels[ring[checked]], ring[checked])
    ):
        checked += 1
    if checked < size:
        for turn in range(size - 1, 0, -1):
            labels[ring[0]], labels[ring[turn]] = labels[ring[turn]], labels[ring[0]]
