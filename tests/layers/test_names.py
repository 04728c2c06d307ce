"""No two types share a name. The linker would keep the inline members of one for both, and say nothing."""

import re
import shutil
from collections import defaultdict
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
UNNAMED_NAMESPACE = re.compile(r"^namespace \{$.*?^\}  // namespace$", re.MULTILINE | re.DOTALL)
TYPE = re.compile(r"^(?:struct|class|union|enum(?: class)?) (?:\S+ )??(\w+)(?: final)? (?:\{|: )", re.MULTILINE)


def clashes(root):
    files = defaultdict(list)
    for file in sorted([*(root / "include").rglob("*.hpp"), *(root / "src").rglob("*.?pp")]):
        for name in TYPE.findall(UNNAMED_NAMESPACE.sub("", file.read_text())):
            files[name].append(file.name)
    return {name: own for name, own in files.items() if len(own) > 1}


def test_no_two_types_share_a_name():
    assert clashes(ROOT) == {}


@pytest.mark.parametrize(
    ("definition", "expected"),
    [
        ("struct Target {};", {"Target": ["npy.cpp", "target.hpp"]}),
        ("class Target final : public Base {};", {"Target": ["npy.cpp", "target.hpp"]}),
        ("enum class Target : int { one };", {"Target": ["npy.cpp", "target.hpp"]}),
        ("struct Target;", {}),
        ("namespace {\nstruct Target {};\n}  // namespace", {}),
    ],
)
def test_a_second_definition_is_caught_unless_it_is_private(definition, expected, tmp_path):
    for folder in ("src", "include"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    with (tmp_path / "src/formats/binary/npy.cpp").open("a") as source:
        source.write(f"{definition}\n")
    assert clashes(tmp_path) == expected
