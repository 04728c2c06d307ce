"""Problems as people build them, from a folder of `--cases` that has the subfolders `small`, `tensors` and `least`."""

import itertools
import json
import statistics
import subprocess
import sys
import time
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
