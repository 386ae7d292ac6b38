import subprocess
import sys

import networkx as nx
import pytest

import recip_core
from recip_core import InputError, Network
from tests.support import ROOT, link_set, network_of, random_network, to_networkx


@pytest.mark.parametrize("seed", range(20))
def test_basic_measures_agree_with_networkx(seed):
    network = random_network(seed)
    graph = to_networkx(network)
    assert network.reciprocity == pytest.approx(nx.overall_reciprocity(graph))
    assert network.density == pytest.approx(nx.density(graph))
    assert network.in_degrees.tolist() == [degree for _, degree in graph.in_degree]
    assert network.out_degrees.tolist() == [degree for _, degree in graph.out_degree]


def test_repeats_add_their_weights_and_self_loops_go():
    network = Network.from_links(["a", "b", "c"], [1, 0, 0, 2], [0, 1, 1, 2], [5, 1, 2, 9])
    assert link_set(network) == {(0, 1), (1, 0)}
    assert network.weights.tolist() == [3, 5]
    assert network.node_count == 3


def test_what_is_undefined_is_none():
    assert network_of([], 3).reciprocity is None
    assert network_of([], 1).density is None


def test_links_cannot_be_changed():
    with pytest.raises(ValueError, match="read-only"):
        network_of([(0, 1)]).sources[0] = 1


@pytest.mark.parametrize(("sources", "targets"), [([0], [2]), ([-1], [0]), ([0.5], [1]), ([0, 1], [1])])
def test_bad_ends_are_refused(sources, targets):
    with pytest.raises(InputError):
        Network.from_links(2, sources, targets)


def test_the_digest_tells_names_links_and_weights_apart():
    variants = [
        (["ab", "c"], [0], [1], None),
        (["a", "bc"], [0], [1], None),
        (["ab", "c"], [1], [0], None),
        (["ab", "c"], [0], [1], [2]),
        (["ab", "c", "d"], [0], [1], None),
    ]
    digests = [Network.from_links(*variant).digest for variant in variants]
    assert len(set(digests)) == len(variants)
    assert Network.from_links(*variants[0]).digest == digests[0]


def test_the_package_loads_neither_streamlit_nor_numba():
    script = (
        "import sys, recip_core.cli; print([name for name in ('streamlit', 'numba') if name in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True).strip() == "[]"


def test_every_public_name_is_in_the_manual():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in recip_core.__all__ if f"`{name}" not in manual] == []
