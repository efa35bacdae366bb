//! The functions that a script defines. A body is not run, and its parameters are its own.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::statements::{Effect, Statement};
use super::tree::TermKind;
use crate::io::formats::place::PlacedError;

#[derive(Default)]
pub(super) struct Scopes<'a> {
    /// The function that was defined last.
    function: &'a str,
    /// Its parameters, and the variables that it makes of them.
    locals: HashSet<&'a str>,
    /// The outer variables that each function changes, and that were not yet defined beside it.
    changes: HashMap<&'a str, BTreeSet<&'a str>>,
}

impl<'a> Scopes<'a> {
    /// Whether a statement with these `names` only works on the parameters of its function.
    pub(super) fn passes_over(
        &mut self,
        statement: &Statement<'a>,
        names: &[&'a str],
        text: &str,
        holds_code: impl Fn(&str) -> bool,
        is_defined: impl Fn(&str) -> bool,
    ) -> bool {
        if let Effect::Defines { name, parameters } = &statement.effect {
            (self.function, self.locals) = (name, parameters.iter().copied().collect());
        }
        let Some(first) = names.first().filter(|_| statement.is_local) else { return false };
        let changes_first = match &statement.effect {
            Effect::Alters(..) => true,
            Effect::Assigns { .. } => names[1..].contains(first),
            Effect::Evaluates(term) => {
                matches!(&term.node, TermKind::Call(callee, ..) if matches!(callee.node, TermKind::Member(..)))
            }
            _ => false,
        };
        if changes_first && !is_defined(first) && !self.locals.contains(first) {
            self.changes.entry(self.function).or_default().insert(first);
        }
        let (own, outer): (Vec<&str>, Vec<_>) =
            names.iter().partition(|name| self.locals.contains(*name));
        let has_rows = text[statement.span.clone()].contains("[[");
        let is_passed = !own.is_empty() && !outer.into_iter().any(holds_code) && !has_rows;
        match &statement.effect {
            Effect::Assigns { targets, .. } if is_passed => self.locals.extend(targets),
            Effect::Assigns { targets, .. } => {
                targets.iter().for_each(|t| _ = self.locals.remove(t))
            }
            Effect::Loops(name) if is_passed => self.locals.extend([name]),
            _ => {}
        }
        is_passed
    }

    /// The variables that the functions among the `names` of a statement change.
    pub(super) fn changed_by(
        &self,
        statement: &Statement<'a>,
        names: &[&'a str],
    ) -> Vec<(&'a str, PlacedError)> {
        let is_call = !matches!(statement.effect, Effect::Defines { .. });
        let called = names.iter().filter(|_| is_call).filter_map(|f| self.changes.get_key_value(f));
        let changed = called.flat_map(|(function, changed)| {
            changed.iter().map(move |&name| {
                let message = format!(
                    "'{function}' changes {name}, and is not run: write out the matrix that it gives"
                );
                (name, PlacedError::new(&statement.span, message))
            })
        });
        changed.collect()
    }
}
