"""Stim's shortest graphlike error on both sides of a CSS code: the distance, and processor seconds.

python3 benches/stim_graphlike.py HX.mtx HZ.mtx

Only the search is timed. Stim is given the checks and the logical operators.
"""

import importlib
import sys
import time
from pathlib import Path

stim = importlib.import_module("stim")


def read(path: str) -> tuple[int, list[int]]:
    """The length of a Matrix Market file, and its rows as sets of bits."""
    lines = [line.split() for line in Path(path).read_text().splitlines() if line[0] != "%"]
    rows = [0] * int(lines[0][0])
    for i, j, _ in lines[1:]:
        rows[int(i) - 1] |= 1 << int(j) - 1
    return int(lines[0][1]), rows


def insert(span: dict[int, int], word: int) -> bool:
    """Adds a word to a span, whose rows are kept by their highest bits. Says whether it grew."""
    while word and word.bit_length() in span:
        word ^= span[word.bit_length()]
    if word:
        span[word.bit_length()] = word
    return word != 0


def logicals(n: int, checks: list[int], others: list[int]) -> list[int]:
    """Words that are orthogonal to `others`, and independent modulo `checks`."""
    graph: dict[int, int] = {}
    for j in range(n):
        insert(graph, sum((row >> j & 1) << i for i, row in enumerate(others)) << n | 1 << j)
    span: dict[int, int] = {}
    for check in checks:
        insert(span, check)
    return [word for word in graph.values() if word >> n == 0 and insert(span, word)]


def shortest(n: int, checks: list[int], others: list[int]) -> tuple[int, float]:
    """The distance of one side, and the least time of some searches."""
    targets = [(f"D{i}", row) for i, row in enumerate(checks)]
    targets += [(f"L{i}", row) for i, row in enumerate(logicals(n, checks, others))]
    errors = (" ".join(name for name, row in targets if row >> j & 1) for j in range(n))
    model = stim.DetectorErrorModel("\n".join(f"error(0.1) {error}" for error in errors))
    times = []
    for _ in range(5):
        start = time.process_time()
        found = model.shortest_graphlike_error()
        times.append(time.process_time() - start)
    return len(found), min(times)


if __name__ == "__main__":
    (length, hx), (_, hz) = read(sys.argv[1]), read(sys.argv[2])
    sides = [shortest(length, hx, hz), shortest(length, hz, hx)]
    print(min(d for d, _ in sides), sum(seconds for _, seconds in sides))
