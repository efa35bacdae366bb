//! Homomorphisms from one ring to another, given on generators.

use super::formula::sides;
use super::{Element, Ring, Subgroup};
use crate::linalg::linear::Howell;
use crate::support::syntax::Snippet;
use crate::{Error, Result, Symbol};

impl Ring {
    /// The [`Ring::word`] of an element, over the multiples of 1 of a ring of this `characteristic`,
    /// which is a multiple of its own.
    pub(crate) fn word_within(&self, characteristic: usize, a: Element) -> Vec<Symbol> {
        let step = (characteristic / self.additive_exponent()) as Symbol;
        self.word(a).into_iter().map(|digit| digit * step).collect()
    }

    /// The images of the basis under the homomorphism to `target` that keeps 1 and has these `images`
    /// of the [`Ring::named_generators`]. Neither ring need be commutative.
    ///
    /// The pairs of a generator and its image generate a subring of the product of the rings. It is the
    /// graph of a map just if it holds no (0, b) with b nonzero.
    ///
    /// # Errors
    /// If there is no such homomorphism, with the element that shows it.
    pub(crate) fn homomorphism(&self, target: &Self, images: &[Element]) -> Result<Vec<Element>> {
        let (integers, rank, modulus) = (self.prime_ring(), self.rank(), self.additive_exponent());
        if !modulus.is_multiple_of(target.additive_exponent()) {
            return Err(Error::input(format!("{modulus} is 0 in {self}, but not in {target}")));
        }
        let word = |a, b| [self.word(a), target.word_within(modulus, b)].concat();
        let step = (modulus / target.additive_exponent()) as Symbol;
        let image = |word: &[Symbol]| {
            target.with_word(&Vec::from_iter(word[rank..].iter().map(|digit| digit / step)))
        };
        let own_ones = self.symbol_of(Element::ONE).zip(target.symbol_of(Element::ONE));
        let mut pending = vec![(Element::ONE, Element::ONE)];
        pending.extend(own_ones.filter(|_| self.is_by_table()));
        let (generators, mut graph) =
            (self.named_generators(), Howell::new(&integers, rank + target.rank()));
        while let Some((a, b)) = pending.pop() {
            if graph.insert(word(a, b)) {
                let pairs = generators.iter().zip(images);
                pending.extend(pairs.map(|((_, g), &h)| (self.mul(*g, a), target.mul(h, b))));
            }
        }
        if let Some(row) = graph.rows_from(rank).next() {
            let b = target.format(image(&row));
            return Err(Error::input(format!(
                "the relations of {self} would make {b} = 0 in {target}"
            )));
        }
        let of_basis = |b| {
            let mut rest = word(b, Element::ZERO);
            graph.reduce(&mut rest);
            target.neg(image(&rest))
        };
        Ok(self.basis().map(of_basis).collect())
    }

    /// The images of the [`Ring::named_generators`] in `target` where nothing else is said: the element of
    /// the same name, or else 0. The w of a subring is the generator of that subfield.
    pub(crate) fn usual_images(&self, target: &Self, is_subring: bool) -> Vec<Element> {
        let own = target.named_generators();
        let field = is_subring.then(|| self.coefficient_field()).flatten();
        let image = |(name, g): (String, Element)| {
            let subfield =
                field.filter(|&(_, w)| w == g).map(|(degree, _)| target.subfield_generator(degree));
            let namesake = own.iter().find(|(known, _)| *known == name).map(|&(_, a)| a);
            subfield.flatten().or(namesake).unwrap_or(Element::ZERO)
        };
        self.named_generators().into_iter().map(image).collect()
    }

    /// Elements of `part` as elements of this ring. With no `component`, `part` is a subring. With one, they
    /// are put into the component at that one of the [`Ring::idempotents`], counted from 0, and are 0 in
    /// the others. Generators keep their names, and the w of a subfield becomes a power of this ring's.
    ///
    /// ```
    /// use skewcodes::algebra::ring::Ring;
    /// let (ring, field) = (Ring::new("F4xF4")?, Ring::new("F4")?);
    /// assert_eq!(ring.lift(&field, Some(1), &[field.element("w")?])?, [ring.element("w*e2")?]);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such component, or `part` does not lie in it in that way.
    pub fn lift(
        &self,
        part: &Self,
        component: Option<usize>,
        elements: &[Element],
    ) -> Result<Vec<Element>> {
        let idempotents = self.idempotents();
        let e = component.map_or(Some(&Element::ONE), |i| idempotents.get(i)).ok_or_else(|| {
            Error::input(format!("{self} has only {} components", idempotents.len()))
        })?;
        let factor = component.and_then(|i| Some((i, self.factors().get(i)?)));
        let target = factor.map_or(self, |(_, factor)| factor);
        let refusal =
            |cause: &str| Error::input(format!("{part} is no subring of {target}: {cause}"));
        let images = match part == target {
            true => part.basis().collect(),
            false => part
                .homomorphism(target, &part.usual_images(target, true))
                .map_err(|error| refusal(error.message()))?,
        };
        let modulus = target.additive_exponent();
        let image = |a: Element| {
            let multiple = |i| (usize::from(part.coefficient(a, i)) % modulus) as Symbol;
            let b = target.combination((0..part.rank()).map(multiple), &images);
            factor.map_or_else(
                || self.mul(*e, b),
                |(at, _)| self.with_components(|i| if i == at { b } else { Element::ZERO }),
            )
        };
        if Subgroup::spanned(self, part.basis().map(image)).size() < part.size() {
            return Err(refusal("a nonzero element would become 0"));
        }
        Ok(elements.iter().map(|&a| image(a)).collect())
    }

    /// Puts the images that `u->v; v->0` gives in `target` at their places among those of the
    /// [`Ring::named_generators`].
    pub(crate) fn read_images(
        &self,
        target: &Self,
        source: Snippet<'_>,
        images: &mut [Element],
    ) -> Result<()> {
        let names: Vec<_> = self.named_generators().into_iter().map(|(name, _)| name).collect();
        let example = format!("{}->0", names.last().map_or("v", String::as_str));
        let mut is_given = vec![false; names.len()];
        for part in source.split(&[';', ','])? {
            let (left, right) = sides(part, &example)?;
            let place = names.iter().position(|name| name == left.text());
            let place = place.ok_or_else(|| left.expected(&format!("a generator of {self}")))?;
            if std::mem::replace(&mut is_given[place], true) {
                return Err(left.error(format!("the image of {} is given twice", left.text())));
            }
            images[place] = target.read_element(right)?;
        }
        Ok(())
    }

    /// The degree and the Conway generator of the field or Galois ring that the coefficients lie in, if it
    /// is larger than the multiples of 1.
    pub(crate) fn coefficient_field(&self) -> Option<(usize, Element)> {
        let degree = self.0.definition.base_degree;
        match self.generators().iter().find(|(letter, _)| *letter == 'w') {
            Some(&(_, w)) if degree > 1 => Some((degree, w)),
            _ if self.is_by_table() => None,
            _ => Some((self.as_alphabet()?.0.degree(), self.conway_generator()?)),
        }
    }

    /// The w of the subfield of this degree among the coefficients. Conway's polynomials are chosen so
    /// that it is a power of their own w.
    pub(crate) fn subfield_generator(&self, lower: usize) -> Option<Element> {
        let (degree, w) = self.coefficient_field()?;
        let units = |degree: usize| self.scalars().prime().pow(degree as u32) - 1;
        degree.is_multiple_of(lower).then(|| self.pow(w, units(degree) / units(lower)))
    }
}
