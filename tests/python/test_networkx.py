import random

import networkx as nx
import pytest

import paretoeig


def same_matrix(problem, matrix):
    return paretoeig.solve(problem).fingerprint == paretoeig.solve(matrix, form="A-lB").fingerprint


def random_graph(kind, seed, weighted):
    """With loops, isolated vertices and, where the kind has them, parallel edges."""
    draw = random.Random(seed)
    graph = nx.empty_graph(draw.randint(2, 9), create_using=kind)
    for _ in range(draw.randint(1, 20)):
        weight = {"weight": draw.randint(-8, 8) / 4} if weighted and draw.random() < 0.7 else {}
        graph.add_edge(draw.randrange(len(graph)), draw.randrange(len(graph)), **weight)
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_a_graph_gives_its_own_adjacency_matrix(kind):
    for seed in range(50):
        graph = nx.relabel_nodes(random_graph(kind, seed, weighted=True), {0: "a", 1: (2, 3)})
        assert same_matrix(paretoeig.Problem(graph=graph), nx.to_numpy_array(graph))


def test_sparse6_keeps_parallel_edges(tmp_path):
    for seed in range(200):
        graph = random_graph(nx.MultiGraph, seed, weighted=False)
        nx.write_sparse6(graph, str(tmp_path / "graph.s6"))
        assert same_matrix(paretoeig.Problem.read_graph(tmp_path / "graph.s6"), nx.to_numpy_array(graph))


@pytest.mark.parametrize(
    ("kind", "directed", "back"),
    [(nx.Graph, None, 1), (nx.Graph, True, 1), (nx.DiGraph, None, 0), (nx.DiGraph, True, 0), (nx.DiGraph, False, 1)],
)
def test_a_graph_keeps_its_own_directions_unless_told_to_drop_them(kind, directed, back):
    assert same_matrix(paretoeig.Problem(graph=kind([("a", "b")]), directed=directed), [[0, 1], [back, 0]])


def test_a_view_of_the_edges_is_a_list_of_them():
    graph = nx.MultiGraph([(0, 1, {"weight": 5}), (1, 2, {"colour": 7})])
    assert same_matrix(paretoeig.Problem(graph=graph.edges), [[0, 1, 0], [1, 0, 1], [0, 1, 0]])
    assert same_matrix(paretoeig.Problem(graph=graph.edges(data=True)), [[0, 5, 0], [5, 0, 1], [0, 1, 0]])


@pytest.mark.parametrize("weight", [None, float("nan"), float("inf"), "heavy", "1/0", 1j])
def test_a_bad_weight_names_its_edge(weight):
    with pytest.raises(ValueError, match=r"edge \(a, b\) has the weight"):
        paretoeig.Problem(graph=nx.Graph([("a", "b", {"weight": weight})]))


def test_two_weights_name_their_edge():
    graph = nx.DiGraph([("a", "b", {"weight": 1}), ("b", "a", {"weight": 2})])
    with pytest.raises(ValueError, match=r"edge \(b, a\) is given with two weights.*directed=True"):
        paretoeig.Problem(graph=graph, directed=False)


def test_edges_that_come_with_a_direction_are_asked_about():
    edges = nx.DiGraph([(0, 1)]).edges
    with pytest.raises(ValueError, match="directed=True or directed=False"):
        paretoeig.Problem(graph=edges)
    assert same_matrix(paretoeig.Problem(graph=edges, directed=True), [[0, 1], [0, 0]])
    assert same_matrix(paretoeig.Problem(graph=edges, directed=False), [[0, 1], [1, 0]])


def test_row_numbers_of_a_frame_are_no_vertices():
    import pandas as pd

    frame = pd.DataFrame([(0, 1), (0, 2)], columns=["V1", "V2"]).assign(weight=1).reset_index()
    assert same_matrix(paretoeig.Problem(graph=frame), [[0, 1, 1], [1, 0, 0], [1, 0, 0]])
    with pytest.raises(ValueError, match="may number the rows"):
        paretoeig.Problem(graph=frame.rename(columns={"V1": "a", "V2": "b"}))
    with pytest.raises(ValueError, match="come with a direction"):
        paretoeig.Problem(graph=frame.assign(Type="Directed"))


def test_an_adjacency_matrix_of_three_vertices_is_no_list_of_edges():
    with pytest.raises(ValueError, match="adjacency matrix"):
        paretoeig.Problem(graph=nx.to_numpy_array(nx.complete_graph(3)))


def test_the_unicode_spellings_of_a_name_are_one_vertex():
    assert paretoeig.Problem(graph=[("e\u0301", "a"), ("\u00e9", "b")]).dimension == 3
