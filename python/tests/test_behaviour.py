"""Time limits, Ctrl-C, the GIL, and arguments of every wrong kind."""

import inspect
import itertools
import os
import pickle
import random
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

import skewcodes
from skewcodes import SkewRing, TimeLimitError, code

RNG = random.Random(0)
OUT_OF_REACH = code([RNG.choices(range(4), k=300) for _ in range(150)])
LONG_JOBS = {
    "distance": OUT_OF_REACH.minimum_distance,
    "weights": OUT_OF_REACH.weight_distribution,
    "building": lambda **limit: code("gray(skew(8192, 1+x+vx^7+x^100))", **limit),
    "divisors": lambda **limit: sum(1 for _ in SkewRing().divisors(24, 12, **limit)),
    "search": lambda **limit: skewcodes.search(40, 5, 0, family="skew", **limit),
}


def test_a_time_limit_raises_with_the_bounds() -> None:
    with pytest.raises(TimeLimitError) as caught:
        OUT_OF_REACH.minimum_distance(time_limit=0.05)
    error = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(error, TimeoutError) and error.parameters.d is None
    assert 0 < error.lower < error.upper == sum(min(a, 4 - a) for a in map(int, error.witness))
    assert error.witness in OUT_OF_REACH and repr(OUT_OF_REACH) == "<Code [300, 4^150 2^0]>"


@pytest.mark.parametrize("job", ["weights", "divisors", "building"])
def test_a_time_limit_gives_no_partial_count(job: str) -> None:
    with pytest.raises(TimeLimitError):
        LONG_JOBS[job](time_limit=0.05)


@pytest.mark.parametrize("job", LONG_JOBS)
@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c(job: str) -> None:
    """The timer is a Python thread, so it fires only if the job lets go of the GIL."""
    timer = threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            LONG_JOBS[job](time_limit=60)
    finally:
        timer.cancel()
    # The work has ended too once a nap of this thread costs next to no processor time.
    for _ in range(100):
        before = time.process_time()
        time.sleep(0.1)
        if time.process_time() - before < 0.005:
            return
    pytest.fail("the job is still running")


def test_numpy_is_not_needed() -> None:
    script = (
        "import sys; sys.modules['numpy'] = None; import skewcodes; print(skewcodes.code([[1]]))"
    )
    assert subprocess.check_output([sys.executable, "-c", script]).strip() == b"<Code [1, 4^1 2^0]>"


def callables() -> Iterator[Callable[..., object]]:
    ring = SkewRing()
    ring_code = ring.code(4, "3+x")
    codes = [code("octacode()"), code("zero(2)"), code("octacode()").binary_residue()]
    codes += [code("matrix([1,w,0], ring=F9)"), code("z2z4(1, matrix(213))")]
    large = SkewRing("F169xF169", theta="frobenius")
    yield from (getattr(skewcodes, name) for name in ("Ring", "SkewRing", "code", "skew_code"))
    yield from (getattr(skewcodes, name) for name in ("bounds", "best", "verify", "search"))
    store = skewcodes.Store("codes.db")
    for value in (
        ring,
        ring.base,
        ring.base("v"),
        ring.x + 1,
        ring_code,
        store,
        *codes,
        large.base,
        large.x + 1,
    ):
        for name, member in vars(type(value)).items():
            if inspect.isfunction(member) and name != "__init__":
                if not name.startswith("_") or name.endswith("__"):
                    yield getattr(value, name)


@pytest.mark.filterwarnings("ignore::skewcodes.ReadingWarning")
def test_no_argument_causes_a_panic(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    odd = [None, -1, 0, 1, 3, 2**31 - 1, 2**70, float("nan"), "", "é(", "\ud800", "1", "x", b"\xff"]
    odd += [[], [[]], [1, 2], (5, 2), range(0), code("repetition(3)"), SkewRing("F4").x]
    ordinary = (skewcodes.Error, TypeError, ValueError, ZeroDivisionError, OSError)
    rng, refused = random.Random(0), 0
    for function in callables():
        parameters = inspect.signature(function).parameters.values()
        places = sum(p.kind != p.KEYWORD_ONLY for p in parameters)
        keys = [p.name for p in parameters if p.kind == p.KEYWORD_ONLY]
        base = {"time_limit": 0.02} if "time_limit" in keys else {}
        calls = list(itertools.product(odd, repeat=places))
        calls = [(arguments, base) for arguments in rng.sample(calls, min(len(calls), 300))]
        for key, value in itertools.product(keys, odd):
            for arguments in [(), (3, 1, 1)[:places], ("octacode()",)]:
                if key != "time_limit" or value not in (None, 1, 3, 2**31 - 1, 2**70):
                    calls.append((arguments, {**base, key: value}))
        for arguments, options in calls:
            try:
                result = function(*arguments, **options)
                if isinstance(result, Iterator):
                    next(result, None)
            except ordinary:
                refused += 1
            except Exception as error:
                pytest.fail(f"{function.__qualname__}{arguments} with {options}: {error!r}")
    assert refused > 1000
