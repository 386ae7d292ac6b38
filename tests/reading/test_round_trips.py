"""Random networks, written by other software, read back with no options."""

import re

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from recip_core.reading import read_network
from tests.reading.helpers import links, names, weights
from tests.reading.writers import ISOLATED, UNWEIGHTED, WRITERS, dense, edge_frame, random_graph

OBJECTS = {
    "graph": lambda graph: graph,
    "multigraph": nx.MultiDiGraph,
    "edge frame": edge_frame,
    "filtered edge frame": lambda graph: edge_frame(graph).iloc[::-1],
    "edge frame with an index": lambda graph: edge_frame(graph).set_index(["source", "target"]),
    "matrix frame": lambda graph: nx.to_pandas_adjacency(graph).iloc[:, ::-1],
    "array": dense,
    "whole numbers": lambda graph: dense(graph).astype(np.uint8),
    "sparse array": lambda graph: sparse.csc_array(dense(graph)),
    "sparse matrix": lambda graph: sparse.lil_matrix(dense(graph)),
}


def assert_same(reading, graph, is_weighted=True):
    """A format without names numbers its nodes from 1, as the names do."""

    def plain(text):
        return re.sub("n", "", text)

    expected = {plain(f"{s}>{t}"): weight for s, t, weight in graph.edges(data="weight")}
    assert set(map(plain, names(reading))) == set(map(plain, graph))
    assert set(map(plain, links(reading))) == set(expected)
    assert reading.network.reciprocity == nx.overall_reciprocity(graph)
    if is_weighted:
        assert {plain(link): weight for link, weight in weights(reading).items()} == expected


@pytest.mark.parametrize("format", WRITERS)
def test_files(format):
    for seed in range(1 if format in ISOLATED else 8):
        graph = random_graph(seed)
        assert_same(read_network(WRITERS[format](graph)), graph, format not in UNWEIGHTED)


@pytest.mark.parametrize("kind", OBJECTS)
def test_objects(kind):
    for seed in range(5):
        graph = random_graph(seed)
        reading = read_network(OBJECTS[kind](graph))
        assert_same(reading, graph)
        assert reading.file_digest is None


@pytest.mark.parametrize(
    "format",
    ["pajek", "graphml", "gexf", "gml", "dot by igraph", "node-link json", "cytoscape json", "matrix market"],
)
def test_an_undirected_edge_is_two_links(format):
    graph = random_graph(1).to_undirected()
    reading = read_network(WRITERS[format](graph))
    assert_same(reading, graph.to_directed())
    assert any("two links" in note.text for note in reading.notes)
