import random
from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, permutations
from math import comb

import networkx as nx
import pytest

from recip_core.teaching.exact import censuses
from recip_core.teaching.playground import CHALLENGES, PRESETS, playground
from recip_core.teaching.toys import POSSIBLE_LINKS, spelled
from tests.support import network_of, to_networkx


def class_signatures(links, nodes):
    sent, received = Counter(link[0] for link in links), Counter(link[1] for link in links)
    degrees = tuple((received[node], sent[node]) for node in range(nodes))
    mixing = tuple(sorted((degrees[source], degrees[target]) for source, target in links))
    return {"none": "size", "1n": degrees, "1n2n": (degrees, mixing)}


@cache
def brute_force(nodes, size):
    """Every set of links of this size, tallied by what each class holds fixed."""
    tallies = defaultdict(Counter)
    for links in combinations(permutations(range(nodes), 2), size):
        returned = sum(link[::-1] in links for link in links)
        for signature in class_signatures(links, nodes).values():
            tallies[signature][returned] += 1
    return tallies


@pytest.mark.parametrize(("nodes", "size"), [*((4, size) for size in range(13)), (5, 5), (6, 4), (6, 27)])
def test_censuses_match_brute_force(nodes, size):
    rng = random.Random(size)
    for _ in range(8):
        links = rng.sample(list(permutations(range(nodes), 2)), size)
        found = censuses(network_of(links, nodes))
        for key, signature in class_signatures(links, nodes).items():
            assert found[key].networks_by_returned == brute_force(nodes, size)[signature]


def test_a_ring_has_the_degrees_of_every_derangement():
    derangements = [order for order in permutations(range(6)) if all(order[i] != i for i in range(6))]
    returned = [sum(order[order[i]] == i for i in range(6)) for order in derangements]
    census = playground(PRESETS["Ring"]).exact["1n"]
    assert census.size == len(derangements)
    assert census.mean == pytest.approx(sum(returned) / 6 / len(derangements))
    assert census.reaching(4) == sum(count >= 4 for count in returned)


@pytest.mark.parametrize("size", range(1, 31))
def test_any_network_agrees_with_networkx_and_closed_forms(size):
    built = playground(tuple(sorted(random.Random(size).sample(POSSIBLE_LINKS, size))))
    graph = to_networkx(network_of(built.links, 6))
    assert built.exact["none"].size == comb(30, size)
    assert built.exact["none"].mean == pytest.approx((size - 1) / 29)
    assert built.exact["none"].size >= built.exact["1n"].size >= built.exact["1n2n"].size >= 1
    r = nx.reciprocity(graph)
    assert built.headline.endswith(f"= {r:.3f}." if r else "= 0.")
    assert [row[1:] for row in built.degree_table.rows] == [
        tuple(str(degree[node]) for node in range(6)) for degree in (graph.out_degree, graph.in_degree)
    ]


def test_no_links_is_undefined_and_all_links_is_settled():
    empty, full = playground(PRESETS["No links"]), playground(PRESETS["All links"])
    assert "undefined" in empty.headline
    assert {row[1:] for row in empty.expectation_table.rows} == {("1", "undefined", "undefined")}
    assert {row[1:] for row in full.expectation_table.rows} == {("1", "1.000", f"{30 / 36:.3f}")}
    assert "degrees alone settle r" in full.comparison


def test_several_networks_with_one_r_are_said_to_settle_it():
    assert playground(spelled("AB CD")).comparison.startswith("All 2 networks")


def test_no_preset_meets_a_challenge():
    assert not any(row.is_met(playground(links)) for row in CHALLENGES for links in PRESETS.values())


def test_each_challenge_has_a_solution_and_a_near_miss():
    one_way = tuple(combinations(range(6), 2))
    cases = [
        (spelled("AB BA CD EF"), spelled("AB BA CD")),
        (one_way, one_way[1:]),
        (spelled("AB BA BC CB AC CA DE ED EF FE DF FD"), PRESETS["Pairs"]),
    ]
    for challenge, (solution, miss) in zip(CHALLENGES, cases, strict=True):
        assert challenge.is_met(playground(solution))
        assert not challenge.is_met(playground(miss))
