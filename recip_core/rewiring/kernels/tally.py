"""Counting links: those that are returned, and those that the real network has.

`labels` holds new names for sources and for targets; an empty one renames nothing. `keys` is scratch space.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.linkset import copies, ends, expect, is_loop, key_of
from recip_core.rewiring.kernels.state import BLOCK, LOOKAHEAD, Indices, Keys, LinkSet


@routine
def count_returned(index: LinkSet, links: Keys, labels: tuple[Indices, Indices], keys: Keys) -> int:
    """The links' part of Σ A_st A_ts. `labels` turn a link's ends into those by which the set knows it."""
    found = 0
    for start in range(0, len(links), BLOCK):
        count = 0
        for link in links[start : start + BLOCK]:
            source, target = _renamed(index, link, labels)
            keys[unsigned(count)] = key_of(index, target, source)
            # Asking for one link of each mutual pair, and counting it twice, halves the work.
            count += ends(index, link)[0] <= target
        for turn in range(count):
            expect(index, keys[unsigned(min(turn + 3 * LOOKAHEAD, count - 1))])
            found += copies(index, keys[turn]) << (1 - is_loop(index, keys[turn]))
    return found


@routine
def count_present(index: LinkSet, links: Keys, labels: tuple[Indices, Indices], keys: Keys) -> int:
    """How many of the renamed links the set holds."""
    found = 0
    for start in range(0, len(links), BLOCK):
        block = links[start : start + BLOCK]
        for turn in range(len(block)):
            source, target = _renamed(index, block[turn], labels)
            keys[turn] = key_of(index, source, target)
            expect(index, keys[turn])
        for key in keys[: len(block)]:
            found += copies(index, key) > 0
    return found


@inlined
def _renamed(index: LinkSet, link: int, labels: tuple[Indices, Indices]) -> tuple[int, int]:
    source, target = ends(index, link)
    if len(labels[0]):
        source = signed(labels[0][unsigned(source)])
    if len(labels[1]):
        target = signed(labels[1][unsigned(target)])
    return source, target
