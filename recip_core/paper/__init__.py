"""The paper's Table II, and the networks behind it."""

from recip_core.paper.cache import PaperNetwork, cached_networks
from recip_core.paper.fetching import fetch_networks
from recip_core.paper.table import COLUMNS, PRINTED, PrintedRow, matches_printed

__all__ = [
    "COLUMNS",
    "PRINTED",
    "PaperNetwork",
    "PrintedRow",
    "cached_networks",
    "fetch_networks",
    "matches_printed",
]
