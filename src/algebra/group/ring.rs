//! The elements of a group ring, and their matrices.

use super::Group;
use super::names::LETTERS;
use crate::algebra::ring::{Element, Ring};
use crate::support::interrupt::spend;
use crate::support::syntax::{Algebra, Snippet, evaluate};
use crate::{Error, Result};

/// An element is its coefficients, in the group's own order.
pub(crate) struct GroupRing<'a> {
    ring: &'a Ring,
    group: Group,
    /// The g_1, g_2, ... of the coordinates.
    listing: Vec<usize>,
}

impl<'a> GroupRing<'a> {
    /// With the group's elements in the order of the `listing`, or else in its own.
    pub(crate) fn new(ring: &'a Ring, group: Group, listing: Option<Snippet<'_>>) -> Result<Self> {
        let (order, mut listed) = (group.order(), Vec::new());
        let own = Self { ring, listing: (0..order).collect(), group };
        let Some(listing) = listing else { return Ok(own) };
        for source in listing
            .inside('[')
            .ok_or_else(|| listing.expected("a list such as [1, a, b, ab]"))?
            .split(&[','])?
        {
            let value = evaluate(&own, source)?;
            let g = value
                .iter()
                .position(|&a| a != Element::ZERO)
                .filter(|&g| value == own.term(Element::ONE, g));
            let g = g.ok_or_else(|| source.expected("a product of generators"))?;
            if let Some(earlier) = listed.iter().position(|&other| other == g) {
                return Err(
                    source.error(format!("this is element {} of the list again", earlier + 1))
                );
            }
            listed.push(g);
        }
        match listed.len() {
            found if found < order => {
                Err(listing
                    .error(format!("expected all {order} elements of the group, found {found}")))
            }
            _ => Ok(Self { listing: listed, ..own }),
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.group.order()
    }

    fn term(&self, coefficient: Element, g: usize) -> Vec<Element> {
        let mut value = vec![Element::ZERO; self.order()];
        value[g] = coefficient;
        value
    }

    /// The element with these coefficients of g_1, g_2, ...
    pub(crate) fn with_coefficients(&self, coefficients: &[Element]) -> Vec<Element> {
        let mut value = vec![Element::ZERO; self.order()];
        self.listing.iter().zip(coefficients).for_each(|(&g, &a)| value[g] = a);
        value
    }

    /// The element whose matrix is the transpose.
    pub(crate) fn transposed(&self, value: &[Element]) -> Vec<Element> {
        (0..self.order()).map(|g| value[self.group.inverse(g)]).collect()
    }

    /// Row i holds the coefficients of g_i v, so entry (i, j) is that of g_i^-1 g_j in v.
    pub(crate) fn matrix(&self, value: &[Element]) -> Vec<Vec<Element>> {
        let row = |&g: &usize| {
            let inverse = self.group.inverse(g);
            self.listing.iter().map(|&h| value[self.group.product(inverse, h)]).collect()
        };
        self.listing.iter().map(row).collect()
    }
}

impl Algebra for GroupRing<'_> {
    type Value = Vec<Element>;

    fn number(&self, value: usize) -> Result<Self::Value> {
        Ok(self.term(self.ring.element(&value.to_string())?, 0))
    }

    fn variable(&self, letter: char) -> Result<Self::Value> {
        let letters = &LETTERS[..self.group.generators.len()];
        match (
            letters.iter().position(|&own| own == letter),
            self.ring.element(&letter.to_string()),
        ) {
            (Some(i), Err(_)) => Ok(self.term(Element::ONE, self.group.generators[i])),
            (None, Ok(a)) => Ok(self.term(a, 0)),
            (Some(_), Ok(_)) => Err(Error::input(format!(
                "{letter} is a letter of both the group and {}: give the coefficients as a list",
                self.ring
            ))),
            (None, Err(_)) => Err(Error::input(format!(
                "expected a generator of the group ({}) or a letter of {}, found '{letter}'",
                Vec::from_iter(letters.iter().map(char::to_string)).join(", "),
                self.ring
            ))),
        }
    }

    fn idempotent(&self, index: usize) -> Result<Self::Value> {
        Ok(self.term(self.ring.element(&format!("e{index}"))?, 0))
    }

    fn is_constant(&self, _: &Self::Value) -> bool {
        true
    }

    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        a.into_iter().zip(b).map(|(a, b)| self.ring.add(a, b)).collect()
    }

    fn negate(&self, a: Self::Value) -> Self::Value {
        a.into_iter().map(|a| self.ring.neg(a)).collect()
    }

    fn multiply(&self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value> {
        let mut product = vec![Element::ZERO; self.order()];
        let terms = |value: &[Element]| {
            Vec::from_iter(value.iter().copied().enumerate().filter(|term| term.1 != Element::ZERO))
        };
        let right = terms(b);
        for (g, x) in terms(a) {
            spend(16 * right.len());
            for &(h, y) in &right {
                let sum = &mut product[self.group.product(g, h)];
                *sum = self.ring.add(*sum, self.ring.mul(x, y));
            }
        }
        Ok(product)
    }
}
