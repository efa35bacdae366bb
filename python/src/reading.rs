//! Codes from recipes and texts.

use std::cell::{Cell, RefCell};
use std::path::Path;

use pyo3::prelude::*;
use skewcodes::io::formats::{CodeOptions, Source};
use skewcodes::{Result, recipe};

use crate::code::Code;
use crate::convert::{name_keywords, notes_in_keywords};
use crate::job::{Budget, is_short, try_plain};

/// A code, a recipe that rebuilds it anywhere if one was given, and what had to be assumed.
type Reading = (Code, Option<String>, Vec<String>);

fn options(ring: Option<&str>) -> Result<CodeOptions> {
    CodeOptions::new().with_ring(ring).map_err(|error| error.within("ring"))
}

#[pyfunction]
pub fn is_recipe(text: &str) -> bool {
    recipe::looks_like_one(text)
}

#[pyfunction]
pub fn read_code(
    py: Python<'_>,
    text: String,
    name: String,
    choice: Option<String>,
    ring: Option<String>,
    budget: Budget,
) -> PyResult<Reading> {
    let found = try_plain(py, is_short(&text), budget, move || {
        let options = options(ring.as_deref())?.with_file_name(&name);
        options.with_choice(choice.as_deref()).read(&text).map_err(name_keywords)
    })?;
    let (recipe, notes) = (found.recipe().map(str::to_owned), notes_in_keywords(found.notes()));
    Ok((Code(found.code().clone().into(), Some(found.into())), recipe, notes))
}

/// Reads a recipe that may name files. `file(PATH#2)` is the second code of one.
#[pyfunction]
pub fn read_recipe(
    py: Python<'_>,
    text: String,
    ring: Option<String>,
    budget: Budget,
) -> PyResult<Reading> {
    let is_small = is_short(&text) && !text.to_lowercase().contains("file");
    try_plain(py, is_small, budget, move || {
        let options = options(ring.as_deref())?;
        let (has_file, notes) = (Cell::new(false), RefCell::new(Vec::new()));
        let file = |name: &str| {
            has_file.set(true);
            let (path, choice) = match name.rsplit_once('#') {
                Some((path, choice)) if !Path::new(name).exists() => (path, Some(choice)),
                _ => (name, None),
            };
            let source = Source::from_file(Path::new(path))?;
            let options = options.clone().with_file_name(path).with_choice(choice);
            let found = options.read(&source.text);
            let found = found.map_err(|error| error.within(path))?;
            let assumed = source.note.iter().chain(found.notes());
            notes.borrow_mut().extend(assumed.map(|note| format!("{path}: {note}")));
            Ok(found.into_code())
        };
        let code = options.read_recipe(&text, &file).map_err(name_keywords)?;
        Ok((
            code.into(),
            (!has_file.get()).then(|| text.trim().to_owned()),
            notes_in_keywords(&notes.into_inner()),
        ))
    })
}
