//! Deriving exclusions: new ones, and the recorded ones again.

use std::collections::BTreeMap;

use super::claim::{Claim, Key};
use super::exclusions::{Exclusion, Exclusions, Method};
use super::exhaustive::{self, Verdict};
use super::residual::Premises;
use super::{classical_bound, programme, spread};
use crate::{Control, Error, ErrorKind, Progress, Result, Z4Code};

/// A search of more than 2 to this power steps, about half a second, is slow.
const QUICK_STEP_BITS: u32 = 28;

/// What deriving the lines again has shown.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Audit {
    /// The number of lines that were tried.
    pub checked: usize,
    /// The number of slow searches that were left out.
    pub skipped: usize,
    /// The lines whose argument fails.
    pub faults: Vec<Error>,
}

/// What to try in [`Exclusions::extend`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extension {
    /// The arguments. The default is all.
    pub methods: Vec<Method>,
    /// A search gives up after 2 to this power steps, each of a nanosecond or two.
    pub step_bits: u32,
}

impl Default for Extension {
    fn default() -> Self {
        Self { methods: Method::ALL.into(), step_bits: QUICK_STEP_BITS }
    }
}

impl Exclusions {
    /// Derives the lines of the chosen types (n, k1, k2) again, the `slow` searches only if asked.
    ///
    /// # Errors
    /// Only when `control` stops it.
    pub fn check(
        &self,
        is_chosen: impl Fn(&(usize, usize, usize)) -> bool,
        slow: bool,
        control: &Control,
    ) -> Result<Audit> {
        let mut audit = Audit::default();
        for (i, line) in
            self.lines.iter().enumerate().filter(|(_, line)| is_chosen(&line.claim.key()))
        {
            if line.step_bits > QUICK_STEP_BITS && !slow {
                audit.skipped += 1;
                continue;
            }
            audit.checked += 1;
            let basis = Self::new(self.lines[..i].to_vec());
            let cause = match basis.attempt(line.claim, line.method, u64::MAX, control)? {
                Verdict::Refuted(_) => continue,
                Verdict::Found(_) => "is false: the search finds a code".to_owned(),
                Verdict::Open => {
                    format!("does not follow by the argument '{}'", line.method.name())
                }
            };
            audit.faults.push(Error::input(format!("the exclusion of {} {cause}", line.claim)));
        }
        Ok(audit)
    }

    /// Lowers the bounds of the chosen types (n, k1, k2) as far as the arguments go, and returns the
    /// codes that its searches found. `reached` is a distance that a type is known to reach, which
    /// only saves work. `save` gets the exclusions after each change.
    ///
    /// Lines of chosen types other than searches are derived again, since those before them may
    /// have changed. Any line that follows from those before it is dropped. If `control` stops the
    /// work, the remaining lines stay as they are.
    ///
    /// # Errors
    /// If `save` fails.
    pub fn extend(
        &mut self,
        is_chosen: impl Fn(&(usize, usize, usize)) -> bool,
        reached: impl Fn(usize, usize, usize) -> usize,
        options: &Extension,
        control: &Control,
        mut save: impl FnMut(&Self) -> Result<()>,
    ) -> Result<Vec<Z4Code>> {
        let mut descent = Descent { options, control, open: BTreeMap::new(), finds: Vec::new() };
        let mut basis = Self::new(Vec::new());
        for key @ (n, k1, k2) in (1..=spread::MAX_LENGTH).flat_map(spread::types) {
            // The lines of the basis are the first of our own.
            let later = &self.lines[basis.lines.len()..];
            let old = later.first().copied().filter(|line| line.claim.key() == key);
            let mut line = old.filter(|line| line.claim.d <= basis.upper(key));
            if is_chosen(&key) {
                line = match descent.lower(&basis, key, line, reached(n, k1, k2)) {
                    Err(error) if error.kind() == ErrorKind::Stopped => break,
                    line => line?,
                };
            }
            if line != old {
                let later = &later[usize::from(old.is_some())..];
                *self = Self::new([&basis.lines, line.as_slice(), later].concat());
                save(self)?;
            }
            if let Some(line) = line {
                basis = Self::new([&basis.lines[..], &[line]].concat());
            }
        }
        Ok(descent.finds)
    }

    /// The least of the classical bounds and of those that follow from the lines.
    fn upper(&self, key: Key) -> usize {
        let classical = classical_bound(key).expect("the type is of a nonzero code");
        self.bound(key).map_or(classical, |(bound, _)| bound.min(classical))
    }

    /// Tries one argument against a claim, with these lines as its premises.
    fn attempt(
        &self,
        claim: Claim,
        method: Method,
        budget: u64,
        control: &Control,
    ) -> Result<Verdict> {
        let report = |_| {
            let activity = format!("ruling out {claim}: {}", method.name());
            control.report(|| Progress { activity, ..Progress::default() });
        };
        control.check()?;
        report(0);
        let premises = Premises { claim, bound: &|key| self.upper(key) };
        let is_refuted = match method {
            Method::Neighbour => spread::from_neighbours(claim.key(), premises.bound) < claim.d,
            Method::Residual => premises.refute_by_residuals(),
            Method::Programme => programme::refutes(premises),
            Method::Search => match exhaustive::search(claim, budget, control, &report) {
                Ok(Verdict::Open) | Err(_) => control.check().map(|()| false)?,
                verdict => return verdict,
            },
        };
        Ok(if is_refuted { Verdict::Refuted(0) } else { Verdict::Open })
    }
}

/// The state of one extension.
struct Descent<'a> {
    options: &'a Extension,
    control: &'a Control,
    /// The distance at which the search for a type gave up.
    open: BTreeMap<Key, usize>,
    finds: Vec<Z4Code>,
}

impl Descent<'_> {
    /// The strongest line for a type that the `old` one and the arguments give.
    fn lower(
        &mut self,
        basis: &Exclusions,
        key: Key,
        old: Option<Exclusion>,
        reached: usize,
    ) -> Result<Option<Exclusion>> {
        let mut best = old.filter(|line| line.method == Method::Search);
        // A cheaper argument may serve by now, and a search is not repeated.
        if let Some(Exclusion { claim, method: used, .. }) = old {
            let methods = Method::ALL.into_iter().filter(|&m| m <= used && m != Method::Search);
            best = self.refute(basis, claim, methods)?.or(best);
        }
        loop {
            let d = best.map_or_else(|| basis.upper(key), |line| line.claim.bound());
            // The rows of an identity matrix have distance 1, or 2 if they are all doubled.
            if d <= reached.max(if key.1 == 0 { 2 } else { 1 }) {
                return Ok(best);
            }
            let methods = Method::ALL.into_iter().filter(|m| self.options.methods.contains(m));
            match self.refute(basis, Claim::new(key, d), methods)? {
                None => return Ok(best),
                line => best = line,
            }
        }
    }

    fn refute(
        &mut self,
        basis: &Exclusions,
        claim: Claim,
        methods: impl Iterator<Item = Method>,
    ) -> Result<Option<Exclusion>> {
        let budget = 2u64.saturating_pow(self.options.step_bits);
        for method in methods {
            let verdict = match method == Method::Search && self.is_hopeless(claim) {
                true => Verdict::Open,
                false => basis.attempt(claim, method, budget, self.control)?,
            };
            match verdict {
                Verdict::Refuted(steps) => {
                    let step_bits = u64::BITS - steps.leading_zeros();
                    return Ok(Some(Exclusion { claim, method, step_bits }));
                }
                Verdict::Found(code) => self.finds.push(code),
                Verdict::Open if method == Method::Search => {
                    _ = self.open.insert(claim.key(), claim.d)
                }
                Verdict::Open => {}
            }
        }
        Ok(None)
    }

    /// Whether a search gave up that is seldom longer: one with a coordinate less, and a row or none.
    fn is_hopeless(&self, Claim { n, k1, k2, d }: Claim) -> bool {
        let shorter = [(k1, k2), (k1.wrapping_sub(1), k2), (k1, k2.wrapping_sub(1))];
        shorter.iter().any(|&(k1, k2)| self.open.get(&(n - 1, k1, k2)).is_some_and(|&at| at >= d))
    }
}
