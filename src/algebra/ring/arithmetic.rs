//! Sums and products.

use super::structure::{Digits, Form};
use super::{Element, Ring};
use crate::Symbol;
use crate::support::interrupt::spend;

/// Adds digits whose orders are powers of 2: without their top bits no carry leaves a digit.
#[inline(always)]
fn add_bits(a: u32, b: u32, top: u32) -> Element {
    Element(((a & !top) + (b & !top)) ^ ((a ^ b) & top))
}

impl Ring {
    /// a + b.
    #[inline]
    pub fn add(&self, a: Element, b: Element) -> Element {
        match (self.0.top_bits, self.0.sums.get(a.index())) {
            (Some(top), _) => add_bits(a.0, b.0, top),
            (_, Some(row)) => Element(row[b.index() % 256].into()),
            _ => self.add_digits(a, b),
        }
    }

    /// The sum without a branch, where the characteristic is a power of 2.
    #[inline(always)]
    pub(crate) fn bitwise_add(&self) -> Option<impl Fn(Element, Element) -> Element> {
        self.0.top_bits.map(|top| move |a: Element, b: Element| add_bits(a.0, b.0, top))
    }

    fn add_digits(&self, Element(mut a): Element, Element(mut b): Element) -> Element {
        let (mut sum, mut place) = (0, 1u32);
        for &order in &self.0.definition.orders {
            let digit = self.scalars().add((a % order) as Symbol, (b % order) as Symbol);
            sum += u32::from(digit) % order * place;
            (a, b, place) = (a / order, b / order, place.wrapping_mul(order));
        }
        Element(sum)
    }

    /// -a.
    #[inline]
    pub fn neg(&self, a: Element) -> Element {
        match self.0.top_bits {
            // Borrowing from a top bit that is set keeps each difference within its digit.
            Some(top) => Element((top - (a.0 & !top)) ^ (!a.0 & top)),
            None => self.mul(Element(self.additive_exponent() as u32 - 1), a),
        }
    }

    /// a - b.
    #[inline]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        self.add(a, self.neg(b))
    }

    /// a b.
    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        match self.0.products.get(a.index()) {
            Some(row) => Element(row[b.index() % 256].into()),
            None => self.mul_by_form(a, b),
        }
    }

    fn mul_by_form(&self, a: Element, b: Element) -> Element {
        let scalars = self.scalars();
        match &self.0.definition.form {
            _ if self.size() == scalars.size() => {
                Element::scalar(scalars.mul(a.0 as Symbol, b.0 as Symbol))
            }
            Form::Quotient { constants, .. } => {
                let (a, b) = (self.digits(a), self.digits(b));
                spend(a.len() * a.len());
                let mut product = Digits::from_elem(0, a.len());
                for (&x, row) in a.iter().zip(constants.chunks(a.len())).filter(|(x, _)| **x != 0) {
                    for (&y, term) in b.iter().zip(row).filter(|(y, _)| **y != 0) {
                        scalars.add_scaled(&mut product, scalars.mul(x, y), term);
                    }
                }
                self.with_digits(&product)
            }
            Form::Product { factors, .. } => {
                let (a, b) = (self.components(a), self.components(b));
                self.with_components(|i| factors[i].mul(a[i], b[i]))
            }
        }
    }

    /// a to the power `exponent`.
    pub fn pow(&self, a: Element, exponent: usize) -> Element {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Element::ONE, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, a) } else { square }
        })
    }

    /// Adds `scalar` times `row` to the first entries of `sum`.
    #[inline(always)]
    pub(crate) fn add_scaled(&self, sum: &mut [Element], scalar: Element, row: &[Element]) {
        if scalar == Element::ZERO {
            return;
        }
        let (Some(top), Some(products)) = (self.0.top_bits, self.0.products.get(scalar.index()))
        else {
            return self.add_scaled_in_any_ring(sum, scalar, row);
        };
        for (sum, a) in sum.iter_mut().zip(row) {
            *sum = add_bits(sum.0, products[a.index() % 256].into(), top);
        }
    }

    #[inline(never)]
    fn add_scaled_in_any_ring(&self, sum: &mut [Element], scalar: Element, row: &[Element]) {
        for (sum, &a) in sum.iter_mut().zip(row).filter(|(_, a)| **a != Element::ZERO) {
            *sum = self.add(*sum, self.mul(scalar, a));
        }
    }

    /// Each entry times `scalar`.
    pub(crate) fn scaled(&self, scalar: Element, row: &[Element]) -> Vec<Element> {
        row.iter().map(|&a| self.mul(scalar, a)).collect()
    }
}
