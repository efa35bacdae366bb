//! A ring given by generators and one monic relation for each.

use super::{Element, Ring};
use crate::Result;

impl Ring {
    /// The paper's ring Z4+vZ4, with v^2 = v.
    pub fn z4_plus_v_z4() -> Self {
        let names = vec![String::new(), "v".to_owned()];
        let (one, v) = (Element(1), Element(4));
        let product = |i, j| if i + j == 0 { one } else { v };
        Self::from_basis("Z4+vZ4".to_owned(), 4, names, vec![('v', v)], product)
            .expect("Z4+vZ4 satisfies the ring axioms")
    }

    /// Reads a ring by its name.
    pub(crate) fn read(source: crate::syntax::Snippet<'_>) -> Result<Self> {
        match source.text() {
            "Z4+vZ4" => Ok(Self::z4_plus_v_z4()),
            "Z4" => {
                Self::from_basis("Z4".to_owned(), 4, vec![String::new()], Vec::new(), |_, _| {
                    Element::ONE
                })
            }
            _ => Err(source.expected("the ring Z4+vZ4 or Z4")),
        }
    }
}
