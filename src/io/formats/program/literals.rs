//! From a list as it is written to a vector, a matrix or a matrix of blocks.

use super::array::{Arrangement, Array};
use super::evaluate::Interpreter;
use super::language::{JULIA, Languages, MATLAB, MATLAB_LIKE};
use super::tree::{Separators, Term, TermKind};
use super::value::ProgramValue;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};

/// The lengths of the stretches between `ends`, of `total` items.
fn lengths(ends: &[usize], total: usize) -> Vec<usize> {
    let starts = [0].into_iter().chain(ends.iter().copied());
    starts.zip(ends.iter().chain([&total])).map(|(start, end)| end - start).collect()
}

impl<'a> Interpreter<'a> {
    /// Cuts a list of entries into the rows that its separators mark.
    pub(super) fn arrange(
        &mut self,
        mut array: Array,
        separators: &Separators,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        let total = array.entries.len();
        let is_even = |lengths: &[usize]| lengths.iter().all(|&n| n == lengths[0]);
        array.is_list = !separators.has_space && !separators.has_semicolon;
        array.is_row = separators.has_space || self.languages.is(MATLAB);
        if separators.has_comma && separators.has_space && !self.languages.may_be(MATLAB_LIKE) {
            return Err(PlacedError::new(
                span,
                "expected a comma between all the entries of this list",
            ));
        }
        let ends =
            if self.languages.is(MATLAB) { separators.breaks() } else { separators.rows.clone() };
        let (rows, lines) = (lengths(&ends, total), lengths(&separators.lines, total));
        if rows.len() > 1 {
            self.findings.has_matrix = true;
            if let Some(i) = rows.iter().position(|&n| n != rows[0]) {
                let message = format!(
                    "row {} has {} entries, expected {} like the first",
                    i + 1,
                    rows[i],
                    rows[0]
                );
                return Err(PlacedError::new(span, message));
            } else if rows[0] == 1 && self.text[span.clone()].len() + 2 >= self.text.trim().len() {
                return Err(PlacedError::new(
                    span,
                    "this may be a row or a column: write [[1, 0]] or [[1], [0]]",
                ));
            }
            array.arrangement = Arrangement::Rows(rows[0]);
        } else if lines.len() > 1 && lines[0] > 1 && is_even(&lines) {
            array.arrangement = Arrangement::Lines(lines[0]);
        } else if lines.len() > 1 && lines[0] > 1 {
            self.findings.is_ragged = true;
        }
        Ok(ProgramValue::Array(array))
    }

    pub(super) fn list(
        &mut self,
        items: &[Term<'a>],
        separators: &Separators,
        span: &ByteRange,
    ) -> Placed<ProgramValue> {
        if let Some(words) = self.words(items, span) {
            return words;
        }
        let is_list =
            |item: &Term<'a>| matches!(item.node, TermKind::List(..) | TermKind::Integers(..));
        let is_nested = items.iter().any(is_list);
        let mut values = Vec::new();
        for (i, item) in items.iter().enumerate() {
            // Julia's `[I A]`.
            let is_identity = matches!(item.node, TermKind::Name("I"))
                && !self.variables.contains_key("I")
                && self.languages.may_be(JULIA)
                && separators.breaks().is_empty()
                && items.len() == 2;
            values.push(match is_identity {
                true => self
                    .value(&items[1 - i])
                    .into_array(span)
                    .and_then(|other| self.identity(other.rows().len(), span))?,
                false => self.value(item),
            });
        }
        if let Some(ProgramValue::Unknown(fault)) =
            values.iter().find(|value| matches!(value, ProgramValue::Unknown(_)))
        {
            let numbers =
                values.iter().filter(|value| matches!(value, ProgramValue::Array(_))).count();
            self.findings.has_matrix |= is_nested || 2 * numbers > values.len();
            let is_first = is_nested
                && matches!(
                    (&items[0].node, &values[0]),
                    (TermKind::Name(_), ProgramValue::Unknown(_))
                );
            return Err(match is_first {
                true => PlacedError::new(
                    &items[1].span,
                    "expected '[' or another row of entries before this row",
                ),
                false => fault.clone(),
            });
        }
        let all = |test: fn(&Array) -> bool| {
            !values.is_empty()
                && values
                    .iter()
                    .all(|value| matches!(value, ProgramValue::Array(array) if test(array)))
        };
        let (are_scalars, are_flat, are_arrays) =
            (all(Array::is_scalar), all(Array::is_flat), all(|_| true));
        let is_square = self.text[span.clone()].starts_with('[');
        let is_open = |value: &ProgramValue| match value {
            ProgramValue::Items(_) => !value.is_matrix(),
            other => matches!(other, ProgramValue::Answer | ProgramValue::Product { .. }),
        };
        let has_row = values.iter().any(|value| match value {
            ProgramValue::Array(array) => !array.is_scalar(),
            other => matches!(other, ProgramValue::Product { .. }),
        });
        if let Some(i) = values.iter().position(is_open).filter(|_| has_row && is_square) {
            self.findings.has_matrix = true;
            let message = "this part of a matrix is not worked out: write out its entries";
            return Err(PlacedError::new(&items[i].span, message));
        }
        let are_written = are_flat && items.iter().all(is_list);
        let joins = is_square
            && are_arrays
            && !are_scalars
            && self.joins(items.len(), are_written, separators, span)?;
        let are_rows = are_flat && !joins;
        if !(are_scalars || are_rows || joins) {
            return Ok(ProgramValue::Items(values));
        }
        let mut arrays =
            values.into_iter().map(|value| value.into_array(span)).collect::<Placed<Vec<_>>>()?;
        if are_scalars {
            return self.arrange(
                Array::concatenate(arrays, Arrangement::Vector, span)?,
                separators,
                span,
            );
        }
        self.findings.has_matrix = true;
        if are_rows {
            arrays.iter_mut().for_each(|row| row.arrangement = Arrangement::Vector);
            return Ok(ProgramValue::Array(Array { is_list: true, ..Array::stack(arrays, span)? }));
        }
        let (lengths, mut blocks) =
            (lengths(&separators.breaks(), arrays.len()), arrays.into_iter());
        let bands = lengths.into_iter().map(|count| blocks.by_ref().take(count).collect());
        self.blocks(bands.collect(), self.languages.narrowed(MATLAB_LIKE), span)
            .map(ProgramValue::Array)
    }

    /// Whether square brackets join the arrays in them, as in MATLAB, or list them. Rows that
    /// `are_written` out one after the other are the usual form of a matrix in any text.
    fn joins(
        &self,
        count: usize,
        are_written: bool,
        separators: &Separators,
        span: &ByteRange,
    ) -> Placed<bool> {
        let is_matlab_like = self.languages.is(MATLAB_LIKE);
        let is_one_line = !separators.has_semicolon && separators.breaks().is_empty();
        let is_doubtful =
            if separators.has_space { !is_matlab_like } else { self.languages.is(MATLAB) };
        if are_written && count > 1 && is_one_line && is_doubtful {
            let message = "MATLAB puts these lists side by side: write [1 0; 0 1] for two rows, or [1 0 0 1] for one";
            return Err(PlacedError::new(span, message));
        } else if separators.has_space || separators.has_semicolon {
            return Ok(true);
        } else if !separators.rows.is_empty() {
            return Ok(is_matlab_like || !are_written);
        } else if are_written || count == 1 {
            return Ok(self.languages.is(MATLAB));
        }
        let difference = "MATLAB puts these side by side, where other languages list them";
        self.languages.decide(MATLAB, difference, span)
    }

    /// The matrix of bands of blocks in MATLAB or Julia.
    pub(super) fn blocks(
        &self,
        bands: Vec<Vec<Array>>,
        languages: Languages,
        span: &ByteRange,
    ) -> Placed<Array> {
        let are_flat = bands.iter().flatten().all(|block| block.is_flat() || block.is_scalar());
        let band = |blocks: Vec<Array>| {
            let blocks = blocks.into_iter().map(|block| Self::oriented(block, languages, span));
            Array::adjoin(blocks.collect::<Placed<_>>()?, span)
        };
        let mut array = Array::stack(bands.into_iter().map(band).collect::<Placed<_>>()?, span)?;
        array.is_row = array.entries.len() == array.columns();
        if are_flat && (array.is_row || (array.columns() == 1 && languages == JULIA)) {
            array.arrangement = Arrangement::Vector;
        }
        Ok(array)
    }

    /// The matrix of a list such as `["103", "012"]` or `{103, 012}`.
    fn words(&mut self, items: &[Term<'a>], span: &ByteRange) -> Option<Placed<ProgramValue>> {
        let has_large_symbols =
            self.clues.possible().any(|alphabet| alphabet.characteristic() > 10);
        let word = |item: &Term<'a>| {
            let digits = match item.node {
                TermKind::Quoted(text) if text.len() > 1 => text,
                TermKind::Integer(_)
                    if item.span.len() > 2 || self.text[item.span.clone()].starts_with('0') =>
                {
                    &self.text[item.span.clone()]
                }
                _ => return None,
            };
            let entries =
                digits.chars().filter(|&c| c != ' ').map(|c| Some(c.to_digit(10)? as i32));
            let entries: Vec<_> = entries.collect::<Option<_>>()?;
            (entries.len() > 1).then(|| Array::new(entries, Arrangement::Vector, &item.span))
        };
        let rows: Vec<_> = items
            .iter()
            .map(word)
            .collect::<Option<_>>()
            .filter(|_| !has_large_symbols && !items.is_empty())?;
        self.findings.has_matrix = true;
        Some(Array::stack(rows, span).map(ProgramValue::Array))
    }

    pub(super) fn identity(&mut self, n: usize, span: &ByteRange) -> Placed<ProgramValue> {
        super::array::check_entries(n.saturating_mul(n), span)?;
        let entries = (0..n * n).map(|i| i32::from(i % (n + 1) == 0)).collect();
        Ok(ProgramValue::Array(Array::new(entries, Arrangement::Rows(n), span)))
    }
}
