//! What the reader of claims is told, and what it gives.

use std::collections::HashSet;
use std::path::PathBuf;
use std::str::FromStr;

use super::claim::Claim;
use crate::algebra::ore::CoefficientOrder;
use crate::algebra::{RingOptions, Setting};
use crate::{Error, Result};

/// Which code of a skew cyclic code is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Part {
    /// The Gray image. Over Z4 that is the code itself.
    #[default]
    Gray,
    /// The residue code Res(C).
    Residue,
    /// The torsion code Tor(C).
    Torsion,
}

impl Part {
    /// The name of its recipe.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gray => "gray",
            Self::Residue => "res",
            Self::Torsion => "tor",
        }
    }
}

impl FromStr for Part {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.trim().to_lowercase().as_str() {
            "gray" => Ok(Self::Gray),
            "res" | "residue" => Ok(Self::Residue),
            "tor" | "torsion" => Ok(Self::Torsion),
            _ => Err(Error::input(format!("expected gray, res or tor, found '{name}'"))),
        }
    }
}

/// What a table does not say itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ClaimOptions {
    /// The ring and maps of polynomials. Recipes bring their own.
    pub setting: Setting,
    /// The code that a polynomial's parameters describe, or one for each bracket of a LaTeX row.
    /// Without any it is the Gray image.
    pub parts: Vec<Part>,
    /// The column titles of a table that has no header.
    pub columns: Vec<String>,
    /// The folder of a LaTeX paper, in and below which the files of its `\input` are read.
    pub folder: Option<PathBuf>,
    /// The template of each row's recipe, such as `qt({2}, [{3}], ring=F2, order=ascending)`. `{3}` is
    /// the third cell, and `{n}` and `{k}` come from the claim.
    pub code: Option<String>,
    /// The template of each row's claim, such as `{1}` or `[{1}, {2}, {4}]`.
    pub claim: Option<String>,
    /// The only table to read, counted from 1.
    pub table: Option<usize>,
    pub(super) flags: Option<RingOptions>,
}

impl ClaimOptions {
    /// Takes ring flags in place of [`ClaimOptions::setting`]. If they name no ring, a row may: then
    /// `theta` and the others are read over that row's ring.
    ///
    /// # Errors
    /// If they name a ring, and [`Setting::any`] refuses them.
    pub fn with_ring_flags(self, flags: RingOptions) -> Result<Self> {
        let setting = if flags.ring.is_some() {
            Setting::from_options(&flags)?
        } else {
            Setting::from_options(&flags).unwrap_or_default()
        };
        Ok(Self { setting, flags: Some(flags), ..self })
    }

    /// The order of lists and strings of coefficients.
    pub(super) fn order(&self) -> Option<CoefficientOrder> {
        self.flags
            .as_ref()
            .and_then(|flags| flags.order.as_ref()?.parse().ok())
            .or(self.setting.order())
    }
}

/// The rows of a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claims {
    /// The titles of the labels. A claim may have fewer labels.
    pub titles: Vec<String>,
    /// Each row's claim, or why it cannot be read.
    pub rows: Vec<Result<Claim>>,
    /// Whether any row gives polynomials, so that [`ClaimOptions::setting`] was used.
    pub has_polynomials: bool,
    /// What had to be assumed. The user should see each.
    pub notes: Vec<String>,
    lines: Vec<usize>,
    /// The lines and parameters of the claims that have no recipe yet.
    pub(super) in_text: Vec<(usize, String)>,
}

impl Claims {
    /// The line of each row, also of one that cannot be read.
    pub fn lines(&self) -> &[usize] {
        &self.lines
    }

    /// Each label or word of a caption that may state something, and is not checked.
    pub fn passed_over(&self) -> Vec<&str> {
        let mut seen = HashSet::new();
        let all = self.rows.iter().flatten().flat_map(|claim| &claim.passed_over);
        all.map(String::as_str).filter(|&part| seen.insert(part)).collect()
    }

    pub(super) fn push(&mut self, line: usize, row: Result<Claim>) {
        self.rows.push(row);
        self.lines.push(line);
    }

    /// Adds the rows of another table, with its labels under the titles that they share.
    pub(super) fn append(&mut self, mut other: Self) {
        const MOST_TITLES: usize = 64;
        let mut places = Vec::new();
        for title in other.titles {
            let is_free = |&j: &usize| self.titles[j] == title && !places.contains(&j);
            places.push((0..self.titles.len()).find(is_free).unwrap_or(self.titles.len()));
            if places.last() == Some(&self.titles.len()) && self.titles.len() < MOST_TITLES {
                self.titles.push(title);
            }
        }
        for claim in other.rows.iter_mut().flatten() {
            let own = std::mem::replace(&mut claim.labels, vec![String::new(); self.titles.len()]);
            for (&j, label) in places.iter().zip(own).filter(|(j, _)| **j < self.titles.len()) {
                claim.labels[j] = label;
            }
        }
        self.rows.extend(other.rows);
        self.lines.extend(other.lines);
        self.has_polynomials |= other.has_polynomials;
        other.notes.into_iter().for_each(|note| self.note(note));
    }

    pub(super) fn note(&mut self, note: String) {
        const MOST: usize = 20;
        if self.notes.len() < MOST && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}
