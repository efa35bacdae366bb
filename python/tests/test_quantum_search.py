"""The search for quantum codes, and their catalogue."""

from pathlib import Path

import pytest

import skewcodes


def test_each_find_has_its_quantum_distance_and_goes_into_the_store(tmp_path: Path) -> None:
    finds: list[skewcodes.QuantumFind] = []
    db = tmp_path / "a.db"
    result = skewcodes.search_quantum(9, 6, range(1, 3), db=db, on_find=finds.append)
    assert result.ending == "optimal" and [find.d for find in result.best] == [3, 3]
    assert all(str(find.stabilizer.quantum()) == repr(find) for find in finds)
    assert skewcodes.best_quantum(9, 5, 3) is None
    assert repr(skewcodes.best_quantum(9, 5, 3, db=db)) == "[[5, 3, 2]]_9"


def test_what_cannot_be_is_refused() -> None:
    with pytest.raises(skewcodes.InputError, match="prime"):
        skewcodes.search_quantum(6, 5)
    with pytest.raises(skewcodes.InputError, match="Singleton"):
        skewcodes.search_quantum(2, 5, 1, target=4)
