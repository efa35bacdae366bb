//! The ways to weigh a word.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A way to weigh a word. Most add up a weight on symbols, in which 0 weighs 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// An integer a modulo m weighs min(a, m - a).
    #[default]
    Lee,
    /// Every nonzero symbol weighs 1.
    Hamming,
    /// The square of the Lee weight.
    Euclidean,
    /// In a chain ring with residue field F_q and nilpotency index e, a nonzero element of the socle
    /// weighs q^(e-1), and any other (q-1) q^(e-2). On Z4 this is Lee's metric, and on a field
    /// Hamming's.
    Homogeneous,
    /// The weight of the Gray image, in the default metric of its alphabet.
    Gray,
    /// The table of weights that the code was given. A nonzero symbol that is not in it weighs 1.
    Table,
    /// The number of cyclic windows of so many places that are not all zero. With 2 it is the
    /// symbol-pair metric.
    Symbols(u16),
    /// Rosenbloom and Tsfasman's: the last nonzero place, counted from 1.
    Rt,
    /// The dimension of the span of the entries over the subfield of this size, or else over the prime
    /// field. Over several blocks it is summed: the sum-rank.
    Rank(Option<u32>),
}

impl Metric {
    /// The weight of the 2 of Z4, whose units weigh 1.
    #[inline]
    pub fn weight_of_two(self) -> usize {
        match self {
            Self::Lee | Self::Homogeneous | Self::Gray => 2,
            Self::Euclidean => 4,
            Self::Hamming | Self::Table | Self::Symbols(_) | Self::Rt | Self::Rank(_) => 1,
        }
    }

    /// The name in lower case. Printing a metric gives it as flags and JSON have it, with the number
    /// of places after `symbols` and the subfield after `rank`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lee => "lee",
            Self::Hamming => "hamming",
            Self::Euclidean => "euclidean",
            Self::Homogeneous => "homogeneous",
            Self::Gray => "gray",
            Self::Table => "table",
            Self::Symbols(2) => "pair",
            Self::Symbols(_) => "symbols",
            Self::Rt => "rt",
            Self::Rank(_) => "rank",
        }
    }

    /// Whether a word weighs the sum of the weights of its symbols.
    #[inline]
    pub(crate) fn is_additive(self) -> bool {
        !matches!(self, Self::Symbols(_) | Self::Rt | Self::Rank(_))
    }

    /// The weight of a word with this support, in a metric that is not additive. For the rank its entries
    /// must be integers.
    pub(crate) fn weight_of_support(self, support: &[bool]) -> usize {
        let n = support.len();
        match self {
            Self::Symbols(places) => {
                (0..n).filter(|i| (0..usize::from(places)).any(|j| support[(i + j) % n])).count()
            }
            Self::Rank(_) => support.contains(&true).into(),
            _ => support.iter().rposition(|&is_nonzero| is_nonzero).map_or(0, |last| last + 1),
        }
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Symbols(places) if *places != 2 => write!(f, "symbols:{places}"),
            Self::Rank(Some(size)) => write!(f, "rank:F{size}"),
            _ => f.write_str(self.name()),
        }
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        use Metric::*;
        let typed = name.trim().to_lowercase();
        if let Some(subfield) = typed.strip_prefix("rank:") {
            let size =
                subfield.trim().trim_start_matches(['g', 'f', '_', '(']).trim_end_matches(')');
            let size = size.parse().ok().filter(|&size| size > 1 && subfield.contains('f'));
            return size.map(|size| Rank(Some(size))).ok_or_else(|| {
                Error::input(format!("expected a subfield, as in rank:F4, found '{name}'"))
            });
        }
        let mut all =
            [Lee, Hamming, Euclidean, Homogeneous, Gray, Table, Symbols(2), Rt, Rank(None)]
                .into_iter();
        let windows = || typed.strip_prefix("symbols:")?.trim().parse().ok().filter(|&b| b > 0);
        all.find(|metric| metric.name() == typed).or_else(|| windows().map(Symbols)).ok_or_else(|| {
            Error::input(format!(
                "expected one of lee, hamming, euclidean, homogeneous, gray, table, pair, symbols:B, rt, rank, rank:Fq, found '{name}'"
            ))
        })
    }
}
