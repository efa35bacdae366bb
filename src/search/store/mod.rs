//! A file that keeps the best code of each alphabet and type, and how far each search has come.
//!
//! It is an SQLite database. Every change is one transaction, so a process may be killed at any
//! moment, and several may share a store.
//!
//! ```
//! use skewcodes::search::store::{ProvenCode, Store};
//! use skewcodes::Control;
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("codes.db");
//! let octacode = "matrix(10003121, 01001231, 00103332, 00012311)";
//! Store::open(&path)?.keep(&ProvenCode::prove(octacode, &Control::new())?)?;
//! assert_eq!(Store::open_read_only(&path)?.entries()?[0].to_string(), "[8, 4^4 2^0, 6]");
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod audit;
mod connection;
mod file;
mod found;
mod locks;
mod proven;
mod quantum;
mod row;
mod tables;

#[doc(hidden)]
pub use crate::released::store_module::*;
pub use audit::{Audit, Fault};
pub use file::{SCHEMA_VERSION, Store};
pub(crate) use found::FoundCode;
pub use proven::ProvenCode;
pub use quantum::{QuantumCode, StabilizerParameters};
pub(crate) use tables::Checkpoint;
