//! The methods for codes with sparse checks, over any field and for symbols of any width.

mod annealing;
mod checks;
mod cluster;
mod cycles;
mod growth;
mod lists;
mod moves;
mod prover;
mod scalars;
mod tanner;
#[cfg(test)]
mod tests;

pub(crate) use prover::{Kinship, kinship};
pub(super) use prover::{SparseProver, cost_of_search};
