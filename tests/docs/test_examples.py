"""Runs the examples of the README and the manual.

A block with a title is a file that the page's later examples may use. In a console block, `...` stands for any lines.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+)")?\n((?s:.*?))^```$', re.MULTILINE)
RUNNABLE = [page for page in PAGES if re.search("^```(console|python|matlab)", page.read_text(), re.MULTILINE)]


def call(command, folder, **options):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600, check=False, **options)


def succeed(command, folder):
    result = call(command, folder)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def check_console(text, program, folder):
    environment = {**os.environ, "PATH": f"{Path(program).parent}:{os.environ['PATH']}"}
    for example in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        command, *lines = example.splitlines()
        result = call(["sh", "-c", command.replace("./run", "paretoeig")], folder, env=environment)
        pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in lines)
        assert re.fullmatch(pattern, result.stdout), f"{command}\n{result.stdout}{result.stderr}"


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.name)
def test_examples_do_what_the_page_shows(page, program, tmp_path, monkeypatch):
    monkeypatch.setenv("PARETOEIG", program)
    for language, title, text in BLOCK.findall(page.read_text()):
        if title:
            (tmp_path / title).write_text(text)
        elif language == "console":
            check_console(text, program, tmp_path)
        elif language == "python":
            succeed([sys.executable, "-B", "-c", text], tmp_path)
        elif language == "matlab":
            succeed(
                ["octave-cli", "--quiet", "--no-history", "--path", ROOT / "src" / "octave", "--eval", text], tmp_path
            )
    for picture in tmp_path.glob("*.svg"):
        assert picture.read_text() == (ROOT / "docs" / picture.name).read_text()


def test_the_installed_package_serves_cmake_and_octave(program, tmp_path, monkeypatch):
    monkeypatch.delenv("PARETOEIG", raising=False)
    prefix = tmp_path / "prefix"
    succeed(["cmake", "--install", Path(program).parent, "--prefix", prefix], tmp_path)
    for _, title, text in BLOCK.findall((ROOT / "docs" / "cpp.md").read_text()):
        (tmp_path / title).write_text(text)
    with (tmp_path / "CMakeLists.txt").open("a") as lists:
        lists.write(f"add_executable(own_eigen {Path(__file__).with_name('own_eigen.cpp')})\n")
        lists.write("target_link_libraries(own_eigen PRIVATE paretoeig::paretoeig)\n")
    succeed(["cmake", "-S", ".", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}"], tmp_path)
    succeed(["cmake", "--build", "build", "--parallel", "2"], tmp_path)
    assert succeed(["build/example"], tmp_path).startswith("15 eigenvalues, certified\n")
    assert succeed(["build/own_eigen"], tmp_path) == "valid\n"
    succeed([prefix / "bin/paretoeig", "solve", "--example=2", "--certificate=proof"], tmp_path)
    assert "exactly 15 distinct values" in succeed([prefix / "bin/paretoeig-check", "proof"], tmp_path)
    script = "disp(numel(paretoeig('example', 2).values))"
    command = ["octave-cli", "--quiet", "--no-history", "--path", prefix / "share/paretoeig/octave", "--eval", script]
    assert succeed(command, tmp_path).strip() == "15"


def test_links_lead_somewhere():
    for page in PAGES:
        for target in re.findall(r"\]\(([\w./-]+\.(?:md|svg))", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name}: {target}"


def test_each_command_has_an_example_in_its_help(run):
    for command in ("solve", "admm", "validate", "info", "copositive", "generate", "convert"):
        assert f"paretoeig {command} " in run(command, "--help").stdout.split("Example:")[1]
