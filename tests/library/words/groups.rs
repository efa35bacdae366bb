//! Codes from group rings.

use skewcodes::prelude::*;

use super::{assert_refused, built};

#[test]
fn the_named_groups_have_their_orders_and_relations() {
    for (group, order, [left, right]) in [
        ("C7", 7, ["a^7", "1"]),
        ("D8", 8, ["ba", "a^3b"]),
        ("Q8", 8, ["b^2", "a^2"]),
        ("Q12", 12, ["ba", "a^5b"]),
        ("SD16", 16, ["ba", "a^3b"]),
        ("M16", 16, ["ba", "a^5b"]),
        ("S4", 24, ["(ab)^3", "b^2"]),
        ("A4", 12, ["a^3", "b^3"]),
        ("A5", 60, ["a^3", "b^5"]),
        ("C4xD6", 24, ["cab", "ab^2c"]),
        ("[(1,2,3,4,5,6,7), (2,3,5)(4,7,6)]", 21, ["ab", "ba^2"]),
    ] {
        let difference =
            |other: &str| built(&format!("groupring({group}, {left} - ({other}), ring=F3)"));
        assert!(difference(right).is_zero() && difference(right).length() == order, "{group}");
        assert!(!difference(&format!("a({right})")).is_zero(), "{group}");
    }
}

#[test]
fn the_blocks_are_the_matrices_of_the_definition() {
    for (by_group, other) in [
        ("C7, 1+a+a^3, ring=F2", "cyclic(7, 1+x+x^3, ring=F2)"),
        (
            "C5, [1, (0,u,1,1,1+u)], ring=F2+uF2",
            "doublecirculant(5, ux+x^2+x^3+(1+u)x^4, ring=F2+uF2)",
        ),
        ("C3, [1, 0, 1+2a, a+a^2], [0, 1, -T(011), T(1+2a)]", "fourcirculant(3, 1+2x, x+x^2)"),
        // Row g holds g times 1 + 2a + 3b, on 1, a, a^2, b, ab, a^2 b.
        (
            "D6, [1, 1+2a+3b], ring=F5",
            "matrix(100000120300, 010000012030, 001000201003, 000100300102, 000010030210, 000001003021, ring=F5)",
        ),
        (
            "C4, [1, (1,2,0,0)], elements=[1, a^2, a, a^3]",
            "matrix(10001200, 01002100, 00100012, 00010021)",
        ),
    ] {
        assert_eq!(built(&format!("groupring({by_group})")), built(other), "{by_group}");
    }
    // McLoughlin and Hurley's Golay code.
    let golay = built("groupring(D24, 1 + b(a+a^2+a^4+a^5+a^6+a^7+a^9), ring=F2)");
    assert_eq!(
        golay.parameters(&Query::new(), &Control::new()).unwrap().to_string(),
        "[24, 12, 8]"
    );
}

#[test]
fn what_is_no_group_or_element_is_refused() {
    for (arguments, cause) in [
        ("D7, 1", "order of the group"),
        ("G8, 1", "expected a group"),
        ("S9, 1", "past the limit of 1024"),
        ("[(1,2)(2,3)], 1", "comes twice"),
        ("[(123)], 1", "with commas"),
        ("C4, 1+b", "a generator of the group (a)"),
        ("C4, 101", "each of the 4 elements"),
        ("C4, [1,0,1,1]", "round brackets"),
        ("C4, [1, a], [a]", "1 blocks, expected 2"),
        ("C3, 1, elements=[1, a]", "all 3 elements"),
        ("C3, 1, elements=[1, a, a^4]", "element 2 of the list again"),
        ("C3, 1, lambda=3", "no lambda"),
    ] {
        assert_refused(&format!("groupring({arguments})"), cause);
    }
}
