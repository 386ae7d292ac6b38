"""Networks of six lettered nodes, small enough to follow by eye."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import permutations

from recip_core.network import Network
from recip_core.rewiring.explained import Link, Links

# A seventh node would raise the most networks with the same degrees from thousands to millions.
NAMES = tuple("ABCDEF")
POSSIBLE_LINKS: Links = tuple((source, target) for source, target in permutations(range(len(NAMES)), 2))


def spelled(words: str) -> Links:
    """For example "AB BA" for a link from A to B and its reverse."""
    return tuple(sorted((NAMES.index(word[0]), NAMES.index(word[1])) for word in words.split()))


def toy_network(links: Iterable[Link]) -> Network:
    pairs = list(links)
    return Network.from_links(NAMES, [source for source, _ in pairs], [target for _, target in pairs])


def link_name(link: Link) -> str:
    return f"{NAMES[link[0]]}→{NAMES[link[1]]}"
