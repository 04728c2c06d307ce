"""Problems as people build them, from the subfolders `small`, `tensors`, `least` and `forms` of `--cases`."""

import itertools
import json
import runpy
import statistics
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from bench import Bench


def cases_in(bench: "Bench", subfolder: str) -> list[Path]:
    paths = sorted(path for folder in bench.folders for path in folder.glob(f"{subfolder}/*.json"))
    if not paths:
        print(f"no folder of --cases has the subfolder {subfolder}")
    return paths


def median_run(bench: "Bench", path: Path, *options: str) -> dict[str, Any]:
    """Of three on one thread, by the solver's own time."""
    command = [str(bench.program), "solve", str(path), "--json", "--threads=1", "--time-limit=60", *options]
    runs = [json.loads(subprocess.run(command, capture_output=True, check=False).stdout) for _ in range(3)]
    return dict(sorted(runs, key=lambda run: run["work"]["seconds"])[1])


def numpy_seconds(problem: dict[str, Any]) -> float:
    """Of forming B^-1 A and calling `eig` on each support, in batches. No sign is tested."""
    a = np.array(problem["A"])
    b = np.array(problem["B"]) if "B" in problem else None
    free = tuple(i - 1 for i in problem.get("free", ()))
    others = sorted(set(range(len(a))) - set(free))
    start = time.process_time()
    for count in range(len(others)):
        supports = np.array([free + chosen for chosen in itertools.combinations(others, count + 1)])
        for batch in np.array_split(supports, 1 + len(supports) // 4096):
            rows, columns = batch[..., None], batch[:, None]
            np.linalg.eig(a[rows, columns] if b is None else np.linalg.solve(b[rows, columns], a[rows, columns]))
    return time.process_time() - start


def small(bench: "Bench") -> None:
    ratios = []
    for path in cases_in(bench, "small"):
        run, theirs = median_run(bench, path), numpy_seconds(json.loads(path.read_text()))
        ours = run["work"]["seconds"]
        ratios.append(ours / theirs)
        line = f"{path.stem}: {len(run['eigenvalues'])} eigenvalues, {ours:.2f} s against NumPy's {theirs:.2f} s"
        bench.judge(f"{line}: ratio {ratios[-1]:.2f}, limit 10", run["status"] == "certified" and ratios[-1] <= 10)
    if ratios:
        mean = statistics.geometric_mean(ratios)
        bench.judge(f"our time over NumPy's: geometric mean {mean:.2f}, limit 0.5", mean <= 0.5)


def formulas(bench: "Bench") -> None:
    normal = bench.scratch / "yardstick.json"
    normal.write_text(json.dumps({"form": "lB-A", "A": np.random.default_rng(0).normal(size=(7,) * 4).tolist()}))
    unit = median_run(bench, normal)["work"]["seconds"]
    print(f"a normal tensor of order 4 and n = 7: {unit:.3f} s")
    for path in cases_in(bench, "tensors"):
        run = median_run(bench, path)
        seconds, limit = run["work"]["seconds"], 6 * unit if path.stem.endswith("-5") else 60
        line = f"{path.stem}: {run['status']} in {seconds:.3f} s, {seconds / unit:.2f} times that"
        bench.judge(f"{line}, limit {limit:.2f} s", run["status"] == "certified" and seconds <= limit)


def least(bench: "Bench") -> None:
    """A peer is a Python program that takes a problem file, and prints its bracket as [LOW, HIGH]."""
    ratios = []
    for path in cases_in(bench, "least"):
        gap, theirs = 1e-2, None
        if bench.bound_peer:
            start = time.perf_counter()
            output = subprocess.check_output([sys.executable, bench.bound_peer, path], text=True)
            theirs = time.perf_counter() - start
            low, high = json.loads(output[output.rindex("[") : output.rindex("]") + 1])
            gap = (high - low) / max(abs(low), abs(high))
        run = median_run(bench, path, "--smallest=1", f"--gap={gap}")
        ours = run["work"]["seconds"]
        line = f"{path.stem}: {run['bracket']} at a gap of {gap:.2g}, in {ours:.2f} s"
        if theirs:
            ratios.append(ours / theirs)
            line += f" against the peer's {theirs:.2f} s"
        bench.judge(line, run["status"] == "certified")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        bench.judge(f"our time over the peer's: geometric mean {mean:.2f}, limit 1", mean <= 1)


def forms(bench: "Bench") -> None:
    """A peer is a Python program whose `of(problem, gap=G)` brackets the least eigenvalue of a tensor problem."""
    bracket_of = runpy.run_path(str(bench.squares_peer))["of"] if bench.squares_peer else None
    ratios = []
    for path in cases_in(bench, "forms"):
        gap = 1e-2 if path.stem == "cubic-30" else 1e-3  # the relaxation leaves that one a gap
        run = median_run(bench, path, "--smallest=1", f"--gap={gap}")
        ours = run["work"]["seconds"]
        line = f"{path.stem}: {run['bracket']} at a gap of {gap:.2g}, in {ours:.2f} s"
        if bracket_of:
            problem, start = json.loads(path.read_text()), time.perf_counter()
            bracket_of(problem, gap=gap)
            theirs = time.perf_counter() - start
            ratios.append(ours / theirs)
            line += f" against the peer's {theirs:.2f} s"
        bench.judge(line, run["status"] == "certified")
    if ratios:
        mean = statistics.geometric_mean(ratios)
        bench.judge(f"our time over the peer's: geometric mean {mean:.2f}, limit 1", mean <= 1)


def scan(bench: "Bench") -> None:
    """A quartic potential in a doublet and two singlets, over a grid of two mixed couplings."""
    potential = (
        "0.13*(h1^2 + h2^2 + h3^2 + h4^2)^2 + (h1^2 + h2^2 + h3^2 + h4^2)*(a*s1^2 - s1*s2/10 + b*s2^2)"
        " + s1^4/2 + s1^3*s2/10 + s1^2*s2^2/10 - s1*s2^3/5 + 0.3*s2^4"
    )
    grid = bench.scratch / "couplings.csv"
    grid.write_text("a,b\n" + "".join(f"{a / 100},{b / 100}\n" for a in range(-70, 30) for b in range(-70, 30)))
    command = [str(bench.program), "copositive", f"--polynomial={potential}", f"--parameters={grid}", "--free=all"]
    for options in (["--verdict-only"], []):
        start = time.perf_counter()
        output = subprocess.run([*command, *options, "--json", "--threads=2"], capture_output=True, check=False).stdout
        seconds = time.perf_counter() - start
        results = [json.loads(line) for line in output.splitlines()]
        verdicts = Counter(result["verdict"] for result in results if result["status"] == "certified")
        line = f"100 x 100 couplings {options}: {dict(verdicts)} certified in {seconds:.1f} s, limit 120"
        bench.judge(line, verdicts.total() == 10_000 and seconds <= 120)
