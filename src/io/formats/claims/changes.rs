//! The ordinary ways to read a row's polynomials otherwise than the flags and the titles say.

use std::rc::Rc;

use super::claim::Standing;
use super::entry::TitledCell;
use super::generators::CellPolynomials;
use super::rows::ClaimReader;
use crate::Alphabet;
use crate::algebra::ore::CoefficientOrder::{Ascending, Descending};
use crate::algebra::{RingOptions, Setting};

/// Two components are exchanged only in a row that has no more than this.
const MOST_COMPONENTS: usize = 4;

pub(super) struct Change {
    /// The flag that makes it, or a clause.
    pub(super) name: String,
    pub(super) setting: Rc<Setting>,
    pub(super) cell: CellPolynomials,
    pub(super) standing: Standing,
}

impl ClaimReader<'_> {
    /// `captioned` is an alphabet that the caption names in place of the flags' ring.
    pub(super) fn changes(
        &self,
        flags: &RingOptions,
        setting: &Setting,
        cells: &[TitledCell<'_>],
        is_listed: bool,
        captioned: Option<&Alphabet>,
    ) -> Vec<Change> {
        let (mut changes, order) = (Vec::new(), self.order);
        let read =
            |name: &str, edit: &dyn Fn(&mut RingOptions), cells: &[TitledCell<'_>], order| {
                let mut flags = flags.clone();
                edit(&mut flags);
                let setting = self.settings.get(&flags).ok()?;
                let cell = self.definition(&setting, cells, order).ok()?.0;
                Some(Change { name: name.to_owned(), setting, cell, standing: Standing::Hint })
            };
        if is_listed {
            let other = if order == Some(Descending) { Ascending } else { Descending };
            changes.extend(read(&format!("--order {}", other.name()), &|_| {}, cells, Some(other)));
        }
        if *setting == Setting::default() {
            let change =
                read("--ring Z4", &|flags| flags.ring = Some("Z4".to_owned()), cells, order);
            changes.extend(change.map(|change| Change { standing: Standing::OverZ4, ..change }));
        }
        let mut add = |name: &str, edit: &dyn Fn(&mut RingOptions)| {
            changes.extend(read(name, edit, cells, order));
        };
        if let Some(alphabet) = captioned {
            let ring = Some(alphabet.to_string());
            add(&format!("--ring {alphabet}"), &|flags| {
                (flags.ring, flags.gray) = (ring.clone(), None)
            });
        }
        if flags.lambda.is_none() && setting.ring().additive_exponent() > 2 {
            add("--lambda -1", &|flags| flags.lambda = Some("-1".to_owned()));
        }
        if flags.theta.is_none() && setting.ring().conway_generator().is_some() {
            add("--theta frobenius", &|flags| flags.theta = Some("frobenius".to_owned()));
        }
        // Only the text of a paper says which idempotent goes with which component.
        let count = if cells.len() <= MOST_COMPONENTS { cells.len() } else { 0 };
        for (i, j) in (0..count).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let mut cells = cells.to_vec();
            (cells[i].text, cells[j].text) = (cells[j].text, cells[i].text);
            let name = format!("g{} and g{} are exchanged", i + 1, j + 1);
            let change = read(&name, &|_| {}, &cells, order);
            changes.extend(change.map(|change| Change { standing: Standing::Open, ..change }));
        }
        changes
    }
}
