"""Polynomials and tables of their parameters, as the program takes them."""

import csv
import io
import json

import pytest

POTENTIAL = "h^4/8 + a*h^2*s^2 + b*s^4"


def test_every_command_takes_a_polynomial(run, tmp_path):
    text = "x^2 + 4*x*y - 2*y^2"
    (tmp_path / "f.txt").write_text(text + "\n")
    (tmp_path / "claims.csv").write_text("2\n")
    for source in (text, "f.txt"):
        spectrum = json.loads(run("solve", "--polynomial", source, "--json").stdout)
        assert ([e["value"] for e in spectrum["eigenvalues"]], spectrum["names"]) == ([-2, 1, 2], ["x", "y"])
    problem = json.loads(run("convert", "--polynomial", "-", "--variables", "y,x", "--free", "x", input=text).stdout)
    assert (problem["A"], problem["free"], problem["form"]) == ([[-2, 2], [2, 1]], [2], "A-lB")
    assert "a polynomial of degree 2 in x, y" in run("info", "--polynomial", text).stdout
    assert "1 valid" in run("validate", "--polynomial", text, "claims.csv").stdout
    assert "converged" in run("admm", "--polynomial", "x^2 + y^2", "--B", "0", "--C=-I").stdout
    assert "λ B - A" in run("solve", "--polynomial", "x^4 + y^4", "--form", "lB-A", "--B", "Z").stdout
    assert "Not copositive (certified)" in run("copositive", "--polynomial", text).stdout


def test_a_polynomial_without_its_option_is_named(run, tmp_path):
    (tmp_path / "f.txt").write_text("x1**4 - 3*x1**2*x2**2 + 2*x2**4\n")
    assert "--polynomial" in run("copositive", "f.txt", status=2).stderr
    assert "No such file" in run("copositive", "--polynomial", "folder/g.txt", status=2).stderr
    assert "--polynomial" in run("copositive", status=2).stderr
    assert "would be overwritten" in run("solve", "--polynomial", "f.txt", "-o", "f.txt", status=2).stderr
    assert "their names" in run("solve", "--polynomial", "f.txt", "--free", "x3", status=2).stderr


@pytest.mark.parametrize(
    ("text", "line", "verdict"),
    [
        ("h^4 - h^2*s^2 + s^4", "Positive definite (certified).\n", "strictly"),
        (
            "(h + 2*s)^4",
            "Positive semidefinite, but not definite (certified).\nWitness: the form is 0 at h = ",
            "weakly",
        ),
        ("(h + 2*s)^2", "Positive semidefinite, but not definite (certified).\n", "weakly"),
        ("h^4 + 2*h^3*s + s^4", "Not positive semidefinite (certified).\nWitness: the form is -", "not"),
    ],
)
def test_with_all_variables_free_the_table_speaks_of_definiteness(run, text, line, verdict):
    command = ("copositive", "--polynomial", text, "--free", "all", "--verdict-only")
    assert line in run(*command).stdout
    result = json.loads(run(*command, "--json").stdout)
    assert (result["verdict"], result["names"]) == (verdict, ["h", "s"])
    assert (result["exact_witness"] is None) == (verdict == "strictly")


def test_parameters_make_a_batch_with_one_problem_a_row(run, tmp_path):
    (tmp_path / "scan.csv").write_text("a,b\n-0.9,2\n-1,2\n-1.1,2\n1,\n0,0\n")
    command = ("--polynomial", POTENTIAL, "--parameters", "scan.csv", "--free", "h,s")
    rows = list(csv.DictReader(io.StringIO(run("copositive", *command, "--verdict-only", "--csv", status=2).stdout)))
    assert [(row["line"], row["verdict"]) for row in rows] == [
        ("2", "strictly"),
        ("3", "weakly"),
        ("4", "not"),
        ("5", ""),
        ("6", "weakly"),
    ]
    assert "has no value for b" in rows[3]["error"]
    first = json.loads(
        run("solve", *command, "--smallest", 1, "--json", "--time-limit-each", 60, status=2).stdout.splitlines()[0]
    )
    assert "with a = -0.9, b = 2" in first["work"]["read"]
    assert "5 rows" in run("info", *command, status=2).stderr
    assert "--checkpoint" in run("solve", *command, "--checkpoint", "c", status=2).stderr


def test_the_rows_of_convert_and_the_lines_of_a_file_are_batches_too(run, tmp_path):
    (tmp_path / "scan.csv").write_text("a,b\n-0.9,2\n-1.1,2\n")
    lines = run("convert", "--polynomial", POTENTIAL, "--parameters", "scan.csv").stdout
    for source, text in (("-", lines), ("--polynomial=-", "x^3 + y^3\nu^2*v - v^3\n")):
        results = run("copositive", source, "--batch", "--json", input=text).stdout.splitlines()
        assert [json.loads(line)["verdict"] for line in results] == ["strictly", "not"]


def test_a_negative_value_below_the_rounding_keeps_its_exact_witness(run):
    text = "(x - y)^6 + (y - z)^6 - 1e-18*x^6"
    result = json.loads(run("copositive", "--polynomial", text, "--json").stdout)
    assert result["verdict"] == "not"
    assert -1e-18 < result["least_eigenvalue"] < 0


def test_letters_that_have_two_readings_are_refused(run, tmp_path):
    assert "may be the symbol" in run("copositive", "--polynomial", "(2e-3*f)^2 + e^2", status=2).stderr
    assert "Fortran" in run("copositive", "--polynomial", "1.5d0*x**2 + 2.d0*y**2", status=2).stderr
    (tmp_path / "row.csv").write_text("λ,k\n1,-1\n")
    assert "λ*h" in run("copositive", "--polynomial", "λh⁴ + k h²s² + s⁴", "--parameters", "row.csv", status=2).stderr


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("V(h, s) = h^4", ["h", "s"]),
        ("V[h_, s_] := h^4", ["h", "s"]),
        ("Poly(x**2, x, y, domain='ZZ')", ["x", "y"]),
        ("f(x, t) = x1^2 + t^2", ["t", "x1"]),
        ("V(phi) = h^4", ["h"]),
    ],
)
def test_an_argument_that_does_not_occur_is_a_variable_too(run, text, names):
    assert json.loads(run("convert", "--polynomial", text).stdout)["names"] == names
