import csv
import json
import os
import pty
import select
import signal
import subprocess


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
