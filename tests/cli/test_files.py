import json
import subprocess
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse

PENCIL = {"form": "A-lB", "A": [[1, 2], [-3, 8]]}


def spectrum(result):
    data = json.loads(result.stdout)
    return data["fingerprint"], [e["value"] for e in data["eigenvalues"]]


def write(name, a):
    """By the extension, with the format's own writer where Python has one."""
    coo = scipy.sparse.coo_array(a)
    {
        ".npy": lambda: np.save(name, a),
        ".npz": lambda: np.savez(name, A=a),
        ".csr.npz": lambda: scipy.sparse.save_npz(name, coo.tocsr(), compressed=False),
        ".mat": lambda: scipy.io.savemat(name, {"A": a}),
        ".v4.mat": lambda: scipy.io.savemat(name, {"A": coo}, format="4"),
        ".mtx": lambda: scipy.io.mmwrite(name, a, precision=17),
        ".coo.mtx": lambda: scipy.io.mmwrite(name, coo, precision=17),
        ".rua": lambda: scipy.io.hb_write(name, scipy.sparse.csc_matrix(a)),
        ".csv": lambda: np.savetxt(name, a, delimiter=","),
        ".json": lambda: name.write_text(json.dumps({"A": a.tolist()})),
        ".py": lambda: name.write_text(f"A = np.array({a.tolist()})\n"),
        ".m": lambda: name.write_text("A = [" + ";\n".join(" ".join(map(str, row)) for row in a.tolist()) + "];\n"),
    }["".join(name.suffixes)]()


FORMATS = ["npy", "npz", "csr.npz", "mat", "v4.mat", "mtx", "coo.mtx", "rua", "csv", "json", "py", "m"]


@pytest.mark.parametrize("extension", FORMATS)
def test_every_format_unfolds_and_names_the_option(run, tmp_path, extension):
    tensor = np.arange(1.0, 9).reshape(2, 2, 2)
    np.save(tmp_path / "whole.npy", tensor)
    write(tmp_path / f"a.{extension}", tensor.reshape(2, 4))
    solve = ("solve", "--form", "A-lB", "--json")
    assert spectrum(run(*solve, f"a.{extension}", "--order", 3)) == spectrum(run(*solve, "whole.npy"))
    assert "--order 3" in run(*solve, f"a.{extension}", status=2).stderr


@pytest.mark.parametrize("extension", [name for name in FORMATS if name != "rua"])
def test_a_large_matrix_takes_less_than_ten_times_its_doubles(program, tmp_path, extension):
    def peak(*arguments):
        """And the output. A program starts with the peak of its parent, so a small one stands between."""
        probe = (
            "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stderr=subprocess.STDOUT); "
            "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
        )
        output = subprocess.check_output([sys.executable, "-c", probe, program, *arguments], cwd=tmp_path, text=True)
        return 1024 * int(output.split()[-1]), output

    a = np.random.default_rng(1).normal(size=(700, 700))
    write(tmp_path / f"a.{extension}", a)
    idle, _ = peak("info", "--example", "1")
    for command, sign_of_reading in (("info", " 700\n"), ("solve", "--force")):
        size, output = peak(command, f"a.{extension}", "--form", "lB-A")
        assert sign_of_reading in output
        assert size - idle < 10 * a.nbytes


def test_options_that_contradict_are_refused_and_idle_ones_warned_of(run, tmp_path):
    assert "--order is 5" in run("info", "--example", 1, "--order", 5, status=2).stderr
    assert "--dimension is 9" in run("info", "--example", 1, "--dimension", 9, status=2).stderr
    assert run("info", "--example", 1, "--order", 2).stderr == ""
    (tmp_path / "p.json").write_text(json.dumps(PENCIL))
    (tmp_path / "b.csv").write_text("1,0\n0,1\n")
    plain = run("info", "p.json").stdout
    for option in ("--layout=rows", "--index-base=0", "--read-as=matrix", "--header=no", "--decimal=point"):
        for problem in (["p.json"], ["--example", 1]):
            assert f"{option.split('=')[0]} has no effect" in run("info", *problem, option).stderr
        assert run("info", "p.json", option).stdout == plain
    assert run("info", "p.json", "--B", "b.csv", "--header=no", "--decimal=point").stderr == ""
    assert "--layout has no effect" in run("info", "p.json", "--B", "b.csv", "--layout=columns").stderr
    (tmp_path / "claims.csv").write_text("7,0\n")
    assert run("validate", "p.json", "claims.csv", "--decimal=comma").stderr == ""


def test_parts_of_a_file_that_are_passed_over_are_warned_of(run, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps(PENCIL | {"cone": {"generators": [[1, 1], [0, 1]]}}))
    assert "its cone is not used" in run("info", "--A", "p.json", "--form", "A-lB").stderr
    assert "its cone, form are not used" in run("info", "--A", "p.json:A", "--form", "lB-A").stderr
    assert run("info", "--A", "p.json", "--form", "A-lB", "--cone", "p.json:cone").stderr == ""
    parts = ("info", "--A", "p.json", "--form", "A-lB", "--cone")
    assert "'A' is not its cone" in run(*parts, "p.json:A", status=2).stderr
    assert "has no 'G'" in run(*parts, "p.json:G").stderr

    scipy.io.savemat(tmp_path / "b.mat", {"B": np.eye(2)})
    assert "B, is taken as A" in run("info", "b.mat", "--form", "A-lB").stderr
    np.savez(tmp_path / "lower.npz", A=np.eye(2), b=np.eye(2))
    assert "its b is not used" in run("info", "lower.npz", "--form", "A-lB").stderr


def test_standard_input_can_give_several_parts(run):
    text = "A = [1 2; -3 8]; M = [2 0; 0 2];"
    result = run("solve", "--A=-:A", "--B=-:M", "--form", "A-lB", "--json", input=text)
    assert spectrum(result)[1] == [1, 3.5, 4]


def test_text_may_use_the_whole_range_of_doubles(run, tmp_path):
    np.savetxt(tmp_path / "a.txt", [[1e-305, 5e-324], [0, 1.7e308]])
    assert json.loads(run("info", "a.txt", "--form", "A-lB", "--json").stdout)["parts"][1]["nonzeros"] == 3


def test_convert_prints_the_problem_as_it_was_read(run, tmp_path):
    (tmp_path / "k.mtx").write_text("1,1, 1,1, 2.\n1,6, 1,1, -1.\n1,6, 1,6, .3\n2,1, 2,1, 4.\n")
    (tmp_path / "m.mtx").write_text("1,1, 1,1, 5.\n2,1, 2,1, 7.\n")  # a lumped mass has no rotations
    parts = ["--A", "k.mtx", "--B", "m.mtx", "--form", "A-lB", "--free", 2]
    result = run("convert", *parts)
    problem = json.loads(result.stdout)
    assert problem["A"] == [[2, -1, 0], [-1, 0.3, 0], [0, 0, 4]]
    assert problem["B"] == [[5, 0, 0], [0, 0, 0], [0, 0, 7]]
    assert (problem["names"], problem["free"]) == (["1.1", "1.6", "2.1"], [2])
    assert result.stderr.startswith("Read: k.mtx (Abaqus's matrix; ")
    noted = result.stdout.replace('  "order"', '  "note": "mine",\n  "order"')
    assert run("convert", "-", input=noted).stdout == noted
    assert spectrum(run("solve", "-", "--json", input=noted)) == spectrum(run("solve", *parts, "--json"))


def test_each_report_says_how_its_files_were_read(run, tmp_path):
    (tmp_path / "k.sti").write_text("1 1 2\n1 2 -3\n2 2 2\n")
    (tmp_path / "claims").write_text("-1;0,5;0,5\n")
    pencil = ["k.sti", "--form", "A-lB"]
    paper = ["k.sti", "--B", "I", "--C=-I"]
    for command in (
        ["solve", *pencil],
        ["info", *pencil],
        ["validate", *pencil, "claims"],
        ["copositive", "k.sti"],
        ["admm", *paper],
    ):
        for option in ([], ["--json"], ["--csv"]):
            result = run(*command, *option)
            assert "k.sti (CalculiX's matrix; one triangle, mirrored" in (
                result.stderr if option == ["--csv"] else result.stdout
            )
    assert "claims (a table of claims; decimal commas)" in run("validate", *pencil, "claims").stdout
    assert "Strictly" in run("copositive", "k.sti", "--symmetric", "no").stdout


def test_the_options_of_graphs_reach_the_readers(run, tmp_path):
    def matrix(*words):
        return json.loads(run("convert", *words).stdout)["A"]

    (tmp_path / "g").write_text("% asym posweighted\n1 2 5\n")
    assert matrix("--graph", "g") == [[0, 5], [0, 0]]
    assert matrix("--graph", "g", "--undirected", "--weight", "none") == [[0, 1], [1, 0]]
    assert matrix("--hypergraph", "g")[4][0][1] == 0.5
    run("solve", "--graph", "g", "--directed", "--undirected", status=2)
    assert "--weight has no effect" in run("solve", "--example", 1, "--weight", 3).stderr
