"""Packs a built command with its checker, licence, notices and examples. Usage: PROGRAM FOLDER

The archive is named for the version and for the system of this compiler.
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
BESIDE = ["README.md", "CHANGELOG.md", "CITATION.cff", "LICENSE", "NOTICES.txt"]


def main() -> None:
    program, destination = (Path(argument).resolve() for argument in sys.argv[1:])
    version = subprocess.check_output([program, "--version"], text=True).split()[1]
    system = subprocess.check_output(["rustc", "--print=host-tuple"], text=True).strip()
    name = f"skewcodes-{version}-{system}"
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, name)
        shutil.copytree(ROOT / "examples", folder / "examples")
        checker = program.with_stem("skewcodes-check")
        for path in [program, checker, *(ROOT / file for file in BESIDE)]:
            shutil.copy(path, folder)
        form = "zip" if program.suffix == ".exe" else "gztar"
        shutil.make_archive(str(destination / name), form, scratch, name)


if __name__ == "__main__":
    main()
