"""The sizes and the times of certificates."""

import json
import subprocess
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING

import problems

if TYPE_CHECKING:
    from bench import Bench

CHECKER = Path(__file__).parents[2] / "src" / "checker" / "check_certificate.py"
SEARCHED = ("pencil", "symmetric", "general", "definite", "quadratic", "monic")


def certificates(bench: "Bench") -> None:
    proof = bench.scratch / "proof.jsonl.gz"
    for name in (*(f"{family}-n30" for family in SEARCHED), "normal-m3-n5", "normal-m4-n4"):
        file = problems.load(name, bench.folders).write(bench.scratch / "problem.json")
        command = [str(bench.program), "solve", str(file), "--json", "--threads=1", f"--certificate={proof}"]
        start = time.perf_counter()
        solving = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["work"]["seconds"]
        writing, start = time.perf_counter() - start - solving, time.perf_counter()
        status = subprocess.run([sys.executable, CHECKER, proof], capture_output=True, check=False).returncode
        checking = time.perf_counter() - start
        line = f"{name}: solved in {solving:.3f} s, written in {writing:.2f} s, checked in {checking:.1f} s"
        is_quick = writing <= max(10, 10 * solving) and checking <= 300
        bench.judge(f"{line}; {proof.stat().st_size / 1000:.0f} kB gzipped", status == 0 and is_quick)
