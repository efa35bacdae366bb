//! The algebraic structure behind a designed distance, found in the code itself.
//!
//! Nothing here knows how a code was built. Each structure is read off the standard form and checked on
//! all of it, so a matrix from a file gets the same bound and decoder as a recipe.

mod alternant;
mod argument;
mod cauchy;
mod conjugates;
mod cyclic;
mod displacement;
mod patterns;
mod skew_roots;

pub(crate) use alternant::Alternant;
pub use argument::{DesignArgument, DesignedDistance};
pub(crate) use conjugates::Conjugates;

use crate::code::Code;
use crate::linalg::rank::RankBlock;
use crate::{LinearCode, Metric, Result};
use cyclic::Zeros;

/// Past this length the conjugates of a code are not looked at in the Hamming metric. They take many
/// eliminations, and seldom prove more than the degree of the field.
const MAX_CONJUGATED_LENGTH: usize = 256;

/// What a nonzero linear code over a field was found to lie in.
pub(crate) enum Design {
    Alternant(Alternant),
    Conjugates(Conjugates),
}

impl Design {
    /// Every nonzero word weighs at least this, and the decoder corrects less than half as many errors.
    pub(crate) fn distance(&self) -> DesignedDistance {
        match self {
            Self::Alternant(checks) => checks.distance(),
            Self::Conjugates(sums) => sums.distance(),
        }
    }

    /// The best one in the Hamming metric.
    pub(crate) fn hamming(code: &LinearCode) -> Option<Self> {
        Structures::hamming(code)
            .designs
            .into_iter()
            .rev()
            .max_by_key(|design| design.distance().bound())
    }

    /// The best one in the sum-rank metric of these blocks.
    pub(crate) fn rank(code: &LinearCode, blocks: &[RankBlock]) -> Option<Self> {
        Structures::rank(code, blocks)
            .designs
            .into_iter()
            .rev()
            .max_by_key(|design| design.distance().bound())
    }
}

#[derive(Default)]
struct Structures {
    designs: Vec<Design>,
    zeros: Option<Zeros>,
}

impl Structures {
    fn hamming(code: &LinearCode) -> Self {
        let (mut found, n) = (Self::default(), code.length());
        if code.is_zero() || code.rank() == n || !code.alphabet().is_field() {
            return found;
        }
        found.zeros = Zeros::find(code);
        found
            .designs
            .extend(found.zeros.as_ref().map(|zeros| Design::Alternant(zeros.checks(code))));
        let is_open = |found: &Self| {
            found.designs.iter().all(|design| design.distance().bound() <= n - code.rank())
        };
        if is_open(&found) {
            found.designs.extend(cauchy::checks(code).map(Design::Alternant));
        }
        if is_open(&found) && n <= MAX_CONJUGATED_LENGTH {
            found
                .designs
                .extend(Conjugates::all(code, 1, None).into_iter().map(Design::Conjugates));
        }
        if is_open(&found) {
            found.designs.extend(skew_roots::checks(code).map(Design::Alternant));
        }
        if is_open(&found) {
            found.designs.extend(displacement::conjugates(code).map(Design::Conjugates));
        }
        found
    }

    fn rank(code: &LinearCode, blocks: &[RankBlock]) -> Self {
        let lengths: Vec<_> = blocks.iter().map(|block| block.places.len()).collect();
        let all =
            (!code.is_zero()).then(|| Conjugates::all(code, blocks[0].subdegree(), Some(&lengths)));
        Self { designs: all.into_iter().flatten().map(Design::Conjugates).collect(), zeros: None }
    }

    /// The best bound above 1, with the arguments that give no decoder.
    fn bound(&self) -> Option<DesignedDistance> {
        let plain = self.designs.iter().map(Design::distance);
        let of_conjugates = self.designs.iter().filter_map(|design| match design {
            Design::Conjugates(sums) => sums.roos_bound(),
            Design::Alternant(_) => None,
        });
        let all = plain.chain(self.zeros.as_ref().map(Zeros::bound)).chain(of_conjugates);
        all.reduce(DesignedDistance::or_better).filter(|found| found.bound() > 1)
    }
}

impl DesignedDistance {
    /// For the Hamming metric. A code over Z_(p^e) has the distance of its torsion code, and a code with one
    /// more coordinate at either end, as an extended one has, at least that of the rest.
    pub(crate) fn hamming(code: &LinearCode) -> Option<Self> {
        let (code, n) = (code.torsion(), code.length());
        Structures::hamming(&code)
            .bound()
            .into_iter()
            .chain([0..n - 1, 1..n].into_iter().filter_map(|kept| {
                let punctured = code.select(&Vec::from_iter(kept));
                Some(Zeros::find(&punctured).filter(|_| punctured.rank() == code.rank())?.bound())
            }))
            .reduce(Self::or_better)
            .filter(|found| found.bound() > 1)
    }

    /// For the sum-rank metric of these blocks.
    pub(crate) fn rank(code: &LinearCode, blocks: &[RankBlock]) -> Option<Self> {
        Structures::rank(code, blocks).bound()
    }
}

impl Code {
    /// A lower bound on the distance that follows from the algebra of a linear code, with its argument, if
    /// one above 1 is found. [`Code::distance`] starts from it where that pays.
    ///
    /// ```
    /// let code = skewcodes::code::Code::from_recipe("bch(255, 13)")?;
    /// let found = code.designed_distance(None)?.expect("it has zeros");
    /// assert_eq!(found.to_string(), "d >= 13 by the BCH bound");
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no such metric.
    pub fn designed_distance(&self, metric: Option<Metric>) -> Result<Option<DesignedDistance>> {
        Ok(match self.space().metric(metric)? {
            _ if !self.space().is_linear() => None,
            Metric::Rank(subfield) => {
                DesignedDistance::rank(&self.to_linear(), &self.space().rank_blocks(subfield)?)
            }
            // In each other metric a word weighs at least its number of nonzero symbols.
            _ => DesignedDistance::hamming(&self.to_linear()),
        })
    }
}
