import itertools
import math
import pickle
from fractions import Fraction

import numpy as np
import pytest

import paretoeig

A = [[1, 2], [-3, 8]]


def test_each_question_is_a_keyword(tmp_path):
    assert list(paretoeig.solve(A, form="A-lB", between=(2, 7)).values) == [2, 7]
    assert list(paretoeig.solve(A, form="A-lB", between=(-math.inf, None), smallest=1).values) == [2]
    answer = paretoeig.solve(A, form="A-lB", largest=2, values_only=True)
    assert (list(answer.values), answer.asked) == ([7, 8], {"largest": 2, "values_only": True})
    assert pickle.loads(pickle.dumps(answer)).asked == answer.asked
    (tmp_path / "answer.json").write_text(answer.to_json())
    assert paretoeig.read_answer(tmp_path / "answer.json") == answer
    with pytest.raises(ValueError, match="no whole spectrum"):
        paretoeig.read_spectrum(tmp_path / "answer.json")


def test_an_end_means_what_a_matrix_entry_means():
    for entry, end, count in ((0.1, 0.1, 1), ("0.1", "0.1", 1), (Fraction(1, 10), 0.1, 0), (5e-300, 5e-300, 1)):
        assert len(paretoeig.solve([[entry]], form="A-lB", between=(end, end)).values) == count


def test_a_graph_is_a_file_or_a_list_of_edges(tmp_path):
    (tmp_path / "path.g6").write_text("Bg\n")
    path = paretoeig.Problem.read_graph(tmp_path / "path.g6")
    assert path == paretoeig.Problem(graph=np.array([[0, 1], [1, 2]]))
    assert list(paretoeig.solve(graph=tmp_path / "path.g6").values) == [0, 1, math.sqrt(2)]
    named = paretoeig.Problem(graph=[("a", "b", 0.5), ("b", "a", 8)], directed=True)
    assert pickle.loads(pickle.dumps(named)).names == ("a", "b")
    assert list(paretoeig.solve(named).values) == [0, 2]


def test_vertices_are_numbers_whatever_their_type():
    edges = [(0, 3), (3, 1)]
    for kind in (np.int64, np.uint8, np.float32):
        assert paretoeig.Problem(graph=list(np.array(edges, dtype=kind))) == paretoeig.Problem(graph=edges)
    assert paretoeig.info(graph=edges).dimension == 4
    with pytest.raises(ValueError, match="for a graph's file"):
        paretoeig.Problem.read_graph(edges, index_base=1)


def test_no_keyword_is_ignored_in_silence():
    problem = paretoeig.Problem(A, form="A-lB")
    results = [next(paretoeig.solve_batch([problem], form=form)) for form in ("A-lB", "lB-A", "junk")]
    assert [result.status for result in results] == ["certified", "error", "error"]
    with pytest.warns(UserWarning, match="no effect"):
        paretoeig.validate(problem, [8], enumerate=False, largest=1)
    with pytest.raises(ValueError, match="has values only"):
        paretoeig.validate(problem, [8], spectrum=paretoeig.solve(problem, values_only=True))


def test_the_verdict_alone_has_an_exact_witness():
    result = paretoeig.copositive([[1, -3], [-3, 9]], verdict_only=True)
    assert (result.verdict, result.least_eigenvalue, result.exact_witness) == ("weakly", None, [3, 1])


def test_a_batch_is_lazy_and_in_order():
    endless = ([[k]] for k in itertools.count())
    first = itertools.islice(paretoeig.solve_batch(endless, form="A-lB", threads=2), 100)
    assert [spectrum.values[0] for spectrum in first] == list(range(100))
    good, bad, graph = paretoeig.solve_batch([paretoeig.Problem(A, form="A-lB"), "{", b"Bw\n"], largest=1)
    assert (good.values[0], bad.line, bad.status, graph.values[0]) == (8, 2, "error", 2)
    verdicts = paretoeig.copositive_batch([np.eye(2), "[[0]]", '{"A": [[-1]]}'], verdict_only=True)
    assert [result.verdict for result in verdicts] == ["strictly", "weakly", "not"]


def test_a_gap_gives_a_bracket():
    matrix = [[2, -1, 0], [-1, 2, 1], [0, 1, 5]]
    answer = paretoeig.solve(matrix, form="A-lB", smallest=1, gap=1e-3, method="search")
    low, high = answer.bracket
    assert answer.asked == {"smallest": 1, "gap": 1e-3}
    assert 0.999 <= low <= 1 <= high <= 1.001
    assert paretoeig.solve(matrix, form="A-lB").bracket is None
