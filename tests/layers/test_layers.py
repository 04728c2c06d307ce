"""Every include must point down the table of docs/architecture.md."""

import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INCLUDE = re.compile(r'^\s*#\s*(?:include|define HWY_TARGET_INCLUDE)\s*["<]([^">]+)[">]', re.MULTILINE)


def read_table():
    """The row of each folder, from 0 at the top, and the folder of each public header."""
    text = (ROOT / "docs" / "architecture.md").read_text()
    lines = text[text.index("| folder of `src/`") :].split("\n\n")[0].splitlines()[2:]
    rows, owners = {}, {}
    for row, line in enumerate(lines):
        for folder, headers in re.findall(r"`(\w+)`(?: \((.*?)\))?", line.split("|")[1]):
            rows[folder] = row
            owners |= dict.fromkeys(re.findall("`(.+?)`", headers), folder)
    return rows, owners


def faults(root):
    rows, owners = read_table()
    found = [f"{p.name} is not in the table" for p in (root / "include/paretoeig").iterdir() if p.name not in owners]
    for file in sorted([*(root / "src").rglob("*.?pp"), *(root / "src").rglob("*.hpp.in")]):
        folder = file.relative_to(root / "src").parts[0]
        if folder not in rows:
            found.append(f"{folder} is not in the table")
            continue
        for path in INCLUDE.findall(file.read_text()):
            first, _, rest = path.partition("/")
            target = owners[rest] if first == "paretoeig" else first
            if first == ".." or (target in rows and target != folder and rows[target] <= rows[folder]):
                found.append(f"{file.relative_to(root)} includes {path}")
    for file in (root / "include/paretoeig").iterdir():
        found += [f"{file.name} includes {p}" for p in INCLUDE.findall(file.read_text()) if p.split("/")[0] in rows]
    return found


def test_every_include_points_down():
    assert faults(ROOT) == []


@pytest.mark.parametrize(
    ("file", "header"),
    [
        ("src/problem/cone/cone.cpp", "solve/run.hpp"),
        ("src/roots/pencil.hpp", "certify/existence/krawczyk_doubles.hpp"),
        ("src/admm/admm.cpp", "solve/run.hpp"),
        ("src/formats/binary/npy.cpp", "paretoeig/io.hpp"),
        ("src/io/file.cpp", "paretoeig/report.hpp"),
        ("src/algebra/linear.cpp", "../io/file.hpp"),
        ("include/paretoeig/solve.hpp", "host/monitor.hpp"),
    ],
)
def test_an_include_that_points_up_or_sideways_is_caught(file, header, tmp_path):
    for folder in ("src", "include"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    with (tmp_path / file).open("a") as source:
        source.write(f'#include "{header}"\n')
    (fault,) = faults(tmp_path)
    assert fault.endswith(f"{Path(file).name} includes {header}")
