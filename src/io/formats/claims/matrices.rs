//! The generator and parity-check matrices in the cells of a row.

use super::caption::matrix_word;
use super::claim::{Assertion, SOURCES};
use super::described::Described;
use super::entry::{TableRow, TitledCell};
use super::generators::has_variable;
use super::roles::{ColumnRole as Role, PolynomialRole};
use super::rows::ClaimReader;
use crate::code::Code;
use crate::io::formats::code::CodeOptions;
use crate::io::formats::prose::{Figure, Sense};
use crate::io::formats::stated::claimed::{Claimed, SizeNotation};
use crate::support::order::StableOrder;
use crate::{Alphabet, Result, Size};

fn is_check(cell: &TitledCell<'_>) -> bool {
    matches!(cell.role, Role::CheckMatrix | Role::Polynomial(PolynomialRole::Check))
}

fn entries(list: &str) -> Vec<&str> {
    list.split([',', ' ']).filter(|entry| !entry.is_empty()).collect()
}

/// The runs of digits in a cell, if each has length `n` and there is nothing else.
fn words(text: &str, n: usize) -> Option<Vec<&str>> {
    let words: Vec<_> = text.split([',', ';', ' ']).filter(|word| !word.is_empty()).collect();
    let is_word = |word: &&str| word.len() == n && word.bytes().all(|byte| byte.is_ascii_digit());
    (n > 1 && words.iter().all(is_word)).then_some(words)
}

/// The number of rows of a generator matrix, and of a parity-check matrix if the code is free.
fn heights(claimed: &Claimed) -> [usize; 2] {
    let k = match claimed.size {
        Size::Z4 { k1, k2 } => k1.saturating_add(k2),
        Size::Binary { k } => k,
    };
    [k, claimed.n.saturating_sub(k)]
}

/// The rows of a flat list of all the entries. A cell of a workbook loses its line ends.
fn unflattened(cell: &TitledCell<'_>, claimed: &Claimed) -> Option<String> {
    let list = cell.text.trim_matches(['[', ']']);
    let entries = entries(list);
    let height = heights(claimed)[usize::from(is_check(cell))];
    let is_flat = !list.contains([';', '[', '(', '\n', '\\']) && !list.contains(" +");
    (is_flat && height > 1 && claimed.n > 1 && height.checked_mul(claimed.n) == Some(entries.len()))
        .then(|| entries.chunks(claimed.n).map(|row| row.join(" ") + "\n").collect())
}

/// The text of a matrix. Where only spaces part its rows, brackets or the claimed length end them.
fn rows(cell: &TitledCell<'_>, claimed: &Claimed) -> String {
    let words = words(cell.text, claimed.n).map(|words| words.join("\n"));
    words.or_else(|| unflattened(cell, claimed)).unwrap_or_else(|| cell.text.replace("] [", "]\n["))
}

fn has_claimed_size(found: &Code, code: &Described<'_>) -> bool {
    Figure::Bracket(code.claimed).fits(&found.shape(), 0)
}

impl ClaimReader<'_> {
    /// The cells that hold matrices, generator matrices first, and those that hold polynomials.
    pub(super) fn matrices_and_polynomials<'r>(
        &self,
        row: &TableRow<'r>,
        codes: &[Described<'_>],
    ) -> (Vec<TitledCell<'r>>, Vec<TitledCell<'r>>) {
        let cells = row.all(|role| role.gives_code() && role != Role::Recipe);
        let (mut matrices, polynomials): (Vec<_>, _) =
            cells.partition(|cell| self.is_matrix(row, cell, codes));
        matrices.order_by_key(is_check);
        (matrices, polynomials)
    }

    /// Under a title such as `generator`, words of the claimed length are the rows of a matrix.
    fn is_matrix(
        &self,
        row: &TableRow<'_>,
        cell: &TitledCell<'_>,
        codes: &[Described<'_>],
    ) -> bool {
        let (n, text) = (codes[0].claimed.n, cell.text.trim_matches(['$', ' ']));
        let is_capital = ["G", "H"].contains(&cell.heading.title.trim_matches(['$', ' ']));
        let is_nested = text.starts_with("[[")
            && !has_variable(text)
            && text.split(']').next().is_some_and(|first| {
                first.matches(',').count() + 1 == n || entries(&first[2..]).len() == n
            });
        let has_rows = text.matches('[').count() > 2 || words(text, n).is_some_and(|w| w.len() > 1);
        match cell.role {
            Role::Matrix | Role::CheckMatrix => true,
            Role::Polynomial(PolynomialRole::Component(_)) => false,
            // A code has one check polynomial, so several lists are rows.
            _ if is_check(cell) && !is_capital && !has_rows => false,
            _ if !is_nested => {
                let is_typed = || {
                    !has_variable(text)
                        && (text
                            .split_once(';')
                            .is_some_and(|(first, _)| entries(first).len() == n)
                            || unflattened(cell, &codes[0].claimed).is_some())
                };
                self.options.order().is_none()
                    && (words(text, n).is_some() || is_capital && is_typed())
            }
            _ if is_capital
                || is_check(cell)
                || text.contains('"')
                || row.first(Role::Recipe).is_some() =>
            {
                true
            }
            // These may be lists of coefficients too, whose shifts would span more.
            _ => {
                has_rows
                    && self.options.order().is_none()
                    && (self.span(row, cell, codes))
                        .is_ok_and(|span| has_claimed_size(&span, &codes[0]))
            }
        }
    }

    /// The alphabet that the flags or the row give its matrices. A plain type is over Z4.
    fn matrix_alphabet(&self, row: &TableRow<'_>, codes: &[Described<'_>]) -> Option<Alphabet> {
        let claimed = codes[0].claimed;
        let ring = self.settings.of_row(row, self.alphabet(row, codes, &[]).as_ref()).ring?;
        let has_type = claimed.dimension().is_none() && claimed.notation == SizeNotation::Plain;
        ring.parse().ok().filter(|_| !has_type)
    }

    fn span(
        &self,
        row: &TableRow<'_>,
        cell: &TitledCell<'_>,
        codes: &[Described<'_>],
    ) -> Result<Code> {
        let options = CodeOptions::new()
            .with_alphabet(self.matrix_alphabet(row, codes))
            .with_choice(is_check(cell).then_some("as-check"));
        let mut text = rows(cell, &codes[0].claimed);
        if let Some(field) = self.matrix_alphabet(row, codes).filter(|field| field.degree() > 1) {
            text = self.notation.elements(&field.into(), &text)?.text;
        }
        let reading = options.read(&text);
        Ok(reading.map_err(|error| cell.blame(error))?.into_code())
    }

    /// The recipe of the code that a matrix defines, and why the row may mean another.
    pub(super) fn of_matrix(
        &mut self,
        row: &TableRow<'_>,
        cell: &TitledCell<'_>,
        codes: &[Described<'_>],
    ) -> Result<(String, Option<String>)> {
        let (code, found) = (&codes[0], self.span(row, cell, codes)?);
        let is_assumed =
            self.matrix_alphabet(row, codes).is_none() && found.alphabet() == Alphabet::Z4;
        if cell.role == Role::Polynomial(PolynomialRole::Check) {
            self.claims.note("H is read as a parity-check matrix".to_owned());
        } else if let Role::Polynomial(_) = cell.role {
            let note = match cell.text.contains('[') {
                true => Some("lists of n entries are read as the rows of a matrix, without their shifts")
                    .filter(|_| !cell.text.contains('"') && !cell.heading.title.contains('G')),
                false => is_assumed.then_some("runs of n digits are read as the rows of a matrix over Z4, without their shifts"),
            };
            note.into_iter().for_each(|note| self.claims.note(note.to_owned()));
        }
        let word = (row.caption.matrix_word.clone())
            .or_else(|| row.remarks().find_map(matrix_word))
            .filter(|word| match word.sense {
                // At rate 1/2 the size does not tell a code from its dual.
                Sense::Check => !row.cells.iter().any(is_check),
                _ => !has_claimed_size(&found, code),
            });
        let may_be_binary = is_assumed
            && code.claimed.dimension().is_some()
            && !cell.text.contains(['2', '3', '-']);
        let (n, length) = (code.claimed.n, found.length());
        let may_be_rearranged =
            length != n && (length.is_multiple_of(n) || heights(&code.claimed).contains(&length));
        let doubt = match word {
            Some(word) => Some(format!(
                "the table says '{}', which is not applied: give the whole generator matrix, or a recipe",
                word.text
            )),
            None if may_be_rearranged => Some(format!(
                "the rows have length {length}, so this may be a block of the matrix, its transpose, or all its rows in one"
            )),
            None => may_be_binary.then(|| "no ring is named for [n, k, d]: give --ring".to_owned()),
        };
        Ok((found.recipe(), doubt))
    }

    /// Makes a claim of a matrix beside the definition of the code.
    pub(super) fn assert_matrix(
        &self,
        row: &TableRow<'_>,
        cell: &TitledCell<'_>,
        codes: &mut [Described<'_>],
    ) {
        if !is_check(cell) {
            return codes[0].assertions.push(Assertion::Matrix(rows(cell, &codes[0].claimed)));
        }
        match self.span(row, cell, codes) {
            Ok(found) => {
                (codes[0].assertions).push(Assertion::SameCode(SOURCES[2], found.recipe()))
            }
            Err(_) => codes[0].unchecked.push(cell.describe()),
        }
    }
}
