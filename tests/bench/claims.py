"""Claims about problems that are too large to be solved."""

import json
import statistics
import subprocess
import time
import timeit
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse

if TYPE_CHECKING:
    from bench import Bench


def judged(bench: "Bench", matrix: str, value: float, x: Any) -> tuple[dict[str, Any], float, float]:
    """On one thread: the judgement, and of three whole processes the median seconds and the most megabytes."""
    np.save(bench.scratch / "claim.npy", [[value, *x]])
    files = [str(bench.scratch / name) for name in (matrix, "claim.npy")]
    command = ["time", "-f", "%M", str(bench.program), "validate", *files, "--form=A-lB", "--json", "--threads=1"]
    times, kilobytes = [], []
    for _ in range(3):
        start = time.perf_counter()
        run = subprocess.run(command, capture_output=True, text=True, check=False)
        times.append(time.perf_counter() - start)
        kilobytes.append(int(run.stderr.split()[-1]))
    return json.loads(run.stdout)["claims"][0], statistics.median(times), max(kilobytes) / 1024


def dense_claims(bench: "Bench") -> None:
    n = 2000
    rng = np.random.default_rng(0)
    a = rng.normal(size=(n, n))
    x = np.where(np.arange(n) % 2 == 0, rng.uniform(0.1, 1, n), 0)
    w = np.where(x == 0, rng.uniform(0.1, 1, n), 0)
    a += np.outer(3 * x + w - a @ x, x) / (x @ x)
    np.save(bench.scratch / "dense.npy", a)
    theirs = statistics.median(timeit.repeat(lambda: np.linalg.eig(a), repeat=3, number=1))
    for value, verdict in ((3, "valid"), (3 * (1 + 1e-4), "invalid")):
        claim, ours, memory = judged(bench, "dense.npy", value, x)
        share = memory / (a.nbytes / 2**20)
        bench.judge(
            f"n = {n}, λ = {value:g}: {verdict} and proved",
            (claim["verdict"], claim["proved"]) == (verdict, True),
        )
        bench.judge(f"  {ours:.2f} s against eig's {theirs:.2f} s: ratio {ours / theirs:.2f}, limit 1", ours <= theirs)
        bench.judge(f"  {memory:.0f} MB, {share:.1f} times the matrix, limit 10", share <= 10)


def sparse_claims(bench: "Bench") -> None:
    n = 10_000
    rng = np.random.default_rng(0)
    side = scipy.sparse.diags([np.ones(99)], [1])
    edges = {
        "path": scipy.sparse.diags([np.ones(n - 1)], [1]),
        "grid": scipy.sparse.kronsum(side, side),
        "random graph": scipy.sparse.coo_matrix((np.ones(5 * n), rng.integers(0, n, (2, 5 * n))), (n, n)),
    }
    for name, half in edges.items():
        graph = scipy.sparse.csr_matrix(half).multiply(1 / 3) + scipy.sparse.csr_matrix(half).T.multiply(1 / 3)
        laplacian = scipy.sparse.diags(graph @ np.ones(n)) - graph
        scipy.sparse.save_npz(bench.scratch / "sparse.npz", laplacian.tocsr())
        for value, verdict in ((0, "valid"), (1e-4, "invalid")):
            claim, seconds, memory = judged(bench, "sparse.npz", value, 1 + 1e-8 * rng.uniform(size=n))
            line = f"Laplacian of a {name}, n = {n}, λ = {value:g}: {claim['verdict']}, proved: {claim['proved']}"
            bench.judge(
                f"{line}, {seconds:.1f} s, {memory:.0f} MB", claim["verdict"] == verdict and memory < 8 * n * n / 2**22
            )
