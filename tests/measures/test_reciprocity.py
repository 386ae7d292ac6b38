from dataclasses import astuple

import igraph
import numpy as np
import pytest

from recip_core.measures import assortativities, dyad_census, reciprocity_measures
from recip_core.network import Network
from tests.support import link_set, network_of, random_network, reference_network, reference_rows


def by_key(network):
    return {measure.key: measure for measure in reciprocity_measures(network)}


@pytest.mark.parametrize("row", reference_rows("expected.csv"), ids=lambda row: row["file"])
def test_rho_and_assortativities_match_the_reference_table(row):
    network = reference_network(row["file"])
    assert by_key(network)["rho"].value == pytest.approx(float(row["rho"]), abs=1e-9)
    expected = {key: float(row[f"assort_{key}"]) for key in ("oi", "oo", "ii", "io")}
    found = {key: measure.value for key, measure in assortativities(network).items()}
    assert found == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_dyads_match_igraph(seed):
    network = random_network(seed)
    graph = igraph.Graph(network.node_count, list(link_set(network)), directed=True)
    assert astuple(dyad_census(network)) == tuple(graph.dyad_census())
    assert by_key(network)["dyadic"].value == pytest.approx(graph.reciprocity(mode="ratio"))


@pytest.mark.parametrize("scale", [1, 1e307])
def test_weighted_reciprocity_matches_the_weight_matrix(scale):
    rng = np.random.default_rng(0)
    matrix = rng.random((20, 20)) * (rng.random((20, 20)) < 0.4) * (1 - np.eye(20))
    network = Network.from_links(20, *np.nonzero(matrix), scale * matrix[matrix > 0])
    assert by_key(network)["weighted"].value == pytest.approx(
        np.minimum(matrix, matrix.T).sum() / matrix.sum()
    )


@pytest.mark.parametrize(
    ("weights", "reason"),
    [(None, "no weights"), ([1, -2], "negative"), ([0, 0], "zero"), ([1, np.nan], "missing")],
)
def test_unusable_weights_get_a_reason(weights, reason):
    measure = by_key(Network.from_links(2, [0, 1], [1, 0], weights))["weighted"]
    assert measure.value is None
    assert reason in measure.undefined_reason


@pytest.mark.parametrize("nodes", [0, 1, 3])
def test_nothing_is_defined_without_links(nodes):
    network = network_of([], nodes)
    for measure in (*reciprocity_measures(network), *assortativities(network).values()):
        assert (measure.value, measure.undefined_reason) == (None, "The network has no links.")


def test_rho_is_undefined_on_a_complete_network():
    measures = by_key(network_of([(0, 1), (1, 0)]))
    assert measures["dyadic"].value == 1
    assert measures["rho"].value is None
    assert "Every possible link" in measures["rho"].undefined_reason


def test_an_assortativity_names_the_degree_that_does_not_vary():
    # All senders have out-degree 1, and all receivers too.
    measures = assortativities(network_of([(0, 1), (1, 0), (2, 0)]))
    assert "starts at a node with the same out-degree" in measures["oi"].undefined_reason
    assert "ends at a node with the same out-degree" in measures["io"].undefined_reason
    assert measures["ii"].value == pytest.approx(np.corrcoef([2, 1, 0], [1, 2, 2])[0, 1])
