//! A stabilizer code with its proven distance, and what follows from its parameters.

use std::fmt;

use serde::Serialize;

use super::proven::unproven;
use crate::analysis::distance::{Decision, Query};
use crate::code::Code;
use crate::code::stabilizer::Plane;
use crate::linalg::alphabet::hamming_weight;
use crate::{Alphabet, Control, Error, InnerProduct, LinearCode, Result, Spelling, Symbol};

/// The parameters of a quantum code. They print as `[[5, 1, 3]]_2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct StabilizerParameters {
    /// The dimension of one qudit.
    pub q: usize,
    /// The number of qudits.
    pub n: usize,
    /// The number that are encoded.
    pub k: usize,
    /// The least weight of an undetected error, or for k = 0 of any element of the stabilizer but 1.
    pub d: usize,
    /// Whether no element of the stabilizer but 1 is lighter than that.
    pub pure: bool,
}

impl StabilizerParameters {
    /// The distance that the code [[n, k]] of [`Code::derived`] has at least, if the rules give one.
    pub fn implies(self, n: usize, k: usize) -> Option<usize> {
        let lost = self.n.saturating_sub(n).max(k.saturating_sub(self.k));
        let is_padded = n + lost > self.n;
        let applies = (lost == 0 || self.pure) && (k > 0 || self.pure && !is_padded);
        (applies && k <= n && lost < self.d.min(self.n)).then(|| self.d - lost)
    }
}

impl fmt::Display for StabilizerParameters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[[{}, {}, {}]]_{}", self.n, self.k, self.d, self.q)
    }
}

/// A stabilizer code with a recipe that rebuilds it and an undetected error of the least weight.
///
/// ```
/// use skewcodes::{Control, search::store::QuantumCode};
/// let code = QuantumCode::prove("stabilizer(XZZXI, IXZZX, XIXZZ, ZXIXZ)", &Control::new())?;
/// assert_eq!(code.derived(4, 2, &Control::new())?.to_string(), "[[4, 2, 2]]_2");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QuantumCode {
    parameters: StabilizerParameters,
    stabilizer: Code,
    recipe: String,
    /// Over F_(q^2).
    witness: Vec<Symbol>,
}

/// The check matrix of a stabilizer, if it commutes.
fn commuting_checks(stabilizer: &Code) -> Result<(Plane, LinearCode)> {
    let (plane, checks) = stabilizer.check_matrix()?;
    let commutes = |a: &Vec<Symbol>| plane.commutes(a, &checks);
    if !stabilizer.is_stabilizer() || !checks.rows().iter().all(commutes) {
        return Err(Error::input("expected a recipe stabilizer(...) whose operators commute"));
    }
    Ok((plane, checks))
}

/// The k of a stabilizer, if it commutes.
fn dimension(stabilizer: &Code) -> Result<usize> {
    Ok(stabilizer.length() - commuting_checks(stabilizer)?.1.rank())
}

/// A lightest undetected error if that is proven, or else one of weight up to `floor`.
fn lightest(stabilizer: &Code, k: usize, floor: usize, control: &Control) -> Result<Vec<Symbol>> {
    // A linear code has the same dual under both forms, and this one keeps it linear.
    let is_linear = stabilizer.space().is_linear();
    let inner = if is_linear { InnerProduct::Hermitian } else { InnerProduct::Symplectic };
    let (normalizer, query) =
        (control.interruptible(|| stabilizer.dual(inner))?, Query::new().stop_below(floor + 1));
    let found = match k {
        0 => normalizer.distance(&query, control)?,
        _ => normalizer.distance_outside(stabilizer, &query, control)?,
    };
    let found = found.filter(|found| found.exact().is_some() || found.upper() <= floor);
    normalizer.operator(found.ok_or_else(unproven)?.witness())
}

fn is_pure(stabilizer: &Code, k: usize, d: usize, control: &Control) -> Result<bool> {
    if k == 0 {
        return Ok(true);
    }
    match stabilizer.at_least(d, &Query::new(), control)? {
        Decision::Undecided(_) => Err(unproven()),
        decision => Ok(matches!(decision, Decision::Yes)),
    }
}

impl QuantumCode {
    /// Builds the stabilizer of a recipe, and proves its distance and whether it is pure.
    ///
    /// # Errors
    /// If the recipe fails or gives no stabilizer that commutes and is linear over F_q, or `control` stops the proof.
    pub fn prove(recipe: &str, control: &Control) -> Result<Self> {
        Self::prove_above(recipe, 0, control)?.ok_or_else(unproven)
    }

    /// The same, but with nothing as soon as the distance shows to be at most `floor`.
    pub(crate) fn prove_above(
        recipe: &str,
        floor: usize,
        control: &Control,
    ) -> Result<Option<Self>> {
        let stabilizer = control.interruptible(|| Code::from_recipe(recipe))?;
        let k = control.interruptible(|| dimension(&stabilizer))?;
        let witness = lightest(&stabilizer, k, floor, control)?;
        if hamming_weight(&witness) <= floor {
            return Ok(None);
        }
        let pure = is_pure(&stabilizer, k, hamming_weight(&witness), control)?;
        Self::new(stabilizer, recipe, witness, pure).map(Some)
    }

    /// Checks that the witness is an undetected error. That none is lighter is the caller's word, as is the purity.
    pub(super) fn new(
        stabilizer: Code,
        recipe: &str,
        witness: Vec<Symbol>,
        pure: bool,
    ) -> Result<Self> {
        let (plane, checks) = commuting_checks(&stabilizer)?;
        let (q, k) = (plane.line.size(), stabilizer.length() - checks.rank());
        let (n, d, row) = (stabilizer.length(), hamming_weight(&witness), plane.row(&witness));
        let commutes = witness.len() == n && plane.commutes(&row, &checks);
        if d == 0 || !commutes || k > 0 && checks.contains(&row) {
            return Err(Error::input("the witness is no undetected error"));
        }
        let recipe = Vec::from_iter(recipe.split_whitespace()).join(" ");
        Ok(Self {
            parameters: StabilizerParameters { q, n, k, d, pure },
            stabilizer,
            recipe,
            witness,
        })
    }

    /// The code of a `stabilizer` that is derived from this one, and so has at least the distance `lower`.
    pub(in crate::search) fn neighbour(
        &self,
        stabilizer: Code,
        lower: usize,
        witness: Option<Vec<Symbol>>,
        control: &Control,
    ) -> Result<Self> {
        let (n, k) = (stabilizer.length(), dimension(&stabilizer)?);
        let witness = witness.map_or_else(|| lightest(&stabilizer, k, lower, control), Ok)?;
        let (d, recipe) = (hamming_weight(&witness), format!("derived({}, {n}, {k})", self.recipe));
        if d < lower {
            return Err(Error::input(format!(
                "{self} is wrong: {recipe} has an undetected error of weight {d}"
            )));
        }
        // The normalizer of a pure code that is not padded has no word below that bound.
        let is_padded = n + self.parameters.d > self.parameters.n + lower;
        let pure = self.parameters.pure && d == lower && !is_padded
            || is_pure(&stabilizer, k, d, control)?;
        Self::new(stabilizer, &recipe, witness, pure)
    }

    /// Proves the distance and the purity again.
    pub(super) fn recompute(&self, control: &Control) -> Result<()> {
        let StabilizerParameters { k, d, pure, .. } = self.parameters;
        let found = lightest(&self.stabilizer, k, d - 1, control)?;
        if hamming_weight(&found) < d {
            return Err(Error::input(format!(
                "the undetected error {} has weight {}",
                self.spell(&found),
                hamming_weight(&found)
            )));
        } else if is_pure(&self.stabilizer, k, d, control)? != pure {
            return Err(Error::input(format!(
                "the code is {}pure",
                if pure { "not " } else { "" }
            )));
        }
        Ok(())
    }

    /// The parameters.
    pub fn parameters(&self) -> StabilizerParameters {
        self.parameters
    }

    /// The stabilizer.
    pub fn stabilizer(&self) -> &Code {
        &self.stabilizer
    }

    /// The recipe that rebuilds it.
    pub fn recipe(&self) -> &str {
        &self.recipe
    }

    /// An undetected error of the least weight: a Pauli string on qubits, and else a word over F_(q^2).
    pub fn witness(&self) -> Spelling {
        self.spell(&self.witness)
    }

    pub(super) fn witness_symbols(&self) -> &[Symbol] {
        &self.witness
    }

    fn spell(&self, operator: &[Symbol]) -> Spelling {
        let plane = Alphabet::field(self.parameters.q).and_then(|line| Plane::over(&line));
        plane.expect("the stabilizer is over this plane").spell(operator)
    }
}

impl fmt::Display for QuantumCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.parameters.fmt(f)
    }
}

impl Serialize for QuantumCode {
    /// Writes the parameters, `witness` and `recipe`.
    fn serialize<S: serde::Serializer>(
        &self,
        serializer: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Fields<'a> {
            #[serde(flatten)]
            parameters: StabilizerParameters,
            witness: Spelling,
            recipe: &'a str,
        }
        Fields { parameters: self.parameters, witness: self.witness(), recipe: &self.recipe }
            .serialize(serializer)
    }
}
