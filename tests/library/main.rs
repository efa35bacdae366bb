//! The library against plain versions of the definitions.

#[path = "../common/mod.rs"]
mod common;

mod distance;
mod z4;
