"""Counting links: those that are returned, and those that the real network has.

`labels` holds new names for sources and for targets; an empty one renames nothing. `keys` is scratch space.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, routine, signed, unsigned
from recip_core.rewiring.kernels.linkset import bit, copies_at, ends, fetch, is_loop, is_matrix, key_of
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
        _look_up(index, keys[:count], keys[BLOCK:])
        for turn in range(count):
            found += keys[BLOCK + turn] << (1 - is_loop(index, keys[turn]))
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
        _look_up(index, keys[: len(block)], keys[BLOCK:])
        for turn in range(len(block)):
            found += keys[BLOCK + turn] > 0
    return found


@routine
def _look_up(index: LinkSet, keys: Keys, answers: Keys) -> None:
    """How many times the set holds each key."""
    if is_matrix(index):
        for turn in range(len(keys)):
            answers[turn] = bit(index, keys[turn])
        return
    for ahead in range(len(keys) + 2 * LOOKAHEAD):
        if ahead < len(keys):
            answers[ahead] = fetch(index, keys[ahead])
        if ahead >= 2 * LOOKAHEAD:
            turn = unsigned(ahead - 2 * LOOKAHEAD)
            answers[turn] = copies_at(index, answers[turn], keys[turn])


@inlined
def _renamed(index: LinkSet, link: int, labels: tuple[Indices, Indices]) -> tuple[int, int]:
    source, target = ends(index, link)
    if len(labels[0]):
        source = signed(labels[0][unsigned(source)])
    if len(labels[1]):
        target = signed(labels[1][unsigned(target)])
    return source, target
