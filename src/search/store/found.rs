//! Either kind of code that a search finds and a store keeps.

use std::fmt;

use super::{ProvenCode, QuantumCode};
use crate::{Control, Result};

#[derive(Clone, Debug)]
pub(crate) enum FoundCode {
    Linear(ProvenCode),
    Quantum(QuantumCode),
}

impl FoundCode {
    /// The length n, k1 and k2. A quantum code has its k as k1.
    pub(crate) fn key(&self) -> (usize, usize, usize) {
        match self {
            Self::Linear(code) => code.key(),
            Self::Quantum(code) => (code.parameters().n, code.parameters().k, 0),
        }
    }

    pub(crate) fn d(&self) -> usize {
        match self {
            Self::Linear(code) => code.d(),
            Self::Quantum(code) => code.parameters().d,
        }
    }

    pub(crate) fn into_linear(self) -> Option<ProvenCode> {
        if let Self::Linear(code) = self { Some(code) } else { None }
    }

    pub(crate) fn into_quantum(self) -> Option<QuantumCode> {
        if let Self::Quantum(code) = self { Some(code) } else { None }
    }

    /// Proves again all that reading it from a store has taken on trust.
    pub(super) fn recompute(&self, control: &Control) -> Result<()> {
        match self {
            Self::Linear(code) => code.recompute(control),
            Self::Quantum(code) => code.recompute(control),
        }
    }
}

impl fmt::Display for FoundCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Linear(code) => code.fmt(f),
            Self::Quantum(code) => code.fmt(f),
        }
    }
}
