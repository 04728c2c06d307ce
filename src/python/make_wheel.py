"""Builds a manylinux wheel that holds every library it needs, with their notices. `./run wheel` calls it.

The notices come from the Debian packages that own the bundled files.
"""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMON_LICENCES = Path("/usr/share/common-licenses")
# Libraries of headers leave no file in the wheel to be found by. pybind11's notice comes with its Python package.
HEADERS = [
    "boost/version.hpp",
    "CLI/CLI.hpp",
    "eigen3/Eigen/Core",
    "fast_float/fast_float.h",
    "hwy/highway.h",
    "nlohmann/json.hpp",
]


def output_of(*command: str | Path) -> str:
    """Runs a tool. What it prints is shown only if it fails."""
    tools = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    result = subprocess.run(command, capture_output=True, text=True, check=False, env=os.environ | tools)
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{result.stderr}run: failed: {' '.join(map(str, command))}")
    return result.stdout


def only(folder: Path, pattern: str) -> Path:
    (path,) = folder.glob(pattern)
    return path


def owner_of(pattern: str) -> str:
    return output_of("dpkg-query", "--search", pattern).split(":")[0]


def origin_of(bundled: Path) -> str:
    """A pattern for the path of a library, whose name auditwheel has given a hash."""
    name = re.sub(r"-[0-9a-f]{8}(?=[.-])", "", bundled.name)
    return f"*/lib/{sysconfig.get_config_var('MULTIARCH')}/{name}"


def add_notices(unpacked: Path) -> None:
    notices = only(unpacked, "*.dist-info") / "licenses"
    notices.mkdir(exist_ok=True)
    owners = {
        library.name: owner_of(origin_of(library))
        for library in sorted((unpacked / "paretoeig.libs").iterdir())
        if not library.name.startswith("libparetoeig")
    }
    lines = ["The libraries in this wheel: each package, the Debian source that it was built from, and its files.", ""]
    for package in sorted({*owners.values(), *(owner_of(f"/usr/include/{header}") for header in HEADERS)}):
        notice = Path("/usr/share/doc", package, "copyright").read_text(errors="replace")
        (notices / f"{package}.txt").write_text(notice)
        for name in set(re.findall(r"common-licenses/([\w.-]*\w)", notice)):
            if (COMMON_LICENCES / name).exists():
                shutil.copyfile(COMMON_LICENCES / name, notices / name)
        source = output_of("dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}\n", package)
        files = [file for file, owner in owners.items() if owner == package] or ["compiled in"]
        lines.append(f"{package} ({source.splitlines()[0]}): {', '.join(files)}")
    shutil.copyfile(only(Path(sys.prefix), "lib/*/site-packages/pybind11-*/**/LICENSE"), notices / "pybind11.txt")
    (notices / "NOTICE").write_text("\n".join([*lines, "pybind11: compiled in", ""]))


def main() -> None:
    dist = ROOT / "dist"
    dist.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        plain, repaired, unpacked, packed = (Path(name, step) for step in ("plain", "repaired", "unpacked", "packed"))
        settings = ["-Ccmake.define.PARETOEIG_BUNDLE=ON", "-Cbuild-dir=build/wheel/{wheel_tag}"]
        output_of("pip", "wheel", "--no-deps", "--no-build-isolation", *settings, "--wheel-dir", plain, ROOT)
        output_of("auditwheel", "repair", "--wheel-dir", repaired, only(plain, "*.whl"))
        output_of("wheel", "unpack", "--dest", unpacked, only(repaired, "*.whl"))
        add_notices(only(unpacked, "*"))
        packed.mkdir()
        output_of("wheel", "pack", "--dest-dir", packed, only(unpacked, "*"))
        wheel = only(packed, "*.whl")
        print(shutil.move(wheel, dist / wheel.name))


if __name__ == "__main__":
    main()
