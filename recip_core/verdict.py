"""The answer in words: how much of r follows from the degrees."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from math import sqrt

from scipy import special

from recip_core.evidence import Evidence, Source
from recip_core.network import Network
from recip_core.rewiring import Status
from recip_core.rewiring.ensemble import PINNED_SHARE
from recip_core.rewiring.findings import SIGNIFICANCE_LEVEL
from recip_core.wording import counted, decimal, listed, percent

FEWEST_LINKS = 20
FEW_NODES = 50
"""Below this, theory of either kind can miss by more than 0.01, and by up to about 0.5 / N."""

# Below this many expected mutual pairs, their count is too lopsided for a bell curve.
_FEW_PAIRS = 10
# Where hubs would need repeated links the formula may be far too high, but only a little too low.
_FORMULA_SHORTFALL = 1.25
# A class "explains" r when it comes this close to it, as a share of r.
_EXPLAINS_WITHIN = 0.15


class Case(Enum):
    """What the verdict found."""

    NO_LINKS = "no_links"
    ALL_RETURNED = "all_returned"
    TOO_FEW_LINKS = "too_few_links"
    NONE_RETURNED = "none_returned"
    FIXED = "fixed"
    UNDECIDED = "undecided"
    ABOVE = "above"
    NEAR = "near"
    BELOW = "below"


@dataclass(frozen=True)
class Verdict:
    """A headline, the figures behind it, and what would make it misleading if left unsaid."""

    case: Case
    headline: str
    detail: str
    cautions: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join((self.headline, self.detail, *self.cautions))


def judge(network: Network, classes: Mapping[str, Evidence]) -> Verdict:
    """Compare r with random networks that keep every node's degrees, by the best evidence at hand."""
    r, links, degrees = network.reciprocity, network.link_count, classes["1n"]
    if r is None or degrees.best is None:
        return Verdict(
            Case.NO_LINKS,
            "This network has no links, so its reciprocity is undefined.",
            "If you expected links, check how the file was read.",
        )
    if r == 1:
        return Verdict(
            Case.ALL_RETURNED,
            "Every link is returned (r = 1), so this is probably an undirected network.",
            "Where each tie is stored in both directions, r says nothing about the nodes' behaviour. "
            "Check that the file records who sends to whom.",
        )
    if links < FEWEST_LINKS:
        return Verdict(
            Case.TOO_FEW_LINKS,
            f"There are too few links to say whether r = {decimal(r)} is more or less than chance.",
            f"With {counted(links, 'link')}, a single mutual pair makes a large difference to r. "
            f"A verdict needs at least {FEWEST_LINKS} links.",
        )
    case = _compare(network, r, degrees)
    if r == 0:
        return _none_returned(case, degrees)
    headline, detail = _words(case, r, degrees)
    if case not in (Case.FIXED, Case.UNDECIDED):
        detail += _with_all_mixing(classes["1n2n"])
    return Verdict(case, headline, detail, _cautions(case, r, classes))


def _compare(network: Network, r: float, degrees: Evidence) -> Case:
    expected, links = degrees.best or 0.0, network.link_count
    run, kept = degrees.trusted_simulation, degrees.links_kept
    if run and run.significant:
        return Case.ABOVE if r > expected else Case.BELOW
    if (run and run.status is Status.CONSTRAINED) or (kept is not None and kept > 1 - 0.5 / links):
        return Case.FIXED
    if run:
        return Case.NEAR
    if degrees.source is Source.FORMULA and _hubs_overflow(network):
        ceiling = expected * _FORMULA_SHORTFALL
        clearly_above = r > ceiling and _is_surprising(r, ceiling, links, None)
        return Case.ABOVE if clearly_above else Case.UNDECIDED
    doubt = 0.5 / network.node_count if network.node_count < FEW_NODES else 0
    # Give theory the benefit of its own error: test against the nearest value that could be true.
    nearest = min(max(r, expected * 0.5, expected - doubt), expected + min(doubt, expected))
    if not _is_surprising(r, nearest, links, degrees.estimate.sd if degrees.estimate else None):
        return Case.NEAR
    return Case.ABOVE if r > expected else Case.BELOW


def _hubs_overflow(network: Network) -> bool:
    """Whether the formula gives some link a chance above 1."""
    return int(network.out_degrees.max()) * int(network.in_degrees.max()) > network.link_count


def _is_surprising(r: float, expected: float, links: int, sd: float | None) -> bool:
    """A two-sided test on the number of mutual pairs, for when nothing has been simulated."""
    pairs, expected_pairs = round(r * links / 2), expected * links / 2
    if expected_pairs < _FEW_PAIRS:
        at_least = special.pdtrc(pairs - 1, expected_pairs) if pairs else 1.0
        tail = min(at_least, special.pdtr(pairs, expected_pairs))
    else:
        spread = max(sd or sqrt(2 * expected / links) * (1 - expected), 1e-9)
        # r moves in steps of 2 / L, so half a step is no evidence.
        tail = special.ndtr(-(abs(r - expected) - 1 / links) / spread)
    return bool(2 * tail <= SIGNIFICANCE_LEVEL)


def _chance(degrees: Evidence) -> str:
    return (
        f"Random networks with the same degrees have r ≈ {decimal(degrees.best)} (by {degrees.source.value})"
    )


def _none_returned(case: Case, degrees: Evidence) -> Verdict:
    detail = {
        Case.BELOW: f"{_chance(degrees)}, so something beyond the degrees keeps links one-way.",
        Case.NEAR: f"{_chance(degrees)}, so few that finding none is no surprise.",
        Case.FIXED: "The degrees leave no other way to place the links, so they settle r on their own.",
        Case.UNDECIDED: "To learn whether that is a surprise, compute the finite-size estimate or simulate: "
        "the paper's formula is unreliable with hubs this large.",
    }[case]
    caution = (
        "r = 0 is natural in a food web or a chain of command. But it is also what a file gives when it "
        "lists each two-way tie once, or when senders and receivers are different kinds of thing; then "
        "reciprocity does not apply."
    )
    return Verdict(Case.NONE_RETURNED, "No link is returned (r = 0).", detail, (caution,))


def _words(case: Case, r: float, degrees: Evidence) -> tuple[str, str]:
    expected, measured = degrees.best or 0.0, f"(r = {decimal(r)})"
    if case is Case.FIXED:
        return (
            f"The degrees fix this network, and with it its reciprocity {measured}.",
            "There is hardly another way to place the links, so there is nothing to compare it with.",
        )
    if case is Case.UNDECIDED:
        return (
            f"The paper's formula cannot tell whether this reciprocity {measured} follows from the degrees.",
            f"It gives {decimal(expected)}, but is unreliable where hubs are this large. "
            "Compute the finite-size estimate, or simulate.",
        )
    if case is Case.NEAR:
        return (
            f"Links are returned about as often {measured} as the degrees alone would lead one to expect.",
            f"{_chance(degrees)}, and the difference is within chance.",
        )
    ratio = min(r, expected) / max(r, expected)
    how = "far " if ratio < 0.5 else "slightly " if ratio > 0.9 else ""
    if case is Case.ABOVE:
        return (
            f"Links are returned {how}more often {measured} than the degrees alone explain.",
            f"{_chance(degrees)}, which is {percent(ratio)} of the measured value.",
        )
    return (
        f"Links are returned {how}less often {measured} than the degrees alone would lead one to expect.",
        f"{_chance(degrees)}.",
    )


def _with_all_mixing(fullest: Evidence) -> str:
    kept = (
        ""
        if fullest.links_kept is None
        else f", with {percent(fullest.links_kept)} of the real links still in place"
    )
    return f" Also holding fixed which degrees link to which gives {decimal(fullest.best)}{kept}."


def _cautions(case: Case, r: float, classes: Mapping[str, Evidence]) -> tuple[str, ...]:
    cautions, degrees = [], classes["1n"]
    if degrees.formula_is_off:
        cautions.append(
            f"The paper's formula gives {decimal(degrees.formula)} for the degrees alone. It assumes a "
            f"large, sparse network, so the verdict uses {degrees.source.value}."
        )
    explaining = [
        row
        for row in classes.values()
        if row.correlation.keeps_degrees
        and row.best is not None
        and abs(row.best - r) <= _EXPLAINS_WITHIN * r
    ]
    pinned = [row for row in classes.values() if row in explaining and (row.links_kept or 0) > PINNED_SHARE]
    if pinned and case is not Case.FIXED:
        shares = listed([f"{percent(row.links_kept)} under “{row.correlation.name}”" for row in pinned])
        cautions.append(
            "Where a class comes close to the measured r by pinning most links in place, that explains "
            f"little. Share of the real links that the random networks keep: {shares}."
        )
    elif classes["1n2n"] in explaining and classes["1n2n"].links_kept is None:
        cautions.append(
            f"“{classes['1n2n'].correlation.name}” may come close only because it pins most links in place. "
            "The finite-size estimate or a simulation shows how many."
        )
    return tuple(cautions)
