"""Measures how long each call of tests/command/limits.txt goes on past a time limit. Usage: BINARY [WORD]"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

CALLS = Path(__file__).resolve().parents[1] / "tests" / "command" / "limits.txt"
SECONDS = 1


def calls() -> Iterator[tuple[str, list[str]]]:
    """Each line, and its arguments with the names filled in."""
    names: dict[str, str] = {}
    for line in (line for line in CALLS.read_text().splitlines() if not line.startswith("#")):
        if "\t" not in line:
            name, text = line.split("=", 1)
            names[name] = text
            continue
        full = line
        for name, text in names.items():
            full = full.replace(name, text)
        yield line.replace("\t", " "), full.split("\t")


def main() -> None:
    program, word = Path(sys.argv[1]).resolve(), "".join(sys.argv[2:])
    with tempfile.TemporaryDirectory() as folder:

        def run(*arguments: str) -> int:
            silent = subprocess.DEVNULL
            return subprocess.call([program, *arguments], cwd=folder, stdout=silent, stderr=silent)

        Path(folder, "claims.csv").write_text(
            "n,k1,k2,d,recipe\n" + "4079,2040,0,60,qr(4079)\n" * 1000
        )
        run("search", "-n", "8", "--trials", "100", "--db", "codes.db")
        for line, arguments in (call for call in calls() if word in call[0]):
            started = time.monotonic()
            status = run(*arguments, "--threads=1", f"--time-limit={SECONDS}")
            over = max(time.monotonic() - started - SECONDS, 0)
            print(f"{over:5.2f} s over, status {status}  {line[:90]}", flush=True)


if __name__ == "__main__":
    main()
