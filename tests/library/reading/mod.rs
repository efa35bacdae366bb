//! Codes and claims over every alphabet, from files as researchers save them.

mod blocks;
mod captions;
mod codetables;
mod cyclic;
mod differential;
mod exports;
mod fuzz;
mod languages;
mod layouts;
mod papers;
mod polynomials;
mod printed;
mod programs;
mod prose;
mod sparse;
mod templates;
mod uses;
mod verdicts;
mod workbooks;

use skewcodes::code::Code;
use skewcodes::io::formats::{CodeOptions, CodeReading};

fn read(text: &str, ring: Option<&str>) -> skewcodes::Result<CodeReading> {
    CodeOptions::new().with_alphabet(ring.map(|name| name.parse().unwrap())).read(text)
}

/// Asserts that each text holds the code of its recipe.
#[track_caller]
fn assert_codes(ring: Option<&str>, cases: &[(&str, &str)]) {
    let wrong = |&(text, recipe): &(&str, &str)| match read(text, ring) {
        Ok(reading) if *reading.code() == Code::from_recipe(recipe).unwrap() => None,
        Ok(reading) => {
            Some(format!("{text}\n=> {} {:?}", reading.code().recipe(), reading.notes()))
        }
        Err(error) => Some(format!("{text}\n=> {error}")),
    };
    let wrong: Vec<_> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

/// Asserts that each text is refused with its part in the message.
#[track_caller]
fn assert_refusals(ring: Option<&str>, cases: &[(&str, &str)]) {
    let wrong = |&(text, part): &(&str, &str)| match read(text, ring) {
        Err(error) if error.to_string().contains(part) => None,
        Err(error) => Some(format!("{text}\n=> no {part:?} in: {error}")),
        Ok(reading) => {
            Some(format!("{text}\n=> {} {:?}", reading.code().recipe(), reading.notes()))
        }
    };
    let wrong: Vec<_> = cases.iter().filter_map(wrong).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}
