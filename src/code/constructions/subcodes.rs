//! Subcodes, and Construction X on a code and a subcode.

use std::fmt::Display;

use super::work;
use crate::code::{Code, ModuleSpan};
use crate::linalg::echelon::Echelon;
use crate::linalg::z4::Span;
use crate::support::order::StableOrder;
use crate::{Bits, Error, LinearCode, Result, Symbol, Word, Z4Code};

/// A subcode of type 4^k1 2^k2. It is spanned by the first k1 standard rows of order 4, and the
/// first k2 of these: the standard rows of order 2, then twice the other rows of order 4.
///
/// # Errors
/// If there is no subcode of that type, or it is past the limits.
pub fn subcode(code: &Z4Code, k1: usize, k2: usize) -> Result<Z4Code> {
    let rows = subcode_rows(code, k1, k2).ok_or_else(|| {
        Error::input(format!(
            "{code} has no subcode of type 4^{k1} 2^{k2}: expected k1 <= {} and k1 + k2 <= {}",
            code.k1(),
            code.rows().len()
        ))
    })?;
    work::span(code.length(), rows.len(), rows)
}

fn subcode_rows(code: &Z4Code, k1: usize, k2: usize) -> Option<Vec<Word>> {
    let (units, twos) = code.rows().split_at(code.k1());
    let (taken, others) = units.split_at_checked(k1)?;
    let doubled = others.iter().map(|row| Word::twice(row.low().clone()));
    let order_two = twos.iter().cloned().chain(doubled).take(k2);
    (k2 <= twos.len() + others.len()).then(|| taken.iter().cloned().chain(order_two).collect())
}

/// Construction X: each word of `code` gets a tail from `auxiliary` that names its coset of
/// `subcode`. The distance is at least min(d(subcode), d(code) + d(auxiliary)).
///
/// The tails form the [`subcode`] of `auxiliary` that has the type of the quotient.
///
/// # Errors
/// Unless `subcode` lies in `code` and `auxiliary` is large enough, or past the limits.
pub fn construction_x(code: &Z4Code, subcode: &Z4Code, auxiliary: &Z4Code) -> Result<Z4Code> {
    let n = code.length() + auxiliary.length();
    work::check(n, code.rows().len())?;
    if subcode.length() != code.length() || !subcode.rows().iter().all(|row| code.contains(row)) {
        return Err(no_subcode(code, subcode));
    }
    let (fours, twos) = quotient_basis(code, subcode);
    let (k1, k2) = (fours.len(), twos.len());
    let tails = subcode_rows(auxiliary, k1, k2).ok_or_else(|| {
        Error::input(format!(
            "the auxiliary code {auxiliary} has no subcode of the quotient's type, 4^{k1} 2^{k2}"
        ))
    })?;
    let zero = Word::zero(auxiliary.length());
    let tagged = fours.iter().chain(&twos).zip(&tails).map(|(row, tail)| row.concat(tail));
    Ok(Z4Code::span(n, subcode.rows().iter().map(|row| row.concat(&zero)).chain(tagged)))
}

pub(super) fn no_subcode(code: &impl Display, subcode: &impl Display) -> Error {
    Error::input(format!("the second code, {subcode}, is not a subcode of the first, {code}"))
}

/// Words of `code` whose cosets of `subcode` are a basis of the quotient: those of order 4 in it,
/// and those of order 2.
fn quotient_basis(code: &Z4Code, subcode: &Z4Code) -> (Vec<Word>, Vec<Word>) {
    let (n, k1) = (code.length(), code.k1());
    // Twice a word lies in the subcode when its residue lies in the torsion code. The marks after
    // a residue record which of `fours` it was reduced by.
    let marked = |bits: &Bits| Bits::from_limbs(n + k1, bits.limbs());
    let mut residues = Echelon::default();
    for row in subcode.binary_torsion().rows() {
        residues.insert(marked(row));
    }
    let (mut fours, mut twos): (Vec<Word>, Vec<Word>) = Default::default();
    for row in code.rows() {
        let mut rest = residues.reduce(marked(row.low()));
        if rest.support().next().is_some_and(|j| j < n) {
            rest.set(n + fours.len(), true);
            residues.insert(rest);
            fours.push(row.clone());
        } else {
            let mut row = row.clone();
            rest.support().for_each(|j| row -= &fours[j - n]);
            twos.push(row);
        }
    }
    let mut span = Span::new(n);
    for row in subcode.rows().iter().chain(&fours) {
        span.insert(row.clone());
    }
    twos.retain(|row| span.insert(row.clone()));
    (fours, twos)
}

impl Code {
    /// The numbers that [`Code::subcode`] takes: one for each level of the alphabet, or one where the
    /// scalars are a larger ring.
    pub fn levels(&self) -> usize {
        if self.has_standard_generators() { self.space().alphabet().depth() } else { 1 }
    }

    fn has_standard_generators(&self) -> bool {
        self.space().blocks().is_none_or(|blocks| blocks.is_additive())
    }

    /// A subcode with these numbers of rows of each level. A level takes its own first standard rows, and
    /// then multiples of those that the levels before it have left, the nearest level first. Over a larger
    /// ring of scalars it is the span of the first rows of the [generator matrix](Code::generator_matrix).
    ///
    /// # Errors
    /// If the code has no subcode of that type.
    pub fn subcode(&self, ranks: &[usize]) -> Result<Self> {
        if let (Some(code), &[k1, k2]) = (self.as_z4(), ranks) {
            return Ok(subcode(code, k1, k2)?.into());
        }
        let rows = self.first_rows(ranks);
        let rows =
            rows.ok_or_else(|| Error::input(format!("{self} has no subcode of type {ranks:?}")))?;
        work::check_in(self.space(), rows.len())?;
        Self::from_words(self.space(), &rows)
    }

    fn first_rows(&self, ranks: &[usize]) -> Option<Vec<Vec<Symbol>>> {
        if ranks.len() != self.levels() {
            return None;
        } else if !self.has_standard_generators() {
            return self.generator_matrix().get(..ranks[0]).map(<[_]>::to_vec);
        }
        let (code, mut left, mut taken) = (self.to_linear(), Vec::<Vec<Symbol>>::new(), Vec::new());
        for (level, &rank) in ranks.iter().enumerate() {
            left.iter_mut().for_each(|row| code.alphabet().scale(row, code.alphabet().pivot(1)));
            let own = (0..code.rank()).filter(|&i| code.level(i) == level);
            left.splice(..0, own.map(|i| code.rows()[i].clone()));
            if rank > left.len() {
                return None;
            }
            taken.extend(left.drain(..rank));
        }
        Some(taken)
    }
}

type Rows = Vec<Vec<Symbol>>;

/// Words whose cosets generate the quotient by `subcode`, and a word of `auxiliary` for each.
pub(super) fn cosets_and_tails(
    code: &Code,
    subcode: &Code,
    auxiliary: &Code,
) -> Result<(Rows, Rows)> {
    let (cosets, ranks) = match code.space().blocks().filter(|_| !code.has_standard_generators()) {
        None => cyclic_summands(&code.to_linear(), &subcode.to_linear()),
        Some(blocks) => {
            let (mut span, mut rows) = (ModuleSpan::new(blocks), code.generator_matrix());
            subcode.form().rows().for_each(|row| _ = span.insert(&blocks.entries(&row)));
            rows.retain(|row| span.insert(&blocks.entries(row)));
            let count = rows.len();
            (rows, vec![count])
        }
    };
    let tails = auxiliary.first_rows(&ranks).ok_or_else(|| {
        Error::input(format!(
            "the auxiliary code {auxiliary} has no subcode of the quotient's type, {ranks:?}"
        ))
    })?;
    Ok((cosets, tails))
}

/// Generators of the cyclic summands of the quotient by falling order, and its type.
fn cyclic_summands(large: &LinearCode, small: &LinearCode) -> (Rows, Vec<usize>) {
    let (alphabet, k) = (large.alphabet(), large.rank());
    // The quotient is that of all messages by those that give a word of the subcode.
    let wrapped = (large.ranks()[0]..k).map(|i| {
        let mut message = vec![0; k];
        message[i] = large.order(i) as Symbol;
        message
    });
    let messages = small.rows().iter().map(|row| large.reduce(&mut row.clone()));
    let mut cosets = LinearCode::span(alphabet, k, messages.chain(wrapped)).quotient();
    cosets.order_by_key(|summand| std::cmp::Reverse(summand.order));
    let count = |level| {
        let order = alphabet.size() / usize::from(alphabet.pivot(level));
        cosets.iter().filter(|summand| summand.order == order).count()
    };
    let rows = cosets.iter().map(|coset| large.combine(&coset.generator)).collect();
    (rows, (0..alphabet.depth()).map(count).collect())
}
