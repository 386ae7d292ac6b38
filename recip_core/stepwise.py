"""Long computations advance in short steps, so that they can be watched, stopped and shared fairly."""

from __future__ import annotations

from typing import Protocol, TypeVar

Result_co = TypeVar("Result_co", covariant=True)


class Stepwise(Protocol[Result_co]):
    """Work that does nothing until stepped. Making one is cheap: set-up belongs to the first steps."""

    @property
    def finished(self) -> bool:
        """Whether nothing is left to do."""

    @property
    def progress(self) -> float:
        """The share of the work done, from 0 to 1. It may be an estimate."""

    @property
    def memory_bytes(self) -> int:
        """Roughly the most memory that the work will hold, known before it starts."""

    def step(self, cores: int = 1) -> None:
        """Work for some tens of milliseconds. The result never depends on `cores` or on timing."""

    def result(self) -> Result_co:
        """A frozen picture of what is known so far. Another thread may ask while a step runs."""

    def release(self) -> None:
        """Free the memory that a later step can rebuild. Called between steps, at a stop or at the end."""


def run_to_end(work: Stepwise[Result_co], cores: int = 1) -> Result_co:
    """Do all of the work on the caller's thread."""
    while not work.finished:
        work.step(cores)
    work.release()
    return work.result()
