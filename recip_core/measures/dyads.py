"""Links regrouped by the pair of nodes that they join."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from recip_core.network import IntArray

FORWARD, BACKWARD, MUTUAL = 1, 2, 3
_NODE_BITS = 30


@dataclass(frozen=True, eq=False)
class Dyads:
    """Each linked pair once. Its kind is FORWARD for first → second alone, BACKWARD, or MUTUAL.

    Only the nodes that have links are numbered, so that millions of isolated ones cost nothing.
    """

    node_count: int
    linked_node_count: int
    firsts: IntArray
    seconds: IntArray
    kinds: IntArray

    @classmethod
    def from_links(cls, node_count: int, sources: IntArray, targets: IntArray) -> Dyads:
        """Links may come in any order. Self-loops are dropped and repeats merged."""
        keys = np.minimum(sources, targets).astype(np.int64) << _NODE_BITS
        keys |= np.maximum(sources, targets).astype(np.int64)
        keys <<= 1
        keys |= sources > targets
        keys = keys[sources != targets]
        keys.sort()
        pairs = keys >> 1
        # Within a pair's run, a forward link would come first and a backward one last.
        starts = np.diff(pairs, prepend=-1) != 0
        backward = (keys & 1).astype(np.int8)
        kinds = FORWARD * (1 - backward[starts]) + BACKWARD * backward[np.roll(starts, -1)]
        pairs = pairs[starts]
        firsts, seconds = pairs >> _NODE_BITS, pairs & (2**_NODE_BITS - 1)
        is_linked = np.zeros(node_count, dtype=bool)
        is_linked[firsts] = is_linked[seconds] = True
        numbers = np.cumsum(is_linked, dtype=np.int32)
        return cls(
            node_count, int(np.count_nonzero(is_linked)), numbers[firsts] - 1, numbers[seconds] - 1, kinds
        )

    def links(self) -> tuple[IntArray, IntArray]:
        """The sources and targets of the distinct links."""
        forward, backward = np.flatnonzero(self.kinds != BACKWARD), np.flatnonzero(self.kinds != FORWARD)
        return (
            np.concatenate([self.firsts[forward], self.seconds[backward]]),
            np.concatenate([self.seconds[forward], self.firsts[backward]]),
        )
