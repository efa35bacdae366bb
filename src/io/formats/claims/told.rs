//! The claims of a table whose meaning the user gives, by the templates of a code and of a claim.

use std::cell::RefCell;

use super::caption::Caption;
use super::claim::Claim;
use super::columns::headings;
use super::definitions::Definitions;
use super::described::Described;
use super::entry::{Heading, TableRow, TitledCell};
use super::grid::Grid;
use super::notation::{from_numeral, radix_bits};
use super::roles::{ColumnRole as Role, Subject};
use super::rows::ClaimReader;
use super::{clauses, layouts, template};
use crate::algebra::RingOptions;
use crate::algebra::ore::CoefficientOrder;
use crate::algebra::ring::Ring;
use crate::io::formats::stated::cells::plain;
use crate::support::syntax::Snippet;
use crate::{Error, Result, Size};

/// The recipes that take the ring flags as keys.
const OVER_RINGS: [&str; 8] =
    ["skew(", "cyclic(", "qt(", "multitwisted(", "circulant(", "bordered(", "matrix(", "block("];

/// The value of `name=` in a recipe.
fn key<'a>(recipe: &'a str, name: &str) -> Option<&'a str> {
    let rest = recipe.split_once(&format!("{name}="))?.1;
    let end = Snippet::new(rest).outside_brackets(|c| c == ',' || c == ')');
    Some(rest[..end.unwrap_or(rest.len())].trim())
}

/// The template with each flag that it lacks as a key of its codes over rings.
pub(super) fn with_flags(code: &str, flags: &RingOptions) -> Result<String> {
    let RingOptions { ring, theta, delta, alpha, gray, lambda, order, .. } = flags;
    let names = ["ring", "theta", "delta", "alpha", "gray", "lambda", "order"];
    let given = names.into_iter().zip([ring, theta, delta, alpha, gray, lambda, order]);
    let given = given.filter_map(|(name, value)| Some((name, value.as_ref()?)));
    let keys: String = (given.filter(|(name, _)| key(code, name).is_none()))
        .map(|(name, value)| format!(", {name}={}", value.replace('{', "(").replace('}', ")")))
        .collect();
    let end = |(at, name): (usize, &str)| {
        let inside = Snippet::new(code).tail(at + name.len());
        Some(inside.start() + inside.outside_brackets(|c| c == ')')?)
    };
    let calls = OVER_RINGS.into_iter().flat_map(|name| code.match_indices(name));
    let mut ends: Vec<_> = calls.filter_map(end).collect();
    if ends.is_empty() && !keys.is_empty() {
        return Err(Error::input(format!(
            "this recipe does not take the flags as keys: write them into it, as in{}",
            &keys[1..]
        )));
    }
    ends.sort_unstable();
    let mut code = code.to_owned();
    ends.into_iter().rev().for_each(|end| code.insert_str(end, &keys));
    Ok(code)
}

/// The number of the cell in a hole such as `3`, `3.1` or `3:octal`.
fn column(hole: &str) -> Option<usize> {
    hole.split(['.', ':']).next()?.parse::<usize>().ok()?.checked_sub(1)
}

fn columns(template: &str) -> Result<Vec<usize>> {
    Ok(template::parts(template)?.into_iter().skip(1).step_by(2).filter_map(column).collect())
}

fn cell<'a>(cells: &'a [String], hole: &str) -> Result<&'a str> {
    let j = column(hole).ok_or_else(|| {
        Error::input(format!(
            "expected the number of a cell, or n, k, d or q of the claim, found {{{hole}}}"
        ))
    })?;
    let text = cells.get(j).map(|text| text.trim_matches(['$', ' ', '`']));
    // A script may have saved whole numbers as floats.
    let is_whole = |digits: &&str| digits.bytes().all(|byte| byte.is_ascii_digit());
    let text = text.map(|text| text.strip_suffix(".0").filter(is_whole).unwrap_or(text));
    text.filter(|text| !text.is_empty())
        .ok_or_else(|| Error::input(format!("cell {} is empty", j + 1)))
}

fn stated(claim: &str, cells: &[String]) -> Result<(String, Described<'static>)> {
    let value =
        |hole: &str| Ok(vec![plain(cell(cells, hole)?.trim_matches('*')).trim().to_owned()]);
    let text = template::fill(claim, &value, None)?;
    clauses::read(&text).map(|code| (text, code))
}

impl ClaimReader<'_> {
    /// Adds the rows of a table, unless none of them fills the claim. `code` has the keys of the flags.
    pub(super) fn add_told(
        &mut self,
        grid: &Grid,
        code: Option<&str>,
        definitions: Option<&Definitions>,
    ) -> Result<()> {
        let Some(claim) = self.options.claim.clone().or_else(|| grid.likely_claim()) else {
            return Ok(());
        };
        let mut used = columns(&claim).map_err(|error| error.within("--claim"))?;
        let rows = || grid.rows.iter().flat_map(|row| &row.1);
        if !rows().any(|cells| stated(&claim, cells).is_ok()) {
            let fault =
                grid.first().and_then(|(line, cells)| Some((line, stated(&claim, cells).err()?)));
            let note = |(line, error): (usize, Error)| {
                format!(
                    "the table at line {line} is passed over, as it does not fill --claim: {}",
                    error.message()
                )
            };
            fault.into_iter().for_each(|fault| self.claims.note(note(fault)));
            return Ok(());
        }
        let caption = Caption::new(&grid.caption);
        let mut titles = grid.titles.clone();
        titles.resize(rows().map(Vec::len).max().unwrap_or(0).max(titles.len()), String::new());
        let headings = headings(&titles, &caption);
        let of_claim = used.clone();
        used.extend(columns(code.unwrap_or("")).map_err(|error| error.within("--code"))?);
        let labels: Vec<_> = (0..titles.len()).filter(|j| !used.contains(j)).collect();
        self.claims.titles = labels.iter().map(|&j| titles[j].replace('$', "")).collect();
        for (line, cells) in &grid.rows {
            let read = cells.as_ref().map_err(Clone::clone).and_then(|cells| {
                let (text, mut stated) = stated(&claim, cells).map_err(|e| e.within("--claim"))?;
                let own = labels.iter().map(|&j| cells.get(j).cloned().unwrap_or_default());
                let Some(code) = code else {
                    let row = Row { line: *line, cells, caption: &caption, definitions };
                    let claim = self.with_own_code(&row, &headings, &labels, &text, stated)?;
                    return Ok(Claim { labels: own.collect(), ..claim });
                };
                // Where the claim was not given, the other cells may claim more.
                if self.options.claim.is_none() {
                    let titles = labels.iter().filter(|&&j| !titles[j].is_empty());
                    stated
                        .passed_over
                        .extend(titles.map(|&j| format!("column '{}'", headings[j].title)));
                }
                let row = Row { line: *line, cells, caption: &caption, definitions };
                let (recipe, reading) =
                    self.recipe(code, &row, &stated).map_err(|e| e.within("--code"))?;
                Ok(Claim { reading, ..stated.into_claim(*line, own.collect(), recipe) })
            });
            let is_empty = |cells: &Vec<String>| {
                of_claim.iter().all(|&j| cells.get(j).is_none_or(String::is_empty))
            };
            if let Some(Ok(above)) = self.claims.rows.last_mut()
                && read.is_err()
                && cells.as_ref().is_ok_and(is_empty)
            {
                above.doubt =
                    Some(format!("line {line} has no claim, and may go on with this row"));
            }
            self.add_one(*line, read);
        }
        Ok(())
    }

    /// The recipe of a row, and what the paper had to say for it.
    fn recipe(
        &mut self,
        code: &str,
        row: &Row<'_>,
        stated: &Described<'_>,
    ) -> Result<(String, Option<String>)> {
        self.claims.has_polynomials = true;
        self.take_notation(row.caption);
        let (claimed, said) = (&stated.claimed, RefCell::new(Vec::new()));
        let order = key(code, "order").and_then(|name| name.parse().ok());
        let value = |ring: Option<&Ring>, hole: &str| {
            let number = match (hole, claimed.size, stated.quantum()) {
                ("n", ..) => Some(claimed.n),
                ("k", _, Some(quantum)) => Some(quantum.k),
                ("k", Size::Binary { .. }, _) => claimed.dimension(),
                ("k", Size::Z4 { k1, k2 }, _) => k1.checked_add(k2),
                ("d", _, quantum) => quantum.map_or(claimed.lower, |quantum| quantum.distance.0),
                ("q", _, quantum) => quantum.map_or(claimed.q, |quantum| quantum.q),
                _ => return self.items(row, hole, ring, order, &said),
            };
            let lacking = || Error::input(format!("the claim {claimed} has no {hole}"));
            Ok(vec![number.ok_or_else(lacking)?.to_string()])
        };
        let ring =
            key(code, "ring").map(|name| template::fill(name, &|hole| value(None, hole), None));
        let flags = RingOptions { ring: ring.transpose()?, ..RingOptions::default() };
        let setting = flags.ring.as_ref().and_then(|_| self.settings.get(&flags).ok());
        let ring = setting.as_deref().map(|setting| setting.ring());
        let recipe = template::fill(code, &|hole| value(ring, hole), order)?;
        let mut said = said.into_inner();
        said.sort_unstable();
        said.dedup();
        Ok((recipe, (!said.is_empty()).then(|| said.join("; "))))
    }

    /// What fills a hole such as `3`, `3.1` or `3:octal`.
    fn items(
        &self,
        row: &Row<'_>,
        hole: &str,
        ring: Option<&Ring>,
        order: Option<CoefficientOrder>,
        said: &RefCell<Vec<String>>,
    ) -> Result<Vec<String>> {
        let mut text = cell(row.cells, hole)?.to_owned();
        if let Some(resolved) = row.definitions.map(|names| names.resolve(&text, row.line)) {
            if let Some(name) = resolved.ambiguous {
                return Err(Error::input(format!("the text defines {name} more than once")));
            }
            said.borrow_mut().extend(resolved.sources);
            text = resolved.text;
        }
        if let Some(own) = ring.map(|ring| self.notation.elements(ring, &text)).transpose()? {
            said.borrow_mut().extend(own.note);
            text = own.text;
        }
        let mut items: Vec<_> = template::items(&text)?.into_iter().map(|item| item.1).collect();
        let (place, base) = hole.split_once(':').map_or((hole, None), |(a, b)| (a, Some(b)));
        if let Some((_, index)) = place.split_once('.') {
            let item = index.parse::<usize>().ok().and_then(|i| items.get(i.checked_sub(1)?));
            let lacking = || {
                Error::input(format!("there is no {{{place}}}: the cell has {} items", items.len()))
            };
            items = vec![item.ok_or_else(lacking)?.clone()];
        }
        let bits = base.map(|base| {
            radix_bits(base).ok_or_else(|| Snippet::new(base).expected("octal or hex"))
        });
        let bits = bits.transpose()?;
        let written = |item: String| match (bits, ring) {
            (Some(bits), _) => from_numeral(Snippet::new(&item), bits, order),
            // A number without letters may be a length.
            (None, Some(ring))
                if item.contains(char::is_alphabetic) || item.len() > 2 && order.is_some() =>
            {
                Ok(self.notation.numeral(ring, &item, None, order)?.unwrap_or(item))
            }
            _ => Ok(item),
        };
        items.into_iter().map(written).collect()
    }

    /// The claim of a row whose code is read from its titles, as if no claim had been given.
    fn with_own_code(
        &mut self,
        row: &Row<'_>,
        headings: &[Heading],
        open: &[usize],
        claim: &str,
        stated: Described<'_>,
    ) -> Result<Claim> {
        let heading =
            Heading { title: String::new(), role: Role::Parameters, subject: Subject::Plain };
        let bracket = Snippet::new(claim).split(&[';']).map_or(claim, |clauses| clauses[0].text());
        let mut cells = vec![TitledCell { heading: &heading, role: heading.role, text: bracket }];
        for (heading, text) in open.iter().filter_map(|&j| Some((&headings[j], row.cells.get(j)?)))
        {
            let role = heading.role;
            let defines =
                matches!(role, Role::Ring | Role::Map(_) | Role::Shifts | Role::Undefined);
            if defines
                || role.gives_code()
                || layouts::has_column(&row.caption.words, &heading.title)
            {
                cells.push(TitledCell { heading, role, text });
            }
        }
        let (line, caption) = (row.line, row.caption);
        let (labels, sources) = (Vec::new(), Vec::new());
        let row = TableRow { line, cells, labels, caption, is_latex: false, sources, doubt: None };
        let mut claim = self.read(&row)?.swap_remove(0)?;
        let more: Vec<_> =
            stated.assertions.into_iter().filter(|a| !claim.assertions.contains(a)).collect();
        claim.assertions.extend(more);
        claim.binary = stated.binary;
        claim.claimed.metric = stated.claimed.metric.or(claim.claimed.metric);
        Ok(claim)
    }
}

struct Row<'a> {
    line: usize,
    cells: &'a [String],
    caption: &'a Caption,
    definitions: Option<&'a Definitions>,
}
