"""Guessing what each column of an edge list is for."""

from __future__ import annotations

import re
from itertools import combinations

import numpy as np

from recip_core.network import IntArray
from recip_core.reading.tables.grid import BLANK, Grid, all_distinct
from recip_core.reading.tables.headings import (
    NOT_WEIGHT_WORDS,
    TYPE_WORDS,
    WEIGHT_WORDS,
    has_word,
    is_fact,
    is_index_heading,
    is_leftover_index,
    named_ends,
    words_in,
)
from recip_core.reading.tables.values import MISSING, NUMBER, VALUE, counts_up, whole_numbers

MOST_TYPES = 100
DATE = r"^\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|^\d{1,2}:\d\d"
_MOST_CANDIDATES = 12


class Columns:
    """The columns of an edge list, judged by their headings and by a sample of their cells."""

    def __init__(self, headings: list[str] | None, body: Grid, count: int):
        self.has_header = headings is not None
        self.headings = ((headings or []) + [""] * count)[:count]
        self.body = body
        self.top = body.sample()

    def guess_ends(self) -> tuple[int, int, bool]:
        """The source and target columns, and whether they are sure."""
        source, target = named_ends(self.headings)
        if source is not None and target is not None:
            ids = self._id_column(source), self._id_column(target)
            # Two people can share a name, which their ids then show.
            if ids != (source, target) and len(self._words(*ids)) > len(self._words(source, target)):
                return *ids, False
            return source, target, True
        used = [column for column in range(len(self.headings))[:_MOST_CANDIDATES] if self._is_used(column)]
        candidates = [column for column in used if not self.is_index(column) and not self._is_date(column)]
        if len(candidates) < 2:
            candidates = used if len(used) >= 2 else [0, 1]
        plain = [column for column in candidates if not is_fact(self.headings[column])]
        candidates = plain if len(plain) >= 2 else candidates
        named = source if source is not None else target
        pairs = list(combinations(candidates, 2))
        pairs = [pair for pair in pairs if named in pair] or pairs
        pair = next((pair for pair in pairs if self._share_names(*pair)), pairs[0])
        has_rival = named is None and len(candidates) > 2 and self._follow_a_stamp(*candidates[:3])
        if has_rival and (len(candidates) > 3 or self._overlap(*candidates[:2]) == 0):
            pair = candidates[1], candidates[2]
        if source == pair[1] or target == pair[0]:
            pair = pair[::-1]
        skipped = [column for column in range(max(pair)) if column not in pair and self._is_used(column)]
        is_plain = all(self.has_header and self.is_index(column) for column in skipped)
        return *pair, is_plain and not has_rival

    def guess_weight(self, others: list[int]) -> tuple[int | None, bool]:
        """The weight column, and whether its heading says that it is one."""
        numeric = [column for column in others if self._holds_values(column)]
        for word in WEIGHT_WORDS:
            for column in others:
                words = words_in(self.headings[column])
                is_exact = words == [word] and self._holds_values(column, share=0.5)
                if is_exact or (column in numeric and word in words and not self._is_no_weight(column)):
                    return column, True
        plain = (
            column
            for column in numeric
            if not self._is_no_weight(column) and not self.looks_like_stamps(column)
        )
        return next(plain, None), False

    def guess_type(self, others: list[int]) -> int | None:
        few = [column for column in others if self.can_be_type(column)]
        for word in TYPE_WORDS:
            for column in few:
                if word in words_in(self.headings[column]):
                    return column
        worded = (column for column in few if not self._holds_values(column) and not self._is_date(column))
        return next((column for column in worded if self._distinct(column) <= len(self.top) / 2), None)

    def can_be_type(self, column: int) -> bool:
        return self._is_used(column) and self._distinct(column) <= MOST_TYPES

    def looks_like_stamps(self, column: int) -> bool:
        """Times, years and running numbers are no weights."""
        codes = self._filled(column)
        numbers = whole_numbers(self.top, codes)
        if numbers is None:
            return bool(self.top.matches(codes, r"^\d{9,10}\.\d+$").all())
        is_year = numbers.min() >= 1900 and numbers.max() <= 2100
        is_date = numbers.min() >= 19_000_101 and numbers.max() <= 21_001_231
        is_clock = numbers.min() >= 10**8 and numbers.max() < 4 * numbers.min()
        rises = (
            len(numbers) > 9 and np.all(np.diff(numbers) >= 0) and self._distinct(column) > len(numbers) / 2
        )
        return bool(
            is_year or is_date or is_clock or rises or (len(numbers) > 3 and counts_up(self.top, codes))
        )

    def _filled(self, column: int) -> IntArray:
        codes = self.top.column(column)
        if not codes.any():
            codes = self.body.column(column)
        return codes[codes != BLANK][:20_000]

    def _words(self, *columns: int) -> IntArray:
        return np.unique(np.concatenate([self._filled(column) for column in columns]))

    def _overlap(self, first: int, second: int) -> float:
        """The share of the two columns' words that both have."""
        either = len(self._words(first, second))
        return (self._distinct(first) + self._distinct(second) - either) / max(either, 1)

    def _follow_a_stamp(self, first: int, second: int, third: int) -> bool:
        """Whether the two columns after a time or a layer's number are much more alike than it is to them."""
        alike = self._overlap(second, third)
        are_loops = self.top.column(second) == self.top.column(third)
        is_varied = 4 < self._distinct(third) < len(self.top) and are_loops.mean() < 0.2
        return bool(is_varied and alike > 0.5 and self._overlap(first, second) < alike / 2)

    def _id_column(self, column: int) -> int:
        """For "source name", the column "source id" if there is one."""
        wanted = [word for word in words_in(self.headings[column]) if word not in ("name", "label")] + ["id"]
        return next((other for other, text in enumerate(self.headings) if words_in(text) == wanted), column)

    def _is_used(self, column: int) -> bool:
        return len(self._filled(column)) > 0

    def _distinct(self, column: int) -> int:
        return len(np.unique(self._filled(column)))

    def _is_no_weight(self, column: int) -> bool:
        return has_word(self.headings[column], NOT_WEIGHT_WORDS) or self.is_index(column)

    def _holds_values(self, column: int, share: float = 0.9) -> bool:
        codes = self._filled(column)
        codes = codes[~self.top.matches(codes, MISSING)]
        return len(codes) > 0 and self.top.matches(codes, VALUE).mean() >= share

    def _is_date(self, column: int) -> bool:
        codes = self._filled(column)
        is_headed_so = has_word(self.headings[column], ("time", "timestamp", "date", "year", "wave"))
        return is_headed_so or (len(codes) > 0 and bool(self.top.matches(codes, DATE).all()))

    def is_index(self, column: int) -> bool:
        codes = self.top.column(column)
        if not self._is_used(column + 2) or not all_distinct(codes):
            return False
        if self.has_header and all(map(is_leftover_index, self.headings[: column + 1])) and column > 0:
            return True
        if column > 0:
            return False
        if self.has_header:
            is_headed_so = is_index_heading(self.headings[0])
            return self.headings[0] == "" or bool(is_headed_so and self._share_names(1, 2))
        if len(codes) < 3 or not counts_up(self.top, codes) or not self._share_names(1, 2):
            return False
        # Row numbers run on well past the names in the other columns.
        return np.isin(codes, np.r_[self.top.column(1), self.top.column(2)]).mean() < 0.7

    def _share_names(self, first: int, second: int) -> bool:
        one, other = np.unique(self._filled(first)), np.unique(self._filled(second))
        if len(one) == 0 or len(other) == 0:
            return False
        are_numbers = [self.top.matches(codes, NUMBER).all() for codes in (one, other)]
        # Small weights are bound to equal some node numbers, so overlap is no evidence among numbers.
        if all(are_numbers) or np.isin(one, other).any():
            return True
        listed = {part.strip() for text in self.top.texts(other[:200]) for part in re.split("[,;]", text)}
        return not any(are_numbers) and not listed.isdisjoint(self.top.texts(one[:2000]))
