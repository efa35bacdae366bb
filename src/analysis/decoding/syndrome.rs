//! Finds the errors of a given weight from their syndrome, by meeting in the middle.

use super::share::WordSink;
use crate::linalg::packed::ShortWord;
use crate::{Control, Result, Word, Z4Code};

/// The greatest number of half errors in the table, which take 32 bytes each.
const MAX_TABLE: f64 = (1 << 24) as f64;

/// A half error costs as much as this many words of a walk. To measure it again, time `decode` on a
/// code of high rate with each method forced in `nearest::prove`.
const WORDS_PER_HALF: f64 = 4.0;

/// A path holds 8 steps, so an error has at most twice as many.
const MAX_WEIGHT: usize = 16;

/// The products with up to 64 parity checks.
pub(super) type Syndrome = ShortWord;

fn from_digits(digits: impl Iterator<Item = u8>) -> Syndrome {
    let at = |(i, digit): (usize, u8)| Syndrome::from_limbs(1 << i, 0).times(digit);
    digits.enumerate().map(at).fold(Syndrome::ZERO, |sum, term| sum + term)
}

/// The syndromes of the errors of weight 1: +1 at coordinate j is step 2j, and -1 is step 2j + 1.
pub(super) fn steps(dual: &Z4Code) -> Vec<Syndrome> {
    let column = |j| from_digits(dual.rows().iter().map(|row| row.get(j)));
    (0..dual.length()).map(column).flat_map(|column| [column, -column]).collect()
}

/// The search for the errors with the syndrome of one word.
pub(super) struct MeetInTheMiddle {
    steps: Vec<Syndrome>,
    target: Syndrome,
}

impl MeetInTheMiddle {
    /// The search, if the code has at most 64 parity checks.
    pub(super) fn new(code: &Z4Code, word: &Word) -> Option<Self> {
        let dual = (code.length() - code.k1() <= 64).then(|| code.dual())?;
        let target = from_digits(dual.rows().iter().map(|row| row.dot(word)));
        Some(Self { steps: steps(&dual), target })
    }

    /// The cost of a search, in words of a walk.
    pub(super) fn cost(&self, weight: usize) -> f64 {
        let count = |size| (0..size).fold(1.0, |count, i| count * self.choices(i));
        let fits = weight <= MAX_WEIGHT && count(weight / 2) <= MAX_TABLE;
        if fits {
            WORDS_PER_HALF * (count(weight / 2) + count(weight.div_ceil(2)))
        } else {
            f64::INFINITY
        }
    }

    fn choices(&self, taken: usize) -> f64 {
        (self.steps.len() + taken) as f64 / (taken + 1) as f64
    }

    /// Offers `sink` the errors of this weight.
    pub(super) fn search(
        &self,
        weight: usize,
        sink: &impl WordSink<Word>,
        control: &Control,
    ) -> Result<()> {
        let (small, large) = (weight / 2, weight.div_ceil(2));
        let mut table = Vec::new();
        self.each(small, 0, (-self.target, 0), control, &mut |half| table.push(half))?;
        table.sort_unstable();
        self.each(large, 0, (Syndrome::ZERO, 0), control, &mut |(syndrome, path)| {
            let wanted = -syndrome;
            let first = table.partition_point(|(other, _)| *other < wanted);
            for (_, other) in table[first..].iter().take_while(|(other, _)| *other == wanted) {
                // Of all the ways to halve an error, take the one with the early steps in the
                // table.
                if small == 0 || unpack(*other, small).max() <= unpack(path, large).min() {
                    let mut error = Word::zero(self.steps.len() / 2);
                    for step in unpack(*other, small).chain(unpack(path, large)) {
                        error.set(step / 2, error.get(step / 2) + [1, 3][step % 2]);
                    }
                    sink.take(&error, error.lee_weight());
                }
            }
        })
    }

    /// Adds `count` steps from `from` on in every way, with repeats. A path holds 16 bits a step.
    fn each(
        &self,
        count: usize,
        from: usize,
        (syndrome, path): (Syndrome, u128),
        control: &Control,
        visit: &mut impl FnMut((Syndrome, u128)),
    ) -> Result<()> {
        match count {
            0 => visit((syndrome, path)),
            1 => {}
            _ => control.check()?,
        }
        for i in (from..self.steps.len()).take_while(|_| count > 0) {
            let longer = (syndrome + self.steps[i], path << 16 | i as u128);
            self.each(count - 1, i, longer, control, visit)?;
        }
        Ok(())
    }
}

fn unpack(path: u128, count: usize) -> impl Iterator<Item = usize> {
    (0..count).map(move |i| usize::from((path >> (16 * i)) as u16))
}
