//! Duals, under any inner product and on either side.

use super::work;
use crate::code::space::{Blocks, Pairing};
use crate::code::{Code, Side};
use crate::linalg::form::{GrowingSpan, StandardForm};
use crate::{InnerProduct, Result, Symbol};

/// The conditions for a word to lie in a dual.
pub(crate) struct DualEquations<'a> {
    code: &'a Code,
    side: Side,
    /// The coefficients of a word of the dual are orthogonal to these.
    equations: StandardForm,
    /// What each coefficient is multiplied by to give its digit, unless that is always 1.
    steps: Option<Vec<Symbol>>,
}

impl<'a> DualEquations<'a> {
    pub(crate) fn new(code: &'a Code, inner: InnerProduct, side: Side) -> Result<Self> {
        let (alphabet, form) = (code.space().alphabet(), code.form());
        let Some(blocks) = code.space().blocks() else {
            let equations = match inner.exponent(alphabet)? {
                0 => form.clone(),
                e => form.to_linear().conjugate(alphabet.degree() - e).into(),
            };
            return Ok(Self { code, side, equations, steps: None });
        };
        let pairing = Pairing::new(blocks, inner, side)?;
        let mut span = GrowingSpan::new(alphabet, blocks.width());
        for row in form.rows().step_by(if pairing.is_sesquilinear { blocks.stride() } else { 1 }) {
            pairing.equations(&row).iter().for_each(|equation| _ = span.insert(equation));
        }
        let steps = Some(blocks.steps()).filter(|steps| steps.iter().any(|&step| step > 1));
        Ok(Self { code, side, equations: span.into_form(), steps })
    }

    /// The logarithm to base p of the size of the dual.
    pub(crate) fn log_size(&self) -> usize {
        let (space, p) = (self.code.space(), self.code.space().alphabet().prime());
        let linear = || space.length() * space.alphabet().size().ilog(p) as usize;
        space.blocks().map_or_else(linear, Blocks::log_size) - self.equations.log_size()
    }

    pub(crate) fn dual(&self) -> Code {
        let form = with_steps(self.equations.dual(), self.steps.as_deref());
        match self.code.space().blocks().filter(|_| !self.code.space().is_commutative()) {
            Some(blocks) => Code::new(Blocks { side: self.side, ..blocks.clone() }.into(), form),
            None => self.code.with_form(form),
        }
    }

    /// The codewords that lie in the dual.
    pub(crate) fn hull(&self) -> Code {
        // A coefficient of order m has only multiples of its step as its factors, as m of it are zero.
        let divided = self.steps.as_ref().map(|steps| {
            self.equations
                .map(steps.len(), |row| row.iter().zip(steps).map(|(a, step)| a / step).collect())
        });
        let (space, checks) = (self.code.space(), divided.as_ref().unwrap_or(&self.equations));
        let form = self.code.form().orthogonal_to(checks);
        match space.blocks().filter(|_| !space.is_commutative() && self.side != space.side()) {
            Some(blocks) => Code::new(blocks.without_scalars().into(), form),
            None => self.code.with_form(form),
        }
    }
}

/// The words whose coefficients are those of `form`.
fn with_steps(form: StandardForm, steps: Option<&[Symbol]>) -> StandardForm {
    let (alphabet, Some(steps)) = (form.alphabet(), steps) else { return form };
    form.map(steps.len(), |row| {
        row.iter().zip(steps).map(|(&a, &step)| alphabet.mul(a, step)).collect()
    })
}

impl Code {
    /// The dual under an inner product. Over a ring that is not commutative it is the left one.
    ///
    /// # Errors
    /// If the space has no such product, or the dual is past the limits.
    pub fn dual(&self, inner: InnerProduct) -> Result<Self> {
        self.dual_on(Side::Left, inner)
    }

    /// The left dual, which is every y with y.c = 0 for all codewords c, or the right one. Its scalars
    /// stand on that side.
    ///
    /// # Errors
    /// If the space has no such product, or the dual is past the limits.
    pub fn dual_on(&self, side: Side, inner: InnerProduct) -> Result<Self> {
        let (alphabet, n) = (self.space().alphabet(), self.length());
        if self.space().is_classical() {
            inner.exponent(alphabet)?;
            work::check_over(alphabet, n, n - self.form().ranks()[0])?;
        }
        Ok(DualEquations::new(self, inner, side)?.dual())
    }

    /// The dual as a group: the words whose characters are trivial on the code. It need not be closed
    /// under the scalars, but its Hamming weights are those of MacWilliams.
    pub(crate) fn character_dual(&self, blocks: &Blocks) -> Self {
        let form = with_steps(self.form().dual(), Some(&blocks.steps()));
        Self::new(blocks.without_scalars().into(), form)
    }
}
