//! Bad input names its cause, and no work answers for another code.

use skewcodes::analysis::bounds::UpperBounds;
use skewcodes::analysis::equivalence::MapKind;
use skewcodes::analysis::quantum::Construction;
use skewcodes::io::formats::{CodeOptions, Format};
use skewcodes::prelude::*;

#[test]
fn bad_recipes_name_their_cause() {
    for (recipe, cause) in [
        (
            "blocks([block(3, ring=F2, action=u->1), block(3, ring=F2+uF2)], [1, 1])",
            "no homomorphism",
        ),
        ("blocks([block(3, ring=F4), block(3, ring=F8)], [1, 1])", "no homomorphism"),
        ("matrix([a, b], ring=table(F2, [a, b], aa=b, ab=a))", "not associative"),
        ("blocks([block(3, ring=F2), block(3, ring=F3)], [1, 1])", "one prime"),
        ("cyclic(3, 1+x, ring=F8, scalars=F4)", "no subring"),
        ("cyclic(3, 1+x, ring=F4, scalars=Z4)", "no subring"),
        ("blocks([block(3, ring=F2), block(3, ring=Z4)], [1+x])", "each of the 2 blocks"),
        ("matrix([1, v], ring=F2+vF2, weights=v->0)", "at least 1"),
        ("matrix([1, v], ring=F2+vF2, weights=v->2; v->3)", "twice"),
        ("matrix([a, b], ring=F2[a,b]/(a*a-a, a*b-a, b*a-b, b*b-b))", "E2"),
        ("matrix([1, a], ring=E2)", "E2"),
        ("stabilizer(XZZX, XZ)", "2 letters, expected 4"),
        ("stabilizer(XZQX)", "I, X, Y and Z"),
        ("stabilizer(cyclic(7, 1+x+x^3, ring=F8))", "square"),
        ("span(matrix([1, u], ring=F2+uF2), matrix([1, v], ring=F2+vF2))", "same rings"),
        ("dual(matrix([1, w], ring=F8, scalars=F2), inner=symplectic)", "square"),
    ] {
        let error = Code::from_recipe(recipe).expect_err(recipe).to_string();
        assert!(error.contains(cause), "{recipe}: {error}");
    }
}

#[test]
fn a_stabilizer_that_does_not_commute_is_named() {
    let code = CodeOptions::new().read("XXI\nZII\n").unwrap().into_code();
    let error = code.quantum(None, Construction::Css, &Control::new()).unwrap_err().to_string();
    assert!(error.contains("does not commute") && error.contains("XXI"), "{error}");
}

#[test]
fn work_on_symbols_refuses_a_code_of_digits() {
    let control = Control::new();
    for recipe in [
        "matrix([1, u, 1], ring=F2+uF2)",
        "matrix([1, w], ring=F4, scalars=F2)",
        "matrix([1, 2], ring=F3, weights=2->2)",
    ] {
        let code = Code::from_recipe(recipe).unwrap();
        let word = &code.generator_matrix()[0];
        let errors = [
            code.decode(word, None, &control).err(),
            code.encode(&[1]).err(),
            code.coset_weights(None, &control).err(),
            code.automorphisms(MapKind::Monomial, &control).err(),
            code.equivalence(&code, MapKind::Monomial, &control).err(),
            code.canonical_form(MapKind::Monomial, &control).err(),
            UpperBounds::of(&code.shape()).err(),
            code.export(Format::Magma).err(),
            code.quantum(None, Construction::Css, &control).err(),
        ];
        for (i, error) in errors.into_iter().enumerate() {
            assert!(
                error.is_some_and(|error| error.to_string().contains("gray(...)")),
                "{recipe}: {i}"
            );
        }
    }
}
