//! Matrices as they are typed, printed or typeset, outside any statement of a program.
//!
//! `text` blanks out what carries no entries, `pieces` sorts what is left into rows and prose,
//! `blocks` gathers the rows into matrices, `formulas` joins matrices into larger ones, and `entries`
//! reads the one that is chosen. Prose is passed over, so a line that may be a row with a slip in it
//! is kept as a row, and refused.

mod assembly;
mod blocks;
mod context;
mod elements;
mod entries;
mod formulas;
mod margins;
mod pieces;
mod terms;
mod text;

use std::collections::HashMap;

use assembly::{Assembler, Block, transposed};
use blocks::{Kind, MatrixText};
use text::Text;

use super::clues::{AlphabetClues, FileCode};
use super::place::ByteRange;
use super::prose::{Outline, TRITS_OVER_Z4};
use crate::support::order::StableOrder;
use crate::{Alphabet, Result};

/// The matrices of a text.
pub(super) struct PrintedMatrices<'a> {
    text: Text<'a>,
    clues: &'a AlphabetClues<'a>,
    blocks: Vec<MatrixText>,
    /// The formulas among them, by their starts.
    formulas: HashMap<usize, Block>,
}

/// The code of a printed matrix.
pub(super) struct PrintedCode {
    pub(super) read: FileCode,
    /// What was assumed, and where.
    pub(super) notes: Vec<(usize, String)>,
    pub(super) outline: Outline,
}

/// What is said of a printed matrix before it is read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Rows,
    Columns,
    /// The rows are all the words of the code.
    Codewords,
}

/// The text with blanks for its comments and prompts.
pub(super) fn without_comments(text: &str) -> Result<String> {
    Ok(Text::new(text, &[], &AlphabetClues::new("", None))?.clean().to_owned())
}

/// Tells whether something starts in none of the `parts`.
fn is_outside<T>(parts: &[ByteRange], span: fn(&T) -> &ByteRange) -> impl Fn(&T) -> bool + use<T> {
    let mut parts = parts.to_vec();
    parts.order_by_key(|part| part.start);
    (1..parts.len()).for_each(|i| parts[i].end = parts[i].end.max(parts[i - 1].end));
    move |item| {
        let start = span(item).start;
        parts[..parts.partition_point(|part| part.start <= start)]
            .last()
            .is_none_or(|part| part.end <= start)
    }
}

impl<'a> PrintedMatrices<'a> {
    /// Finds those outside the `hidden` stretches. If one `is_needed`, none is an error.
    pub(super) fn find(
        original: &'a str,
        hidden: &[ByteRange],
        clues: &'a AlphabetClues<'a>,
        is_needed: bool,
    ) -> Result<Self> {
        let text = Text::new(original, hidden, clues)?;
        let mut blocks = blocks::find(&text)?;
        let mut found = formulas::find(&text, &blocks);
        if blocks.is_empty() && found.is_empty() && is_needed {
            return Err(blocks::absence(&text)?);
        }
        // What is a part of a formula is no code of its own.
        let mut taken: Vec<_> = found.iter().flat_map(|formula| formula.parts.clone()).collect();
        found.retain(is_outside(&taken, |formula: &formulas::BlockMatrix| &formula.span));
        taken.extend(found.iter().map(|formula| formula.span.clone()));
        blocks.retain(is_outside(&taken, |block: &MatrixText| &block.span));
        blocks.extend(
            found.iter().map(|formula| MatrixText::new(Kind::Formula, vec![formula.span.clone()])),
        );
        blocks.order_by_key(|block| block.span.start);
        let formulas =
            found.into_iter().map(|formula| (formula.span.start, formula.block)).collect();
        Ok(Self { blocks, formulas, text, clues })
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = &ByteRange> {
        self.blocks.iter().map(|block| &block.span)
    }

    pub(super) fn name(&self, i: usize) -> Option<&str> {
        context::name(&self.text, &self.blocks[i])
    }

    pub(super) fn describe(&self, i: usize) -> String {
        self.blocks[i].describe(&self.text)
    }

    /// Whether it is a lone number or a list of large ones, as programs print beside a matrix, or
    /// the formula for H that goes with one for G.
    pub(super) fn is_stray(&self, i: usize) -> bool {
        if self.blocks[i].kind == Kind::Formula {
            return self.name(i) == Some("H") && self.formulas.len() == 2;
        }
        let [row] = &self.blocks[i].rows[..] else { return false };
        let tokens: Vec<_> = self.text.tokens(row).map(|token| self.text.get(&token)).collect();
        let is_large = |token: &&str| token.parse::<usize>().is_ok() && !self.text.is_entry(token);
        match tokens[..] {
            [token] => token.len() < 3 || !token.chars().all(|c| self.text.is_digit(c)),
            _ => tokens.iter().any(is_large) && tokens.iter().any(|token| token.len() == 1),
        }
    }

    /// Whether matrix `i` has a block such as `I`, whose entries are not written.
    pub(super) fn has_implied_block(&self, i: usize) -> bool {
        self.formulas.get(&self.blocks[i].span.start).is_some_and(|block| !block.is_written_out())
    }

    /// Reads matrix `i`, of which the text in `zone` may speak.
    pub(super) fn read(&self, i: usize, zone: &ByteRange, layout: Layout) -> Result<PrintedCode> {
        let (text, block) = (&self.text, &self.blocks[i]);
        let locate = |fault: super::place::PlacedError| fault.locate(text.original);
        let of_blocks = self.formulas.get(&block.span.start);
        let read = |alphabet: &Alphabet| match of_blocks {
            Some(blocks) => {
                let rows =
                    Assembler { text, alphabet, span: &block.span, spent: 0 }.rows(blocks)?;
                Ok((rows.unwrap_or_default(), vec!["the blocks of this matrix are put together"]))
            }
            None => entries::read(text, block, alphabet),
        };
        let ring = self.clues.settle(zone, |alphabet| read(alphabet).is_ok()).map_err(locate)?;
        let (mut rows, mut assumed) = read(&ring.alphabet)?;
        let written = text.get(&block.span);
        if ring.alphabet == Alphabet::F2
            && of_blocks.is_none()
            && written.contains('-')
            && !written.contains('0')
        {
            let message = "over GF(2) these signs would all be 1: write the bits as 0 and 1";
            return Err(text.place(&block.rows[0]).trim().error(message));
        }
        let formula = match of_blocks {
            Some(_) => context::Formula::default(),
            None => context::formula(text, block, rows.len())?,
        };
        if let Some(is_first) = formula.identity_first {
            crate::support::limits::check_length(rows.len() + rows[0].len())?;
            margins::add_identity(&mut rows, is_first);
            assumed.push("the identity matrix beside this one is written out");
        } else if context::may_be_block(text, block) {
            return Err(text.place(&block.rows[0]).trim().error(context::ONE_BLOCK));
        }
        if formula.is_transposed {
            rows = transposed(&rows);
            assumed.push("the transpose is taken, in place of the matrix as it is written");
        }
        if layout == Layout::Columns {
            crate::support::limits::check_length(rows.len())?;
            rows = transposed(&rows);
        }
        let is_list = layout == Layout::Codewords && rows.len() > 2;
        if is_list && !margins::is_whole_code(&ring.alphabet, &rows, false) {
            return Err(text.place(&block.rows[0]).trim().error(format!(
                "these {} codewords are not all the words of a linear code over {}. If they are to generate one, call them a generator matrix",
                rows.len(),
                ring.alphabet
            )));
        }
        let mut notes: Vec<_> =
            assumed.into_iter().map(|what| (block.span.start, what.to_owned())).collect();
        notes.extend(self.clues.root_note(&ring.alphabet).map(|note| (block.span.start, note)));
        notes.extend(block.seam.map(|at| {
            let line = text.line(at);
            (at, format!("the rows from line {line} on are read as part of the matrix above them. If they are another code, put a title line before them"))
        }));
        let mut outline = Outline::of(&rows);
        outline.is_assembled = of_blocks.is_some() || formula.identity_first.is_some();
        let is_assumed =
            ring.span.is_none() && self.clues.given.is_none() && !self.clues.is_additive();
        if is_assumed && outline.has_trits && margins::states_distance(text, &block.rows) {
            return Err(text
                .place(&block.rows[0])
                .trim()
                .error(format!("this line {TRITS_OVER_Z4}")));
        }
        let read = self.clues.code(&ring, rows[0].len(), rows, &block.span).map_err(locate)?;
        Ok(PrintedCode { read, notes, outline })
    }
}
