//! Words, and the elimination that keeps a code in standard form.

pub(crate) mod alphabet;
pub(crate) mod binary;
pub(crate) mod bits;
pub(crate) mod components;
pub(crate) mod echelon;
pub(crate) mod field;
pub(crate) mod form;
pub(crate) mod lanes;
pub(crate) mod linear;
pub(crate) mod metric;
pub(crate) mod packed;
pub(crate) mod planes;
pub(crate) mod rank;
pub(crate) mod subspace;
pub(crate) mod symbol_weights;
pub(crate) mod walk;
pub(crate) mod z4;
