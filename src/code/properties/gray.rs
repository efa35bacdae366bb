//! How far the binary Gray image is from linear.
//!
//! The images of x and y add up to the image of x + y + 2 x*y, where * multiplies the residues
//! coordinate by coordinate. So all depends on the products of residue words modulo the torsion
//! code, which is a bilinear map.

use crate::linalg::echelon::Echelon;
use crate::{Bits, Control, Result, Z4Code};

/// The invariants of the binary Gray image, which has length 2n.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct GrayImage {
    /// The dimension of its linear span.
    pub rank: usize,
    /// The dimension of the space of the translations that keep it.
    pub kernel_dimension: usize,
}

impl GrayImage {
    /// Finds both without listing any words.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn new(code: &Z4Code, control: &Control) -> Result<Self> {
        let products = Products::new(code);
        Ok(Self {
            rank: code.log2_size() + products.span_dimension(control)?,
            kernel_dimension: code.rows().len() + products.radical_dimension(control)?,
        })
    }

    /// Whether the image is a linear code.
    pub fn is_linear(&self) -> bool {
        self.rank == self.kernel_dimension
    }
}

/// The residue rows and the other torsion rows, without the residue pivots. Two different residue
/// rows share no pivot, and a row times itself lies in the torsion code.
struct Products {
    residues: Vec<Bits>,
    torsion: Echelon,
    /// The dimension of the space modulo the torsion code.
    codimension: usize,
}

impl Products {
    fn new(code: &Z4Code) -> Self {
        let (units, twos) = code.rows().split_at(code.k1());
        let is_pivot = |j: &usize| code.pivots()[..code.k1()].binary_search(j).is_ok();
        let kept: Vec<usize> = (0..code.length()).filter(|j| !is_pivot(j)).collect();
        let mut torsion = Echelon::default();
        for row in twos {
            torsion.insert(row.high().select(&kept));
        }
        let residues = units.iter().map(|row| row.low().select(&kept)).collect();
        Self { residues, torsion, codimension: kept.len() - twos.len() }
    }

    fn span_dimension(&self, control: &Control) -> Result<usize> {
        let (mut span, mut dimension) = (self.torsion.clone(), 0);
        for (i, a) in self.residues.iter().enumerate() {
            if dimension == self.codimension {
                break;
            }
            control.check()?;
            let products = self.residues[..i].iter().map(|b| a.and(b));
            dimension += products.filter(|ab| !ab.is_zero() && span.insert(ab.clone())).count();
        }
        Ok(dimension)
    }

    /// The dimension of the residue words whose products with all others lie in the torsion code.
    fn radical_dimension(&self, control: &Control) -> Result<usize> {
        let k1 = self.residues.len();
        // Each word of the basis, and which residue rows it is the sum of.
        let mut basis: Vec<(Bits, Bits)> = (self.residues.iter().enumerate())
            .map(|(i, row)| (row.clone(), Bits::from_fn(k1, |j| j == i)))
            .collect();
        for (i, row) in self.residues.iter().enumerate() {
            control.check()?;
            // Eliminating in place skips the products that are zero, which most are in a long code.
            let mut dropped: Vec<(usize, Bits, (Bits, Bits))> = Vec::new();
            basis.retain_mut(|(word, terms)| {
                let mut product = word.and(row);
                if terms.get(i) {
                    product ^= row;
                }
                if product.is_zero() {
                    return true;
                }
                let mut product = self.torsion.reduce(product);
                for (pivot, other, (other_word, other_terms)) in &dropped {
                    if product.get(*pivot) {
                        product ^= other;
                        *word ^= other_word;
                        *terms ^= other_terms;
                    }
                }
                let Some(pivot) = product.support().next() else { return true };
                dropped.push((pivot, product, (word.clone(), terms.clone())));
                false
            });
        }
        Ok(basis.len())
    }
}
