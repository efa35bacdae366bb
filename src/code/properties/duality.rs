//! How a code lies to its dual.

use crate::code::constructions::DualEquations;
use crate::code::{Code, Side};
use crate::{InnerProduct, Metric, Result};

/// What a code shares with its dual, and what follows from the size of that.
///
/// ```
/// use skewcodes::prelude::*;
/// let hexacode = Code::from_recipe("matrix([1,0,0,1,w,w], [0,1,0,w,1,w], [0,0,1,w,w,1], ring=F4)")?;
/// assert!(hexacode.hull(InnerProduct::Hermitian)?.is_self_dual());
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hull {
    code: Code,
    /// The logarithms of the sizes of the code and of its dual.
    log_size: usize,
    dual_log_size: usize,
    has_type_ii_rows: bool,
}

impl Code {
    /// The hull under an inner product. Over a ring that is not commutative it is that in the left dual.
    ///
    /// # Errors
    /// If the space has no such product.
    pub fn hull(&self, inner: InnerProduct) -> Result<Hull> {
        self.hull_on(Side::Left, inner)
    }

    /// The hull in the dual on either side.
    ///
    /// # Errors
    /// If the space has no such product.
    pub fn hull_on(&self, side: Side, inner: InnerProduct) -> Result<Hull> {
        let dual = DualEquations::new(self, inner, side)?;
        // On orthogonal words these weights are additive modulo their divisors.
        let has_type_ii_rows = match (self.as_z4(), self.as_binary()) {
            (Some(code), _) => code.rows().iter().all(|row| row.weight(Metric::Euclidean) % 8 == 0),
            (_, Some(code)) => code.rows().iter().all(|row| row.weight() % 4 == 0),
            _ => false,
        };
        let (log_size, dual_log_size) = (self.form().log_size(), dual.log_size());
        Ok(Hull { code: dual.hull(), log_size, dual_log_size, has_type_ii_rows })
    }
}

impl Hull {
    /// The codewords that lie in the dual.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The number of rows of its generator matrix, which is its dimension over a field.
    pub fn rank(&self) -> usize {
        match self.code.space().is_classical() {
            true => self.code.form().rank(),
            false => self.code.generator_matrix().len(),
        }
    }

    /// Whether the hull is zero: the code has a complementary dual.
    pub fn is_lcd(&self) -> bool {
        self.code.is_zero()
    }

    /// Whether the code lies in its dual.
    pub fn is_self_orthogonal(&self) -> bool {
        self.code.form().log_size() == self.log_size
    }

    /// Whether the code holds its dual.
    pub fn is_dual_containing(&self) -> bool {
        self.code.form().log_size() == self.dual_log_size
    }

    /// Whether the code equals its dual.
    pub fn is_self_dual(&self) -> bool {
        self.is_self_orthogonal() && self.is_dual_containing()
    }

    /// Whether the code is self-dual, and either binary with weights divisible by 4, or over Z4 with
    /// Euclidean weights divisible by 8.
    pub fn is_type_ii(&self) -> bool {
        self.is_self_dual() && self.has_type_ii_rows
    }
}
