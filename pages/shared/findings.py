"""Gathers all that a workspace has found out about a network."""

from __future__ import annotations

from pages.shared import computed
from pages.shared.workspace import Entry, Workspace
from recip_core.analysis import Analysis
from recip_core.network import Network
from recip_core.report import Findings, FinishedRun
from recip_core.rewiring import Ensemble

# The kinds of job that work on one network.
FIT, CHECK_ALL, REWIRING = "fit", "check-all", "rewiring"


def analysis(space: Workspace, network: Network) -> Analysis:
    """The formulas with every estimate and simulation at hand. Of two simulations, the better counts."""
    fit = space.latest_job(FIT, network.digest)
    runs = sorted(_finished_runs(space, network), key=lambda run: (run.converged, len(run.values)))
    return computed.analysis(network).with_evidence(
        estimates=fit.work.result() if fit else None, simulations={run.class_key: run for run in runs}
    )


def with_structure(network: Network, run: Ensemble) -> FinishedRun:
    """The run with the other measures under its null model, if they were asked for."""
    return FinishedRun.of(
        network, run, None if run.measures is None else computed.structure(network, run.seed)
    )


def findings(space: Workspace, entry: Entry) -> Findings:
    """What goes into a report. Needs no script run, so that a download can call it."""
    network, sample = entry.network, entry.source.sample
    runs = tuple(with_structure(network, run) for run in _finished_runs(space, network))
    about = (sample.meaning, sample.credit) if sample else ()
    return Findings(entry.title, entry.reading, analysis(space, network), runs, about)


def _finished_runs(space: Workspace, network: Network) -> list[Ensemble]:
    check = space.latest_job(CHECK_ALL, network.digest)
    single = [job.work.result() for job in space.jobs_of(REWIRING, network.digest) if job.work.finished]
    runs = [*(check.work.result().values() if check else ()), *single]
    return list({run.plan: run for run in runs if len(run.values)}.values())
