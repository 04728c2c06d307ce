"""Narrower questions, graphs and batches, as the program offers them."""

import csv
import io
import itertools
import json
import math
import select
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

CASES = Path(__file__).parents[1] / "cases"
PENCIL = '{"form": "A-lB", "A": [[1, 2], [-3, 8]]}'


def values(answer):
    return [eigenvalue["value"] for eigenvalue in answer["eigenvalues"]]


def test_an_answer_repeats_its_question_under_a_format_of_its_own(run):
    answer = json.loads(run("solve", "-", "--between=-inf,7", "--largest", 1, "--json", input=PENCIL).stdout)
    assert (answer["format"], answer["status"], values(answer)) == ("paretoeig-answer/1", "certified", [7])
    assert answer["asked"] == {"between": ["-inf", 7], "largest": 1}
    assert values(json.loads(run("solve", "-", "--between", "-1,2", "--json", input=PENCIL).stdout)) == [2]
    assert "no other in [3, 6]" in run("solve", "-", "--between", "3,6", input=PENCIL).stdout


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--smallest", 1, "--largest", 1], "excludes"),
        (["--smallest", 0], "at least 1"),
        (["--between", "2,1"], "is empty"),
        (["--between", "2"], "LOW,HIGH"),
        (["--largest", 1, "--cross-check"], "excludes"),
        (["--batch", "--checkpoint", "saved"], "excludes"),
        (["--batch", "--largest", 0], "at least 1"),
        (["--batch", "--form", "A-B"], "unknown"),
        (["--directed"], "requires --graph"),
        (["--graph", "-"], "give one problem"),
    ],
)
def test_options_that_make_no_sense_are_refused(words, message, run):
    result = run("solve", "-", *words, input=PENCIL, status=2)
    assert message in result.stderr
    assert not result.stdout


def test_a_checkpoint_serves_its_own_question_alone(run, tmp_path):
    questions = [[], ["--smallest", 2], ["--smallest", 20], ["--largest", 2], ["--between", "0,1"], ["--values-only"]]
    questions += [["--between", "0,1", "--no-prune"], ["--values-only", "--no-prune"]]
    for number, own in enumerate(questions):
        command = ["solve", "--example", 1, "--checkpoint", f"saved{number}"]
        run(*command, *own)
        saved = (tmp_path / f"saved{number}").read_bytes()
        for other in questions:
            result = run(*command, *other, status=0 if other is own else 2)
            assert ("another question" in result.stderr) == (other is not own)
        assert (tmp_path / f"saved{number}").read_bytes() == saved


def test_a_stored_checkpoint_of_a_question_resumes(run, tmp_path):
    shutil.copy(CASES / "stored" / "checkpoint-4", tmp_path / "saved")
    command = ["solve", "--example", 2, "--smallest", 3, "--between", "0.05,1/3", "--json"]
    resumed = json.loads(run(*command, "--checkpoint", "saved").stdout)
    assert resumed | {"work": None} == json.loads(run(*command).stdout) | {"work": None}
    assert (tmp_path / "saved").read_bytes() == (CASES / "stored" / "checkpoint-4").read_bytes()


def test_copositive_goes_on_with_a_checkpoint_of_the_whole_spectrum(run):
    run("solve", "-", "--checkpoint", "saved", input='{"form": "A-lB", "A": [[1, -2], [-2, 1]]}')
    result = run("copositive", "-", "--checkpoint", "saved", "--json", input="[[1, -2], [-2, 1]]")
    assert json.loads(result.stdout)["least_eigenvalue"] == -1


@pytest.mark.parametrize(
    ("text", "last"),
    [("Ch", (1 + math.sqrt(5)) / 2), ("1 2\n2 3\n3 4", (1 + math.sqrt(5)) / 2), ("1 2 1\n2 3 1\n3 4 1\n4 1 1", 2)],
)
def test_a_graph_gives_its_spectrum(text, last, run):
    assert values(json.loads(run("solve", "--graph", "-", "--json", input=text).stdout)) == [0, 1, math.sqrt(2), last]


@pytest.mark.parametrize(
    ("text", "options", "matrix"),
    [
        ("1 2\n1 3", [], [[0, 1, 1], [1, 0, 0], [1, 0, 0]]),
        ("1 2\n1 3", ["--directed"], [[0, 1, 1], [0, 0, 0], [0, 0, 0]]),
        ("p edge 2 1\ne 2 1", ["--directed"], [[0, 0], [1, 0]]),
        ("1 2 1\n2 1 4", ["--directed", "--header", "no"], [[0, 1], [4, 0]]),
        ("1 2", ["--index-base", 0], [[0, 0, 0], [0, 0, 1], [0, 1, 0]]),
        ("1 2", ["--dimension", 3], [[0, 1, 0], [1, 0, 0], [0, 0, 0]]),
        ("2 1\n1 2", ["--header", "yes", "--directed"], [[0, 1], [0, 0]]),
        ("2 1\n1 2", ["--header", "no", "--directed"], [[0, 1], [1, 0]]),
        ("2 1\n1 2", ["--read-as", "matrix"], [[2, 1], [1, 2]]),
    ],
)
def test_each_option_for_a_graph_shapes_its_matrix(text, options, matrix, run):
    ours = json.loads(run("solve", "--graph", "-", *options, "--json", input=text).stdout)
    plain = json.loads(run("solve", "-", "--json", input=json.dumps({"form": "A-lB", "A": matrix})).stdout)
    assert (ours["eigenvalues"], ours["fingerprint"]) == (plain["eigenvalues"], plain["fingerprint"])


def test_what_settles_a_graphs_file_does_not_touch_the_others(run, tmp_path):
    for name, text in {"path": "3 2\n1 2\n2 3", "unit": "1 0 0\n0 1 0\n0 0 1", "claims": "5 1 1 1\n1 1 1 0"}.items():
        (tmp_path / name).write_text(text)
    graph = ["--graph", "path", "--header", "yes", "--read-as", "coordinates", "--json"]
    for part in ("--cone", "--B"):
        result = run("solve", *graph, part, "unit")
        assert (values(json.loads(result.stdout)), result.stderr) == ([0, 1, math.sqrt(2)], "")
    claims = json.loads(run("validate", *graph, "claims", status=1).stdout)["claims"]
    assert [claim["verdict"] for claim in claims] == ["invalid", "valid"]


@pytest.mark.parametrize(
    ("words", "text", "warning"),
    [
        (["--graph", "-", "--header", "yes"], "Bw", "--header has no effect"),
        (["--graph", "-", "--batch", "--decimal", "comma"], "Bw\nBw", "--decimal has no effect"),
        (["--graph", "-", "--read-as", "matrix", "--index-base", 0], "0 1\n1 0", "--index-base has no effect"),
        (["--graph", "-", "--read-as", "matrix"], "0 2\n0 0", "each entry is mirrored"),
        (["--A", "I", "--form", "A-lB", "--order", 2, "--dimension", 2, "--cone", "-", "--header", "yes"],
         "1 0\n0 1", "line 1 is left out"),
    ],
)  # fmt: skip
def test_what_is_ignored_or_changed_in_reading_gets_one_warning(words, text, warning, run):
    assert run("solve", *words, input=text).stderr.count(warning) == 1


def graph6(matrix):
    bits = "".join(str(matrix[i, j]) for j in range(len(matrix)) for i in range(j))
    return chr(63 + len(matrix)) + "".join(
        chr(63 + int(bits[k : k + 6].ljust(6, "0"), 2)) for k in range(0, len(bits), 6)
    )


def test_a_batch_of_graphs_has_the_spectral_radii_of_their_induced_subgraphs(run):
    uppers = np.triu(np.random.default_rng(0).integers(0, 2, (150, 6, 6)), 1)
    graphs = uppers + uppers.transpose(0, 2, 1)
    lines = "\n".join(map(graph6, graphs))
    outputs = [
        run("solve", "--graph", "-", "--batch", "--values-only", "--csv", "--threads", t, input=lines).stdout
        for t in (1, 3)
    ]
    assert outputs[0] == outputs[1]
    rows = itertools.groupby(csv.DictReader(io.StringIO(outputs[0])), lambda row: (row["line"], row["status"]))
    subsets = [np.ix_(s, s) for k in range(1, 7) for s in itertools.combinations(range(6), k)]
    for line, (graph, (key, own)) in enumerate(zip(graphs, rows, strict=True), start=1):
        assert key == (str(line), "certified")
        radii = sorted({round(np.linalg.eigvalsh(graph[subset])[-1], 9) for subset in subsets})
        assert [float(row["value"]) for row in own] == pytest.approx(radii, abs=1e-9)


@pytest.mark.parametrize(
    ("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")]
)
def test_a_bad_line_has_an_error_and_the_rest_go_on(encoding, ending, run, tmp_path):
    (tmp_path / "many").write_bytes(
        ending.join([PENCIL, "", "{oops", "[[3]]", "# a comment", "Ch", PENCIL]).encode(encoding)
    )
    results = [
        json.loads(line)
        for line in run("solve", "many", "--batch", "--form=A-lB", "--json", status=2).stdout.splitlines()
    ]
    assert [(r["line"], r.get("error") is None) for r in results] == [
        (1, True),
        (3, False),
        (4, True),
        (6, False),
        (7, True),
    ]
    assert [values(r) for r in results[::2]] == [[2, 7, 8], [3], [2, 7, 8]]
    rows = list(csv.DictReader(io.StringIO(run("solve", "many", "--batch", "--csv", status=2).stdout)))
    assert all(None not in row and None not in row.values() for row in rows)
    assert [row["line"] for row in rows if row["error"]] == ["3", "4", "6"]


def test_a_batch_answers_each_line_as_it_arrives_and_stops_while_it_waits(program):
    command = [program, "copositive", "-", "--batch", "--verdict-only", "--json"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        for entry, verdict in ((1, "strictly"), (-1, "weakly"), (-2, "not")):
            print([[1, entry], [entry, 1]], file=process.stdin, flush=True)
            assert select.select([process.stdout], [], [], 60)[0]
            assert json.loads(process.stdout.readline())["verdict"] == verdict
        process.terminate()
        assert process.wait(timeout=60) == 3


def test_a_limit_for_each_line_lets_a_batch_go_on(run, generic_problem):
    lines = "\n".join([generic_problem(14).read_text(), PENCIL])
    output = run("solve", "-", "--batch", "--time-limit-each", 1, "--json", input=lines, status=3).stdout
    assert [json.loads(line)["status"] for line in output.splitlines()] == ["incomplete", "certified"]
