//! The ring and maps of a row's polynomials, from the flags and from the row itself.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::entry::TableRow;
use super::options::ClaimOptions;
use super::roles::ColumnRole as Role;
use crate::algebra::{RingOptions, Setting};
use crate::io::formats::number::whole_number;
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
        Err(_) if name.starts_with(|c: char| c.is_ascii_digit()) => format!("F{name}"),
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
            || row.cells.iter().any(|cell| cell.text.eq_ignore_ascii_case("negacyclic"))
        {
            flags.lambda.get_or_insert_with(|| "-1".to_owned());
        }
        for cell in row.all(|role| matches!(role, Role::Map(_))) {
            let Role::Map(key) = cell.role else { continue };
            let mut value = cell
                .text
                .trim_matches(['$', ' '])
                .replace("\\mapsto", "->")
                .replace("\\to", "->")
                .replace('↦', "->");
            if key == "lambda" {
                value = by_components(&value.replace("\\alpha", "w").replace("\\xi", "w"));
            }
            *flag(&mut flags, key) =
                Some(whole_number(&value).map_or(value, |number| number.to_string()));
        }
        flags
    }

    pub(super) fn has(flags: &RingOptions, key: &str) -> bool {
        flag(&mut flags.clone(), key).is_some()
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
