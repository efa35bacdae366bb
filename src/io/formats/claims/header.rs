//! Whether a line is the header of a table of claims, and what it lacks if it is not.

use super::layouts;
use super::names::{N, PARAMETERS};
use super::roles::{self, ColumnRole as Role};
use crate::io::formats::sheet::{Shortfall, plain_title};

pub(super) const EXPECTED: &str = "expected a header with the columns n, k1, k2, d, recipe";

/// `said` has the words of the caption, which may suggest a layout.
pub(super) fn shortfall(titles: &[String], said: &str) -> Option<Shortfall> {
    let plain: Vec<_> = titles.iter().map(|title| plain_title(title)).collect();
    let is_among = |names: &[&str]| plain.iter().any(|title| names.contains(&title.as_str()));
    // Most lines are rows or prose, and the roles take time to find.
    let has_bracket_title = is_among(PARAMETERS) || is_among(&["codenkd", "parametersnkd"]);
    if !is_among(N) && !has_bracket_title && !is_among(&["k", "k1", "d", "recipe", "g"]) {
        return Some(Shortfall { matches: 0, message: String::new() });
    }
    let is_additive = is_among(&["beta"]);
    let roles: Vec<_> = titles.iter().map(|title| roles::of(title, is_additive)).collect();
    let has = |role| roles.contains(&role);
    let has_distance = roles.iter().any(|role| matches!(role, Role::Distance(_) | Role::Errors));
    let has_dimension = has(Role::Dimension) || has(Role::Redundancy);
    let has_size = has_dimension || has(Role::Type) || (has(Role::Rank(1)) && has(Role::Rank(2)));
    // Beside the old parameters, the new ones are the table's own.
    let has_brackets = has_bracket_title
        || (has(Role::Parameters) && has(Role::Length))
        || (is_among(&["new", "our", "ours", "newcode", "ourcode"]) && !has_size && !has_distance);
    let is_over_z4 = !has_dimension && (!has(Role::Ring) || has(Role::Rank(1)));
    let size = match is_over_z4 {
        true if has(Role::Rank(1)) => "k2",
        true => "k1",
        false => "k",
    };
    let code = if is_over_z4 { "recipe" } else { "g" };
    let has_layout = titles.iter().any(|title| layouts::has_column(said, title));
    // A distance under a title that is not known must not pass for a label.
    let may_be_distance = |(title, role): (&String, &Role)| {
        matches!(role, Role::Label | Role::Unchecked)
            && (title.starts_with(['d', 'w']) || title.contains("min"))
    };
    let lacks_distance = plain.iter().zip(&roles).any(may_be_distance) || !has_size;
    let needed = [
        ("n", has_brackets || has(Role::Length)),
        (size, has_brackets || has_size || has_layout),
        ("d", has_brackets || has_distance || !lacks_distance),
        (code, has_layout || roles.iter().any(|role| role.gives_code())),
    ];
    let unknown = titles.iter().zip(&roles).filter(|(title, role)| {
        matches!(role, Role::Label | Role::Unchecked | Role::Undefined) && !title.is_empty()
    });
    let unknown: Vec<_> = unknown.map(|(title, _)| format!("'{title}'")).collect();
    let matches = needed.iter().filter(|(_, is_there)| *is_there).count();
    let Some((missing, _)) = needed.iter().find(|(_, is_there)| !is_there) else {
        // A title such as "Code table with generator polynomials" has the words, and is no header.
        let is_prose = unknown.len() > 1
            && !has(Role::Length)
            && titles.iter().all(|title| !title.contains([' ', '_']))
            && titles
                .iter()
                .any(|title| ["of", "with", "and", "for", "the"].contains(&title.as_str()));
        return is_prose.then(|| Shortfall { matches: 0, message: String::new() });
    };
    let expected =
        if is_over_z4 { EXPECTED } else { "expected a header with the columns n, k, d, g" };
    let mut message = format!("{expected}: '{missing}' is missing");
    if !unknown.is_empty() {
        const LISTED: usize = 6;
        message += &format!(
            ". These titles are not known: {}",
            unknown[..unknown.len().min(LISTED)].join(", ")
        );
    }
    if *missing == "g" {
        message += ". The code is a polynomial under g or h, with --order for the order of its coefficients, a matrix, or a recipe";
    }
    Some(Shortfall { matches, message })
}
