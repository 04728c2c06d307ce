"""Nothing that was typed is ignored, no input is overwritten, and every phase can be stopped."""

import json
import os
import signal
import subprocess

import pytest

PENCIL = '{"form": "A-lB", "A": [[1, 2], [-3, 8]]}'


@pytest.mark.parametrize(
    "words",
    [
        "solve p.json -o p.json",
        "solve p.json -o ./link.json",
        "solve p.json --plot p.json",
        "info --A p.json:A --form A-lB -o p.json",
        "solve --term 0=p.json --term 1=I -o p.json",
        "copositive p.json -o p.json",
        "validate --example 1 p.json -o p.json",
        "solve --example 1 --checkpoint new -o new",
        "solve --example 1 --plot new -o ./new",
    ],
)
def test_an_output_never_replaces_an_input_or_another_output(words, run, tmp_path):
    (tmp_path / "p.json").write_text(PENCIL)
    (tmp_path / "link.json").symlink_to("p.json")
    assert "would be overwritten" in run(*words.split(), status=2).stderr
    assert (tmp_path / "p.json").read_text() == PENCIL
    assert not (tmp_path / "new").exists()


def test_a_dash_is_standard_output(run, tmp_path):
    assert json.loads(run("solve", "--example", 1, "--json", "-o", "-").stdout)["status"] == "certified"
    assert run("solve", "--example", 1, "-o", "table", "--plot", "-").stdout.startswith("<svg")
    assert json.loads(run("generate", "horn", "-o", "-").stdout)["dimension"] == 5
    assert "both go to standard output" in run("solve", "--example", 1, "--plot", "-", status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["table"]


@pytest.mark.parametrize("seed", ["-1", "1.5", str(2**64), "one"])
def test_a_bad_seed_gets_a_short_message(seed, run):
    for command in (["solve", "--example", 1], ["generate"]):
        message = run(*command, f"--seed={seed}", status=2).stderr
        assert "from 0 to 2^64 - 1" in message
        assert len(message) < 150


@pytest.mark.parametrize(
    ("words", "option"),
    [
        ("generate horn --dimension 7", "--dimension"),
        ("generate normal --density 0.5", "--density"),
        ("generate many --seed 3", "--seed"),
        ("admm --example 1 --start 1,1,1,1 --seed 3", "--seed"),
        ("validate --example 1 claims --tol 1e-3 --no-enumerate --checkpoint saved", "--checkpoint"),
    ],
)
def test_an_option_that_has_no_effect_is_warned_of(words, option, run, tmp_path):
    (tmp_path / "claims").write_text("0.6830,0,0,0.5701,0\n")
    assert f"{option} has no effect" in run(*words.split()).stderr


def test_copositive_takes_a_and_the_cone_of_a_problem_file(run, tmp_path):
    problem = {"form": "lB-A", "A": [[1, 2], [2, 1]], "B": [[1, 0], [0, 3]]}
    assert json.loads(run("copositive", "-", "--json", input=json.dumps(problem)).stdout)["verdict"] == "strictly"
    (tmp_path / "cone.csv").write_text("1,-1\n1,0\n")
    for words, cone in ((["--cone", "cone.csv"], {}), ([], {"cone": {"generators": [[1, -1], [1, 0]]}})):
        result = json.loads(run("copositive", "-", "--json", *words, input=json.dumps(problem | cone)).stdout)
        assert (result["verdict"], result["witness"], result["witness_value"]) == ("not", [1, -1], -2)


COMMANDS = ["solve pipe", "info pipe", "copositive pipe", "validate pipe claims", "validate --example 1 pipe"]


@pytest.mark.parametrize("words", COMMANDS)
def test_the_time_limit_ends_a_read_that_never_would(words, run, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    result = run(*words.split(), "--time-limit", 0.1, "--json", status=3)
    assert json.loads(result.stdout)["status"] == "incomplete"
    assert "stopped" in result.stderr


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_ends_a_read_with_a_report(number, program, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    command = [program, "solve", tmp_path / "pipe", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process, (tmp_path / "pipe").open("w"):
        process.send_signal(number)
        output = process.communicate(timeout=60)[0]
    assert (process.returncode, json.loads(output)["status"]) == (3, "incomplete")


def test_the_time_limit_covers_the_admm_and_the_cross_check(run):
    words = ["--example", 2, "--starts", 1_000_000, "--time-limit", 1, "--json"]
    assert json.loads(run("admm", *words, status=3).stdout)["stopped"]
    result = json.loads(run("solve", "--cross-check", *words, status=3).stdout)
    assert (result["status"], result["cross_check"]["contradictions"]) == ("incomplete", [])
