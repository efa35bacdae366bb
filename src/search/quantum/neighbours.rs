//! The codes that follow from a proven one, with their own exact distances.

use super::field::{ByteField, MAX_Q};
use super::screen::Screen;
use super::space::{Kind, Space};
use super::walk::rounds;
use crate::code::Code;
use crate::search::store::QuantumCode;
use crate::{Control, Error, Result, Symbol};

/// An undetected error of up to this weight, if the screen finds one.
fn light_error(
    stabilizer: &Code,
    k: usize,
    weight: usize,
    control: &Control,
) -> Result<Option<Vec<Symbol>>> {
    let (plane, checks) = stabilizer.check_matrix()?;
    if plane.line.size() > MAX_Q || stabilizer.length() > super::MAX_LENGTH {
        return Ok(None);
    }
    let (field, n, mut error) = (&*ByteField::over(&plane.line)?, stabilizer.length(), None);
    let space = Space { field, n, kind: Kind::Additive, instructions: control.instructions() };
    let mut screen = Screen::new(space, k, 0);
    screen.load(&space.rows_of(&checks));
    screen.find(weight, rounds(screen.chance(weight, 1)), &mut |word| {
        error = Some(word[..n].iter().map(|&a| field.symbol(a)).collect());
        true
    });
    Ok(error)
}

impl QuantumCode {
    /// The code [[n, k]] of the recipe `derived`, with its distance. The [rules](QuantumCode::implies) give the
    /// lower bound, so as a rule only a witness has to be found.
    ///
    /// # Errors
    /// If the rules give no such code, or `control` stops the proof.
    pub fn derived(&self, n: usize, k: usize, control: &Control) -> Result<Self> {
        self.derived_with(n, k, control, &|| control.clone())
    }

    /// The same with a control of its own for the full proof, which a code needs that is better than the rules say.
    pub(super) fn derived_with(
        &self,
        n: usize,
        k: usize,
        control: &Control,
        proof: &dyn Fn() -> Control,
    ) -> Result<Self> {
        let parameters = self.parameters();
        let lower = parameters
            .implies(n, k)
            .ok_or_else(|| Error::input(format!("no code [[{n}, {k}]] follows from {self}")))?;
        if (n, k) == (parameters.n, parameters.k) {
            return Ok(self.clone());
        }
        let stabilizer = control.interruptible(|| self.stabilizer().derived(n, k))?;
        let witness = control.interruptible(|| light_error(&stabilizer, k, lower, control))?;
        let control = if witness.is_some() { control.clone() } else { proof() };
        self.neighbour(stabilizer, lower, witness, &control)
    }
}
