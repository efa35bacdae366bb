//! Checks claimed parameters by computing them.

use serde::Serialize;

use crate::distance::Query;
use crate::{Control, Parameters, Result, Size, recipe};

/// One row of a table of codes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The line of the file, counted from 1.
    pub line: usize,
    /// The other columns, by title.
    pub labels: Vec<(String, String)>,
    /// The recipe of the code.
    pub recipe: String,
    /// The claimed length.
    pub n: usize,
    /// The claimed k1.
    pub k1: usize,
    /// The claimed k2.
    pub k2: usize,
    /// The claimed distance.
    pub d: usize,
    /// Whether `d` is claimed as a lower bound only.
    pub at_least: bool,
}

/// What the computation says of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// The claim is true.
    Confirmed,
    /// The claim is false.
    Refuted,
    /// The work stopped before it could tell.
    Undecided,
}

/// Builds and measures the code of a claim.
pub fn check(claim: &Claim, control: &Control) -> Result<(Status, Parameters)> {
    let computed = Parameters::measure(&recipe::image(&claim.recipe)?, &Query::new(), control);
    let same_type =
        (computed.n, computed.size) == (claim.n, Size::Z4 { k1: claim.k1, k2: claim.k2 });
    let status = match computed.lower.zip(computed.upper).filter(|_| same_type) {
        None => Status::Refuted,
        Some((_, upper)) if upper < claim.d => Status::Refuted,
        Some((lower, _)) if claim.at_least && lower >= claim.d => Status::Confirmed,
        Some((lower, _)) if lower > claim.d => Status::Refuted,
        Some((lower, upper)) if lower == upper => Status::Confirmed,
        Some(_) => Status::Undecided,
    };
    Ok((status, computed))
}
