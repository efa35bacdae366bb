import collections
import itertools
import pickle

import pytest

import skewcodes
from skewcodes import DnaCode, code, gleason


@pytest.mark.parametrize("recipe", ["octacode()", "qr(5, ring=F4)", "cyclic(4, 1+x, ring=F2+uF2)"])
def test_a_code_is_iterated_and_its_light_words_are_among_those(recipe):
    found = code(recipe)
    words = list(found)
    assert len(set(map(str, words))) == found.size and all(word in found for word in words)
    light = list(found.words(up_to=6))
    assert len(light) + 1 == sum(found.weight_distribution(up_to=6).values())
    assert all(word in words for word in light)


def test_a_huge_code_gives_its_first_words_at_once():
    assert len(list(itertools.islice(code("qr(199, ring=F2)"), 5))) == 5


def test_the_complete_enumerator_counts_the_symbols():
    golay = code("qr(11, ring=F3)")
    expected = collections.Counter(tuple(word.count(a) for a in range(3)) for word in golay)
    assert golay.complete_weights() == expected


def test_a_stopped_count_carries_what_is_complete():
    with pytest.raises(skewcodes.TimeLimitError) as caught:
        code("extend(qr(199, ring=F2))").weight_distribution(up_to=44, time_limit=0.05)
    assert caught.value.counts == {0: 1} and caught.value.up_to < 32


def test_self_dual_codes():
    golay = code("extend(qr(23, ring=F2))")
    odd = golay.neighbour([1, 1] + [0] * 22)
    assert golay.is_extremal() and odd.is_self_dual() and not odd.is_extremal()
    assert pickle.loads(pickle.dumps(odd.build_up("1" + "0" * 23))).n == 26
    family = gleason(odd)
    values = {weight: count.value for weight, count in family.counts.items() if count.value}
    assert values == odd.weight_distribution() and family.shadow
    assert gleason(24, type="II").counts[8] == (759, {}, None)


def test_dna_figures():
    strands = DnaCode("cyclic(7, 1+x+3x^2+2x^3+x^4)", {0: "A", 1: "G", 2: "T", 3: "C"})
    strands = pickle.loads(pickle.dumps(strands))
    assert (strands.gc_counts(), strands.distance()) == ({0: 8, 4: 56}, 4)
    assert not strands.is_closed_under("reverse") and strands.edit_distance() == 2
    assert strands.mirror_distance("reverse").with_self == 0
    with pytest.raises(skewcodes.InputError, match="no letters for 3"):
        DnaCode("octacode()", "0=A, 1=G, 2=T")


def test_a_distance_that_the_text_states_wrongly_is_pointed_out():
    with pytest.warns(skewcodes.ReadingWarning, match="states the distance 2"):
        assert code("# a [5, 1, 2] code\n1 1 1 1 1", ring="F2").minimum_distance() == 5
    assert code([[3, 1, 3]]).minimum_distance() == 3 and code([[3, 1, 2]]).minimum_distance() == 4
