//! Decoding up to half the designed distance, in polynomial time.
//!
//! A codeword that near is the only one, so it needs no further proof. Each is checked before it is returned.

use crate::Symbol;
use crate::algebra::extension::{Extension, Large};
use crate::code::Code;
use crate::code::properties::{Alternant, Conjugates, Design};
use crate::linalg::echelon::relations;
use crate::support::interrupt::spend;

/// The codeword within half the designed distance of `word` in the metric of the design, if there is one. It may
/// also give a codeword that is further away.
pub(super) fn decode(code: &Code, design: &Design, word: &[Symbol]) -> Option<Vec<Symbol>> {
    let (field, mut codeword) = (code.space().alphabet(), word.to_vec());
    let (error, is_checked) = match design {
        // So many independent checks over the alphabet are all that the code has.
        Design::Alternant(checks) => (
            by_syndromes(checks, word)?,
            checks.field.degree == 1 && checks.count + code.form().rank() == word.len(),
        ),
        Design::Conjugates(sums) => (by_support(code, sums, word)?, false),
    };
    field.add_scaled(&mut codeword, field.neg(1), &error);
    (is_checked || code.contains(&codeword)).then_some(codeword)
}

/// An error that has the syndromes of `word`.
///
/// The syndromes are the sums of e_j v_j x_j^i, so the polynomial with the points of the errors as its roots
/// gives their shortest recurrence. Their series S = sum of S_i z^(-i-1) is that of e_j v_j / (z - x_j), and the
/// residues of S are Forney's formula.
fn by_syndromes(checks: &Alternant, word: &[Symbol]) -> Option<Vec<Symbol>> {
    let Alternant { field, points, multipliers, count, .. } = checks;
    let entries = word.iter().zip(multipliers).zip(points).filter(|((a, _), _)| **a != 0);
    let syndromes = field
        .power_sums(&mut entries.map(|((&a, &v), &x)| (field.mul(field.embed(a), v), x)), *count);
    let locator = berlekamp_massey(field, &syndromes);
    let (t, mut error) = (locator.len() - 1, vec![0; word.len()]);
    if t == 0 || 2 * t > *count {
        return (t == 0).then_some(error);
    }
    let places: Vec<_> = (0..)
        .zip(field.values(&locator, points))
        .filter(|(_, value)| *value == 0)
        .map(|(j, _)| j)
        .collect();
    if places.len() != t {
        return None;
    }
    let evaluator: Vec<_> = (1..=t).map(|i| field.dot(&locator[i..], &syndromes)).collect();
    let derivative: Vec<_> = (1..=t)
        .map(|i| field.mul(field.embed((i % field.base.prime()) as Symbol), locator[i]))
        .collect();
    let roots: Vec<_> = places.iter().map(|&j: &usize| points[j]).collect();
    for ((j, above), below) in places
        .into_iter()
        .zip(field.values(&evaluator, &roots))
        .zip(field.values(&derivative, &roots))
    {
        error[j] = field.symbol(field.div(above, field.mul(below, multipliers[j])))?;
    }
    Some(error)
}

/// The monic polynomial f of least degree for which the sum of f_j s_(i+j) is zero wherever it is defined.
fn berlekamp_massey(field: &Extension, sequence: &[Large]) -> Vec<Large> {
    // The last polynomial of lower degree first failed on the terms from `failed` on, by `by`.
    let (mut f, mut previous, mut failed, mut by) = (vec![1], Vec::new(), 0usize, 1);
    for end in 1..=sequence.len() {
        spend(f.len());
        let start = end - f.len();
        let discrepancy = field.dot(&f, &sequence[start..]);
        if discrepancy == 0 {
            continue;
        }
        let factor = field.neg(field.div(discrepancy, by));
        // `failed` counts from 1, so that it is 0 before the first term.
        if let Some(shift) = failed.checked_sub(start + 1) {
            field.add_scaled(&mut f[shift..], factor, &previous);
        } else {
            let mut longer = [&vec![0; start + 1 - failed], &f[..]].concat();
            field.add_scaled(&mut longer, factor, &previous);
            (previous, failed, by) = (std::mem::replace(&mut f, longer), start + 1, discrepancy);
        }
    }
    f
}

/// With the support of the error known, its coordinates on that support solve a linear system.
fn by_support(code: &Code, sums: &Conjugates, word: &[Symbol]) -> Option<Vec<Symbol>> {
    let (code, field) = (code.to_linear(), code.space().alphabet());
    let remainder = |word: &[Symbol]| {
        let mut rest = word.to_vec();
        code.reduce(&mut rest);
        rest
    };
    let support = sums.error_support(word).into_iter().map(|word| (remainder(&word), word));
    let mut error =
        relations(field, support.chain([(remainder(word), vec![0; word.len()])])).pop()?;
    field.scale(&mut error, field.neg(1));
    Some(error)
}
