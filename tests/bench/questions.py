"""Narrower questions, copositivity and batches."""

import itertools
import json
import statistics
import subprocess
import time
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

import problems

if TYPE_CHECKING:
    from bench import Bench


def answer(bench: "Bench", *words: object, text: str | None = None) -> tuple[dict[str, Any], float]:
    """On one thread: the JSON, and the seconds of the whole process."""
    start = time.perf_counter()
    command = [str(bench.program), *map(str, words), "--json", "--threads=1"]
    output = subprocess.run(command, input=text, capture_output=True, text=True, check=False).stdout
    seconds = time.perf_counter() - start
    return json.loads(output), seconds


def certified_seconds(bench: "Bench", *words: object) -> float:
    """The median of three of the solver's own times."""
    results = [answer(bench, "solve", *words)[0] for _ in range(3)]
    if any(result["status"] != "certified" for result in results):
        raise SystemExit(f"{words} was not certified")
    return float(statistics.median(result["work"]["seconds"] for result in results))


def ends(bench: "Bench") -> None:
    rng = np.random.default_rng(1)
    matrices = {"positive": rng.uniform(size=(60, 60))}
    for share in (0.1, 0.5):
        upper = np.triu(rng.uniform(size=(60, 60)) < share, 1).astype(float)
        matrices[f"graph with edge density {share}"] = upper + upper.T
    for name, matrix in matrices.items():
        np.save(bench.scratch / "a.npy", matrix)
        for question in ("--largest=5", "--smallest=1"):
            seconds = certified_seconds(bench, bench.scratch / "a.npy", "--form=A-lB", question)
            bench.judge(f"{name}, n = 60, {question}: {seconds:.3f} s, limit 5", seconds <= 5)


def windows(bench: "Bench") -> None:
    ratios = []
    for name in (f"{family}-n50" for family in problems.FAMILIES):
        path = problems.load(name, bench.folders).write(bench.scratch / f"{name}.json")
        whole = bench.ours(name)
        if not whole.eigenvalues:
            continue
        middle = whole.eigenvalues[len(whole.eigenvalues) // 2]
        window = f"--between={middle - abs(middle) / 100},{middle + abs(middle) / 100}"
        ratios.append([certified_seconds(bench, path, asked) / whole.seconds for asked in (window, "--smallest=1")])
        print(f"{name}: {whole.seconds:.2f} s; the window {ratios[-1][0]:.3f} of it, the least {ratios[-1][1]:.2f}")
    in_window, for_least = zip(*ratios, strict=True)
    mean = statistics.geometric_mean(in_window)
    bench.judge(f"a window of ±1%: geometric mean {mean:.3f}, limit 0.25", mean <= 0.25)
    mean = statistics.geometric_mean(for_least)
    bench.judge(
        f"the least: geometric mean {mean:.2f}, at most {max(for_least):.2f}, limit 1.25", max(for_least) <= 1.25
    )


def copositivity(bench: "Bench") -> None:
    """Needs coposit_matrices.jsonl in a folder of --cases: upper triangles by rows, each with its labels."""
    file = next((f for folder in bench.folders if (f := folder / "coposit_matrices.jsonl").exists()), None)
    if file is None:
        print("coposit_matrices.jsonl is in no folder of --cases")
        return
    times = []
    rows = [json.loads(line) for line in file.read_text().splitlines()]
    for row in rows:
        matrix = np.zeros((row["n"], row["n"]), dtype=object)
        matrix[np.triu_indices(row["n"])] = [int(entry) for entry in row["upper"].split(",")]
        matrix += np.triu(matrix, 1).T
        result, seconds = answer(
            bench, "copositive", "-", "--verdict-only", "--time-limit=2", text=str(matrix.tolist())
        )
        if result["status"] != "certified":
            continue
        verdict = result["verdict"]
        x = np.array([Fraction(component) for component in result["exact_witness"] or [1] * row["n"]])
        sign = {"strictly": 1, "weakly": 0, "not": -1}[verdict]
        if (
            (sign > 0) != row["strictly"]
            or row["copositive"] not in (None, sign >= 0)
            or np.sign(x @ matrix @ x) != sign
        ):
            raise SystemExit(f"matrix {row['id']}: '{verdict}' is against its label or its witness")
        times.append(seconds)
    count = sum(seconds <= 2 for seconds in times)
    bench.judge(
        f"{count} of {len(rows)} verdicts within 2 s, the slowest in {max(times):.3f} s, target 282", count >= 282
    )


def batch(bench: "Bench") -> None:
    n = 7
    lines = subprocess.run(["nauty-geng", "-cq", str(n)], capture_output=True, text=True, check=True).stdout
    bits = [[(ord(c) - 63) >> (5 - k) & 1 for c in line[1:] for k in range(6)] for line in lines.split()]
    graphs = np.zeros((len(bits), n, n))
    rows, columns = np.tril_indices(n, -1)
    graphs[:, rows, columns] = np.array(bits)[:, : n * (n - 1) // 2]
    graphs += graphs.transpose(0, 2, 1)
    supports = [np.array(list(itertools.combinations(range(n), k))) for k in range(1, n + 1)]
    blocks = [graphs[:, s[:, :, None], s[:, None, :]] for s in supports]
    command = [str(bench.program), "solve", "--graph", "-", "--batch", "--json", "--threads=1"]
    radii = np.sort(np.hstack([np.linalg.eigvals(block).real.max(axis=2) for block in blocks]))
    for options in ([], ["--values-only"]):
        pairs = []
        for _ in range(15):
            with (bench.scratch / "output.json").open("w") as file:
                start = time.perf_counter()
                subprocess.run(command + options, input=lines, stdout=file, text=True, check=True)
                seconds = time.perf_counter() - start
            start = time.perf_counter()
            for block in blocks:
                np.linalg.eig(block)
            pairs.append((seconds, time.perf_counter() - start))
        for line, own in zip((bench.scratch / "output.json").read_text().splitlines(), radii, strict=True):
            result = json.loads(line)
            values = [eigenvalue["value"] for eigenvalue in result["eigenvalues"]]
            expected = own[np.diff(own, prepend=-1) > 1e-9]
            if result["status"] != "certified" or len(values) != len(expected) or not np.allclose(values, expected):
                raise SystemExit(f"graph {result['line']} is wrong")
        ours, theirs = map(statistics.median, zip(*pairs, strict=True))
        line = f"{len(graphs)} graphs {options}, all right: {ours:.3f} s against NumPy's {theirs:.3f} s"
        bench.judge(f"{line}: ratio {ours / theirs:.2f}, limit 1", ours <= theirs)
