//! How a finite commutative ring is stored, and its elements as digits.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::support::digits::take_digit;
use crate::support::fork::Cached;
use crate::support::limits::MAX_RING_SIZE;
use crate::{Alphabet, LinearCode, Symbol};

/// An element of a [`Ring`]: its coefficients on the ring's basis, as the digits of one number. It
/// has a meaning only together with its ring.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Element(pub(crate) u32);

impl Element {
    /// The zero of every ring.
    pub const ZERO: Self = Self(0);
    /// The one of every ring.
    pub const ONE: Self = Self(1);

    /// The place among [`Ring::elements`].
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The multiple of 1 by a number below the characteristic, or a symbol of the ring's scalars.
    #[inline]
    pub(crate) fn scalar(a: Symbol) -> Self {
        Self(a.into())
    }
}

/// A commutative ring of at most 2^32 elements whose characteristic is a prime power.
///
/// It is a direct sum of cyclic modules over its scalars, a field F_q or a ring Z_(p^e), and the first
/// summand is that of 1. Nothing lists its elements, but a ring of up to 256 has tables of sums and
/// products. Clones share all of that.
///
/// ```
/// let ring = skewcodes::algebra::ring::Ring::z4_plus_v_z4();
/// let unit = ring.element("1+2v")?;
/// assert_eq!(ring.format(ring.mul(unit, unit)), "1");
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring(pub(super) Arc<Structure>, pub(super) Writing);

/// How the elements of F4, F8 and F16 are written. Other fields always have powers of w.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writing {
    /// As `1+w`.
    Sums,
    /// As `w^2`.
    Powers,
}

/// What makes a ring the extension of a ring T by a new 1. T need not be commutative or have a 1. It is
/// the ideal of the elements whose first digit is 0. Such rings stay within the crate, and only
/// [`Scope::Symbols`](super::Scope::Symbols) reads one.
pub(super) struct Extension {
    /// The 1 of T, if it has one.
    pub(super) one: Option<Element>,
    /// The matrix units, such as `e12`, by their number.
    pub(super) units: Vec<(usize, Element)>,
}

pub(super) type Digits = SmallVec<[Symbol; 32]>;

pub(super) enum Form {
    /// Polynomials modulo relations.
    Quotient {
        /// The name of each basis element over the scalars. That of 1 is empty.
        names: Vec<String>,
        /// The digits of the product of basis elements i and j, at place i * dimension + j.
        constants: Vec<Digits>,
        /// Where a basis element is no monomial: how to write an element on the monomials after all.
        expansion: Option<Expansion>,
    },
    /// A product. Its digits are those of the `lead` factor's component, which has the greatest
    /// characteristic, and then those of the others less the first digit, so that 1 comes first.
    Product { factors: Vec<Ring>, lead: usize },
}

/// The standard monomials of a quotient, from the highest down to 1.
pub(super) struct Expansion {
    pub(super) names: Vec<String>,
    /// Each basis element as a combination of them.
    pub(super) basis: Vec<Vec<Symbol>>,
    /// The combinations that are zero.
    pub(super) relations: LinearCode,
}

/// What a ring is made from.
pub(super) struct Definition {
    pub(super) name: String,
    pub(super) scalars: Alphabet,
    /// The size of each cyclic summand over the scalars.
    pub(super) orders: Vec<u32>,
    pub(super) form: Form,
    pub(super) generators: Vec<(char, Element)>,
    /// The degree of the field or Galois ring before the bracket, which w generates.
    pub(super) base_degree: usize,
    /// Whether elements are written, and by default mapped, over F2 though the scalars are larger.
    pub(super) is_written_over_f2: bool,
    pub(super) extension: Option<Extension>,
}

pub(super) struct Structure {
    pub(super) definition: Definition,
    size: usize,
    /// The value and the order of each digit over the multiples of 1.
    places: Vec<(u32, u32)>,
    /// For p = 2, the top bit of each such digit.
    pub(super) top_bits: Option<u32>,
    /// Rows of 256, so that any byte indexes them without a bounds check. Empty in a large ring.
    pub(super) sums: Vec<[u8; 256]>,
    pub(super) products: Vec<[u8; 256]>,
    pub(super) idempotents: Cached<Vec<Element>>,
    pub(super) inverses: Cached<Vec<Option<Element>>>,
}

impl Ring {
    /// The orders must multiply to at most 2^32.
    pub(super) fn from_definition(definition: Definition) -> Self {
        let (scalars, mut size) = (&definition.scalars, 1u64);
        let split = |&order: &u32| match scalars.degree() {
            1 => vec![order],
            m => vec![scalars.prime() as u32; m],
        };
        let place = |order: u32| {
            size *= u64::from(order);
            ((size / u64::from(order)) as u32, order)
        };
        let places: Vec<_> = definition.orders.iter().flat_map(split).map(place).collect();
        let tops = places.iter().map(|(value, order)| value * (order / 2));
        let top_bits = (scalars.prime() == 2).then(|| tops.sum());
        let mut ring = Self(
            Arc::new(Structure {
                definition,
                size: size as usize,
                places,
                top_bits,
                sums: Vec::new(),
                products: Vec::new(),
                idempotents: Cached::new(),
                inverses: Cached::new(),
            }),
            Writing::Sums,
        );
        if ring.is_small() {
            if top_bits.is_none() {
                let sums = ring.elements().map(|a| ring.tabulate(|b| ring.add(a, b))).collect();
                Arc::get_mut(&mut ring.0).expect("the ring is not shared yet").sums = sums;
            }
            let products = ring.product_table();
            Arc::get_mut(&mut ring.0).expect("the ring is not shared yet").products = products;
        }
        ring
    }

    /// The values of a map on a small ring.
    pub(super) fn tabulate(&self, map: impl Fn(Element) -> Element) -> [u8; 256] {
        let mut table = [0; 256];
        self.elements().for_each(|a| table[a.index()] = map(a).0 as u8);
        table
    }

    /// Only the rows of the basis take products: any other is the sum of two before it.
    fn product_table(&self) -> Vec<[u8; 256]> {
        let mut table = vec![[0; 256]];
        for a in self.elements().skip(1) {
            let step = self.basis().take_while(|&b| b <= a).last().unwrap_or(a).index();
            let entry = |row: usize, b: Element| Element(table[row][b.index()].into());
            table.push(self.tabulate(|b| match a.index() - step {
                0 => self.mul(a, b),
                rest => self.add(entry(rest, b), entry(step, b)),
            }));
        }
        table
    }

    /// Whether this is an [`Extension`].
    pub(crate) fn is_by_table(&self) -> bool {
        self.0.definition.extension.is_some()
    }

    /// The number of basis elements, at the front, that belong to the new 1 of an [`Extension`].
    #[inline]
    pub(crate) fn adjoined_rank(&self) -> usize {
        if self.is_by_table() { self.scalars().degree() } else { 0 }
    }

    /// The element of T that `a` stands for in an [`Extension`], unless it needs a 1 that T lacks. In
    /// any other ring it is `a`.
    pub(crate) fn symbol_of(&self, a: Element) -> Option<Element> {
        let scalar = Element((a.index() % self.scalars().size()) as u32);
        match &self.0.definition.extension {
            Some(Extension { one, .. }) if scalar != Element::ZERO => {
                Some(self.add(self.sub(a, scalar), self.mul(scalar, (*one)?)))
            }
            _ => Some(a),
        }
    }

    /// The additive basis of the symbols: that of T in an [`Extension`], and else all of it.
    pub(crate) fn symbol_basis(&self) -> impl Iterator<Item = Element> + Clone + use<> {
        self.basis().skip(self.adjoined_rank())
    }

    /// The number of symbols.
    pub(crate) fn symbol_count(&self) -> usize {
        if self.is_by_table() { self.size() / self.scalars().size() } else { self.size() }
    }

    /// Whether all elements commute, as they do in every ring but an [`Extension`].
    pub(crate) fn is_commutative(&self) -> bool {
        !self.is_by_table() || self.basis().all(|a| self.is_central(a))
    }

    pub(crate) fn is_central(&self, a: Element) -> bool {
        self.basis().all(|b| self.mul(a, b) == self.mul(b, a))
    }

    /// Whether the ring has tables.
    pub(crate) fn is_small(&self) -> bool {
        self.size() <= MAX_RING_SIZE
    }

    /// Whether the ring has at most 256 elements and a basis over Z4 or F2, as the search needs. These
    /// are the rings that the methods with bytes, such as [`Ring::characteristic`], are meant for.
    pub fn is_small_over_z4_or_f2(&self) -> bool {
        self.is_small() && self.is_packed()
    }

    /// Whether the ring has a basis over Z4 or F2.
    pub(super) fn is_packed(&self) -> bool {
        let exponent = self.additive_exponent();
        matches!(exponent, 2 | 4) && (0..self.rank()).all(|i| self.basis_order(i) == exponent)
    }

    /// Whether the ring is K+vK for its scalars K and a letter v. A Galois ring by name is not.
    pub(crate) fn is_quadratic(&self) -> bool {
        let (Definition { scalars, base_degree, generators, .. }, q) =
            (&self.0.definition, self.scalars().size());
        let has_letter = generators.iter().any(|(_, a)| a.index() == q);
        self.factors().is_empty()
            && !self.is_by_table()
            && self.size() == q * q
            && *base_degree == scalars.degree()
            && has_letter
    }

    /// The number of elements.
    #[inline]
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// The characteristic, or 0 if it is past 255. [`Ring::additive_exponent`] serves every ring.
    pub fn characteristic(&self) -> u8 {
        u8::try_from(self.additive_exponent()).unwrap_or(0)
    }

    /// The characteristic p^e.
    pub fn additive_exponent(&self) -> usize {
        self.scalars().characteristic()
    }

    /// The field or the ring Z_(p^e) over which this one is written. A Galois ring has its Z_(p^e).
    #[inline]
    pub fn scalars(&self) -> &Alphabet {
        &self.0.definition.scalars
    }

    /// The number of elements of [`Ring::basis`].
    #[inline]
    pub fn rank(&self) -> usize {
        self.0.places.len()
    }

    /// Every element, starting with 0 and 1.
    pub fn elements(&self) -> impl Iterator<Item = Element> + Clone + use<> {
        (0..self.size()).map(|index| Element(index as u32))
    }

    /// The element with this [`Element::index`], if that is below the size. An index below the size of
    /// the [scalars](Ring::scalars) is that [`Symbol`].
    pub fn element_at(&self, index: usize) -> Option<Element> {
        (index < self.size()).then_some(Element(index as u32))
    }

    /// Elements, starting with 1, whose cyclic groups have the ring as their direct sum.
    pub fn basis(&self) -> impl Iterator<Item = Element> + Clone + use<> {
        let places: SmallVec<[u32; 8]> = self.0.places.iter().map(|place| place.0).collect();
        places.into_iter().map(Element)
    }

    /// The additive order of basis element `i`.
    pub(crate) fn basis_order(&self, i: usize) -> usize {
        self.0.places[i].1 as usize
    }

    /// The letters that generate the ring, with their values. A product also needs its idempotents.
    pub(crate) fn generators(&self) -> &[(char, Element)] {
        &self.0.definition.generators
    }

    /// The coefficient of basis element `i` in `a`.
    #[inline]
    pub(crate) fn coefficient(&self, a: Element, i: usize) -> Symbol {
        let (value, order) = self.0.places[i];
        match self.0.top_bits {
            Some(_) => (a.0 >> value.trailing_zeros() & (order - 1)) as Symbol,
            None => (a.0 / value % order) as Symbol,
        }
    }

    /// The element whose coefficient of basis element `i` is `coefficient(i)`.
    pub(crate) fn with_coefficients(&self, coefficient: impl Fn(usize) -> Symbol) -> Element {
        let places = self.0.places.iter().enumerate();
        Element(places.map(|(i, (value, order))| u32::from(coefficient(i)) % order * value).sum())
    }

    /// The sum of the `elements`, each taken as often as its `multiples` say.
    pub(crate) fn combination(
        &self,
        multiples: impl IntoIterator<Item = Symbol>,
        elements: &[Element],
    ) -> Element {
        multiples.into_iter().zip(elements).fold(
            Element::ZERO,
            |sum, (multiple, &a)| match multiple {
                0 => sum,
                1 => self.add(sum, a),
                _ => self.add(sum, self.mul(Element::scalar(multiple), a)),
            },
        )
    }

    /// The image of `a` under the additive map with these `images` of the basis.
    pub(crate) fn combine(&self, a: Element, images: &[Element]) -> Element {
        self.combination((0..self.rank()).map(|i| self.coefficient(a, i)), images)
    }

    /// The coefficients over the scalars.
    pub(super) fn digits(&self, Element(mut a): Element) -> Digits {
        let digit = |&order: &u32| take_digit(&mut a, order) as Symbol;
        self.0.definition.orders.iter().map(digit).collect()
    }

    pub(super) fn with_digits(&self, digits: &[Symbol]) -> Element {
        pack(&self.0.definition.orders, digits)
    }
}

/// The element with these digits, each reduced by its order.
pub(super) fn pack(orders: &[u32], digits: &[Symbol]) -> Element {
    let terms = digits.iter().zip(orders).rev();
    Element(terms.fold(0, |rest, (&digit, order)| rest * order + u32::from(digit) % order))
}

impl PartialEq for Ring {
    /// Two spellings of one presentation are the same ring.
    fn eq(&self, other: &Self) -> bool {
        let same_products = |a| self.basis().all(|b| self.mul(a, b) == other.mul(a, b));
        Arc::ptr_eq(&self.0, &other.0)
            || (&self.0.places, self.generators(), self.factors())
                == (&other.0.places, other.generators(), other.factors())
                && self.is_by_table() == other.is_by_table()
                && self.basis().all(same_products)
    }
}

impl Eq for Ring {}
