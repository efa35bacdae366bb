//! The screen on each instruction set, in a search small enough for an emulator.

use std::ops::ControlFlow;

use super::{Family, Options};
use crate::{Alphabet, Control, InstructionSet};

#[test]
fn each_kernel_screens_candidates_alike() {
    let over_f4 = Options::over(&Alphabet::field(4).unwrap(), 12..=12).unwrap();
    for mut options in [Options::new(14..=14), over_f4] {
        options.choose_families(&[Family::Qt]).unwrap();
        options.trials = Some(300);
        let by = |set| {
            let control = Control::new().with_instructions(set).with_threads(1);
            let go_on = |_: &_| ControlFlow::Continue(());
            let best = options.run(None, &control, go_on).unwrap().best;
            Vec::from_iter(best.iter().map(|find| (find.record.key(), find.record.d())))
        };
        let plain = by(InstructionSet::Portable);
        assert!(plain.len() > 5);
        InstructionSet::available().for_each(|set| assert_eq!(by(set), plain));
    }
}
