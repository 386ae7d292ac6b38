"""Visit counts against ensembles enumerated by brute force."""

import pytest

from recip_core.rewiring import Status, space
from tests.rewiring.oracles import MODELS, SWAP_GROUPS, ensemble_of, fit, matchings_of, sampled_links
from tests.support import network_of

LEVEL = 0.001
UNEVEN = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 1), (3, 4), (4, 0)]
TRIANGLE = [(0, 1), (1, 2), (2, 0)]
ANCHORED_TRIANGLE = [(2, 3), (2, 0), (0, 3), (0, 1), (1, 3), (1, 2)]
# Swaps and relabelling leave each of these ensembles in pieces.
IN_PIECES = [
    ("2n_oo", [(1, 2), (2, 0), (3, 0), (3, 2), (4, 0), (4, 1)]),
    ("2n_ii", [(2, 1), (3, 2), (2, 3), (4, 3), (0, 4), (1, 4)]),
    ("1n2n_io", [(0, 1), (1, 0), (2, 3), (2, 4), (3, 1), (3, 2), (4, 0), (4, 1), (4, 3)]),
    ("1n2n_oi", [(0, 3), (1, 0), (1, 2), (2, 0), (2, 3), (3, 0), (3, 1), (4, 0), (4, 2), (4, 3)]),
]


def assert_uniform(links, class_key, method, **choices):
    network = network_of(links)
    everything = ensemble_of(links, network.node_count, class_key, method)
    assert len(everything) > 1
    ensemble, samples = sampled_links(
        network, class_key, method, samples=max(400, 20 * len(everything)), **choices
    )
    assert fit(samples, everything) > LEVEL
    return ensemble


@pytest.mark.parametrize(("class_key", "method"), [m for m in MODELS if m[1] not in ("shuffle", "generate")])
@pytest.mark.parametrize("sweeps", [None, 40])
def test_every_chain_visits_its_ensemble_evenly(class_key, method, sweeps):
    assert assert_uniform(UNEVEN, class_key, method, sweeps=sweeps).status is Status.SETTLED


@pytest.mark.parametrize("links", [[(0, 1), (3, 2)], [(0, 1), (1, 0), (0, 2), (2, 1)]])
def test_shuffle_places_links_uniformly(links):
    assert_uniform(links, "none", "shuffle")


def test_generate_matches_link_ends_uniformly():
    links = [(0, 1), (0, 2), (1, 0), (1, 3), (2, 3), (3, 2)]
    _, samples = sampled_links(network_of(links), "1n2n", "generate", samples=3000)
    assert fit(samples, matchings_of(links, 4)) > LEVEL


@pytest.mark.parametrize("class_key", SWAP_GROUPS)
@pytest.mark.parametrize("links", [TRIANGLE, ANCHORED_TRIANGLE])
def test_a_triangle_turns_round(links, class_key):
    ensemble = assert_uniform(links, class_key, "swap")
    # The trace is taken before relabelling, so this is the chain's own move at work.
    assert ensemble.trace.kept.min() == (len(links) - 3) / len(links)


def test_split_reaches_a_network_that_no_exchange_of_two_nodes_can():
    assert_uniform(TRIANGLE, "2n_oi", "split")


@pytest.mark.parametrize(("class_key", "links"), IN_PIECES)
def test_ensembles_that_swaps_leave_in_pieces_are_visited_evenly(class_key, links):
    assert_uniform(links, class_key, "swap")


@pytest.mark.parametrize(("class_key", "links"), IN_PIECES)
def test_those_ensembles_do_need_the_extra_move(class_key, links, monkeypatch):
    monkeypatch.setattr(space, "_extra_moves", lambda pass_length: 0)
    _, samples = sampled_links(network_of(links), class_key, "swap", samples=400)
    assert set(samples) < set(ensemble_of(links, 5, class_key, "swap"))


def test_relabelling_alone_turns_an_anchored_triangle(monkeypatch):
    monkeypatch.setattr(space, "_extra_moves", lambda pass_length: 0)
    assert assert_uniform(ANCHORED_TRIANGLE, "1n", "swap").trace.kept.min() == 1
