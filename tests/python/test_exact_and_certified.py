"""Exact values and certificates from Python."""

import pickle
import runpy
from pathlib import Path

import paretoeig

CHECKER = Path(__file__).parents[2] / "src" / "checker" / "check_certificate.py"
PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def test_exact_eigenvalues_compare_by_value(tmp_path):
    path, again = (paretoeig.solve(PATH, form="A-lB", exact=True) for _ in range(2))
    (other,) = paretoeig.solve_batch([[[1, 1], [1, -1]]], form="A-lB", exact=True)
    assert path.eigenvalues == again.eigenvalues == pickle.loads(pickle.dumps(path)).eigenvalues
    assert {own.minimal_polynomial for own in set(path.eigenvalues) & set(other.eigenvalues)} == {(-1, 1), (-2, 0, 1)}
    assert path.eigenvalues[-1].root_index == 2
    assert path.eigenvalues[0] != path.eigenvalues[1]
    plain = paretoeig.solve(PATH, form="A-lB").eigenvalues
    assert plain[0] == plain[0] != path.eigenvalues[0]
    assert len(set(plain)) == 3


def test_solve_and_copositive_write_certificates(tmp_path, capsys):
    main = runpy.run_path(str(CHECKER))["main"]
    paretoeig.solve(PATH, form="A-lB", certificate=tmp_path / "spectrum.gz")
    paretoeig.copositive(polynomial="x^4 - x^2*y^2 + y^4", certificate=tmp_path / "verdict")
    assert [main([str(tmp_path / name)]) for name in ("spectrum.gz", "verdict")] == [0, 0]
    text = capsys.readouterr().out
    assert "exactly 3 distinct values" in text
    assert "is positive at each point" in text
