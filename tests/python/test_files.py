from fractions import Fraction
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import paretoeig as pe

PROGRAMS = Path(__file__).parents[1] / "cases" / "programs"
PATH = pe.Problem([[0, 1, 0], [1, 0, 1], [0, 1, 0]], form="A-lB")


def test_a_frame_is_a_table_of_edges():
    frame = pd.DataFrame({"V1": [0, 1], "V2": [1, 2]}, index=[7, 8])
    assert pe.Problem(graph=frame) == PATH
    dated = frame.assign(year=[2019, 2020])
    with pytest.raises(ValueError, match="weight=COLUMN"):
        pe.Problem(graph=dated)
    assert pe.Problem(graph=dated, weight="none") == PATH
    assert pe.Problem(graph=dated, weight="year").arrays()["A"][2, 1] == 2020
    named = pd.DataFrame({"Weight": [2.5], "to": ["b"], "from": ["a"]})
    assert pe.Problem(graph=named, directed=True).arrays()["A"].tolist() == [[0, 2.5], [0, 0]]
    with pytest.raises(ValueError, match="adjacency matrix"):
        pe.Problem(graph=pd.DataFrame([[0, 1], [1, 0]]))


def test_edges_keep_their_weights_or_are_refused():
    assert pe.solve(graph={(0, 1): 2.5}, largest=1).values[0] == 2.5
    assert pe.solve(graph=[(0, 1, Fraction(10**498 + 1, 10**498))], largest=1).values[0] == 1
    with pytest.raises(ValueError, match="limit"):
        pe.Problem(graph=[(0, 1, Fraction(10**600 + 1, 10**600))])
    for bad in (["ab", "bc"], {"a": ["b"]}, [(0, None)]):
        with pytest.raises(ValueError, match="edge"):
            pe.Problem(graph=bad)
    graph = nx.DiGraph([(0, 1, {"cost": 3}), (1, 2, {"cost": 4})])
    assert pe.Problem(graph=graph, undirected=True) == PATH
    assert pe.Problem(graph=graph, weight="cost").arrays()["A"][1].tolist() == [0, 0, 4]


def test_a_hypergraph_is_the_same_from_a_list_and_from_a_file(tmp_path):
    (tmp_path / "edges").write_text("0 1 2\n0 3 4\n0 5 6\n")
    problem = pe.Problem(hypergraph=[(0, 1, 2), {0, 3, 4}, (6, 5, 0)])
    assert problem == pe.Problem.read_hypergraph(tmp_path / "edges")
    assert pe.solve(hypergraph=tmp_path / "edges", largest=1).values[0] == pytest.approx(3 ** (1 / 3), rel=1e-15)
    with pytest.raises(ValueError, match="same number"):
        pe.Problem(hypergraph=[(0, 1, 2), (0, 1)])


def test_files_take_the_options_and_say_how_they_were_read():
    problem = pe.Problem.read(PROGRAMS / "lower_r.csv", "A-lB", symmetric=False)
    assert problem.arrays()["A"][0].tolist() == [2, 0, 0]
    assert problem.how_read in str(pe.solve(problem))
    assert pe.info(problem).to_json() != pe.info(pe.Problem(problem.arrays()["A"], form="A-lB")).to_json()
    assert pe.info(problem) == pe.info(pe.Problem(problem.arrays()["A"], form="A-lB"))
    assert pe.Problem.read_graph(PROGRAMS / "weighted.edgelist", weight="none").arrays()["A"].max() == 1
    with pytest.raises(TypeError, match="symetric"):
        pe.Problem.read(PROGRAMS / "lower_r.csv", "A-lB", symetric=True)


def test_a_file_that_cannot_be_written_raises_the_error_of_the_system(tmp_path):
    with pytest.raises(FileNotFoundError):
        pe.solve(PATH).to_csv(tmp_path / "absent" / "a.csv")


def test_a_bound_of_thousands_of_digits_is_kept():
    spectrum = pe.solve(pe.Problem(graph=[(0, 1)], dimension=15000), largest=1)
    assert spectrum.bound == 15000 * 2**14999


def test_every_command_hands_on_how_to_read_the_edges(tmp_path):
    dated = tmp_path / "dated.csv"
    dated.write_text("from,to,year\na,b,2019\nb,c,2020\n")
    assert pe.info(graph=dated, weight="none").dimension == 3
    assert pe.validate([2**0.5], graph=dated, weight="none").claims[0].verdict == "valid"
    assert pe.validate([2**0.5], graph=dated, weight="year").claims[0].verdict == "invalid"
    assert pe.validate([1.0], hypergraph=[(0, 1, 2)]).claims[0].verdict == "valid"
