//! How words over the ring of a search become words over the alphabet that is sought.

use crate::algebra::Setting;
use crate::algebra::ring::{Element, GrayMap, ResidueField, Ring};
use crate::code::skew::RingCode;
use crate::{Alphabet, Error, LinearCode, Result, Symbol};

pub(super) struct RingImage {
    pub(super) alphabet: Alphabet,
    pub(super) ring: Ring,
    /// None if the ring is the alphabet.
    gray: Option<GrayMap>,
    /// In that case, the symbol of each element and the element of each symbol.
    symbols: Vec<Symbol>,
    elements: Vec<Element>,
    /// Otherwise the fields with their idempotents, if the ring is a product of fields that theta
    /// keeps in place.
    pub(super) components: Vec<(Element, ResidueField)>,
}

impl RingImage {
    /// # Errors
    /// If the ring is not the alphabet, and its Gray map goes elsewhere.
    pub(super) fn new(alphabet: &Alphabet, setting: &Setting) -> Result<Self> {
        let (ring, gray) = (setting.ring(), setting.gray());
        let is_default = gray.width() == 1 || *gray == GrayMap::coefficients(ring);
        let mut image = Self {
            alphabet: alphabet.clone(),
            ring: ring.clone(),
            gray: None,
            symbols: Vec::new(),
            elements: Vec::new(),
            components: Vec::new(),
        };
        match ring.as_alphabet() {
            Some((own, basis)) if own == *alphabet && is_default => {
                image.elements = vec![Element::ZERO; alphabet.size()];
                for a in ring.elements() {
                    let term = |(i, &b)| alphabet.mul(ring.coefficient(a, i), b);
                    let terms = basis.iter().enumerate().map(term);
                    let symbol = terms.fold(0, |sum, term| alphabet.add(sum, term));
                    image.symbols.push(symbol);
                    image.elements[usize::from(symbol)] = a;
                }
            }
            _ if gray.alphabet() == alphabet => {
                image.gray = Some(gray.clone());
                let fixed = ring
                    .primitive_idempotents()
                    .iter()
                    .filter(|&&e| setting.ore().theta().apply(e) == e);
                image.components =
                    fixed.filter_map(|&e| Some((e, ResidueField::new(ring, e)?))).collect();
                let sizes = image.components.iter().map(|(_, field)| field.alphabet.size());
                if sizes.product::<usize>() != ring.size() {
                    image.components.clear();
                }
            }
            _ => {
                return Err(Error::input(format!(
                    "the Gray map of {ring} gives codes over {}, not over {alphabet}: expected another alphabet, ring or Gray map",
                    gray.alphabet()
                )));
            }
        }
        Ok(image)
    }

    /// Whether the ring is the alphabet. Only then are there symbols of elements.
    pub(super) fn is_direct(&self) -> bool {
        self.gray.is_none()
    }

    /// Whether the ring is the alphabet, and a field.
    pub(super) fn is_field(&self) -> bool {
        self.is_direct() && self.alphabet.is_field()
    }

    /// The coordinates that one over the ring turns into.
    pub(super) fn width(&self) -> usize {
        self.gray.as_ref().map_or(1, GrayMap::width)
    }

    #[inline(always)]
    pub(super) fn symbol(&self, a: Element) -> Symbol {
        self.symbols[a.index()]
    }

    pub(super) fn element(&self, a: Symbol) -> Element {
        self.elements[usize::from(a)]
    }

    pub(super) fn symbols(&self, word: &[Element]) -> Vec<Symbol> {
        word.iter().map(|&a| self.symbol(a)).collect()
    }

    pub(super) fn elements(&self, word: &[Symbol]) -> Vec<Element> {
        word.iter().map(|&a| self.element(a)).collect()
    }

    /// The image of the span over the ring of rows of length `n`.
    pub(super) fn span(&self, n: usize, rows: &[Vec<Element>]) -> Result<LinearCode> {
        Ok(match &self.gray {
            None => LinearCode::span(&self.alphabet, n, rows.iter().map(|row| self.symbols(row))),
            Some(gray) => RingCode::from_rows(&self.ring, n, rows)?
                .to_code(gray)
                .gray_image()?
                .to_linear()
                .into_owned(),
        })
    }

    /// The recipe of the image of the code of a recipe over the ring.
    pub(super) fn recipe(&self, over_ring: String) -> String {
        if self.is_direct() { over_ring } else { format!("gray({over_ring})") }
    }

    /// Generators of some principal ideals, each with the type of its image. Those other than 1
    /// reach the codes that are not free. A product of fields needs only its idempotents.
    pub(super) fn ideals(&self) -> Result<Vec<(Element, Vec<usize>)>> {
        let ring = &self.ring;
        let mut generators =
            if self.components.is_empty() { vec![Element::ONE] } else { Vec::new() };
        for &e in ring.primitive_idempotents() {
            for b in ring.basis() {
                let powers = (0..ring.scalars().depth()).map(|v| ring.scalars().pivot(v));
                generators.extend(powers.map(|p| ring.mul(ring.mul(e, b), Element::scalar(p))));
            }
        }
        let mut ideals: Vec<(Element, LinearCode)> = Vec::new();
        for c in generators {
            let ideal = self.span(1, &[vec![c]])?;
            if !ideal.is_zero() && ideals.iter().all(|(_, other)| *other != ideal) {
                ideals.push((c, ideal));
            }
        }
        Ok(ideals.into_iter().map(|(c, ideal)| (c, ideal.ranks())).collect())
    }
}
