"""One number about a network, with the words needed to read it."""

from __future__ import annotations

from dataclasses import dataclass

NO_LINKS = "The network has no links."


@dataclass(frozen=True)
class Measure:
    """Exactly one of `value` and `undefined_reason` is None."""

    key: str
    name: str
    definition: str
    value: float | None
    undefined_reason: str | None = None

    @classmethod
    def of(cls, key: str, name: str, definition: str, outcome: float | str) -> Measure:
        """`outcome` is the value, or the reason why there is none."""
        if isinstance(outcome, str):
            return cls(key, name, definition, None, outcome)
        return cls(key, name, definition, float(outcome))
