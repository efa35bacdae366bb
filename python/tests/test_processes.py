"""The package under `multiprocessing`. A worker that hangs fails its test by a timeout."""

import itertools
import multiprocessing
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from multiprocessing.pool import Pool
from pathlib import Path
from typing import Any

import pytest

import skewcodes
from skewcodes import Divisor, Ring, SkewRing, code

PATIENCE = 60
METHODS = multiprocessing.get_all_start_methods()
needs_fork = pytest.mark.skipif("fork" not in METHODS, reason="there is no fork here")
# Python 3.12 warns of any fork beside a thread.
pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


@pytest.fixture(scope="module", params=METHODS)
def pool(request: pytest.FixtureRequest) -> Iterator[Pool]:
    with multiprocessing.get_context(request.param).Pool(2) as workers:
        yield workers


def in_worker(pool: Pool, function: Callable[..., Any], *arguments: object) -> Any:
    return pool.apply_async(function, arguments).get(PATIENCE)


def one_of_each() -> list[object]:
    ring, field = SkewRing(), SkewRing("F9xF9", theta="frobenius", gray=[[1, 1], [1, -1]])
    octacode, hexacode = code("octacode()"), code("extend(qr(5, ring=F4))")
    report = skewcodes.verify("n,k1,k2,d,recipe\n8,4,0,6,octacode()\n8,4,0,7,octacode()")
    found = skewcodes.search(8, 2, 0, family="qt", trials=200)
    values: list[object] = [ring, field, ring.base, ring.base("v"), field("e1*x+w")]
    values += [Ring("Z8").ideals()[1], next(ring.divisors(6, 2)), SkewRing("F4")("x^3+1").factors()]
    values += ring.classify(1, size=4)
    values += [ring.code(4, "3+x").dual(), field.code(4, "x+1"), field.code(4, "x+1").gray_image()]
    values += [octacode, hexacode, code("z2z4(1, matrix(213))"), code([[1, 2]], ring="Z9")]
    values += [octacode.parameters(), code("qr(7, ring=F2)").quantum(), octacode.decode("1" * 8)]
    group, semilinear = octacode.automorphisms(), hexacode.automorphisms(semilinear=True)
    values += [group, group.generators[0], *semilinear.generators, report, report[1]]
    values += [found.best[0], skewcodes.Audit(1, 1, 0, 0, []), skewcodes.best(8, 4, 0)]
    values += [skewcodes.optimum(4, 1, 1), code("bch(15, 5)").designed_distance()]
    family, strands = skewcodes.gleason(8), skewcodes.DnaCode(octacode)
    values += [family, family.counts[4], strands, strands.mirror_distance("reverse")]
    polynomials = code("bch(15, 5)").generator_polynomials()
    values += [polynomials, polynomials.components[0], skewcodes.DecodedWords([], [], [], [])]
    values += [skewcodes.certificate(octacode), skewcodes.Cofactors(*[ring.x] * 3)]
    quantum = skewcodes.search_quantum(2, 5, 1, trials=100)
    values += [quantum, quantum.best[0]]
    return [*values, skewcodes.SearchResult(found.best, found.ending, 0, found.trials, 0, [])]


def test_every_kind_of_object_crosses_both_ways(pool: Pool) -> None:
    ours = one_of_each()
    classes = {getattr(skewcodes, name) for name in skewcodes.__all__ if name[0].isupper()}
    classes = {kind for kind in classes if not issubclass(kind, (Exception, skewcodes.Store))}
    assert classes <= set(map(type, ours))
    back = in_worker(pool, list, ours)
    assert back == ours and repr(back) == repr(ours)
    assert list(map(type, in_worker(pool, one_of_each))) == list(map(type, ours))


def out_of_time() -> int | None:
    return code("extend(qr(199))").minimum_distance(time_limit=0.01)


def test_errors_come_back_whole(pool: Pool, tmp_path: Path) -> None:
    with pytest.raises(skewcodes.InputError, match="column 3"):
        in_worker(pool, code, "qr(7")
    with pytest.raises(skewcodes.TooLargeError, match="limit"):
        in_worker(pool, code, "zero(99999)")
    with pytest.raises(skewcodes.FileError, match="cannot be opened"):
        in_worker(pool, skewcodes.Store(tmp_path / "missing.db").table)
    with pytest.raises(skewcodes.TimeLimitError) as stopped:
        in_worker(pool, out_of_time)
    assert stopped.value.lower < stopped.value.upper == stopped.value.parameters.upper


def test_workers_share_a_store(pool: Pool, tmp_path: Path) -> None:
    store = skewcodes.Store(tmp_path / "codes.db")
    codes = [code(f"repetition({n})") for n in range(1, 9)]
    assert all(pool.map_async(store.add, codes, chunksize=1).get(PATIENCE))
    assert store.table() == {(n, 1, 0): n for n in range(1, 9)}


def next_texts(divisors: Iterator[Divisor], count: int) -> list[str]:
    return [str(divisor.g) for divisor in itertools.islice(divisors, count)]


def test_a_listing_goes_on_in_a_worker_where_it_stood(pool: Pool) -> None:
    divisors = SkewRing().divisors(8)
    next_texts(divisors, 7)
    assert in_worker(pool, next_texts, divisors, 50) == next_texts(divisors, 50)
    assert list(divisors) and not list(pickle.loads(pickle.dumps(divisors)))


def test_a_classification_goes_on_in_a_worker_where_it_stood(pool: Pool) -> None:
    codes = SkewRing("Z4").classify(7)
    next(codes), next(codes)
    copy = pickle.loads(pickle.dumps(codes))
    next(codes), next(copy)
    theirs = [found.recipe for found in in_worker(pool, list, copy)]
    assert len(theirs) > 20 and theirs == [found.recipe for found in codes]


@needs_fork
def test_a_listing_goes_on_in_a_fork_past_what_was_found_ahead() -> None:
    context, divisors = multiprocessing.get_context("fork"), SkewRing().divisors(24, 12)
    next_texts(divisors, 3)
    answers = context.Queue()
    child = context.Process(target=lambda: answers.put(next_texts(divisors, 1500)), daemon=True)
    child.start()
    assert answers.get(timeout=PATIENCE) == next_texts(divisors, 1500)
    child.join()


# A fresh process, in which each cache is still to be filled while the forks go on.
FORKS_BESIDE_WORK = """
import os, signal, sys, threading
import skewcodes

store = skewcodes.Store(sys.argv[1])
JOBS = {
    "table": lambda: skewcodes.best(8, 4, 0),
    "field": lambda: skewcodes.code("repetition(2, ring=GF(3^10))"),
    "bounds": lambda: skewcodes.upper_bound(40, 9, 3),
    "store": lambda: store.add(skewcodes.code("repetition(3)")),
}
is_over = False

def repeat(job):
    while not is_over:
        job()

threads = [threading.Thread(target=repeat, args=(job,)) for job in JOBS.values()]
for thread in threads:
    thread.start()
children = []
for _ in range(8):
    if (child := os.fork()) == 0:
        signal.alarm(int(sys.argv[2]))
        for job in JOBS.values():
            job()
        os._exit(0)
    children.append(child)
is_over = True
sys.exit(any([os.waitpid(child, 0)[1] for child in children]))
"""


@needs_fork
def test_a_fork_catches_no_lock_of_another_thread(tmp_path: Path) -> None:
    arguments = ["-c", FORKS_BESIDE_WORK, str(tmp_path / "codes.db"), str(PATIENCE)]
    subprocess.run([sys.executable, *arguments], check=True, timeout=2 * PATIENCE)
