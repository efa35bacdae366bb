//! Every word of a code, in turn.

use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::support::digits::take_digit;
use crate::support::tasks::run_tasks;
use crate::{Alphabet, Control, Symbol};

/// A task visits about so many words.
const TASK_WORDS: usize = 1 << 12;

/// The iterator of [`Code::words`].
#[derive(Clone, Debug)]
pub struct Words {
    alphabet: Alphabet,
    /// Words that generate the group, each with the number of its multiples that are taken.
    rows: Vec<(Vec<Symbol>, usize)>,
    /// How many of those have been taken since an earlier row was added.
    counts: Vec<usize>,
    next: Option<Vec<Symbol>>,
}

impl Words {
    pub(super) fn new(form: &StandardForm) -> Self {
        let (code, alphabet, mut rows) = (form.to_linear(), form.alphabet(), Vec::new());
        for (i, row) in code.rows().iter().enumerate() {
            // Over a field these are the multiples by 1, w, w^2, ...
            for digit in (0..alphabet.degree()).rev() {
                let multiple =
                    row.iter().map(|&a| alphabet.mul(alphabet.pivot(digit), a)).collect();
                rows.push((multiple, code.order(i).min(alphabet.characteristic())));
            }
        }
        Self { counts: vec![1; rows.len()], rows, next: Some(vec![0; form.length()]), alphabet }
    }

    /// Words that generate the code as a group.
    pub(in crate::analysis) fn generators(&self) -> impl Iterator<Item = &Vec<Symbol>> {
        self.rows.iter().map(|(row, _)| row)
    }

    /// Moves on to the next word, if there is one.
    fn advance(
        alphabet: &Alphabet,
        rows: &[(Vec<Symbol>, usize)],
        counts: &mut [usize],
        word: &mut [Symbol],
    ) -> bool {
        let Some(i) = (0..rows.len()).rfind(|&i| counts[i] < rows[i].1) else { return false };
        counts[i] += 1;
        counts[i + 1..].fill(1);
        alphabet.add_scaled(word, 1, &rows[i].0);
        true
    }

    /// Visits all the words on threads that each own a state from `start`, and returns those. `None` if `visit`
    /// or the control stopped it.
    pub(in crate::analysis) fn share<T: Send>(
        &self,
        control: &Control,
        start: impl Fn() -> T + Sync,
        visit: impl Fn(&mut T, &[Symbol]) -> bool + Sync,
    ) -> Option<Vec<T>> {
        let (mut first, mut words) = (self.rows.len(), 1);
        while first > 0 && words < TASK_WORDS {
            first -= 1;
            words *= self.rows[first].1;
        }
        let ((outer, inner), alphabet) = (self.rows.split_at(first), &self.alphabet);
        // Past 2^64 tasks the count saturates: they could never be finished.
        let tasks = outer.iter().fold(1u64, |tasks, row| tasks.saturating_mul(row.1 as u64));
        run_tasks(control.threads(), tasks, start, |state, index| {
            let (mut word, mut index) = (self.next.clone().unwrap_or_default(), index as usize);
            for (row, order) in outer.iter().rev() {
                alphabet.add_scaled(&mut word, take_digit(&mut index, *order) as Symbol, row);
            }
            let mut counts = vec![1; inner.len()];
            while visit(state, &word) {
                if !Self::advance(alphabet, inner, &mut counts, &mut word) {
                    return !control.is_stopped();
                }
            }
            false
        })
    }
}

impl Iterator for Words {
    type Item = Vec<Symbol>;

    fn next(&mut self) -> Option<Vec<Symbol>> {
        let word = self.next.take()?;
        let mut next = word.clone();
        self.next =
            Self::advance(&self.alphabet, &self.rows, &mut self.counts, &mut next).then_some(next);
        Some(word)
    }
}

impl Code {
    /// Every codeword once, from the zero word on. They are made as they are asked for.
    pub fn words(&self) -> Words {
        Words::new(self.form())
    }
}
