use skewcodes::distance::{Query, measure};
use skewcodes::{Control, InstructionSet, Metric};

use crate::common::*;

#[test]
fn distances_match_the_definition() {
    let mut rng = rng(10);
    for n in LENGTHS.repeat(4) {
        let rows = awkward_rows(&mut rng, n, 13);
        let (built, plain) = (code(n, &rows), span(n, &rows));
        for instructions in InstructionSet::available() {
            let control = Control::new().with_instructions(instructions);
            let found = measure(&built, &Query::new(), &control);
            assert_eq!(found.and_then(|found| found.exact()), minimum_weight(&plain, Metric::Lee));
        }
    }
}
