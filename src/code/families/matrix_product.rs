//! Matrix-product codes, after Blackmore and Norton.

use crate::algebra::ring::Element;
use crate::code::Code;
use crate::{Error, Result};

/// The words whose block j is the sum of c_i `matrix[i][j]`, with each c_i in code i. The codes share a space over
/// one commutative ring, and the matrix has a row of its elements for each.
pub(crate) fn matrix_product(codes: &[Code], matrix: &[Vec<Element>]) -> Result<Code> {
    let (space, columns) = (codes[0].space(), matrix[0].len());
    if let Some(other) = codes.iter().find(|code| code.space() != space) {
        return Err(Error::input(format!(
            "expected codes of one length over one ring, found {} and {other}",
            codes[0]
        )));
    } else if matrix.len() != codes.len() {
        return Err(Error::input(format!(
            "expected a row of the matrix for each of the {} codes, found {}",
            codes.len(),
            matrix.len()
        )));
    }
    let blocks = space.to_blocks().merged();
    let ring = blocks.only_ring().filter(|_| blocks.list.len() == 1).ok_or_else(|| {
        Error::input(format!(
            "expected codes that are linear over one commutative ring, found {}",
            codes[0]
        ))
    })?;
    let (whole, mut rows) = (blocks.resized([space.length().saturating_mul(columns)])?, Vec::new());
    for (code, factors) in codes.iter().zip(matrix) {
        for row in code.in_blocks().form().rows().step_by(blocks.stride()) {
            let entries = blocks.entries(&row);
            rows.push(factors.iter().flat_map(|&a| ring.scaled(a, &entries)).collect());
        }
    }
    Code::from_entries(whole, &rows).simplified()
}
