"""Certificates: the checker referees the solver, and refuses what is false or not proved."""

import copy
import gzip
import json
import random
import runpy
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CHECKER = ROOT / "src" / "checker" / "check_certificate.py"
CASES = ROOT / "tests" / "cases"
check = runpy.run_path(str(CHECKER))["check"]
HORN = [[1, -1, 1, 1, -1][-k:] + [1, -1, 1, 1, -1][:-k] for k in range(5)]


def status_of(lines):
    return check(json.dumps(line) + "\n" for line in lines)[0]


@pytest.fixture
def certify(run, tmp_path):
    """The program's answer, and the lines of its certificate."""

    def call(problem, *options, command="solve", status=0):
        source = ["-"] if isinstance(problem, dict) else problem
        text = json.dumps(problem) if isinstance(problem, dict) else None
        result = run(command, *source, *options, "--json", "--certificate", "proof", input=text, status=status)
        lines = (tmp_path / "proof").read_text().splitlines()
        return json.loads(result.stdout), [json.loads(line, parse_float=str) for line in lines]

    return call


def case(name):
    return [CASES / f"{name}.json"]


def assert_proves(answer, lines):
    status, text = check(json.dumps(line) + "\n" for line in lines)
    assert status == 0, text
    assert len(lines[1]["intervals"]) == len(answer["intervals"])
    for (low, high), own in zip(lines[1]["eigenvalues"], answer["eigenvalues"], strict=True):
        assert Fraction(low) <= Fraction(own["value"]) <= Fraction(high)


def test_the_checker_is_short_and_stands_alone():
    lines = CHECKER.read_text().splitlines()
    assert len(lines) <= 1000
    imported = {line.split()[1].split(".")[0] for line in lines if line.startswith(("import ", "from "))}
    assert imported <= sys.stdlib_module_names


MATRICES = [
    f"{path.parent.name}/{path.stem}"
    for folder in ("degenerate", "cones", "sparse")
    for path in sorted((CASES / folder).glob("*.expected.json"))
    for path in [path.with_name(path.name.replace(".expected", ""))]
    if json.loads(path.read_text()).get("order") == 2
]


@pytest.mark.parametrize("name", [*MATRICES, "paper/example1", "paper/example3", "z/odd-order", "cones/m4-n4-p2"])
def test_reference_spectra_are_proved_whole(certify, name):
    assert_proves(*certify(case(name)))


def random_problem(rng):
    """Small integers make it degenerate, and a cone may have lines or dependent generators."""
    n = rng.randint(1, 7)
    size = rng.choice([1, 2, 99])

    def matrix(rows):
        return [[rng.randint(-size, size) * (rng.random() < 0.8) for _ in range(n)] for _ in range(rows)]

    problem = {"terms": {str(power): matrix(n) for power in range(rng.choice([2, 2, 3]))}}
    if rng.random() < 0.3:
        problem = {"form": "A-lB", "A": matrix(n)}
    if n <= 4 and rng.random() < 0.5:
        problem["cone"] = {"generators": [g if any(g) else [1] * n for g in matrix(rng.randint(1, n + 2))]}
    elif rng.random() < 0.3:
        problem["free"] = rng.sample(range(1, n + 1), rng.randint(1, min(n, 3)))
    return problem


@pytest.mark.parametrize("seed", range(80))
def test_the_checker_referees_random_matrix_problems(certify, seed):
    rng = random.Random(seed)
    window = f"--between={rng.choice(['-inf', -1, '-1/3', 0])},{rng.choice([0, 1, 'inf'])}"
    question = rng.choice([[], [], [], [window], ["--smallest=2"], ["--largest=1", window], ["--values-only"]])
    assert_proves(*certify(random_problem(rng), *question))


@pytest.mark.parametrize(
    ("order", "dimension", "question"),
    [(2, 14, []), (3, 2, []), (3, 3, []), (3, 3, ["--largest=2"]), (4, 2, ["--free=1"]), (5, 2, ["--between=-1,2"])],
)
def test_the_checker_referees_generated_problems(run, certify, order, dimension, question):
    problem = json.loads(run("generate", "-m", order, "-n", dimension, "--seed", order).stdout, parse_float=str)
    assert_proves(*certify(problem, *question))


def symmetric_matrix(n):
    rng = random.Random(n)
    upper = [[rng.randint(-9, 9) for _ in range(n)] for _ in range(n)]
    return [[upper[min(i, j)][max(i, j)] for j in range(n)] for i in range(n)]


QUARTIC = "(a^2 + b^2 + c^2 + d^2 + f^2)^2 - 3*a*b*c*d + a^3*f - 2*b^2*c*f"


@pytest.mark.parametrize(
    ("problem", "options", "rule"),
    [
        ({"form": "A-lB", "A": symmetric_matrix(24)}, ["--smallest=1"], "definite"),
        ({"form": "lB-A", "A": symmetric_matrix(20), "free": [1, 2]}, ["--largest=1"], "definite"),
        ({"form": "A-lB", "A": [[1, 2], [-3, 8]]}, ["--largest=1"], "value"),
        (["--polynomial", QUARTIC], ["--smallest=1"], "squares"),
        (["--polynomial", QUARTIC], ["--smallest=1", "--free=all", "--B=Z"], "squares"),
    ],
)
def test_a_bracket_is_proved_and_cannot_be_moved(certify, problem, options, rule):
    answer, lines = certify(problem, *options, "--gap=0.01")
    assert status_of(lines) == 0
    assert rule in [line[0] for line in lines[2:]]
    low, high = map(Fraction, lines[1]["bracket"])
    assert low <= Fraction(answer["eigenvalues"][0]["value"]) <= high
    for shift in (-1, 1):
        lines[1]["bracket"] = [str(end + shift * abs(high) / 10) for end in (low, high)]
        assert status_of(lines) == 1


@pytest.mark.parametrize(
    ("problem", "verdict", "rule"),
    [
        ({"form": "A-lB", "A": HORN}, "weakly", "spectrum"),
        ({"form": "A-lB", "A": [[1, -2], [-2, 1]]}, "not", "point"),
        (
            {"form": "A-lB", "A": [[1, -2], [-2, 1]], "cone": {"generators": [[1, 0], [9, 1], [5, 1]]}},
            "strictly",
            "cone",
        ),
        (["--polynomial", "(x - 2*y + 3*z)^2 + (y - z)^2", "--free=all"], "weakly", "squares"),
        (["--polynomial", QUARTIC, "--free=all"], "strictly", "squares"),
        (["--polynomial", "x^4*y^2 + x^2*y^4 - 3*x^2*y^2*z^2 + z^6", "--free=all"], "weakly", "sign"),
        (["--polynomial", "x^3*(x - y)*(x - z) + y^3*(y - x)*(y - z) + z^3*(z - x)*(z - y)"], "weakly", "cut"),
        (["--polynomial", "x^3 + y^3 + z^3 - 3*x*y*z"], "weakly", "squares"),
        (["--polynomial", "x^3 + y^3 + z^3 - 3.1*x*y*z"], "not", "point"),
    ],
)
def test_a_verdict_is_proved_and_no_other(certify, problem, verdict, rule):
    _, lines = certify(problem, command="copositive")
    assert (lines[1], status_of(lines)) == ({"verdict": verdict}, 0)
    assert rule in [line[0] for line in lines[2:]]
    for other in {"strictly", "weakly", "not"} - {verdict}:
        without_point = [line for line in lines[2:] if line[0] != "point"]
        assert status_of([lines[0], {"verdict": other}, *lines[2:]]) == 1
        assert status_of([lines[0], {"verdict": other}, *without_point]) == 1


@pytest.mark.parametrize("name", ["generic/pencil-m2-n7", "generic/normal-m3-n2", "cones/m2-n3-p6"])
def test_a_value_cannot_be_dropped_added_moved_or_repeated(certify, name):
    _, lines = certify(case(name))
    enclosures = lines[1]["eigenvalues"]
    first = [line[0] for line in lines[2:]].index("value") + 2
    values = lines[first : first + len(enclosures)]
    assert enclosures

    def forged(own, witnesses):
        return status_of(
            [lines[0], lines[1] | {"eigenvalues": own}, *lines[2:first], *witnesses, *lines[first + len(values) :]]
        )

    assert forged(enclosures, values) == 0
    for k, (low, high) in enumerate(enclosures):
        moved = [str(Fraction(end) + Fraction(1, 10**9)) for end in (low, high)]
        before, after = enclosures[:k], enclosures[k + 1 :]
        twice = [*values[: k + 1], *values[k:]]
        for witnesses in (values, values[:k] + values[k + 1 :]):
            assert forged(before + after, witnesses) == 1
        assert forged([*before, moved, *after], values) == 1
        for added in (moved, [low, high]):
            assert forged([*before, [low, high], added, *after], twice) == 1


@pytest.mark.parametrize("name", ["generic/pencil-m2-n7", "generic/normal-m3-n2", "degenerate/half-line"])
def test_a_proof_serves_no_other_problem_and_needs_all_its_lines(certify, name):
    _, lines = certify(case(name))
    other = copy.deepcopy(lines)
    entries = other[0]["problem"].get("A") or other[0]["problem"]["terms"]["0"]
    while isinstance(entries[0][0], list):
        entries = entries[0]
    for row in entries:
        row[:] = [str(Fraction(entry) + Fraction(1, 1000)) for entry in row]
    assert status_of(other) == 1
    assert status_of([*lines, lines[-1]]) == 1
    rng = random.Random(0)
    for place in rng.choices(range(2, len(lines)), k=8):
        assert status_of(lines[:place]) == 1
        assert status_of(lines[:place] + lines[place + 1 :]) == 1
        assert status_of([*lines[:place], ["farkas", [0] * lines[0]["problem"]["dimension"]], *lines[place + 1 :]]) == 1


def spoiled(item, rng):
    """With one part of a line changed."""
    if isinstance(item, list) and item and rng.random() < 0.9:
        place = rng.randrange(len(item))
        return [*item[:place], spoiled(item[place], rng), *item[place + 1 :]]
    return rng.choice([0, 1, -1, 2, [], [1], "inf", "-inf", "1/2", None, True, "determinant", "index", {}])


@pytest.mark.parametrize("name", ["classic/matrix3-nine", "degenerate/half-line", "cones/pyramid"])
def test_no_spoiling_of_a_proof_makes_a_false_claim_pass(certify, name):
    _, lines = certify(case(name))
    kind, rule = ("intervals", "range") if lines[1]["intervals"] else ("eigenvalues", "value")
    del lines[1][kind][0]
    del lines[[line[0] for line in lines[2:]].index(rule) + 2]
    rng = random.Random(1)
    for _ in range(150):
        place = rng.randrange(2, len(lines))
        assert status_of([*lines[:place], spoiled(lines[place], rng), *lines[place + 1 :]]) == 1


def test_a_range_cannot_be_cut_short_and_a_free_variable_keeps_its_value():
    def start(problem):
        return {"format": "paretoeig-certificate/1", "problem": {"order": 2, "dimension": 2} | problem}

    claim = {"eigenvalues": [], "intervals": [["0", "1"]], "asked": {"between": ["0", "inf"], "smallest": 1}}
    proof = [["range", 0, [[1], []], 1], ["scope", 1]]
    assert status_of([start({"terms": {"0": "0", "1": "0"}}), claim, *proof]) == 1
    assert status_of([start({"terms": {"0": "0", "1": "0"}}), claim | {"asked": {"between": [0, 1]}}, proof[0]]) == 0
    diagonal = start({"form": "A-lB", "A": [[1, 0], [0, 2]], "B": "I", "free": [1]})
    claim = {"eigenvalues": [], "intervals": [], "asked": {"between": [0, "3/2"]}}
    assert status_of([diagonal, claim, ["index", 2], ["determinant"], ["farkas", [0, -1]]]) == 1


def test_an_assumption_hides_no_repeat_and_a_value_is_no_range():
    problem = {"order": 2, "dimension": 1, "form": "A-lB", "A": [[1]], "B": "I"}
    start = {"format": "paretoeig-certificate/1", "problem": problem}
    one, tree = ["exact", 1, [[1]]], [["index", 1], ["determinant"]] * 2
    twice = [start, {"eigenvalues": [[1, 1]] * 2, "intervals": []}, ["value", one, one], ["value", one], *tree]
    status, text = check(json.dumps(line) + "\n" for line in twice)
    assert status == 3
    assert "is below that in [1, 1]" in text[-1]
    for ends in ([1, 1], [[0, 1], [1, 2]]):
        assert status_of([start, {"eigenvalues": [], "intervals": [ends]}, ["range", 1, [[1]], 1], *tree]) == 1
    nothing = {"eigenvalues": [], "intervals": [], "asked": {"smallest": 0}}
    assert status_of([start, nothing, ["scope", "-inf"]]) == 2


def test_what_no_rule_covers_is_assumed_and_listed(certify):
    _, lines = certify(case("degenerate/continuum-m3"))
    status, text = check(json.dumps(line) + "\n" for line in lines)
    assert status == 3
    assert "All of this is proved." not in text
    assert sum(line.startswith("  line ") for line in text) >= json.dumps(lines).count('["assume"') > 0


def test_a_stop_leaves_a_certificate_with_assumptions(run, certify):
    problem = json.loads(run("generate", "-m", 3, "-n", 8).stdout, parse_float=str)
    _, lines = certify(problem, "--between=100,101", "--time-limit=1e-9", status=3)
    assert status_of(lines) == 3


def test_a_stored_certificate_of_format_1_is_still_accepted():
    with (CASES / "stored" / "certificate-1.jsonl").open() as lines:
        assert check(lines)[0] == 0


def test_definiteness_closes_nodes_of_the_search(certify):
    rng = random.Random(5)
    terms = {"0": "-I", "1": [[rng.randint(-9, 9) / 10 for _ in range(14)] for _ in range(14)], "2": "I"}
    answer, lines = certify({"terms": terms})
    assert ["definite", 1] in lines
    assert_proves(answer, lines)


def test_an_eigenvector_inside_a_cone_of_many_generators(certify):
    generators = [[1, t, t * t] for t in range(-4, 5)]
    answer, lines = certify(
        {"form": "A-lB", "A": [[2, 1, 0], [4, 3, -1], [0, 1, 2]], "cone": {"generators": generators}}
    )
    assert 2 in [own["value"] for own in answer["eigenvalues"]]
    assert any(line[0] == "farkas" and len(line) > 4 for line in lines[2:])
    assert_proves(answer, lines)


def test_the_least_value_of_a_large_symmetric_matrix_is_claimed_by_a_narrow_bracket(certify):
    """No entry off the diagonal is positive, so the relaxation has no gap."""
    a = [[(i == j) * (1 + i % 3) - 1 / (1 + abs(i - j)) for j in range(45)] for i in range(45)]
    answer, lines = certify({"form": "A-lB", "A": a}, "--smallest=1")
    assert status_of(lines) == 0
    assert [float(Fraction(end)) for end in lines[1]["bracket"]] == pytest.approx(answer["bracket"], rel=2e-6)


def test_the_checker_as_a_program(run, tmp_path):
    def checked(name):
        return subprocess.run(
            [sys.executable, CHECKER, name], cwd=tmp_path, capture_output=True, text=True, check=False
        )

    run("solve", "--example", 1, "--certificate", "proof.gz")
    assert "exactly 22 distinct values" in checked("proof.gz").stdout
    packed = (tmp_path / "proof.gz").read_bytes()
    text = gzip.decompress(packed)
    for content, status in [
        (text, 0),
        (text[: text.rindex(b"\n[") + 1], 1),
        (packed[:-20], 2),
        (b"", 2),
        (b"\xff\n", 2),
        (text.replace(b'"order"', b'"cone2": 1, "order"'), 2),
        (text.replace(b'"intervals"', b'"eigenvalues": [], "intervals"'), 2),
    ]:
        (tmp_path / "other").write_bytes(content)
        result = checked("other")
        assert (result.returncode, "Traceback" in result.stderr) == (status, False)
    assert checked("missing").returncode == 2


def test_a_certificate_overwrites_no_input_and_goes_with_no_batch(run, tmp_path):
    (tmp_path / "f.txt").write_text("x^2 + y^2\n")
    command = ("solve", "--polynomial", "f.txt", "--certificate")
    assert "would be overwritten" in run(*command, "f.txt", status=2).stderr
    assert "must be a file" in run(*command, "-", status=2).stderr
    assert "--batch" in run(*command, "proof", "--batch", status=2).stderr
    assert "cannot be written" in run(*command, "nowhere/proof", status=2).stderr
