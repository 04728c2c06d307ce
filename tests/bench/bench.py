"""Times paretoeig against its peers on the same problems in one run, and compares the answers."""

import argparse
import json
import math
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import applied
import certificates
import claims
import peers
import problems
import questions
from problems import FAMILIES

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build" / "paretoeig"


@dataclass
class Ours:
    seconds: float
    megabytes: float
    eigenvalues: list[float]
    roots: int
    nodes: int


def same_values(found: list[float], ours: Ours) -> bool:
    return len(found) == len(ours.eigenvalues) and all(
        math.isclose(a, b, rel_tol=1e-6) for a, b in zip(sorted(found), ours.eigenvalues, strict=True)
    )


class Bench:
    program = PROGRAM

    def __init__(
        self,
        folders: list[Path],
        scratch: Path,
        search_peer: Path | None,
        bound_peer: Path | None,
        squares_peer: Path | None,
    ) -> None:
        self.bound_peer = bound_peer
        self.squares_peer = squares_peer
        self.search_peer = search_peer
        self.folders = folders
        self.scratch = scratch
        self.missed = 0

    def ours(self, name: str, threads: int = 1, repeats: int = 3, method: str = "auto") -> Ours:
        """The median of the solver's own times, proof included. A run that is not certified is an error."""
        path = self.scratch / f"{name}.json"
        if not path.exists():
            problems.load(name, self.folders).write(path)
        command = ["time", "-f", "%M", str(PROGRAM), "solve", str(path), "--json", f"--threads={threads}"]
        command.append(f"--method={method}")
        runs = [subprocess.run(command, capture_output=True, text=True, check=True) for _ in range(repeats)]
        spectra = [json.loads(run.stdout) for run in runs]
        if any(spectrum["status"] != "certified" for spectrum in spectra):
            raise SystemExit(f"{name} was not certified")
        return Ours(
            seconds=statistics.median(spectrum["work"]["seconds"] for spectrum in spectra),
            megabytes=int(runs[0].stderr.split()[-1]) / 1024,
            eigenvalues=[eigenvalue["value"] for eigenvalue in spectra[0]["eigenvalues"]],
            roots=spectra[0]["work"]["roots"],
            nodes=spectra[0]["work"].get("nodes", 0),
        )

    def judge(self, text: str, holds: bool) -> None:
        self.missed += not holds
        print(f"{text}: {'holds' if holds else 'MISSED'}", flush=True)

    def against(self, name: str, rivals: dict[str, peers.Peer], target: float) -> None:
        """The fastest peer runs three times, each followed by our runs, in case the machine's speed drifts."""
        problem = problems.load(name, self.folders)
        ours = self.ours(name, repeats=1, method="enumerate")
        print(f"{name}: {len(ours.eigenvalues)} eigenvalues", flush=True)
        fastest: peers.Run | None = None
        for label, rival in rivals.items():
            run = rival(problem, fastest)
            right = same_values(run.eigenvalues, ours)
            answer = "same spectrum" if right else f"differs: {len(run.eigenvalues)} eigenvalues"
            print(f"  {label}: {run.seconds:.2f} s, {answer if run.finished else 'stopped'}", flush=True)
            if run.finished and (fastest is None or run.seconds < fastest.seconds):
                fastest, winner = run, rival
        if fastest is None:
            self.judge("  no peer is installed", False)
            return
        pairs = [
            (
                (winner(problem, None) if again else fastest).seconds,
                self.ours(name, repeats=5, method="enumerate").seconds,
            )
            for again in (False, True, True)
        ]
        theirs, seconds = map(statistics.median, zip(*pairs, strict=True))
        each = ", ".join(f"{a / b:.1f}" for a, b in pairs)
        line = f"  paretoeig {seconds:.4f} s against {theirs:.2f} s: {theirs / seconds:.1f} times ({each})"
        self.judge(f"{line}, target {target}", theirs / seconds >= target)

    def phcpack(self) -> None:
        for name in ("normal-m3-n5", "normal-m4-n4"):
            self.against(name, {k: v for k, v in peers.tensor_peers().items() if k == "PHCpack"}, 300)

    def tensors(self) -> None:
        for name in ("normal-m3-n6", "normal-m4-n5"):
            self.against(name, peers.tensor_peers(), 200)
        # The others take minutes for one support of this order, and are stopped only between supports.
        self.against("normal-m6-n4", {k: v for k, v in peers.tensor_peers().items() if k.startswith("POLSYS")}, 200)

    def matrices(self) -> None:
        for name in ("pencil-m2-n18", "normal-m2-n15"):
            self.against(name, {"batched LAPACK": peers.batched_lapack}, 5)

    def search(self) -> None:
        ratios = []
        gains = []
        for name in (*(f"{family}-n{n}" for n in (30, 40, 50) for family in FAMILIES), "skewed-n100"):
            one, two = (self.ours(name, threads) for threads in (1, 2))
            line = f"{name}: {len(one.eigenvalues)} eigenvalues, {one.nodes} nodes, {one.seconds:.3f} s"
            line += f"; on two threads {two.seconds:.3f} s, {two.megabytes:.0f} MB"
            if name.endswith("n50"):
                gains.append(one.seconds / two.seconds)
            if self.search_peer:
                runs = [peers.program(self.search_peer, problems.load(name, self.folders)) for _ in range(3)]
                run = sorted(runs, key=lambda own: own.seconds)[1]
                ratios.append(one.seconds / run.seconds)
                line += f"; peer {run.seconds:.3f} s, ratio {ratios[-1]:.2f}"
                line += "" if same_values(run.eigenvalues, one) else f", differs: {len(run.eigenvalues)} eigenvalues"
            print(line, flush=True)
        gain = statistics.geometric_mean(gains)
        self.judge(f"two threads are {gain:.2f} times one at n = 50, target 1.7", gain >= 1.7)
        if ratios:
            mean = statistics.geometric_mean(ratios)
            self.judge(f"our time over the peer's: geometric mean {mean:.2f}, limit 1", mean <= 1)
            self.judge(f"our time over the peer's: at most {max(ratios):.2f}, limit 3", max(ratios) <= 3)

    def whole_run(self, name: str) -> tuple[float, float, float]:
        """One thread, from start-up to the last byte of JSON in a file: seconds, megabytes of memory and of output."""
        output = self.scratch / "output.json"
        command = [
            "time",
            "-f",
            "%M",
            str(PROGRAM),
            "solve",
            str(self.scratch / f"{name}.json"),
            "--json",
            "--threads=1",
        ]
        with output.open("wb") as file:
            start = time.perf_counter()
            run = subprocess.run(command, stdout=file, stderr=subprocess.PIPE, check=True)
            seconds = time.perf_counter() - start
        return seconds, int(run.stderr.split()[-1]) / 1024, output.stat().st_size / 2**20

    def many(self) -> None:
        for name in ("graph-n15", "laplacian-n13", "positive-n15", "complete-n16"):
            values = len(self.ours(name).eigenvalues)
            pairs = [(self.whole_run(name)[0], peers.bare_eig(problems.load(name, self.folders))) for _ in range(9)]
            ours, theirs = map(statistics.median, zip(*pairs, strict=True))
            line = f"{name}: {values} eigenvalues, {ours:.3f} s against NumPy's {theirs:.3f} s"
            self.judge(f"{line}: ratio {ours / theirs:.2f}, limit 1", ours <= theirs)
        for n in (16, 20):
            path = self.scratch / "many.json"
            subprocess.run([PROGRAM, "generate", "many", "-m2", f"-n{n}", "-o", path], check=True)
            seconds, memory, output = sorted(self.whole_run("many") for _ in range(3))[1]
            print(f"generate many, n = {n}: {seconds:.1f} s, {memory:.0f} MB of memory for {output:.0f} MB of JSON")

    def structure(self) -> None:
        for name in ("path-n59", "path-n150", "tridiagonal-n80", "tridiagonal-n1000"):
            run = self.ours(name)
            print(f"{name}: {len(run.eigenvalues)} eigenvalues, {run.seconds:.3f} s", flush=True)
        for count in (20, 200):
            problems.write_blocks(count, self.scratch / f"blocks-{count}.json")
        few, more = (self.ours(f"blocks-{count}", repeats=9).seconds for count in (20, 200))
        self.judge(f"200 blocks take {more:.4f} s: {more / few:.1f} times 20 blocks, limit 15", more <= 15 * few)
        for method in ("auto", "enumerate"):
            self.against_identity("noise-m2-n14", method)

    def against_identity(self, name: str, method: str = "auto") -> None:
        """A problem with noise in B, or a Z-problem, against the same tensor with B = I."""
        data = json.loads(problems.load(name, self.folders).write(self.scratch / f"{name}.json").read_text())
        (self.scratch / "identity.json").write_text(json.dumps({**data, "B": "I"}))
        if name.startswith("z-"):
            (self.scratch / f"{name}.json").write_text(json.dumps({**data, "B": "Z"}))
        ours, plain = (self.ours(own, repeats=9, method=method).seconds for own in (name, "identity"))
        self.judge(f"{name}, {method}: {ours:.4f} s, {ours / plain:.2f} times B = I, limit 3", ours <= 3 * plain)

    def typed(self) -> None:
        for name in ("z-m3-n7", "z-m4-n6", "noise-m4-n5"):
            self.against_identity(name)
        run = self.ours("paper-m3-n13")
        print(f"paper-m3-n13: {len(run.eigenvalues)} eigenvalues, {run.seconds:.2f} s", flush=True)
        path = self.scratch / "sparse.json"
        certified = 0
        for order, n in ((3, 6), (3, 7), (4, 5)):
            times = []
            for seed in range(1, 11):
                problems.write_sparse(order, n, seed, path)
                command = [str(PROGRAM), "solve", str(path), "--json", "--threads=1", "--time-limit=20"]
                spectrum = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
                if spectrum["status"] == "certified":
                    times.append(spectrum["work"]["seconds"])
                else:
                    print(f"  seed {seed} is {spectrum['status']}: {spectrum['unresolved'][0]}")
            certified += len(times)
            print(f"sparse, m = {order}, n = {n}: {len(times)} of 10, median {statistics.median(times):.2f} s")
        self.judge(f"{certified} of 30 sparse tensors are certified within 20 s, target 29", certified >= 29)

    def reach(self) -> None:
        for name in (*(f"{family}-n60" for family in FAMILIES), "skewed-n200"):
            run = self.ours(name, threads=2)
            print(f"{name}: {run.nodes} nodes, {run.seconds:.1f} s on two threads, {run.megabytes:.0f} MB", flush=True)

    def threads(self) -> None:
        name = "normal-m3-n8"
        once = partial(self.ours, repeats=1)
        ratios = [once(name).seconds / once(name, threads=2).seconds for _ in range(9)]
        ratio = statistics.median(ratios)
        with ThreadPoolExecutor(2) as pool:
            ceilings = [
                2 * once(name).seconds / max(run.seconds for run in pool.map(once, [name] * 2)) for _ in range(9)
            ]
        print(f"{name}: two separate runs at once do {statistics.median(ceilings):.2f} times the work of one")
        self.judge(f"{name}: two threads are {ratio:.2f} times one, target 1.85", ratio >= 1.85)

    def signs(self) -> None:
        for name in ("positive-m3-n16", "positive-m2-n22"):
            seconds = self.ours(name).seconds
            self.judge(f"{name}: {seconds:.4f} s, target under 60", seconds < 60)

    def memory(self) -> None:
        for name in ("normal-m3-n10", "normal-m3-n11", "pencil-m2-n24"):
            run = self.ours(name, threads=2, method="enumerate")
            self.judge(
                f"{name}: {run.megabytes:.0f} MB, {run.seconds:.1f} s on 2 threads, limit 200", run.megabytes < 200
            )

    def growth(self) -> None:
        for kind, sizes in (("pencil-m2", (12, 16, 20)), ("normal-m3", (5, 7, 9)), ("normal-m4", (4, 6, 7))):
            for n in sizes:
                run = self.ours(f"{kind}-n{n}", method="enumerate")
                print(f"{kind}-n{n}: {run.seconds:.3f} s, {1e6 * run.seconds / run.roots:.2f} µs a root", flush=True)


def main() -> int:
    sections: list[Callable[[Bench], None]] = [
        Bench.phcpack, Bench.tensors, Bench.matrices, Bench.search, Bench.reach, Bench.threads, Bench.signs,
        Bench.memory, Bench.growth, Bench.many, Bench.structure, Bench.typed,
        questions.ends, questions.windows, questions.copositivity, questions.batch,
        claims.dense_claims, claims.sparse_claims, applied.small, applied.formulas, applied.least,
        applied.forms, applied.scan, certificates.certificates,
    ]  # fmt: skip
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"of {', '.join(s.__name__ for s in sections)} (default: all)")
    parser.add_argument("--cases", type=Path, action="append", default=[], help="a folder with problems to use")
    parser.add_argument("--search-peer", type=Path, help=peers.program.__doc__)
    parser.add_argument("--bound-peer", type=Path, help=applied.least.__doc__)
    parser.add_argument("--squares-peer", type=Path, help=applied.forms.__doc__)
    arguments = parser.parse_args()
    if unknown := set(arguments.sections) - {section.__name__ for section in sections}:
        parser.error(f"unknown sections: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        folders = [*arguments.cases, ROOT / "tests" / "cases" / "generic"]
        bench = Bench(folders, Path(scratch), arguments.search_peer, arguments.bound_peer, arguments.squares_peer)
        for section in sections:
            if not arguments.sections or section.__name__ in arguments.sections:
                section(bench)
    return int(bench.missed > 0)


if __name__ == "__main__":
    raise SystemExit(main())
