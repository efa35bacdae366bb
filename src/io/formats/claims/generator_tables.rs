//! The claims of a table of generators, as a search prints it.

use super::clauses;
use super::grid::Grid;
use super::options::Claims;
use crate::io::formats::formula::recipe_of_latex;
use crate::io::formats::presented::{Presented, TITLES};
use crate::io::formats::sheet::plain_title;
use crate::io::formats::stated::cells::plain;

/// Adds the rows of a table, and says whether it is of that kind. Its first column has the parameters.
pub(super) fn add(grid: &Grid, claims: &mut Claims) -> bool {
    let columns = TITLES
        .map(|own| grid.titles.iter().position(|title| plain_title(title) == plain_title(own)));
    let [_, _, lengths, _, generators, _, built] = columns;
    if lengths.and(generators).or(built).is_none() {
        return false;
    }
    let others = (1..grid.titles.len()).filter(|&j| !columns.contains(&Some(j)));
    let passed_over: Vec<_> = others.map(|j| format!("column '{}'", grid.titles[j])).collect();
    for (line, cells) in &grid.rows {
        let claim = cells.clone().and_then(|cells| {
            let cell = |j: Option<usize>| {
                j.and_then(|j| cells.get(j)).map_or_else(String::new, |cell| recipe_of_latex(cell))
            };
            let mut stated = clauses::read(plain(&cells[0]).trim())?;
            stated.passed_over.clone_from(&passed_over);
            Ok(stated.into_claim(*line, Vec::new(), Presented(columns.map(cell)).recipe()))
        });
        claims.push(*line, claim.map_err(|error| error.within(format!("line {line}"))));
    }
    true
}
