//! From a file to its claims: finds its tables, and reads each by templates or by its titles.

use super::generators::Generators;
use super::grid::{Grid, chosen};
use super::latex::CutPaper;
use super::markdown::{self, Section};
use super::options::{ClaimOptions, Claims};
use super::rows::ClaimReader;
use super::{columns, header, log, told};
use crate::io::formats::place::widened;
use crate::io::formats::sheet::Sheet;
use crate::{Error, Result};

/// The tables of a file that the options choose.
enum Tables {
    Latex(CutPaper),
    /// Those of a Markdown document, or the whole text.
    Text(Vec<Section>),
}

impl Tables {
    fn latex(text: &str, options: &ClaimOptions) -> Result<Self> {
        let mut paper = CutPaper::new(text);
        paper.tables = chosen(paper.tables, options.table)?;
        Ok(Self::Latex(paper))
    }

    fn text(text: &str, options: &ClaimOptions) -> Result<Self> {
        let mut sections = markdown::sections(text);
        if sections.len() < 2 {
            sections = vec![Section { offset: 0, text: text.to_owned() }];
        }
        chosen(sections, options.table).map(Self::Text)
    }

    fn grids(&self) -> Result<Vec<Grid>> {
        match self {
            Self::Latex(paper) => Ok(paper.tables.iter().map(Grid::of_latex).collect()),
            Self::Text(all) => all.iter().map(|own| Grid::of_text(&own.text, own.offset)).collect(),
        }
    }

    /// The claims that the templates of the options make.
    fn as_told(&self, options: &ClaimOptions) -> Result<Claims> {
        let reader = || ClaimReader::new(options, Generators::new([].into_iter()));
        let mut flags = reader().settings.flags;
        flags.order = options.order().map(|order| order.name().to_owned());
        let code = options.code.as_ref().map(|code| told::with_flags(code, &flags)).transpose();
        let code = code.map_err(|error| error.within("--code"))?;
        let paper = if let Self::Latex(paper) = self { Some(paper) } else { None };
        let mut claims = Claims::default();
        for grid in self.grids()? {
            let mut reader = reader();
            reader.equations = paper.map(|paper| paper.equations.clone()).unwrap_or_default();
            reader.add_told(&grid, code.as_deref(), paper.map(|paper| &paper.definitions))?;
            claims.append(reader.claims);
        }
        Ok(claims)
    }

    /// Shows the cells of each table that looks like one of claims, and has no row that is read without
    /// doubt. If there are no claims at all, that is the `refusal`.
    fn with_advice(
        &self,
        mut claims: Claims,
        refusal: Option<Error>,
        options: &ClaimOptions,
    ) -> Result<Claims> {
        const MOST_TABLES: usize = 5;
        let rows = claims.rows.iter().zip(claims.lines());
        let sure = rows.filter(|(row, _)| row.as_ref().is_ok_and(|claim| claim.doubt.is_none()));
        let mut sure: Vec<_> = sure.map(|(_, &line)| line).collect();
        let is_one_table = matches!(self, Self::Text(all) if all.len() == 1);
        if is_one_table && refusal.is_none() && (!sure.is_empty() || claims.rows.is_empty()) {
            return Ok(claims);
        }
        sure.sort_unstable();
        let grids = self.grids().unwrap_or_default();
        let is_open = |grid: &Grid| {
            !grid.rows.iter().any(|(line, _)| sure.binary_search(line).is_ok())
                && (grid.likely_claim().is_some() || refusal.is_some() && grids.len() == 1)
        };
        let advice = (options.table.unwrap_or(1)..).zip(&grids).filter(|(_, grid)| is_open(grid));
        let advice = advice.filter_map(|(number, grid)| {
            let flag = if grids.len() > 1 { format!(" --table {number}") } else { String::new() };
            Some(format!("table {number} is not understood: {}{flag}", grid.advice()?))
        });
        let advice: Vec<_> = advice.take(MOST_TABLES).collect();
        match refusal {
            Some(error) if advice.is_empty() => Err(error),
            Some(error) => Err(Error::new(error.kind(), format!("{error}\n{}", advice.join("\n")))),
            None => {
                claims.notes.extend(advice);
                Ok(claims)
            }
        }
    }

    fn finish(&self, mut claims: Claims, refusal: Error, options: &ClaimOptions) -> Result<Claims> {
        if let (Self::Latex(paper), None) = (self, options.table) {
            paper.add_rest(&mut claims);
        }
        let is_empty = claims.rows.is_empty() && claims.in_text.is_empty();
        self.with_advice(claims, is_empty.then_some(refusal), options)
    }
}

fn sheet(text: &str, options: &ClaimOptions) -> Result<Sheet> {
    let log = log::lists(text);
    match &options.columns[..] {
        [] => {
            let said = super::caption::words(&text[widened(text, &(0..text.len().min(1000)))]);
            let sheet =
                Sheet::read_any(text, header::EXPECTED, |titles| header::shortfall(titles, &said));
            sheet.map_err(|error| match log {
                Some(_) => Error::input(
                    "this Magma log has no header: name its columns, as in --columns n,k1,k2,d,generator",
                ),
                None => error,
            })
        }
        titles => Sheet::headless(log.as_deref().unwrap_or(text), titles),
    }
}

pub(super) fn read(text: &str, options: &ClaimOptions) -> Result<Claims> {
    let is_paper = text.contains("\\begin{document}");
    let has_latex = is_paper || text.contains("\\begin{tab") || text.contains("\\begin{longtable");
    if options.code.is_some() || options.claim.is_some() {
        let has_rows = text.lines().any(|line| line.contains('&') && line.contains("\\\\"));
        let tables =
            if has_latex || has_rows { Tables::latex } else { Tables::text }(text, options)?;
        let claims = tables.as_told(options)?;
        let causes: String = claims.notes.iter().map(|note| format!("\n{note}")).collect();
        let refusal =
            Error::input(format!("no row gives a bracket of parameters for --claim{causes}"));
        return tables.finish(claims, refusal, options);
    }
    let whole = match is_paper {
        true => Err(Error::input(
            "expected a table of polynomials and parameters, such as [16, 4^2 2^6, 4], in this paper",
        )),
        false => sheet(text, options),
    };
    if has_latex || whole.as_ref().map_or(text.contains(['&', '\\']), Sheet::is_latex) {
        let tables = Tables::latex(text, options)?;
        let claims = if let Tables::Latex(paper) = &tables {
            paper.claims(options)
        } else {
            Claims::default()
        };
        match &whole {
            Err(error) if has_latex || text.contains("\\begin{") || !claims.rows.is_empty() => {
                return tables.finish(claims, error.clone(), options);
            }
            Ok(_) if !claims.rows.is_empty() => {
                return tables.finish(claims, Error::input(header::EXPECTED), options);
            }
            _ => {}
        }
    }
    let tables = Tables::text(text, options)?;
    let (mut claims, mut refusal, mut is_read) = (Claims::default(), None, false);
    for Section { offset, text: own } in
        if let Tables::Text(all) = &tables { &all[..] } else { &[] }
    {
        let sheet = if own == text { whole.clone() } else { sheet(own, options) };
        match sheet.and_then(|sheet| columns::read(&sheet, own, *offset, options)) {
            Ok(first) if own == text => (claims, is_read) = (first, true),
            Ok(more) => {
                claims.append(more);
                is_read = true;
            }
            Err(error) => {
                // Among several tables, one of claims that is not read must not pass for none.
                let grid = (own != text).then(|| Grid::of_text(own, *offset).ok()).flatten();
                for (line, _) in grid
                    .filter(|grid| grid.likely_claim().is_some())
                    .into_iter()
                    .flat_map(|grid| grid.rows)
                {
                    claims.push(
                        line,
                        Err(Error::input(error.message()).within(format!("line {line}"))),
                    );
                }
                refusal = refusal.or(Some(error));
            }
        }
    }
    tables.with_advice(claims, refusal.filter(|_| !is_read), options)
}
