//! Checks the claims on duals, hulls and weights, and on the quantum code that a code gives.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::assertions::AssertionCheck;
use super::compare::{compare_bounds, compare_distance, deciding_query, has_linear_image};
use super::verdict::Status;
use crate::analysis::quantum::{Construction, Sides};
use crate::analysis::weights::{Query, WeightDistribution};
use crate::io::formats::{Property, QuantumClaim};
use crate::{Error, ErrorKind, InnerProduct, Metric, Result, Size};

impl AssertionCheck<'_> {
    pub(super) fn has(&self, property: Property, inner: InnerProduct) -> Result<bool> {
        let (code, shape) = (self.code, self.code.shape());
        let duality = |inner| code.hull(inner);
        let other = || Error::input(format!("that is not defined for a code {code}"));
        Ok(match (property, code.space().is_classical()) {
            (Property::SelfDual, _) => duality(inner)?.is_self_dual(),
            (Property::SelfOrthogonal, _) => duality(inner)?.is_self_orthogonal(),
            (Property::DualContaining, _) => duality(inner)?.is_dual_containing(),
            (Property::Lcd, _) => duality(inner)?.is_lcd(),
            (Property::TypeII, _) if Size::of(&shape).is_some() => {
                duality(InnerProduct::Euclidean)?.is_type_ii()
            }
            (Property::LinearImage, _) if !shape.alphabet().is_field() => {
                match has_linear_image(code) {
                    Some(is_linear) => is_linear,
                    None => code.gray_invariants(self.control)?.ok_or_else(other)?.is_linear(),
                }
            }
            // An error of this kind leaves the claim unchecked, whether it says yes or no.
            (_, false) => {
                return Err(Error::too_large(format!(
                    "that cannot be checked yet for a code {code}"
                )));
            }
            (Property::Free, _) => shape.ranks()[1..].iter().all(|&k| k == 0),
            (Property::Mds, _) if shape.alphabet().is_field() => {
                let singleton = Some(shape.length() - shape.ranks()[0] + 1);
                let found = code.parameters(
                    &deciding_query((singleton, None), None).metric(Metric::Hamming),
                    self.control,
                )?;
                match compare_distance((singleton, None), &found).0 {
                    Status::Undecided => return Err(Error::new(ErrorKind::Stopped, "stopped")),
                    status => status == Status::Confirmed,
                }
            }
            _ => return Err(other()),
        })
    }

    /// A caption that names no inner product may mean either.
    pub(super) fn called(
        &mut self,
        property: Property,
        inner: Option<InnerProduct>,
        is_firm: bool,
    ) -> Result<()> {
        let name = property.name();
        if self.has(property, inner.unwrap_or(InnerProduct::Euclidean))? {
            return Ok(());
        } else if inner.is_none() && self.has(property, InnerProduct::Hermitian) == Ok(true) {
            self.verdict
                .notes
                .push(format!("the code is {name} under the Hermitian inner product"));
        } else if is_firm {
            self.verdict.refute(format!("the code is not {name}, as the caption says it is"));
        } else {
            self.verdict.unchecked.push(format!(
                "'{name}' in the caption, which is false of this code but may mean others"
            ));
        }
        Ok(())
    }

    pub(super) fn weights(
        &mut self,
        range: &RangeInclusive<usize>,
        claimed: &[(usize, BigUint)],
    ) -> Result<()> {
        let up_to = Some(*range.end()).filter(|&most| most < usize::MAX);
        let is_enough =
            |found: &WeightDistribution| found.up_to().is_none_or(|most| most >= *range.end());
        let found = match self.weights.take().filter(is_enough) {
            Some(found) => found,
            None => self.code.weights(
                &Query::new().metric_or_own(self.verdict.claimed.metric).up_to(up_to),
                self.control,
            )?,
        };
        let found = self.weights.insert(found);
        if !is_enough(found) {
            return Err(Error::new(ErrorKind::Stopped, "stopped"));
        }
        let of = |counts: &[(usize, BigUint)], weight| {
            counts.iter().filter(|pair| pair.0 == weight).map(|pair| &pair.1).sum::<BigUint>()
        };
        let weights = found.counts().iter().chain(claimed).map(|pair| pair.0);
        let differs = |&weight: &usize| {
            range.contains(&weight) && of(found.counts(), weight) != of(claimed, weight)
        };
        if let Some(weight) = weights.filter(differs).min() {
            let (count, metric) = (of(found.counts(), weight), found.metric());
            self.verdict
                .refute(format!("{count} words have weight {weight} in the {metric} metric"));
        }
        Ok(())
    }

    /// An additive code stands for the stabilizer, or for its dual if it is the larger.
    fn of_stabilizer(&mut self, claimed: &QuantumClaim) -> Result<()> {
        let hull = self.code.to_stabilizer()?.hull(InnerProduct::Symplectic)?;
        let is_normalizer =
            !self.code.is_stabilizer() && claimed.ebits == 0 && hull.is_dual_containing();
        let stabilizer = if is_normalizer { hull.code() } else { self.code };
        let construction = if is_normalizer || hull.is_self_orthogonal() {
            Construction::Stabilizer
        } else {
            Construction::AssistedStabilizer
        };
        let found = stabilizer.quantum_to(Sides::Lesser, None, construction, self.control)?;
        let has_size = (found.n(), found.k(), found.c()) == (claimed.n, claimed.k, claimed.ebits)
            && claimed.q.is_none_or(|q| q == found.q());
        let bounds = found.lower().zip(found.upper()).filter(|_| has_size);
        let status = bounds.map_or(Status::Refuted, |(lower, upper)| {
            compare_bounds(claimed.distance, lower, upper)
        });
        self.verdict.add(status, Some(format!("the quantum code is {found}")));
        Ok(())
    }

    /// The construction is the one that has the claimed q, k and number of ebits.
    pub(super) fn quantum(&mut self, claimed: &QuantumClaim) -> Result<()> {
        let (alphabet, n) = (self.code.alphabet(), self.code.length());
        if self.code.is_stabilizer() || !self.code.space().is_classical() {
            return self.of_stabilizer(claimed);
        } else if !alphabet.is_field() || claimed.n != n {
            return Err(Error::input(format!(
                "it does not come from a code {} by the CSS or the Hermitian construction",
                self.code
            )));
        }
        let mut reasons = Vec::new();
        for construction in [Construction::AssistedHermitian, Construction::Assisted] {
            let inner = construction.inner();
            let q = if inner == InnerProduct::Hermitian {
                alphabet.size().isqrt()
            } else {
                alphabet.size()
            };
            if inner.exponent(&alphabet).is_err() || claimed.q.is_some_and(|stated| stated != q) {
                continue;
            }
            let (rank, hull) = (self.code.shape().ranks()[0], self.code.hull(inner)?.rank());
            let (k, ebits) = (rank - hull, n - rank - hull);
            // A self-orthogonal code stands for its dual.
            let code = match (claimed.k, claimed.ebits) {
                pair if pair == (k, ebits) => self.code.clone(),
                pair if pair == (ebits, k) => self.code.dual(inner)?,
                _ => {
                    reasons.push(format!(
                        "under the {inner} inner product k is {} with {} ebits",
                        k.max(ebits),
                        k.min(ebits)
                    ));
                    continue;
                }
            };
            let found = code.quantum_to(Sides::Lesser, None, construction, self.control)?;
            let status =
                found.lower().zip(found.upper()).map_or(Status::Refuted, |(lower, upper)| {
                    compare_bounds(claimed.distance, lower, upper)
                });
            let is_classical = status == Status::Refuted
                && found.pure() == Some(false)
                && self.verdict.claimed.d == claimed.distance.0;
            let remark = if is_classical { ": the claim holds as a lower bound" } else { "" };
            self.verdict.add(
                status,
                Some(format!(
                    "the quantum code is {found}, under the {inner} inner product{remark}"
                )),
            );
            return Ok(());
        }
        reasons.extend(reasons.is_empty().then(|| format!("the code is over {alphabet}")));
        self.require(false, || {
            format!("the quantum code is not {claimed}: {}", reasons.join(", and "))
        })
    }
}
