"""Whatever fails in the system or in a library, no file is destroyed and no result is lost without a word."""

import fcntl
import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

CASES = Path(__file__).parents[1] / "cases"

# The polynomial of FLINT's issue 1998, by powers of λ. Each term is a coefficient and the exponents of x1 to x4.
UNFACTORED = [
    """
    3:3330 2:3321 4:3231 6:3222 -2:2322 -7:2232 -10:2223 -6:2133 -10:2124 4:1224 5:1134 10:1125 1:3132 2:3123
    -1:2034 -2:2025 2:1035 4:1026 2:3213 1:3114 -4:2214 -4:2115 -1:2016 5:1116 2:1017 -2:0126 -1:0036 -2:0027
    2:1215 -2:0117 -1:0018
    """,
    """
    9:3330 7:3321 4:3231 8:3222 -7:2322 -13:2232 -18:2223 2:2133 11:2124 10:1224 3:1134 3:1125 4:3213 -5:3132
    -11:3123 -7:3114 -8:2214 12:2115 4:1215 -3:1116 -2:3033 -6:3024 -6:3015 5:2034 16:2025 17:2016 -4:1035
    -14:1026 -16:1017 -1:3105 -2:3006 3:2106 6:2007 -3:1107 -6:1008 -3:0126 -2:0117 1:0036 4:0027 5:0018 1:0108
    2:0009
    """,
    """
    9:3330 9:3321 -4:3231 -2:3222 2:3213 -6:3132 -13:3123 -8:3114 -9:2322 -5:2232 -6:2223 -4:2214 8:2133 21:2124
    16:2115 8:1224 2:1215 -2:1134 -7:1125 -8:1116 -1:3105 3:2106 -3:1107 -1:0126 1:0108
    """,
    """
    3:3330 5:3321 -4:3231 -4:3222 -5:2322 1:2232 2:2223 2:1224
    """,
    """
    1:3321 -1:2322
    """,
]


@pytest.fixture
def faulty(program):
    def environment(fault):
        shim = Path(program).parent / "tests" / "libfaulty-system.so"
        assert shim.exists()
        return {**os.environ, "LD_PRELOAD": str(shim), "PARETOEIG_FAULT": fault}

    return environment


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "victims").mkdir()
    return tmp_path / "victims"


def write_diagonal(file, n):
    entries = "".join(f"{i} {i} {i}\n" for i in range(1, n + 1))
    file.write_text(f"%%MatrixMarket matrix coordinate real general\n{n} {n} {n}\n{entries}")
    return file


def address_limit(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20))


def test_a_checkpoint_that_cannot_be_read_is_left_alone(run, faulty, folder):
    (folder / "notes").write_text("my notes")
    run("solve", "--example", 1, "--checkpoint", folder / "saved")
    for file in (folder / "notes", folder / "saved"):
        before = file.read_bytes()
        for fault in ("read", "early end"):
            assert (
                "cannot be read"
                in run("solve", "--example", 1, "--checkpoint", file, env=faulty(fault), status=2).stderr
            )
        run("solve", "--example", 1, "--checkpoint", file, env=faulty("share"), status=0 if file.name == "saved" else 2)
        assert file.read_bytes() == before


@pytest.mark.parametrize("fault", ["sync", "folder sync", "close"])
def test_a_write_that_does_not_reach_the_disk_is_reported(fault, run, faulty, folder):
    saving = run("solve", "--example", 1, "--checkpoint", folder / "saved", env=faulty(fault))
    assert saving.stderr.count("cannot be put on the disk") == 1
    (folder.parent / "graphs").write_text("Ch\n")
    for command in (["--example", 1], ["--graph", "graphs", "--batch"]):
        (folder / "out").write_text("old")
        result = run("solve", *command, "-o", folder / "out", env=faulty(fault), status=2)
        assert "cannot be written" in result.stderr
        assert "Certified" in result.stdout
        assert ("Certified" if fault == "folder sync" else "old") in (folder / "out").read_text()
    assert sorted(file.name for file in folder.iterdir()) == ["out", "saved"]


def test_closed_and_full_streams_cost_no_file_and_no_result(run, program, tmp_path):
    closed = subprocess.run(
        ["sh", "-c", '"$0" solve --example 1 --checkpoint saved >&-', program], cwd=tmp_path, check=False
    )
    assert closed.returncode == 2
    assert b"Certified" not in (tmp_path / "saved").read_bytes()
    with open("/dev/full", "w") as full:
        assert subprocess.run([program, "--help"], stdout=full, check=False).returncode == 2
        warned = [program, "solve", "--example", "1", "--layout", "rows"]
        assert b"Certified" in subprocess.run(warned, stdout=subprocess.PIPE, stderr=full, check=True).stdout
    (tmp_path / "link").symlink_to("absent")
    run("solve", "--example", 1, "-o", "link")
    assert "Certified" in (tmp_path / "absent").read_text()


def test_a_locked_file_of_version_73_is_called_locked(run, tmp_path):
    with open(shutil.copy(CASES / "files" / "tensor_v73.mat", tmp_path), "rb") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "locked by another program" in run("info", file.name, "--form", "A-lB", status=2).stderr


def test_a_run_goes_on_with_the_threads_that_it_can_start(run, faulty):
    command = ["solve", "--example", 2, "--json", "--threads", 8]
    whole = json.loads(run(*command).stdout)["eigenvalues"]
    for environment in (faulty("threads"), {**os.environ, "OMP_STACKSIZE": "100000000G"}):
        spectrum = json.loads(run(*command, env=environment).stdout)
        assert (spectrum["eigenvalues"], spectrum["work"]["threads"]) == (whole, 1)


def test_a_failure_of_flint_leaves_the_other_supports(program, tmp_path):
    def entry(term):
        coefficient, exponents = term.split(":")
        return [4, *(i + 1 for i, count in enumerate(exponents) for _ in range(int(count))), int(coefficient)]

    terms = {power: {"entries": [entry(term) for term in text.split()]} for power, text in enumerate(UNFACTORED)}
    (tmp_path / "p.json").write_text(json.dumps({"terms": terms}))
    result = subprocess.run(
        [program, "solve", tmp_path / "p.json", "--json"], capture_output=True, timeout=300, check=False
    )
    spectrum = json.loads(result.stdout)
    assert (result.returncode, result.stderr) == (0 if spectrum["status"] != "incomplete" else 3, b"")
    assert spectrum["intervals"] == [["-inf", "inf"]]
    assert all(entry["support"] == [1, 2, 3, 4] for entry in spectrum["unresolved"])


@pytest.fixture
def long_numbers(tmp_path):
    """Each entry takes a few characters in the file, and hundreds of bytes in GMP once it is a fraction."""
    rng = np.random.default_rng(0)
    rows = (",".join(f"{k}e-300" for k in row) for row in rng.integers(1, 10**6, (290, 290)))
    (tmp_path / "long.csv").write_text("\n".join(rows))
    return tmp_path / "long.csv"


@pytest.mark.skipif(os.environ.get("PARETOEIG_MPI") == "1", reason="MPI's libraries need more room to load")
def test_running_out_of_memory_is_an_error(run, program, long_numbers):
    def starts_within(megabytes):
        command = [program, "solve", "--example", "1", "--threads", "1"]
        return (
            subprocess.run(command, preexec_fn=address_limit(megabytes), capture_output=True, check=False).returncode
            == 0
        )

    least = next(megabytes for megabytes in range(30, 400, 2) if starts_within(megabytes))
    for more in range(0, 36, 3):
        command = ["solve", long_numbers, "--form", "A-lB", "--time-limit", 60, "--threads", 1]
        result = run(*command, preexec_fn=address_limit(least + more), status=2)
        assert (result.stdout, result.stderr) == ("", "paretoeig: out of memory\n")


def test_in_python_it_is_an_exception_and_work_goes_on(long_numbers):
    script = """if True:
        import resource, sys, paretoeig
        problem = paretoeig.Problem.read(sys.argv[1], "A-lB")
        before = paretoeig.solve(paretoeig.Problem.example(2), threads=1)
        for more in range(10, 40, 6):
            used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (used + (more << 20), -1))
            try:
                paretoeig.solve(problem, time_limit=1, threads=1)
            except MemoryError:
                print("refused")
            resource.setrlimit(resource.RLIMIT_AS, (-1, -1))
            assert paretoeig.solve(paretoeig.Problem.example(2), threads=1) == before
    """
    environment = {**os.environ, "MALLOC_ARENA_MAX": "1"}
    assert "refused" in subprocess.check_output(
        [sys.executable, "-B", "-c", script, long_numbers], text=True, env=environment
    )


def test_two_signals_at_once_are_one_request_and_a_later_one_ends_the_run(program, generic_problem, tmp_path):
    command = [program, "solve", generic_problem(14), "--json", "--force", "--checkpoint", tmp_path / "saved"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while not (tmp_path / "saved").exists():
            time.sleep(0.01)
        for _ in range(3):
            process.terminate()
            time.sleep(0.001)
        assert json.loads(process.communicate(timeout=60)[0])["status"] == "incomplete"
    command = [program, "solve", write_diagonal(tmp_path / "a.mtx", 2000), "--form", "A-lB", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.read(1)  # it now waits for room in the pipe
        while process.poll() is None:
            process.terminate()
            time.sleep(0.3)
    assert process.returncode == -signal.SIGTERM


def test_integers_are_decimal(run):
    assert json.loads(run("solve", "--example", "02", "--largest", "010", "--json").stdout)["asked"] == {"largest": 10}
    assert (
        run("generate", "-n", "010", "-m", "02", "--seed", "008").stdout
        == run("generate", "-n10", "-m2", "--seed=8").stdout
    )


def test_memory_follows_the_supports(run, program, tmp_path):
    n = 6000
    command = ["solve", write_diagonal(tmp_path / "a.mtx", n), "--form", "A-lB", "--threads", 1]
    limit = address_limit(450)  # its vectors would take 576 MB
    table = run(*command, preexec_fn=limit).stdout
    assert f"{{{n}}}   ({n}: 1)\n" in table
    assert len(table) < 50 * n
    for option, long_lines in (("--json", n), ("--csv", n + 1)):
        with subprocess.Popen(
            [program, *map(str, command), option], stdout=subprocess.PIPE, preexec_fn=limit
        ) as process:
            assert sum(len(line) > 4 * n for line in process.stdout) == long_lines
        assert process.returncode == 0


@pytest.mark.parametrize("option", ["--json", "--csv"])
def test_a_stop_cuts_a_vast_report_and_marks_it_incomplete(option, program, tmp_path):
    command = [program, "solve", write_diagonal(tmp_path / "a.mtx", 20000), "--form", "A-lB", option]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, bufsize=0) as process:
        start = process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        rest, messages = process.communicate(timeout=120)
    assert process.returncode == 3
    assert b"left out" in messages
    assert len(rest) < 1.2e8
    if option == "--csv":
        assert b",stopped,,,,,incomplete," in rest.splitlines()[-1]
    else:
        short = json.loads((start + rest).replace(b"0, " * 50, b""), parse_int=float)
        assert short["status"] == "incomplete"
        assert [value["value"] for value in short["eigenvalues"][:3]] == [1, 2, 3]


def test_jobs_that_are_out_of_reach_are_refused(run, tmp_path):
    np.save(tmp_path / "normal.npy", np.random.default_rng(0).normal(size=(600, 600)))
    assert "--force" in run("solve", "normal.npy", "--form", "A-lB", "--smallest", 1, status=2).stderr
    wide = {"form": "A-lB", "order": 4, "dimension": 30000, "A": {"entries": [[1, 1, 1, 1, 1]]}}
    (tmp_path / "z.json").write_text(json.dumps({**wide, "B": "Z"}))
    (tmp_path / "i.json").write_text(json.dumps(wide))
    for command in (["solve", "z.json"], ["copositive", "i.json", "--free", 1]):
        assert "past the limit" in run(*command, "--time-limit", 8, preexec_fn=address_limit(1000), status=2).stderr
