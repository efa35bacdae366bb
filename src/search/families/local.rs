//! One bounded try of the local searches for each trial.

use super::Source;
use crate::search::board::Board;
use crate::search::judge::{Counts, Judge};
use crate::{Code, Control, Result, recipe};

/// How often a trial looks for a type that has not met its bound.
const ATTEMPTS: usize = 32;

pub(super) struct Local;

fn attempt(
    _: usize,
    _: usize,
    _: usize,
    _: usize,
    _: &mut rand_chacha::ChaCha8Rng,
    _: &Control,
) -> Option<Code> {
    None
}

impl Local {
    pub(super) fn new(_: &Board) -> Result<Self> {
        Err(crate::Error::input("it is not built yet"))
    }
}

impl Source for Local {
    fn run(&self, judge: Judge<'_>) -> Counts {
        judge.each_trial(|judge, dice| {
            let board = judge.board();
            let mut types = std::iter::repeat_with(|| board.pick_type(dice)).take(ATTEMPTS);
            let Some((k1, k2)) = types.find(|&(k1, k2)| !board.is_optimal(k1, k2)) else { return };
            let target = board.floor(k1, k2) + 1;
            let found = attempt(board.n, k1, k2, target, &mut dice.rng(), judge.control());
            if let (false, Some(code)) = (judge.is_stopped(), found) {
                judge.settle(code, recipe::of_matrix);
            }
        })
    }
}
