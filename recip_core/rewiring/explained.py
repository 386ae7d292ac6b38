"""The paper's four methods, one attempt at a time, in plain Python and plain words. For tiny networks.

The rules are those of the compiled chains. Pass an attempt's `after` as the next call's `links` to go on.
"""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from types import MappingProxyType
from typing import TypeVar

from recip_core.correlations import CLASSES, Grouping
from recip_core.errors import InputError
from recip_core.network import Network
from recip_core.rewiring.plan import Plan
from recip_core.rewiring.recipes import is_mirrored

Link = tuple[int, int]
Links = tuple[Link, ...]
Choice = TypeVar("Choice")

PAPER_CLASSES = MappingProxyType({"swap": "1n", "retarget": "2n_oo", "split": "2n_oi", "generate": "1n2n"})
"""The class for which the paper uses each method."""


@dataclass(frozen=True)
class Attempt:
    """One attempt. A refused one lists in `removed` and `added` what it tried, but `after` is `before`."""

    before: Links
    after: Links
    removed: Links
    added: Links
    nodes: tuple[int, ...]
    description: str
    """What was tried, with the nodes' names."""
    reason: str | None
    """Why it was refused; None if it was accepted."""

    @property
    def accepted(self) -> bool:
        return self.reason is None


def explain_attempt(
    network: Network,
    method: str,
    seed: int,
    links: Iterable[Link] | None = None,
    class_key: str | None = None,
) -> Attempt:
    """One random attempt on `links`: by default the network's own, or none yet for `generate`.

    `class_key` defaults to the class for which the paper uses the method.
    """
    if method not in PAPER_CLASSES:
        raise InputError(f"There is no step-by-step “{method}”. Choose one of: {', '.join(PAPER_CLASSES)}.")
    class_key = Plan(class_key or PAPER_CLASSES[method], method).class_key
    if links is None:
        links = () if method == "generate" else _links_of(network)
    current, chance = tuple(sorted(links)), random.Random(seed)
    if method == "generate":
        return _place_link(network, current, chance)
    if not current:
        return Attempt((), (), (), (), (), "Pick a link.", "The network has no links to move.")
    if method == "split":
        return try_split(network, current, *chance.sample(range(network.node_count), 2))
    link = chance.choice(current)
    if method == "retarget":
        groups, end = _retarget_rule(network, class_key)
        alike = [node for node, group in enumerate(groups) if group == groups[link[end]]]
        return try_retarget(network, current, link, _another(chance, alike, link[end]), class_key)
    end = chance.randrange(2)
    groups = _swap_groups(network, class_key)[end]
    partners = [other for other in current if groups[other[end]] == groups[link[end]]]
    return try_swap(network, current, link, _another(chance, partners, link), class_key)


def try_swap(network: Network, links: Links, first: Link, second: Link, class_key: str = "1n") -> Attempt:
    """Two links exchange their targets."""
    added = ((first[0], second[1]), (second[0], first[1]))
    reason = None
    if first == second:
        reason = "The link has no other link to swap with."
    elif all(
        groups[first[end]] != groups[second[end]]
        for end, groups in enumerate(_swap_groups(network, class_key))
    ):
        reason = "Neither their senders nor their receivers have like degrees, so the mixing would change."
    elif first[0] == second[0] or first[1] == second[1]:
        shared = "sender" if first[0] == second[0] else "receiver"
        reason = f"The two links have the same {shared}, so nothing would change."
    description = f"{_named(network, first)} and {_named(network, second)} exchange their receivers."
    return _judged(network, links, (first, second), added, (*first, *second), description, reason)


def try_retarget(network: Network, links: Links, link: Link, node: int, class_key: str = "2n_oo") -> Attempt:
    """A link's target moves to a node of the same out-degree; for `2n_ii`, its source, by in-degree."""
    groups, end = _retarget_rule(network, class_key)
    part, degree = ("receiver", "out-degree") if end else ("sender", "in-degree")
    left, reason = network.names[link[end]], None
    if groups[node] != groups[link[end]]:
        reason = f"{network.names[node]} does not have the {degree} of {left}, so the mixing would change."
    elif node == link[end]:
        alone = groups.count(groups[node]) == 1
        reason = f"No other node has the {degree} of {left}." if alone else f"{left} is its {part} already."
    description = f"{_named(network, link)} takes {network.names[node]} as its {part}."
    moved = (link[0], node) if end else (node, link[1])
    return _judged(network, links, (link,), (moved,), (*link, node), description, reason)


def try_split(network: Network, links: Links, first: int, second: int) -> Attempt:
    """Two nodes exchange all their incoming links."""
    other = {first: second, second: first}
    removed = tuple(link for link in links if link[1] in other)
    added = tuple((source, other[target]) for source, target in removed)
    description = f"{network.names[first]} and {network.names[second]} exchange their incoming links."
    reason = "A node cannot exchange links with itself." if first == second else None
    return _judged(network, links, removed, added, (first, second), description, reason)


def _place_link(network: Network, links: Links, chance: random.Random) -> Attempt:
    """Take a pair of degree groups that still lacks a link, and join a free end in each."""
    groups = Grouping.PAIR.groups(network).tolist()
    wanted = _links_of(network)
    lacking = Counter((groups[s], groups[t]) for s, t in wanted) - Counter(
        (groups[s], groups[t]) for s, t in links
    )
    if not lacking:
        return Attempt(links, links, (), (), (), "Place the next link.", "Every link has been placed.")
    block = chance.choice(sorted(lacking.elements()))

    def free_end(end: int) -> int:
        free = Counter(link[end] for link in wanted) - Counter(link[end] for link in links)
        return chance.choice([node for node in sorted(free.elements()) if groups[node] == block[end]])

    link = (free_end(0), free_end(1))
    description = f"{_named(network, link)} joins two free link ends of nodes with the right degrees."
    if link[0] == link[1] or link in links:
        description += (
            f" It is a {'self-loop' if link[0] == link[1] else 'repeat'}, which this method allows."
        )
    return Attempt(
        links, tuple(sorted((*links, link))), (), (link,), tuple(dict.fromkeys(link)), description, None
    )


def _judged(
    network: Network,
    links: Links,
    removed: Links,
    added: Links,
    nodes: tuple[int, ...],
    description: str,
    reason: str | None,
) -> Attempt:
    staying = set(links) - set(removed)
    for link in added:
        if reason is None and link[0] == link[1]:
            reason = f"{network.names[link[0]]} would link to itself."
        elif reason is None and link in staying:
            reason = f"The link {_named(network, link)} exists already."
    after = links if reason else tuple(sorted(staying.union(added)))
    return Attempt(links, after, removed, added, tuple(dict.fromkeys(nodes)), description, reason)


def _swap_groups(network: Network, class_key: str) -> tuple[list[int], list[int]]:
    row = CLASSES[class_key]
    return row.source_grouping.groups(network).tolist(), row.target_grouping.groups(network).tolist()


def _retarget_rule(network: Network, class_key: str) -> tuple[list[int], int]:
    """Each node's group, and the end that moves: 0 for the source, 1 for the target."""
    end = 0 if is_mirrored(Plan(class_key, "retarget")) else 1
    return CLASSES[class_key].target_grouping.groups(network).tolist(), end


def _another(chance: random.Random, choices: list[Choice], first: Choice) -> Choice:
    """The chains can draw the same thing twice, which teaches nothing; here only if there is no other."""
    return chance.choice([choice for choice in choices if choice != first] or [first])


def _links_of(network: Network) -> Links:
    return tuple(zip(network.sources.tolist(), network.targets.tolist(), strict=True))


def _named(network: Network, link: Link) -> str:
    return f"{network.names[link[0]]} → {network.names[link[1]]}"
