import csv
import json
import os
import pty
import select
import signal
import subprocess

import pytest


def test_the_table_shows_the_equation_the_count_and_the_status(run):
    result = run("solve", "--example", 2)
    assert "(λ^3 A + λ B + C) x^2" in result.stdout
    assert "15 eigenvalues, against a bound of 324" in result.stdout
    assert "Certified" in result.stdout
    assert result.stderr == ""


def test_json_and_csv_hold_the_same_numbers(run, tmp_path):
    run("solve", "--example", 1, "--output", "out.json")
    spectrum = json.loads((tmp_path / "out.json").read_text())
    assert (spectrum["format"], spectrum["status"], spectrum["bound"]) == ("paretoeig-spectrum/1", "certified", 64)
    rows = list(csv.DictReader(run("solve", "--example", 1, "--csv").stdout.splitlines()))
    assert [float(row["value"]) for row in rows] == [e["value"] for e in spectrum["eigenvalues"]]
    (third,) = (e["eigenvectors"][0] for e in spectrum["eigenvalues"] if round(e["value"], 3) == 0.683)
    assert (third["support"], third["x"]) == ([3], [0, 0, 1, 0])
    assert [round(w, 3) for w in third["w"]] == [0.884, 0.420, 0, 0.730]


def test_parts_stand_in_for_a_problem_file(run, tmp_path):
    (tmp_path / "a.json").write_text("[[4, 0], [1, 9]]")
    for arguments in (["--A", "a.json", "--B", "0", "--C=-I"], ["--term", "2=a.json", "--term", "0=-I"]):
        spectrum = json.loads(run("solve", *arguments, "--json").stdout)
        assert [e["value"] for e in spectrum["eigenvalues"]] == [-1 / 2, -1 / 3, 1 / 3, 1 / 2]


def test_bad_input_names_the_file_and_keeps_the_old_output(run, tmp_path):
    (tmp_path / "bad.json").write_text('{"form": "lB-A", "A": [[1, 2], [3]]}')
    (tmp_path / "out.json").write_text("old")
    assert "bad.json: A[2]" in run("solve", "bad.json", "-o", "out.json", status=2).stderr
    assert (tmp_path / "out.json").read_text() == "old"
    assert "absent.json: cannot be read" in run("solve", "absent.json", status=2).stderr
    assert "cannot be written" in run("solve", "--example", 1, "-o", "no/such/file", status=2).stderr
    assert "--wrong" in run("solve", "--wrong", status=2).stderr


def test_a_huge_job_is_refused_unless_it_has_a_time_limit(run, generic_problem):
    problem = generic_problem(18)
    assert "--force" in run("solve", problem, status=2).stderr
    spectrum = json.loads(run("solve", problem, "--time-limit", 0.3, "--json", status=3).stdout)
    assert spectrum["status"] == "incomplete"
    assert spectrum["unresolved"][-1]["support"] == []


def test_a_terminal_gets_a_progress_bar_and_ctrl_c_prints_what_was_found(program, generic_problem):
    screen, terminal = pty.openpty()
    with subprocess.Popen(
        [program, "solve", generic_problem(15), "--json"], stdout=subprocess.PIPE, stderr=terminal
    ) as process:
        shown = b""
        while b"left" not in shown and select.select([screen], [], [], 60)[0]:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        output = process.communicate(timeout=60)[0]
    assert b"left" in shown
    assert process.returncode == 3
    assert json.loads(output)["work"]["roots"] > 0


def test_free_variables_in_every_command(run, tmp_path):
    (tmp_path / "a.csv").write_text("1,2\n4,3\n")
    (tmp_path / "claims.csv").write_text("-1,-1,1\n1,1,0\n3,0,1\n")
    problem = ["--A", "a.csv", "--form", "A-lB", "--free", "1"]
    spectrum = json.loads(run("solve", *problem, "--json").stdout)
    assert [(e["value"], e["eigenvectors"][0]["x"]) for e in spectrum["eigenvalues"]] == [
        (-1, [-0.5, 0.5]),
        (1, [1, 0]),
        (5, [1 / 3, 2 / 3]),
    ]
    assert "x_i is free and w_i = 0 for i = 1" in spectrum["equation"]
    claims = json.loads(run("validate", *problem, "claims.csv", "--json", status=1).stdout)["claims"]
    assert [claim["verdict"] for claim in claims] == ["valid", "valid", "invalid"]
    assert "although x1 is free" in claims[2]["reason"]
    facts = json.loads(run("info", *problem, "--json").stdout)
    assert (facts["free_variables"], facts["supports"]) == (1, 2)
    assert (
        run("copositive", "a.csv").stdout.count("Strictly")
        == run("copositive", "a.csv", "--free=1").stdout.count("Not co")
        == 1
    )
    assert "free variables" in run("admm", "--example", 1, "--free", "1-2, 4", status=2).stderr


@pytest.mark.parametrize(
    "text", ["", "0", "1,", "3-2", "1;2", "a", "1-", "-1", "1.5", "99999999999", "5", "1-2000000000"]
)
def test_a_bad_list_of_free_variables_is_refused(text, run):
    message = run("solve", "--example", 1, f"--free={text}", "--json", status=2).stderr
    assert "as in 1,3,5-9" in message or "run from 1 to 4" in message
