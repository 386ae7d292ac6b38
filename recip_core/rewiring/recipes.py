"""The stages by which each method makes and measures a random network."""

from __future__ import annotations

from dataclasses import dataclass
from types import MappingProxyType

from recip_core.correlations import CorrelationClass, Grouping
from recip_core.rewiring.kernels.state import SOURCE, TARGET, Stage


@dataclass(frozen=True)
class Recipe:
    """A method, as stages for the runner."""

    start: tuple[Stage, ...]
    """Returns to the real network."""
    advance: tuple[Stage, ...]
    """Makes the next network, and counts its mutual and its original links."""
    finish: tuple[Stage, ...] = ()
    """Turns that network into a sample."""

    @property
    def owns_links(self) -> bool:
        """Whether a chain has links of its own, and does not merely read the real ones."""
        return Stage.COUNT_MUTUAL in self.advance

    @property
    def has_labels(self) -> bool:
        return Stage.RESET_LABELS in self.start

    @property
    def relabels(self) -> bool:
        return Stage.RELABEL in self.finish

    @property
    def makes_repeats(self) -> bool:
        return Stage.MATCH in self.advance


def retargeted_end(row: CorrelationClass) -> int:
    """The end that `retarget` moves: the one whose move leaves alone the degree that the class groups by."""
    return SOURCE if row.source_grouping is Grouping.IN else TARGET


_RETURN = (Stage.RESTORE, Stage.CLEAR, Stage.INDEX)
_COUNT = (Stage.COUNT_MUTUAL, Stage.COUNT_UNMOVED)

RECIPES = MappingProxyType(
    {
        "shuffle": Recipe((), (Stage.CLEAR, Stage.SCATTER, *_COUNT)),
        # Relabelling changes no structure, but inside the chain it would hide links that had not moved yet.
        "swap": Recipe(
            (*_RETURN, Stage.RESET_LABELS), (Stage.SWAP, *_COUNT), (Stage.RELABEL, Stage.COUNT_RELABELLED)
        ),
        "retarget": Recipe(_RETURN, (Stage.RETARGET, *_COUNT)),
        "split": Recipe(
            (Stage.RESET_LABELS,),
            (Stage.SPLIT, Stage.INVERT_LABELS, Stage.COUNT_SPLIT_MUTUAL, Stage.COUNT_SPLIT_UNMOVED),
        ),
        "generate": Recipe(
            (Stage.RESTORE,),
            (Stage.CLEAR, Stage.MATCH, Stage.INDEX, Stage.COUNT_MUTUAL, Stage.COUNT_RECREATED),
        ),
    }
)
