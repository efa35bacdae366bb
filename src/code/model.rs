//! A code: a space, and the standard form of a subgroup of it.

use std::borrow::Cow;
use std::fmt;

use num_bigint::BigUint;

use super::shape::Shape;
use super::space::{Blocks, Space};
use crate::algebra::ring::Element;
use crate::linalg::form::{GrowingSpan, StandardForm};
use crate::support::limits::check_matrix;
use crate::{Alphabet, BinaryCode, Error, LinearCode, Result, Spelling, Symbol, Z4Code};

/// An additive group of words that is closed under the scalars of its [`Space`]: what the commands take
/// as `CODE`.
///
/// It is kept as the standard form of its words over the alphabet of the space. That form is unique, so
/// equal codes are equal values, and size and membership cost one elimination whatever the ring.
///
/// ```
/// use skewcodes::prelude::*;
/// let code = Code::from_recipe("cyclic(12, w+x+x^3+x^6+x^9+x^11, ring=F4, scalars=F2)")?;
/// assert_eq!(code.dual(InnerProduct::Symplectic)?, code);
/// let found = code.parameters(&Query::new(), &Control::new())?;
/// assert_eq!(found.to_string(), "(12, 2^12, 6) over F4 with scalars F2");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code {
    space: Space,
    form: StandardForm,
    is_stabilizer: bool,
}

impl Code {
    /// The form must be that of a module in the space.
    pub(crate) fn new(space: Space, form: StandardForm) -> Self {
        Self { space, form, is_stabilizer: false }
    }

    /// The words with all their multiples by the scalars, and the sums of those.
    ///
    /// # Errors
    /// If one is no word of the space, or they are past the limit on entries.
    pub fn from_words(space: &Space, words: &[Vec<Symbol>]) -> Result<Self> {
        check_matrix(space.length(), words.len())?;
        let Some(blocks) = space.blocks() else {
            let code = LinearCode::from_rows(space.alphabet(), space.length(), words.to_vec())?;
            return Ok(Self::new(space.clone(), code.into()));
        };
        let (steps, mut span) = (blocks.steps(), ModuleSpan::new(blocks));
        let is_digit = |(&a, step): (&Symbol, &Symbol)| {
            usize::from(a) < space.alphabet().size() && a % step == 0
        };
        for (number, word) in (1..).zip(words) {
            if word.len() != steps.len() || !word.iter().zip(&steps).all(is_digit) {
                return Err(Error::input(format!("row {number} is no word over {space}")));
            }
            span.insert(&blocks.entries(word));
        }
        Ok(Self::new(space.clone(), span.into_form()))
    }

    /// Takes the first `alpha` coordinates of a Z4 code to be binary, with 2 for a binary 1.
    ///
    /// # Errors
    /// If there are fewer coordinates, or a codeword is odd at one of them.
    pub fn z2z4(alpha: usize, code: Z4Code) -> Result<Self> {
        let n = code.length();
        if alpha > n {
            return Err(Error::input(format!(
                "expected at most {n} binary coordinates, as that is the length, found {alpha}"
            )));
        }
        let first_odd = code.rows().iter().filter_map(|row| row.low().support().next()).min();
        match first_odd.filter(|&j| j < alpha) {
            Some(j) => Err(Error::input(format!(
                "coordinate {j} is binary, but a row has 1 or 3 there: a binary 1 is stored as 2"
            ))),
            None => Ok(Self::new(Space::z2z4(alpha, n - alpha), StandardForm::Z4(code))),
        }
    }

    /// Where the words lie.
    pub fn space(&self) -> &Space {
        &self.space
    }

    pub(crate) fn form(&self) -> &StandardForm {
        &self.form
    }

    /// Another code in the same space.
    pub(crate) fn with_form(&self, form: StandardForm) -> Self {
        Self::new(self.space.clone(), form)
    }

    /// Whether the code was given as the stabilizer of a quantum code. No construction keeps that.
    pub fn is_stabilizer(&self) -> bool {
        self.is_stabilizer
    }

    pub(super) fn marked_as_stabilizer(self) -> Self {
        Self { is_stabilizer: true, ..self }
    }

    /// As [`Space::alphabet`].
    pub fn alphabet(&self) -> Alphabet {
        self.space.alphabet().clone()
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.space.length()
    }

    /// The number of codewords.
    pub fn size(&self) -> BigUint {
        BigUint::from(self.space.alphabet().prime()).pow(self.form.log_size() as u32)
    }

    /// Whether zero is the only codeword.
    pub fn is_zero(&self) -> bool {
        self.form.rank() == 0
    }

    /// The space and the type.
    pub fn shape(&self) -> Shape {
        let kappa = self.space.alpha().map(|alpha| {
            let code = self.form.packed().expect("Z2Z4 has digits over Z4");
            let binary: Vec<usize> = (0..alpha).collect();
            let parts = code.torsion_basis().into_iter().map(|row| row.select(&binary));
            BinaryCode::span(alpha, parts).dimension()
        });
        Shape::in_space(self.space.clone(), self.form.ranks(), kappa)
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[Symbol]) -> bool {
        self.form.contains(word)
    }

    /// The standard form over the alphabet of the space. Unless the space is linear, it is a code of
    /// digits, whose weights and dual are not those of this code.
    pub fn to_linear(&self) -> Cow<'_, LinearCode> {
        self.form.to_linear()
    }

    /// The columns of the pivots of [`Code::to_linear`].
    pub fn pivots(&self) -> &[usize] {
        self.form.pivots()
    }

    /// The packed code, if this one is linear over Z4.
    pub fn as_z4(&self) -> Option<&Z4Code> {
        let StandardForm::Z4(code) = &self.form else { return None };
        self.space.is_linear().then_some(code)
    }

    /// The same, or an error that says what the code is.
    ///
    /// # Errors
    /// Unless the code is linear over Z4.
    pub fn to_z4(&self) -> Result<&Z4Code> {
        self.as_z4().ok_or_else(|| {
            let found = match self.as_binary() {
                Some(_) => "a binary code: twice(...) makes a Z4 code of it".to_owned(),
                None if self.space.alpha().is_some() => "a Z2Z4-additive one".to_owned(),
                None => format!("one over {}", self.space),
            };
            Error::input(format!("expected a code over Z4, found {found}"))
        })
    }

    /// The packed code, if this one is linear over F2.
    pub fn as_binary(&self) -> Option<&BinaryCode> {
        let StandardForm::Binary(code) = &self.form else { return None };
        self.space.is_linear().then_some(code)
    }

    /// Words that span the code over its scalars, and are the same for equal codes. They are the standard
    /// rows, or over a larger ring as few of their combinations as will do.
    pub fn generator_matrix(&self) -> Vec<Vec<Symbol>> {
        let Some(blocks) = self.space.blocks().filter(|blocks| !blocks.is_additive()) else {
            return self.form.rows().collect();
        };
        let mut rows: Vec<_> = self.form.rows().map(|row| blocks.entries(&row)).collect();
        match blocks.only_ring() {
            Some(ring) => rows = ring.fewest_generators(self.length(), &rows),
            None => {
                let mut span = ModuleSpan::new(blocks);
                rows.retain(|row| span.insert(row));
            }
        }
        rows.iter().map(|row| blocks.digits(row)).collect()
    }

    /// The rows of [`Code::generator_matrix`], as they are reported.
    pub fn generator(&self) -> Vec<Spelling> {
        self.generator_matrix().iter().map(|row| self.space.spell(row)).collect()
    }

    /// Refuses a code that `work` cannot serve, as its space is not [classical](Space::is_classical).
    pub(crate) fn check_classical(&self, work: &str) -> Result<()> {
        self.shape().check_classical(work)
    }

    /// The same code in a space of blocks, with a digit for each coefficient.
    pub(crate) fn in_blocks(&self) -> Cow<'_, Self> {
        if !self.space.is_linear() {
            return Cow::Borrowed(self);
        }
        let (field, space) =
            (self.space.alphabet(), Space::from(self.space.to_blocks().into_owned()));
        if field.degree() == 1 {
            return Cow::Owned(Self::new(space, self.form.clone()));
        }
        let multiples = |mut row: Vec<Symbol>| {
            (0..field.degree()).map(move |_| {
                let digits = field.to_digits(&row);
                field.scale(&mut row, field.primitive_element());
                digits
            })
        };
        let form = StandardForm::span(
            space.alphabet(),
            space.width(),
            self.form.rows().flat_map(multiples),
        );
        Cow::Owned(Self::new(space, form))
    }
}

/// The span over the scalars of the words inserted so far.
pub(crate) struct ModuleSpan<'a> {
    blocks: &'a Blocks,
    /// What each basis element of the scalars, but 1, acts as on each block.
    factors: Vec<Vec<Element>>,
    span: GrowingSpan,
}

impl<'a> ModuleSpan<'a> {
    pub(crate) fn new(blocks: &'a Blocks) -> Self {
        let factors = blocks.scalars.basis().skip(1).map(|s| blocks.factors(s)).collect();
        Self { blocks, factors, span: GrowingSpan::new(&blocks.alphabet(), blocks.width()) }
    }

    /// Adds a word, and says whether the span grew.
    pub(crate) fn insert(&mut self, entries: &[Element]) -> bool {
        !self.insert_multiples(entries).is_empty()
    }

    /// Adds a word. Returns those of it and its multiples that made the group grow, with itself first.
    pub(crate) fn insert_multiples(&mut self, entries: &[Element]) -> Vec<Vec<Element>> {
        let Self { blocks, factors, span } = self;
        if !span.insert(&blocks.digits(entries)) {
            return Vec::new();
        }
        let multiples = factors.iter().map(|factors| blocks.times(factors, entries));
        let new = multiples.filter(|multiple| span.insert(&blocks.digits(multiple)));
        [entries.to_vec()].into_iter().chain(new).collect()
    }

    pub(crate) fn into_form(self) -> StandardForm {
        self.span.into_form()
    }
}

impl From<StandardForm> for Code {
    fn from(form: StandardForm) -> Self {
        Self::new(Space::linear(&form.alphabet(), form.length()), form)
    }
}

impl From<LinearCode> for Code {
    fn from(code: LinearCode) -> Self {
        StandardForm::from(code).into()
    }
}

impl From<Z4Code> for Code {
    fn from(code: Z4Code) -> Self {
        StandardForm::Z4(code).into()
    }
}

impl From<BinaryCode> for Code {
    fn from(code: BinaryCode) -> Self {
        StandardForm::Binary(code).into()
    }
}

impl fmt::Display for Code {
    /// Writes the [`Shape`].
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape().fmt(f)
    }
}
