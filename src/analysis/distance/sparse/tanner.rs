//! Symmetries of a sparse code, from its Tanner graph: the symbols, the light words, and an edge where they meet.
//!
//! Colour refinement proposes a permutation of the symbols, in whatever order they stand. It counts only if some
//! scalars make it take each word to a multiple of a word, which is checked entry by entry. The words span their
//! codes, so that proves the map. A miss costs time and no truth.

use super::checks::Terms;
use super::lists::Lists;
use super::scalars::potentials;
use crate::linalg::components::components;
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;
use crate::support::random::hash;
use crate::{Alphabet, Symbol};

/// The most refinements in the search for one map.
const MOST_REFINEMENTS: usize = 48;
/// The search for orbits ends after so many symbols in a row that join none.
const MOST_MISSES: usize = 64;

pub(super) struct TannerGraph<'a> {
    field: &'a Alphabet,
    /// The number of symbols, which are the first vertices, and the digits of each.
    n: usize,
    width: usize,
    /// The checks, and then the codewords.
    words: Vec<&'a Terms>,
    checks: usize,
    /// The neighbours of each vertex, each with an odd label that no scalar changes.
    edges: Lists<(usize, u64)>,
}

/// A colour for each vertex, and a hash of all.
#[derive(Clone)]
struct Colouring {
    colours: Vec<u64>,
    trace: u64,
}

impl<'a> TannerGraph<'a> {
    pub(super) fn new(
        field: &'a Alphabet,
        [n, width]: [usize; 2],
        [checks, codewords]: [&'a [Terms]; 2],
    ) -> Self {
        let (words, mut edges) = (Vec::from_iter(checks.iter().chain(codewords)), Vec::new());
        for (vertex, word) in (n..).zip(&words) {
            for digits in word.chunk_by(|a, b| a.0 / width == b.0 / width) {
                let unit = field.inverse(digits[0].1).unwrap_or(1);
                let digit =
                    |&(j, a): &(usize, Symbol)| (j % width) << 16 | field.mul(unit, a) as usize;
                let label =
                    digits.iter().fold(0, |label, term| hash(label ^ digit(term) as u64)) | 1;
                let symbol = digits[0].0 / width;
                edges.extend([(vertex, (symbol, label)), (symbol, (vertex, label))]);
            }
        }
        let edges = Lists::new(n + words.len(), &edges);
        Self { field, n, width, words, checks: checks.len(), edges }
    }

    fn colouring(&self) -> Colouring {
        let kind =
            |vertex: usize| u64::from(vertex >= self.n) + u64::from(vertex >= self.n + self.checks);
        self.refined((0..self.edges.len()).map(|vertex| hash(kind(vertex))).collect())
    }

    /// Colours each vertex by its neighbours, until that tells no more symbols apart.
    fn refined(&self, mut colours: Vec<u64>) -> Colouring {
        let mut classes = 0;
        loop {
            for vertex in (0..colours.len()).rev() {
                let edges = &self.edges[vertex];
                spend(edges.len());
                let seen = edges.iter().map(|&(other, label)| colours[other].wrapping_mul(label));
                colours[vertex] = hash(seen.fold(colours[vertex], u64::wrapping_add));
            }
            let mut distinct = colours[..self.n].to_vec();
            distinct.sort_unstable();
            distinct.dedup();
            if std::mem::replace(&mut classes, distinct.len()) >= classes {
                let trace = colours.iter().copied().fold(0, u64::wrapping_add);
                return Colouring { colours, trace };
            }
        }
    }

    /// The colouring in which `symbol` has a colour of its own.
    fn singling(&self, colouring: &Colouring, symbol: usize) -> Colouring {
        let mut colours = colouring.colours.clone();
        colours[symbol] = hash(!colours[symbol]);
        self.refined(colours)
    }

    /// The images of the symbols under a map to `other` that keeps these colourings.
    fn map_to(
        &self,
        other: &Self,
        [own, their]: [&Colouring; 2],
        left: &mut usize,
    ) -> Option<Vec<usize>> {
        if own.trace != their.trace {
            return None;
        }
        let [from, to] = [own, their].map(|colouring| {
            let mut vertices = Vec::from_iter(0..colouring.colours.len());
            vertices.order_by_key(|&vertex| (vertex >= self.n, colouring.colours[vertex]));
            vertices
        });
        let cells = from[..self.n].chunk_by(|&a, &b| own.colours[a] == own.colours[b]);
        let Some(cell) = cells.filter(|cell| cell.len() > 1).max_by_key(|cell| cell.len()) else {
            let mut images = vec![0; from.len()];
            from.iter().zip(&to).for_each(|(&vertex, &image)| images[vertex] = image);
            return self.is_mapped(other, &images).then(|| images[..self.n].to_vec());
        };
        let singled = self.singling(own, cell[0]);
        // Neighbours mostly lie in one orbit, and would all fail alike.
        let mut images: Vec<_> =
            (0..self.n).filter(|&j| their.colours[j] == own.colours[cell[0]]).collect();
        images.order_by_key(|&j| hash(j as u64));
        for image in images {
            *left = left.checked_sub(1)?;
            let found = self.map_to(other, [&singled, &other.singling(their, image)], left);
            if found.is_some() {
                return found;
            }
        }
        None
    }

    /// Whether scalars on the symbols make each word a multiple of the word of `other` that it goes to. A
    /// codeword takes those scalars, and a check their inverses.
    fn is_mapped(&self, other: &Self, images: &[usize]) -> bool {
        let (field, n, width, mut ratios) = (self.field, self.n, self.width, Vec::new());
        for (i, word) in self.words.iter().enumerate() {
            let image = images[n + i] - n;
            let mut moved: Terms =
                word.iter().map(|&(j, a)| (images[j / width] * width + j % width, a)).collect();
            moved.sort_unstable();
            let places = other.words[image].iter().map(|term| term.0);
            if (i < self.checks) != (image < other.checks) || !moved.iter().map(|t| t.0).eq(places)
            {
                return false;
            }
            for (&(j, a), &(_, b)) in moved.iter().zip(other.words[image]) {
                let [top, bottom] = if i < self.checks { [a, b] } else { [b, a] };
                ratios.push(([n + i, j / width], [top, bottom]));
            }
        }
        potentials(field, images.len(), &ratios).is_some()
    }

    /// Whether a monomial map takes the checks and the codewords to those of `other`.
    pub(super) fn is_equivalent(&self, other: &Self) -> bool {
        let colourings = [&self.colouring(), &other.colouring()];
        (self.n, self.checks, self.words.len()) == (other.n, other.checks, other.words.len())
            && self.map_to(other, colourings, &mut { MOST_REFINEMENTS }).is_some()
    }

    /// Some automorphisms, each as the images of the symbols. They are looked for until no more orbits join.
    pub(super) fn automorphisms(&self) -> Vec<Vec<usize>> {
        let (n, plain) = (self.n, self.colouring());
        let (mut maps, mut classes) = (Vec::new(), orbits(n, &[]));
        let (mut tried, mut misses) = (Vec::<(usize, Colouring)>::new(), 0);
        let mut sorted = plain.colours[..n].to_vec();
        sorted.sort_unstable();
        let is_alone = |j: usize| {
            let next = sorted.partition_point(|&colour| colour < plain.colours[j]) + 1;
            sorted.get(next) != Some(&plain.colours[j])
        };
        while misses < MOST_MISSES {
            let is_new = |orbit: &&Vec<usize>| {
                !is_alone(orbit[0]) && tried.iter().all(|(j, _)| orbit.binary_search(j).is_err())
            };
            let Some(symbol) = classes.iter().find(is_new).map(|orbit| orbit[0]) else { break };
            let (own, mut left) = (self.singling(&plain, symbol), MOST_REFINEMENTS);
            let Some(images) =
                tried.iter().find_map(|(_, other)| self.map_to(self, [other, &own], &mut left))
            else {
                misses += 1 + (MOST_REFINEMENTS - left) / 4;
                tried.push((symbol, own));
                continue;
            };
            maps.push(images);
            (classes, misses) = (orbits(n, &maps), 0);
        }
        maps
    }
}

/// The orbits of `n` symbols under some permutations, the longest first, and each in rising order.
pub(super) fn orbits(n: usize, maps: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let links = (0..n).map(|j| maps.iter().map(move |images| images[j]));
    let mut orbits: Vec<_> =
        components(n, &Vec::from_iter(0..n), links).into_iter().map(|part| part.0).collect();
    orbits.order_by_key(|orbit| (n - orbit.len(), orbit[0]));
    orbits
}
