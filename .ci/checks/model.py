"""Checks general, stabilizer and sparse codes against values that were computed elsewhere."""

import csv
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

# The topics of general-cases.jsonl that the command serves.
TOPICS = ("model", "rank", "words", "dna")


def records(path: Path) -> list[Any]:
    return [json.loads(line) for line in path.read_text().splitlines()]


def faults(
    program: str, arguments: list[str], expected: dict[str, Any], text: str = ""
) -> list[str]:
    done = subprocess.run(
        [program, *arguments, "--json"], input=text, capture_output=True, text=True
    )
    if done.returncode != 0:
        return [f"{arguments} ended with status {done.returncode}: {done.stderr}"]
    found = json.loads(done.stdout)
    return [
        f"{arguments} {text.split()}: {key} is {found.get(key)}, not {value}"
        for key, value in expected.items()
        if found.get(key) != value
    ]


def main() -> None:
    program, data = sys.argv[1], Path(sys.argv[2])
    cases = [case for case in records(data / "general-cases.jsonl") if case["topic"] in TOPICS]
    codes = records(data / "stabilizer-codes.jsonl")
    results = [
        faults(program, call["args"], call["expect"]) for case in cases for call in case["calls"]
    ]
    for code in codes:
        expected = {key: code[key] for key in "nkd"}
        results.append(faults(program, ["quantum", "-"], expected, "\n".join(code["rows"])))
    for row in csv.DictReader((data / "sparse/index.csv").read_text().splitlines()):
        if row["d"].isdigit():
            sides = [f"{data}/sparse/{row['name']}-{side}.mtx#as-check" for side in ("hx", "hz")]
            expected = {key: int(row[key]) for key in "nkd"}
            results.append(faults(program, ["quantum", *sides, "--ring", "F2"], expected))
    for fault in (fault for found in results for fault in found):
        print(fault)
    failed = sum(map(bool, results))
    print(f"model: {len(results) - failed} passed, {failed} failed")
    sys.exit(1 if failed or not cases or not codes else 0)


if __name__ == "__main__":
    main()
