//! The families of a quantum search. A trial picks a k, and walks among the codes of one random shift.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::field::ByteField;
use super::recipes;
use super::reflections::descend;
use super::rows::Rows;
use super::screen::Screen;
use super::settle::{parent_floor, settle};
use super::shift::Shift;
use super::space::Space;
use super::walk::{Aim, rounds, walk};
use crate::code::Code;
use crate::search::evaluator::{CandidateSource, TrialCounts, TrialEvaluator};
use crate::search::thresholds::Thresholds;
use crate::search::{Family, Options};
use crate::support::random::SplitMix;
use crate::{Error, ErrorKind, Result};

/// The parents of a derived code: how many more qudits they have and encode, and their weights. They are
/// padded, lose a qudit to a check, or are shortened.
const PARENTS: [(isize, isize, usize); 12] = [
    (-1, 0, 12),
    (-2, 0, 3),
    (-3, 0, 1),
    (0, 1, 12),
    (0, 2, 3),
    (0, 3, 1),
    (-1, 1, 2),
    (1, -1, 12),
    (1, 0, 3),
    (2, -2, 5),
    (3, -3, 3),
    (4, -4, 1),
];
/// The most places that Construction X adds.
const MOST_DEFECT: usize = 3;
/// Where a stabilizer may be linear, one in so many is only additive. That is for qubits, and for larger q.
const ONE_ADDITIVE_IN: [usize; 2] = [3, 12];
/// One additive code in so many has a skew shift.
const ONE_SKEW_IN: usize = 3;

/// A linear code with a shift of this order is proven many times sooner than others, and is likely to come. So
/// the proof of another gets only this time, and half as long as the search has run.
const QUICK_ORDER: usize = 4;
const FIRST_LIMIT: Duration = Duration::from_millis(30);

pub(super) struct Source {
    field: Arc<ByteField>,
    family: Family,
    /// The k that the family has codes for.
    dimensions: Vec<usize>,
    is_adaptive: bool,
    /// The start of the search, if slow kinds of proofs must wait their turn.
    began: Option<Instant>,
}

impl Source {
    pub(super) fn new(family: Family, thresholds: &Thresholds, options: &Options) -> Result<Self> {
        let is_linear = matches!(family, Family::Qt | Family::SkewQt | Family::ConstructionX);
        let fits = |k: &usize| !is_linear || (thresholds.n - k).is_multiple_of(2);
        let dimensions: Vec<_> = thresholds.types().map(|(k, _)| k).filter(fits).collect();
        if dimensions.is_empty() {
            return Err(Error::input("its codes are linear, so n - k is even"));
        }
        let (field, is_adaptive) = (ByteField::over(&options.alphabet)?, options.trials.is_none());
        let has_choice = options.families.len() > 1 && options.patience.is_none();
        Ok(Self {
            field,
            family,
            dimensions,
            is_adaptive,
            began: (is_adaptive && has_choice).then(Instant::now),
        })
    }

    /// The length and the k of the codes that a trial builds for [[n, k]], and the defect of their form.
    fn parent(&self, n: usize, k: usize, random: &mut SplitMix) -> Option<(usize, usize, usize)> {
        let (length, encoded, defect) = match self.family {
            Family::Derived => {
                let &(longer, more, _) = random.pick(PARENTS.iter(), |parent| parent.2)?;
                (n.checked_add_signed(longer)?, k.checked_add_signed(more)?, 0)
            }
            Family::ConstructionX => {
                let defect = random.between(1, MOST_DEFECT);
                (n.checked_sub(defect)?, k.checked_sub(defect)?, defect)
            }
            _ => (n, k, 0),
        };
        (encoded <= length && (1..=super::MAX_LENGTH).contains(&length))
            .then_some((length, encoded, defect))
    }

    fn trial(&self, evaluator: &mut TrialEvaluator<'_>, random: &mut SplitMix) -> Result<()> {
        let (thresholds, control, field) =
            (evaluator.thresholds(), evaluator.control(), &*self.field);
        let cell @ (n, k) = (thresholds.n, self.dimensions[random.below(self.dimensions.len())]);
        let Some((length, encoded, defect)) = self.parent(n, k, random) else { return Ok(()) };
        let is_linear = match self.family {
            Family::Derived | Family::Local => {
                (length - encoded).is_multiple_of(2)
                    && !random.one_in(ONE_ADDITIVE_IN[usize::from(field.q > 2)])
            }
            family => family != Family::Additive,
        };
        let is_skew = match self.family {
            Family::Qt | Family::Local => false,
            Family::SkewQt => true,
            _ => random.one_in(if is_linear { 2 } else { ONE_SKEW_IN }),
        };
        // Reversing the blocks turns theta into its inverse.
        let steps = if is_skew { random.between(1, field.plane.line.degree()) } else { 0 };
        // Construction X keeps the undetected errors of its parent.
        let proven = if defect > 0 { cell } else { (length, encoded) };
        let Some(floor) = parent_floor(thresholds, k, proven) else {
            evaluator.refute();
            return Ok(());
        };
        let space = Space { field, n: length, is_linear, instructions: control.instructions() };
        let aim = Aim { space, k: encoded, floor, defect, is_adaptive: self.is_adaptive };
        let shift = if self.family == Family::Local {
            Some(Shift::identity(space))
        } else {
            Shift::draw(space, steps, random)
        };
        let Some(shift) = shift else { return Ok(()) };
        let is_quick = is_linear && shift.modulus().0 >= QUICK_ORDER && defect == 0;
        let limit = self.began.filter(|_| !is_quick).map(|began| FIRST_LIMIT + began.elapsed() / 2);
        let mut found = |rows: &Rows, key: u64| {
            match defect {
                0 => settle(evaluator, k, key, proven, limit, &|| {
                    recipes::of_stabilizer(space, &shift, rows)
                }),
                _ if is_extensible(space, rows, cell, thresholds.floor(k, 0)) => {
                    settle(evaluator, k, key, cell, limit, &|| {
                        format!("stabilizer(quantumx({}))", recipes::of_code(space, &shift, rows))
                    });
                }
                _ => {}
            }
            parent_floor(thresholds, k, proven).filter(|_| !evaluator.is_stopped())
        };
        let has_codes = match self.family {
            Family::Local => descend(aim, control, random, &mut found).map(|()| true),
            _ => walk(aim, &shift, control, random, &mut found),
        };
        if has_codes? {
            evaluator.refute();
        }
        Ok(())
    }
}

/// Whether Construction X makes a code [[n, k]] of the rows, and that passes the screen.
fn is_extensible(space: Space<'_>, rows: &Rows, (n, k): (usize, usize), floor: usize) -> bool {
    let Ok(code) = Code::from(space.code(rows)).quantum_x() else { return false };
    let (space, code) = (Space { n, ..space }, code.to_linear());
    code.length() == n && {
        let mut screen = Screen::new(space, k, 0);
        screen.load(&space.rows_of(&code));
        screen.find(floor, rounds(screen.chance(floor, 1)), &mut |_| true).is_none()
    }
}

impl CandidateSource for Source {
    fn run(&self, evaluator: TrialEvaluator<'_>) -> TrialCounts {
        evaluator.each_trial(|evaluator, random| match self.trial(evaluator, random) {
            Ok(()) => {}
            Err(error) if error.kind() == ErrorKind::Stopped => evaluator.interrupt(),
            Err(error) => evaluator.fail(error),
        })
    }
}
