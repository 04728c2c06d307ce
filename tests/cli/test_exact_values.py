"""Eigenvalues of matrices by their minimal polynomials."""

import csv
import io
import json
import random

import pytest
import sympy

PATH = "1 2\n2 3\n3 4\n"


def test_a_path_has_its_values_in_closed_form(run):
    values = json.loads(run("solve", "--graph", "-", "--exact", "--json", input=PATH).stdout)["eigenvalues"]
    assert [(own["minimal_polynomial"], own["root_index"]) for own in values] == [
        (["0", "1"], 1),
        (["-1", "1"], 1),
        (["-2", "0", "1"], 2),
        (["-1", "-1", "1"], 2),
    ]
    table = run("solve", "--graph", "-", "--exact", input=PATH).stdout
    assert " √2 " in table
    assert " (1 + √5)/2 " in table
    rows = list(csv.DictReader(io.StringIO(run("solve", "--graph", "-", "--exact", "--csv", input=PATH).stdout)))
    assert (rows[-1]["minimal_polynomial"], rows[-1]["root_index"]) == ("[-1, -1, 1]", "2")
    assert "minimal_polynomial" not in run("solve", "--graph", "-", "--json", input=PATH).stdout


@pytest.mark.parametrize(
    ("coefficients", "shown"),
    [([3, 2], "-3/2"), ([-8, 0, 9], "-2√2/3"), ([-11, -2, 1], "1 - 2√3"), ([1, -3, 0, 1], "root 1 of λ^3 - 3λ + 1")],
)
def test_the_table_shows_each_degree(run, coefficients, shown):
    problem = {"terms": {str(power): [[c]] for power, c in enumerate(coefficients)}}
    assert f" {shown} " in run("solve", "-", "--exact", "--smallest=1", input=json.dumps(problem)).stdout


@pytest.mark.parametrize("question", [[], ["--largest=2"]])
def test_values_that_doubles_cannot_part_are_told_apart(run, question):
    big = 10**40
    problem = {
        "form": "A-lB",
        "A": [[f"{big + k * (i == j)}/{big}" if i == j else 0 for j in range(3)] for i, k in enumerate((1, 3, 7))],
    }
    values = json.loads(run("solve", "-", "--exact", "--json", *question, input=json.dumps(problem)).stdout)[
        "eigenvalues"
    ]
    assert [own["minimal_polynomial"] for own in values] == [[str(-big - k), str(big)] for k in (1, 3, 7)][
        -len(values) :
    ]
    assert len(values) == (2 if question else 3)


@pytest.mark.parametrize("seed", range(10))
def test_each_value_is_that_root_of_an_irreducible_polynomial(run, seed):
    rng = random.Random(seed)
    terms = {str(power): [[rng.randint(-2, 2) for _ in range(3)] for _ in range(3)] for power in range(3)}
    problem = {"terms": terms} | rng.choice(
        [{}, {"free": [2]}, {"cone": {"generators": [[1, 0, 0], [1, 1, 0], [1, 1, 1], [1, 0, 1]]}}]
    )
    for own in json.loads(run("solve", "-", "--exact", "--json", input=json.dumps(problem)).stdout)["eigenvalues"]:
        p = sympy.Poly([int(c) for c in reversed(own["minimal_polynomial"])], sympy.Symbol("t"))
        assert (p.is_irreducible, p.content(), p.LC() > 0) == (True, 1, True)
        assert float(p.real_roots()[own["root_index"] - 1].evalf(30)) == pytest.approx(own["value"], rel=1e-14)


def test_a_tensor_is_refused(run):
    assert "for matrices" in run("solve", "--example", 2, "--exact", status=2).stderr
