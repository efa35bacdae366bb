"""Runs `search --quantum` on each row of a table of quantum codes, until it meets that row.

Usage: quantum.py BINARY TABLE SECONDS [--lengths 10 40] [--seed 0] [--sample COUNT] [--db FILE]

TABLE has the columns q, n, k, and d or lower. Each search has one thread and so many whole seconds of
processor time, and knows nothing of the table but the distance at which to stop.
"""

import argparse
import csv
import json
import random
import resource
import subprocess
from pathlib import Path


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def best_distance(command: list[str], seconds: int) -> int:
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))

    ended = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit, check=False)
    if ended.returncode > 0:
        raise SystemExit(ended.stderr)
    lines = [line for line in ended.stdout.splitlines() if line.endswith("}")]
    return max((json.loads(line)["d"] for line in lines), default=0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("table", type=Path)
    parser.add_argument("seconds", type=int)
    parser.add_argument("--lengths", type=int, nargs=2, default=[1, 250])
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--sample", type=int)
    parser.add_argument("--db", help="a new store for the finds")
    options = parser.parse_args()
    rows = csv.DictReader(options.table.read_text().splitlines())
    cells = [(*(int(row[key]) for key in "qnk"), int(row.get("d") or row["lower"])) for row in rows]
    cells = [cell for cell in cells if options.lengths[0] <= cell[1] <= options.lengths[1]]
    if options.sample:
        cells = sorted(random.Random(options.seed).sample(cells, options.sample))
    met = 0
    for q, n, k, d in cells:
        flags = f"--quantum {q} -n {n} -k {k} --target {d} --seed {options.seed} --threads 1"
        store = ["--db", options.db] if options.db else []
        command = [options.binary, "search", *flags.split(), *store, "--time-limit=1d", "--json"]
        before = processor_seconds()
        found = best_distance(command, options.seconds)
        met += found >= d
        verdict = "met" if found == d else f"{'above' if found > d else 'MISSED'}, with {found}"
        print(f"[[{n}, {k}, {d}]]_{q}  {processor_seconds() - before:.2f} s  {verdict}", flush=True)
    print(f"{met} of {len(cells)} met, {100 * met / len(cells):.1f}%")


if __name__ == "__main__":
    main()
