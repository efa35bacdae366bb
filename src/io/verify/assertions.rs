//! Checks what a row states beside the parameters of its code.

use super::compare::{compare_distance, deciding_query, metric_of};
use super::verdict::{Status, Verdict};
use crate::analysis::weights::WeightDistribution;
use crate::code::Code;
use crate::io::formats::{
    Assertion, Claimed, CodeOptions, DistanceRange, Quantity, compare_size, describe_distance,
    meaning_of,
};
use crate::{Control, Error, ErrorKind, InnerProduct, Metric, Result};

/// One code, and the verdict that its assertions go into.
pub(super) struct AssertionCheck<'a> {
    pub(super) code: &'a Code,
    pub(super) verdict: &'a mut Verdict,
    pub(super) control: &'a Control,
    /// What has been counted for the earlier columns of the row.
    pub(super) weights: Option<WeightDistribution>,
}

impl AssertionCheck<'_> {
    pub(super) fn check(&mut self, assertion: &Assertion) {
        match self.try_check(assertion) {
            Err(error) if error.kind() == ErrorKind::Stopped => {
                self.verdict.add(Status::Undecided, None)
            }
            Err(error) => self.verdict.unchecked.push(format!(
                "{} ({})",
                describe(assertion),
                error.message()
            )),
            Ok(()) => {}
        }
    }

    /// Refutes an assertion unless it holds.
    pub(super) fn require(&mut self, holds: bool, reason: impl FnOnce() -> String) -> Result<()> {
        if !holds {
            self.verdict.refute(reason());
        }
        Ok(())
    }

    fn try_check(&mut self, assertion: &Assertion) -> Result<()> {
        let (code, what) = (self.code, describe(assertion));
        let dual = || code.dual(InnerProduct::Euclidean);
        match assertion {
            Assertion::Parameters(claimed) => self.parameters(code, claimed, &what),
            Assertion::Dual(claimed) => self.parameters(&dual()?, claimed, &what),
            Assertion::Distance(metric, range) => self.distance(code, *metric, *range, &what),
            Assertion::DualDistance(range) => {
                self.distance(&dual()?, self.verdict.claimed.metric, *range, &what)
            }
            Assertion::Quantum(claimed) => self.quantum(claimed),
            Assertion::Count(quantity, value) => self.count(*quantity, *value, &what),
            Assertion::Size(size) => {
                let (p, log) = (code.alphabet().prime(), code.shape().log_size());
                self.require(num_bigint::BigUint::from(p).pow(log as u32) == *size, || {
                    format!("the code has {p}^{log} words")
                })
            }
            &Assertion::Rate { numerator, denominator, is_rounded } => {
                code.check_classical("a rate")?;
                let (alphabet, shape) = (code.alphabet(), code.shape());
                let digits = alphabet.depth() * alphabet.degree();
                let [log, full] = [shape.log_size(), digits * shape.length()].map(|a| a as u64);
                let error = (log * u64::from(denominator)).abs_diff(full * u64::from(numerator));
                let holds = error == 0 || (is_rounded && error < full);
                let found = format!("{}/{}", log as f64 / digits as f64, shape.length());
                // Over a ring some take the rank for k.
                if !holds && !alphabet.is_field() {
                    return Err(Error::input(format!("by the number of words it is {found}")));
                }
                self.require(holds, || format!("{what} is {found}"))
            }
            Assertion::Has(property, inner, claimed) => {
                // What is not defined for a code is not true of it.
                let holds = match self.has(*property, *inner) {
                    Err(error) if !claimed && error.kind() == ErrorKind::Input => false,
                    holds => holds?,
                };
                let is_hermitian =
                    *claimed && !holds && self.has(*property, InnerProduct::Hermitian) == Ok(true);
                let remark = if is_hermitian {
                    ", though it is under the Hermitian inner product"
                } else {
                    ""
                };
                self.require(holds == *claimed, || {
                    format!("the code is {}{what}{remark}", if holds { "" } else { "not " })
                })
            }
            Assertion::Called { property, inner, is_firm } => {
                self.called(*property, *inner, *is_firm)
            }
            Assertion::Weights(range, counts) => self.weights(range, counts),
            Assertion::Matrix(text) => {
                code.check_classical("a printed matrix")?;
                let spanned =
                    CodeOptions::new().with_alphabet(Some(code.alphabet())).read(text)?.into_code();
                self.require(spanned.to_linear() == code.to_linear(), || {
                    format!("the matrix spans another code, {spanned}")
                })
            }
            Assertion::SameCode(_, recipe) => {
                let other = Code::from_recipe(recipe)?;
                // Polynomials that were read over the wrong ring say nothing.
                if other.length() != code.length()
                    || other.alphabet() != code.alphabet()
                    || !other.space().is_classical() && other.space() != code.space()
                {
                    return Err(Error::input(format!("with these ring flags it gives {other}")));
                }
                self.require(other == *code, || format!("{what} gives another code, {other}"))
            }
            Assertion::Witness(text) => {
                let (space, claimed) = (code.space(), self.verdict.claimed);
                let word = if space.is_classical() {
                    space.alphabet().word(text)
                } else {
                    space.word(text)
                }?;
                let weight =
                    if code.contains(&word) { space.weight(&word, claimed.metric)? } else { 0 };
                self.require(weight > 0, || "the witness is no nonzero codeword".to_owned())?;
                self.require(
                    weight == 0 || claimed.upper.is_none_or(|upper| weight == upper),
                    || format!("the witness has weight {weight}"),
                )
            }
        }
    }

    fn parameters(&mut self, code: &Code, claimed: &Claimed, what: &str) -> Result<()> {
        let size = compare_size(claimed, &code.shape(), true)?;
        if !size.faults.is_empty() || !claimed.has_distance() {
            return self
                .require(size.faults.is_empty(), || format!("{what}: {}", size.faults.join(", ")));
        }
        self.distance(
            code,
            metric_of(claimed, &size).or(self.verdict.claimed.metric),
            (claimed.lower, claimed.upper),
            what,
        )
    }

    fn distance(
        &mut self,
        code: &Code,
        metric: Option<Metric>,
        range: DistanceRange,
        what: &str,
    ) -> Result<()> {
        let known = self.verdict.found.as_ref().filter(|found| {
            code == self.code
                && Ok(found.metric()) == code.space().metric(metric)
                && found.is_complete()
        });
        let found = known.cloned().map_or_else(
            || code.parameters(&deciding_query(range, None).metric_or_own(metric), self.control),
            Ok,
        )?;
        let (status, note) = compare_distance(range, &found);
        self.verdict.add(status, note.map(|note| format!("{what}: {note}")));
        Ok(())
    }

    fn count(&mut self, quantity: Quantity, value: usize, what: &str) -> Result<()> {
        let (shape, no_such) =
            (self.code.shape(), || Error::input(format!("a code {} has none", self.code)));
        let gray = || {
            self.code
                .gray_invariants(self.control)?
                .filter(|_| !shape.alphabet().is_field())
                .ok_or_else(no_such)
        };
        let found = match quantity {
            Quantity::Length => shape.length(),
            Quantity::Dimension if meaning_of(value, &shape).is_some() => value,
            Quantity::Hull(inner) => self.code.hull(inner)?.rank(),
            Quantity::GrayRank => gray()?.rank,
            Quantity::GrayKernel => gray()?.kernel_dimension,
            _ if !shape.space().is_classical() => return Err(no_such()),
            Quantity::Dimension => shape.ranks().iter().sum(),
            // Beside a Hermitian quantum code, q is the root of the size of the field.
            Quantity::Alphabet if value * value == shape.alphabet().size() => value,
            Quantity::Alphabet => shape.alphabet().size(),
            Quantity::BinaryCoordinates => shape.alpha().ok_or_else(no_such)?,
            Quantity::QuaternaryCoordinates => {
                shape.length() - shape.alpha().ok_or_else(no_such)?
            }
            Quantity::Kappa => shape.kappa().ok_or_else(no_such)?,
        };
        self.require(found == value, || format!("{what} is {found}"))
    }
}

fn describe(assertion: &Assertion) -> String {
    match assertion {
        Assertion::Parameters(claimed) => return claimed.to_string(),
        Assertion::Dual(claimed) => return format!("the dual {claimed}"),
        Assertion::Quantum(claimed) => return claimed.to_string(),
        Assertion::Distance(_, (lower, upper)) => {
            return format!(
                "the distance{}",
                describe_distance(*lower, *upper).replacen(',', "", 1)
            );
        }
        Assertion::DualDistance(_) => "the dual distance",
        Assertion::Rate { .. } => "the rate",
        Assertion::Size(_) => "the number of words",
        Assertion::Matrix(_) => "the matrix",
        Assertion::SameCode(what, _) => what,
        Assertion::Witness(_) => "the witness",
        Assertion::Count(quantity, _) => match quantity {
            Quantity::Length => "the length",
            Quantity::Dimension => "the dimension",
            Quantity::Alphabet => "the size of the alphabet",
            Quantity::Hull(_) => "the dimension of the hull",
            Quantity::BinaryCoordinates => "alpha",
            Quantity::QuaternaryCoordinates => "beta",
            Quantity::Kappa => "kappa",
            Quantity::GrayRank => "the rank of the Gray image",
            Quantity::GrayKernel => "the dimension of the Gray image's kernel",
        },
        Assertion::Weights(..) => "the numbers of words of each weight",
        Assertion::Has(property, ..) | Assertion::Called { property, .. } => property.name(),
    }
    .to_owned()
}
