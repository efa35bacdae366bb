//! The ring and maps of a row's polynomials, from the flags and from the row itself.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::caption::phrase;
use super::entry::TableRow;
use super::options::ClaimOptions;
use super::roles::ColumnRole as Role;
use crate::algebra::{RingOptions, Setting};
use crate::io::formats::number::whole_number;
use crate::io::formats::stated::cells::plain;
use crate::linalg::alphabet::{plain_name, written_size};
use crate::support::syntax::Snippet;
use crate::{Alphabet, Result};

/// Makes each setting that a table needs once.
pub(super) struct RowSettings {
    pub(super) flags: RingOptions,
    known: RefCell<HashMap<String, Result<Rc<Setting>>>>,
}

fn flag<'a>(flags: &'a mut RingOptions, key: &str) -> &'a mut Option<String> {
    match key {
        "ring" => &mut flags.ring,
        "theta" => &mut flags.theta,
        "delta" => &mut flags.delta,
        "alpha" => &mut flags.alpha,
        "gray" => &mut flags.gray,
        _ => &mut flags.lambda,
    }
}

/// The flags that rebuild a setting, as its recipes have them.
fn flags_of(setting: &Setting) -> RingOptions {
    let (recipe, mut flags) = (setting.recipe(1, &[], None), RingOptions::default());
    let arguments =
        Snippet::new(&recipe["skew(".len()..recipe.len() - 1]).split(&[',']).unwrap_or_default();
    for (key, value) in arguments.into_iter().filter_map(|argument| argument.split_once("=")) {
        *flag(&mut flags, key.text()) = Some(value.text().to_owned());
    }
    flags
}

/// The name of a ring in a cell, where a number or a power stands for a field.
pub(super) fn ring_name(cell: &str) -> String {
    let name = cell.trim_matches(['$', ' ']);
    match whole_number(name) {
        Ok(q) => format!("F{q}"),
        Err(_) if name.starts_with(|c: char| c.is_ascii_digit()) => {
            written_size(&plain_name(name)).map_or_else(|| format!("F{name}"), |q| format!("F{q}"))
        }
        Err(_) => name.to_owned(),
    }
}

impl RowSettings {
    pub(super) fn new(options: &ClaimOptions) -> Self {
        Self {
            flags: options.flags.clone().unwrap_or_else(|| flags_of(&options.setting)),
            known: RefCell::default(),
        }
    }

    pub(super) fn get(&self, flags: &RingOptions) -> Result<Rc<Setting>> {
        self.known
            .borrow_mut()
            .entry(format!("{flags:?}"))
            .or_insert_with(|| Setting::from_options(flags).map(Rc::new))
            .clone()
    }

    /// The flags of a row. Its own maps come before those of the user, and the user's ring before
    /// its own. `named` is the alphabet that its parameters have.
    pub(super) fn of_row(&self, row: &TableRow<'_>, named: Option<&Alphabet>) -> RingOptions {
        let mut flags = self.flags.clone();
        let cell = row.first(Role::Ring).map(|cell| ring_name(cell.text));
        // Beside a Hermitian quantum code, q is the root of the size of the field.
        let is_root = |name: &String| {
            named.zip(name.parse::<Alphabet>().ok()).is_some_and(|(named, q)| {
                q.size().pow(2) == named.size() || q.size() == named.size()
            })
        };
        flags.ring =
            flags.ring.or(cell.filter(|name| !is_root(name))).or(named.map(Alphabet::to_string));
        if row.caption.is_negacyclic
            || phrase(&row.caption.words, "negacirculant, nega circulant").is_some()
            || row.cells.iter().any(|cell| cell.text.eq_ignore_ascii_case("negacyclic"))
        {
            flags.lambda.get_or_insert_with(|| "-1".to_owned());
        }
        let lambdas: Vec<_> = row.all(|role| role == Role::Map("lambda")).map(|c| c.text).collect();
        for cell in row.all(|role| matches!(role, Role::Map(_))) {
            let Role::Map(key) = cell.role else { continue };
            let mut value = cell
                .text
                .trim_matches(['$', ' '])
                .replace("\\mapsto", "->")
                .replace("\\to", "->")
                .replace('↦', "->");
            if key == "lambda" {
                if lambdas.len() > 1 {
                    value = format!("({})", lambdas.join(", "));
                }
                value = by_components(&plain(&value));
            }
            *flag(&mut flags, key) =
                Some(whole_number(&value).map_or(value, |number| number.to_string()));
        }
        flags
    }
}

/// An element `(a, b)` of a product as `e1*(a)+e2*(b)`.
fn by_components(text: &str) -> String {
    let parts = Snippet::new(text)
        .inside('(')
        .and_then(|inner| inner.split(&[',']).ok())
        .filter(|parts| parts.len() > 1);
    let terms = parts.map(|parts| {
        (1..).zip(parts).map(|(i, part)| format!("e{i}*({})", part.text())).collect::<Vec<_>>()
    });
    terms.map_or_else(|| text.to_owned(), |terms| terms.join("+"))
}

/// The words by which codes need an automorphism.
pub(super) const SKEW: &str = "skew, theta cyclic, theta constacyclic, theta codes, sigma cyclic";

/// The doubt on a row whose words call for a map that nothing gives.
pub(super) fn missing_map(row: &TableRow<'_>, flags: &RingOptions) -> Option<String> {
    let needs =
        [("constacyclic, twisted, qt", "lambda", &flags.lambda), (SKEW, "theta", &flags.theta)];
    let words = row.words();
    needs.into_iter().filter(|need| need.2.is_none()).find_map(|(phrases, key, _)| {
        Some(format!("the table says '{}', and no --{key} is given", phrase(&words, phrases)?))
    })
}
