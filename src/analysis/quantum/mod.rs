//! Quantum codes with their true distances: from linear codes over a field, or from any stabilizer.
//!
//! ```
//! use skewcodes::analysis::quantum::Construction;
//! use skewcodes::prelude::*;
//! let code = Code::from_recipe("stabilizer(XZZXI, IXZZX, XIXZZ, ZXIXZ)")?;
//! let found = code.quantum(None, Construction::Stabilizer, &Control::new())?;
//! assert_eq!((found.to_string().as_str(), found.pure()), ("[[5, 1, 3]]_2", Some(true)));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod construction;
mod linear;
mod proof;
mod question;
mod results;
mod stabilizer;

#[doc(hidden)]
pub use crate::released::quantum_module::*;
pub use construction::Construction;
pub use proof::QuantumProof;
pub(crate) use question::Sides;
pub use results::QuantumParameters;

use crate::code::Code;
use crate::{Control, Result};

impl Code {
    /// The quantum code of this code, or of it and a `second` one. For a code that
    /// [is a stabilizer](Code::is_stabilizer), the default construction and the assisted one mean those
    /// from a stabilizer.
    ///
    /// The distance is the least weight of a word of either code that is not in the other's dual. With
    /// k = 0 there is no such word: then it is the least weight of a nonzero word, and the code is pure.
    ///
    /// The greater of a CSS code's two distances is proven last. If `control` has no time limit, that gets
    /// ten seconds, or ten times as long as the rest took.
    ///
    /// # Errors
    /// If the codes are not over one field, differ in length, or do not meet the construction's condition.
    pub fn quantum(
        &self,
        second: Option<&Self>,
        construction: Construction,
        control: &Control,
    ) -> Result<QuantumParameters> {
        self.quantum_to(Sides::Both, second, construction, control)
    }

    pub(crate) fn quantum_to(
        &self,
        sides: Sides,
        second: Option<&Self>,
        construction: Construction,
        control: &Control,
    ) -> Result<QuantumParameters> {
        let mut proof = self.quantum_proof(second, construction);
        proof.sides = sides;
        proof.parameters(control)
    }
}
