"""What is accepted can be rebuilt, a stopped job ends, and a small one starts no thread."""

import _thread
import copy
import os
import pickle
import subprocess
import sys
import threading
import time

import pytest

import skewcodes
from skewcodes import code

linux = pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")


def test_a_large_matrix_is_rebuilt_and_has_a_dual():
    n, k = 2600, 2590
    rows = [
        [0] * i + [1] + [0] * (k - 1 - i) + [(i >> j) % 3 for j in range(n - k)] for i in range(k)
    ]
    large = code(rows, ring="F3")
    assert pickle.loads(pickle.dumps(large)) == copy.copy(large) == large
    assert large.dual().k == n - k


def test_a_chain_of_steps_is_not_refused_for_its_length():
    c = code("dual(zero(2400, ring=F3))")
    assert c.puncture(0).puncture(0).k == 2398


@linux
@pytest.mark.usefixtures("ctrl_c")
def test_no_job_outlives_ctrl_c():
    c = code("qr(4079, ring=F2)")
    threads = len(os.listdir("/proc/self/task"))
    timer = threading.Timer(0.3, _thread.interrupt_main)
    with pytest.raises(KeyboardInterrupt):
        timer.start()
        c.quantum(threads=1, time_limit=60)
    timer.join()
    deadline = time.monotonic() + 30
    while len(os.listdir("/proc/self/task")) > threads:
        assert time.monotonic() < deadline
        time.sleep(0.05)


@linux
def test_small_calls_need_no_thread():
    # In so little memory no thread gets its stack. A call that is held up may want one, and is tried again.
    script = """
import resource, skewcodes
def calls():
    return skewcodes.upper_bound(8, 4, 0), skewcodes.code("octacode()").minimum_distance()
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (7 << 20),) * 2)
for _ in range(1000):
    try:
        print(calls())
        break
    except OSError:
        pass
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "(6, 6)\n", done.stderr


@linux
def test_memory_that_is_refused_is_an_exception():
    script = """
import resource, skewcodes
resource.setrlimit(resource.RLIMIT_AS, (600 << 20,) * 2)
skewcodes.code("repetition(33, ring=F2)").covering_radius(threads=1)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "TooLargeError: out of memory" in done.stderr and "1024 MiB" in done.stderr


def test_a_call_that_outlasts_its_first_try_is_whole():
    assert code("extend(qr(71))").minimum_distance() == 22
    with pytest.raises(skewcodes.TooLargeError, match="limit"):
        code("extend(qr(103))").weight_distribution()
