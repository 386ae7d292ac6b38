"""The compiled loops of the structural measures. Importing this loads numba, so it waits for first use.

Kernels cannot allocate, so each has a plain function in front that makes its arrays.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from recip_core.network import IntArray
from recip_core.rewiring.kernels.compiling import kernel

Words = NDArray[np.uint64]

# Three counters share a 64-bit word. None can pass the length of one list, which is at most √(2L).
_COUNTER_BITS = 21
# A frontier that holds over one node in this many is listed afresh, so that memory is read in order.
_CROWDED = 32


def grouped(keys: IntArray, values: IntArray, key_count: int) -> tuple[IntArray, IntArray]:
    """Offsets and reordered values, such that those of key k lie from `offsets[k]` to `offsets[k + 1]`."""
    offsets, ordered = np.zeros(key_count + 1, dtype=np.uint32), np.empty(len(keys), dtype=np.uint32)
    _counting_sort(keys.astype(np.uint32), values.astype(np.uint32), offsets, ordered)
    return offsets, ordered


def tally_triangles(offsets: IntArray, higher: IntArray) -> IntArray:
    """A 3 × 3 × 3 table of counts, given three lists of higher neighbours a node: one for each kind."""
    counts = np.zeros((3, 3, 3), dtype=np.int64)
    _tally_triangles(offsets, higher, np.zeros(len(offsets) // 3, dtype=np.int64), counts)
    return counts


def search_paths(offsets: IntArray, neighbours: IntArray, starts: IntArray) -> tuple[int, int]:
    """The total length and the number of the shortest paths from up to 64 distinct nodes."""
    nodes = len(offsets) - 1
    frontier, arrivals = np.empty((2, nodes + 1), dtype=np.uint32), np.empty(nodes, dtype=np.uint64)
    frontier[0, : len(starts)] = starts
    arrivals[: len(starts)] = np.uint64(1) << np.arange(len(starts), dtype=np.uint64)
    marks = np.zeros((nodes, 2), dtype=np.uint64)
    marks[starts, 0] = arrivals[: len(starts)]
    return _search_paths(offsets, neighbours, len(starts), frontier, arrivals, marks)


@kernel
def _counting_sort(keys: IntArray, values: IntArray, offsets: IntArray, ordered: IntArray) -> None:
    for key in keys:
        offsets[key] += 1
    for key in range(1, len(offsets)):
        offsets[key] += offsets[key - 1]
    for place in range(len(keys)):
        offsets[keys[place]] -= 1
        ordered[offsets[keys[place]]] = values[place]


@kernel
def _tally_triangles(offsets: IntArray, higher: IntArray, marks: IntArray, counts: IntArray) -> None:
    # A node's neighbours are marked with a 1 in the counter of their kind. Adding up the marks along a
    # neighbour's list then counts the triangles of all three kinds without a branch.
    for node in range(len(marks)):
        if offsets[3 * node + 3] - offsets[3 * node] < 2:
            continue
        for kind in range(3):
            for place in range(offsets[3 * node + kind], offsets[3 * node + kind + 1]):
                marks[higher[place]] = 1 << (_COUNTER_BITS * kind)
        for kind in range(3):
            for place in range(offsets[3 * node + kind], offsets[3 * node + kind + 1]):
                for far_kind in range(3):
                    far_list, packed = 3 * np.int64(higher[place]) + far_kind, 0
                    for far_place in range(offsets[far_list], offsets[far_list + 1]):
                        packed += marks[higher[far_place]]
                    for closing_kind in range(3):
                        counts[kind, closing_kind, far_kind] += packed & (2**_COUNTER_BITS - 1)
                        packed >>= _COUNTER_BITS
        for place in range(offsets[3 * node], offsets[3 * node + 3]):
            marks[higher[place]] = 0


@kernel
def _search_paths(
    offsets: IntArray, neighbours: IntArray, size: int, frontier: IntArray, arrivals: Words, marks: Words
) -> tuple[int, int]:
    # Each of 64 breadth-first searches owns one bit. `marks[node]` holds those that have reached the node
    # at all, and those that reach it at this distance; `arrivals` holds the latter for the last frontier.
    distance = steps = pairs = 0
    while size:
        old, new = distance & 1, 1 - (distance & 1)
        distance += 1
        found = 0
        for index in range(size):
            node, searches = frontier[old, index], arrivals[index]
            for place in range(offsets[node], offsets[node + 1]):
                neighbour = neighbours[place]
                fresh = searches & ~marks[neighbour, 0]
                # Always written and only sometimes kept: a branch here would often be mispredicted.
                frontier[new, found] = neighbour
                found += (fresh != 0) & (marks[neighbour, 1] == 0)
                marks[neighbour, 0] |= fresh
                marks[neighbour, 1] |= fresh
        if found > len(marks) // _CROWDED:
            found = 0
            for node in range(len(marks)):
                frontier[new, found] = node
                found += marks[node, 1] != 0
        for index in range(found):
            node = frontier[new, index]
            searches = arrivals[index] = marks[node, 1]
            marks[node, 1] = 0
            while searches:
                searches &= searches - np.uint64(1)
                steps += distance
                pairs += 1
        size = found
    return steps, pairs
