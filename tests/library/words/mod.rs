//! Light words, self-dual codes and DNA codes, against brute force.

mod dna;
mod groups;
mod lists;
mod self_dual;

pub use lists::{assert_light, sorted};
use skewcodes::prelude::*;

#[track_caller]
fn built(recipe: &str) -> Code {
    Code::from_recipe(recipe).unwrap_or_else(|error| panic!("{recipe}: {error}"))
}

#[track_caller]
fn assert_refused(recipe: &str, cause: &str) {
    let error = Code::from_recipe(recipe).unwrap_err().to_string();
    assert!(error.contains(cause), "{recipe}: {error}");
}
