//! What is proven about a quantum code.

use std::fmt;

use serde::Serialize;

use super::Construction;
use crate::analysis::distance::{Decision, Query};
use crate::analysis::parameters::describe_bounds;
use crate::code::Code;
use crate::{Control, Result, Spelling};

/// What is proven about a quantum code. It prints as `[[9, 1, 3]]_2`, or with its ebits as
/// `[[4, 1, 3; 1]]_2`, and serialises to the JSON that the command writes.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct QuantumParameters {
    pub(super) q: usize,
    pub(super) n: usize,
    pub(super) k: usize,
    pub(super) d: Option<usize>,
    pub(super) lower: Option<usize>,
    pub(super) upper: Option<usize>,
    pub(super) dz: Option<usize>,
    pub(super) dx: Option<usize>,
    /// What is proven of those two, in a CSS code.
    #[serde(skip)]
    pub(super) sides: Option<[Option<(usize, usize)>; 2]>,
    pub(super) c: usize,
    pub(super) pure: Option<bool>,
    pub(super) witness: Option<Spelling>,
    pub(super) construction: &'static str,
    pub(super) inner: String,
}

impl QuantumParameters {
    /// With nothing proven yet.
    pub(super) fn new([q, n, k, c]: [usize; 4], construction: Construction) -> Self {
        Self {
            q,
            n,
            k,
            c,
            d: None,
            lower: None,
            upper: None,
            dz: None,
            dx: None,
            sides: None,
            pure: None,
            witness: None,
            construction: construction.name(),
            inner: construction.inner().to_string(),
        }
    }

    /// With these bounds on dz and dx.
    pub(super) fn with_sides(self, both: [Option<(usize, usize)>; 2]) -> Self {
        let [dz, dx] =
            both.map(|side| side.filter(|(lower, upper)| lower == upper).map(|side| side.0));
        Self { dz, dx, sides: Some(both), ..self }
    }

    /// Settles the purity, if the work is not stopped. A word that is lighter than d lies in one of the
    /// `stabilizers`. With k = 0 the code is pure by convention.
    pub(super) fn settle_purity(
        &mut self,
        stabilizers: &mut dyn Iterator<Item = &Code>,
        control: &Control,
    ) -> Result<()> {
        let Some(d) = self.d.filter(|_| self.k > 0) else {
            self.pure = self.upper.filter(|_| self.k == 0).map(|_| true);
            return Ok(());
        };
        self.pure = Some(true);
        for code in stabilizers {
            match code.at_least(d, &Query::new(), control)? {
                Decision::Yes => {}
                Decision::Undecided(_) => self.pure = None,
                Decision::No(_) => {
                    self.pure = Some(false);
                    break;
                }
            }
        }
        Ok(())
    }

    /// The dimension of one qudit.
    pub fn q(&self) -> usize {
        self.q
    }

    /// The number of qudits.
    pub fn n(&self) -> usize {
        self.n
    }

    /// The number of qudits that are encoded.
    pub fn k(&self) -> usize {
        self.k
    }

    /// The distance, only when it is proven.
    pub fn d(&self) -> Option<usize> {
        self.d
    }

    /// A proven lower bound. There is none if both classical codes are zero.
    pub fn lower(&self) -> Option<usize> {
        self.lower
    }

    /// The weight of the witness.
    pub fn upper(&self) -> Option<usize> {
        self.upper
    }

    /// In a CSS code, the least weight of an undetected error Z: of a word of the first code outside the dual
    /// of the second. Only when it is proven.
    pub fn dz(&self) -> Option<usize> {
        self.dz
    }

    /// The same for X: of a word of the second code outside the dual of the first.
    pub fn dx(&self) -> Option<usize> {
        self.dx
    }

    /// The proven lower and upper bounds on dz and on dx, if it is a CSS code. A side without a word, or
    /// one that was not looked at, has none.
    pub fn side_bounds(&self) -> Option<[Option<(usize, usize)>; 2]> {
        self.sides
    }

    /// The name of the construction that was used, and of its inner product.
    pub fn construction(&self) -> (&'static str, &str) {
        (self.construction, &self.inner)
    }

    /// The number of entangled pairs that it uses.
    pub fn c(&self) -> usize {
        self.c
    }

    /// Whether no nonzero word of the classical codes is lighter than d, if that was settled.
    pub fn pure(&self) -> Option<bool> {
        self.pure
    }

    /// The lightest undetected error that was found: a classical word, or for a stabilizer an operator.
    pub fn witness(&self) -> Option<&Spelling> {
        self.witness.as_ref()
    }

    /// Whether the work ran to its end.
    pub fn is_complete(&self) -> bool {
        self.upper.is_none() || self.d.is_some() && self.pure.is_some()
    }
}

impl fmt::Display for QuantumParameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}, {}", self.n, self.k)?;
        if let Some((lower, upper)) = self.lower.zip(self.upper) {
            write!(f, ", {}", describe_bounds(lower, upper))?;
        }
        if self.construction == Construction::Assisted.name() {
            write!(f, "; {}", self.c)?;
        }
        write!(f, "]]_{}", self.q)
    }
}
