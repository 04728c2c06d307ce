import json
import os
import random
import subprocess
from pathlib import Path

import pytest

PROGRAM = os.environ.get("PARETOEIG", str(Path(__file__).parents[1] / "build" / "paretoeig"))


def pytest_configure(config):
    config.addinivalue_line("markers", "mpi: needs a program built with -DPARETOEIG_MPI=ON")


@pytest.fixture
def program():
    return PROGRAM


@pytest.fixture
def run(tmp_path):
    """Runs the program in a scratch folder, and checks its exit status."""

    def call(*arguments, status=0, **options):
        command = [PROGRAM, *map(str, arguments)]
        result = subprocess.run(
            command, capture_output=True, text=True, timeout=300, cwd=tmp_path, check=False, **options
        )
        assert result.returncode == status, result.stderr
        return result

    return call


@pytest.fixture
def generic_problem(tmp_path):
    """Writes a problem of order 3 with normal entries."""

    def write(n):
        rng = random.Random(n)
        parts = {
            k: [[[round(rng.gauss(0, 1), 4) for _ in range(n)] for _ in range(n)] for _ in range(n)] for k in "ABC"
        }
        path = tmp_path / f"generic{n}.json"
        path.write_text(json.dumps(parts))
        return path

    return write
