//! Maps written on the general element, such as `a+bu->(3b, a+b)`.
//!
//! A formula that is a sum of multiples of letters is additive as it stands, and so its values at the
//! unit vectors give the map. Any other is tried at every value of the letters, if those are few.

use std::cell::RefCell;

use super::monomials::BasisImages;
use super::{Element, Ring};
use crate::support::digits::take_digit;
use crate::support::syntax::{Algebra, Snippet, evaluate};
use crate::{Alphabet, Error, Result, Symbol};

/// The most values of the letters at which a formula is tried.
const MAX_TRIED: usize = 1 << 12;

/// The two sides of `left->right`.
pub(crate) fn sides<'a>(source: Snippet<'a>, example: &str) -> Result<(Snippet<'a>, Snippet<'a>)> {
    ["|->", "->", "→", "↦", "\\mapsto", "\\to"]
        .into_iter()
        .find_map(|arrow| source.split_once(arrow))
        .ok_or_else(|| source.expected(&format!("a map such as {example}")))
}

/// A general element such as `a+bu`. Its letters range over the ring before the bracket or, if there
/// are as many as that takes, over the multiples of 1. A point is a digit for each basis element of
/// that range, for each letter in turn.
pub(super) struct Pattern<'a> {
    ring: &'a Ring,
    letters: Vec<char>,
    /// An additive basis of the range of a letter.
    pub(super) range: Vec<Element>,
    /// The element at each unit point.
    elements: Vec<Element>,
}

impl<'a> Pattern<'a> {
    pub(super) fn read(ring: &'a Ring, source: Snippet<'_>) -> Result<Self> {
        let seen = RefCell::new(Vec::new());
        evaluate(&Substitution { ring, letters: Letters::Any(&seen), generators: true }, source)?;
        let letters = seen.into_inner();
        let general = ring.general_element(&ring.default_alphabet());
        let wanted = format!("the general element of {ring}, such as {general}");
        let range = match ring.base_basis() {
            _ if letters.len() == ring.rank() => vec![Element::ONE],
            base if letters.len() * base.len() == ring.rank() => base,
            _ => return Err(source.expected(&wanted)),
        };
        let mut pattern = Self { ring, letters, range, elements: Vec::new() };
        if pattern.unadditive_points(source, true)?.is_some() {
            return Err(source.expected(&wanted));
        }
        pattern.elements = pattern.at_units(source, true)?;
        let solver = ring.solver(&pattern.elements, &[]);
        if ring.basis().any(|b| solver.solve(ring.word(b)).is_none()) {
            return Err(source.error(format!("this gives 0 twice: expected {wanted}")));
        }
        Ok(pattern)
    }

    fn value(&self, formula: Snippet<'_>, generators: bool, point: &[Symbol]) -> Result<Evaluated> {
        let letter = |digits: &[Symbol]| self.ring.combination(digits.iter().copied(), &self.range);
        let values: Vec<_> = point.chunks(self.range.len()).map(letter).collect();
        let letters = Letters::Known(&self.letters, &values, self.range.len() > 1);
        evaluate(&Substitution { ring: self.ring, letters, generators }, formula)
    }

    fn unit(&self, i: usize) -> Vec<Symbol> {
        (0..self.ring.rank()).map(|j| (i == j).into()).collect()
    }

    fn at_units(&self, formula: Snippet<'_>, generators: bool) -> Result<Vec<Element>> {
        (0..self.ring.rank())
            .map(|i| Ok(self.value(formula, generators, &self.unit(i))?.0))
            .collect()
    }

    /// Two points and their sum, at which a formula is not additive.
    fn unadditive_points(
        &self,
        formula: Snippet<'_>,
        generators: bool,
    ) -> Result<Option<[Vec<Symbol>; 3]>> {
        let (ring, m, zero) = (self.ring, self.ring.additive_exponent(), vec![0; self.ring.rank()]);
        match self.value(formula, generators, &zero)? {
            (Element::ZERO, Linearity::Constant | Linearity::Additive) => return Ok(None),
            (Element::ZERO, Linearity::Other) => {}
            _ => return Ok(Some([zero.clone(), zero.clone(), zero])),
        }
        let (units, points) =
            (self.at_units(formula, generators)?, m.saturating_pow(zero.len() as u32));
        for mut index in 1..points.min(MAX_TRIED) {
            let digit = |_| take_digit(&mut index, m) as Symbol;
            let point: Vec<_> = zero.iter().map(digit).collect();
            if self.value(formula, generators, &point)?.0 != ring.combination(point.clone(), &units)
            {
                // This is the first such point, so the formula is right one step before it.
                let (mut before, top) =
                    (point.clone(), point.iter().rposition(|&a| a != 0).unwrap_or(0));
                before[top] -= 1;
                return Ok(Some([before, self.unit(top), point]));
            }
        }
        if points > MAX_TRIED {
            let wanted = "a sum of multiples of the letters, as no other formula can be checked in so large a ring";
            return Err(formula.expected(wanted));
        }
        Ok(None)
    }

    /// The images of the ring's basis under each formula. Without `generators` a formula has only
    /// letters and their range. `name` and `spell` describe the map and its values in errors.
    pub(super) fn basis_images(
        &self,
        formulas: &[Snippet<'_>],
        generators: bool,
        name: &str,
        spell: impl Fn(&[Element]) -> String,
    ) -> Result<Vec<BasisImages>> {
        let (ring, solver) = (self.ring, self.ring.solver(&self.elements, &[]));
        let sends = |point: &[Symbol]| -> Result<String> {
            let values =
                formulas.iter().map(|&formula| Ok(self.value(formula, generators, point)?.0));
            let element = ring.format(ring.combination(point.iter().copied(), &self.elements));
            Ok(format!("{element} to {}", spell(&values.collect::<Result<Vec<_>>>()?)))
        };
        let points: Vec<_> = ring.basis().filter_map(|b| solver.solve(ring.word(b))).collect();
        let images = |&formula: &Snippet<'_>| {
            if let Some([a, b, sum]) = self.unadditive_points(formula, generators)? {
                let (a, b, sum) = (sends(&a)?, sends(&b)?, sends(&sum)?);
                return Err(formula.error(format!(
                    "{name} is not additive: it sends {a} and {b}, but their sum {sum}"
                )));
            }
            let units = self.at_units(formula, generators)?;
            let value = |point: &Vec<Symbol>| ring.combination(point.iter().copied(), &units);
            if let Some(point) = solver.kernel().find(|point| value(point) != Element::ZERO) {
                return Err(formula.error(format!(
                    "{name} is not well defined: several values of the letters give 0, and it sends {}",
                    sends(&point)?
                )));
            }
            Ok(points.iter().map(value).collect())
        };
        formulas.iter().map(images).collect()
    }

    /// The images of the basis under a formula for a map of the ring to itself.
    pub(super) fn endomorphism(&self, formula: Snippet<'_>) -> Result<BasisImages> {
        let spell = |values: &[Element]| self.ring.format(values[0]);
        Ok(self.basis_images(&[formula], true, "this map", spell)?.remove(0))
    }
}

/// What the form of a formula shows of it, as a function of the letters.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Linearity {
    Constant,
    Additive,
    Other,
}

type Evaluated = (Element, Linearity);

enum Letters<'a> {
    /// Any letter that is no generator is 0, and is noted.
    Any(&'a RefCell<Vec<char>>),
    /// The letters, their values, and whether w lies in their range.
    Known(&'a [char], &'a [Element], bool),
}

/// The ring, with a value for each letter of a pattern.
struct Substitution<'a> {
    ring: &'a Ring,
    letters: Letters<'a>,
    generators: bool,
}

impl Algebra for Substitution<'_> {
    type Value = Evaluated;

    fn number(&self, value: usize) -> Result<Evaluated> {
        Ok((self.ring.number(value)?, Linearity::Constant))
    }

    fn variable(&self, letter: char) -> Result<Evaluated> {
        let constant = self.ring.variable(letter).ok().map(|a| (a, Linearity::Constant));
        match self.letters {
            Letters::Any(seen) => Ok(constant.unwrap_or_else(|| {
                let mut seen = seen.borrow_mut();
                if !seen.contains(&letter) {
                    seen.push(letter);
                }
                (Element::ZERO, Linearity::Additive)
            })),
            Letters::Known(letters, values, has_w) => {
                let own = letters.iter().position(|&known| known == letter);
                let constant = constant.filter(|_| self.generators || has_w && letter == 'w');
                own.map(|i| (values[i], Linearity::Additive)).or(constant).ok_or_else(|| {
                    let known: String = letters.iter().map(|c| format!(" or {c}")).collect();
                    Error::input(format!("expected a number{known}, found '{letter}'"))
                })
            }
        }
    }

    fn idempotent(&self, index: usize) -> Result<Evaluated> {
        if !self.generators {
            return Err(Error::input("expected no idempotent in a coordinate of the image"));
        }
        Ok((self.ring.idempotent(index)?, Linearity::Constant))
    }

    fn add(&self, a: Evaluated, b: Evaluated) -> Evaluated {
        let kind = match (a, b) {
            ((Element::ZERO, Linearity::Constant), (_, kind))
            | ((_, kind), (Element::ZERO, Linearity::Constant)) => kind,
            _ if a.1 == b.1 => a.1,
            _ => Linearity::Other,
        };
        (self.ring.add(a.0, b.0), kind)
    }

    fn negate(&self, a: Evaluated) -> Evaluated {
        (self.ring.neg(a.0), a.1)
    }

    fn multiply(&self, a: &Evaluated, b: &Evaluated) -> Result<Evaluated> {
        let kind = match (a.1, b.1) {
            (Linearity::Constant, kind) | (kind, Linearity::Constant) => kind,
            _ => Linearity::Other,
        };
        Ok((self.ring.mul(a.0, b.0), kind))
    }

    fn is_constant(&self, _: &Evaluated) -> bool {
        true
    }

    fn power(&self, &(a, kind): &Evaluated, exponent: usize) -> Result<Evaluated> {
        // In characteristic p, raising to a power of p is additive.
        let (p, is_char_p) = (self.ring.scalars().prime(), self.ring.scalars().is_field());
        let keeps =
            exponent == 1 || is_char_p && exponent > 0 && p.pow(exponent.ilog(p)) == exponent;
        let kind = if keeps || kind == Linearity::Constant { kind } else { Linearity::Other };
        Ok((self.ring.pow(a, exponent), kind))
    }
}

impl Ring {
    /// Letters for the coefficients of an element, none of them a generator.
    pub(super) fn coefficient_letters(&self) -> impl Iterator<Item = char> + '_ {
        ('a'..'x').chain('A'..'X').filter(|&letter| self.variable(letter).is_err())
    }

    /// The general element with letters that range `over` the scalars or the multiples of 1.
    pub(super) fn general_element(&self, over: &Alphabet) -> String {
        let terms = self.coefficient_letters().zip(self.basis_names(over));
        terms.map(|(letter, name)| format!("{letter}{name}")).collect::<Vec<_>>().join("+")
    }
}
