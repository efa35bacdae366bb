"""Holds a program against the recorded calls of each release: replay_calls.py PROGRAM."""

import functools
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from calls import RELEASES, flags, read_calls, recording_of, run
from compare import RULES, differences

answer = functools.cache(run)


def faults(program: Path, release: str) -> Iterator[str]:
    recording = json.loads(recording_of(release).read_text(encoding="utf-8"))
    helps = dict(flags(program))
    for command, names in recording["flags"].items():
        for flag in sorted(set(names) - set(helps.get(command, []))):
            yield f"the help of '{command}' has lost {flag}"
    calls = dict(read_calls(release))
    for call in sorted(calls.keys() ^ recording["calls"].keys()):
        yield f"only one of the list and the recording has: {call}"
    for call, old in recording["calls"].items():
        rules = RULES | {"created": "keeps"} | calls.get(call, {})
        try:
            found = list(differences(old, answer(program, call), rules, ""))
        except ValueError as error:
            found = [f"unreadable output: {error}"]
        if found:
            yield "\n    ".join([f"skewcodes {call}", *found[:5]])


def main(program: Path) -> None:
    for release in RELEASES:
        if found := list(faults(program, release)):
            sys.exit("\n".join([f"against release {release}:", *found]))
        print(f"{len(dict(read_calls(release)))} calls give what they gave in release {release}")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
