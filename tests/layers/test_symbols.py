import subprocess
from pathlib import Path


def test_a_caller_can_replace_no_function_of_the_library(program):
    library = Path(program).parent / "src" / "libparetoeig.a"
    table = [line.split() for line in subprocess.check_output(["nm", "--portability", library], text=True).splitlines()]
    replaceable = [
        row[0] for row in table if len(row) > 1 and (row[1] == "W" or (row[1] in "Vu" and "5Eigen" in row[0]))
    ]
    assert len(replaceable) > 1000
    assert [name for name in replaceable if not name.endswith(".paretoeig")] == []
