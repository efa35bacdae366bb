//! Sparse matrices in the Matrix Market format and in MacKay's alist, read and written.

use std::fmt::Write;

use super::mentions::leading_number;
use super::number::exact;
use super::place::{ByteRange, Placed, PlacedError};
use crate::code::constructions::work;
use crate::support::interrupt::spend;
use crate::support::limits::{MAX_ENTRIES, check_length};
use crate::support::order::StableOrder;
use crate::{Alphabet, Error, LinearCode, Symbol};

const BANNER: &str = "%%matrixmarket";

/// A matrix as a file lists it.
pub(super) struct SparseMatrix {
    pub(super) height: usize,
    pub(super) width: usize,
    /// In the order of their rows, and then of their columns.
    pub(super) entries: Vec<SparseEntry>,
    /// The place of the sizes.
    pub(super) header: ByteRange,
}

#[derive(Clone)]
pub(super) struct SparseEntry {
    /// The row and the column, counted from 0.
    pub(super) at: (usize, usize),
    pub(super) value: i64,
    pub(super) span: ByteRange,
}

impl SparseMatrix {
    /// A matrix without entries, if its sizes are within the limits.
    fn new(height: usize, width: usize, header: ByteRange) -> Placed<Self> {
        check_length(width).map_err(|error| PlacedError::of(&header, error))?;
        if height.saturating_mul(width) > MAX_ENTRIES {
            let message = format!("this matrix is past the limit of {MAX_ENTRIES} entries");
            return Err(PlacedError::of(&header, Error::too_large(message)));
        }
        Ok(Self { height, width, entries: Vec::new(), header })
    }

    /// Puts the entries in order, and refuses two at one place.
    fn sorted(mut self) -> Placed<Self> {
        self.entries.order_by_key(|entry| entry.at);
        match self.entries.windows(2).find(|pair| pair[0].at == pair[1].at) {
            Some(pair) => Err(PlacedError::new(&pair[1].span, "this place already has an entry")),
            None => Ok(self),
        }
    }

    pub(super) fn transposed(mut self) -> Placed<Self> {
        self.entries.iter_mut().for_each(|entry| entry.at = (entry.at.1, entry.at.0));
        Self { entries: self.entries, ..Self::new(self.width, self.height, self.header)? }.sorted()
    }

    /// The rows that have an entry, with the `symbol` of each.
    pub(super) fn rows(
        &self,
        alphabet: &Alphabet,
        symbol: impl Fn(&SparseEntry) -> Placed<Symbol>,
    ) -> Placed<Vec<Vec<Symbol>>> {
        let rows = self.entries.chunk_by(|a, b| a.at.0 == b.at.0);
        // A short file may stand for a long elimination.
        work::check_over(alphabet, self.width, rows.clone().count().min(self.width))
            .map_err(|error| PlacedError::of(&self.header, error))?;
        let row = |entries: &[SparseEntry]| {
            let mut row = vec![0; self.width];
            entries.iter().try_for_each(|entry| symbol(entry).map(|a| row[entry.at.1] = a))?;
            Ok(row)
        };
        rows.map(row).collect()
    }
}

/// A line that is neither blank nor a comment.
#[derive(Clone, Copy)]
struct Line<'a> {
    text: &'a str,
    start: usize,
}

/// A word of a line, and its place.
type Word<'a> = (&'a str, ByteRange);

impl<'a> Line<'a> {
    fn all(text: &'a str) -> impl Iterator<Item = Self> + Clone {
        let lines = text.split_inclusive('\n').scan(0, |at, text| {
            spend(text.len());
            Some(Self { text, start: std::mem::replace(at, *at + text.len()) })
        });
        lines.filter(|line| line.text.trim_start().starts_with(|c| c != '%' && c != '#'))
    }

    fn span(self) -> ByteRange {
        self.start..self.start + self.text.trim_end().len()
    }

    fn words(self) -> impl Iterator<Item = Word<'a>> {
        self.text.split_whitespace().map(move |word| {
            let start = self.start + (word.as_ptr().addr() - self.text.as_ptr().addr());
            (word, start..start + word.len())
        })
    }

    fn numbers(self) -> Option<Vec<usize>> {
        self.words()
            .map(|(word, _)| leading_number(word).filter(|n| n.1.is_empty()).map(|n| n.0))
            .collect()
    }
}

/// A row or column from 1 to `count`, counted from 0.
fn index((word, span): &Word<'_>, count: usize) -> Placed<usize> {
    let i = word.parse().ok().filter(|i| (1..=count).contains(i));
    i.map(|i| i - 1)
        .ok_or_else(|| PlacedError::expected(span, format!("an index from 1 to {count}")))
}

fn integer((word, span): &Word<'_>) -> Placed<i64> {
    let size =
        exact(word.strip_prefix(['-', '+']).unwrap_or(word)).and_then(|a| i64::try_from(a).ok());
    let value = size.map(|a| if word.starts_with('-') { -a } else { a });
    value.ok_or_else(|| PlacedError::expected(span, "a whole number"))
}

/// The matrix of a text that has the banner of Matrix Market among its first comments.
pub(super) fn matrix_market(text: &str) -> Option<Placed<SparseMatrix>> {
    let is_banner =
        |line: &str| line.get(..BANNER.len()).is_some_and(|s| s.eq_ignore_ascii_case(BANNER));
    let at =
        text.match_indices('%').take(100).map(|(at, _)| at).find(|&at| is_banner(&text[at..]))?;
    let banner = at..text[at..].find('\n').map_or(text.len(), |i| at + i);
    Some(read_matrix_market(text, &banner))
}

fn read_matrix_market(text: &str, banner: &ByteRange) -> Placed<SparseMatrix> {
    let kind = text[banner.clone()].to_lowercase();
    let [
        _,
        "matrix",
        layout @ ("coordinate" | "array"),
        values @ ("integer" | "unsigned-integer" | "real" | "pattern"),
        symmetry @ ("general" | "symmetric" | "skew-symmetric"),
    ] = kind.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(PlacedError::expected(
            banner,
            "a banner such as '%%MatrixMarket matrix coordinate integer general'",
        ));
    };
    let mut lines = Line::all(text).skip_while(|line| line.start < banner.end);
    let header =
        lines.next().ok_or_else(|| PlacedError::new(banner, "no sizes follow this banner"))?;
    let (is_array, is_general) = (layout == "array", symmetry == "general");
    // An array lists the columns in turn, and of a symmetric matrix only what is not above the diagonal.
    let top = |j: usize| if is_general { 0 } else { j + usize::from(symmetry != "symmetric") };
    let (height, width, count) = match (header.numbers().as_deref(), is_array) {
        (Some(&[k, n, count]), false) if is_general || k == n => (k, n, Some(count)),
        (Some(&[k, n]), true) if is_general || k == n => (k, n, None),
        _ => {
            let entries = if is_array { "" } else { ", and of entries" };
            let wanted = format!("the numbers of rows and columns of a {symmetry} matrix{entries}");
            return Err(PlacedError::expected(&header.span(), wanted));
        }
    };
    let mut matrix = SparseMatrix::new(height, width, header.span())?;
    let mut places = (0..width).flat_map(|j| (top(j)..height).map(move |i| (i, j)));
    let count = count.unwrap_or_else(|| (0..width).map(|j| height.saturating_sub(top(j))).sum());
    let found = lines.clone().count();
    if found != count {
        let message = format!("this promises {count} entries, but {found} lines follow");
        return Err(PlacedError::new(&header.span(), message));
    }
    for line in lines {
        let (at, value) = match (&line.words().take(4).collect::<Vec<_>>()[..], is_array, values) {
            ([a], true, _) => (places.next().unwrap_or_default(), integer(a)?),
            ([i, j], false, "pattern") => ((index(i, height)?, index(j, width)?), 1),
            ([i, j, a], false, _) => ((index(i, height)?, index(j, width)?), integer(a)?),
            (_, true, _) => return Err(PlacedError::expected(&line.span(), "one entry")),
            _ => return Err(PlacedError::expected(&line.span(), "a row, a column and a value")),
        };
        matrix.entries.push(SparseEntry { at, value, span: line.span() });
        if !is_general && at.0 != at.1 {
            let value = if symmetry == "symmetric" { value } else { -value };
            matrix.entries.push(SparseEntry { at: (at.1, at.0), value, span: line.span() });
        }
    }
    matrix.sorted()
}

/// The matrix of a text that starts as an alist does, and the size of its alphabet if it gives one.
/// The form that has that size lists a value after each index.
pub(super) fn alist(text: &str) -> Option<Placed<(SparseMatrix, Option<usize>)>> {
    let mut lines = Line::all(text);
    let header = lines.next().filter(|line| line.text.len() < 100)?;
    let (width, height, q) = match header.numbers()?[..] {
        [n, m] => (n, m, None),
        [n, m, q] => (n, m, Some(q)),
        _ => return None,
    };
    let (largest, columns, rows) =
        (lines.next()?.numbers()?, lines.next()?.numbers()?, lines.next()?.numbers()?);
    // Rows of one length are a plain matrix.
    let is_plain = Line::all(text).all(|line| line.words().count() == 2);
    let is_alist = (largest.len(), columns.len(), rows.len()) == (2, width, height) && !is_plain;
    is_alist.then(|| {
        let mut words = lines.flat_map(Line::words);
        let mut lists = |weights: &[usize], count: usize| {
            let mut list =
                SparseMatrix { height, width, entries: Vec::new(), header: header.span() };
            for (own, &weight) in weights.iter().enumerate() {
                for _ in 0..weight {
                    let end = || {
                        PlacedError::new(
                            &header.span(),
                            "this alist ends before its last list does",
                        )
                    };
                    // Short lists may be padded with zeros.
                    let other = words.find(|(word, _)| *word != "0").ok_or_else(end)?;
                    let value =
                        if q.is_some() { integer(&words.next().ok_or_else(end)?)? } else { 1 };
                    list.entries.push(SparseEntry {
                        at: (own, index(&other, count)?),
                        value,
                        span: other.1,
                    });
                }
            }
            Ok(list.entries)
        };
        let mut matrix = SparseMatrix::new(height, width, header.span())?;
        let mut by_columns = lists(&columns, height)?;
        by_columns.iter_mut().for_each(|entry| entry.at = (entry.at.1, entry.at.0));
        by_columns.order_by_key(|entry| entry.at);
        matrix.entries = lists(&rows, width)?;
        let matrix = matrix.sorted()?;
        let differs = |(a, b): &(&SparseEntry, &SparseEntry)| (a.at, a.value) != (b.at, b.value);
        let stray = matrix
            .entries
            .iter()
            .zip(&by_columns)
            .find(differs)
            .map(|(a, b)| if a.at < b.at { a } else { b });
        let stray =
            stray.or(by_columns.get(matrix.entries.len())).or(matrix.entries.get(by_columns.len()));
        match (stray, words.find(|(word, _)| *word != "0")) {
            (Some(entry), _) => Err(PlacedError::new(
                &entry.span,
                "the lists of the columns and those of the rows differ in this entry",
            )),
            (_, Some((_, span))) => Err(PlacedError::expected(&span, "the end of the alist")),
            _ => Ok((matrix, q)),
        }
    })
}

/// A generator matrix in Matrix Market's coordinate format. A symbol is written as its number.
pub(super) fn write_matrix_market(code: &LinearCode, title: &str) -> String {
    let (mut lines, mut count) = (String::new(), 0);
    for (i, row) in (1..).zip(code.rows()) {
        for (j, a) in (1..).zip(row).filter(|&(_, &a)| a != 0) {
            count += usize::from(writeln!(lines, "{i} {j} {a}").is_ok());
        }
    }
    let (k, n, q) = (code.rank().max(1), code.length(), code.alphabet().size());
    let field = match code.alphabet().degree() {
        1 => String::new(),
        _ => format!("% Field: GF({q}) Format: VectorInt\n"),
    };
    format!(
        "%%MatrixMarket matrix coordinate integer general\n{field}% Generator matrix of a {title}\n{k} {n} {count}\n{lines}"
    )
}

/// A parity-check matrix as an alist. One over a ring that is no field has a `title`.
pub(super) fn write_alist(code: &LinearCode, title: &str) -> String {
    let (dual, n, q) = (code.dual(), code.length(), code.alphabet().size());
    let (mut columns, mut rows) = (vec![Vec::new(); n], vec![Vec::new(); dual.rank().max(1)]);
    for (i, row) in dual.rows().iter().enumerate() {
        for (j, &a) in row.iter().enumerate().filter(|&(_, &a)| a != 0) {
            columns[j].push((i + 1, a));
            rows[i].push((j + 1, a));
        }
    }
    let line = |words: Vec<String>| words.join(" ") + "\n";
    let entry = |(i, a): (usize, Symbol)| if q == 2 { i.to_string() } else { format!("{i} {a}") };
    let [(a, column_weights, columns), (b, row_weights, rows)] = [&columns, &rows].map(|lists| {
        let most = lists.iter().map(Vec::len).max().unwrap_or(0);
        let padded = |list: &Vec<_>| {
            line(
                list.iter()
                    .copied()
                    .chain(std::iter::repeat((0, 0)))
                    .take(most.max(1))
                    .map(entry)
                    .collect(),
            )
        };
        let weights = line(lists.iter().map(|list| list.len().to_string()).collect());
        (most, weights, lists.iter().map(padded).collect::<String>())
    });
    let title = if code.alphabet().is_field() { String::new() } else { format!("# {title}\n") };
    let (m, size) = (dual.rank().max(1), if q == 2 { String::new() } else { format!(" {q}") });
    format!("{title}{n} {m}{size}\n{a} {b}\n{column_weights}{row_weights}{columns}{rows}")
}
