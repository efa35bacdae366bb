"""Certificates of distances, which the command `skewcodes-check` proves on its own."""

from __future__ import annotations

import os
import signal
import sys
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from . import _native
from ._arguments import budget, expect
from ._code import Code
from ._errors import FileError


def _write(path: Path, text: str) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"{path}: cannot be written: {error.strerror}") from None
    _native.write_file(os.fspath(path), text)


@dataclass(frozen=True)
class Certificate:
    """The text of a certificate, its argument in words, and the estimated seconds of its check."""

    text: str = field(repr=False)
    explanation: str
    seconds: float

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that `skewcodes-check` reads."""
        _write(Path(path), self.text)


def certificate(
    code: Code,
    metric: str | None = None,
    *,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Certificate:
    """Proves the minimum distance of a code, and gives its certificate."""
    expect("code", code, Code)
    return Certificate(*_native.certificate(code._native, metric, budget(threads, time_limit)))


def quantum_certificate(
    code: Code,
    other: Code | None = None,
    *,
    construction: Literal["css", "hermitian", "stabilizer"] = "css",
    threads: int | None = None,
    time_limit: float | None = None,
) -> Certificate:
    """The same for the quantum code that `Code.quantum` gives."""
    expect("code", code, Code)
    if other is not None:
        expect("other", other, Code)
    second, limits = None if other is None else other._native, budget(threads, time_limit)
    return Certificate(*_native.quantum_certificate(code._native, second, construction, limits))


def supplement(folder: str | os.PathLike[str], certificates: Mapping[str, Certificate]) -> None:
    """Writes each certificate as NAME.cert into a folder, with the checker's source."""
    for name, text in _native.supplement_files():
        _write(Path(folder, name), text)
    for name, each in certificates.items():
        expect(name, each, Certificate)
        each.save(Path(folder, f"{name}.cert"))


def script() -> int:
    """The entry point of `skewcodes-check`, which Ctrl-C ends at once."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_checker(sys.argv[1:])
