//! The search for a light undetected error, which rejects nearly every candidate.
//!
//! A round brings the stabilizer to standard form on random places. An error on one or two other places then
//! has one completion on those, and its weight there is the number of checks at which two syndromes
//! differ. So one syndrome is compared with 64 others at once. That is Lee and Brickell's method. A round
//! costs about as much as the elimination, and more rounds find a word sooner than errors on three places do.
//!
//! The screen only rejects, and each word that it gives commutes with the stabilizer and lies outside it.

use super::rows::Rows;
use super::space::{HALVES, Space, Span, WHOLE, Word, scalar};
use crate::support::counting::choose;
use crate::support::interrupt::spend;
use crate::support::random::{SplitMix, hash};
use crate::support::simd::{BYTES, Kernel, Simd};

/// Multiples are copied in pieces of so many bytes.
const PIECE: usize = 16;

pub(super) struct Screen<'a> {
    space: Space<'a>,
    /// Whether the words of the stabilizer count too, as no qudit is encoded.
    counts_all: bool,
    stabilizer: Span,
    /// The places in the order in which they become pivots, and that of each first round.
    order: Vec<usize>,
    first_order: Vec<usize>,
    /// The places with pivots, each with its first row.
    checks: Vec<(usize, usize)>,
    others: Vec<usize>,
    /// A line for each check. It has the syndrome of each error at each of the other places.
    syndromes: Vec<u8>,
    random: SplitMix,
}

fn shuffle(order: &mut [usize], random: &mut SplitMix) {
    (1..order.len()).for_each(|i| order.swap(i, random.below(i + 1)));
}

impl<'a> Screen<'a> {
    pub(super) fn new(space: Space<'a>, k: usize, seed: u64) -> Self {
        let (mut first_order, stabilizer) = (Vec::from_iter(0..space.n), Span::new(space));
        shuffle(&mut first_order, &mut SplitMix::new(0, 0));
        let (order, checks, others, syndromes) = Default::default();
        let (counts_all, random) = (k == 0, SplitMix::new(seed, 0));
        Self {
            space,
            counts_all,
            stabilizer,
            order,
            first_order,
            checks,
            others,
            syndromes,
            random,
        }
    }

    /// Takes independent generators of a candidate. Returns a key that depends only on their span.
    pub(super) fn load(&mut self, rows: &Rows) -> u64 {
        self.stabilizer.rows.copy_from(rows);
        self.order.clone_from(&self.first_order);
        self.eliminate();
        let limbs = self.stabilizer.rows.bytes.as_chunks().0.iter();
        limbs.fold(self.space.n as u64, |key, &limb| hash(key ^ u64::from_le_bytes(limb)))
    }

    /// The chance that a round finds a given word of this weight, or one of its `images` under a group.
    pub(super) fn chance(&self, weight: usize, images: usize) -> f64 {
        let (n, checks) = (self.space.n, self.checks.len());
        let weight = weight.min(checks + 1).min(n);
        let ways = |outside: usize| choose(n - checks, outside) * choose(checks, weight - outside);
        let found: f64 = (1..=weight.min(2)).map(ways).sum();
        let chance = found / choose(n, weight) * images as f64;
        chance / (1.0 + chance)
    }

    fn eliminate(&mut self) {
        let Self { space, stabilizer: Span { rows, pivots }, checks, others, order, .. } = self;
        let count = rows.len();
        pivots.clear();
        checks.clear();
        others.clear();
        let mut settle = |rows: &mut Rows, pivots: &mut Vec<_>, j: usize| {
            let first = pivots.len();
            for &bits in if space.is_linear() { &[WHOLE][..] } else { &HALVES } {
                let (mut values, rank) =
                    (Word::from_iter(rows.iter().map(|row| scalar(row[j], bits))), pivots.len());
                let Some(i) = (rank..count).find(|&i| values[i] != 0) else { continue };
                if i > rank {
                    let (above, below) = rows.bytes.split_at_mut(i * space.width());
                    above[rank * space.width()..][..space.width()]
                        .swap_with_slice(&mut below[..space.width()]);
                    values.swap(rank, i);
                }
                space.pivot(rows, rank, &mut values);
                pivots.push((j, bits));
            }
            checks.extend((pivots.len() > first).then_some((j, first)));
            pivots.len() > first
        };
        // A place that gives only half of its pivots is lost to the search, so those come last.
        for &j in order.iter() {
            let mut column = rows.iter().skip(pivots.len()).map(|row| usize::from(row[j]));
            let is_full = column.find(|&a| a != 0).is_some_and(|a| {
                space.is_linear() || column.any(|b| space.field.symplectic[a][b] != 0)
            });
            if !is_full || !settle(rows, pivots, j) {
                others.push(j);
            }
        }
        others.retain(|&j| pivots.len() == count || !settle(rows, pivots, j));
    }

    /// Fills the lines of syndromes, and returns their length.
    fn tabulate(&mut self) -> usize {
        let Self { space, stabilizer: Span { rows, pivots }, checks, others, syndromes, .. } = self;
        let (field, each) = (space.field, space.field.units.len());
        let line_length = others.len() * each + BYTES;
        syndromes.resize(checks.len() * line_length, 0);
        for (&(place, i), line) in checks.iter().zip(syndromes.chunks_exact_mut(line_length)) {
            let multiples = |i: usize| match pivots[i].1 {
                WHOLE => (&field.multiples, rows.row(i)),
                bits => (&field.dots[usize::from(bits == HALVES[1])], rows.row(i)),
            };
            let is_pair = pivots.get(i + 1).is_some_and(|pivot| pivot.0 == place);
            let ((first, a), (second, b)) = (multiples(i), multiples(i + usize::from(is_pair)));
            for (index, &j) in others.iter().enumerate() {
                let [x, y] = [&first[usize::from(a[j])], &second[usize::from(b[j])]];
                let pieces = line[index * each..].as_chunks_mut::<PIECE>().0.iter_mut();
                let terms = x.as_chunks::<PIECE>().0.iter().zip(y.as_chunks::<PIECE>().0);
                for (piece, (x, y)) in pieces.zip(terms).take(each.div_ceil(PIECE)) {
                    *piece = (u128::from_le_bytes(*x) | u128::from_le_bytes(*y)).to_le_bytes();
                }
            }
        }
        line_length
    }

    /// The operator of the error number `second` less the error number `first`, with its completion.
    fn operator(&self, first: Option<usize>, second: usize, line_length: usize) -> Word {
        let (field, mut word) = (self.space.field, self.space.zero());
        for (index, sign) in
            first.map(|first| (first, field.neg(1))).into_iter().chain([(second, 1)])
        {
            let each = field.units.len();
            word[self.others[index / each]] = field.mul(sign, field.units[index % each]);
            for (&(j, _), line) in self.checks.iter().zip(self.syndromes.chunks(line_length)) {
                word[j] = field.add(word[j], field.neg(field.mul(sign, line[index])));
            }
        }
        // The syndromes are dot products, and the form is one after this map.
        for a in &mut word[..self.space.n] {
            *a = match self.space.is_linear() {
                true => field.conjugates[usize::from(*a)],
                false => field.neg(*a >> 4) | *a << 4,
            };
        }
        word
    }

    /// Gives `take` undetected errors of up to this weight until it returns true. Returns the rounds
    /// that this took, or nothing if they ran out.
    pub(super) fn find(
        &mut self,
        weight: usize,
        rounds: usize,
        take: &mut dyn FnMut(&[u8]) -> bool,
    ) -> Option<f64> {
        let space = self.space;
        let (each, leads) =
            (space.field.units.len(), if space.is_linear() { 1 } else { space.field.q + 1 });
        for round in 0..if weight > 0 { rounds } else { 0 } {
            spend(self.syndromes.len() * space.n);
            if round > 0 {
                shuffle(&mut self.order, &mut self.random);
                self.eliminate();
            }
            let (line_length, places) = (self.tabulate(), self.others.len());
            let firsts =
                (0..places).flat_map(|place| (0..leads).map(move |lead| Some(place * each + lead)));
            for first in [None].into_iter().chain(firsts.filter(|_| weight > 1)) {
                let lines = self.syndromes.chunks_exact(line_length);
                let target: Word = lines.map(|line| first.map_or(0, |first| line[first])).collect();
                let matches =
                    (target.len() + 1 + usize::from(first.is_some())).saturating_sub(weight) as u8;
                let (lines, target, end) = (&self.syndromes[..], &target[..], places * each);
                let mut start = first.map_or(0, |first| (first / each + 1) * each);
                let left = 1.0 - start as f64 / end as f64;
                while let Some(second) = space.instructions.run(NextMatch {
                    lines,
                    line_length,
                    target,
                    matches,
                    start,
                    end,
                }) {
                    let word = self.operator(first, second, line_length);
                    if (self.counts_all || !self.stabilizer.contains(space, &word)) && take(&word) {
                        return Some(round as f64 + 1.0 - left * left);
                    }
                    start = second + 1;
                }
            }
        }
        None
    }
}

/// The first column from `start` to `end` that agrees with the `target` in so many lines.
struct NextMatch<'a> {
    lines: &'a [u8],
    line_length: usize,
    target: &'a [u8],
    matches: u8,
    start: usize,
    end: usize,
}

impl Kernel for NextMatch<'_> {
    type Output = Option<usize>;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Option<usize> {
        let Self { lines, line_length, target, matches, mut start, end } = self;
        while start < end {
            let (mut counts, mut at) = ([0u8; BYTES], start);
            for &wanted in target {
                let line = lines[at..].first_chunk::<BYTES>()?;
                for i in 0..BYTES {
                    counts[i] = counts[i].wrapping_add(u8::from(line[i] == wanted));
                }
                at += line_length;
            }
            let mut most = 0;
            for count in counts {
                most = most.max(count);
            }
            if most >= matches {
                let first = counts.iter().position(|&count| count >= matches)?;
                return Some(start + first).filter(|&found| found < end);
            }
            start += BYTES;
        }
        None
    }
}
