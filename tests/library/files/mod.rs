//! Reading and writing files.

mod claims;
mod encodings;
mod fuzz;
mod matrices;
mod output;
mod polynomials;
mod verdicts;

use std::fmt::Debug;

/// Asserts an error whose message has `part` in it.
#[track_caller]
fn assert_refused<T: Debug>(result: skewcodes::Result<T>, part: &str, input: &str) {
    match result {
        Ok(value) => panic!("{input:?} was read as {value:?}"),
        Err(error) => {
            assert!(error.to_string().contains(part), "{input:?}: no {part:?} in: {error}")
        }
    }
}
