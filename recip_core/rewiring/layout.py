"""How large a link set must be, and which of its two forms to use."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from recip_core.network import Network
from recip_core.rewiring.kernels.state import BUCKET_CELLS, LinkSet

_CELL_BITS = 32
_BUCKET_BYTES = 4 * BUCKET_CELLS
_MOST_LINKS_A_BUCKET = 5
_MOST_MATRIX_BYTES_A_LINK = 64
_CACHED_BYTES = 2**21


@dataclass(frozen=True)
class Layout:
    """The shape of a `LinkSet`."""

    link_count: int
    node_bits: int
    bucket_bits: int
    cell_count: int

    @classmethod
    def choose(cls, network: Network, *, repeats: bool = False) -> Layout:
        """A bit matrix where it is small enough and no link can repeat, and else a hash table."""
        links, node_bits = network.link_count, max(network.node_count - 1, 1).bit_length()
        # What the bucket's number does not tell of a key must fit in a cell, with 0 to spare.
        bucket_bits = max((links // _MOST_LINKS_A_BUCKET).bit_length(), 2 * node_bits - _CELL_BITS + 1, 1)
        table_bytes = _BUCKET_BYTES << bucket_bits
        matrix_bytes = ((network.node_count << node_bits) // (8 * _BUCKET_BYTES) + 1) * _BUCKET_BYTES
        # A matrix is faster only while it stays in the cache.
        if repeats or matrix_bytes > max(table_bytes, min(_MOST_MATRIX_BYTES_A_LINK * links, _CACHED_BYTES)):
            return cls(links, node_bits, bucket_bits, table_bytes // 4)
        return cls(links, node_bits, 0, matrix_bytes // 4)

    @property
    def memory_bytes(self) -> int:
        return 4 * self.cell_count + 8 * self._overflow_length

    def empty_set(self) -> LinkSet:
        cells = np.zeros(self.cell_count + BUCKET_CELLS, np.uint32)
        # A bucket that straddled two cache lines would cost two fetches.
        start = -cells.ctypes.data % _BUCKET_BYTES // 4
        overflow = np.empty(self._overflow_length, np.int64)
        overflow[0] = 0
        return LinkSet(cells[start : start + self.cell_count], overflow, self.node_bits, self.bucket_bits)

    @property
    def _overflow_length(self) -> int:
        # Room for the worst case, a swap's two new links included. Pages never written cost no memory.
        return self.link_count + 3 if self.bucket_bits else 1
