//! A matrix in blocks, and how it is written out.

use super::blocks::MatrixText;
use super::entries;
use super::text::{ByteRange, Text};
use crate::support::limits::{MAX_ENTRIES, check_length};
use crate::{Alphabet, Error, Result, Symbol};

type Rows = Vec<Vec<Symbol>>;
/// The numbers of rows and of columns, as far as they are known.
pub(super) type BlockSize = [Option<usize>; 2];

pub(super) struct Summand {
    pub(super) factor: isize,
    pub(super) block: Block,
    pub(super) is_transposed: bool,
}

pub(super) enum Block {
    Identity(BlockSize),
    /// J, or with the factor 0 a block of zeros.
    Ones(BlockSize),
    /// The factor alone, as one entry or as a border.
    Number,
    Written(MatrixText),
    /// A first row, and whether an entry changes its sign as it wraps around.
    Circulant(MatrixText, bool),
    /// Rows of cells, each of which is a sum.
    Grid(Vec<Vec<Vec<Summand>>>),
}

impl Block {
    /// Whether each of its entries stands in the text.
    pub(super) fn is_written_out(&self) -> bool {
        let is_plain = |sum: &Vec<Summand>| matches!(&sum[..], [Summand { factor: 1, block, is_transposed: false }] if block.is_written_out());
        match self {
            Self::Written(_) => true,
            Self::Grid(grid) => grid.iter().flatten().all(is_plain),
            _ => false,
        }
    }
}

impl From<Block> for Summand {
    fn from(block: Block) -> Self {
        Self { factor: 1, block, is_transposed: false }
    }
}

/// Writes out the blocks of the formula at `span`.
pub(super) struct Assembler<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) alphabet: &'a Alphabet,
    pub(super) span: &'a ByteRange,
    /// The entries that have been made so far.
    pub(super) spent: usize,
}

impl Assembler<'_> {
    /// The rows of a block that has a size of its own.
    pub(super) fn rows(&mut self, block: &Block) -> Result<Option<Rows>> {
        Ok(Some(match block {
            Block::Written(matrix) => {
                let rows = entries::read(self.text, matrix, self.alphabet)?.0;
                self.charge(rows.len(), rows[0].len())?;
                rows
            }
            Block::Circulant(list, is_nega) => {
                let mut rows = entries::read(self.text, list, self.alphabet)?.0;
                let n = rows[0].len();
                self.charge(n, n)?;
                rows.truncate(1);
                for i in 1..n {
                    let last = rows[i - 1][n - 1];
                    let first = if *is_nega { self.alphabet.neg(last) } else { last };
                    rows.push([&[first], &rows[i - 1][..n - 1]].concat());
                }
                rows
            }
            Block::Grid(grid) => self.grid(grid)?,
            _ => return Ok(None),
        }))
    }

    fn error(&self, message: &str) -> Error {
        self.text.place(self.span).error(format!("{message}: write out every entry"))
    }

    fn charge(&mut self, k: usize, n: usize) -> Result<()> {
        check_length(k.max(n)).map_err(|error| self.text.place(self.span).locate(error))?;
        self.spent += k * n;
        let message = || format!("these blocks are past the limit of {MAX_ENTRIES} entries");
        (self.spent <= MAX_ENTRIES).then_some(()).ok_or_else(|| Error::too_large(message()))
    }

    fn grid(&mut self, grid: &[Vec<Vec<Summand>>]) -> Result<Rows> {
        let mut placed = Vec::new();
        for (i, band) in grid.iter().enumerate() {
            for (j, term) in
                band.iter().enumerate().flat_map(|(j, sum)| sum.iter().map(move |term| (j, term)))
            {
                let rows = self.rows(&term.block)?;
                placed.push((
                    i,
                    j,
                    term,
                    if term.is_transposed { rows.map(|rows| transposed(&rows)) } else { rows },
                ));
            }
        }
        // A block gives its size to its band and its column, and an identity passes it from one to the other.
        let (mut heights, mut widths) = (vec![None; grid.len()], vec![None; grid[0].len()]);
        for (i, j, term, rows) in placed.iter().cycle().take(placed.len().pow(2)) {
            let [k, n] = match (rows, &term.block) {
                (Some(rows), _) => [Some(rows.len()), Some(rows[0].len())],
                (_, Block::Identity([order, _])) => [order.or(heights[*i]).or(widths[*j]); 2],
                (_, Block::Ones([k, n])) => {
                    if term.is_transposed {
                        [*n, *k]
                    } else {
                        [*k, *n]
                    }
                }
                _ => [None; 2],
            };
            for (known, own) in [(&mut heights[*i], k), (&mut widths[*j], n)] {
                if own.is_some_and(|own| *known.get_or_insert(own) != own) {
                    return Err(self.error("the sizes of these blocks do not fit together"));
                }
            }
        }
        for (i, j, ..) in
            placed.iter().filter(|(_, _, term, _)| matches!(term.block, Block::Number))
        {
            if *heights[*i].get_or_insert(1).min(widths[*j].get_or_insert(1)) > 1 {
                return Err(self.error("a number for a block may be a multiple of I or of J"));
            }
        }
        let starts = |sizes: Vec<Option<usize>>| {
            sizes.into_iter().try_fold(vec![0usize], |mut starts, size| {
                starts
                    .push(starts[starts.len() - 1].saturating_add(size.filter(|&size| size > 0)?));
                Some(starts)
            })
        };
        let (tops, lefts) = starts(heights)
            .zip(starts(widths))
            .ok_or_else(|| self.error("the size of some block is not known"))?;
        let (k, n, alphabet) = (tops[grid.len()], lefts[grid[0].len()], self.alphabet);
        self.charge(k, n)?;
        let mut whole = vec![vec![0; n]; k];
        for (i, j, term, rows) in placed {
            self.charge(tops[i + 1] - tops[i], lefts[j + 1] - lefts[j])?;
            if term.factor.unsigned_abs() >= alphabet.characteristic() {
                return Err(
                    self.error(&format!("the factor {} is no entry over {alphabet}", term.factor))
                );
            }
            let factor = term.factor.rem_euclid(alphabet.characteristic() as isize) as Symbol;
            for (r, row) in whole[tops[i]..tops[i + 1]].iter_mut().enumerate() {
                for (c, sum) in row[lefts[j]..lefts[j + 1]].iter_mut().enumerate() {
                    let constant =
                        Symbol::from(r == c || !matches!(term.block, Block::Identity(_)));
                    let entry = rows.as_ref().map_or(constant, |rows| rows[r][c]);
                    *sum = alphabet.add(*sum, alphabet.mul(factor, entry));
                }
            }
        }
        Ok(whole)
    }
}

pub(super) fn transposed(rows: &[Vec<Symbol>]) -> Rows {
    (0..rows[0].len()).map(|j| rows.iter().map(|row| row[j]).collect()).collect()
}
