//! Local searches for one type and distance at a time.
//!
//! - [`columns`]: for few rows, tabu search on orbits of columns;
//! - [`growth`]: a walk up and down among the codes that a shift keeps, with a sieve for each step;
//! - [`group`]: the same under groups that are not cyclic, for the table;
//! - [`lifts`]: tabu search on the lift bits, over a fixed binary torsion and residue code.
//!
//! They only propose codes. Whoever takes one proves its distance.

mod basis;
pub(crate) mod columns;
mod cost;
mod divisible;
pub(crate) mod group;
pub(crate) mod growth;
mod lattice;
pub(crate) mod lifts;
mod packed_code;
mod sieve;
#[cfg(test)]
mod tests;

use crate::code::constructions::subcode;
use crate::linalg::z4::Shift;
use crate::support::random::{ChaCha8Rng, Draw};
use crate::{Control, Word, Z4Code};
pub(crate) use lattice::random_shift;

/// The greatest length of `growth` and `lifts`, which keep a bit plane in one limb.
pub(crate) const MAX_PACKED_LENGTH: usize = 64;

/// The budget of one [`attempt`], in estimated nanoseconds.
const ATTEMPT_NS: f64 = 2e7;

/// The parameters that are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TargetParameters {
    pub(crate) n: usize,
    pub(crate) k1: usize,
    pub(crate) k2: usize,
    pub(crate) d: usize,
}

/// What one try may use. Work is counted, not timed, so a seed always gives the same try.
pub(crate) struct WorkBudget<'a> {
    /// The estimated nanoseconds that are left.
    pub(crate) left: f64,
    pub(crate) rng: &'a mut ChaCha8Rng,
    pub(crate) control: &'a Control,
}

impl WorkBudget<'_> {
    pub(crate) fn is_spent(&self) -> bool {
        self.left <= 0.0 || self.control.is_stopped()
    }
}

/// Whether [`attempt`] has a search for this length and type.
pub(crate) fn applies(n: usize, k1: usize, k2: usize) -> bool {
    n <= MAX_PACKED_LENGTH || columns::applies(TargetParameters { n, k1, k2, d: 1 })
}

/// One try of a few milliseconds at a code of exactly this type with distance `d` or more.
pub(crate) fn attempt(
    n: usize,
    k1: usize,
    k2: usize,
    d: usize,
    rng: &mut ChaCha8Rng,
    control: &Control,
) -> Option<Z4Code> {
    // An even distance is often easier than the odd one below it.
    let target = TargetParameters {
        n,
        k1,
        k2,
        d: if k1 == 0 || rng.random() { d.next_multiple_of(2) } else { d },
    };
    let budget = &mut WorkBudget { left: ATTEMPT_NS, rng, control };
    if columns::applies(target) && (n > MAX_PACKED_LENGTH || budget.rng.random_ratio(2, 3)) {
        return columns::search(target, budget).map(|(code, _)| code);
    } else if n > MAX_PACKED_LENGTH {
        return None;
    }
    let on_lifts = k1 > 0 && budget.rng.random();
    let goal = if on_lifts {
        TargetParameters { k1: 0, k2: k1 + k2, d: target.d.next_multiple_of(2), ..target }
    } else {
        target
    };
    let (shift, mut reached) = (random_shift(n, budget.rng), None);
    growth::walk(Z4Code::span(n, []), &shift, goal, budget, &mut |code| {
        reached = subcode(code, goal.k1, goal.k2).ok();
        reached.is_none()
    });
    if on_lifts { lifts::search(&reached?, target, budget) } else { reached }
}

/// A short recipe of a code that `shift` keeps: a few of its words with all their shifts.
pub(crate) fn recipe(code: &Z4Code, shift: &Shift, rng: &mut ChaCha8Rng) -> String {
    let plain = crate::recipe::of_matrix(code);
    if shift.is_identity() {
        return plain;
    }
    let words = generators(code, |words| shift.closure(words), rng);
    std::cmp::min_by_key(plain, crate::recipe::of_shifts(shift, &words), String::len)
}

/// A few words of a code whose `closure` it is.
pub(crate) fn generators(
    code: &Z4Code,
    closure: impl Fn(&[Word]) -> Z4Code,
    rng: &mut ChaCha8Rng,
) -> Vec<Word> {
    let (mut words, mut size) = (Vec::new(), 0);
    while size < code.log2_size() {
        let with =
            |word| (closure(&[&words[..], std::slice::from_ref(&word)].concat()).log2_size(), word);
        let (larger, word) =
            (0..4).map(|_| with(lattice::random_word(code, rng))).max().expect("there are four");
        if larger > size {
            size = larger;
            words.push(word);
        }
    }
    words
}
