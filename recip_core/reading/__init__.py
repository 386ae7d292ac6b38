"""Files, pasted text and Python objects → a Network, and an account of how it was understood."""

from recip_core.reading.limits import Limits
from recip_core.reading.options import NO_COLUMN, ReadOptions
from recip_core.reading.reader import read_network
from recip_core.reading.results import Choice, ChoiceError, Note, Preview, Reading

__all__ = [
    "NO_COLUMN",
    "Choice",
    "ChoiceError",
    "Limits",
    "Note",
    "Preview",
    "ReadOptions",
    "Reading",
    "read_network",
]
