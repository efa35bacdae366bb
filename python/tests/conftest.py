"""Fixtures that several files share."""

import signal

import pytest


@pytest.fixture
def ctrl_c():
    """Makes SIGINT a KeyboardInterrupt. A background run starts with it ignored."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)
