"""Reads the lists of calls, and runs a call or reads the help of a program."""

import csv
import io
import json
import re
import shlex
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
FIXTURES = HERE.parents[1] / "tests" / "released"
INPUTS = [*HERE.glob("inputs/*"), *FIXTURES.glob("store-*.db"), *FIXTURES.glob("*.txt")]
RELEASES = sorted(path.stem.removeprefix("calls-") for path in HERE.glob("calls-*.txt"))


def recording_of(release: str) -> Path:
    return HERE / f"calls-{release}.json"


def read_calls(release: str) -> Iterator[tuple[str, dict[str, str]]]:
    """Each call of a release and of those before it, with the rules of its paragraph."""
    lists = [HERE / f"calls-{name}.txt" for name in RELEASES[: RELEASES.index(release) + 1]]
    text = "\n".join(path.read_text(encoding="utf-8") for path in lists)
    for paragraph in text.split("\n\n"):
        rules: dict[str, str] = {}
        for line in paragraph.splitlines():
            if line.startswith("@"):
                rule, *names = line[1:].split()
                rules = rules | dict.fromkeys(names, rule)
            elif not line.startswith("#"):
                yield line, rules


def parse(arguments: list[str], text: str) -> Any:
    if "--json" in arguments:
        return [json.loads(line) for line in text.splitlines()]
    if "csv" in arguments:
        return list(csv.DictReader(io.StringIO(text)))
    # The wording of text may change.
    return "some text" if text else ""


def run(program: Path, call: str) -> dict[str, Any]:
    """The status, the output and the written files of a call in a folder of the inputs."""
    line, _, source = call.partition(" < ")
    arguments = shlex.split(line)
    inputs = {path.name: path.read_bytes() for path in INPUTS}
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        for path in INPUTS:
            shutil.copyfile(path, folder / path.name)
        done = subprocess.run(
            [program, *arguments],
            input=inputs[source] if source else b"",
            cwd=folder,
            capture_output=True,
            timeout=120,
        )
        files = {
            str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()
        }
    return {
        "status": done.returncode,
        "output": parse(arguments, done.stdout.decode().replace(str(folder), ".")),
        "created": sorted(files.keys() - inputs.keys()),
        "changed": sorted(name for name in inputs if files.get(name) != inputs[name]),
    }


def flags(program: Path, *command: str) -> Iterator[tuple[str, list[str]]]:
    """The flags in the help of a command, and of each command under it."""
    text = subprocess.check_output([program, *command, "--help"], text=True)
    declared = re.findall(r"(?m)^  (?:(-\w), |    )(--[\w-]+)", text)
    yield " ".join(command), sorted(flag for pair in declared for flag in pair if flag)
    listing = re.search(r"(?ms)^Commands:\n(.*?)(?:\n\n|\Z)", text)
    for name in re.findall(r"(?m)^  (\S+)", listing[1] if listing else ""):
        if name != "help":
            yield from flags(program, *command, name)
