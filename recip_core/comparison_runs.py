"""The simulations behind the paper's Figs. 2 and 3, for any networks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from recip_core.network import Network
from recip_core.rewiring import METHODS, Ensemble, Plan, Simulation
from recip_core.stepwise import Batch

Runs = Mapping[Plan, Ensemble]

PANELS = (Plan("1n2n", "generate"), Plan("2n_oo", "retarget"), Plan("2n_oi", "split"), Plan("1n", "swap"))
"""Fig. 2's panels in the paper's order. The chains run until they settle."""
PAPER_LENGTHS = {plan: length for plan in PANELS if (length := METHODS[str(plan.method)].paper_sweeps)}
"""Fig. 3's panels, and the attempts per link after which the paper stopped."""

_SHARES_OF_PAPER_LENGTH = (1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 1.5, 2)
# In a large network r hardly varies, so a few samples draw the same curve as the paper's fifty.
_MANY_LINKS, _SAMPLES_A_POINT, _SAMPLES_A_POINT_IF_MANY = 50_000, 50, 8


class _LeanSimulation(Simulation):
    """Keeps no example network: eighteen of them would outweigh the real one."""

    def result(self) -> Ensemble:
        return replace(super().result(), example=None, trace=None)


def paper_simulations(networks: Iterable[Network]) -> Batch[str, Runs]:
    """All runs for each network, by its digest. The smallest go first, so that a stop loses least."""
    return Batch(
        {
            network.digest: Batch({plan: _LeanSimulation(network, plan) for plan in _plans(network)})
            for network in sorted(networks, key=lambda network: network.link_count)
        }
    )


def by_length(runs: Runs, panel: Plan) -> list[Ensemble]:
    """The runs that make one network's curve in a panel of Fig. 3, shortest first."""
    return [run for plan, run in runs.items() if plan.method == panel.method and plan.sweeps is not None]


def _plans(network: Network) -> list[Plan]:
    samples = _SAMPLES_A_POINT if network.link_count <= _MANY_LINKS else _SAMPLES_A_POINT_IF_MANY
    cut_short = [
        replace(panel, samples=samples, sweeps=share * length)
        for panel, length in PAPER_LENGTHS.items()
        for share in _SHARES_OF_PAPER_LENGTH
    ]
    return [*PANELS, *cut_short]
