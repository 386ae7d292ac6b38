"""The step-by-step methods against the compiled ones, on the same proposals."""

from itertools import product

import numpy as np
import pytest
from numba import njit

from recip_core.errors import InputError
from recip_core.rewiring import Plan
from recip_core.rewiring.explained import PAPER_CLASSES, explain_attempt, try_retarget, try_split, try_swap
from recip_core.rewiring.kernels.retarget import try_retargets
from recip_core.rewiring.kernels.split import try_splits
from recip_core.rewiring.kernels.state import BLOCK
from recip_core.rewiring.kernels.swap import try_swaps
from recip_core.rewiring.space import build_space
from tests.rewiring.oracles import SWAP_GROUPS, fit, held_fixed, matchings_of
from tests.support import link_set, network_of, random_network

NETWORK = random_network(6, 8, 22)
LINKS = tuple(sorted(link_set(NETWORK)))


@njit
def compiled_swaps(link_set, keys, firsts, seconds, mask, scratch):
    return try_swaps(link_set, keys, firsts, seconds, mask, scratch)


@njit
def compiled_retargets(link_set, keys, places, nodes):
    return try_retargets(link_set, keys, places, nodes)


@njit
def compiled_splits(link_set, labels, firsts, seconds):
    return try_splits(link_set, labels, firsts, seconds)


def fresh_space(class_key, method):
    *_, space = build_space(NETWORK, Plan(class_key, method))
    return space


def one(number):
    return np.array([number], np.uint32)


def links_in(space):
    return [divmod(key, 1 << space.link_set.node_bits) for key in space.links.tolist()]


def group_members(groups, end, node):
    group = groups.of_node[end, node]
    return [] if group < 0 else groups.members[groups.bounds[group] : groups.bounds[group + 1]].tolist()


@pytest.mark.parametrize("class_key", SWAP_GROUPS)
def test_swap_agrees_on_every_pair_of_links(class_key):
    outcomes = set()
    for first, second in product(range(len(LINKS)), repeat=2):
        space, accepted = fresh_space(class_key, "swap"), 0
        ends = [end for end in (0, 1) if second in group_members(space.partners, end, LINKS[first][end])]
        if ends:
            bits = space.link_set.node_bits
            mask, scratch = (2**bits - 1) << (0 if ends[0] else bits), np.empty(BLOCK, np.int64)
            accepted = compiled_swaps(space.link_set, space.links, one(first), one(second), mask, scratch)
        attempt = try_swap(NETWORK, LINKS, LINKS[first], LINKS[second], class_key)
        assert (attempt.accepted, attempt.after) == (accepted, tuple(sorted(links_in(space))))
        outcomes.add(accepted)
    assert outcomes == {0, 1}


@pytest.mark.parametrize(("class_key", "direction"), [("2n_oo", 1), ("2n_ii", -1)])
def test_retarget_agrees_on_every_link_and_node(class_key, direction):
    outcomes = set()
    for place, node in product(range(len(LINKS)), range(NETWORK.node_count)):
        space, accepted = fresh_space(class_key, "retarget"), 0
        link = links_in(space)[place]
        if node in group_members(space.partners, 0, link[1]):
            accepted = compiled_retargets(space.link_set, space.links, one(place), one(node))
        attempt = try_retarget(NETWORK, LINKS, link[::direction], node, class_key)
        after = tuple(sorted(each[::direction] for each in links_in(space)))
        assert (attempt.accepted, attempt.after) == (accepted, after)
        outcomes.add(accepted)
    assert outcomes == {0, 1}


def test_split_agrees_along_a_walk():
    space, labels = fresh_space("2n_oi", "split"), np.arange(NETWORK.node_count, dtype=np.uint32)
    links, outcomes = LINKS, set()
    for first, second in np.random.default_rng(0).integers(NETWORK.node_count, size=(300, 2)):
        attempt = try_split(NETWORK, links, int(labels[first]), int(labels[second]))
        accepted = compiled_splits(space.link_set, labels, one(first), one(second))
        links = attempt.after
        assert (attempt.accepted, links) == (accepted, tuple(sorted((s, labels[t]) for s, t in LINKS)))
        outcomes.add(accepted)
    assert outcomes == {0, 1}


def test_generate_link_by_link_has_the_distribution_of_the_compiled_one():
    links = [(0, 1), (0, 2), (1, 0), (1, 3), (2, 3), (3, 2)]
    network, seeds, built = network_of(links), iter(range(10**6)), []
    for _ in range(1500):
        placed = None
        for _ in links:
            placed = explain_attempt(network, "generate", next(seeds), placed).after
        built.append(placed)
    assert fit(built, matchings_of(links, 4)) > 0.001
    assert explain_attempt(network, "generate", 0, placed).reason == "Every link has been placed."


@pytest.mark.parametrize("method", ["swap", "retarget", "split"])
def test_seeded_attempts_repeat_and_keep_what_they_should(method):
    links, fixed = LINKS, (NETWORK.node_count, PAPER_CLASSES[method], method)
    for seed in range(60):
        attempt = explain_attempt(NETWORK, method, seed, links)
        assert attempt == explain_attempt(NETWORK, method, seed, links)
        changed = (set(links) - set(attempt.removed)) | set(attempt.added)
        assert set(attempt.after) == (changed if attempt.accepted else set(links))
        links = attempt.after
        assert held_fixed(links, *fixed) == held_fixed(LINKS, *fixed)
    assert links != LINKS


def test_refusals_name_their_cause():
    links = ((0, 1), (0, 3), (1, 2), (2, 3))
    network = network_of(links)
    assert try_swap(network, links, (0, 1), (1, 2)).reason == "1 would link to itself."
    assert try_swap(network, links, (0, 1), (2, 3)).reason == "The link 0 → 3 exists already."
    assert "same sender" in try_swap(network, links, (0, 1), (0, 3)).reason
    assert try_retarget(network, links, (0, 3), 3).reason == "No other node has the out-degree of 3."
    assert try_split(network, links, 0, 1).reason == "0 would link to itself."
    assert explain_attempt(network_of([], 3), "swap", 0).reason == "The network has no links to move."
    with pytest.raises(InputError, match="Choose one of"):
        explain_attempt(network, "shuffle", 0)
