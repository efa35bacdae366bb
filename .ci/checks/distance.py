"""Checks distances and distributions against outside values: distance.py SKEWCODES DATA."""

import csv
import json
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

BINARY, DATA = sys.argv[1], Path(sys.argv[2])

# What was checked, the value found and the value expected.
Check = tuple[str, Any, Any]


def run(matrix: str, command: str, *flags: str) -> Any:
    arguments = [BINARY, command, "-", "--json", *flags]
    done = subprocess.run(arguments, input=matrix, capture_output=True, text=True, check=False)
    if done.returncode not in (0, 3) or not done.stdout:
        sys.exit(f"{command} {' '.join(flags)} failed: {done.stderr}")
    return json.loads(done.stdout)


def distances(name: str, matrix: str, k1: int, k2: int, d: int | None) -> Iterator[Check]:
    """A method that needs more than its time must still enclose the distance."""
    for method in ["auto", "lift", "brouwer-zimmermann", "enumerate"]:
        if method == "enumerate" and 2 * k1 + k2 > 32:
            continue
        limit = "1s" if method == "brouwer-zimmermann" else "5m"
        found = run(matrix, "distance", "--method", method, "--time-limit", limit)
        label = f"{name}, {method}"
        yield f"{label}: type", (found["k1"], found["k2"]), (k1, k2)
        if found["d"] is None and d is not None and method == "brouwer-zimmermann":
            yield f"{label}: bounds", found["lower"] <= d <= found["upper"], True
        else:
            yield f"{label}: d", found["d"], d
        if d is not None:
            weight = sum(min(int(digit), 4 - int(digit)) for digit in found["witness"])
            yield f"{label}: witness", weight, found["upper"]


def cases() -> Iterator[Check]:
    for line in (DATA / "z4-cases.jsonl").read_text().splitlines():
        case = json.loads(line)
        name, matrix, k1, k2 = case["name"], "\n".join(case["rows"]), case["k1"], case["k2"]
        yield from distances(name, matrix, k1, k2, case["d"])
        bits = {"auto": 0, "lift": 0, "enumerate": 2 * k1 + k2}
        bits["dual"] = 2 * len(case["rows"][0]) - bits["enumerate"]
        for metric in ["lee", "hamming"]:
            expected = case.get(f"{metric}_distribution")
            for method in [method for method in bits if bits[method] <= 30 and expected]:
                found = run(matrix, "weights", "--metric", metric, "--method", method)
                counts = [[weight, str(count)] for weight, count in expected]
                yield f"{name}, {method}: {metric} distribution", found["distribution"], counts


def samples() -> Iterator[Check]:
    with (DATA / "bench/index.csv").open() as index:
        for row in csv.DictReader(index):
            matrix = (DATA / "bench" / row["file"]).read_text()
            k1, k2, d = int(row["k1"]), int(row["k2"]), int(row["d"])
            yield from distances(row["file"], matrix, k1, k2, d)
            if 2 * k1 + k2 <= 48 and int(row["n"]) <= 48:
                least = run(matrix, "weights")["distribution"][1][0]
                yield f"{row['file']}: least weight of the distribution", least, d


def main() -> None:
    checks = [*cases(), *samples()]
    wrong = [check for check in checks if check[1] != check[2]]
    for label, found, expected in wrong:
        print(f"{label}: found {found}, expected {expected}")
    print(f"{len(checks) - len(wrong)} of {len(checks)} values agree")
    sys.exit(1 if wrong else 0)


main()
