//! Self-orthogonal codes that a shift keeps, built by one simple submodule after another.
//!
//! Let the shift T keep the inner product, and let U be self-orthogonal and kept by T. Take an
//! irreducible central factor f = h g of x^m - lambda, and a word s orthogonal to U with f(T) s in U.
//! Then v = g(T) s has h(T) v in U, so U and deg h shifts of v span a code that T keeps. It is
//! self-orthogonal if v is orthogonal to its own shifts. Those products add over orthogonal
//! submodules, so v = a + b comes from a collision, in the square root of the time of blind trials.

use std::collections::HashMap;

use super::blocks::Blocks;
use super::factors::degree;
use crate::algebra::ore::Polynomial;
use crate::algebra::ring::Element;
use crate::search::image::RingImage;
use crate::support::counting::by_squaring;
use crate::support::order::StableOrder;
use crate::support::random::SplitMix;
use crate::{Control, LinearCode, Result, Symbol};

/// The draws that a collision gets, over the number that it is expected to take, and at most.
const PATIENCE: f64 = 8.0;
const MOST_DRAWS: f64 = 8192.0;

/// One irreducible central factor f = h g.
pub(super) struct Constituent {
    f: Polynomial,
    g: Polynomial,
    /// The degree of h.
    rank: usize,
    is_repeated: bool,
    /// The words that a power of f kills.
    primary: LinearCode,
}

/// Blocks whose ring is the alphabet, with no derivation, under the inner product with this E.
pub(super) struct IsotropicBuilder<'a> {
    pub(super) blocks: &'a Blocks,
    pub(super) image: &'a RingImage,
    pub(super) exponent: usize,
    pub(super) control: &'a Control,
}

impl IsotropicBuilder<'_> {
    pub(super) fn constituents(&self) -> Result<Vec<Constituent>> {
        let (modulus, whole) = (&self.blocks.modulus, self.span([]).dual());
        let constituent = |f: &Polynomial, g: &Polynomial, multiplicity| {
            let power = |word: &[Symbol]| {
                (0..multiplicity).fold(word.to_vec(), |word, _| self.apply(f, &word))
            };
            let (primary, rank) = (whole.kernel(whole.length(), power), degree(f) - degree(g));
            let (f, g, is_repeated) = (f.clone(), g.clone(), multiplicity > 1);
            self.control.check().map(|()| Constituent { f, g, rank, is_repeated, primary })
        };
        if let Some(factors) = modulus.factors(self.control)? {
            return factors
                .central
                .iter()
                .map(|c| constituent(&c.f, &c.cofactor, c.multiplicity))
                .collect();
        }
        // Over Z_(p^e) the polynomials are ordinary ones.
        let (setting, one) = (&modulus.setting, Polynomial::monomial(Element::ONE, 0));
        let mut all =
            setting.ore().factorise(&setting.modulus(modulus.m), self.control)?.factors().to_vec();
        all.order_by(Ord::cmp);
        all.chunk_by(|a, b| a == b).map(|alike| constituent(&alike[0], &one, alike.len())).collect()
    }

    /// A random self-orthogonal code of this type with generators of it, unless a step fails.
    pub(super) fn build(
        &self,
        constituents: &[Constituent],
        ranks: &[usize],
        random: &mut SplitMix,
    ) -> Result<Option<(LinearCode, Vec<Vec<Element>>)>> {
        let (mut code, mut generators) = (self.span([]), Vec::new());
        for (level, &wanted) in ranks.iter().enumerate() {
            let mut open: Vec<_> = constituents.iter().collect();
            while let left @ 1.. = wanted - code.ranks()[level] {
                let mut is_sum = vec![true];
                for total in 1..left {
                    is_sum.push(open.iter().any(|c| c.rank <= total && is_sum[total - c.rank]));
                }
                let weight = |&i: &usize| match left.checked_sub(open[i].rank) {
                    Some(rest) if is_sum[rest] => open[i].rank,
                    _ => 0,
                };
                let Some(i) = random.pick(0..open.len(), weight) else { return Ok(None) };
                match self.grow(&code, open[i], level, random)? {
                    Some((larger, generator)) => {
                        code = larger;
                        generators.push(self.image.elements(&generator));
                    }
                    None => drop(open.swap_remove(i)),
                }
            }
        }
        Ok(Some((code, generators)))
    }

    /// Adds one simple submodule, whose words are multiples of p^`level`.
    fn grow(
        &self,
        code: &LinearCode,
        constituent: &Constituent,
        level: usize,
        random: &mut SplitMix,
    ) -> Result<Option<(LinearCode, Vec<Symbol>)>> {
        let (alphabet, Constituent { f, g, rank, .. }) = (&self.image.alphabet, constituent);
        let room = self.room(code, constituent, level);
        if room.is_subcode_of(code) {
            return Ok(None);
        }
        let mut ranks = code.ranks();
        ranks[level] += rank;
        let larger = |word: Vec<Symbol>| {
            let larger = self.span(code.rows().iter().cloned().chain(self.orbit(&word, *rank)));
            (larger.ranks() == ranks).then_some((larger, word))
        };
        let mut draw = |space: &LinearCode| {
            let multiples: Vec<_> =
                space.rows().iter().map(|_| random.below(alphabet.size()) as Symbol).collect();
            let word = self.apply(g, &space.combine(&multiples));
            (self.products(&word, *rank), word)
        };
        let expected = by_squaring((alphabet.size() as f64).sqrt().sqrt(), rank + 1);
        let (mut halves, mut seen) = (None, HashMap::new());
        for _ in 0..(PATIENCE * expected).min(MOST_DRAWS) as usize {
            self.control.check()?;
            let (products, word) = draw(&room);
            if products.iter().all(|&a| a == 0) {
                match larger(word) {
                    None => continue,
                    found => return Ok(found),
                }
            }
            let (first, second) = halves.get_or_insert_with(|| {
                let first = self.span(self.orbit(&word, degree(f)));
                let second = room.orthogonal_to(&self.checks(&first));
                (first, second)
            });
            let ((of_a, a), (mut of_b, mut b)) = (draw(first), draw(second));
            seen.insert(of_a, a);
            alphabet.scale(&mut of_b, alphabet.neg(1));
            if let Some(a) = seen.get(&of_b) {
                alphabet.add_scaled(&mut b, 1, a);
                if let found @ Some(_) = larger(b) {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    /// The words s that may be added to the code.
    fn room(&self, code: &LinearCode, constituent: &Constituent, level: usize) -> LinearCode {
        let (alphabet, checks) = (&self.image.alphabet, self.checks(code));
        let parity = if constituent.is_repeated { code.parity_checks() } else { Vec::new() };
        let scaled = |row: &Vec<Symbol>| {
            row.iter().map(|&a| alphabet.mul(alphabet.pivot(level), a)).collect()
        };
        let multiples =
            (level > 0).then(|| self.span(constituent.primary.rows().iter().map(scaled)));
        let space = multiples.as_ref().unwrap_or(&constituent.primary);
        space.kernel(checks.len() + parity.len(), |word| {
            let below =
                if parity.is_empty() { Vec::new() } else { self.apply(&constituent.f, word) };
            let products = checks.iter().map(|check| alphabet.dot(check, word));
            products.chain(parity.iter().map(|check| alphabet.dot(check, &below))).collect()
        })
    }

    /// The conjugates by which a word is tested from both sides. They differ for a Galois product.
    fn conjugates(&self, word: &[Symbol]) -> impl Iterator<Item = Vec<Symbol>> {
        let (alphabet, e) = (&self.image.alphabet, self.exponent);
        let other = (!(2 * e).is_multiple_of(alphabet.degree())).then(|| alphabet.degree() - e);
        [e].into_iter().chain(other).map(move |steps| match steps {
            0 => word.to_vec(),
            _ => word.iter().map(|&a| alphabet.frobenius(a, steps)).collect(),
        })
    }

    /// Rows whose standard product with a word is 0 just if it is orthogonal to the code.
    fn checks(&self, code: &LinearCode) -> Vec<Vec<Symbol>> {
        code.rows().iter().flat_map(|row| self.conjugates(row)).collect()
    }

    /// The products of a word with its first shifts.
    fn products(&self, word: &[Symbol], count: usize) -> Vec<Symbol> {
        let (shifts, mut products) = (self.orbit(word, count), Vec::new());
        for conjugate in self.conjugates(word) {
            products.extend(shifts.iter().map(|row| self.image.alphabet.dot(row, &conjugate)));
        }
        products
    }

    fn apply(&self, f: &Polynomial, word: &[Symbol]) -> Vec<Symbol> {
        self.image.symbols(&self.blocks.apply(f, self.image.elements(word)))
    }

    fn orbit(&self, word: &[Symbol], count: usize) -> Vec<Vec<Symbol>> {
        let rows = self.blocks.orbit(&self.image.elements(word), count);
        rows.iter().map(|row| self.image.symbols(row)).collect()
    }

    fn span(&self, rows: impl IntoIterator<Item = Vec<Symbol>>) -> LinearCode {
        LinearCode::span(&self.image.alphabet, self.blocks.length(), rows)
    }
}
