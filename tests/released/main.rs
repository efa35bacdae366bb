//! What was released keeps working. `.ci/steps/released.sh` checks the command and Python.

mod files;
// These are only compiled, and a line for each item keeps them short.
#[rustfmt::skip]
#[allow(dead_code, deprecated, unused_imports, clippy::all)]
mod interface_0_1;
#[rustfmt::skip]
#[allow(dead_code, deprecated, unused_imports, clippy::all)]
mod interface_0_2;
