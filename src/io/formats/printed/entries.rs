//! From the rows of a block to a code.

use std::collections::HashSet;

use super::blocks::{Kind, MatrixText};
use super::margins;
use super::text::{ByteRange, Text, is_run};
use crate::io::formats::number::exact;
use crate::io::formats::polynomial::terms;
use crate::io::formats::program::wanted_entry;
use crate::support::interrupt::spend;
use crate::support::limits::{MAX_ENTRIES, check_length};
use crate::{Alphabet, Error, Result, Symbol};

/// The rows of a block, which all have one length, and what was assumed of them.
pub(super) fn read(
    text: &Text<'_>,
    block: &MatrixText,
    alphabet: &Alphabet,
) -> Result<(Vec<Vec<Symbol>>, Vec<&'static str>)> {
    let mut reader = RowReader { text, block, alphabet, rows: Vec::new(), assumed: Vec::new() };
    let is_all_words = reader.all_words();
    match block.kind {
        _ if is_all_words => reader.assume("these are all the words of a code"),
        Kind::Flat => reader.flat()?,
        Kind::Lines => reader.lines()?,
        Kind::Latex => reader.latex()?,
        Kind::Lists | Kind::Formula => block.rows.iter().try_for_each(|row| reader.row(row))?,
    }
    let n = reader
        .rows
        .first()
        .ok_or_else(|| text.place(&block.span).expected("a row of entries"))?
        .len();
    if n == 1 && reader.rows.len() > 1 && block.kind == Kind::Lines {
        reader.assume("each line is read as a row of length 1");
    }
    Ok((reader.rows, reader.assumed))
}

struct RowReader<'a> {
    text: &'a Text<'a>,
    block: &'a MatrixText,
    alphabet: &'a Alphabet,
    rows: Vec<Vec<Symbol>>,
    /// The readings that the user should know of.
    assumed: Vec<&'static str>,
}

impl RowReader<'_> {
    fn assume(&mut self, what: &'static str) {
        if !self.assumed.contains(&what) {
            self.assumed.push(what);
        }
    }

    /// Whether a token is several entries. Over a large alphabet it is one.
    fn is_run(&self, token: &ByteRange) -> bool {
        self.alphabet.characteristic() <= 10 && is_run(self.text.get(token))
    }

    /// Reads a grid of words, such as `000 & 123 \\ 202 & 321`, if they form a code.
    fn all_words(&mut self) -> bool {
        let tokens = || self.block.rows.iter().flat_map(|row| self.text.tokens(row));
        let Some(n) = tokens().next().map(|first| first.len()) else { return false };
        let count = tokens().take_while(|token| token.len() == n && self.is_run(token)).count();
        // One bar in each row parts two blocks.
        let is_ruled =
            self.block.rows.iter().all(|row| self.text.get(row).matches('|').count() == 1);
        if is_ruled || count < 4 || count == self.block.rows.len() || tokens().nth(count).is_some()
        {
            return false;
        }
        let Ok(words) = tokens().map(|token| self.digits(&token)).collect::<Result<Vec<_>>>()
        else {
            return false;
        };
        let are_distinct = words.iter().collect::<HashSet<_>>().len() == words.len();
        let is_code = are_distinct && margins::is_whole_code(self.alphabet, &words, true);
        self.rows = if is_code { words } else { Vec::new() };
        is_code
    }

    fn lines(&mut self) -> Result<()> {
        let text = self.text;
        let lines = margins::without_margins(text, &self.block.rows, &mut self.assumed)?;
        // A spreadsheet that leaves zeros blank would otherwise lose its leading ones.
        let margin =
            |line: &ByteRange| text.get(line).chars().take_while(|c| ",;\t".contains(*c)).count();
        for line in &lines {
            if margin(line) != margin(&lines[0]) {
                return Err(text
                    .place(line)
                    .error("this row starts in another column than the first"));
            }
            let cells = || text.place(line).text().split([';', '\t', '"']).filter(|c| c.len() > 1);
            if cells().count() > 1 && cells().all(|cell| cell.len() == 3 && cell.ends_with(",0")) {
                return Err(text.place(line).error(
                    "these commas may be decimal commas: write the entries as whole numbers",
                ));
            }
            self.rows_in(line)?;
        }
        Ok(())
    }

    fn latex(&mut self) -> Result<()> {
        let Some((rows, is_first)) = margins::beside_identity(self.text, &self.block.rows) else {
            return self.block.rows.iter().try_for_each(|row| self.row(row));
        };
        rows.iter().try_for_each(|row| self.row(row))?;
        margins::add_identity(&mut self.rows, is_first);
        Ok(())
    }

    /// One list: cut at semicolons, or else at line ends.
    fn flat(&mut self) -> Result<()> {
        let (text, list) = (self.text, &inside(self.text, &self.block.span));
        let lines: Vec<_> = text.split(list, |c| c == '\n').collect();
        let has_commas = text.get(list).contains(',');
        // NumPy, Magma and GAP break a list before column 75 or 80, and indent the rest.
        let is_full = |line: &ByteRange| (71..=80).contains(&line.len());
        let is_wrapped =
            |pair: &[ByteRange]| is_full(&pair[0]) && text.get(&pair[1]).starts_with(' ');
        if text.get(list).contains(';') {
            if text.split(list, |c| c == ';').all(|part| text.width(&part) == 1) {
                let message = "this may be a row or a column: write [[1, 0]] or [[1], [0]]";
                return Err(text.place(list).error(message));
            }
            self.rows_in(list)
        } else if lines.len() > 1
            && lines.windows(2).all(is_wrapped)
            && !text.tokens(list).any(|t| self.is_run(&t))
        {
            self.assume("this list is read as a single row that was broken for room");
            self.row(list)
        } else if lines.len() > 1 && text.width(list) > lines.len() {
            if has_commas && !text.tokens(list).any(|t| self.is_run(&t)) {
                self.assume("each line of this list is read as a row");
            }
            lines.iter().try_for_each(|line| self.row(line))
        } else {
            self.row(list)?;
            if self.rows.len() == 1 && !text.clean()[..self.block.span.start].trim().is_empty() {
                self.assume("this list is read as a single row");
            }
            Ok(())
        }
    }

    /// Semicolons part rows, as in MATLAB, unless they part single entries, as in CSV.
    fn rows_in(&mut self, span: &ByteRange) -> Result<()> {
        let text = self.text;
        let mut parts = text.split(span, |c| c == ';');
        match text.split(span, |c| c == ';').any(|part| text.tokens(&part).nth(1).is_some()) {
            true => parts.try_for_each(|part| self.row(&part)),
            false => self.row(span),
        }
    }

    fn row(&mut self, span: &ByteRange) -> Result<()> {
        let (text, span) = (self.text, &inside(self.text, span));
        check_length(text.tokens(span).count().max(1)).map_err(|e| text.place(span).locate(e))?;
        let tokens: Vec<_> = text.tokens(span).collect();
        self.check_cells(span, &tokens)?;
        let runs: Vec<_> = tokens.iter().filter(|token| self.is_run(token)).collect();
        let Some(run) = runs.first().copied() else {
            let digits =
                tokens.iter().map(|token| self.entry(token)).collect::<Result<Vec<_>>>()?;
            return self.push(&digits, span);
        };
        let between = text.get(&(tokens[0].start..tokens[tokens.len() - 1].end));
        let is_long = runs.iter().any(|run| run.len() > 2);
        let same_groups = |row: &ByteRange| {
            text.tokens(row).map(|t| t.len()).eq(tokens.iter().map(ByteRange::len))
        };
        if is_long && between.contains([',', ';']) && tokens.iter().all(|t| t.len() == run.len()) {
            if self.block.rows.len() > 1 {
                self.assume("each run of digits is read as a row");
            }
            return tokens.iter().try_for_each(|token| self.push(&self.digits(token)?, token));
        }
        let is_divided =
            text.split(span, |c| "|&".contains(c)).all(|p| text.tokens(&p).count() == 1);
        if tokens.len() > 1 && !(is_divided && (is_long || !between.contains('&'))) {
            let last_two = &self.block.rows[self.block.rows.len().saturating_sub(2)..];
            if !is_long
                || between.contains([',', ';'])
                || last_two.len() < 2
                || !last_two.iter().all(same_groups)
            {
                return Err(text.place(run).expected(&format!(
                    "one entry from 0 to {} (write each row on a line of its own, with a separator \
                     after every entry or after none, and name another alphabet with --ring)",
                    self.alphabet.characteristic() - 1
                )));
            }
            self.assume("the groups of digits on each line are read as one row");
        }
        let groups = tokens.iter().map(|token| self.digits(token)).collect::<Result<Vec<_>>>()?;
        self.push(&groups.concat(), span)
    }

    /// Refuses an empty cell, which might stand for 0 or for nothing.
    fn check_cells(&self, row: &ByteRange, tokens: &[ByteRange]) -> Result<()> {
        let marks = |gap: &ByteRange| self.text.get(gap).matches([',', ';', '&']).count();
        let mut inner = tokens.windows(2).map(|pair| pair[0].end..pair[1].start);
        let ends = tokens.first().zip(tokens.last()).filter(|_| self.block.kind == Kind::Latex);
        let mut outer = ends.into_iter().flat_map(|(a, z)| [row.start..a.start, z.end..row.end]);
        match inner.find(|gap| marks(gap) > 1).or_else(|| outer.find(|gap| marks(gap) > 0)) {
            Some(gap) => Err(self.text.place(&gap).error("expected an entry, found an empty cell")),
            None => Ok(()),
        }
    }

    fn digits(&self, token: &ByteRange) -> Result<Vec<Symbol>> {
        match self.is_run(token) {
            true => token.clone().map(|at| self.entry(&(at..at + 1))).collect(),
            false => Ok(vec![self.entry(token)?]),
        }
    }

    /// Reads `3`, `-1` or `w^2`, also as `3.0`, NumPy's `3.000e+00` or Magma's `Z4!3`.
    fn entry(&self, token: &ByteRange) -> Result<Symbol> {
        spend(1);
        let (written, alphabet) = (self.text.get(token), self.alphabet);
        let signed = written.split_once('!').map_or(written, |(_, value)| value);
        let value = match signed.as_bytes() {
            &[digit @ b'0'..=b'9'] => Some((digit - b'0').into()),
            // GAP displays the zero of a field as a dot.
            b"." if alphabet.is_field() => Some(0),
            _ => exact(signed.strip_prefix(['-', '+']).unwrap_or(signed)),
        };
        let is_padded = is_run(written) && written.starts_with('0');
        let symbol = match value.filter(|&value| value < alphabet.characteristic() && !is_padded) {
            Some(value) if signed.starts_with('-') => Some(alphabet.neg(value as Symbol)),
            Some(value) => Some(value as Symbol),
            None if written == "W" && alphabet.size() == 4 => alphabet.symbol("w^2").ok(),
            None if self.text.is_element(written) => {
                match self.text.clues.root(alphabet).map_err(|f| f.locate(self.text.original))? {
                    Some(root) => in_root(alphabet, written, root),
                    None => element(alphabet, written),
                }
            }
            None => None,
        };
        symbol.ok_or_else(|| {
            self.text.place(token).expected(&wanted_entry(alphabet, value.is_some()))
        })
    }

    fn push(&mut self, digits: &[Symbol], span: &ByteRange) -> Result<()> {
        let (found, place) = (digits.len(), self.text.place(span).trim());
        check_length(found).map_err(|error| place.locate(error))?;
        if let Some(n) = self.rows.first().map(Vec::len).filter(|&n| n != found) {
            return Err(
                place.error(format!("this row has {found} entries, expected {n} like the first"))
            );
        }
        if found * self.rows.len() >= MAX_ENTRIES {
            return Err(place.locate(Error::too_large(format!(
                "this matrix is past the limit of {MAX_ENTRIES} entries"
            ))));
        }
        self.rows.push(digits.to_vec());
        Ok(())
    }
}

/// The symbol that an expression in w stands for. A plain power, the usual entry, needs no parser.
fn element(alphabet: &Alphabet, written: &str) -> Option<Symbol> {
    // In characteristic 2, w2 cannot mean twice w.
    let run_on = written.strip_prefix('w').filter(|_| alphabet.prime() == 2);
    let digits = if written == "w" { Some("1") } else { written.strip_prefix("w^").or(run_on) };
    let exponent = digits.filter(|digits| digits.len() < 5 && !digits.starts_with('+'));
    match exponent.and_then(|digits| digits.parse().ok()).filter(|_| alphabet.degree() > 1) {
        Some(exponent) => Some(alphabet.pow(alphabet.primitive_element(), exponent)),
        None => alphabet.symbol(written).ok(),
    }
}

/// The same, where w stands for the `root` of a script's own modulus.
fn in_root(field: &Alphabet, written: &str, root: Symbol) -> Option<Symbol> {
    let terms = terms(&field.prime_field(), written, 'w')?.into_iter();
    Some(terms.fold(0, |sum, (a, i)| field.add(sum, field.mul(a, field.pow(root, i)))))
}

/// A list without its brackets, and without the ring that Magma allows in `[Z4 | 1, 0]`.
fn inside(text: &Text<'_>, span: &ByteRange) -> ByteRange {
    let Some(list) = text.get(span).strip_prefix('[').and_then(|list| list.strip_suffix(']'))
    else {
        return span.clone();
    };
    let ring = list.find('|').filter(|_| list.trim_start().starts_with(char::is_alphabetic));
    span.start + 1 + ring.map_or(0, |i| i + 1)..span.end - 1
}
