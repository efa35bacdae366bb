"""Times `galois` and Sage for `cargo bench --bench design`, and checks our results against Sage's.

It reads one job as JSON, and writes the processor seconds of one call. A package that is missing gives null.
"""

import importlib
import json
import os
import sys
import time
from collections.abc import Callable
from typing import Any

os.environ["NUMBA_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"


def seconds(work: Callable[[], object], calls: int) -> float:
    """The best of three runs, after one that warms up."""
    work()
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times) / calls


def decode(job: dict[str, Any]) -> float:
    galois, numpy = (importlib.import_module(name) for name in ("galois", "numpy"))
    code = (galois.BCH if job["is_binary"] else galois.ReedSolomon)(job["n"], job["k"])
    # It lists a word from the highest power down.
    words, sent = (code.field(numpy.array(job[key])[:, ::-1]) for key in ("words", "sent"))
    assert (code.decode(words, output="codeword") == sent).all()
    return seconds(lambda: code.decode(words), len(words))


def ore(job: dict[str, Any]) -> float:
    importlib.import_module("sage.all__sagemath_gap")
    sage = importlib.import_module("sage.all__sagemath_modules")
    field = sage.GF(125, "w")
    ring = field["x", field.frobenius_endomorphism()]

    def read(f: list[int]) -> Any:
        return ring([field.from_integer(a) for a in f])

    pairs = [(read(f), read(g)) for f, g in job["pairs"]]
    if job["work"] == "lclm":
        assert [f.left_lcm(g) for f, g in pairs] == [read(m) for m in job["ours"]]
        return seconds(lambda: [f.left_lcm(g) for f, g in pairs], len(pairs))
    # A polynomial keeps its factors, so they are timed only once.
    start = time.process_time()
    found = [f.factor() for f, _ in pairs]
    spent = time.process_time() - start
    degrees = [sorted(g.degree() for g, times in f for _ in range(times)) for f in found]
    assert degrees == [sorted(ours) for ours in job["ours"]]
    return spent / len(pairs)


def main() -> None:
    job = json.load(sys.stdin)
    try:
        print(json.dumps(decode(job) if job["work"] == "decode" else ore(job)))
    except ModuleNotFoundError:
        print("null")


if __name__ == "__main__":
    main()
