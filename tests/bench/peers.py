"""Other solvers, each inside a loop over supports. Only the time within the solver itself is counted."""

import ast
import importlib.util
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from problems import Polynomial, Problem

Roots = list[list[complex]]


@dataclass
class Run:
    seconds: float = 0
    eigenvalues: list[float] = field(default_factory=list)
    finished: bool = True
    pace: list[float] = field(default_factory=list)  # seconds so far, after each support

    def is_behind(self, best: "Run | None") -> bool:
        """Slower than the best run in all, or after five seconds twice as slow on the same supports."""
        if best is None or not self.pace:
            return False
        return self.seconds > min(best.seconds, max(5, 2 * best.pace[len(self.pace) - 1]))

    @contextmanager
    def timed(self) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds += time.perf_counter() - start


Solver = Callable[[list[Polynomial], Run], Roots]


def as_text(row: Polynomial, number: Callable[[float], str]) -> str:
    terms = (
        ("+" if c > 0 else "-") + "*".join([number(abs(c)), *(f"x{j}^{e}" for j, e in enumerate(exponents) if e)])
        for exponents, c in row.items()
    )
    return "".join(terms).removeprefix("+")


def polsys(rows: list[Polynomial], run: Run, tracking_tolerance: float) -> Roots:
    """POLSYS_PLP with the partition {x}, {λ}, which gives it exactly our number of paths."""
    import pypolsys

    k = len(rows)
    pypolsys.polsys.init_poly(
        k,
        np.array([len(row) for row in rows], np.int32),
        np.array([c for row in rows for c in row.values()], complex),
        np.array([exponents for row in rows for exponents in row], np.int32),
    )
    pypolsys.polsys.init_partition(*pypolsys.utils.make_mh_part(k, [list(range(1, k)), [k]]))
    with run.timed():
        pypolsys.polsys.solve(tracking_tolerance, 1e-10, 0.0)
    return [list(root) for root in pypolsys.polsys.myroots[:k].T]


def phcpack(rows: list[Polynomial], run: Run) -> Roots:
    """The black-box solver, which picks the start system with the fewest paths."""
    k = len(rows)
    Path("in").write_text(f"{k}\n" + "".join(as_text(row, "{:.15e}".format) + ";\n" for row in rows))
    Path("out").unlink(missing_ok=True)
    with run.timed():
        subprocess.run(["phc", "-b", "-0", "in", "out"], check=True, stdin=subprocess.DEVNULL, capture_output=True)
    found = re.findall(r"^ x(\d+) +: +(\S+) +(\S+)", Path("in").read_text(), re.MULTILINE)
    return [[complex(float(a), float(b)) for _, a, b in sorted(found[i : i + k])] for i in range(0, len(found), k)]


def bertini2(rows: list[Polynomial], run: Run) -> Roots:
    """In double precision, with the same two groups of variables."""
    import bertini

    bertini.recording(False)
    unknowns = [bertini.Variable(f"x{j}") for j in range(len(rows))]
    system = bertini.System()
    system.add_variable_group(bertini.VariableGroup(unknowns[:-1]))
    system.add_variable_group(bertini.VariableGroup(unknowns[-1:]))
    for row in rows:
        terms: list[Any] = []
        for exponents, c in row.items():
            terms.append(bertini.coefficient(Fraction(f"{c:.12g}")))
            for unknown, exponent in zip(unknowns, exponents, strict=True):
                terms[-1] = terms[-1] * unknown**exponent if exponent else terms[-1]
        system.add_function(sum(terms[1:], terms[0]))
    solver = bertini.ZeroDimSolver(system, mptype="double", startsystem="mhom", num_threads=1)
    with run.timed():
        solver.solve()
    return [[complex(z) for z in root] for root in solver.finite_solutions()]


def msolve_program() -> str | None:
    return shutil.which("msolve") or shutil.which("msolve", path=f"{sysconfig.get_path('platlib')}/sage_wheels/bin")


def msolve(rows: list[Polynomial], run: Run) -> Roots:
    """Exact; it isolates the real roots only."""
    names = ",".join(f"x{j}" for j in range(len(rows)))
    Path("in").write_text(f"{names}\n0\n" + ",\n".join(as_text(r, lambda c: str(Fraction(f"{c:.12g}"))) for r in rows))
    with run.timed():
        subprocess.run([str(msolve_program()), "-p", "64", "-f", "in", "-o", "out"], check=True, capture_output=True)
    text = re.sub(r"(-?\d+) */ *2\^(\d+)", lambda m: repr(int(m[1]) / 2 ** int(m[2])), Path("out").read_text())
    return [[complex(box[0]) for box in root] for root in ast.literal_eval(text.strip().rstrip(":"))[1][1]]


def loop_over_supports(solver: Solver, problem: Problem, best: Run | None) -> Run:
    """Single indices are solved by NumPy, free of charge."""
    run = Run()
    for (i,) in problem.supports(1):
        coefficients = [problem.equations((i,))[0].get((p,), 0) for p in range(max(problem.terms), -1, -1)]
        run.eigenvalues += problem.eigenvalues_among((i,), [[root] for root in np.roots(coefficients)])
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for support in (s for k in range(2, problem.dimension + 1) for s in problem.supports(k)):
            if run.is_behind(best):
                run.finished = False
                break
            run.eigenvalues += problem.eigenvalues_among(support, solver(problem.equations(support), run))
            run.pace.append(run.seconds)
    return run


def batched_lapack(problem: Problem, _best: Run | None) -> Run:
    """NumPy's eig on the companion matrices of all supports of one size at a time."""
    run = Run()
    degree = max(problem.terms)
    for k in range(1, problem.dimension + 1):
        supports = np.array(list(problem.supports(k)))
        blocks = [problem.terms[p][supports[:, :, None], supports[:, None, :]] for p in range(degree + 1)]
        companion = np.tile(np.eye(degree * k, k=k), (len(supports), 1, 1))
        companion[:, -k:] = -np.linalg.solve(blocks[-1], np.concatenate(blocks[:-1], axis=2))
        with run.timed():
            values, vectors = np.linalg.eig(companion)
        x = vectors[:, :k].real / np.where(values.imag == 0, vectors[:, k - 1].real, np.inf)[:, None]
        for s, j in zip(*np.nonzero(np.all(x > 0, axis=1)), strict=True):
            run.eigenvalues += problem.eigenvalues_among(tuple(supports[s]), [[*x[s, :-1, j], values[s, j]]])
    return run


def bare_eig(problem: Problem) -> float:
    """The seconds that NumPy's eig takes on all supports of a pencil whose B is diagonal, and nothing else."""
    run = Run()
    matrix = -problem.terms[0] / np.diag(problem.terms[1])[:, None]
    for k in range(1, problem.dimension + 1):
        supports = np.array(list(problem.supports(k)))
        blocks = matrix[supports[:, :, None], supports[:, None, :]]
        with run.timed():
            np.linalg.eig(blocks)
    return run.seconds


def program(path: Path, problem: Problem) -> Run:
    """A Python program that takes a problem file, and prints its seconds first and the list of eigenvalues last."""
    with tempfile.TemporaryDirectory() as folder:
        file = problem.write(Path(folder) / "problem.json")
        lines = subprocess.check_output([sys.executable, path, file], text=True).splitlines()
    return Run(seconds=float(lines[0]), eigenvalues=ast.literal_eval(lines[-1]))


Peer = Callable[[Problem, Run | None], Run]


def tensor_peers() -> dict[str, Peer]:
    """Those that are installed. POLSYS_PLP runs with a loose and a tight tolerance, and the faster right run counts."""
    solvers: list[tuple[str, object, Solver]] = [
        ("POLSYS_PLP 1e-3", importlib.util.find_spec("pypolsys"), partial(polsys, tracking_tolerance=1e-3)),
        ("POLSYS_PLP 1e-6", importlib.util.find_spec("pypolsys"), partial(polsys, tracking_tolerance=1e-6)),
        ("PHCpack", shutil.which("phc"), phcpack),
        ("Bertini 2", importlib.util.find_spec("bertini"), bertini2),
        ("msolve", msolve_program(), msolve),
    ]
    return {name: partial(loop_over_supports, solver) for name, installed, solver in solvers if installed}
