"""Recognising a file's format from its content."""

import gzip
import re

import numpy as np

from recip_core.reading.context import Context
from recip_core.reading.decoding import as_utf8
from recip_core.reading.links import Links
from recip_core.reading.names import numbered
from recip_core.reading.tables.grid import Grid


def read_bytes(data: bytes, context: Context) -> Links:
    """Plain edge lists and matrices."""
    text = as_utf8(gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data, context).decode()
    separator = "[,;\t]" if re.search("[,;\t]", text) else " +"
    grid = Grid.from_rows([re.split(separator, line.strip().replace('"', "")) for line in text.splitlines()])
    context.format, context.preview = "table", grid.preview()
    if len(grid) == grid.width > 3:
        matrix = np.array([grid.row(row) for row in range(len(grid))], dtype=float)
        return Links(numbered(len(grid)), *np.nonzero(matrix))
    if len(grid) == 0 or grid.width < 2:
        raise context.refusal("The file has fewer than two columns.")
    grid = grid[int(context.decide("header", grid.row(0)[0].lower() in ("source", "origin"))) :]
    sources, targets = grid.column(0), grid.column(1)
    used = grid.marks(sources, targets)
    moved = np.cumsum(used) - 1
    return Links(grid.words.filter(used), moved[sources[targets > 0]], moved[targets[targets > 0]])
