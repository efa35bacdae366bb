//! The monic right divisors of x^n - lambda: listed, counted, numbered and sampled.
//!
//! There is no unique factorisation to build them from. They are found over the ring modulo its
//! nilpotents, as submodules, and then lifted. The lifts of one divisor solve an affine system over
//! F_p, so they are counted and sampled without being listed. Nothing here needs x^n - lambda to be
//! central.
//!
//! ```
//! use skewcodes::algebra::{divisors::Divisors, Setting};
//! use skewcodes::Control;
//! let setting = Setting::default();
//! let divisors = Divisors::new(&setting, 12, 6, &Control::new())?;
//! assert_eq!(divisors.count(), Some(18_976u32.into()));
//! for divisor in divisors.iter().take(3) {
//!     let divisor = divisor?;
//!     assert_eq!(setting.ore().mul(&divisor.h, &divisor.g), setting.modulus(12));
//! }
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod census;
mod dual;
mod finder;
mod lattice;
mod layers;
mod lifting;
mod residues;

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use finder::Finder;

use crate::algebra::Setting;
use crate::algebra::ore::{FieldModel, OreRing, Polynomial};
use crate::linalg::field::F2;
use crate::support::limits::check_length;
use crate::support::random::ChaCha8Rng;
use crate::{Alphabet, Control, Error, Result};

/// A factorisation x^n - lambda = h g into monic polynomials.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Divisor {
    /// The right divisor, which generates a free code.
    pub g: Polynomial,
    /// The cofactor.
    pub h: Polynomial,
}

/// The monic right divisors of x^n - lambda of one degree, in an order that is the same in every run.
#[derive(Clone, Debug)]
pub struct Divisors {
    finder: AnyFinder,
    /// Past degree n/2 the cofactors are sought, as right divisors in the opposite ring. This is
    /// then the user's ring.
    mirrored: Option<OreRing>,
}

#[derive(Clone, Debug)]
enum AnyFinder {
    Binary(Finder<F2>),
    Odd(Finder<Alphabet>),
}

/// Evaluates `$body` with `$finder` bound to the finder of either kind.
macro_rules! with_finder {
    ($any:expr, |$finder:ident| $body:expr) => {
        match $any {
            AnyFinder::Binary($finder) => $body,
            AnyFinder::Odd($finder) => $body,
        }
    };
}

impl Divisors {
    /// Prepares the divisors, and counts them if about a second of work is enough. That depends on the
    /// input alone, not on the machine. `control` also governs the methods.
    ///
    /// # Errors
    /// As [`Divisors::uncounted`].
    pub fn new(setting: &Setting, n: usize, degree: usize, control: &Control) -> Result<Self> {
        let mut divisors = Self::uncounted(setting, n, degree, control)?;
        with_finder!(&mut divisors.finder, |finder| finder.number_if_quick())?;
        Ok(divisors)
    }

    /// Like [`Divisors::new`], but counts and numbers the divisors even if that takes long, so that
    /// samples are uniform.
    ///
    /// # Errors
    /// As [`Divisors::uncounted`], and if the numbering does not fit in memory.
    pub fn counted(setting: &Setting, n: usize, degree: usize, control: &Control) -> Result<Self> {
        let mut divisors = Self::uncounted(setting, n, degree, control)?;
        with_finder!(&mut divisors.finder, |finder| finder.number())?;
        Ok(divisors)
    }

    /// Like [`Divisors::new`] without the count, which listing and [`Divisors::count_all`] do not need.
    ///
    /// # Errors
    /// If `degree` is past `n`, `n` is past the limit for the ring, or `control` stops the work.
    pub fn uncounted(
        setting: &Setting,
        n: usize,
        degree: usize,
        control: &Control,
    ) -> Result<Self> {
        if degree > check_length(n)? {
            return Err(Error::input(format!(
                "expected a degree of at most n = {n}, found {degree}"
            )));
        }
        Self::of(setting.ore(), &setting.modulus(n), degree, control)
    }

    /// The number of divisors of each of the `degrees` in turn. Over a field a formula gives them, in
    /// polynomial time. Over any other ring this is [`Divisors::count_all`] for each degree.
    ///
    /// # Errors
    /// An item is one as for [`Divisors::uncounted`] and [`Divisors::count_all`].
    pub fn counts<'a>(
        setting: &'a Setting,
        n: usize,
        degrees: RangeInclusive<usize>,
        control: &'a Control,
    ) -> impl Iterator<Item = Result<BigUint>> + 'a {
        let is_valid = setting.ring().check_length(n).is_ok() && *degrees.end() <= n;
        let by_formula = FieldModel::new(setting.ore()).filter(|_| is_valid).map(|model| {
            let count = || model.twisted.divisor_counts(&model.in_y(&setting.modulus(n)), control);
            control.interruptible(count)
        });
        degrees.map(move |degree| match &by_formula {
            Some(Ok(counts)) => Ok(counts[degree].clone()),
            Some(Err(error)) => Err(error.clone()),
            None => Self::uncounted(setting, n, degree, control)?.count_all(),
        })
    }

    /// [`Divisors::uncounted`] for any monic f of degree 1 or more, and a degree up to that.
    pub(super) fn of(
        ore: &OreRing,
        f: &Polynomial,
        degree: usize,
        control: &Control,
    ) -> Result<Self> {
        let n = f.coefficients().len() - 1;
        let mirrored = (2 * degree > n).then(|| ore.clone());
        let (ore, f) = match mirrored.as_ref().map(OreRing::opposite) {
            Some(opposite) => {
                let f = opposite.with_right_coefficients(f.coefficients());
                (opposite, f)
            }
            None => (ore.clone(), f.clone()),
        };
        let (field, degree) = (ore.ring().scalars().prime_field(), degree.min(n - degree));
        let finder = match field.size() {
            2 => AnyFinder::Binary(Finder::new(&F2, ore, f, degree, control)?),
            _ => AnyFinder::Odd(Finder::new(&field, ore, f, degree, control)?),
        };
        Ok(Self { finder, mirrored })
    }

    /// The number of divisors, if they have been counted. Exactly then [`Divisors::get`] works and
    /// [`Divisors::sample`] is uniform.
    pub fn count(&self) -> Option<BigUint> {
        with_finder!(&self.finder, |finder| finder.count())
    }

    /// The number of divisors, however long that takes.
    ///
    /// # Errors
    /// If that is past the limits of memory or of 2^64 steps, or the work is stopped.
    pub fn count_all(&self) -> Result<BigUint> {
        with_finder!(&self.finder, |finder| finder.count_all())
    }

    /// The divisor at place `i` of [`Divisors::iter`], if `i` is below [`Divisors::count`].
    pub fn get(&self, i: &BigUint) -> Option<Divisor> {
        with_finder!(&self.finder, |finder| finder.get(i)).map(|found| self.with_cofactor(found))
    }

    /// Every divisor once, in memory that does not grow. An error, such as a stop, is the last item.
    pub fn iter(&self) -> impl Iterator<Item = Result<Divisor>> + '_ {
        let found: Box<dyn Iterator<Item = _>> =
            with_finder!(&self.finder, |finder| Box::new(finder.iter()));
        found.map(|found| Ok(self.with_cofactor(found?)))
    }

    /// A random divisor, or `None` if there is none. It is exactly uniform if [`Divisors::count`] is
    /// known. If not, it is a random lift of a random divisor modulo the nilpotents, which favours the
    /// divisors that share that residue with few others.
    ///
    /// # Errors
    /// If a great many attempts find none, or the work is stopped.
    pub fn sample(&self, rng: &mut impl rand_core::Rng) -> Result<Option<Divisor>> {
        let found = with_finder!(&self.finder, |finder| finder.sample(rng))?;
        Ok(found.map(|found| self.with_cofactor(found)))
    }

    /// One divisor, if there is any: the first, unless finding that would mean listing many submodules.
    pub(super) fn any(&self) -> Result<Option<Divisor>> {
        let is_listed = with_finder!(&self.finder, |finder| finder.is_listed());
        match (!is_listed).then(|| self.sample(&mut ChaCha8Rng::seed_from_u64(0))) {
            Some(Ok(found @ Some(_))) => Ok(found),
            _ => self.iter().next().transpose(),
        }
    }

    fn with_cofactor(&self, found: Polynomial) -> Divisor {
        let (ore, f) = with_finder!(&self.finder, |finder| finder.problem());
        let (cofactor, remainder) = ore.right_div(f, &found).expect("the divisor is monic");
        assert!(remainder.is_zero(), "a lifted divisor leaves a remainder");
        match &self.mirrored {
            None => Divisor { g: found, h: cofactor },
            Some(ore) => Divisor {
                g: ore.with_right_coefficients(cofactor.coefficients()),
                h: ore.with_right_coefficients(found.coefficients()),
            },
        }
    }
}
