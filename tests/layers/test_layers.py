"""Every include must point down the table of docs/architecture.md, and no folder may be crowded."""

import re
import shutil
from collections import Counter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
INCLUDE = re.compile(r'^\s*#\s*(?:include|define HWY_TARGET_INCLUDE)\s*"([^"]+)"', re.MULTILINE)
ANGLED = re.compile(r"^\s*#\s*include\s*<([^>]+)>", re.MULTILINE)


def read_table():
    """The row of each folder, from 0 at the top, and the folder of each public header."""
    text = (ROOT / "docs" / "architecture.md").read_text()
    lines = text[text.index("| folder of `src/`") :].split("\n\n")[0].splitlines()[2:]
    rows, owners = {}, {}
    for row, line in enumerate(lines):
        for folder, headers in re.findall(r"`([\w/]+)`(?: \((.*?)\))?", line.split("|")[1]):
            rows[folder] = row
            owners |= dict.fromkeys(re.findall("`(.+?)`", headers), folder)
    return rows, owners


def includes_of(file, rows):
    text = file.read_text()
    ours = {"paretoeig", *(folder.split("/")[0] for folder in rows)}
    return INCLUDE.findall(text) + [path for path in ANGLED.findall(text) if "/" in path and path.split("/")[0] in ours]


def may_include(folder, target, rows):
    """Between two top folders, each stands at its highest row."""
    tops = [name.split("/")[0] for name in (folder, target)]
    ranks = [min(row for name, row in rows.items() if name.split("/")[0] == top) for top in tops]
    return target == folder or (rows[target] > rows[folder] and (tops[0] == tops[1] or ranks[1] > ranks[0]))


def faults(root):
    rows, owners = read_table()
    public = sorted((root / "include/paretoeig").iterdir())
    found = [f"{file.name} is not in the table" for file in public if file.name not in owners]
    found += [f"{folder} does not exist" for folder in rows if not (root / "src" / folder).is_dir()]
    homes = {file: str(file.parent.relative_to(root / "src")) for file in (root / "src").rglob("*.?pp*")}
    for file, folder in sorted((homes | {file: owners.get(file.name) for file in public}).items()):
        if folder not in rows:
            found.append(f"{folder} is not in the table")
            continue
        for path in includes_of(file, rows):
            first, _, name = path.rpartition("/")
            target = owners.get(name) if first == "paretoeig" else first
            is_private = file in public and first != "paretoeig"
            if is_private or target not in rows or not may_include(folder, target, rows):
                found.append(f"{file.relative_to(root)} includes {path}")
    return found


def test_every_include_points_down():
    assert faults(ROOT) == []


def test_no_folder_has_more_than_thirty_files():
    counts = Counter(file.parent for top in ("src", "include", "tests") for file in (ROOT / top).rglob("*.[ch]pp"))
    assert max(counts.values()) <= 30, counts.most_common(1)


@pytest.mark.parametrize(
    ("file", "header"),
    [
        ("src/problem/cone/cone.cpp", "solve/run.hpp"),
        ("src/problem/data/tensor.cpp", "problem/rows/system.hpp"),
        ("src/roots/eigensystems.hpp", "certify/existence/krawczyk_doubles.hpp"),
        ("src/certify/existence/krawczyk_balls.cpp", "certify/signs/sign_test.hpp"),
        ("src/certify/existence/krawczyk_balls.cpp", "roots/tracker.hpp"),
        ("src/solve/run.cpp", "paretoeig/admm.hpp"),
        ("src/solve/plan/plan.cpp", "solve/run.hpp"),
        ("src/formats/binary/npy.cpp", "paretoeig/io.hpp"),
        ("src/formats/pasted/script.cpp", "formats/exchange/readers.hpp"),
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
