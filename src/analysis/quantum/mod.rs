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
mod results;
mod stabilizer;

#[doc(hidden)]
pub use crate::released::quantum_module::*;
pub use construction::Construction;
pub(crate) use linear::Sides;
pub use results::QuantumParameters;

use crate::code::Code;
use crate::{Control, Error, InnerProduct, Result};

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
        let construction = match construction {
            Construction::Css if self.is_stabilizer() => Construction::Stabilizer,
            Construction::Assisted if self.is_stabilizer() => Construction::AssistedStabilizer,
            other => other,
        };
        let is_symplectic = construction.inner() == InnerProduct::Symplectic;
        control.unless_overdue(|| match second {
            Some(second) if is_symplectic || second.is_stabilizer() => {
                Err(Error::input("a stabilizer is the whole quantum code: expected no second code"))
            }
            _ if is_symplectic => stabilizer::parameters(self, construction, sides, control),
            _ if self.is_stabilizer() => Err(Error::input(
                "this is a stabilizer: expected the construction stabilizer or assisted, with no inner product",
            )),
            _ => Ok(linear::parameters(self, second, construction, sides, control)?.0),
        })
    }
}
