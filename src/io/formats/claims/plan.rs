//! A plan as a CSV file: for each claim its place, its recipe, and all else that its verdict hangs on.

use super::claim::{Alternative, Claim, Standing};
use super::clauses;
use super::options::Claims;
use crate::io::formats::number::optional_number;
use crate::io::formats::sheet::{Sheet, Shortfall, plain_title};
use crate::io::formats::stated::size::compare_size;
use crate::io::formats::table::{Cell, Table};
use crate::{Error, Result};

/// The first three at its start make a file a plan, as do the first four in any order.
const TITLES: [&str; 9] =
    ["line", "recipe", "claims", "assumed", "doubt", "or", "unchecked", "passed over", "problem"];

/// What parts the items of a cell.
const BAR: &str = " | ";

fn settled(claim: &Claim) -> Result<Claim> {
    if !claim.is_unsettled() {
        return Ok(claim.clone());
    }
    let (claim, code) = claim.settled()?;
    compare_size(&claim.claimed, &code.shape(), claim.takes_rank).map(|_| claim)
}

fn cells(claim: &Claim) -> [String; 8] {
    let open = claim.alternatives.iter().filter(|other| other.standing == Standing::Open);
    let open: Vec<_> = open.map(|other| other.recipe.as_str()).collect();
    let unchecked: Vec<_> = claim.unchecked.iter().chain(&claim.objection).cloned().collect();
    [
        claim.recipe.clone(),
        clauses::write(claim),
        claim.reading.clone().unwrap_or_default(),
        claim.doubt.clone().unwrap_or_default(),
        open.join(BAR),
        unchecked.join(BAR),
        claim.passed_over.join(BAR),
        String::new(),
    ]
}

pub(super) fn write(claims: &Claims) -> String {
    let label = |title: &String| match TITLES.contains(&title.to_lowercase().as_str()) {
        true => format!("earlier {title}"),
        false if title.is_empty() => "label".to_owned(),
        false => title.clone(),
    };
    let titles = TITLES.map(str::to_owned).into_iter().chain(claims.titles.iter().map(label));
    let mut table = Table::new(titles);
    for (row, &line) in claims.rows.iter().zip(claims.lines()) {
        let (mut own, mut labels) = (<[String; 8]>::default(), Vec::new());
        match row.as_ref().map_err(Clone::clone).and_then(settled) {
            Ok(claim) => (own, labels) = (cells(&claim), claim.labels),
            Err(error) => own[7] = error.to_string().lines().next().unwrap_or("").to_owned(),
        }
        labels.truncate(claims.titles.len());
        table.push([line.into()].into_iter().chain(own.into_iter().chain(labels).map(Cell::from)));
    }
    for (line, claim) in &claims.in_text {
        table.push([(*line).into(), Cell::Empty, claim.as_str().into(), "in the text".into()]);
    }
    table.to_csv()
}

/// The claims of a text, if it is a plan.
pub(super) fn read(text: &str) -> Option<Claims> {
    let has_words = |line: &&str| TITLES[..3].iter().all(|own| line.to_lowercase().contains(own));
    text.lines().take(20).find(has_words)?;
    let lack = |titles: &[String]| {
        let plain: Vec<_> = titles.iter().map(|title| plain_title(title)).collect();
        let is_plan = plain.iter().take(3).eq(&TITLES[..3])
            || TITLES[..4].iter().all(|own| plain.iter().any(|title| title == own));
        (!is_plan).then(|| Shortfall { matches: 0, message: String::new() })
    };
    let (sheet, mut claims) = (Sheet::read_any(text, "", lack).ok()?, Claims::default());
    let titles = sheet.titles();
    let columns = TITLES.map(|own| titles.iter().position(|t| plain_title(t) == plain_title(own)));
    let labels: Vec<_> = (0..titles.len()).filter(|&j| !columns.contains(&Some(j))).collect();
    claims.titles = labels.iter().map(|&j| titles[j].clone()).collect();
    for row in sheet.rows() {
        // The apostrophe keeps a spreadsheet from running the text.
        let cell = |j: usize| {
            let text = row.cell(j).unwrap_or("");
            text.strip_prefix('\'').filter(|t| t.starts_with(['=', '+', '-', '@'])).unwrap_or(text)
        };
        let own = columns.map(|j| j.map_or("", cell));
        let [line, recipe, stated, .., problem] = own;
        let place = |error: Error| error.within(format!("line {}", row.line));
        let line = row.cells.as_ref().map_err(Clone::clone).and_then(|_| optional_number(line));
        match line.map(|line| line.unwrap_or(row.line)) {
            Err(error) => claims.push(row.line, Err(place(error))),
            Ok(line) if recipe.is_empty() && problem.is_empty() => {
                claims.in_text.push((line, stated.to_owned()));
            }
            Ok(line) if recipe.is_empty() => claims.push(line, Err(Error::input(problem))),
            Ok(line) => {
                let labels = labels.iter().map(|&j| cell(j).to_owned()).collect();
                claims.push(line, claim(line, own, labels).map_err(place));
            }
        }
    }
    Some(claims)
}

fn claim(line: usize, cells: [&str; 9], labels: Vec<String>) -> Result<Claim> {
    let [_, recipe, stated, assumed, doubt, open, unchecked, passed_over, _] = cells;
    let list = |cell: &str| -> Vec<String> {
        cell.split(BAR).filter(|item| !item.is_empty()).map(str::to_owned).collect()
    };
    let text = |cell: &str| (!cell.is_empty()).then(|| cell.to_owned());
    let mut code = clauses::read(stated).map_err(|error| error.within("cell 'claims'"))?;
    code.unchecked.extend(list(unchecked));
    code.passed_over = list(passed_over);
    let (n, standing) = (code.claimed.n, Standing::Open);
    let alternative = |recipe| Alternative { recipe, n, reading: String::new(), standing };
    Ok(Claim {
        reading: text(assumed),
        doubt: text(doubt),
        alternatives: list(open).into_iter().map(alternative).collect(),
        ..code.into_claim(line, labels, recipe.to_owned())
    })
}
