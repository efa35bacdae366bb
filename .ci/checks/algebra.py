"""Holds the command against divisor-counts.csv and ring-cases.jsonl."""

import csv
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# What a row is, what came out, and what was expected.
Outcome = tuple[str, object, object]


def report(command: str, *arguments: str) -> dict[str, Any]:
    line = [command, *arguments, "--json", "--time-limit", "60s"]
    fields: dict[str, Any] = json.loads(subprocess.check_output(line))
    return fields


def divisor_counts(command: str, data: Path) -> Iterator[Outcome]:
    for row in csv.DictReader((data / "divisor-counts.csv").read_text().splitlines()):
        n, degree = int(row["n"]), int(row["degree"])
        # In the paper's ring the cofactors of one degree are the divisors of the other.
        for k in (degree, n - degree):
            found = report(command, "divisors", f"-n{n}", f"--degree={k}", "--count")
            yield f"n = {n}, degree {k}", found["count"], row["count"]


def ring_cases(command: str, data: Path) -> Iterator[Outcome]:
    for number, line in enumerate((data / "ring-cases.jsonl").read_text().splitlines(), 1):
        case = json.loads(line)
        keys = ("ring", "theta", "delta", "gray", "rows")
        flags = [f"--{key}={case[key]}" for key in keys if key in case]
        given = [case["g"]] if "g" in case else [case["h"], "--check"]
        gray = report(command, "code", f"-n{case['n']}", *given, *flags)["gray"]
        rebuilt = report(command, "distance", gray["recipe"])
        for name, found in ((f"line {number}", gray), (f"recipe of line {number}", rebuilt)):
            yield name, {key: found[key] for key in case["expect"]}, case["expect"]


def main() -> int:
    command, data = sys.argv[1], Path(sys.argv[2])
    failed = False
    for check in (divisor_counts, ring_cases):
        outcomes = list(check(command, data))
        wrong = [outcome for outcome in outcomes if outcome[1] != outcome[2]]
        for name, found, expected in wrong:
            print(f"{name}: found {found}, expected {expected}")
        print(f"{check.__name__}: {len(outcomes) - len(wrong)} of {len(outcomes)} agree")
        failed |= bool(wrong) or not outcomes
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
