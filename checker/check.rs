//! Checks a certificate of a minimum distance. MIT licence.
//!
//! ```text
//! rustc -O --edition 2024 check.rs
//! ./check [--threads N] FILE...
//! ```
//!
//! It exits with 0 only if it has proven the claim of every file. Nothing in a file is trusted, and this
//! program shares no code with the one that wrote it.
//!
//! # Why acceptance is a proof
//!
//! Each claim says that d is the least weight of a word of a code C outside a subcode S, which is zero
//! unless the code is a quantum one. The witness is such a word of weight d. Suppose that c is a lighter one.
//!
//! 1. The divisor divides every weight, so c weighs at most its last multiple below d: the *radius*.
//! 2. The symmetries keep C, S and weights. So every image of c under their group is as bad as c.
//! 3. Some image is met by a search, which then rejects the file. There are three searches:
//!    - `Columns`, of the sets of positions that could hold c;
//!    - `Listing`, of the words that are light on some sets of positions. By a counting inequality,
//!      `check_mean` or `check_halves`, an image of c is one of them;
//!    - `Lift`, over Z4, of the words above the light words of the residue code.
//!
//! The parts below are arithmetic, codes, the three searches, and the reader. The argument for each step
//! stands beside its code.

use std::io::{Read, Write};
use std::ops::Range;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const VERSION: usize = 1;
const MAX_BYTES: usize = 16 << 20;
/// Of the values at one position.
const MAX_VALUES: usize = 256;
/// Of the entries of a row, and of the rows of a matrix.
const MAX_COLUMNS: usize = 1024;
const MAX_SYMMETRIES: usize = 16;
const MAX_SETS: usize = 128;
/// Of the words of one set, and of the sets of columns.
const MAX_STEPS: f64 = 1e17;

type Word = Vec<u8>;
type Checked<T = ()> = Result<T, String>;

macro_rules! require {
    ($condition:expr, $($cause:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(format!($($cause)+));
        }
    };
}

fn is_zero(word: &[u8]) -> bool {
    word.iter().all(|&a| a == 0)
}

// ---------------------------------------------------------------------------------------- Arithmetic

/// Z_base[w] modulo a monic polynomial. The digits of an element in that base are its coefficients.
struct Ring {
    base: usize,
    degree: usize,
    size: usize,
    add: Vec<[u8; 256]>,
    mul: Vec<[u8; 256]>,
    neg: Word,
    /// With 0 for an element that has none.
    inverse: Word,
}

impl Ring {
    /// `lower` has the coefficients below the leading 1, from the constant on.
    fn new(base: usize, lower: &[usize]) -> Self {
        let (degree, size) = (lower.len(), base.pow(lower.len() as u32));
        let digit = |a: usize, i: usize| a / base.pow(i as u32) % base;
        let number = |digit: &dyn Fn(usize) -> usize| {
            (0..degree).rev().fold(0, |number, i| number * base + digit(i) % base)
        };
        let times_w =
            |a: usize| number(&|i| digit(a * base, i) + digit(a, degree - 1) * (base - lower[i]));
        let (mut add, mut mul) = (vec![[0; 256]; size], vec![[0; 256]; size]);
        for (a, b) in (0..size).flat_map(|a| (0..size).map(move |b| (a, b))) {
            add[a][b] = number(&|i| digit(a, i) + digit(b, i)) as u8;
            // Horner's rule: b is its last digit, plus w times the rest.
            let rest = if b == 0 { 0 } else { times_w(mul[a][b / base].into()) };
            mul[a][b] = number(&|i| digit(rest, i) + digit(a, i) * (b % base)) as u8;
        }
        let solve = |table: &[[u8; 256]], value| {
            let place = |row: &[u8; 256]| row[..size].iter().position(|&c| c == value);
            table.iter().map(|row| place(row).unwrap_or(0) as u8).collect()
        };
        Self { base, degree, size, neg: solve(&add, 0), inverse: solve(&mul, 1), add, mul }
    }

    fn is_z4(&self) -> bool {
        self.base == 4
    }

    fn times(&self, a: u8, b: u8) -> u8 {
        self.mul[a as usize][b as usize]
    }

    /// a to the power p^steps.
    fn frobenius(&self, a: u8, steps: usize) -> u8 {
        (0..self.base.pow(steps as u32)).fold(1, |power, _| self.times(power, a))
    }

    /// Adds c times `row` to `word`.
    fn add_multiple(&self, word: &mut [u8], c: u8, row: &[u8]) {
        if self.base == 2 && c == 1 {
            word.iter_mut().zip(row).for_each(|(a, b)| *a ^= b);
        } else if c != 0 {
            let multiples = &self.mul[c as usize];
            for (a, &b) in word.iter_mut().zip(row) {
                *a = self.add[*a as usize][multiples[b as usize] as usize];
            }
        }
    }

    /// Gaussian elimination on `columns` in turn, below the `pivots` so far. Each new pivot is `value`:
    /// 1, or over Z4, once no unit is left, 2.
    fn eliminate(&self, rows: &mut [Word], pivots: &mut Vec<usize>, columns: &[usize], value: u8) {
        let suits = |a: u8| if value == 1 { self.inverse[a as usize] != 0 } else { a == 2 };
        for &j in columns {
            let rank = pivots.len();
            let Some(i) = (rank..rows.len()).find(|&i| suits(rows[i][j])) else { continue };
            rows.swap(rank, i);
            let unit = if value == 1 { self.inverse[rows[rank][j] as usize] } else { 1 };
            let pivot: Word = rows[rank].iter().map(|&a| self.times(unit, a)).collect();
            for row in rows.iter_mut() {
                let c = self.neg[(row[j] / value) as usize];
                self.add_multiple(row, c, &pivot);
            }
            rows[rank] = pivot;
            pivots.push(j);
        }
    }
}

// --------------------------------------------------------------------------------------------- Codes

/// A linear code in echelon form. Each of its n positions has `width` entries.
#[derive(Clone)]
struct Code<'a> {
    ring: &'a Ring,
    n: usize,
    width: usize,
    /// The first `units` have the pivot 1. Over Z4 the others are even, and have the pivot 2.
    rows: Vec<Word>,
    pivots: Vec<usize>,
    units: usize,
}

impl Code<'_> {
    /// The span of `rows` in the same space, with its first pivots among the columns `first`.
    /// Returns the number of those too.
    fn span_from(&self, mut rows: Vec<Word>, first: &[usize]) -> (Self, usize) {
        let (all, mut pivots) = (Vec::from_iter(0..self.n * self.width), Vec::new());
        self.ring.eliminate(&mut rows, &mut pivots, first, 1);
        let among_first = pivots.len();
        self.ring.eliminate(&mut rows, &mut pivots, &all, 1);
        let units = pivots.len();
        if self.ring.is_z4() {
            self.ring.eliminate(&mut rows, &mut pivots, &all, 2);
        }
        rows.truncate(pivots.len());
        (Self { rows, pivots, units, ..*self }, among_first)
    }

    fn span(&self, rows: impl IntoIterator<Item = Word>) -> Self {
        self.span_from(rows.into_iter().collect(), &[]).0
    }

    fn zero_word(&self) -> Word {
        vec![0; self.n * self.width]
    }

    fn contains(&self, word: &[u8]) -> bool {
        let mut rest = word.to_vec();
        for (row, &j) in self.rows.iter().zip(&self.pivots) {
            let c = self.ring.neg[(rest[j] / row[j]) as usize];
            self.ring.add_multiple(&mut rest, c, row);
        }
        is_zero(&rest)
    }

    fn includes(&self, other: &Self) -> bool {
        other.rows.iter().all(|row| self.contains(row))
    }

    /// Over a field, the words whose dot product with every row is 0.
    fn dual(&self) -> Self {
        self.span((0..self.n * self.width).filter(|j| !self.pivots.contains(j)).map(|j| {
            let mut word = self.zero_word();
            word[j] = 1;
            for (row, &pivot) in self.rows.iter().zip(&self.pivots) {
                word[pivot] = self.ring.neg[row[j] as usize];
            }
            word
        }))
    }

    /// Lee's weight over Z4, and else the number of positions that are not zero.
    fn weight(&self, word: &[u8]) -> usize {
        match self.ring.is_z4() {
            true => word.iter().map(|&a| usize::from(a.min(4 - a))).sum(),
            false => word.chunks(self.width).filter(|position| !is_zero(position)).count(),
        }
    }

    /// The greatest multiple of `divisor` up to `most`, once it is proven to divide every weight.
    ///
    /// In each case below, the weight of a position modulo the divisor is a function of that degree r: its
    /// differences of order r + 1 vanish. Then so is the weight of a word. By Newton's formula it is 0 on a
    /// group if it is 0 on all sums of at most r generators, which may repeat.
    fn radius(&self, divisor: usize, most: usize) -> Checked<usize> {
        let ring = self.ring;
        let degree = match (ring.is_z4(), ring.size.pow(self.width as u32), divisor) {
            (_, _, 1) => 0,
            (true, _, 2) | (false, 2, 2) => 1,
            (false, 2, 4) | (false, 3, 3) | (false, 4, 2) => 2,
            (true, _, 4) if self.rows.len() <= 256 => 3,
            _ => return Err(format!("there is no rule for the divisor {divisor} on this code")),
        };
        let mut generators = Vec::new();
        for power_of_w in (0..ring.degree).map(|i| ring.base.pow(i as u32) as u8) {
            let multiple = |row: &Word| row.iter().map(|&a| ring.times(power_of_w, a)).collect();
            generators.extend(self.rows.iter().map(multiple));
        }
        self.check_sums(&self.zero_word(), &generators, degree, divisor)?;
        Ok(most / divisor * divisor)
    }

    fn check_sums(&self, word: &[u8], terms: &[Word], left: usize, divisor: usize) -> Checked {
        let weight = self.weight(word);
        require!(
            weight.is_multiple_of(divisor),
            "a codeword has weight {weight}, no multiple of {divisor}"
        );
        for i in (0..terms.len()).filter(|_| left > 0) {
            let mut sum = word.to_vec();
            self.ring.add_multiple(&mut sum, 1, &terms[i]);
            self.check_sums(&sum, &terms[i..], left - 1, divisor)?;
        }
        Ok(())
    }
}

/// For each of the points 0..count, the least point of its orbit under a finite group, whose generators
/// are permutations. `image` applies a generator to a point.
fn orbits(count: usize, group: &[Vec<usize>], image: fn(&[usize], usize) -> usize) -> Vec<usize> {
    let mut least = vec![usize::MAX; count];
    for first in 0..count {
        let mut reached = vec![first];
        while let Some(x) = reached.pop() {
            if least[x] == usize::MAX {
                least[x] = first;
                reached.extend(group.iter().map(|g| image(g, x)));
            }
        }
    }
    least
}

// ------------------------------------------------------------------------------------------- Threads

/// All threads walk the same tree, and take its branches in turn.
struct Share<'a> {
    thread: usize,
    threads: usize,
    branches: usize,
    has_failed: &'a AtomicBool,
}

impl Share<'_> {
    fn takes_next(&mut self) -> bool {
        self.branches += 1;
        self.branches % self.threads == self.thread && !self.has_failed.load(Relaxed)
    }
}

fn in_parallel(threads: usize, work: &(dyn Fn(&mut Share) -> Checked + Sync)) -> Checked {
    let has_failed = &AtomicBool::new(false);
    let run = move |thread| {
        work(&mut Share { thread, threads, branches: 0, has_failed })
            .inspect_err(|_| has_failed.store(true, Relaxed))
    };
    std::thread::scope(|scope| {
        let spawn = |thread| std::thread::Builder::new().spawn_scoped(scope, move || run(thread));
        let others: Vec<_> = (1..threads).map(spawn).collect();
        let mut outcome = run(0);
        for other in others {
            let joined = other.ok().and_then(|other| other.join().ok());
            outcome = outcome.and(joined.unwrap_or(Err("a thread could not run".into())));
        }
        outcome
    })
}

// ------------------------------------------------------------------------------- The search of columns

/// A codeword is a relation among the columns of a parity-check matrix. It lies in the subcode if the
/// relation also holds for the checks of that, which stand below. Elimination on the upper part of some
/// columns leaves a basis of their relations, as the columns whose upper part has become 0.
struct Columns<'a> {
    ring: &'a Ring,
    width: usize,
    /// The entries in the upper part of a column, and in all of it.
    upper: usize,
    height: usize,
    /// The positions come orbit by orbit. A word has an image that is nonzero at the first position of the
    /// first orbit that it meets, so only those positions start a set.
    is_start: Vec<bool>,
    radius: usize,
}

impl Columns<'_> {
    fn run(code: &Code, subcode: &Code, orbit: &[usize], radius: usize, threads: usize) -> Checked {
        let mut order = Vec::from_iter(0..code.n);
        order.sort_by_key(|&x| orbit[x]);
        // The row of zeros keeps a column from being empty.
        let checks = [code.dual().rows, vec![code.zero_word()]].concat();
        let attempt = |below: &[Word]| {
            let (ring, width, upper) = (code.ring, code.width, checks.len());
            let is_start = order.iter().map(|&x| orbit[x] == x).collect();
            let search =
                Columns { ring, width, upper, height: upper + below.len(), is_start, radius };
            let entries = order.iter().flat_map(|x| x * width..(x + 1) * width);
            let column = |j: usize| checks.iter().chain(below).map(move |row| row[j]);
            let columns: Word = entries.flat_map(column).collect();
            in_parallel(threads, &|share| search.extend(&columns, 1, share))
        };
        // It is quicker to show that there is no relation at all, if that is so.
        if radius == 0 { Ok(()) } else { attempt(&[]).or_else(|_| attempt(&subcode.dual().rows)) }
    }

    /// Tries each position as member `number` of a set. `columns` are those of the positions after the
    /// earlier members, reduced modulo the columns of those.
    fn extend(&self, columns: &[u8], number: usize, share: &mut Share) -> Checked {
        let (ring, size, mut rest) = (self.ring, self.width * self.height, Vec::new());
        for (i, own) in columns.chunks_exact(size).enumerate() {
            let is_last = number == self.radius;
            let is_independent = is_last && self.width == 1 && !is_zero(&own[..self.upper]);
            if number == 1 && !self.is_start[i]
                || number == 2 && !share.takes_next()
                || is_independent
            {
                continue;
            }
            rest.clear();
            rest.extend_from_slice(if is_last { own } else { &columns[i * size..] });
            for start in (0..size).step_by(self.height) {
                let (column, later) = rest[start..].split_at_mut(self.height);
                let Some(pivot) = column[..self.upper].iter().position(|&a| a != 0) else {
                    let is_in_subcode = self.height > self.upper && is_zero(column);
                    require!(is_in_subcode, "the claim is false: a word weighs at most {number}");
                    continue;
                };
                let factor = ring.neg[ring.inverse[column[pivot] as usize] as usize];
                for other in later.chunks_exact_mut(self.height) {
                    let c = ring.times(factor, other[pivot]);
                    ring.add_multiple(other, c, column);
                }
            }
            if !is_last {
                self.extend(&rest[size..], number + 1, share)?;
            }
        }
        Ok(())
    }
}

// ------------------------------------------------------------------------ The counting inequalities

/// Positions on which every word of weight at most `level` is listed, up to symmetry.
struct Set {
    positions: Vec<usize>,
    level: usize,
    /// A symmetry moves each position on by `positions.len() / period` places, cyclically. So the set is
    /// `period` runs of positions, or *times*. Without a symmetry there is one time.
    period: usize,
}

/// If no image of c is listed, each weighs at least level + 1 on each set. Sum that over the sets, and take
/// the mean over the group: a unit of weight at x counts as often as the sets hold a point of the orbit of x,
/// on average. The mean is greatest if c lies on the most covered orbits, and must still be too small.
fn check_mean(code: &Code, group: &[Vec<usize>], sets: &[Set], radius: usize) -> Checked {
    let orbit = orbits(code.n, group, |g, x| g[x]);
    let mut hits_and_sizes = vec![(0, 0); code.n];
    sets.iter().flat_map(|set| &set.positions).for_each(|&x| hits_and_sizes[orbit[x]].0 += 1);
    orbit.iter().for_each(|&first| hits_and_sizes[first].1 += 1);
    hits_and_sizes.retain(|&(_, size)| size > 0);
    hits_and_sizes.sort_by(|a: &(usize, usize), b| (b.0 * a.1).cmp(&(a.0 * b.1)));
    let (heaviest, mut left, mut mean) = (if code.ring.is_z4() { 2 } else { 1 }, radius, 0);
    for (hits, size) in hits_and_sizes {
        // At most one orbit is partly filled, so the sum is rounded down only once.
        let weight = left.min(heaviest * size);
        (mean, left) = (mean + weight * hits / size, left - weight);
    }
    let total: usize = sets.iter().map(|set| set.level + 1).sum();
    require!(
        total > mean,
        "the levels are too low: a word of weight {radius} may reach {mean} on the sets, and they need only {total}"
    );
    Ok(())
}

/// Let the group take any two positions to any two, let c have weight w, and let X be the weight of a random
/// image on a half of the positions. Two positions lie in the same half with chance (n/2 - 1) / (n - 1), so
/// E (2X - w)^2 = (n sum wt(c_x)^2 - w^2) / (n - 1) >= w (n - w) / (n - 1). Some image is that far from
/// balanced, and must then be within the level on its lighter half.
fn check_halves(code: &Code, group: &[Vec<usize>], sets: &[Set], weights: &[usize]) -> Checked {
    let n = code.n;
    let pairs = orbits(n * n, group, |g, xy| g[xy / g.len()] * g.len() + g[xy % g.len()]);
    let is_transitive = (0..n * n).all(|xy| xy / n == xy % n || pairs[xy] == 1);
    require!(is_transitive, "the symmetries do not take any two positions to any two");
    let half = &sets[0].positions;
    let is_other_half = |other: &[usize]| {
        2 * half.len() == n && other.len() == half.len() && other.iter().all(|x| !half.contains(x))
    };
    let has_both = match sets {
        // A word that is light on the other half has an image that is light on this one.
        [_] => group.iter().any(|g| is_other_half(&Vec::from_iter(half.iter().map(|&x| g[x])))),
        [_, other] => is_other_half(&other.positions),
        _ => false,
    };
    require!(has_both, "expected two halves, or one that a symmetry takes to the other");
    let unlisted = sets.iter().map(|set| set.level + 1).min().unwrap_or(0);
    for &w in weights.iter().filter(|&&w| w >= 2 * unlisted) {
        let spread = (w - 2 * unlisted).pow(2) as u64 * (n as u64 - 1);
        require!(
            spread < (w * n.saturating_sub(w)) as u64,
            "the levels are too low for the weight {w}"
        );
    }
    Ok(())
}

// ---------------------------------------------------------------------------------- The listing of words

/// The rows whose pivots lie at one position of a set, or a *free* row, which is 0 at all of those pivots.
struct Slot {
    rows: Range<usize>,
    /// The digits of 1..=choices are the coefficients of the nonzero combinations of the rows.
    choices: usize,
    /// A free row has none.
    time: Option<usize>,
}

/// A code in echelon form on a set. A codeword is one choice, or none, in each slot: its *message*. A choice
/// weighs 1, or 2 if it is the 2 of Z4, or 0 if it is free. So on the positions of the slots, the word is
/// at least as heavy as its message.
struct Listing<'a> {
    code: Code<'a>,
    /// The free ones first, and then by time.
    slots: Vec<Slot>,
    /// The positions that have no slot.
    outside: Vec<usize>,
    /// Whether every entry of the set is a pivot, so that a word weighs as much there as its message.
    is_exact: bool,
    level: usize,
    period: usize,
    radius: usize,
}

type Visit<'a> = &'a (dyn Fn(&[u8]) -> Checked + Sync);

impl<'a> Listing<'a> {
    fn new(code: &Code<'a>, set: &Set, radius: usize) -> Checked<Self> {
        let (ring, width) = (code.ring, code.width);
        let columns = Vec::from_iter(set.positions.iter().flat_map(|x| x * width..(x + 1) * width));
        let (code, rank) = code.span_from(code.rows.clone(), &columns);
        let choices = |i| if i < code.units { ring.size - 1 } else { 1 };
        let free = |i| Slot { rows: i..i + 1, choices: choices(i), time: None };
        let mut slots: Vec<_> = (rank..code.rows.len()).map(free).collect();
        let (mut outside, mut start) = (Vec::from_iter(0..code.n), 0);
        for (place, &x) in set.positions.iter().enumerate() {
            let count = code.pivots[start..rank].iter().take_while(|&&j| j / width == x).count();
            if count > 0 {
                let time = Some(place / (set.positions.len() / set.period));
                let choices = ring.size.pow(count as u32) - 1;
                slots.push(Slot { rows: start..start + count, choices, time });
                outside.retain(|&y| y != x);
                start += count;
            }
        }
        let (is_exact, level) = (rank == columns.len(), set.level.min(radius));
        let listing = Self { code, slots, outside, is_exact, level, period: set.period, radius };
        for weight in listing.weights() {
            let total = Level::new(&listing, weight).total();
            require!(total <= MAX_STEPS, "a set has more than the limit of {MAX_STEPS:e} words");
        }
        Ok(listing)
    }

    /// Those of the messages.
    fn weights(&self) -> Range<usize> {
        0..self.level.min(2 * self.slots.len()) + 1
    }

    /// Visits every word that is within the level on the set and within the radius in all, up to a unit and
    /// the symmetry of the set. It may visit others.
    fn run(&self, threads: usize, visit: Visit) -> Checked {
        for weight in self.weights() {
            let level = Level::new(self, weight).with_tables()?;
            let (zero, all) = (self.code.zero_word(), self.slots.len());
            in_parallel(threads, &|share| {
                level.walk(&zero, all, weight, Some(share), &mut |word| visit(word))
            })?;
        }
        Ok(())
    }

    /// The number of bit planes in a sketch.
    fn planes(&self) -> usize {
        let Code { ring, width, .. } = self.code;
        if ring.is_z4() { 1 } else { width * ((ring.size - 1).ilog2() as usize + 1) }
    }

    /// The outside of a word as bits: 64 places at a time, and for those each plane. Two sketches differ in
    /// as many places as the difference of the words weighs outside. Over Z4 that takes the Gray map.
    fn sketch(&self, word: &[u8]) -> Vec<u64> {
        let (width, mut sketch) = (self.code.width, Vec::new());
        if self.code.ring.is_z4() {
            let gray = |bits, &x: &usize| bits << 2 | u64::from(word[x] ^ word[x] >> 1);
            return self.outside.chunks(32).map(|run| run.iter().fold(0, gray)).collect();
        }
        for run in self.outside.chunks(64) {
            for (entry, bit) in (0..self.planes()).map(|plane| (plane % width, plane / width)) {
                let push =
                    |bits, &x: &usize| bits << 1 | u64::from(word[x * width + entry] >> bit & 1);
                sketch.push(run.iter().fold(0, push));
            }
        }
        sketch
    }
}

/// The messages of one weight.
struct Level<'a> {
    listing: &'a Listing<'a>,
    weight: usize,
    /// `counts[left][below]` is the number of ways to put the weight `left` on the slots before `below`.
    counts: Vec<Vec<f64>>,
    /// For each `left`, those ways, as far as they are few.
    tables: Vec<Table>,
}

/// Sketches, kept limb by limb. The first `ends[below]` are those on the slots before `below`.
struct Table {
    limbs: Vec<Vec<u64>>,
    ends: Vec<usize>,
}

impl<'a> Level<'a> {
    fn new(listing: &'a Listing<'a>, weight: usize) -> Self {
        let mut level = Self { listing, weight, counts: Vec::new(), tables: Vec::new() };
        for left in 0..=weight {
            level.counts.push(vec![f64::from(left == 0)]);
            for slot in 0..listing.slots.len() {
                let ways = level.choices(slot, left).map(|(_, rest)| level.counts[rest][slot]);
                let count = level.counts[left][slot] + ways.sum::<f64>();
                level.counts[left].push(count);
            }
        }
        level
    }

    fn total(&self) -> f64 {
        self.counts[self.weight][self.listing.slots.len()]
    }

    /// The choices in a slot that bring the weight of a message up to `left`, each with the weight that
    /// remains for the earlier slots.
    ///
    /// Let a word weigh W on the set, and S(t) before the time t, of m times. Shift it to start where
    /// S(t) - tW/m is greatest. Then S(t) <= tW/m for all t. So other messages need not be listed.
    fn choices(&self, slot: usize, left: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let Listing { code, slots, is_exact, level, period, .. } = self.listing;
        let (Slot { choices, time, .. }, is_z4) = (&slots[slot], code.ring.is_z4());
        let most = if *is_exact { self.weight } else { *level };
        let is_due = time.is_none_or(|time| left * period <= (time + 1) * most);
        let is_free = time.is_none();
        (1..if is_due { choices + 1 } else { 1 }).filter_map(move |choice| {
            let weight = if is_free { 0 } else { 1 + usize::from(is_z4 && choice == 2) };
            Some((choice, left.checked_sub(weight)?))
        })
    }

    fn plus(&self, word: &[u8], slot: usize, mut choice: usize) -> Word {
        let (Code { ring, rows, .. }, mut sum) = (&self.listing.code, word.to_vec());
        for row in &rows[self.listing.slots[slot].rows.clone()] {
            ring.add_multiple(&mut sum, (choice % ring.size) as u8, row);
            choice /= ring.size;
        }
        sum
    }

    /// Visits `word` plus each way to put the weight `left` on the slots before `below`.
    fn walk(
        &self,
        word: &[u8],
        below: usize,
        left: usize,
        mut share: Option<&mut Share>,
        visit: &mut dyn FnMut(&[u8]) -> Checked,
    ) -> Checked {
        let is_branch = self.counts[left][below] <= (self.total() / 1024.0).max(1.0);
        if share.take_if(|_| is_branch).is_some_and(|share| !share.takes_next())
            || self.is_all_heavy(word, below, left)
        {
            return Ok(());
        }
        if left == 0 {
            visit(word)?;
        }
        let (ring, is_first) = (self.listing.code.ring, is_zero(word));
        for slot in 0..below {
            for (choice, rest) in self.choices(slot, left) {
                // A unit makes the leading coefficient of the first choice 1, or the 2 of Z4.
                let is_normal = || match choice / ring.size.pow(choice.ilog(ring.size)) {
                    2 => ring.is_z4(),
                    leading => leading == 1,
                };
                if self.counts[rest][slot] > 0.0 && (!is_first || is_normal()) {
                    self.walk(
                        &self.plus(word, slot, choice),
                        slot,
                        rest,
                        share.as_deref_mut(),
                        visit,
                    )?;
                }
            }
        }
        Ok(())
    }

    /// Tabulates the negatives of the first words of each walk. The sizes only affect the speed.
    fn with_tables(mut self) -> Checked<Self> {
        let (listing, zero) = (self.listing, self.listing.code.zero_word());
        let limbs = listing.sketch(&zero).len();
        let most = (2.0 * self.total().sqrt()).min(((1 << 19) / limbs.max(1)) as f64);
        let mut tables = Vec::new();
        for left in 0..self.weight.max(1) {
            let mut size = usize::from(left == 0);
            let mut table = Table { limbs: vec![vec![0; size]; limbs], ends: vec![size] };
            for slot in
                (0..listing.slots.len()).take_while(|slot| self.counts[left][slot + 1] <= most)
            {
                for (choice, rest) in self.choices(slot, left) {
                    self.walk(&self.plus(&zero, slot, choice), slot, rest, None, &mut |word| {
                        let negative: Word =
                            word.iter().map(|&a| listing.code.ring.neg[a as usize]).collect();
                        let sketch = listing.sketch(&negative);
                        table.limbs.iter_mut().zip(sketch).for_each(|(limb, bits)| limb.push(bits));
                        size += 1;
                        Ok(())
                    })?;
                }
                table.ends.push(size);
            }
            tables.push(table);
        }
        self.tables = tables;
        Ok(self)
    }

    /// Whether a table shows that all words of this walk are past the radius.
    fn is_all_heavy(&self, word: &[u8], below: usize, left: usize) -> bool {
        let Some(table) = self.tables.get(left).filter(|table| below < table.ends.len()) else {
            return false;
        };
        let (sketch, planes) = (self.listing.sketch(word), self.listing.planes());
        let (end, far) = (table.ends[below], (self.listing.radius - self.weight + 1) as i64);
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("popcnt") {
            #[target_feature(enable = "avx2,popcnt")]
            fn quickly(table: &Table, end: usize, sketch: &[u64], planes: usize, far: i64) -> bool {
                table.is_far(end, sketch, planes, far)
            }
            // SAFETY: it is the same safe code, compiled for instructions that this processor has.
            #[allow(unsafe_code)]
            return unsafe { quickly(table, end, &sketch, planes, far) };
        }
        table.is_far(end, &sketch, planes, far)
    }
}

impl Table {
    /// Whether each of the first `end` sketches differs from `sketch` in at least `far` places. Nearly all
    /// the time goes here. An OR of numbers is negative just if one of them is.
    #[inline(always)]
    fn is_far(&self, end: usize, sketch: &[u64], planes: usize, far: i64) -> bool {
        const BLOCK: usize = 128;
        'blocks: for start in (0..end).step_by(BLOCK) {
            let block = start..end.min(start + BLOCK);
            // Random limbs differ in 32 places, so the first may well be enough.
            if planes == 1 && far <= 20 && !sketch.is_empty() {
                let mut signs = 0;
                for bits in &self.limbs[0][block.clone()] {
                    signs |= i64::from((bits ^ sketch[0]).count_ones()) - far;
                }
                if signs >= 0 {
                    continue;
                }
            }
            let mut excess = [-far; BLOCK];
            for first in (0..sketch.len()).step_by(planes) {
                let (mut differences, mut signs) = ([0; BLOCK], 0);
                for (limb, own) in self.limbs[first..first + planes].iter().zip(&sketch[first..]) {
                    for (difference, bits) in differences.iter_mut().zip(&limb[block.clone()]) {
                        *difference |= bits ^ own;
                    }
                }
                for (excess, difference) in excess[..block.len()].iter_mut().zip(&differences) {
                    *excess += i64::from(u64::count_ones(*difference));
                    signs |= *excess;
                }
                if signs >= 0 {
                    continue 'blocks;
                }
            }
            return false;
        }
        true
    }
}

// ----------------------------------------------------------------------------------- Lifting, over Z4

/// A word over Z4 with the residue r modulo 2, and s entries 2, weighs wt(r) + 2s. If r is 0 it is twice a
/// word of the torsion code T, whose light words are listed apart. The words above any other r are c + 2T.
struct Lift<'a> {
    code: Code<'a>,
    torsion: Code<'a>,
    radius: usize,
}

impl Lift<'_> {
    /// Requires that every word above the residue `r` is past the radius.
    fn check(&self, r: &[u8]) -> Checked {
        let weight = self.torsion.weight(r);
        if weight == 0 || weight > self.radius {
            return Ok(());
        }
        let mut c = self.code.zero_word();
        for (row, &j) in self.code.rows.iter().zip(&self.code.pivots).take(self.code.units) {
            self.code.ring.add_multiple(&mut c, r[j], row);
        }
        // The 2s of those words are a coset of T, with the positions of r left out.
        let puncture = |word: &Word| word.iter().zip(r).map(|(a, odd)| a & !odd).collect();
        let punctured = self.torsion.span(self.torsion.rows.iter().map(puncture));
        let mut twos: Word = puncture(&c.iter().map(|a| a / 2).collect());
        for (row, &j) in punctured.rows.iter().zip(&punctured.pivots) {
            let entry = twos[j];
            punctured.ring.add_multiple(&mut twos, entry, row);
        }
        // It is now 0 at the pivots, so a word of the coset with s ones takes at most s rows.
        let most = (self.radius - weight) / 2;
        require!(
            !Self::reaches(&twos, &punctured.rows, most, most),
            "the claim is false: a word weighs at most {}",
            self.radius
        );
        Ok(())
    }

    /// Whether `word` plus at most `left` of the binary `rows` can weigh at most `most`.
    fn reaches(word: &[u8], rows: &[Word], left: usize, most: usize) -> bool {
        let plus = |row: &Word| Word::from_iter(word.iter().zip(row).map(|(a, b)| a ^ b));
        let with = |i: usize| Self::reaches(&plus(&rows[i]), &rows[..i], left - 1, most);
        word.iter().map(|&a| usize::from(a)).sum::<usize>() <= most
            || left > 0 && (0..rows.len()).any(with)
    }
}

// ---------------------------------------------------------------------------------------- The reader

/// The lines that are neither empty nor comments. Each is a keyword and its values.
struct Reader<'a> {
    lines: std::iter::Peekable<Box<dyn Iterator<Item = (usize, &'a str)> + 'a>>,
    /// The line that an error is about.
    line: usize,
}

/// A search that is left until the whole file has been read, with its line. It takes the threads.
type Search<'a> = (usize, Box<dyn Fn(usize) -> Checked + 'a>);

impl<'t> Reader<'t> {
    fn is_at(&mut self, keyword: &str) -> bool {
        self.lines.peek().is_some_and(|(_, text)| text.split_whitespace().next() == Some(keyword))
    }

    fn words(&mut self, keyword: &str) -> Checked<Vec<&'t str>> {
        let next = self.lines.next();
        let (line, text) =
            next.ok_or(format!("the file is cut short: expected `{keyword}` next"))?;
        self.line = line;
        let mut words = text.split_whitespace();
        let first = words.next().unwrap_or_default();
        require!(first == keyword, "expected `{keyword}`, found {}", quoted(first));
        Ok(words.take(MAX_COLUMNS + 1).collect())
    }

    /// A line with a number of values in `count`, each in `range`.
    fn numbers(
        &mut self,
        keyword: &str,
        count: Range<usize>,
        range: Range<usize>,
    ) -> Checked<Vec<usize>> {
        let words = self.words(keyword)?;
        let bound = if count.len() == 1 { "" } else { "at most " };
        let (most, found) = (count.end - 1, words.len());
        require!(
            count.contains(&found),
            "expected {bound}{most} values after `{keyword}`, found {found}"
        );
        let number = |word: &&str| {
            word.parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
                format!(
                    "expected a number from {} to {}, found {}",
                    range.start,
                    range.end - 1,
                    quoted(word)
                )
            })
        };
        words.iter().map(number).collect()
    }

    fn number(&mut self, keyword: &str, range: Range<usize>) -> Checked<usize> {
        Ok(self.numbers(keyword, 1..2, range)?[0])
    }

    fn bare(&mut self, keyword: &str) -> Checked {
        self.numbers(keyword, 0..1, 0..1).map(drop)
    }

    fn entries(&mut self, keyword: &str, count: usize, ring: &Ring) -> Checked<Word> {
        Ok(self
            .numbers(keyword, count..count + 1, 0..ring.size)?
            .iter()
            .map(|&a| a as u8)
            .collect())
    }

    /// Different positions. A file counts them from 1.
    fn positions(&mut self, keyword: &str, count: Range<usize>, n: usize) -> Checked<Vec<usize>> {
        let (positions, mut is_taken) =
            (self.numbers(keyword, count, 1..n + 1)?, vec![false; n + 1]);
        for &x in &positions {
            require!(!std::mem::replace(&mut is_taken[x], true), "the position {x} comes twice");
        }
        Ok(positions.iter().map(|x| x - 1).collect())
    }

    /// The ring, and its name.
    fn ring(&mut self) -> Checked<(Ring, String)> {
        if self.is_at("integers") {
            return Ok((Ring::new(self.number("integers", 4..5)?, &[0]), "Z4".into()));
        }
        let q = self.number("field", 2..MAX_VALUES + 1)?;
        let p = (2..q).find(|&p| q.is_multiple_of(p)).unwrap_or(q);
        let degree = q.ilog(p) as usize;
        require!(p.pow(degree as u32) == q, "{q} is no power of a prime");
        if degree == 1 {
            return Ok((Ring::new(p, &[0]), format!("F{p}")));
        }
        let polynomial = self.numbers("polynomial", degree + 1..degree + 2, 0..p)?;
        let ring = Ring::new(p, &polynomial[..degree]);
        require!(polynomial[degree] == 1, "the polynomial is not monic");
        require!(!ring.inverse[1..].contains(&0), "the polynomial is reducible");
        let terms =
            (0..=degree).rev().filter(|&i| polynomial[i] > 0).map(|i| match (polynomial[i], i) {
                (c, 0) => c.to_string(),
                (1, _) => format!("w^{i}"),
                (c, _) => format!("{c}w^{i}"),
            });
        Ok((ring, format!("F{q} = F{p}[w]/({})", Vec::from_iter(terms).join(" + "))))
    }

    fn matrix<'a>(&mut self, space: &Code<'a>) -> Checked<Code<'a>> {
        self.bare("matrix")?;
        let mut rows = Vec::new();
        while self.is_at("row") {
            rows.push(self.entries("row", space.n * space.width, space.ring)?);
            require!(rows.len() <= MAX_COLUMNS, "more than the limit of {MAX_COLUMNS} rows");
        }
        Ok(space.span(rows))
    }

    /// Reads the claim and checks its dimension and its witness. Returns it in words, its distance, and
    /// each code with the subcode whose words do not count.
    fn claim<'a>(&mut self, ring: &'a Ring) -> Checked<(String, usize, Vec<[Code<'a>; 2]>)> {
        let kind = self.words("claim")?.join(" ");
        let (kind, q) = (kind.as_str(), ring.size);
        let suits = match kind {
            "lee" => ring.is_z4(),
            "hamming" | "additive" | "css" | "stabilizer" => !ring.is_z4(),
            "hermitian" => ring.degree.is_multiple_of(2),
            _ => false,
        };
        require!(suits, "there is no claim {} over this alphabet", quoted(kind));
        let width = match kind {
            "additive" => self.number("width", 1..9)?,
            "stabilizer" => 2,
            _ => 1,
        };
        require!(
            width as u32 <= MAX_VALUES.ilog(q),
            "a position has more than the limit of {MAX_VALUES} values"
        );
        let n = self.number("length", 1..MAX_COLUMNS / width + 1)?;
        let count = 1 + usize::from(ring.is_z4());
        let stated = self.numbers("dimension", count..count + 1, 0..MAX_COLUMNS + 1)?;
        let dimension_line = self.line;
        let d = self.number("distance", 1..2 * n + 1)?;
        let zero = Code { ring, n, width, rows: Vec::new(), pivots: Vec::new(), units: 0 };
        let code = self.matrix(&zero)?;
        let k = stated[0];
        let (text, mut pairs) = match kind {
            "lee" => (
                format!("the code [{n}, 4^{k} 2^{}, {d}], in Lee's metric,", stated[1]),
                vec![[code, zero.clone()]],
            ),
            "hamming" => (format!("the code [{n}, {k}, {d}]_{q}"), vec![[code, zero.clone()]]),
            "additive" => (
                format!("the code ({n}, {q}^{k}, {d}), with {width} entries at each position,"),
                vec![[code, zero.clone()]],
            ),
            "css" => {
                let other = self.matrix(&zero)?;
                let is_same = code.includes(&other) && other.includes(&code);
                let mut pairs = vec![[code.dual(), other.clone()], [other.dual(), code]];
                pairs.truncate(if is_same { 1 } else { 2 });
                (format!("the CSS code [[{n}, {k}, {d}]]_{q}"), pairs)
            }
            "hermitian" => {
                let conjugate =
                    |row: &Word| row.iter().map(|&a| ring.frobenius(a, ring.degree / 2)).collect();
                let normalizer = code.span(code.rows.iter().map(conjugate)).dual();
                (
                    format!("the Hermitian code [[{n}, {k}, {d}]]_{}", q.isqrt()),
                    vec![[normalizer, code]],
                )
            }
            _ => {
                let turn = |row: &Word| {
                    row.chunks(2).flat_map(|xz| [xz[1], ring.neg[xz[0] as usize]]).collect()
                };
                let normalizer = code.span(code.rows.iter().map(turn)).dual();
                (format!("the stabilizer code [[{n}, {k}, {d}]]_{q}"), vec![[normalizer, code]])
            }
        };
        let [code, subcode] = &pairs[0];
        require!(code.includes(subcode), "the rows do not commute, and so give no quantum code");
        // Each qudit of a stabilizer code takes two dimensions.
        let first = (code.units - subcode.units) / if kind == "stabilizer" { 2 } else { 1 };
        let found = &[first, code.rows.len() - code.units][..count];
        self.line = dimension_line;
        require!(stated == found, "the matrix gives the dimension {found:?}, not {stated:?}");
        // With no qudit encoded, the distance is that of the stabilizer, by convention.
        pairs.iter_mut().filter(|_| k == 0).for_each(|pair| pair[1] = zero.clone());
        let witness = self.entries("witness", n * width, ring)?;
        let counts =
            |[code, subcode]: &[Code; 2]| code.contains(&witness) && !subcode.contains(&witness);
        require!(
            pairs.iter().any(counts),
            "the witness is no codeword, or one that does not count"
        );
        require!(
            zero.weight(&witness) == d,
            "the witness weighs {}, not {d}",
            zero.weight(&witness)
        );
        Ok((text, d, pairs))
    }

    /// Checks maps that raise each entry to a power of p, multiply each position by a unit, and move it.
    /// Such a map keeps weights, and is additive and one to one. Returns the permutations.
    fn symmetries(&mut self, pair: &[Code; 2]) -> Checked<Vec<Vec<usize>>> {
        let (Code { ring, n, width, .. }, mut group) = (&pair[0], Vec::new());
        while self.is_at("symmetry") {
            let images = self.positions("symmetry", *n..n + 1, *n)?;
            let line = self.line;
            require!(
                group.len() < MAX_SYMMETRIES,
                "more than the limit of {MAX_SYMMETRIES} symmetries"
            );
            let scalars = self.entries("scalars", *n, ring)?;
            require!(scalars.iter().all(|&a| ring.inverse[a as usize] != 0), "a scalar is no unit");
            let steps = self.number("frobenius", 0..ring.degree)?;
            let powers = Word::from_iter((0..ring.size).map(|a| ring.frobenius(a as u8, steps)));
            self.line = line;
            for (code, row) in
                pair.iter().flat_map(|code| code.rows.iter().map(move |row| (code, row)))
            {
                let mut image = code.zero_word();
                for (j, &a) in row.iter().enumerate() {
                    image[images[j / width] * width + j % width] =
                        ring.times(scalars[j / width], powers[a as usize]);
                }
                require!(code.contains(&image), "this symmetry does not keep the code");
            }
            group.push(images);
        }
        Ok(group)
    }

    /// The divisor, and the radius that it gives for the weights up to `most`.
    fn divisor(&mut self, code: &Code, most: usize) -> Checked<(usize, usize)> {
        let divisor = self.number("divisor", 1..5)?;
        Ok((divisor, code.radius(divisor, most)?))
    }

    fn set(&mut self, group: &[Vec<usize>], n: usize) -> Checked<Set> {
        let positions = self.positions("set", 0..n + 1, n)?;
        let (level, size) = (self.number("level", 0..2 * n + 1)?, positions.len());
        if !self.is_at("shift") {
            return Ok(Set { positions, level, period: 1 });
        }
        let number = self.number("shift", 1..MAX_SYMMETRIES + 1)?;
        let g = group.get(number - 1).ok_or(format!("there is no symmetry {number}"))?;
        let moves_by =
            |step: usize| (0..size).all(|i| g[positions[i]] == positions[(i + step) % size]);
        let step = (1..=size).find(|&step| size.is_multiple_of(step) && moves_by(step));
        let step = step.ok_or(format!("symmetry {number} does not shift this set"))?;
        Ok(Set { positions, level, period: size / step })
    }

    /// Checks an inequality and its sets. Returns listings that meet an image of each word within the radius.
    fn listings<'a>(
        &mut self,
        code: &Code<'a>,
        group: &[Vec<usize>],
        (divisor, radius): (usize, usize),
    ) -> Checked<Vec<Listing<'a>>> {
        let is_halves = self.is_at("halves");
        self.bare(if is_halves { "halves" } else { "mean" })?;
        let line = self.line;
        let mut sets = vec![self.set(group, code.n)?];
        while self.is_at("set") {
            sets.push(self.set(group, code.n)?);
            require!(sets.len() <= MAX_SETS, "more than the limit of {MAX_SETS} sets");
        }
        self.line = line;
        match is_halves {
            true => check_halves(
                code,
                group,
                &sets,
                &Vec::from_iter((divisor..=radius).step_by(divisor)),
            ),
            false => check_mean(code, group, &sets, radius),
        }?;
        sets.iter().map(|set| Listing::new(code, set, radius)).collect()
    }

    /// Checks all of the proof that no word of a code outside a subcode is lighter than d, but its search.
    fn proof<'a>(
        &mut self,
        pair: [Code<'a>; 2],
        d: usize,
        binary: &'a Ring,
    ) -> Checked<Search<'a>> {
        self.bare("proof")?;
        let (line, group) = (self.line, self.symmetries(&pair)?);
        let [code, subcode] = pair;
        let (divisor, radius) = self.divisor(&code, d - 1)?;
        if self.is_at("columns") {
            self.bare("columns")?;
            require!(!code.ring.is_z4(), "the search of columns needs a field");
            let choose = |sets: f64, i: usize| sets * (code.n - i) as f64 / (i + 1) as f64;
            let sets = (0..radius.min(code.n / 2)).fold(1.0, choose);
            require!(sets <= MAX_STEPS, "more than the limit of {MAX_STEPS:e} sets of columns");
            let orbit = orbits(code.n, &group, |g, x| g[x]);
            return Ok((
                line,
                Box::new(move |threads| Columns::run(&code, &subcode, &orbit, radius, threads)),
            ));
        } else if !self.is_at("torsion") {
            let listings = self.listings(&code, &group, (divisor, radius))?;
            let search = move |threads| {
                run_all(&listings, threads, &|word| {
                    let weight = code.weight(word);
                    require!(
                        weight >= d || subcode.contains(word),
                        "the claim is false: a word weighs {weight}"
                    );
                    Ok(())
                })
            };
            return Ok((line, Box::new(search)));
        }
        self.bare("torsion")?;
        require!(code.ring.is_z4(), "only a code over Z4 has a torsion code");
        // The permutation of a symmetry keeps both binary codes, and takes lifts to lifts.
        let halve = |(row, &j): (&Word, &usize)| row.iter().map(|a| a / row[j] % 2).collect();
        let rows: Vec<Word> = code.rows.iter().zip(&code.pivots).map(halve).collect();
        let space = Code { ring: binary, ..subcode };
        let (residue, torsion) = (space.span(rows[..code.units].to_vec()), space.span(rows));
        let bounds = self.divisor(&torsion, radius / 2)?;
        let of_torsion = self.listings(&torsion, &group, bounds)?;
        self.bare("residue")?;
        let bounds = self.divisor(&residue, radius)?;
        let of_residue = self.listings(&residue, &group, bounds)?;
        let lift = Lift { code, torsion, radius };
        let search = move |threads| {
            run_all(&of_torsion, threads, &|word| {
                let weight = 2 * lift.torsion.weight(word);
                require!(weight >= d || weight == 0, "the claim is false: a word weighs {weight}");
                Ok(())
            })?;
            run_all(&of_residue, threads, &|word| lift.check(word))
        };
        Ok((line, Box::new(search)))
    }

    fn certificate(&mut self, threads: usize) -> Checked<String> {
        let version = self.number("skewcodes-certificate", 1..1_000_000)?;
        require!(
            version == VERSION,
            "this is version {version} of the format, and the checker knows only {VERSION}"
        );
        let ((ring, name), binary) = (self.ring()?, Ring::new(2, &[0]));
        let (claim, d, pairs) = self.claim(&ring)?;
        let witness_line = self.line;
        let searches = pairs.into_iter().map(|pair| self.proof(pair, d, &binary));
        let searches = searches.collect::<Checked<Vec<_>>>()?;
        self.bare("end")?;
        if let Some((line, _)) = self.lines.next() {
            self.line = line;
            return Err("expected nothing after `end`".into());
        }
        for (line, search) in searches {
            self.line = line;
            search(threads)?;
        }
        Ok(format!("the rows above line {witness_line} give {claim} over {name}"))
    }
}

fn run_all(listings: &[Listing], threads: usize, visit: Visit) -> Checked {
    listings.iter().try_for_each(|listing| listing.run(threads, visit))
}

/// The start of some text of the file, made safe for a terminal.
fn quoted(text: &str) -> String {
    format!("{:?}", String::from_iter(text.chars().take(24)))
}

/// What a certificate proves.
///
/// # Errors
/// The line and the cause, if it proves nothing.
pub fn check(text: &str, threads: usize) -> Result<String, String> {
    require!(text.len() <= MAX_BYTES, "the file is past the limit of {MAX_BYTES} bytes");
    let lines = (1..).zip(text.trim_start_matches('\u{feff}').lines().map(str::trim));
    let lines: Box<dyn Iterator<Item = _>> =
        Box::new(lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#')));
    let mut reader = Reader { lines: lines.peekable(), line: 1 };
    reader.certificate(threads.max(1)).map_err(|cause| format!("line {}: {cause}", reader.line))
}

/// Runs the command. Its exit status is 0 if every file is proven, 1 if one is rejected, and else 2.
pub fn run(mut files: &[std::ffi::OsString]) -> u8 {
    let say = |line: String| drop(writeln!(std::io::stdout(), "{line}"));
    let complain = |line: String| drop(writeln!(std::io::stderr(), "{line}"));
    let mut threads = Some(std::thread::available_parallelism().map_or(1, usize::from));
    if files.len() >= 2 && files[0] == "--threads" {
        threads =
            files[1].to_string_lossy().parse().ok().filter(|count| (1..=1024).contains(count));
        files = &files[2..];
    }
    let has_flag = files.iter().any(|file| file.to_string_lossy().starts_with('-'));
    let Some(threads) = threads.filter(|_| !files.is_empty() && !has_flag) else {
        complain(format!(
            "Checks certificates of version {VERSION}.\nUsage: skewcodes-check [--threads N] FILE..."
        ));
        return 2;
    };
    let (mut is_rejected, mut is_unread) = (false, false);
    for file in files {
        let (name, mut bytes) = (file.to_string_lossy(), Vec::new());
        let read = std::fs::File::open(file)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes));
        match read.map(|_| check(&String::from_utf8_lossy(&bytes), threads)) {
            Ok(Ok(claim)) => say(format!("{name}: proven: {claim}")),
            Ok(Err(cause)) => {
                is_rejected = true;
                complain(format!("{name}: rejected: {cause}"));
            }
            Err(error) => {
                is_unread = true;
                complain(format!("{name}: cannot be read: {error}"));
            }
        }
    }
    if is_rejected { 1 } else { 2 * u8::from(is_unread) }
}

fn main() -> ExitCode {
    run(&Vec::from_iter(std::env::args_os().skip(1))).into()
}
