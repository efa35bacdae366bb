//! Tables of claimed parameters.

use crate::syntax::Snippet;
use crate::verify::Claim;
use crate::{Error, Result};

/// The rows of a CSV table with the columns `recipe`, `n`, `k1`, `k2` and `d`.
pub fn read_claims(text: &str) -> Result<Vec<Claim>> {
    let invalid = |error: csv::Error| Error::input(error.to_string());
    let mut reader = csv::ReaderBuilder::new().trim(csv::Trim::All).from_reader(text.as_bytes());
    let header = reader.headers().map_err(invalid)?.clone();
    let column = |name: &str| {
        let missing = || Error::input(format!("expected a column '{name}' in the header"));
        header.iter().position(|title| title == name).ok_or_else(missing)
    };
    let known = [column("recipe")?, column("n")?, column("k1")?, column("k2")?, column("d")?];
    let read = |record: csv::StringRecord| {
        let line = record.position().map_or(0, |position| position.line() as usize);
        let [recipe, n, k1, k2, d] = known.map(|i| &record[i]);
        let number = |text, what| {
            Snippet::new(text).number(what).map_err(|e| e.within(format!("line {line}")))
        };
        let others = header.iter().zip(&record).enumerate().filter(|(i, _)| !known.contains(i));
        Ok(Claim {
            line,
            labels: others.map(|(_, (title, cell))| (title.to_owned(), cell.to_owned())).collect(),
            recipe: recipe.to_owned(),
            n: number(n, "a length")?,
            k1: number(k1, "k1")?,
            k2: number(k2, "k2")?,
            d: number(d.trim_start_matches(">="), "a distance")?,
            at_least: d.starts_with(">="),
        })
    };
    reader.records().map(|record| read(record.map_err(invalid)?)).collect()
}
