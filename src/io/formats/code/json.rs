//! Codes in JSON objects, such as the commands write with `--json`.

use serde_json::Value;

use super::choice::choose;
use super::json_keys::{JsonObject, alphabet_of, number, prose};
use super::options::{CodeOptions, Found, MatrixRole};
use super::spaces;
use crate::code::Code;
use crate::io::formats::clues::{AlphabetClues, span_of};
use crate::io::formats::place::PlacedError;
use crate::io::formats::printed::{Layout, PrintedMatrices};
use crate::io::formats::prose::{BITS_OVER_Z4, Meaning, Outline, Prose};
use crate::io::formats::sheet::{as_json, plain_title};
use crate::support::limits::check_length;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result};

const GENERATORS: [&str; 9] = [
    "generator",
    "generators",
    "gens",
    "genmatrix",
    "generatormatrix",
    "matrix",
    "rows",
    "g",
    "basis",
];
const CHECKS: [&str; 5] = ["paritycheckmatrix", "paritycheck", "checkmatrix", "parity", "h"];

/// A code in a JSON value.
struct JsonCode<'a> {
    /// The key that leads to it.
    name: Option<&'a str>,
    /// The objects around it from the outermost on, which may give its length and alphabet.
    objects: Vec<&'a JsonObject>,
    /// The rows, or a recipe.
    value: &'a Value,
    /// The key of the value itself.
    key: &'a str,
    is_check: bool,
}

/// The chosen code, if the text is JSON with objects. Bare lists are read like those of Python.
pub(super) fn read(text: &str, options: &CodeOptions, is_lenient: bool) -> Result<Option<Found>> {
    let Some(json) = &as_json(text) else { return Ok(None) };
    let values =
        serde_json::Deserializer::from_str(json).into_iter().collect::<Result<Vec<Value>, _>>();
    let values = values.map_err(|error| Error::input(format!("expected JSON: {error}")))?;
    let mut found = Vec::new();
    values.iter().for_each(|value| collect(value, None, &mut Vec::new(), &mut found));
    if found.is_empty() {
        return Err(Error::input("expected a key 'generator', 'matrix' or 'recipe' in this JSON"));
    }
    let describe = |i: usize| match found[i].value {
        Value::Array(rows) => format!("{} rows", rows.len()),
        _ => "a recipe".to_owned(),
    };
    let chosen = choose(found.len(), options.choice.as_deref(), |i| found[i].name, describe)?;
    found[chosen].read(options, is_lenient).map(Some)
}

fn collect<'a>(
    value: &'a Value,
    name: Option<&'a str>,
    around: &mut Vec<&'a JsonObject>,
    found: &mut Vec<JsonCode<'a>>,
) {
    let is_matrix = |value: &Value| {
        let is_row = |row: &Value| row.as_array().is_some_and(|r| r.iter().all(Value::is_number));
        value.as_array().is_some_and(|rows| !rows.is_empty() && rows.iter().all(is_row))
    };
    let object = match value {
        Value::Array(items) => {
            return items.iter().for_each(|item| collect(item, None, around, found));
        }
        Value::Object(object) => object,
        _ => return,
    };
    around.push(object);
    let with_keys = |keys: &[&str], is_check| -> Vec<_> {
        let is_flat = |rows: &Vec<Value>| !rows.iter().any(Value::is_object);
        let holds_rows = |(key, value): &(&String, &Value)| {
            keys.contains(&plain_title(key).as_str()) && value.as_array().is_some_and(is_flat)
        };
        let code = |(key, value): (&'a String, _)| JsonCode {
            name: name.or(Some(key)),
            objects: around.clone(),
            value,
            key,
            is_check,
        };
        object.iter().filter(holds_rows).map(code).collect()
    };
    let own = [with_keys(&GENERATORS, false), with_keys(&CHECKS, true)]
        .into_iter()
        .find(|codes| !codes.is_empty());
    if let Some(codes) = own {
        found.extend(codes);
    } else if let Some(value) = object.get("recipe").filter(|recipe| recipe.is_string()) {
        found.push(JsonCode {
            name,
            objects: around.clone(),
            value,
            key: "recipe",
            is_check: false,
        });
    } else {
        // The pairs of a weight distribution are no rows.
        for (key, value) in object.iter().filter(|(key, _)| !key.contains("distribution")) {
            match is_matrix(value) {
                true => found.push(JsonCode {
                    name: Some(key),
                    objects: around.clone(),
                    value,
                    key,
                    is_check: false,
                }),
                false => collect(value, Some(key), around, found),
            }
        }
    }
    around.pop();
}

impl JsonCode<'_> {
    fn read(&self, options: &CodeOptions, is_lenient: bool) -> Result<Found> {
        let Value::Array(rows) = self.value else {
            let recipe = self.value.as_str().unwrap_or_default();
            let code = Code::from_recipe(recipe).map_err(|error| error.within("recipe"))?;
            return Found::of_recipe(code, recipe.to_owned(), options);
        };
        if let Some(space) = self.objects.last().and_then(|object| object.get("space")?.as_str()) {
            let row = |row: &Value| row.to_string().replace('"', "");
            let (rows, space) = (Vec::from_iter(rows.iter().map(row)), Snippet::new(space));
            let rows: Vec<_> = rows.iter().map(|row| Snippet::new(row)).collect();
            return Ok(Found::new(spaces::rows_in(space, &rows, options.role)?, None));
        }
        let named = self
            .objects
            .iter()
            .rev()
            .find_map(|object| alphabet_of(object).transpose())
            .transpose()?;
        let object = self.objects[self.objects.len() - 1];
        // A name or a comment may speak of the alphabet, as prose does.
        let is_remark = |(key, _): &(&String, &Value)| {
            !["recipe", "text"].contains(&key.as_str()) && named.is_none()
        };
        let remarks = self
            .objects
            .iter()
            .flat_map(|object| object.iter())
            .filter(is_remark)
            .filter_map(|(_, value)| value.as_str());
        let remarks: String =
            remarks.map(|remark| format!(" {}", remark.replace('\n', " "))).collect();
        let alphabet = named.as_ref().or(options.alphabet.as_ref());
        let number = |key| object.get(key).and_then(number);
        let (mut notes, mut uninterpreted) = (Vec::new(), Vec::new());
        let layout =
            if options.role == Some(MatrixRole::Columns) { Layout::Columns } else { Layout::Rows };
        let (mut code, outline) = match (&rows[..], number("n")) {
            ([], Some(n)) => (
                span_of(alphabet.unwrap_or(&Alphabet::Z4), check_length(n)?, Vec::new())?,
                Outline::default(),
            ),
            _ => {
                let is_word = |row: &Value| {
                    row.as_str().is_some_and(|word| word.len() > 1 && !word.contains('^'))
                };
                let is_one_row = !rows.iter().any(|row| row.is_array() || is_word(row));
                let lines: Vec<_> =
                    if is_one_row { vec![self.value] } else { rows.iter().collect() };
                let line = |row: &&Value| {
                    format!(
                        "[{}]",
                        row.to_string().replace('"', "").trim_matches(['[', ']']).replace(',', " ")
                    )
                };
                let text =
                    format!("{} #{remarks}", lines.iter().map(line).collect::<Vec<_>>().join("\n"));
                let clues = AlphabetClues::new(&text, alphabet);
                let read = PrintedMatrices::find(&text, &[], &clues, true).and_then(|found| {
                    match found.spans().next() {
                        Some(span) if span.start == 0 && !text[span.end..].contains('\n') => {
                            found.read(0, &(0..text.len()), layout)
                        }
                        _ => Err(Error::input("expected rows of entries")),
                    }
                });
                let read =
                    read.map_err(|error| error.within("the matrix, with a line for each row"))?;
                (read.read.code, read.outline)
            }
        };
        if let Some(n) = number("n").filter(|&n| n != code.length()) {
            return Err(Error::input(format!(
                "the first row has {} entries, expected n = {n}",
                code.length()
            )));
        }
        if let (Some(stored), Some(alpha), true) =
            (code.as_z4(), number("alpha"), object.contains_key("beta"))
        {
            code = Code::z2z4(alpha, stored.clone())?;
        }
        if let Some(role) = options.role {
            code = role.code(code)?;
        } else {
            let (text, is_assumed) = (
                prose(
                    &self.objects,
                    self.value,
                    if self.is_check { "parity-check" } else { self.key },
                ),
                alphabet.is_none() && code.alphabet() == Alphabet::Z4,
            );
            let name = Some("H").filter(|_| self.is_check);
            let meaning = Prose::title(&text).meaning(code, outline, (0, name), is_assumed);
            let Meaning { code: meant, applied, unread, doubt } =
                meaning.map_err(PlacedError::into_error)?;
            if let Some(doubt) = doubt.filter(|_| !is_lenient) {
                return Err(doubt.into_error());
            }
            code = meant;
            notes.extend(applied.map(|(_, note)| note));
            uninterpreted.extend(unread.into_iter().filter(|_| !is_lenient).map(|(_, note)| note));
        }
        if alphabet.is_none() && code.alphabet() == Alphabet::Z4 {
            notes.extend((outline.has_bits && !is_lenient).then(|| BITS_OVER_Z4.to_owned()));
        } else if alphabet.is_none() {
            notes.push(format!(
                "this is read as a code over {}, which the JSON speaks of",
                code.alphabet()
            ));
        }
        Ok(Found { notes, uninterpreted, ..Found::new(code, None) })
    }
}
