"""The set of a network's links.

Small or dense networks use a bit for each possible link. Others use a hash table whose bucket is one cache
line, searched by a single vector comparison. Each source owns a stretch of the table, so a move touches few
lines. A bucket's number and a 32-bit tag together give back the key, so answers are exact. The last cell
of a bucket counts the keys that it had to send to the overflow list. The hash table can hold a key several
times, which `generate` needs.
"""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import inlined, kernel, routine, signed, unsigned
from recip_core.rewiring.kernels.intrinsics import (
    count_bits,
    high_product,
    low_product,
    matching_cells,
    prefetch,
    replace_cell,
)
from recip_core.rewiring.kernels.state import BUCKET_CELLS, LOOKAHEAD, SHARE_BITS, SOURCE, Keys, LinkSet

_GOLDEN_RATIO = 0x9E3779B97F4A7C15 - 2**64
_SHARE_IN_BUCKET = 2**SHARE_BITS - 1
_SPILLED = BUCKET_CELLS - 1
_TAG_CELLS = (1 << _SPILLED) - 1


@inlined
def end_mask(index: LinkSet, end: int) -> int:
    """The bits of a key that hold its source or its target."""
    return ((1 << index.node_bits) - 1) << (index.node_bits if end == SOURCE else 0)


@inlined
def key_of(index: LinkSet, source: int, target: int) -> int:
    return signed(source) << index.node_bits | signed(target)


@inlined
def ends(index: LinkSet, key: int) -> tuple[int, int]:
    """A key's source and target."""
    return key >> index.node_bits, key & ((1 << index.node_bits) - 1)


@inlined
def is_loop(index: LinkSet, key: int) -> bool:
    source, target = ends(index, key)
    return source == target


@inlined
def bit(index: LinkSet, key: int) -> int:
    """Whether a bit matrix holds the key."""
    return (index.cells[unsigned(key >> 5)] >> (key & 31)) & 1


@inlined
def flip(index: LinkSet, key: int, wanted: int) -> None:
    """Add the key to a bit matrix or remove it, if `wanted` is 1. With 0, do nothing, without a branch."""
    index.cells[unsigned(key >> 5)] ^= wanted << (key & 31)


@inlined
def is_matrix(index: LinkSet) -> bool:
    return len(index.shares) == 0


@inlined
def locate(index: LinkSet, key: int) -> int:
    """A key's spot in a hash table: its bucket's number above its tag, which is never an empty cell's 0."""
    source, target = ends(index, key)
    first = signed(index.shares[unsigned(source)])
    owned = index.shares[unsigned(source + 1)] - first
    share = first + high_product(low_product(target, _GOLDEN_RATIO), owned)
    # Several sources can meet in a bucket, so the tag says which of its shares is meant.
    return share >> SHARE_BITS << 32 | (target + 1) << SHARE_BITS | share & _SHARE_IN_BUCKET


@inlined
def _bucket(spot: int) -> int:
    return (spot >> 32) * BUCKET_CELLS


@inlined
def fetch(index: LinkSet, key: int) -> int:
    """Locate a key, and start to fetch its bucket."""
    spot = locate(index, key)
    prefetch(index.cells, _bucket(spot))
    return spot


@inlined
def copies_at(index: LinkSet, spot: int, key: int) -> int:
    """How many times a hash table holds the key."""
    found = count_bits(matching_cells(index.cells, _bucket(spot), spot), _TAG_CELLS)
    if index.cells[unsigned(_bucket(spot) + _SPILLED)]:
        found += _overflow_copies(index.overflow, key)
    return found


@inlined
def add_at(index: LinkSet, spot: int, key: int) -> None:
    if not replace_cell(index.cells, _bucket(spot), 0, spot):
        index.cells[unsigned(_bucket(spot) + _SPILLED)] += 1
        index.overflow[0] += 1
        index.overflow[unsigned(index.overflow[0])] = key


@inlined
def remove_at(index: LinkSet, spot: int, key: int) -> None:
    if not replace_cell(index.cells, _bucket(spot), spot, 0):
        index.cells[unsigned(_bucket(spot) + _SPILLED)] -= 1
        _remove_overflow(index.overflow, key)


@inlined
def expect(index: LinkSet, key: int) -> None:
    """Fetch the memory that a coming question about the key will need."""
    if not is_matrix(index):
        fetch(index, key)


@inlined
def copies(index: LinkSet, key: int) -> int:
    """How many times the set holds the key."""
    return bit(index, key) if is_matrix(index) else copies_at(index, locate(index, key), key)


@inlined
def add(index: LinkSet, key: int) -> None:
    """Add a key. A bit matrix must not hold it yet."""
    if is_matrix(index):
        flip(index, key, 1)
    else:
        add_at(index, locate(index, key), key)


@inlined
def remove(index: LinkSet, key: int) -> None:
    """Remove a key that the set holds."""
    if is_matrix(index):
        flip(index, key, 1)
    else:
        remove_at(index, locate(index, key), key)


@kernel
def add_links(index: LinkSet, links: Keys, start: int, stop: int) -> int:
    """Add `links[start:stop]`, and count the self-loops and repeats among them."""
    irregular = 0
    for place in range(start, stop):
        expect(index, links[min(place + 2 * LOOKAHEAD, stop - 1)])
        key = links[place]
        irregular += is_loop(index, key) | (copies(index, key) > 0)
        add(index, key)
    return irregular


@routine
def _overflow_copies(overflow: Keys, key: int) -> int:
    place, found = overflow[0], 0
    while place:
        found += overflow[place] == key
        place -= 1
    return found


@routine
def _remove_overflow(overflow: Keys, key: int) -> None:
    place = overflow[0]
    while overflow[place] != key:
        place -= 1
    overflow[place] = overflow[overflow[0]]
    overflow[0] -= 1
