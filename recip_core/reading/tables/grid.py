"""A table of text cells, held so that a million rows cost little."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from recip_core.network import BoolArray, IntArray
from recip_core.reading.names import cell_text, encoded, text_array, tidied
from recip_core.reading.results import PREVIEW_COLUMNS, PREVIEW_ROWS, Preview

BLANK = 0
_FEW_WORDS, _FEW_BYTES = 200, 2000


@dataclass(frozen=True)
class Grid:
    """Rows of any length. Each cell is the position of its text among the distinct `words`.

    Row i is `cells[starts[i] : starts[i] + widths[i]]` and stands on line `lines[i]`. Word `BLANK` is
    the empty text. All work on text is done once for each word, not once for each cell.
    """

    words: pa.Array
    cells: IntArray
    starts: IntArray
    widths: IntArray
    lines: IntArray
    separator: str | None = None

    @property
    def unit(self) -> str:
        """Text has a separator and lines. A sheet has rows."""
        return "row" if self.separator is None else "line"

    @classmethod
    def from_words(cls, words: pa.Array, cells: IntArray, widths: IntArray, lines: IntArray) -> Grid:
        """Tidy the distinct `words`, and merge those that then are equal."""
        tidy = tidied(words)
        if not (len(words) and words[BLANK].as_py() == "" and tidy.equals(words)):
            words, moved = encoded(pa.concat_arrays([text_array([""]), tidy]))
            cells = moved[1:][cells]
        return cls(words, cells, np.cumsum(widths, dtype=np.int32) - widths, widths, lines)

    @classmethod
    def from_rows(cls, rows: Sequence[Sequence[str]]) -> Grid:
        """Rows of a sheet, numbered from 1."""
        words, cells = encoded(text_array(list(chain.from_iterable(rows))))
        widths = np.array([len(row) for row in rows], dtype=np.int32)
        return cls.from_words(words, cells, widths, np.arange(1, len(rows) + 1))

    @classmethod
    def from_columns(cls, columns: Sequence[Any], headings: Sequence[str] | None = None) -> Grid:
        """Equally long lists, arrays or Series of any values."""
        words, cells = encoded(pa.concat_arrays([text_array(headings or []), *map(_texts, columns)]))
        start = len(headings or [])
        cells = np.r_[cells[:start], cells[start:].reshape(len(columns), -1).T.ravel()]
        count = len(cells) // len(columns)
        return cls.from_words(words, cells, np.full(count, len(columns), np.int32), np.arange(1, count + 1))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | BoolArray | IntArray) -> Grid:
        return replace(self, starts=self.starts[rows], widths=self.widths[rows], lines=self.lines[rows])

    @cached_property
    def width(self) -> int:
        return int(self.widths.max(initial=0))

    @cached_property
    def filled(self) -> IntArray:
        """For each row, the number of cells that are not empty."""
        blanks = np.flatnonzero(self.cells == BLANK)
        if len(blanks) == 0:
            return self.widths
        inside = np.searchsorted(blanks, self.starts + self.widths) - np.searchsorted(blanks, self.starts)
        return self.widths - inside

    def without_first_columns(self, count: int) -> Grid:
        dropped = np.minimum(self.widths, count)
        return replace(self, starts=self.starts + dropped, widths=self.widths - dropped)

    def codes(self, row: int) -> IntArray:
        return self.cells[self.starts[row] : self.starts[row] + self.widths[row]]

    def row(self, row: int) -> list[str]:
        return self.texts(self.codes(row))

    def column(self, column: int) -> IntArray:
        """Rows that are too short count as empty there."""
        present = self.widths > column
        if present.all():
            return self.cells[self.starts + column]
        codes = np.zeros(len(self), dtype=np.int32)
        codes[present] = self.cells[self.starts[present] + column]
        return codes

    def entries(self) -> tuple[IntArray, IntArray, IntArray]:
        """The row, the column and the word of every cell that is not empty."""
        rows = np.repeat(np.arange(len(self), dtype=np.int32), self.widths)
        firsts = np.cumsum(self.widths, dtype=np.int32) - self.widths
        columns = np.arange(len(rows), dtype=np.int32) - firsts[rows]
        codes = self.cells[self.starts[rows] + columns]
        kept = codes != BLANK
        return rows[kept], columns[kept], codes[kept]

    def sample(self, cells: int = 40_000) -> Grid:
        """The top rows, as many as are enough to guess from."""
        return self[: max(3, int(np.searchsorted(np.cumsum(self.widths[:cells]), cells)))]

    def texts(self, codes: IntArray) -> list[str]:
        return self.words.take(codes).to_pylist()

    def matches(self, codes: IntArray, pattern: str) -> BoolArray:
        """For each of `codes`, whether its word matches, whatever its case."""
        if len(codes) < len(self.words):
            return matching(self.words.take(codes), pattern)
        return matching(self.words, pattern)[codes]

    def marks(self, *code_arrays: IntArray) -> BoolArray:
        """For each word, whether it is among the given ones. The empty word never is."""
        marked = np.zeros(len(self.words), dtype=bool)
        for codes in code_arrays:
            marked[codes] = True
        marked[BLANK] = False
        return marked

    def preview(self) -> Preview:
        rows: Iterable[int] = range(min(len(self), PREVIEW_ROWS))
        return Preview.of(self.texts(self.codes(row)[:PREVIEW_COLUMNS]) for row in rows)


def _texts(column: Any) -> pa.Array:
    if getattr(column, "dtype", np.dtype(object)).kind in "iu":
        return (
            pa.array(pd.array(column, dtype="UInt64" if column.dtype.kind == "u" else "Int64"))
            .cast(pa.string())
            .fill_null("")
        )
    return text_array(
        [cell_text(value) for value in (column if isinstance(column, list) else column.tolist())]
    )


def matching(words: pa.Array, pattern: str) -> BoolArray:
    if len(words) < _FEW_WORDS and words.nbytes < _FEW_BYTES:
        # Arrow compiles the pattern on every call, which costs more than a few searches.
        search = re.compile(pattern, re.IGNORECASE | re.ASCII).search
        return np.array([search(word) is not None for word in words.to_pylist()], dtype=bool)
    return pc.match_substring_regex(words, pattern, ignore_case=True).to_numpy(zero_copy_only=False)


def all_distinct(codes: IntArray) -> bool:
    return len(codes) == 0 or int(np.bincount(codes).max()) == 1
