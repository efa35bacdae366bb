//! A group by its table, with its elements in a fixed order.

use super::Closure;
use super::names::{MAX_ORDER, read_generators, too_large};
use crate::Result;
use crate::support::syntax::Snippet;

/// An element is its place in the order, where the identity comes first.
///
/// The order starts with the powers of the first generator. Each further generator appends the right cosets of
/// what is there: for two of them that is 1, a, a^2, ..., b, ab, a^2 b, ... as far as those go.
pub(crate) struct Group {
    order: usize,
    products: Vec<u16>,
    pub(super) generators: Vec<usize>,
}

impl Group {
    /// Reads a name such as `D8` or `C4xC2`, or a list of permutations.
    pub(crate) fn read(source: Snippet<'_>) -> Result<Self> {
        let permutations = read_generators(source)?;
        let all =
            Closure::new(&permutations, MAX_ORDER).ok_or_else(|| source.locate(too_large()))?;
        let (order, index) =
            (all.elements.len(), |permutation: &Vec<u16>| all.indices[permutation]);
        let by_generator = |element: &Vec<u16>| {
            permutations.iter().map(|g| index(&Closure::compose(element, g))).collect()
        };
        let next: Vec<Vec<usize>> = all.elements.iter().map(by_generator).collect();
        let mut products = Vec::with_capacity(order * order);
        for a in 0..order {
            products.push(a as u16);
            for &(earlier, generator) in &all.steps {
                products.push(next[usize::from(products[a * order + earlier])][generator] as u16);
            }
        }
        Ok(Self { order, products, generators: permutations.iter().map(index).collect() }
            .by_cosets())
    }

    /// The same group in the order of Dimino's algorithm.
    fn by_cosets(&self) -> Self {
        let (mut list, mut places) = (vec![0], vec![usize::MAX; self.order]);
        places[0] = 0;
        for known in 1..=self.generators.len() {
            let (subgroup, mut coset) = (list.len(), 0);
            while coset < list.len() {
                for &generator in &self.generators[..known] {
                    let leader = self.product(list[coset], generator);
                    for i in 0..if places[leader] == usize::MAX { subgroup } else { 0 } {
                        let element = self.product(list[i], leader);
                        places[element] = list.len();
                        list.push(element);
                    }
                }
                coset += subgroup;
            }
        }
        let product =
            |i: usize| places[self.product(list[i / self.order], list[i % self.order])] as u16;
        let generators = self.generators.iter().map(|&g| places[g]).collect();
        Self {
            order: self.order,
            products: (0..self.products.len()).map(product).collect(),
            generators,
        }
    }

    pub(crate) fn order(&self) -> usize {
        self.order
    }

    pub(super) fn product(&self, a: usize, b: usize) -> usize {
        self.products[a * self.order + b].into()
    }

    pub(super) fn inverse(&self, a: usize) -> usize {
        (0..self.order).find(|&b| self.product(a, b) == 0).expect("each element has an inverse")
    }
}
