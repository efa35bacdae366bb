//! The covering radius, and the number of cosets of each weight.

use std::sync::Arc;

use num_bigint::BigUint;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::cosets::SyndromeGroup;
use super::trellis::{MAX_RADIUS, SyndromeTrellis};
use crate::code::Code;
use crate::linalg::form::StandardForm;
use crate::{Bits, Control, Error, LinearCode, Metric, Result, Word, Z4Code};

/// A whole code may have up to 2 to this power cosets, as the counts are multiplied out.
const MAX_TOTAL_BITS: usize = 4096;

/// How many cosets of a code have each least weight.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CosetWeights(Vec<BigUint>);

impl CosetWeights {
    /// The greatest distance from any word to the code.
    pub fn covering_radius(&self) -> usize {
        self.0.len() - 1
    }

    /// The number of cosets of each weight from 0 to the covering radius.
    pub fn counts(&self) -> &[BigUint] {
        &self.0
    }

    /// Each weight that a coset has, with the number of those cosets.
    pub fn distribution(&self) -> impl Iterator<Item = (usize, &BigUint)> {
        self.0.iter().enumerate().filter(|(_, count)| count.bits() > 0)
    }

    /// Those of a direct sum, from the counts of its summands.
    fn of_sum(parts: impl Iterator<Item = Result<Vec<u64>>>) -> Result<Self> {
        let mut whole = Self(vec![BigUint::from(1u8)]);
        for part in parts {
            let part: Vec<_> = part?.into_iter().enumerate().filter(|&(_, b)| b > 0).collect();
            let mut product = vec![BigUint::ZERO; whole.0.len() + part[part.len() - 1].0];
            for (i, a) in whole.distribution() {
                part.iter().for_each(|(j, b)| product[i + j] += a * b);
            }
            whole = Self(product);
        }
        Ok(whole)
    }
}

impl Serialize for CosetWeights {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let counts: Vec<_> = self.distribution().map(|(w, count)| (w, count.to_string())).collect();
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("covering_radius", &self.covering_radius())?;
        map.serialize_entry("coset_distribution", &counts)?;
        map.end()
    }
}

impl Code {
    /// The covering radius and the coset weight counts, in `metric` or else the default one. Each direct
    /// summand is searched by itself. A binary one, or one in the Lee metric on Z4 or Z2Z4, may have up to
    /// 2^[`MAX_COSET_BITS`](super::MAX_COSET_BITS) cosets, and any other 2^27.
    ///
    /// ```
    /// use skewcodes::prelude::*;
    /// let cosets = Code::from_recipe("octacode()")?.coset_weights(None, &Control::new())?;
    /// assert_eq!(cosets.counts(), [1u8, 16, 120, 112, 7].map(Into::into));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space has no such metric or is not [classical](crate::code::Space::is_classical), the cosets
    /// are too many or too heavy, or `control` stops the work.
    pub fn coset_weights(&self, metric: Option<Metric>, control: &Control) -> Result<CosetWeights> {
        self.check_classical("the covering radius")?;
        let (metric, name) = (self.space().metric(metric)?, self.to_string());
        self.space().alphabet().check_metric(metric)?;
        let packed = match (self.form(), self.space().alpha()) {
            (StandardForm::Symbols(code), _) => {
                return symbol_weights(code, metric, &name, control);
            }
            (StandardForm::Binary(code), _) => {
                return lee_weights(&preimage(&Z4Code::twice(code), code.length()), &name, control);
            }
            (StandardForm::Z4(code), Some(alpha)) => &preimage(code, alpha),
            (StandardForm::Z4(code), None) => code,
        };
        match metric {
            Metric::Lee | Metric::Homogeneous => lee_weights(packed, &name, control),
            _ => symbol_weights(&packed.into(), metric, &name, control),
        }
    }
}

/// The Z4 words that give a codeword when their first `alpha` entries are taken modulo 2. A
/// lightest word of a coset has no 2 there, so the cosets weigh what those of the code do.
fn preimage(stored: &Z4Code, alpha: usize) -> Z4Code {
    let n = stored.length();
    let halved = |row: &Word| Word::from_fn(n, |j| row.get(j) >> u8::from(j < alpha));
    let twos = (0..alpha).map(|i| Word::twice(Bits::from_fn(n, |j| j == i)));
    Z4Code::span(n, stored.rows().iter().map(halved).chain(twos))
}

/// How an error calls a summand of this `length` of a code of length `n`.
fn summand_name(name: &str, length: usize, n: usize) -> String {
    format!("{}the code {name}", if length < n { "a summand of " } else { "" })
}

fn check_total(name: &str, p: usize, exponent: usize) -> Result<()> {
    if exponent as f64 * (p as f64).log2() > MAX_TOTAL_BITS as f64 {
        return Err(Error::too_large(format!(
            "the code {name} has {p}^{exponent} cosets, past the limit of 2^{MAX_TOTAL_BITS}"
        )));
    }
    Ok(())
}

fn lee_weights(code: &Z4Code, name: &str, control: &Control) -> Result<CosetWeights> {
    let n = code.length();
    let group = |(_, part): (_, Z4Code)| {
        SyndromeGroup::new(&part, &|| summand_name(name, part.length(), n))
    };
    let groups = code.all_summands().into_iter().map(group).collect::<Result<Vec<_>>>()?;
    check_total(name, 2, 2 * n - code.log2_size())?;
    CosetWeights::of_sum(groups.iter().map(|group| group.count_by_weight(control)))
}

fn symbol_weights(
    code: &LinearCode,
    metric: Metric,
    name: &str,
    control: &Control,
) -> Result<CosetWeights> {
    let (alphabet, n) = (code.alphabet(), code.length());
    let p = alphabet.prime();
    check_total(name, p, n * alphabet.size().ilog(p) as usize - code.log_size())?;
    let weights: Arc<[usize]> = alphabet.weights(metric)?.into();
    // Every coset has a word that is 0 at the pivots of the free rows.
    let heaviest = weights.iter().max().unwrap_or(&0) * (n - code.ranks()[0]);
    if heaviest > MAX_RADIUS {
        return Err(Error::too_large(format!(
            "a coset of the code {name} may weigh {heaviest}, past the limit of {MAX_RADIUS}"
        )));
    }
    let trellis = |(_, part): (_, LinearCode)| {
        SyndromeTrellis::new(&part, metric, Arc::clone(&weights), &|| {
            summand_name(name, part.length(), n)
        })
    };
    let trellises = code.all_summands().into_iter().map(trellis).collect::<Result<Vec<_>>>()?;
    CosetWeights::of_sum(trellises.iter().map(|trellis| trellis.count_by_weight(control)))
}
