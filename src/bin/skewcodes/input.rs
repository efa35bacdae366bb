//! The arguments CODE and FILE.

use std::path::Path;

use skewcodes::formats::Source;
use skewcodes::{Image, Result, formats, recipe};

/// A code from the command line.
pub struct Loaded {
    pub image: Image,
    /// The recipe as it was typed, if the code came from one.
    typed: Option<String>,
}

impl Loaded {
    /// A recipe that rebuilds the code.
    pub fn recipe(&self) -> String {
        match (&self.typed, &self.image) {
            (None, Image::Z4(code)) => recipe::of_matrix(code),
            (typed, _) => typed.clone().unwrap_or_default(),
        }
    }
}

/// Reads CODE: a file with a generator matrix, `-` for standard input, or a recipe.
pub fn code(argument: &str) -> Result<Loaded> {
    if recipe::looks_like_one(argument) && !Path::new(argument).exists() {
        let image = recipe::image(argument).map_err(|error| error.within("recipe"))?;
        return Ok(Loaded { image, typed: Some(argument.trim().to_owned()) });
    }
    let code =
        formats::read_matrix(&text(argument)?).map_err(|error| error.within(name(argument)))?;
    Ok(Loaded { image: code.into(), typed: None })
}

/// Reads FILE, or standard input for `-`.
pub fn text(argument: &str) -> Result<String> {
    let source = match argument {
        "-" => Source::from_stream(std::io::stdin()).map_err(|error| error.within(name(argument))),
        path => Source::from_file(Path::new(path)),
    }?;
    tell(argument, &source.note);
    Ok(source.text)
}

/// Passes on what a reader had to assume about FILE.
pub fn tell<'a>(argument: &str, notes: impl IntoIterator<Item = &'a String>) {
    for text in notes {
        note!("{}", formats::escape_terminal(&format!("note: {}: {text}", name(argument))));
    }
}

/// FILE as errors name it.
pub fn name(argument: &str) -> &str {
    if argument == "-" { "standard input" } else { argument }
}
