//! Counts of light words on one thread, beside a plain count on two information sets.

mod common;

use std::ops::ControlFlow;
use std::process::ExitCode;

use common::{header, run_sections, timed_alone, verdict};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use skewcodes::analysis::equivalence::MapKind;
use skewcodes::analysis::{weights, words};
use skewcodes::code::Space;
use skewcodes::prelude::*;
use skewcodes::{Alphabet, Symbol};

/// Half a word over F2, F3 or Z4, as two planes of bits: the 1s and 2s over F3, and else the binary digits.
type Half = [u64; 2];

fn add<const Q: u16>([a, b]: Half, [c, d]: Half) -> Half {
    match Q {
        2 => [a ^ c, 0],
        3 => {
            let t = (a | d) ^ (b | c);
            [(b | d) ^ t, (a | c) ^ t]
        }
        _ => [a ^ c, b ^ d ^ (a & c)],
    }
}

fn weight<const Q: u16>([a, b]: Half) -> usize {
    (match Q {
        2 => a.count_ones(),
        3 => (a | b).count_ones(),
        _ => b.count_ones() + (a ^ b).count_ones(),
    }) as usize
}

/// The words of (I | A) with at most `most` on the left and at least `least` on the right. Of a word and its negative,
/// only one is visited.
struct Plain<const Q: u16> {
    /// Each nonzero multiple of each row of A, with the weight of its factor.
    multiples: Vec<(Half, usize)>,
    most: usize,
    least: usize,
    radius: usize,
    counts: Vec<u64>,
}

impl<const Q: u16> Plain<Q> {
    fn new(code: &Code, [most, least, radius]: [usize; 3]) -> Self {
        let (k, rows) = (code.length() / 2, code.generator_matrix());
        let multiple = |row: &[Symbol], a: u16| {
            let plane =
                |bit: u16| (0..k).map(|j| u64::from((row[k + j] * a % Q) >> bit & 1) << j).sum();
            ([plane(0), plane(1)], usize::from(a.min(Q - a)))
        };
        let multiples = rows.iter().flat_map(|row| (1..Q).map(|a| multiple(row, a))).collect();
        Self { multiples, most, least, radius, counts: vec![0; radius + 1] }
    }

    #[inline(always)]
    fn extend(
        &mut self,
        first: usize,
        sum: Half,
        left: usize,
        is_real: bool,
        deeper: impl Fn(&mut Self, usize, Half, usize, bool),
    ) {
        let each = usize::from(Q) - 1;
        for i in first..self.multiples.len() {
            let (row, step) = self.multiples[i];
            if left + step > self.most || Q > 2 && is_real && i % each == each - 1 {
                continue;
            }
            let (sum, left, is_real) =
                (add::<Q>(sum, row), left + step, Q == 2 || is_real && step == 2);
            let right = weight::<Q>(sum);
            if left + right <= self.radius && right >= self.least {
                self.counts[left + right] += if is_real { 1 } else { 2 };
            }
            if left < self.most {
                deeper(self, i - i % each + each, sum, left, is_real);
            }
        }
    }

    /// `is_real` says that the message so far is its own negative.
    #[cfg_attr(target_arch = "x86_64", target_feature(enable = "popcnt"))]
    #[allow(
        unsafe_code,
        unused_unsafe,
        reason = "a plain program is compiled with the instruction that counts bits"
    )]
    unsafe fn walk(&mut self, first: usize, sum: Half, left: usize, is_real: bool) {
        // Safety: every x86-64 processor since 2008 has it.
        self.extend(first, sum, left, is_real, |own, first, sum, left, is_real| unsafe {
            own.walk(first, sum, left, is_real)
        });
    }
}

/// The code with its columns in this order.
fn moved(code: &Code, order: &[usize]) -> Code {
    let rows =
        code.generator_matrix().into_iter().map(|row| order.iter().map(|&j| row[j]).collect());
    Code::from_words(code.space(), &Vec::from_iter(rows)).unwrap()
}

/// Both halves of the code must be information sets.
#[allow(unsafe_code)]
fn plain_count<const Q: u16>(code: &Code, radius: usize) -> Vec<u64> {
    let (n, half) = (code.length(), radius / 2);
    let swapped = moved(code, &Vec::from_iter((n / 2..n).chain(0..n / 2)));
    let mut sides = [
        Plain::<Q>::new(code, [half, 0, radius]),
        Plain::new(&swapped, [radius - half - 1, half + 1, radius]),
    ];
    // Safety: as above.
    sides.iter_mut().for_each(|side| unsafe { side.walk(0, [0, 0], 0, true) });
    (0..=radius).map(|w| u64::from(w == 0) + sides[0].counts[w] + sides[1].counts[w]).collect()
}

fn random_word(rng: &mut ChaCha8Rng, q: usize, n: usize) -> Vec<Symbol> {
    (0..n).map(|_| rng.random_range(0..q) as Symbol).collect()
}

/// A random free code, or a self-dual one by a walk of neighbours, whose halves are information sets.
fn sample(rng: &mut ChaCha8Rng, alphabet: &Alphabet, k: usize) -> Code {
    let (n, q) = (2 * k, alphabet.size());
    let is_systematic =
        |code: &Code| code.shape().ranks()[0] == k && code.pivots().iter().copied().eq(0..k);
    let mut code = Code::from_recipe(&format!("doublecirculant({k}, 1, ring={alphabet})")).unwrap();
    for step in 0.. {
        let rows = Vec::from_iter((0..k).map(|_| random_word(rng, q, n)));
        code = match q {
            2 => code.neighbour(&rows[0], InnerProduct::Euclidean).unwrap_or(code),
            _ => Code::from_words(&Space::linear(alphabet, n), &rows).unwrap(),
        };
        if step > 400
            && is_systematic(&code)
            && is_systematic(&moved(&code, &Vec::from_iter((0..n).rev())))
        {
            break;
        }
    }
    code
}

fn one_thread() -> Control {
    Control::new().with_threads(1)
}

fn counts() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    header(&["Code, to weight 18", "Words", "Plain, s", "Library, s", "Ratio", "Target 10"]);
    let plain: [fn(&Code, usize) -> Vec<u64>; 3] =
        [plain_count::<2>, plain_count::<3>, plain_count::<4>];
    for ((name, k), plain) in [("F2", 48), ("F3", 30), ("Z4", 24)].into_iter().zip(plain) {
        let (code, mut order) = (sample(rng, &name.parse().unwrap(), k), Vec::from_iter(0..2 * k));
        order.shuffle(rng);
        let (shuffled, query) = (moved(&code, &order), weights::Query::new().up_to(Some(18)));
        let (expected, slow) = timed_alone(|| plain(&code, 18));
        let (found, fast) = timed_alone(|| shuffled.weights(&query, &one_thread()).unwrap());
        let expected = (0..).zip(expected).filter(|count| count.1 > 0);
        assert_eq!(
            found.counts(),
            Vec::from_iter(expected.clone().map(|(w, count)| (w, count.into())))
        );
        let (words, ratio) = (expected.map(|count| count.1).sum::<u64>(), slow / fast);
        println!(
            "| {code} | {words} | {slow:.2} | {fast:.3} | {ratio:.1} | {} |",
            verdict(ratio >= 10.0)
        );
    }
}

fn lists() {
    header(&["Code", "Up to", "Words listed", "Seconds"]);
    for (recipe, radius) in [("extend(qr(103, ring=F2))", 20), ("extend(qr(47, ring=F2))", 28)] {
        let (code, query, mut count) =
            (Code::from_recipe(recipe).unwrap(), words::Query::new().up_to(Some(radius)), 0u64);
        let visit = &mut |_: &[Symbol], _| {
            count += 1;
            ControlFlow::Continue(())
        };
        let ((), seconds) = timed_alone(|| code.light_words(&query, &one_thread(), visit).unwrap());
        println!("| {code} | {radius} | {count} | {seconds:.2} |");
    }
}

fn groups() {
    header(&["Code", "Order of the group", "Seconds"]);
    let named = ["extend(qr(79, ring=F2))", "extend(qr(47, ring=F3))", "bch(127, 21)"]
        .map(|recipe| Code::from_recipe(recipe).unwrap());
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let rows = Vec::from_iter((0..64).map(|_| random_word(rng, 2, 128)));
    for code in named.into_iter().chain(Code::from_words(&Space::linear(&Alphabet::F2, 128), &rows))
    {
        let (group, seconds) =
            timed_alone(|| code.automorphisms(MapKind::Monomial, &one_thread()).unwrap());
        println!("| {code} | {} | {seconds:.2} |", group.order());
    }
}

fn main() -> ExitCode {
    run_sections(&[("counts", counts), ("lists", lists), ("groups", groups)])
}
