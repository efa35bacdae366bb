//! Tables of claimed parameters, as they were saved or printed.
//!
//! A reader only proposes a plan: for each row a place, a recipe, typed claims and what was assumed.
//! `tables` finds the tables of a file. `told` reads one by the user's templates, and `known_rows` by a
//! template of `layouts`. For a plain polynomial, `statements` reads what the row says of each code,
//! `readings` lists the codes that it may mean, and `rows` joins the two. `plan` writes and reads plans.

mod caption;
mod changes;
mod claim;
mod clauses;
mod columns;
mod definitions;
mod described;
mod document;
mod earlier;
mod entry;
mod equations;
mod generator_tables;
mod generators;
mod grid;
mod header;
mod inputs;
mod known_rows;
mod labels;
mod latex;
mod latex_rows;
mod latex_tables;
mod layouts;
mod log;
mod markdown;
mod matrices;
mod names;
mod notation;
mod options;
mod plan;
mod polynomials;
mod readings;
mod rings;
mod roles;
mod rows;
mod running;
mod settle;
mod statements;
mod tables;
mod template;
mod told;

pub use claim::Claim;
pub(crate) use claim::{Alternative, Assertion, Property, Quantity, Standing};
pub(crate) use earlier::{IN_DOUBT, NOT_CHECKED};
pub use options::{ClaimOptions, Claims, Part};

use super::source::tidy;
use crate::{Error, Result};

/// Reads a table with the columns `n`, `k1`, `k2`, `d`, and `recipe` or `generator`, or their kin
/// over other alphabets; the tables of a LaTeX paper; any table by the templates of the options; or a
/// [`Plan`]. A row that cannot be read does not spoil the others.
///
/// ```
/// use skewcodes::io::formats::{ClaimOptions, read_claims};
/// let claims = read_claims(r"$x+3$ & $[8, 4^6 2^0, 2]$ \\", &ClaimOptions::default())?;
/// assert_eq!(claims.rows[0].clone()?.recipe, "gray(skew(4, 3+x))");
/// # Ok::<(), skewcodes::Error>(())
/// ```
///
/// # Errors
/// If no table is found, its header is ambiguous, or a file that a paper takes in cannot be read.
pub fn read_claims(text: &str, options: &ClaimOptions) -> Result<Claims> {
    let mut claims = propose(text, options)?;
    if let [(line, _), ..] = claims.in_text[..] {
        let note = format!(
            "{} brackets of parameters stand outside the tables, from line {line} on, and are not \
             checked: give each a recipe in the file that --plan writes",
            claims.in_text.len()
        );
        if claims.rows.is_empty() {
            return Err(Error::input(
                claims.notes.iter().fold(note, |all, more| all + "\n" + more),
            ));
        }
        claims.notes.push(note);
    }
    Ok(claims)
}

/// What would be checked of a table, for the user to read and edit.
///
/// ```
/// use skewcodes::io::formats::{ClaimOptions, Plan};
/// let mut options = ClaimOptions::default();
/// options.code = Some("doublecirculant({k}, {2}, ring=F3)".to_owned());
/// let plan = Plan::of("code; first row\n[4, 2, 2]; (1, 2)", &options)?;
/// assert!(plan.csv.contains(r#"2,"doublecirculant(2, [1, 2], ring=F3)","[4, 2, 2]""#));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The place, recipe, claims and assumptions of each row, as a file that [`read_claims`] reads.
    pub csv: String,
    /// What had to be assumed of all rows. The user should see each.
    pub notes: Vec<String>,
}

impl Plan {
    /// The plan of a text. No distance is computed, and a code is built only where its size decides
    /// how its row is read.
    ///
    /// # Errors
    /// As [`read_claims`], but claims in the running text of a paper are enough for a plan.
    pub fn of(text: &str, options: &ClaimOptions) -> Result<Self> {
        let claims = propose(text, options)?;
        Ok(Self { csv: plan::write(&claims), notes: claims.notes })
    }
}

fn propose(text: &str, options: &ClaimOptions) -> Result<Claims> {
    let (text, mut paper) = (tidy(text), inputs::JoinedPaper::default());
    if let Some(folder) = options.folder.as_ref().filter(|_| text.contains("\\begin{")) {
        paper.add(&text, folder)?;
    }
    let text = if paper.places.is_empty() { &*text } else { &paper.text };
    let is_told = options.code.is_some() || options.claim.is_some() || options.table.is_some();
    let own = (!is_told).then(|| plan::read(text)).flatten();
    let mut claims = own.map_or_else(|| tables::read(text, options), Ok)?;
    if !paper.places.is_empty() {
        let places = paper.places.join(", ");
        claims
            .notes
            .push(format!("lines are counted with the paper's files written out: {places}"));
    }
    let parts = claims.passed_over().join(", ");
    if !parts.is_empty() {
        claims.notes.push(format!("taken for labels, and not checked: {parts}"));
    }
    Ok(claims)
}
