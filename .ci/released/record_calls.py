"""Records what the newest release answers to all calls: record_calls.py PROGRAM.

It refuses if the calls leave out a command, a flag, a recipe, a named ring or an exit status.
"""

import json
import re
import shlex
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from calls import RELEASES, flags, read_calls, recording_of, run

# One call is enough for a flag that commands share.
COMMON = {"-h", "--help", "--threads", "--time-limit", "-n"}
COMMON |= {"--ring", "--theta", "--delta", "--alpha", "--gray", "--lambda", "--order", "--length"}
# This needs a cluster, and steps/slurm.sh uses it.
UNCALLED = {"--submit"}


def gaps(program: Path, helps: dict[str, list[str]], results: dict[str, Any]) -> Iterator[str]:
    accepted = [call for call, result in results.items() if result["status"] != 2]
    for command, names in helps.items():
        if any(other.startswith(f"{command} ") for other in helps):
            continue
        for flag in set(names) - UNCALLED:
            calls = [call for call in accepted if flag in COMMON or call.startswith(command)]
            if not any(word.split("=")[0] == flag for c in calls for word in shlex.split(c)):
                yield f"{command} {flag}"
    refusal = subprocess.run([program, "export", "unknown()"], capture_output=True, text=True)
    (recipes,) = re.findall(r"expected a recipe \((.*?)\)", refusal.stderr)
    for name in recipes.split(", "):
        if not any(re.match(rf"export .*\b{name}\(", call) for call in accepted):
            yield f"the recipe {name}"
    rings = {call.partition("--ring ")[2].split(" ")[0].strip('"') for call in accepted}
    for ring in run(program, "ring --names --json")["output"][0]["names"]:
        if ring["name"] not in rings:
            yield f"the ring {ring['name']}"
    for status in {0, 1, 2, 3} - {result["status"] for result in results.values()}:
        yield f"exit status {status}"


def lines(entries: dict[str, Any]) -> str:
    """An entry on each line, so that a diff shows which one changed."""
    pairs = (json.dumps({key: value}, separators=(",", ":")) for key, value in entries.items())
    return "{\n" + ",\n".join(pair[1:-1] for pair in pairs) + "\n}"


def main(program: Path) -> None:
    helps = dict(flags(program))
    results = {call: run(program, call) for call, _ in read_calls(RELEASES[-1])}
    if missing := sorted(gaps(program, helps, results)):
        sys.exit("there is no call with:\n" + "\n".join(missing))
    text = f'{{"flags": {lines(helps)}, "calls": {lines(results)}}}\n'
    recording_of(RELEASES[-1]).write_text(text, encoding="utf-8")
    print(f"recorded {len(results)} calls")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
