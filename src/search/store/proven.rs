//! A code with its proven distance.

use std::fmt;

use crate::analysis::Parameters;
use crate::analysis::distance::{Decision, Query};
use crate::code::Code;
use crate::search::Wish;
use crate::{Control, Error, ErrorKind, Result, Symbol, recipe};

/// A nonzero linear code with a recipe that rebuilds it and a codeword of the least weight, in the
/// default metric of its alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ProvenCode {
    code: Code,
    recipe: String,
    witness: Vec<Symbol>,
    d: usize,
    wish: Option<Wish>,
}

impl ProvenCode {
    /// The caller has proven that no nonzero word is lighter than `witness`.
    pub(crate) fn new(code: Code, recipe: &str, witness: Vec<Symbol>, wish: Option<Wish>) -> Self {
        let alphabet = code.alphabet();
        let d = witness.iter().map(|&a| alphabet.weight(a, alphabet.default_metric())).sum();
        let recipe = Vec::from_iter(recipe.split_whitespace()).join(" ");
        Self { code, recipe, witness, d, wish }
    }

    /// Builds the code of a recipe and proves its distance.
    ///
    /// # Errors
    /// If the recipe fails, gives the zero code or one that is not linear, or `control` stops the proof.
    pub fn prove(recipe: &str, control: &Control) -> Result<Self> {
        let code = Code::from_recipe(recipe)?;
        if code.as_z4().is_some() {
            return Self::prove_z4(recipe, control);
        } else if !code.space().is_linear() || code.is_stabilizer() {
            let found = if code.space().alpha().is_some() {
                "a Z2Z4-additive one".to_owned()
            } else {
                code.to_string()
            };
            return Err(Error::input(format!("expected a linear code, found {found}")));
        }
        Self::measured(code, recipe, control)
    }

    /// The same for a recipe that [`recipe::z4_code`] reads, as stores and tables hold no others over Z4.
    pub(crate) fn prove_z4(recipe: &str, control: &Control) -> Result<Self> {
        Self::measured(control.interruptible(|| recipe::z4_code(recipe))?.into(), recipe, control)
    }

    fn measured(code: Code, recipe: &str, control: &Control) -> Result<Self> {
        let found = code.distance(&Query::new(), control)?;
        let found = found.ok_or_else(|| Error::input("the zero code has no distance"))?;
        found.exact().ok_or_else(unproven)?;
        Ok(Self::new(code, recipe, found.witness().clone(), None))
    }

    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The recipe that rebuilds the code.
    pub fn recipe(&self) -> &str {
        &self.recipe
    }

    /// A nonzero codeword of the least weight.
    pub fn witness(&self) -> &[Symbol] {
        &self.witness
    }

    /// The minimum distance.
    pub fn d(&self) -> usize {
        self.d
    }

    /// The wish that it was found for. A store keeps the best code of each wish apart.
    pub fn wish(&self) -> Option<Wish> {
        self.wish
    }

    /// The length n, k1 and k2. Over a field k1 is the dimension, and k2 is 0.
    pub fn key(&self) -> (usize, usize, usize) {
        let shape = self.code.shape();
        (shape.length(), shape.ranks()[0], shape.ranks().get(1).copied().unwrap_or(0))
    }

    /// The parameters, with generator and recipe.
    pub fn parameters(&self) -> Parameters {
        Parameters::proven(&self.code, self.d, &self.witness).with_recipe(&self.code, &self.recipe)
    }

    /// Whether it belongs with the Z4 codes that every release reads.
    pub(crate) fn is_plain_z4(&self) -> bool {
        self.code.as_z4().is_some() && self.wish.is_none()
    }

    /// Checks that the recipe gives the code.
    pub(in crate::search) fn rebuild(&self) -> Result<()> {
        let rebuilt = match self.is_plain_z4() {
            true => recipe::z4_code(&self.recipe).map(Code::from),
            false => Code::from_recipe(&self.recipe),
        };
        match rebuilt {
            Err(error) => Err(Error::input(format!("the recipe fails: {}", error.message()))),
            Ok(code) if code != self.code => {
                Err(Error::input("the recipe gives another code than the generator"))
            }
            Ok(_) => Ok(()),
        }
    }

    /// Rebuilds the code from its recipe and proves the distance again.
    pub(super) fn recompute(&self, control: &Control) -> Result<()> {
        self.rebuild()?;
        match self.code.at_least(self.d, &Query::new(), control)? {
            Decision::No(word) => {
                let space = self.code.space();
                let (weight, word) = (space.weight(&word, None)?, space.spell(&word));
                Err(Error::input(format!("the codeword {word} has weight {weight}")))
            }
            Decision::Undecided(_) => Err(unproven()),
            Decision::Yes => Ok(()),
        }
    }
}

pub(super) fn unproven() -> Error {
    Error::new(ErrorKind::Stopped, "stopped before the distance was proven")
}

impl fmt::Display for ProvenCode {
    /// Writes `[14, 10, 4]_9`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.code.shape().with_distance(Some(&self.d.to_string())))
    }
}
