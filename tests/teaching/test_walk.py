from collections import Counter
from functools import cache

import networkx as nx
import numpy as np
import pytest

from recip_core.rewiring import rewire
from recip_core.teaching.invariants import FEATURES, degree_table, feature_table
from recip_core.teaching.walk import START, Walk, reciprocity
from tests.support import network_of

REWIRING = ("swap", "retarget", "split")


@cache
def steps(method, count=200):
    walks = [Walk(method)]
    for _ in range(count):
        walks.append(walks[-1].advanced(1))
    return walks[1:]


def features_by_networkx(links):
    """In the order of FEATURES."""
    graph = nx.MultiDiGraph(list(links))
    sent, received = dict(graph.out_degree), dict(graph.in_degree)
    return [
        graph.number_of_edges(),
        sent,
        received,
        Counter((sent[s], sent[t]) for s, t in graph.edges()),
        Counter((sent[s], received[t]) for s, t in graph.edges()),
        Counter((sent[s], received[s], sent[t], received[t]) for s, t in graph.edges()),
    ]


@pytest.mark.parametrize("method", REWIRING)
def test_acceptances_and_refusals_are_both_common_and_counted(method):
    walks = steps(method)
    accepted = sum(walk.last.accepted for walk in walks)
    assert 0.3 < accepted / len(walks) < 0.7
    assert list(walks[-1].figures.values()) == ["200", str(accepted), str(200 - accepted)]
    assert all(walk.last.reason in walk.outcome[0] for walk in walks if not walk.last.accepted)
    assert [walk.last.before for walk in walks] == [START, *(walk.links for walk in walks[:-1])]


@pytest.mark.parametrize("method", REWIRING)
def test_the_table_agrees_with_networkx_and_just_the_promises_hold(method):
    start, always_same = features_by_networkx(START), np.ones(len(FEATURES), bool)
    for walk in steps(method):
        same = [now == then for now, then in zip(features_by_networkx(walk.links), start, strict=True)]
        assert ["Same" in row[2] for row in feature_table(walk).rows] == same
        always_same &= same
    assert ["Must stay" in row[1] for row in feature_table(Walk(method)).rows] == always_same.tolist()


def test_the_degree_table_sets_changed_degrees_in_bold():
    then = features_by_networkx(START)[2]
    for walk in steps("retarget")[:20]:
        now = features_by_networkx(walk.links)[2]
        wanted = [str(now[node]) if now[node] == then[node] else f"**{now[node]}**" for node in range(6)]
        assert list(degree_table(walk).rows[-1][1:]) == wanted


def test_building_ends_with_every_feature_and_has_the_compiled_methods_mean_r():
    walks = [Walk("generate", run).advanced(1000) for run in range(300)]
    for walk in walks:
        assert walk.finished
        assert walk.attempts == walk.accepted == len(START)
        assert features_by_networkx(walk.links) == features_by_networkx(START)
        simple = network_of(walk.links, 6)
        assert walk.figures["Loops, repeats"] == str(len(START) - simple.link_count)
    values = np.array([reciprocity(walk.links) for walk in walks])
    compiled = rewire(network_of(START), "1n2n", method="generate", samples=5000)
    assert values.mean() == pytest.approx(compiled.mean, abs=3 * compiled.sd / len(values) ** 0.5)


def test_an_unfinished_build_claims_neither_r_nor_change():
    walk = Walk("generate").advanced(3)
    assert {row[2] for row in feature_table(walk).rows} == {"… Not yet"}
    assert "7 links to go" in walk.standing


def test_r_with_repeats_is_the_trace_of_the_squared_matrix():
    links = ((0, 1), (0, 1), (1, 0), (2, 2), (1, 2))
    matrix = nx.to_numpy_array(nx.MultiDiGraph(list(links)))
    assert reciprocity(links) == np.trace(matrix @ matrix) / len(links)


def test_the_same_clicks_give_the_same_walk_and_starting_again_another():
    assert Walk("swap").advanced(10) == steps("swap")[9]
    again = steps("swap")[9].restarted()
    assert (again.links, again.attempts, again.accepted) == (START, 0, 0)
    assert again.advanced(10).links != steps("swap")[9].links
