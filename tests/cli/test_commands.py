import gzip
import io
import itertools
import json
import re
import resource
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest


def test_validate_exits_by_what_it_finds(run, tmp_path):
    (tmp_path / "good.csv").write_text("0.6830,0,0,0.5701,0\n")
    (tmp_path / "bad.csv").write_text("0.7\n")
    result = json.loads(run("validate", "--example", 1, "good.csv", "--tol", 1e-3, "--json").stdout)
    assert ([claim["verdict"] for claim in result["claims"]], len(result["missed"])) == (["valid"], 21)
    run("validate", "--example", 1, "good.csv", "--tol", 1e-3, "--require-all", status=1)
    assert "invalid" in run("validate", "--example", 1, "bad.csv", status=1).stdout
    assert "invalid" in run("validate", "--example", 1, "bad.csv", "--no-enumerate", status=1).stdout


def test_the_commands_read_each_others_output(run):
    run("generate", "uniform", "--order", 2, "--dimension", 5, "-o", "problem.json")
    run("solve", "problem.json", "-o", "spectrum.json")
    assert "(100%)" in run("validate", "problem.json", "spectrum.json", "--require-all").stdout
    for name in ("runs.json", "runs.csv"):
        run("admm", "problem.json", "--starts", 5, "-o", name)
        assert (
            " 0 invalid" in run("validate", "problem.json", name, "--tol", 1e-3, "--spectrum", "spectrum.json").stdout
        )
    assert (
        "another problem"
        in run("validate", "--example", 1, "-", "--spectrum", "spectrum.json", input="1", status=2).stderr
    )


def test_admm_follows_the_paper_from_a_given_start(run):
    result = run("admm", "--example", 1, "--start", "0.3829,0.0846,0.7339,0.3320", "--json")
    (only,) = json.loads(result.stdout)["runs"]
    assert (only["outcome"], only["iterations"], round(only["value"], 4)) == ("converged", 327, 0.683)


def test_plots_are_well_formed_and_mark_every_eigenvalue(run, tmp_path):
    result = run("solve", "--example", 1, "--cross-check", "--json", "--plot", "check.svg")
    assert len(json.loads(result.stdout)["cross_check"]["never_reached"]) == 18
    circles = ElementTree.parse(tmp_path / "check.svg").findall("{*}circle")
    assert sum(circle.get("fill") == "none" for circle in circles) == 18 + 1  # and the legend's
    run("admm", "--example", 1, "--starts", 4, "--plot", "admm.svg")
    assert len(ElementTree.parse(tmp_path / "admm.svg").findall("{*}polyline")) == 2


def test_info_and_copositive_print_json(run):
    assert json.loads(run("info", "--example", 2, "--json").stdout)["bound"] == 324
    result = json.loads(run("copositive", "-", "--json", input=run("generate", "horn").stdout).stdout)
    assert (result["verdict"], result["status"]) == ("weakly", "certified")


def test_a_cone_and_z_come_from_the_command_line(run, tmp_path):
    (tmp_path / "a.csv").write_text("1,2\n4,3\n")
    (tmp_path / "cone.csv").write_text("1,0\n-1,0\n0,1\n")
    result = run("solve", "--A", "a.csv", "--B", "Z", "--form", "A-lB", "--cone", "cone.csv", "--json")
    assert [e["value"] for e in json.loads(result.stdout)["eigenvalues"]] == [-1, 1, 5]


def test_archives_that_expand_are_refused_in_little_memory(run, tmp_path):
    small = io.BytesIO()
    np.save(small, np.eye(2))
    content = small.getvalue() + bytes(200 << 20)
    with zipfile.ZipFile(tmp_path / "a.npz", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("A.npy", content)
    (tmp_path / "a.npy.gz").write_bytes(gzip.compress(content, 1))
    (tmp_path / "endless.gz").write_bytes(gzip.compress(b" " * (1 << 20)) * 1000)

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (150 << 20, 150 << 20))

    for name, message in [("a.npz", "needs 32 bytes"), ("a.npy.gz", "needs 32 bytes"), ("endless.gz", "expands past")]:
        assert message in run("info", "--A", name, "--form", "lB-A", preexec_fn=limit, status=2).stderr


def picture(run, *words, problem):
    return ElementTree.fromstring(run(*words, "--plot", "-", "-o", "table", input=json.dumps(problem)).stdout)


def diagonal(*values):
    return {"form": "A-lB", "A": {"entries": [[i, i, value] for i, value in enumerate(values, start=1)]}}


@pytest.mark.parametrize(
    "values",
    [(-1e300, 1e300), (-1.7e308, 0, 1.7e308), (1, 2, 3, 4, 1e12), (-1e9, 1000, 1001, 1002), (1e-300, 2e-300, 3e-300)],
)
def test_a_plot_keeps_values_apart_at_any_scale(values, run):
    svg = picture(run, "solve", "-", problem=diagonal(*values))
    places = sorted(float(circle.get("cx")) for circle in svg.findall("{*}circle"))
    assert len(places) == len(values)
    assert all(100 < left < right - 9 < 731 for left, right in itertools.pairwise(places))
    ticks = [
        float(text.text) for text in svg.findall("{*}text") if re.fullmatch(r"-?[\d.]+(e[+-]\d+)?", text.text or "")
    ]
    assert max(map(abs, ticks)) >= max(map(abs, values)) / 1e3


def test_a_plot_marks_unbounded_ends_counts_ranges_and_keeps_a_crowded_row_coloured(run, tmp_path):
    line = {"form": "A-lB", "A": [[0]], "B": "0"}
    assert len(picture(run, "solve", "-", problem=line).findall("{*}polygon")) == 2
    (tmp_path / "claims").write_text("1")
    assert (
        picture(run, "validate", "-", "claims", problem=line).find("{*}title").text == "Found 1 of 1 range (certified)"
    )
    crowd = picture(run, "solve", "-", problem=diagonal(*range(600))).findall("{*}circle")
    assert {circle.get("stroke") for circle in crowd} == {"none"}
