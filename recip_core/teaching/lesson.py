"""The guided lesson: what each step teaches, where to look, and what it asks."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from recip_core.rewiring import Plan
from recip_core.teaching import questions

PLAN = Plan("1n")
"""The simulation that the lesson speaks of, and for which it sets up the Rewiring page."""

_FRIENDS, _FLIGHTS = ("high_school_friends",), ("us_flights_2008",)
_TWINS = ("synthetic_busy_hubs", "synthetic_returned_favours")


@dataclass(frozen=True)
class Step:
    title: str
    minutes: int
    idea: str
    samples: tuple[str, ...]
    page: str
    look_for: str
    ask: Callable[..., questions.Question]
    """Takes one `Subject` for each of the samples."""


STEPS = (
    Step(
        "Counting r",
        2,
        "Boys at a school were asked to name their friends. Each naming is a link, and it is returned if the "
        "friend named the boy too. Reciprocity, r, is the share of all links that are returned.",
        _FRIENDS,
        "network",
        "Find the mutual pairs in the drawing: they are the thick lines without an arrow.",
        questions.counting_r,
    ),
    Step(
        "Pure chance",
        2,
        "Is that r high? A number alone cannot say. We need to know what r would be if nobody cared who had "
        "named them. A recipe for such random networks is called a null model. The simplest keeps only the "
        "numbers of nodes and links.",
        _FRIENDS,
        "reciprocity",
        "In the chart, compare the row “Size only” with the measured r.",
        questions.pure_chance,
    ),
    Step(
        "Twins",
        3,
        "Nodes that both send and receive many links will often link to each other by accident. So a fairer "
        "null model also keeps each node's degrees: how many links it sends and receives. These two made-up "
        "networks have the same size and the same r.",
        _TWINS,
        "reciprocity",
        "For each twin, read the sentence at the top of the page.",
        questions.twins,
    ),
    Step(
        "A food web",
        2,
        "Here a link runs from a species to one that eats it, so a mutual pair would be two species that eat "
        "each other. A low r needs a comparison just as a high one does: a shortage of mutual pairs can "
        "stand out only if chance would have made enough of them.",
        ("serengeti_food_web",),
        "reciprocity",
        "Read the random networks' r at the top. Multiply it by the number of links, and halve that.",
        questions.few_returned,
    ),
    Step(
        "A formula's limit",
        2,
        "The paper behind this dashboard gives formulas for the expected r. They assume that any one link is "
        "unlikely, which is not so between the largest airports. The finite-size estimate makes no such "
        "assumption: it knows that a link is either there or not.",
        _FLIGHTS,
        "reciprocity",
        "In the chart, compare the bar with the diamond in the row “Degrees”.",
        questions.formula_on_hubs,
    ),
    Step(
        "Pinning",
        2,
        "A null model can hold more fixed, such as mixing: how many links run from nodes of each degree "
        "to nodes of each degree. But the more it holds, the fewer links are free to move. A link that has "
        "nowhere else to go is pinned.",
        _FLIGHTS,
        "reciprocity",
        "In the table, read “Links kept” in the last row.",
        questions.pinning,
    ),
    Step(
        "A p-value",
        2,
        "Random networks differ from each other, so their average is not the whole story. Make many, and see "
        "where the real r falls among them. The p-value says how often chance gives an r as far out as the "
        "real one, on either side.",
        _TWINS,
        "rewiring",
        "Press Start, then see where the measured r falls among the bars.",
        questions.reading_p,
    ),
)

MINUTES = sum(step.minutes for step in STEPS)
