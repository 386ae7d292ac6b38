"""A round: a stretch of work that all chains do side by side, and what they saw in it."""

from __future__ import annotations

import threading
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike, NDArray

from recip_core.network import FloatArray, IntArray
from recip_core.rewiring.kernels.state import MUTUAL, TALLIES, UNMOVED

CHAINS = 4
"""Fixed, so that a result never depends on the number of cores."""


@dataclass(eq=False)
class Round:
    """Each chain makes `attempts[row]` attempts and then takes a tally, row after row.

    Sample number n is row n // CHAINS of chain n % CHAINS. Tallies past `samples` serve only the checks.
    """

    attempts: NDArray[np.int64]
    samples: int = 0
    restarts: bool = False
    """Whether each row sets out from the real network."""
    tallies: NDArray[np.int64] = field(init=False)
    rows_done: list[int] = field(default_factory=lambda: [0] * CHAINS)
    example: tuple[IntArray, IntArray] | None = None
    measures: FloatArray | None = None
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def __post_init__(self) -> None:
        self.tallies = np.zeros((CHAINS, len(self.attempts), TALLIES), np.int64)

    @classmethod
    def start(cls) -> Round:
        """Puts every chain at the real network."""
        return cls(np.zeros(1, np.int64), restarts=True)

    @classmethod
    def evenly(cls, attempts: int, rows: int, samples: int = 0, *, restarts: bool = False) -> Round:
        return cls(np.full(rows, attempts, np.int64), samples, restarts)

    def rows_for(self, chain: int) -> int:
        """Rows that restart are independent, so no check needs more of them than there are samples."""
        return (
            len(range(chain, self.samples, CHAINS)) if self.restarts and self.samples else len(self.attempts)
        )

    @property
    def gathered(self) -> int:
        """How many samples are ready without a gap: a stopped run holds the start of the full one."""
        return min(self.samples, *(done * CHAINS + chain for chain, done in enumerate(self.rows_done)))

    @property
    def series(self) -> NDArray[np.int64]:
        """The mutual and the unmoved links, in the rows that all chains have done: 2 × chains × rows."""
        return np.moveaxis(self.tallies[:, : min(self.rows_done), [MUTUAL, UNMOVED]], 2, 0)

    def sampled(self, column: int) -> NDArray[np.int64]:
        """One column of the tallies, for the samples gathered."""
        return self.tallies[:, :, column].T.ravel()[: self.gathered]

    def record_measures(self, sample: int, row: ArrayLike) -> None:
        with self._lock:
            if self.measures is None:
                self.measures = np.empty((self.samples, np.size(row)))
            self.measures[sample] = row
