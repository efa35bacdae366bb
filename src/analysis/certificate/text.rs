//! A certificate and its text.

use std::fmt;

use super::claim::{Claim, Kind};
use super::explanation::explain;
use super::listing::{Inequality, Listing};
use super::plan::{Proof, Search};
use crate::{Symbol, describe_seconds};

/// Of the format. The checker has its own.
const VERSION: usize = 1;
/// The characters of a line of comment, and of the longest recipe that is quoted.
const COMMENT_WIDTH: usize = 100;
const LONGEST_RECIPE: usize = 2000;

/// A matrix, a witness, and every step that the lower bound on a distance rests on. It prints as the file
/// that `skewcodes-check` reads.
#[derive(Clone, Debug, PartialEq)]
pub struct Certificate {
    /// The lines that are checked.
    lines: Vec<String>,
    explanation: String,
    seconds: f64,
    recipe: Option<String>,
}

fn line<T: ToString>(keyword: &str, values: impl IntoIterator<Item = T>) -> String {
    values.into_iter().fold(keyword.to_owned(), |line, value| line + " " + &value.to_string())
}

/// A file counts positions from 1.
fn positions(keyword: &str, positions: &[usize]) -> String {
    line(keyword, positions.iter().map(|x| x + 1))
}

impl Certificate {
    pub(super) fn new(claim: &Claim<'_>, d: usize, witness: &[Symbol], proofs: &[Proof]) -> Self {
        let mut lines = head(claim);
        lines.push(format!("distance {d}"));
        for matrix in &claim.matrices {
            lines.push("\nmatrix".into());
            lines.extend(matrix.rows().iter().map(|row| line("row", row)));
        }
        lines.push(line("\nwitness", witness));
        proofs.iter().for_each(|proof| add_proof(&mut lines, proof));
        lines.push("\nend".into());
        let seconds = proofs.iter().map(|proof| proof.cost).sum::<f64>() * 1e-9;
        Self { lines, explanation: explain(claim, d, proofs), seconds, recipe: None }
    }

    /// Quotes the recipe of the code in a comment, unless it is very long.
    #[must_use]
    pub fn with_recipe(self, recipe: &str) -> Self {
        Self { recipe: (recipe.len() <= LONGEST_RECIPE).then(|| recipe.to_owned()), ..self }
    }

    /// The argument in a few sentences.
    pub fn explanation(&self) -> &str {
        &self.explanation
    }

    /// An estimate of the seconds that the check takes on one core.
    pub fn seconds(&self) -> f64 {
        self.seconds
    }

    /// The same in words, such as `about 5 s on one core`.
    pub fn describe_time(&self) -> String {
        match self.seconds {
            ..1.0 => "under a second".to_owned(),
            seconds => format!("about {} on one core", describe_seconds(seconds)),
        }
    }
}

fn head(claim: &Claim<'_>) -> Vec<String> {
    let alphabet = claim.alphabet();
    let mut lines = vec![match alphabet.is_field() {
        true => format!("field {}", alphabet.size()),
        false => format!("integers {}", alphabet.size()),
    }];
    if alphabet.degree() > 1 {
        lines.push(line("polynomial", alphabet.conway_polynomial()));
    }
    lines.push(match claim.kind {
        Kind::Hamming => "claim hamming".into(),
        Kind::Lee => "claim lee".into(),
        Kind::Additive => format!("claim additive\nwidth {}", claim.pairs[0].width),
        Kind::Css => "claim css".into(),
        Kind::Hermitian => "claim hermitian".into(),
        Kind::Stabilizer => "claim stabilizer".into(),
    });
    lines.extend([format!("length {}", claim.pairs[0].n()), line("dimension", claim.dimension())]);
    lines
}

fn add_proof(lines: &mut Vec<String>, proof: &Proof) {
    lines.push("\nproof".into());
    for map in &proof.group.maps {
        lines.extend([positions("symmetry", &map.images), line("scalars", &map.scalars)]);
        lines.push(format!("frobenius {}", map.frobenius));
    }
    lines.push(format!("divisor {}", proof.weights.divisor));
    match &proof.search {
        Search::Columns => lines.push("columns".into()),
        Search::Listing(listing) => add_listing(lines, listing),
        Search::Lift(parts) => {
            for (name, (weights, listing)) in ["torsion", "residue"].into_iter().zip(parts) {
                lines.push(format!("{name}\ndivisor {}", weights.divisor));
                add_listing(lines, listing);
            }
        }
    }
}

fn add_listing(lines: &mut Vec<String>, listing: &Listing) {
    lines.push(if listing.inequality == Inequality::Halves { "halves" } else { "mean" }.into());
    for set in &listing.sets {
        lines.extend([positions("set", &set.positions), format!("level {}", set.level)]);
        lines.extend(set.shift.map(|(map, _)| format!("shift {}", map + 1)));
    }
}

fn write_comment(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    let mut line = "#".to_owned();
    for word in text.split_whitespace() {
        if line.len() > 1 && line.len() + word.len() >= COMMENT_WIDTH {
            writeln!(f, "{}", std::mem::replace(&mut line, "#".to_owned()))?;
        }
        line = line + " " + word;
    }
    writeln!(f, "{line}\n")
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "skewcodes-certificate {VERSION}\n")?;
        let recipe = self.recipe.as_ref().map(|recipe| format!("The code is from {recipe}"));
        let time = format!("The check should take {}. It reads no comments.", self.describe_time());
        for comment in recipe.iter().chain([&self.explanation, &time]) {
            write_comment(f, comment)?;
        }
        self.lines.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
