"""Writes mixed_volumes.json: random sets of exponents, with the mixed volume that PHCpack's `phc -m` finds."""

import json
import random
import re
import subprocess
import tempfile
from pathlib import Path


def random_sets(rng):
    k = rng.randint(2, 6)
    degree = rng.randint(2, 4)

    def point():
        factors = [rng.randrange(k + 1) for _ in range(degree)]
        return tuple(factors.count(j) for j in range(k))

    # Each variable occurs, and each row has two terms.
    return [
        sorted(
            {point() for _ in range(rng.randint(1, 8))}
            | {tuple(e * (j == i) for j in range(k)) for e in rng.sample(range(3), 2)}
        )
        for i in range(k)
    ]


def by_phcpack(sets):
    rows = [
        " + ".join("*".join(["1", *(f"x{j}^{e}" for j, e in enumerate(p) if e)]) for p in points) + ";"
        for points in sets
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in").write_text("\n".join([str(len(sets)), *rows, ""]))
        subprocess.run(
            ["phc", "-m", "in", "out"],
            input=b"4\n0\nn\nn\nn\n",
            cwd=folder,
            check=True,
            capture_output=True,
            timeout=60,
        )
        return int(re.search(r"mixed volume\s*(?:is|:)\s*(\d+)", Path(folder, "out").read_text())[1])


if __name__ == "__main__":
    cases = [random_sets(random.Random(seed)) for seed in range(150)]
    lines = [json.dumps({"volume": by_phcpack(sets), "sets": sets}, separators=(",", ":")) for sets in cases]
    Path(__file__).with_name("mixed_volumes.json").write_text("[\n" + ",\n".join(lines) + "\n]\n")
