"""Table II of Zamora-López et al. as printed, and where its own data give other values."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from importlib import resources
from types import MappingProxyType

COLUMNS = ("r", "1n2n", "2n_oo", "1n", "density")

_EXPLANATIONS = {
    ("cat53.txt", "1n"): "The data give 0.3935, a little above the printed value. The cause is unknown: "
    "the cat's other four cells all match.",
    ("grassland.txt", "1n2n"): "The data give 0.0075, which is printed for St. Marks in the next row. "
    "The two cells appear to have been exchanged.",
    ("grassland.txt", "1n"): "The data give 0.00795, which rounds up to 0.0080. Only the last digit differs.",
    ("stmarks.txt", "1n2n"): "The data give 0, which is printed for Grassland in the row above. "
    "The two cells appear to have been exchanged.",
    (
        "ythan.txt",
        "2n_oo",
    ): "The data give 0.033445, which rounds down to 0.0334. Only the last digit differs.",
}


@dataclass(frozen=True)
class PrintedRow:
    """One network's row of the table."""

    title: str
    file: str | None
    """None where the network's data are not available."""
    cells: Mapping[str, str]
    """The printed text, for each of `COLUMNS`."""
    differences: Mapping[str, str]
    """For each cell that the data do not reproduce, a plain explanation."""


def matches_printed(value: float | None, printed_text: str) -> bool:
    """Whether the value rounds to the printed digits.

    The table gives every other value at least three decimals, so its "0.0" is read as exactly zero.
    """
    if value is None:
        return False
    printed = Decimal(printed_text)
    if not printed:
        return abs(value) < 1e-12
    half_a_digit = Decimal("0.5").scaleb(-len(printed_text.partition(".")[2]))
    return abs(Decimal(value) - printed) <= half_a_digit


def packaged_rows(name: str) -> list[dict[str, str]]:
    """The rows of one of the two tables kept beside this module."""
    return list(csv.DictReader(resources.files(__package__).joinpath(name).read_text("utf-8").splitlines()))


PRINTED = tuple(
    PrintedRow(
        title=row["network"],
        file=row["file"] or None,
        cells=MappingProxyType({column: row[column] for column in COLUMNS}),
        differences=MappingProxyType(
            {column: _EXPLANATIONS[row["file"], column] for column in row["cells_that_differ"].split()}
        ),
    )
    for row in packaged_rows("printed.csv")
)
