//! Additive maps of a ring to itself: automorphisms and derivations.

use std::hash::{Hash, Hasher};

use super::formula::{Pattern, sides};
use super::monomials::{BasisImages, Monomials};
use super::{Element, Ring};
use crate::Result;
use crate::support::syntax::Snippet;

/// An additive map of a ring to itself: the images of the basis, and in a small ring a table.
#[derive(Clone, Debug)]
pub struct RingMap {
    ring: Ring,
    images: BasisImages,
    table: Option<Box<[u8; 256]>>,
}

/// The image that a user gives an element, with its name and the place of the image.
type GivenImage<'a> = (String, Element, Element, Snippet<'a>);

impl RingMap {
    /// The map `a -> image(a)`, which must be additive.
    pub(crate) fn from_fn(ring: &Ring, image: impl Fn(Element) -> Element) -> Self {
        Self::from_images(ring, ring.basis().map(image).collect())
    }

    pub(super) fn from_images(ring: &Ring, images: BasisImages) -> Self {
        let table = ring.is_small().then(|| Box::new(ring.tabulate(|a| ring.combine(a, &images))));
        Self { ring: ring.clone(), images, table }
    }

    /// The identity.
    pub fn identity(ring: &Ring) -> Self {
        Self::from_fn(ring, |a| a)
    }

    /// The zero map, a derivation for every automorphism.
    pub fn zero(ring: &Ring) -> Self {
        Self::from_fn(ring, |_| Element::ZERO)
    }

    /// The inner derivation `a -> alpha (theta(a) - a)`.
    pub fn inner_derivation(ring: &Ring, theta: &Self, alpha: Element) -> Self {
        Self::from_fn(ring, |a| ring.mul(alpha, ring.sub(theta.apply(a), a)))
    }

    /// The map that raises the field's coefficients to the power p^`steps` and fixes the other
    /// generators, if that is a homomorphism. Whether it is, is left to the caller.
    pub(crate) fn frobenius(ring: &Ring, steps: usize) -> Self {
        let (monomials, moved) = (Monomials::new(ring, &[]), ring.frobenius_images(steps));
        let value =
            |&g: &Element| moved.iter().find(|named| named.1 == g).map_or(g, |named| named.2);
        let values: Vec<_> = monomials.generators.iter().map(value).collect();
        Self::from_images(ring, monomials.homomorphism(&values).0)
    }

    /// The image of `a`.
    #[inline]
    pub fn apply(&self, a: Element) -> Element {
        match &self.table {
            Some(table) => Element(table[a.index() % 256].into()),
            None if a == Element::ZERO => a,
            None => self.ring.combine(a, &self.images),
        }
    }

    /// The map without a branch, in a small ring.
    #[inline(always)]
    pub(crate) fn by_table(&self) -> Option<impl Fn(Element) -> Element> {
        self.table.as_deref().map(|table| |a: Element| Element(table[a.index() % 256].into()))
    }

    /// Writes the images of the generators, such as `u->v; v->u`, as `--theta` and `--delta` read
    /// them.
    pub fn format(&self, ring: &Ring) -> String {
        let parts: Vec<_> = (ring.named_generators().iter())
            .map(|(name, g)| format!("{name}->{}", ring.format(self.apply(*g))))
            .collect();
        match parts.is_empty() {
            false => parts.join("; "),
            true if self.apply(Element::ONE) == Element::ONE => "id".to_owned(),
            true => "0".to_owned(),
        }
    }

    /// Reads `id`, `frobenius`, or a map that fixes the generators that it does not name. Whether it is
    /// an automorphism is left to the skew polynomial ring.
    pub(crate) fn read_theta(ring: &Ring, source: Snippet<'_>) -> Result<Self> {
        if ["id", "identity"].iter().any(|name| name.eq_ignore_ascii_case(source.text())) {
            return Ok(Self::identity(ring));
        } else if ring.is_by_table() {
            return Self::read_on_table(ring, source);
        }
        Self::read(ring, source, "id", |g| g, |monomials, values| monomials.homomorphism(values).0)
    }

    /// Reads `frobenius` or images of generators, on a ring that need not be commutative.
    fn read_on_table(ring: &Ring, source: Snippet<'_>) -> Result<Self> {
        let mut images: Vec<_> = ring.named_generators().into_iter().map(|(_, g)| g).collect();
        let (scalars, generators) = (ring.scalars(), images.clone());
        match frobenius_steps(source).transpose()? {
            Some(steps) if scalars.degree() > 1 => {
                images[0] = Element::scalar(scalars.frobenius(scalars.primitive_element(), steps));
            }
            Some(_) => {}
            None => ring.read_images(ring, source, &mut images)?,
        }
        for (image, &g) in images.iter_mut().zip(&generators) {
            if ring.symbol_of(g) == Some(g) {
                *image = ring.checked_symbol(*image)?;
            }
        }
        Ok(Self::from_images(ring, ring.homomorphism(ring, &images)?.into()))
    }

    /// Reads `0`, or a map that sends the generators that it does not name to 0. Whether it is a
    /// derivation is left to the skew polynomial ring.
    pub(crate) fn read_delta(ring: &Ring, theta: &Self, source: Snippet<'_>) -> Result<Self> {
        if source.text() == "0" {
            return Ok(Self::zero(ring));
        } else if ring.is_by_table() {
            return Err(
                source.error(format!("over {ring} a derivation can only be given by alpha"))
            );
        }
        let extend = |monomials: &Monomials<'_>, values: &[Element]| {
            monomials.derivation(|a| theta.apply(a), values).0
        };
        Self::read(ring, source, "0", |_| Element::ZERO, extend)
    }

    /// Reads `u->v; v->u`, or a formula such as `a+bv->a+b-bv`.
    fn read(
        ring: &Ring,
        source: Snippet<'_>,
        trivial: &str,
        default: impl Fn(Element) -> Element,
        extend: impl Fn(&Monomials<'_>, &[Element]) -> BasisImages,
    ) -> Result<Self> {
        let example = match ring.named_generators().first() {
            Some((name, _)) if name == "w" && trivial == "id" => "frobenius, or id".to_owned(),
            Some((name, _)) => format!("{name}->{name}+1, or {trivial}"),
            None => trivial.to_owned(),
        };
        let mut parts = source.split(&[';', ','])?;
        if parts.len() > 1 {
            parts.pop_if(|last| last.text().is_empty());
        }
        let mut given: Vec<GivenImage<'_>> = Vec::new();
        for &part in &parts {
            let assignments = match frobenius_steps(part).filter(|_| trivial == "id") {
                Some(steps) => {
                    let images = ring.frobenius_images(steps?).into_iter();
                    images.map(|(name, g, image)| (name, g, image, part)).collect()
                }
                None => {
                    let (left, right) = sides(part, &example)?;
                    let Some(generator) = ring.read_generator(left) else {
                        let is_whole = ring.size() == ring.scalars().size();
                        if parts.len() == 1 && (left.text().len() > 1 || is_whole) {
                            return Ok(Self::from_images(
                                ring,
                                Pattern::read(ring, left)?.endomorphism(right)?,
                            ));
                        }
                        return Err(left.expected(&format!("a generator of {ring}")));
                    };
                    vec![(left.text().to_owned(), generator?, ring.read_element(right)?, right)]
                }
            };
            for assignment in assignments {
                if given.iter().any(|earlier| earlier.0 == assignment.0) {
                    return Err(part.error(format!("the image of {} is given twice", assignment.0)));
                }
                given.push(assignment);
            }
        }
        // A letter with a relation of degree 1 has no image of its own to choose.
        let is_free = |(name, g, ..): &&GivenImage<'_>| {
            name.len() > 1 || !ring.factors().is_empty() || ring.format(*g) == *name
        };
        let free: Vec<_> = given.iter().filter(is_free).map(|named| named.1).collect();
        let monomials = Monomials::new(ring, &free);
        let value = |&g: &Element| {
            given.iter().find(|named| named.1 == g).map_or(default(g), |named| named.2)
        };
        let values: Vec<_> = monomials.generators.iter().map(value).collect();
        let map = Self::from_images(ring, extend(&monomials, &values));
        for (name, generator, image, place) in given {
            if map.apply(generator) != image {
                let (value, forced) = (ring.format(generator), ring.format(map.apply(generator)));
                return Err(place.error(match value == name {
                    _ if monomials.generators.contains(&generator) => {
                        format!("this map is not additive: the relations on multiples of {name} fail for this image")
                    }
                    true => format!("by the other images, that of {name} must be {forced}"),
                    false => format!("as {name} = {value}, its image must be {forced}"),
                }));
            }
        }
        Ok(map)
    }
}

/// The k of `frobenius` or `frobenius^k`.
fn frobenius_steps(source: Snippet<'_>) -> Option<Result<usize>> {
    let (name, power) = source.split_once("^").map_or((source, None), |(name, k)| (name, Some(k)));
    let steps = |k: Snippet<'_>| k.inside('{').or(k.inside('(')).unwrap_or(k).number("a power");
    name.text().eq_ignore_ascii_case("frobenius").then(|| power.map_or(Ok(1), steps))
}

impl Ring {
    /// The value of a letter of the ring or of an idempotent's name, if the text is one.
    fn read_generator(&self, source: Snippet<'_>) -> Option<Result<Element>> {
        let index = source.text().strip_prefix('e').unwrap_or("").trim_matches(['_', '{', '}']);
        let is_letter =
            self.generators().iter().any(|(letter, _)| source.text().parse() == Ok(*letter));
        (is_letter || index.parse::<usize>().is_ok()).then(|| self.read_element(source))
    }

    /// The generators of the field's coefficients, with their names and their powers p^`steps`. Those
    /// are w, and over a prime ring any letter that generates a field modulo p.
    fn frobenius_images(&self, steps: usize) -> Vec<(String, Element, Element)> {
        let has_w = |ring: &Ring| ring.0.definition.base_degree > 1;
        let has_w = has_w(self) || self.factors().iter().any(has_w);
        let image = |&(letter, g): &(char, Element)| {
            let factors = self.minimal_factors(g);
            let is_moved =
                if has_w { letter == 'w' } else { matches!(&factors[..], [(f, 1)] if f.len() > 2) };
            let period = factors.iter().fold(1, |lcm, (f, _)| num_integer::lcm(lcm, f.len() - 1));
            let power = (0..steps % period).fold(g, |a, _| self.pow(a, self.scalars().prime()));
            is_moved.then(|| (letter.to_string(), g, power))
        };
        self.generators().iter().filter_map(image).collect()
    }
}

impl PartialEq for RingMap {
    fn eq(&self, other: &Self) -> bool {
        self.images == other.images
    }
}

impl Eq for RingMap {}

impl Hash for RingMap {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.images.hash(state);
    }
}
