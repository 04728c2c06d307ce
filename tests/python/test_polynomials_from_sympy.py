import itertools
import json
import os
import pickle
import random
from fractions import Fraction

import numpy as np
import pandas
import pytest
import sympy

import paretoeig
from paretoeig import Problem


def seeded_form(rng, symbols, degree):
    """Unexpanded, with sums, products, powers and quotients."""
    if degree == 0:
        return sympy.Rational(rng.randint(-20, 20) or 1, rng.choice([1, 1, 3, 10, 10**25]))
    choice = rng.random()
    if choice < 0.3:
        return seeded_form(rng, symbols, degree) + seeded_form(rng, symbols, 0) * rng.choice(symbols) ** degree
    if choice < 0.45 and degree % 2 == 0:
        return seeded_form(rng, symbols, degree // 2) ** 2
    if degree == 1:
        return sum(seeded_form(rng, symbols, 0) * symbol for symbol in rng.sample(symbols, rng.randint(1, 2)))
    split = rng.randint(0, degree - 1)
    return seeded_form(rng, symbols, split) * seeded_form(rng, symbols, degree - split)


def form_of(problem, symbols):
    entries = np.array(json.loads(problem.to_json(), parse_float=str)["A"], dtype=object)
    return sum(
        sympy.Rational(str(entries[index])) * sympy.prod(symbols[i] for i in index)
        for index in itertools.product(range(len(symbols)), repeat=problem.order)
    )


@pytest.mark.parametrize("seed", range(int(os.environ.get("PARETOEIG_ROUNDS", "25"))))
def test_the_parser_agrees_with_sympy_on_what_its_printers_write(seed):
    rng = random.Random(seed)
    symbols = list(sympy.symbols("a x2 x10"))
    expression = seeded_form(rng, symbols, rng.randint(2, 4))
    expanded = sympy.expand(expression)
    problem = Problem(polynomial=expression, variables=symbols)
    assert sympy.expand(form_of(problem, symbols) - expanded) == 0
    for printer in (str, sympy.mathematica_code, sympy.octave_code, sympy.maple_code):
        for shown in (expression, expanded, sympy.horner(expanded), sympy.factor(expanded)):
            assert Problem(polynomial=printer(shown), variables=symbols) == problem
    assert Problem(polynomial=str(sympy.Poly(expanded, *symbols)), variables="a, x2, x10") == problem


def test_an_expression_keeps_its_floats_and_its_symbols():
    e, i, x = sympy.symbols("E I x")
    problem = Problem(polynomial=0.1 * e**2 + i * x, free=[x])
    assert (problem.names, problem.free) == (("E", "I", "x"), (2,))
    assert json.loads(problem.to_json())["A"][0][0] == str(Fraction(0.1))
    assert pickle.loads(pickle.dumps(problem)).names == problem.names
    v = sympy.IndexedBase("v")
    assert Problem(polynomial=sympy.Poly(v[10] * v[2])).names == ("v[2]", "v[10]")
    for bad, cause in (
        (sympy.pi * x**2, "rational"),
        (sympy.sqrt(2) * x**2, "function"),
        (sympy.Symbol("a b") ** 2, "name"),
    ):
        with pytest.raises(ValueError, match=cause):
            Problem(polynomial=bad)


def test_the_commands_take_a_polynomial(tmp_path):
    (tmp_path / "f.txt").write_text("x^2 + k*x*y - 2*y^2")
    assert list(paretoeig.solve(polynomial=tmp_path / "f.txt", parameters={"k": 4}).values) == [-2, 1, 2]
    assert paretoeig.validate([2.0], polynomial="x^2 + 4*x*y - 2*y^2").claims[0].verdict == "valid"
    assert paretoeig.info(polynomial="x*y*z").order == 3
    result = paretoeig.copositive(polynomial="(h + 2*s)^4", free="all", verdict_only=True)
    assert (result.verdict, result.names) == ("weakly", ("h", "s"))
    assert result.exact_witness[0] == -2 * result.exact_witness[1]
    assert paretoeig.copositive(Problem(polynomial="h^3*s + s^4", free="h")).verdict == "not"
    with pytest.raises(ValueError, match="no variable"):
        Problem(polynomial="x*y", free=["z"])


def test_the_arrays_of_a_tensor_that_is_saved_by_its_monomials_are_whole():
    a = Problem(polynomial="(x + 2*y + 3*z)^11").arrays()["A"]
    assert (a.sum(), a[(2, 0, 1) * 3 + (0, 2)]) == (6**11, 6**3 * 3)


def test_a_table_of_parameters_makes_a_batch(tmp_path):
    table = pandas.DataFrame({"a": [-0.5, -1, -2, float("nan")], "b": 2})
    table.to_csv(tmp_path / "scan.csv")
    options = {"polynomial": "h^4/8 + a*h^2*s^2 + b*s^4", "free": "all"}
    for parameters in (table, table.to_dict("list"), table.to_dict("records"), tmp_path / "scan.csv"):
        *results, bad = paretoeig.copositive_batch(parameters=parameters, verdict_only=True, **options)
        assert ([result.verdict for result in results], bad.status) == (["strictly", "weakly", "not"], "error")
    (spectrum,) = paretoeig.solve_batch(parameters=[{"a": -1, "b": 2}], smallest=1, **options)
    assert list(spectrum.values) == [0]
