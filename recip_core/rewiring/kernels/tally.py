"""Counting links: those that are returned, and those that the real network has."""

from __future__ import annotations

from recip_core.rewiring.kernels.compiling import routine, signed, unsigned
from recip_core.rewiring.kernels.linkset import copies, ends, expect
from recip_core.rewiring.kernels.state import BLOCK, LOOKAHEAD, Indices, Keys, LinkSet


@routine
def count_present(
    index: LinkSet, links: Keys, labels: tuple[Indices, Indices], reverse: bool, most_each: int, keys: Keys
) -> int:
    """How often the set holds the links, each counted up to `most_each` times.

    Sources and targets are first renamed by `labels`, of which an empty one renames nothing, and then
    exchanged if `reverse`. `keys` is scratch space.
    """
    source_labels, target_labels = labels
    source_shift, target_shift = (0, index.node_bits) if reverse else (index.node_bits, 0)
    found = 0
    for start in range(0, len(links), BLOCK):
        block = links[start : start + BLOCK]
        for turn in range(len(block)):
            source, target = ends(index, block[turn])
            if len(source_labels):
                source = signed(source_labels[unsigned(source)])
            if len(target_labels):
                target = signed(target_labels[unsigned(target)])
            keys[turn] = (source << source_shift) | (target << target_shift)
        for turn in range(len(block)):
            if index.bucket_bits:
                expect(index, keys[unsigned(min(turn + 3 * LOOKAHEAD, len(block) - 1))])
            found += min(copies(index, keys[turn]), most_each)
    return found
