"""CSV, TSV, pasted cells and other text with one row a line."""

from __future__ import annotations

import re
from dataclasses import replace

from recip_core.reading.context import Context
from recip_core.reading.decoding import line_at
from recip_core.reading.links import Links
from recip_core.reading.options import SEPARATORS
from recip_core.reading.results import PREVIEW_ROWS, Preview
from recip_core.reading.tables.comments import without_comments
from recip_core.reading.tables.declarations import declared_in_comments
from recip_core.reading.tables.separators import guess_separator, sample_lines
from recip_core.reading.tables.splitting import preview_rows, split_cells
from recip_core.reading.tables.table import read_table

_EXCEL_HINT = re.compile(rb'"?sep=([,;\t|])"?[,;\t]*\n', re.IGNORECASE)
_HINTED = {b",": "comma", b";": "semicolon", b"\t": "tab", b"|": "bar"}
_NETWORKX_ROW = re.compile(rb"(?m)^[^\n{]+[ \t,]\{(?:'[^\n]*)?\}$")
_NETWORKX_DATA = re.compile(rb"(?m)\{(?:(?:[^\n{]*, )?'weight': (?:np\.\w+\()?([^,})]*))?[^\n]*$")
_BRACKETED_ROWS = re.compile(rb"(?:\s*+\([^()\n]*+\),?[ \t]*+(?:\n|$)){2}")
_FORMATS = {"tab": "Tab-separated text", "comma": "CSV", "semicolon": "CSV with semicolons"}


def read_delimited(data: bytes, context: Context) -> Links:
    top = [line[:4000].decode(errors="ignore") for line in data[: 1 << 20].split(b"\n", PREVIEW_ROWS)]
    hint = _EXCEL_HINT.match(data)
    if hint:
        data = data[hint.end() - 1 :]
    if _NETWORKX_ROW.search(data[:2000]):
        # networkx ends each row with a dictionary of attributes, of which only the weight matters.
        has_weights = b"'weight': " in data
        data = _NETWORKX_DATA.sub(lambda match: match[1] or (b"1" if has_weights else b""), data)
    if _BRACKETED_ROWS.match(data):
        data = re.sub(rb"(?m)^[ \t]*\(|\),?[ \t]*$", b"", data)
    sample = sample_lines(data)
    separator = context.decide("separator", _HINTED[hint[1]] if hint else guess_separator(sample))
    context.format = _FORMATS.get(separator, "Text table")
    context.preview = Preview.of(preview_rows(top if top[-1] else top[:-1], separator))
    data, comments = without_comments(data, separator, sample, context)
    if separator == "spaces" and b" # " in data and b'"' not in data:
        data = re.sub(rb" # [^\n]*", b"", data)
        context.tell("Remarks that follow a # at the end of a line were skipped.")
    if separator == "arrow" and (backwards := re.search("<-|<=|←|↔".encode(), data)):
        raise context.refusal(
            f"Line {line_at(data, backwards.start())} has an arrow that points left or both ways. "
            "Write each link on a line of its own, as “Ann -> Bob”."
        )
    declared = declared_in_comments(comments, context)
    grid = replace(split_cells(data, separator, context), separator=separator)
    if grid.width == 1:
        raise context.refusal(
            f"Each line holds one cell only, with the separator “{SEPARATORS[separator].lower()}”. "
            "A network needs a source and a target on each line: check the file, or choose the separator.",
            "separator",
        )
    return read_table(grid, context, declared)
