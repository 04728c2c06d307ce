"""Tries the installed wheel, on a system that has none of its libraries."""

import importlib.metadata
import subprocess
import sys
from pathlib import Path

V73 = Path(__file__).parents[1] / "cases" / "files" / "tensor_v73.mat"
V5 = V73.with_name("tensor_v5.mat")
OURS = f"""
import paretoeig
spectrum = paretoeig.solve(paretoeig.Problem.example(2))
assert (len(spectrum), spectrum.status) == (15, "certified")
problems = [paretoeig.Problem.read(file, form="A-lB") for file in ({str(V73)!r}, {str(V5)!r})]
values = [list(paretoeig.solve(problem).values) for problem in problems]
assert values[0] == values[1] != []
"""
THEIRS = f"""
import h5py, scipy.linalg
with h5py.File({str(V73)!r}) as file:
    assert next(iter(file.values()))[()].any()
assert list(scipy.linalg.eigvalsh([[2, 0], [0, 3]])) == [2, 3]
"""


def output_of(*command):
    return subprocess.run(command, stdout=subprocess.PIPE, text=True, timeout=300, check=True).stdout


installed = output_of("ldconfig", "--print-cache")
assert not [name for name in ("hdf5", "flint", "gomp", "mpfr", "hwy", "minizip") if name in installed]
for script in (OURS, OURS + THEIRS + OURS, THEIRS + OURS + THEIRS):
    output_of(sys.executable, "-c", script)
assert "15 eigenvalues" in output_of("paretoeig", "solve", "--example", "2")
assert "Certified" in output_of("paretoeig", "solve", V73, "--form", "A-lB")

files = importlib.metadata.files("paretoeig")
notice = next(file for file in files if file.name == "NOTICE").read_text()
bundled = [file.name for file in files if file.parts[0] == "paretoeig.libs" and "paretoeig" not in file.name]
assert bundled and all(name in notice for name in bundled)
print(f"The wheel works, with {len(bundled)} libraries bundled.")
