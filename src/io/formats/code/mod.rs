//! The code that a text holds, in whatever form: a recipe, JSON, a program or a printed matrix.

mod candidates;
mod choice;
mod codetables;
mod json;
mod json_keys;
mod listed;
mod options;
mod spaces;
mod stated;

use std::cell::Cell;

use options::Found;
pub use options::{CodeOptions, CodeReading};
pub(super) use spaces::SPACE;

use super::place::snippet;
use super::printed::without_comments;
use super::source::{line_of, tidy};
use crate::algebra::ring::{GrayMap, Ring};
use crate::code::Code;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result, Size, recipe};

impl CodeOptions {
    /// Reads a code: rows of entries, a spreadsheet's text, a LaTeX matrix, JSON, a sparse matrix, a recipe,
    /// Pauli strings, a construction of codetables.de, or a script or transcript of Magma, GAP, Sage, Python, Julia or MATLAB.
    ///
    /// ```
    /// let script = "C := LinearCode<GF(3), 3 | [1,0,1], [0,1,1]>; D := ExtendCode(Dual(C));";
    /// let reading = skewcodes::io::formats::CodeOptions::new().read(script)?;
    /// assert_eq!(reading.code().to_string(), "[4, 1]_3");
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text holds no code, a faulty one, or several of which none is chosen; if a statement that
    /// is not understood may change the code; or if it names another alphabet than the options do.
    pub fn read(&self, text: &str) -> Result<CodeReading> {
        let text = tidy(text);
        if self.is_stabilizer && spaces::pauli_strings(&text).is_none() {
            return self.read_halves(&spaces::without_bars(&text)?);
        }
        let Found { code, named, recipe, mut notes, uninterpreted, .. } = find(&text, self, false)?;
        if let Err(clash) = self.check_ring(&code) {
            return Err(named.map_or(clash.clone(), |span| snippet(&text, &span).locate(clash)));
        }
        if let (None, Some(span)) = (&self.alphabet, named) {
            notes.extend(alphabet_note(&text, &code.alphabet(), span.start));
        }
        notes.extend(uninterpreted.iter().cloned());
        let stated =
            if self.choice.is_none() { stated::distances(&text, &code) } else { Vec::new() };
        Ok(CodeReading { code, recipe, notes, uninterpreted, stated })
    }

    /// Reads a matrix (X|Z), which is binary unless something names another field.
    fn read_halves(&self, text: &str) -> Result<CodeReading> {
        let options = Self { is_stabilizer: false, ..self.clone() };
        let mut reading = options.read(text)?;
        if self.alphabet.is_none() && reading.code.as_z4().is_some() {
            reading = options.with_alphabet(Some(Alphabet::F2)).read(text)?;
        }
        Ok(CodeReading {
            code: reading.code.halves_as_stabilizer()?,
            recipe: None,
            stated: Vec::new(),
            ..reading
        })
    }

    /// The code of a recipe, with `files` for the code of each `file(PATH)` in it. The ring of the options is
    /// that of those files, or else must be that of the recipe.
    ///
    /// # Errors
    /// If the recipe or one of its files is faulty, or the rings clash.
    pub fn read_recipe(&self, text: &str, files: &dyn Fn(&str) -> Result<Code>) -> Result<Code> {
        let has_file = Cell::new(false);
        let code = Code::from_recipe_with(text, &|path| {
            has_file.set(true);
            files(path)
        })?;
        // An image of a file over a ring lies over another.
        if has_file.get() && (self.ring.is_some() || text.contains("gray(")) {
            Ok(code)
        } else {
            self.check_ring(&code).map(|()| code)
        }
    }

    /// Refuses a code over another ring than the options name. A stabilizer is also over the field of its qudits.
    fn check_ring(&self, code: &Code) -> Result<()> {
        let space = code.space();
        let is_over = |ring: &Ring| match space.is_linear() {
            true => GrayMap::identity(ring).is_some_and(|own| own.alphabet() == space.alphabet()),
            false => space.to_blocks().list.iter().all(|block| block.ring() == ring),
        };
        let given = match (&self.alphabet, &self.ring) {
            (Some(given), _) if space.is_classical() && given == space.alphabet() => return Ok(()),
            (Some(given), _) if code.is_stabilizer() && code.as_operators()?.0.line == *given => {
                return Ok(());
            }
            (Some(given), _) => &Ring::from(given.clone()),
            (None, Some(given)) => given,
            (None, None) => return Ok(()),
        };
        let own =
            if space.is_classical() { space.alphabet().to_string() } else { space.to_string() };
        if is_over(given) {
            Ok(())
        } else {
            Err(Error::input(format!("this code is over {own}, but --ring names {given}")))
        }
    }
}

fn alphabet_note(text: &str, alphabet: &Alphabet, at: usize) -> Option<String> {
    let line = line_of(text.as_bytes(), at);
    match alphabet.size() {
        _ if *alphabet == Alphabet::Z4 => None,
        2 => Some(format!("this is read as a binary code, as line {line} names its field")),
        _ => Some(format!("this is read as a code over {alphabet}, which line {line} names")),
    }
}

/// Reads a code over Z4 or F2 as release 0.1 did. It passes over an unknown function whose value goes to
/// another variable, and refuses a matrix written as `(I | A)`.
pub(crate) fn read_leniently(text: &str, choice: Option<&str>) -> Result<CodeReading> {
    let text = tidy(text);
    let Found { code, named, recipe, mut notes, uninterpreted, is_block } =
        find(&text, &CodeOptions::new().with_choice(choice), true)?;
    if is_block {
        return Err(Error::input("this is one block of a larger matrix: write out every entry"));
    } else if let Some(span) = named.as_ref().filter(|_| Size::of(&code.shape()).is_none()) {
        return Err(snippet(&text, span).expected("a matrix over Z4 or GF(2)"));
    }
    notes.extend(named.and_then(|span| alphabet_note(&text, &code.alphabet(), span.start)));
    notes.extend(uninterpreted.iter().cloned());
    Ok(CodeReading { code, recipe, notes, uninterpreted, stated: Vec::new() })
}

fn find(text: &str, options: &CodeOptions, is_lenient: bool) -> Result<Found> {
    if let Some(found) = listed::read(text, options)? {
        return Ok(found);
    } else if let Some(found) = codetables::read(text, options)? {
        return Ok(found);
    } else if let Some(found) = json::read(text, options, is_lenient)? {
        return Ok(found);
    } else if let Some(code) =
        spaces::in_stated_space(text, options.role).or_else(|| spaces::pauli_strings(text))
    {
        choice::choose(1, options.choice.as_deref(), |_| None, |_| "a code".to_owned())?;
        return Ok(Found::new(code?, None));
    }
    let plain = if text.contains('(') { without_comments(text)? } else { String::new() };
    let Some(source) = recipe_in(&plain) else {
        return match &options.ring {
            Some(ring) => Ok(Found::new(spaces::over_ring(text, ring, options.role)?, None)),
            None => candidates::read(text, options, is_lenient),
        };
    };
    choice::choose(1, options.choice.as_deref(), |_| None, |_| "a recipe".to_owned())?;
    let recipe = source.text().split_whitespace().collect::<Vec<_>>().join(" ");
    Found::of_recipe(recipe::read(source)?, recipe, options)
}

/// The text, if it is one call and not a matrix of another language.
fn recipe_in(plain: &str) -> Option<Snippet<'_>> {
    let source = Snippet::new(plain).trim();
    let (name, arguments) = source.text().split_once('(')?;
    let is_own_matrix = name == "matrix"
        && !arguments.contains("[[")
        && arguments
            .split_once("ring=")
            .is_some_and(|(rows, _)| !rows.contains('(') || rows.trim_start().starts_with('['));
    let is_foreign = arguments.contains('[')
        && (name.starts_with(char::is_uppercase)
            || ["matrix", "array", "vector", "column_matrix", "transpose", "print"]
                .contains(&name));
    // The reader of recipes names the limit on nesting.
    let is_too_deep =
        || source.split(&[',']).is_err_and(|error| error.kind() == crate::ErrorKind::TooLarge);
    let is_call = recipe::looks_like_one(source.text())
        && (source.tail(name.len()).inside('(').is_some() || is_too_deep());
    (is_call && (is_own_matrix || !is_foreign)).then_some(source)
}
