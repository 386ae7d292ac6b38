"""The four degree assortativities of a directed network."""

from __future__ import annotations

from collections.abc import Mapping
from math import sqrt

import numpy as np

from recip_core.measures.measure import NO_LINKS, Measure
from recip_core.network import FloatArray, IntArray, Network

_SIDES = {"o": "out", "i": "in"}
ASSORTATIVITY_WORDS = {
    source + target: (
        f"{_SIDES[source].capitalize()}–{_SIDES[target]} assortativity",
        f"The correlation, over all links, between the sender's {_SIDES[source]}-degree and the "
        f"receiver's {_SIDES[target]}-degree, from −1 to 1.",
    )
    for source, target in ("oi", "oo", "ii", "io")
}


def assortativities(network: Network) -> Mapping[str, Measure]:
    """Pearson's correlation of degrees across links, keyed by the source's degree and then the target's.

    The keys are "oi", "oo", "ii" and "io". One is undefined where either degree is the same on all links.
    """
    return link_assortativities(network.node_count, network.sources, network.targets)


def link_assortativities(node_count: int, sources: IntArray, targets: IntArray) -> dict[str, Measure]:
    """The same for bare links, which must be distinct."""
    degrees = {
        "o": np.bincount(sources, minlength=node_count),
        "i": np.bincount(targets, minlength=node_count),
    }
    senders = {side: _standardised(values[sources]) for side, values in degrees.items()}
    receivers = {side: _standardised(values[targets]) for side, values in degrees.items()}

    def correlation(source_side: str, target_side: str) -> float | str:
        sender, receiver = senders[source_side], receivers[target_side]
        if not len(sources):
            return NO_LINKS
        if sender is None:
            return f"Every link starts at a node with the same {_SIDES[source_side]}-degree."
        if receiver is None:
            return f"Every link ends at a node with the same {_SIDES[target_side]}-degree."
        return float(np.clip((sender * receiver).sum(), -1, 1))

    return {key: Measure.of(key, *words, correlation(*key)) for key, words in ASSORTATIVITY_WORDS.items()}


def _standardised(values: IntArray) -> FloatArray | None:
    """Centred and of length 1, or None if the values are all equal."""
    if not len(values) or values.min() == values.max():
        return None
    centred = values - values.mean()
    centred /= sqrt(np.square(centred).sum())
    return centred
