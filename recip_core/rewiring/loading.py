"""Loads the compiled kernels, once, away from the threads that must stay responsive."""

from __future__ import annotations

import threading
from concurrent.futures import Future, ThreadPoolExecutor, wait

from recip_core.network import Network
from recip_core.rewiring.plan import Plan

_lock = threading.Lock()
_loads: list[Future[None]] = []


def warm_up() -> None:
    """Compile the kernels, or load them from the disk cache, and return when they are ready."""
    _loading().result()


def kernels_ready(patience: float) -> bool:
    """Have the kernels loaded in the background, and wait for them up to `patience` seconds."""
    if not _loading().done() and not wait([_loading()], patience).done:
        return False
    warm_up()
    return True


def _loading() -> Future[None]:
    with _lock:
        if not _loads:
            pool = ThreadPoolExecutor(1, "kernel-loader")
            _loads.append(pool.submit(_load))
            pool.shutdown(wait=False)
        return _loads[0]


def _load() -> None:
    from recip_core.rewiring.chain import Chain
    from recip_core.rewiring.rounds import Round
    from recip_core.rewiring.space import build_space

    # Every method and size shares one signature, so the smallest run compiles all there is.
    network, plan = Network.from_links(2, [0], [1]), Plan("1n")
    *_, space = build_space(network, plan)
    assert space is not None
    Chain(network, plan, 0).work(space, Round.start())
