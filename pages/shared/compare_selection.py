"""Gathers what this visitor has found out about the networks that they compare."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

from pages.shared import findings, library
from pages.shared.tab import workspace
from recip_core.comparison import Compared
from recip_core.comparison_findings import Simulated
from recip_core.comparison_runs import PANELS, Runs
from recip_core.jobs import Job

COMPARISON = "comparison"
"""The kind of job. Its subject is the digests of the networks that it simulates."""


def jobs() -> list[Job[Any]]:
    """Oldest first."""
    return [job for key, job in list(workspace().jobs.items()) if key.kind == COMPARISON]


def compared(keys: Iterable[str]) -> list[Compared]:
    """The networks with these keys, with every estimate and simulation at hand."""
    networks, finished = [], _runs_by_digest()
    for entry in map(library.entry, keys):
        analysis = findings.analysis(workspace(), entry.network)
        runs = finished.get(entry.network.digest, {})
        settled = {plan.class_key: run for plan, run in runs.items() if plan in PANELS and run.converged}
        doubts = tuple(note.text for note in entry.reading.notes if note.kind != "info")
        networks.append(Compared(entry.title, analysis.with_evidence(simulations=settled), doubts))
    return networks


def simulated(networks: Sequence[Compared]) -> list[Simulated]:
    """Those whose runs are all done, whatever was ticked beside them at the time."""
    finished = _runs_by_digest()
    return [
        Simulated(item, finished[item.network.digest]) for item in networks if item.network.digest in finished
    ]


def _runs_by_digest() -> dict[str, Runs]:
    return {digest: runs for job in jobs() for digest, runs in job.work.result().items()}
