//! Codes by design, against plain versions of the definitions.

mod bounds;
mod decoding;
mod families;
mod generators;
mod plain;
mod polynomials;
mod rank;
