"""Certificates, given to the checker that the package holds."""

from pathlib import Path

import pytest

import skewcodes
from skewcodes import _native


def test_a_supplement_is_proven(tmp_path: Path) -> None:
    golay = skewcodes.code("qr(23, ring=F2)")
    both = {"linear": skewcodes.certificate(golay), "css": skewcodes.quantum_certificate(golay)}
    skewcodes.supplement(tmp_path, both)
    assert (tmp_path / "check.rs").is_file()
    assert all("\ndistance 7\n" in each.text for each in both.values())
    assert _native.run_checker([str(tmp_path / f"{name}.cert") for name in both]) == 0
    with pytest.raises(skewcodes.InputError, match="no certificate yet"):
        skewcodes.certificate(golay, "pair")
