"""Checkpoints and MPI. However a run is broken up, its output but for `work` must be the same."""

import json
import math
import os
import random
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

CASES = Path(__file__).parents[1] / "cases"


def without_work(output):
    return output[: output.index('"work"')]


def wait_for_records(file, count, process):
    deadline = time.monotonic() + 120
    while not file.exists() or file.read_bytes().count(b"\n") <= count:
        assert process.poll() is None
        assert time.monotonic() < deadline
        time.sleep(0.005)


def freeze_after_records(file, count, process):
    """Lets the process run only for moments at a time, and leaves it frozen, so that it cannot finish meanwhile."""
    deadline = time.monotonic() + 120
    while True:
        process.send_signal(signal.SIGSTOP)
        assert os.WIFSTOPPED(os.waitpid(process.pid, os.WUNTRACED)[1])
        if file.exists() and file.read_bytes().count(b"\n") > count:
            return
        assert time.monotonic() < deadline
        process.send_signal(signal.SIGCONT)
        time.sleep(0.002)


def mpirun(ranks, *command):
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    loopback = ["--mca", "btl", "self,tcp", "--mca", "btl_tcp_if_include", "lo", "--mca", "oob_tcp_if_include", "lo"]
    return ["mpirun", *as_root, *loopback, "--oversubscribe", "--bind-to", "none", "-n", str(ranks), *map(str, command)]


def test_a_killed_run_resumes_past_a_torn_record(run, program, generic_problem, tmp_path):
    command = ["solve", generic_problem(9), "--json", "--checkpoint", tmp_path / "saved"]
    with subprocess.Popen([program, *command], stdout=subprocess.DEVNULL) as process:
        freeze_after_records(tmp_path / "saved", 50, process)
        assert "in use by another run" in run(*command, status=2).stderr
        process.kill()
    kept = (tmp_path / "saved").read_bytes()[:-17]
    (tmp_path / "saved").write_bytes(kept)
    assert without_work(run(*command).stdout) == without_work(run(*command[:3]).stdout)
    lines = (tmp_path / "saved").read_bytes().splitlines()
    assert lines[:50] == kept.splitlines()[:50]
    assert len({json.loads(line[9:])["first"] for line in lines[1:]}) == len(lines) - 1  # none was done twice


@pytest.mark.parametrize("case", ["graphs/cycle8", "degenerate/continuum", "sparse/13-m3-n3", "cones/m3-n3-p5"])
def test_exact_values_ranges_and_cones_come_back_whole(case, run, tmp_path):
    command = ["solve", CASES / f"{case}.json", "--json", "--checkpoint", "saved"]
    first = without_work(run(*command).stdout)
    saved = (tmp_path / "saved").read_bytes()
    assert without_work(run(*command).stdout) == first
    assert (tmp_path / "saved").read_bytes() == saved
    (tmp_path / "saved").write_bytes(saved.replace(b'"supports": ', b'"supports": 7', 1))
    result = run(*command)
    assert without_work(result.stdout) == first
    assert "1 damaged record" in result.stderr


@pytest.mark.parametrize("room", [10, 3000])
def test_a_full_disk_costs_only_the_saving(room, run, tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    command = ["solve", "--example", 1, "--json", "--checkpoint", "saved"]
    whole = without_work(run(*command[:4]).stdout)
    result = run(*command, preexec_fn=limit)
    assert without_work(result.stdout) == whole
    assert result.stderr.count("not being saved") == 1
    assert without_work(run(*command).stdout) == whole

    (tmp_path / "out.json").write_text("old")
    assert without_work(run(*command[:4], "-o", "out.json", preexec_fn=limit, status=2).stdout) == whole
    assert (tmp_path / "out.json").read_text() == "old"


def test_other_files_are_refused_and_left_alone(run, tmp_path):
    run("solve", "--example", 1, "--checkpoint", "first")
    (tmp_path / "notes").write_text("my notes")
    (tmp_path / "newer").write_text("paretoeig-checkpoint/5 0\n")
    for name, message in [("first", "another problem"), ("notes", "not a checkpoint"), ("newer", "newer format")]:
        before = (tmp_path / name).read_bytes()
        assert message in run("solve", "--example", 3, "--checkpoint", name, status=2).stderr
        assert (tmp_path / name).read_bytes() == before


def test_a_checkpoint_of_format_1_is_used_whole(run, tmp_path):
    stored = (CASES / "stored" / "checkpoint-1").read_bytes()
    (tmp_path / "saved").write_bytes(stored)
    output = run("solve", CASES / "stored" / "problem-1.json", "--json", "--checkpoint", "saved").stdout
    assert without_work(output) == without_work((CASES / "stored" / "spectrum-1.json").read_text())
    assert (tmp_path / "saved").read_bytes() == stored


@pytest.mark.mpi
def test_ranks_give_the_same_output(run, program, generic_problem):
    for problem in (generic_problem(7), CASES / "graphs" / "petersen.json"):
        result = subprocess.run(
            mpirun(3, program, "solve", problem, "--json"), capture_output=True, text=True, timeout=300, check=True
        )
        assert without_work(result.stdout) == without_work(run("solve", problem, "--json").stdout)
    refused = subprocess.run(
        mpirun(2, program, "solve", "--example", 9), capture_output=True, text=True, timeout=300, check=False
    )
    assert (refused.returncode, refused.stderr.count("no example 9")) == (2, 1)


@pytest.mark.mpi
def test_a_killed_rank_ends_the_job_and_the_same_command_resumes(run, program, generic_problem, tmp_path):
    command = ["solve", generic_problem(10), "--json", "--threads", 1, "--checkpoint", tmp_path / "saved"]
    with subprocess.Popen(mpirun(3, program, *command), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
        wait_for_records(tmp_path / "saved", 50, job)
        children = [
            pid for task in Path(f"/proc/{job.pid}/task").iterdir() for pid in (task / "children").read_text().split()
        ]
        os.kill(max(map(int, children)), signal.SIGKILL)
        assert job.wait(timeout=120) != 0
    resumed = subprocess.run(mpirun(2, program, *command), capture_output=True, text=True, timeout=300, check=True)
    assert without_work(resumed.stdout) == without_work(run(*command[:3]).stdout)


@pytest.mark.mpi
def test_ranks_on_different_problems_are_refused(program, tmp_path):
    def launch(first, second, folder="here"):
        one, two = (
            ["--wdir", tmp_path / name, program, "solve", *words] for name, words in (("here", first), (folder, second))
        )
        command = mpirun(1, *one, ":", "-n", 1, *two)
        return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)

    for folder, entry in (("here", 1), ("there", 2), ("bare", None)):
        (tmp_path / folder).mkdir()
        if entry:
            (tmp_path / folder / "p.json").write_text(json.dumps({"form": "A-lB", "A": [[entry, 2], [-3, 8]]}))
    for result in (
        launch(["--example", 1], ["--example", 2]),
        launch(["p.json"], ["p.json"], "there"),
        launch(["p.json"], ["other.json"], "bare"),
    ):
        assert (result.returncode, result.stdout) == (2, "")
        assert "started on different problems" in result.stderr
    assert "3 eigenvalues" in launch(["p.json"], ["p.json"], "bare").stdout  # a rank needs no files


@pytest.mark.mpi
def test_ranks_obey_the_time_limit(program, generic_problem):
    command = mpirun(2, program, "solve", generic_problem(16), "--time-limit", 1, "--threads", 1, "--json")
    result = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert (result.returncode, json.loads(result.stdout)["status"]) == (3, "incomplete")


@pytest.fixture
def pencil(tmp_path):
    """Its search takes a second or two."""
    rng = random.Random(0)
    rows = [[round(rng.gauss(0, 1), 4) for _ in range(44)] for _ in range(44)]
    path = tmp_path / "pencil.json"
    symmetric = [[rows[i][j] + rows[j][i] for j in range(44)] for i in range(44)]
    path.write_text(json.dumps({"form": "A-lB", "A": symmetric}))
    return path


def kill_twice(command, saved):
    """Returns the lines that were saved."""
    for records in (40, 400):
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
            wait_for_records(saved, records, job)
            tasks = Path(f"/proc/{job.pid}/task").iterdir()
            ranks = [int(pid) for task in tasks for pid in (task / "children").read_text().split()]
            os.kill(max(ranks, default=job.pid), signal.SIGKILL)
            assert job.wait(timeout=120) != 0
    return saved.read_bytes().splitlines()[:-1]


@pytest.mark.parametrize("ranks", [1, pytest.param(2, marks=pytest.mark.mpi)])
def test_a_search_that_is_killed_twice_resumes_to_the_same_output(ranks, run, program, pencil, tmp_path):
    saved = tmp_path / "saved"
    command = [program, "solve", pencil, "--json", "--threads", "1", "--checkpoint", saved]
    command = mpirun(ranks, *command) if ranks > 1 else command
    kept = kill_twice(command, saved)
    resumed = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
    whole = run("solve", pencil, "--json").stdout
    assert json.loads(whole)["eigenvalues"]
    assert without_work(resumed) == without_work(whole)
    assert json.loads(resumed)["work"]["nodes"] == json.loads(whole)["work"]["nodes"]
    lines = saved.read_bytes().splitlines()
    assert lines[0].startswith(b"paretoeig-checkpoint/2 ")
    assert lines[: len(kept)] == kept
    assert len({line[9 : line.index(b'"supports"')] for line in lines[1:]}) == len(lines) - 1  # none was done twice


def test_a_search_survives_the_loss_of_any_records(run, pencil, tmp_path):
    command = ["solve", pencil, "--json", "--checkpoint", "saved"]
    whole = without_work(run(*command).stdout)
    header, *records = (tmp_path / "saved").read_bytes().splitlines(keepends=True)
    (tmp_path / "saved").write_bytes(b"".join([header, *(line for i, line in enumerate(records) if i % 7 != 1)]))
    assert without_work(run(*command).stdout) == whole


def test_a_search_keeps_the_work_in_a_checkpoint_of_format_1(run, tmp_path):
    stored = (CASES / "stored" / "checkpoint-1-matrix").read_bytes()
    (tmp_path / "saved").write_bytes(stored)
    problem = CASES / "stored" / "problem-1-matrix.json"
    output = run("solve", problem, "--json", "--method", "search", "--checkpoint", "saved").stdout
    assert without_work(output) == without_work(run("solve", problem, "--json", "--no-prune").stdout)
    now = (tmp_path / "saved").read_bytes()
    assert now.startswith(stored.replace(b"checkpoint/1", b"checkpoint/2"))

    def solved(text):
        return {outcome["support"] for line in text.splitlines() for outcome in json.loads(line[9:])["outcomes"]}

    old, new = solved(stored.split(b"\n", 1)[1]), solved(now[len(stored) :])
    assert old
    assert new
    assert not old & new


def test_a_checkpoint_of_format_2_is_used_whole(run, tmp_path):
    stored = (CASES / "stored" / "checkpoint-2").read_bytes()
    (tmp_path / "saved").write_bytes(stored)
    problem = CASES / "stored" / "problem-1-matrix.json"
    output = run("solve", problem, "--json", "--checkpoint", "saved").stdout
    assert without_work(output) == without_work(run("solve", problem, "--json", "--no-prune").stdout)
    assert (tmp_path / "saved").read_bytes() == stored


@pytest.mark.parametrize(
    ("saved", "problem"),
    [
        ("checkpoint-1-blocks", "stored/problem-1-blocks"),
        ("checkpoint-1-cone", "cones/m3-n3-p5"),
        ("checkpoint-3", "stored/problem-1-structured"),
    ],
)
def test_stored_checkpoints_of_structured_problems_are_used_whole(saved, problem, run, tmp_path):
    stored = (CASES / "stored" / saved).read_bytes()
    (tmp_path / "saved").write_bytes(stored)
    command = ["solve", CASES / f"{problem}.json", "--json"]
    assert without_work(run(*command, "--checkpoint", "saved").stdout) == without_work(run(*command).stdout)
    assert (tmp_path / "saved").read_bytes() == stored


@pytest.fixture
def pieces(tmp_path):
    """A signed graph, whose parts need each other; a dense block that is searched; and a block with free variables."""
    rng = random.Random(1)
    edges = [(i, j, rng.choice((-1, 1, 1))) for i in range(1, 13) for j in range(1, i) if rng.random() < 0.35]
    entries = [*edges, *((j, i, value) for i, j, value in edges)]
    for block in (range(13, 41), range(41, 47)):
        entries += [(i, j, round(rng.gauss(0, 1), 4)) for i in block for j in block]
    path = tmp_path / "pieces.json"
    path.write_text(json.dumps({"form": "A-lB", "A": {"entries": entries}, "free": [41, 42, 43]}))
    return path


@pytest.mark.parametrize("ranks", [1, pytest.param(2, marks=pytest.mark.mpi)])
def test_a_condensed_problem_resumes_and_keeps_work_that_was_not_condensed(ranks, run, program, tmp_path):
    rng = random.Random(2)
    a = [[rng.randint(-9, 9) for _ in range(9)] for _ in range(9)]
    problem = {"form": "A-lB", "A": a, "B": {"entries": [[i, i, 1] for i in range(3, 10)]}, "free": [1, 2]}
    (tmp_path / "massless.json").write_text(json.dumps(problem))
    values = run("solve", "massless.json", "--json", "--no-prune", "--checkpoint", "plain").stdout
    for name, is_condensed in (("saved", True), ("saved", True), ("plain", False)):
        command = [program, "solve", tmp_path / "massless.json", "--json", "--checkpoint", tmp_path / name]
        output = subprocess.check_output(mpirun(ranks, *command) if ranks > 1 else command, text=True, timeout=300)
        assert without_work(output) == without_work(values)
        assert (b'"piece": -1' in (tmp_path / name).read_bytes()) == is_condensed


@pytest.mark.parametrize("ranks", [1, pytest.param(2, marks=pytest.mark.mpi)])
@pytest.mark.parametrize("gap", [[], ["--abs-gap=1e-3"]])
def test_the_tree_of_bounds_survives_the_loss_of_any_records(ranks, gap, run, program, tmp_path):
    # The widest angle between two Schur cones in dimension 12.
    def entry(i, j):
        return {0: 2, 1: -1}.get(abs(i % 11 - j % 11), 0)

    a, b = ([[entry(i, j) * (i // 11 ^ j // 11 == side) for i in range(22)] for j in range(22)] for side in (1, 0))
    (tmp_path / "cones.json").write_text(json.dumps({"form": "A-lB", "A": a, "B": b}))
    saved = tmp_path / "saved"
    command = [program, "solve", tmp_path / "cones.json", "--smallest=1", *gap, "--json", "--checkpoint", saved]
    for kept in (slice(1), slice(1, None, 2), slice(None)):
        answer = json.loads(subprocess.check_output(mpirun(ranks, *command) if ranks > 1 else command, timeout=300))
        low, high = answer["bracket"]
        assert answer["status"] == "certified"
        assert low <= -math.cos(math.pi / 12) <= high <= low + (1e-3 if gap else 1e-15)
        header, *records = saved.read_bytes().splitlines(keepends=True)
        assert b'"undecided"' in records[0]
        saved.write_bytes(b"".join([header, *records[kept]]))


def test_work_under_a_gap_is_not_taken_for_exact_by_another_method(run, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps({"form": "A-lB", "A": [[106, 6, -1], [9, 105, -9], [3, 5, 104]]}))
    command = ["solve", "p.json", "--smallest=1", "--between=97,inf", "--abs-gap=30", "--json", "--checkpoint=saved"]
    for method in ("search", "auto", "enumerate"):
        low, high = json.loads(run(*command, "--method", method).stdout)["bracket"]
        assert low <= 105 <= high <= low + 30


@pytest.mark.parametrize("ranks", [1, pytest.param(3, marks=pytest.mark.mpi)])
def test_pieces_and_branches_survive_the_loss_of_any_records(ranks, run, program, pieces, tmp_path):
    whole = without_work(run("solve", pieces, "--json", "--threads", 1).stdout)
    command = [program, "solve", pieces, "--json", "--checkpoint", tmp_path / "saved"]
    command = mpirun(ranks, *command) if ranks > 1 else command
    for _ in range(2):
        output = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
        assert without_work(output) == whole
        header, *records = (tmp_path / "saved").read_bytes().splitlines(keepends=True)
        assert header.startswith(b"paretoeig-checkpoint/3 ")
        assert all(any(key in record for record in records) for key in (b'"loose"', b'"range"', b'"piece": 3'))
        (tmp_path / "saved").write_bytes(b"".join([header, *(line for i, line in enumerate(records) if i % 3 != 1)]))


@pytest.mark.parametrize("ranks", [1, pytest.param(3, marks=pytest.mark.mpi)])
@pytest.mark.parametrize("question", [["--smallest=3"], ["--largest=2", "--values-only"], ["--between=-1,1"]])
def test_a_question_survives_the_loss_of_any_records(ranks, question, run, program, pieces, tmp_path):
    # In the second problem the first values found lie in a range, so the run is done twice.
    terms = {"0": [[0, 0, 0], [0, 1, 0], [0, 0, 2]], "1": [[0, 0, 0], [1, -1, 0], [0, 0, -1]]}
    (tmp_path / "ranges.json").write_text(json.dumps({"terms": terms}))
    for problem in (pieces, tmp_path / "ranges.json"):
        saved = problem.with_suffix(".saved")
        whole = without_work(run("solve", problem, *question, "--json", "--threads", 1).stdout)
        command = [program, "solve", problem, *question, "--json", "--checkpoint", saved]
        command = mpirun(ranks, *command) if ranks > 1 else command
        for _ in range(2):
            output = subprocess.run(command, capture_output=True, text=True, timeout=300, check=True).stdout
            assert without_work(output) == whole
            header, *records = saved.read_bytes().splitlines(keepends=True)
            assert header.startswith(b"paretoeig-checkpoint/4 ")
            saved.write_bytes(b"".join([header, *(line for i, line in enumerate(records) if i % 3 != 1)]))
