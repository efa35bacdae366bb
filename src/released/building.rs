//! The ways to build a code that gave one of the old kinds.

use super::codes::narrow;
use super::{AnyCode, Image};
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::{Element, GrayMap};
use crate::algebra::{RingOptions, Setting};
use crate::code::Code;
use crate::code::skew::{BlockShift, RingCode, Shifts, SkewCode};
use crate::code::space::{Blocks, Symbols};
use crate::{Error, Result, Z4Code};

pub mod constructions_module {
    pub mod any {
        use crate::code::Code;
        use crate::released::AnyCode;
        use crate::released::codes::narrow;
        use crate::{InnerProduct, Result};

        pub fn dual(code: &AnyCode, inner: InnerProduct) -> Result<AnyCode> {
            narrow(Code::from(code).dual(inner)?)
        }

        pub fn sum(code: &AnyCode, other: &AnyCode) -> Result<AnyCode> {
            narrow(Code::from(code).direct_sum(&other.into())?)
        }

        pub fn extend(code: &AnyCode) -> Result<AnyCode> {
            narrow(Code::from(code).extend()?)
        }

        pub fn pad(code: &AnyCode, count: usize) -> Result<AnyCode> {
            narrow(Code::from(code).pad(count)?)
        }

        pub fn puncture(code: &AnyCode, deleted: &[usize]) -> Result<AnyCode> {
            narrow(Code::from(code).puncture(deleted)?)
        }

        pub fn shorten(code: &AnyCode, deleted: &[usize]) -> Result<AnyCode> {
            narrow(Code::from(code).shorten(deleted)?)
        }

        pub fn plotkin(code: &AnyCode, other: &AnyCode) -> Result<AnyCode> {
            narrow(Code::from(code).plotkin(&other.into())?)
        }

        pub fn juxtapose(code: &AnyCode, other: &AnyCode) -> Result<AnyCode> {
            narrow(Code::from(code).juxtapose(&other.into())?)
        }

        pub fn subcode(code: &AnyCode, ranks: &[usize]) -> Result<AnyCode> {
            narrow(Code::from(code).subcode(ranks)?)
        }

        pub fn construction_x(
            code: &AnyCode,
            inner: &AnyCode,
            auxiliary: &AnyCode,
        ) -> Result<AnyCode> {
            narrow(Code::from(code).construction_x(&inner.into(), &auxiliary.into())?)
        }
    }
}

pub mod families_module {
    use crate::released::AnyCode;
    use crate::{Alphabet, Result};

    pub fn quadratic_residue_over(alphabet: &Alphabet, p: usize) -> Result<AnyCode> {
        super::narrow(crate::code::families::quadratic_residue_in(alphabet, p)?)
    }
}

pub mod properties_module {
    use crate::code::Code;
    use crate::code::properties::Hull;
    use crate::released::AnyCode;
    use crate::{InnerProduct, Result};

    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct Duality {
        code: AnyCode,
        hull: Hull,
    }

    impl Duality {
        pub fn new(code: &AnyCode, inner: InnerProduct) -> Result<Self> {
            let hull = Code::from(code).hull(inner)?;
            Ok(Self { code: super::narrow(hull.code().clone())?, hull })
        }

        pub fn hull(&self) -> &AnyCode {
            &self.code
        }

        pub fn hull_rank(&self) -> usize {
            self.hull.rank()
        }

        pub fn is_lcd(&self) -> bool {
            self.hull.is_lcd()
        }

        pub fn is_self_orthogonal(&self) -> bool {
            self.hull.is_self_orthogonal()
        }

        pub fn is_dual_containing(&self) -> bool {
            self.hull.is_dual_containing()
        }

        pub fn is_self_dual(&self) -> bool {
            self.hull.is_self_dual()
        }

        pub fn is_type_ii(&self) -> bool {
            self.hull.is_type_ii()
        }
    }
}

pub mod recipe_module {
    use super::narrow;
    use crate::algebra::ring::Scope;
    use crate::code::Code;
    use crate::code::skew::SkewCode;
    pub use crate::recipe::z4_code as code;
    use crate::released::{AnyCode, Image};
    use crate::support::syntax::Snippet;
    use crate::{Result, recipe};

    pub fn any_code(recipe: &str) -> Result<AnyCode> {
        narrow(Code::from_recipe(recipe)?)
    }

    pub fn any_code_with(recipe: &str, files: impl Fn(&str) -> Result<AnyCode>) -> Result<AnyCode> {
        narrow(Code::from_recipe_with(recipe, &|path| Ok(Code::from(&files(path)?)))?)
    }

    pub fn image(recipe: &str) -> Result<Image> {
        let source = Snippet::new(recipe);
        narrow(recipe::read_small(source)?)
            .and_then(Image::try_from)
            .map_err(|error| source.locate(error))
    }

    pub fn any_skew_code(recipe: &str) -> Result<SkewCode> {
        SkewCode::from_recipe(recipe)
    }

    pub fn skew_code(recipe: &str) -> Result<SkewCode> {
        recipe::skew_code_in(recipe, Scope::Small)
    }

    pub fn of_code(code: &AnyCode) -> String {
        Code::from(code).recipe()
    }
}

#[doc(hidden)]
impl RingCode {
    fn with_usual_map(&self) -> Code {
        self.to_code(&GrayMap::usual(self.ring()))
    }

    pub fn to_any(&self) -> Result<AnyCode> {
        narrow(self.to_linear()?.unwrap_or_else(|| self.with_usual_map()))
    }

    pub fn image(&self, gray: &GrayMap) -> Result<AnyCode> {
        narrow(self.to_code(gray).gray_image()?)
    }

    pub fn gray_image(&self, gray: &GrayMap) -> Result<Image> {
        self.image(gray)?.try_into()
    }

    pub fn any_residue(&self) -> Result<AnyCode> {
        narrow(self.with_usual_map().residue()?)
    }

    pub fn any_torsion(&self) -> Result<AnyCode> {
        narrow(self.with_usual_map().torsion()?)
    }

    pub fn residue(&self) -> Result<Z4Code> {
        Image::try_from(self.any_residue()?)?.into_z4()
    }

    pub fn torsion(&self) -> Result<Z4Code> {
        Image::try_from(self.any_torsion()?)?.into_z4()
    }
}

#[doc(hidden)]
impl SkewCode {
    pub fn image(&self) -> Result<AnyCode> {
        self.code().image(self.setting().gray())
    }

    pub fn gray_image(&self) -> Result<Image> {
        self.code().gray_image(self.setting().gray())
    }
}

#[doc(hidden)]
impl Setting {
    pub fn any(options: &RingOptions) -> Result<Self> {
        Self::from_options(options)
    }

    fn block_shift(&self, m: usize) -> Result<BlockShift> {
        Ok(BlockShift { ore: self.ore().clone(), modulus: self.checked_modulus(m)?, wrap: None })
    }

    pub fn quasi_twisted(&self, m: usize, generators: &[Vec<Polynomial>]) -> Result<RingCode> {
        let count = generators.first().map_or(0, Vec::len);
        if generators.iter().any(|generator| generator.len() != count) {
            return Err(Error::input("expected generators with the same number of blocks"));
        }
        let blocks =
            Blocks::uniform(Symbols::mapped(self.ring(), self.gray()), m.saturating_mul(count))
                .checked()?;
        let shift = self.block_shift(m)?;
        let word = |parts: &Vec<_>| {
            Ok(parts.iter().map(|f| shift.word(f)).collect::<Result<Vec<_>>>()?.concat())
        };
        let words = generators.iter().map(word).collect::<Result<_>>()?;
        Ok(RingCode::from_code(
            self.ring(),
            &Shifts::new(blocks, vec![shift; count])?.span(words, None)?,
        ))
    }

    pub fn double_circulant(
        &self,
        m: usize,
        row: &Polynomial,
        border: Option<[Element; 3]>,
    ) -> Result<RingCode> {
        let n =
            self.ring().check_length(m.saturating_add(border.iter().len()).saturating_mul(2))?;
        let shift = self.block_shift(m)?;
        RingCode::from_rows(self.ring(), n, &shift.double_circulant(shift.word(row)?, border)?)
    }
}
