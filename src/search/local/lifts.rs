//! Tabu search on the lift bits of a code whose binary torsion and residue codes are fixed.
//!
//! A move adds 2 at one coordinate to some of the generators of order 4. That changes the words
//! whose message has odd parity on those generators, so one Walsh-Hadamard transform scores every
//! such set of generators at every coordinate.

use super::basis::Basis;
use super::lattice::{BinaryLayer, Factor, random_word, step_down};
use super::packed_code::PackedCode;
use super::{TargetParameters, WorkBudget, cost};
use crate::code::constructions::subcode;
use crate::linalg::bits::ones;
use crate::linalg::packed::ShortWord;
use crate::linalg::z4::{Shift, TorsionTable};
use crate::support::random::Draw;
use crate::support::simd::{Kernel, LANES, Simd};
use crate::{Word, Z4Code};

/// The most bits of a message that one transform covers.
const TRANSFORM_BITS: usize = 8;
/// The search is hopeless above this many expected pairs of light words.
const MOST_RISK: f32 = 160.0;
/// Below this many, the residue code is good enough.
const LOW_RISK: f32 = 5.0;
/// The greatest dimension of a torsion code that is listed in a table.
const MOST_TABLED: usize = 16;
/// The search does not start unless the budget pays for this many passes over all cosets.
const LEAST_PASSES: f64 = 8.0;

/// A code of the target's type and distance on the torsion code of `start`, which must have the
/// target's dimension and half its distance.
pub(crate) fn search(
    start: &Z4Code,
    target: TargetParameters,
    budget: &mut WorkBudget<'_>,
) -> Option<Z4Code> {
    let code = choose_residue(start, target, budget)?;
    let packed = PackedCode::new(&code, target.d);
    let mut residues = packed.light_residues(0, budget)?;
    residues.retain(|&residue| residue != 0);
    if residues.iter().map(|&residue| packed.risk(residue)).sum::<f32>() > MOST_RISK {
        return None;
    }
    let basis = code.torsion_basis();
    let table = (basis.len() <= MOST_TABLED).then(|| TorsionTable::new(target.n, &basis));
    let units =
        budget.control.instructions().run(LiftSearch { code: packed, residues, table, budget })?;
    let rows = units.into_iter().map(|unit| unit.word(target.n));
    Some(Z4Code::span(target.n, rows.chain(basis.into_iter().map(Word::twice))))
}

/// Gives `start` a residue code of dimension k1 with few light words, by greedy exchanges.
fn choose_residue(
    start: &Z4Code,
    TargetParameters { n, k1, k2, d }: TargetParameters,
    budget: &mut WorkBudget<'_>,
) -> Option<Z4Code> {
    let identity = Shift::identity(n);
    let mut code = subcode(start, start.k1().min(k1), k1 + k2 - start.k1().min(k1)).ok()?;
    let (torsion, until) =
        (Z4Code::twice(&code.binary_torsion()), budget.left * budget.rng.random_range(0.6..1.0));
    let risk = |code: &Z4Code, budget: &mut WorkBudget<'_>| {
        let packed = PackedCode::new(code, d);
        Some(
            packed
                .light_residues(0, budget)?
                .iter()
                .map(|&residue| packed.risk(residue))
                .sum::<f32>(),
        )
    };
    let mut best: Option<(f32, Z4Code)> = None;
    loop {
        while code.k1() < k1 {
            let packed = PackedCode::new(&code, d);
            let random =
                std::iter::repeat_with(|| random_word(&torsion, budget.rng).high().limbs()[0]);
            let mut candidates: Vec<u64> =
                random.filter(|&word| packed.residue.reduce(word, 0).0 != 0).take(64).collect();
            candidates.truncate(2 << code.k2().min(6));
            // An even residue code has half as many light words when d is even.
            candidates.sort_by_key(|word| d % 2 == 0 && word.count_ones() % 2 == 1);
            let (_, residue) =
                packed.safest(candidates.into_iter().map(|word| (word, word)), budget)?;
            code = Z4Code::span(
                n,
                code.rows().iter().cloned().chain([ShortWord::from_limbs(
                    residue,
                    budget.rng.random(),
                )
                .word(n)]),
            );
            budget.left -= cost::SPAN_PER_COORDINATE * n as f64;
        }
        let now = risk(&code, budget)?;
        let (least, kept) = match best.take() {
            Some((least, kept)) if least < now => (least, kept),
            _ => (now, code),
        };
        if k2 == 0 || least < LOW_RISK || budget.left < until || budget.is_spent() {
            return Some(kept);
        }
        code = step_down(&identity, &kept, BinaryLayer::Residue, Factor::small(0b11), budget.rng)?;
        budget.left -= cost::SPAN_PER_COORDINATE * n as f64;
        best = Some((least, kept));
    }
}

/// The words above one light residue word.
struct Coset {
    residue: u64,
    message: u64,
    high: u64,
    /// The torsion code off the residue, unless the table is cheaper.
    punctured: Option<Basis>,
    /// The words with at most one 2 more than a light word.
    near: Vec<u64>,
}

struct LiftSearch<'a, 'e> {
    code: PackedCode,
    residues: Vec<u64>,
    table: Option<TorsionTable>,
    budget: &'a mut WorkBudget<'e>,
}

impl Kernel for LiftSearch<'_, '_> {
    type Output = Option<Vec<ShortWord>>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Self::Output {
        let Self { mut code, residues, table, budget } = self;
        let (k1, k) = (code.units.len(), code.torsion.len());
        let tabled = if table.is_some() { cost::scan_torsion_table(k) } else { f64::INFINITY };
        let costs: Vec<f64> =
            (0..=code.d / 2).map(|twos| cost::list_coset(k - 1, twos + 1)).collect();
        let pass: f64 = residues.iter().map(|&residue| costs[code.twos(residue)].min(tabled)).sum();
        if LEAST_PASSES * pass > budget.left {
            return None;
        }
        let mut cosets = Vec::new();
        for residue in residues {
            let message = code.residue.reduce(residue, 0).1;
            let mut punctured = (costs[code.twos(residue)] < tabled).then(Basis::default);
            if let Some(basis) = &mut punctured {
                basis.puncture(simd, &code.torsion, residue, &mut Vec::new());
            }
            cosets.push(Coset {
                residue,
                message,
                high: code.encode(message).high_limb(),
                punctured,
                near: Vec::new(),
            });
        }
        budget.left -= cost::LIFT_SETUP_PER_COSET * cosets.len() as f64;
        let bits = k1.min(TRANSFORM_BITS);
        let (mut scores, mut frozen_until) = (vec![[0i16; 64]; 1 << bits], [0; 64]);
        let mut last_move: Option<(u64, usize)> = None;
        for step in 1usize.. {
            // The sets of generators that this step chooses among are the sums of these.
            let sets: Vec<u64> = (0..bits)
                .map(|i| if bits == k1 { 1 << i } else { budget.rng.random::<u64>() >> (64 - k1) })
                .collect();
            let (mut shortfall, mut words) = (0, 0);
            scores.fill([0; 64]);
            for coset in &mut cosets {
                let twos = code.twos(coset.residue);
                if last_move.is_none_or(|(set, _)| (set & coset.message).count_ones() % 2 == 1) {
                    coset.high ^= last_move.map_or(0, |(_, j)| 1 << j);
                    coset.list(simd, table.as_ref(), twos + 1);
                }
                if coset.near.is_empty() {
                    continue;
                }
                let parities = sets
                    .iter()
                    .rev()
                    .fold(0, |all, set| 2 * all + (set & coset.message).count_ones() as usize % 2);
                for &word in &coset.near {
                    let lacking = twos + 1 - word.count_ones() as usize;
                    let helped = if lacking > 0 { !(word | coset.residue) } else { 0 };
                    for (j, score) in scores[parities].iter_mut().enumerate() {
                        *score =
                            score.wrapping_add((word >> j & 1) as i16 - (helped >> j & 1) as i16);
                    }
                    (shortfall, words) = (shortfall + lacking, words + 1);
                }
            }
            if shortfall == 0 {
                return Some(code.units);
            }
            budget.left -= cost::lift_step(pass, words, scores.len());
            if budget.is_spent() {
                break;
            }
            transform(&mut scores);
            let (choice, j) =
                best_move(&scores, code.n, |j| frozen_until[j] < step, budget.rng.random())?;
            frozen_until[j] = step + budget.rng.random_range(1..=3.min(code.n / 4).max(1));
            let set = ones(choice as u64).fold(0, |set, i| set ^ sets[i]);
            let two = ShortWord::from_limbs(0, 1 << j);
            ones(set).for_each(|i| code.units[i] = code.units[i] + two);
            last_move = Some((set, j));
        }
        None
    }
}

impl Coset {
    #[inline(always)]
    fn list<S: Simd>(&mut self, simd: S, table: Option<&TorsionTable>, radius: usize) {
        let (near, even) = (&mut self.near, !self.residue);
        near.clear();
        if let Some(basis) = &self.punctured {
            basis.near(simd, basis.reduce(self.high & even, 0), radius, |word, _| near.push(word));
        } else if let Some(table) = table {
            for lanes in table.vectors() {
                let words =
                    simd.and(simd.xor(simd.load(lanes), simd.splat(self.high)), simd.splat(even));
                for lane in
                    ones(simd.less(simd.popcount(words), simd.splat(radius as u64 + 1)).into())
                {
                    near.push((lanes[lane % LANES] ^ self.high) & even);
                }
            }
            // The table has each word once with either sign.
            near.sort_unstable();
            near.dedup();
        }
    }
}

#[inline(always)]
fn transform(scores: &mut [[i16; 64]]) {
    for bit in 0..scores.len().ilog2() {
        for block in scores.chunks_exact_mut(2 << bit) {
            let (lower, upper) = block.split_at_mut(1 << bit);
            for (a, b) in lower.iter_mut().zip(upper) {
                (*a, *b) = (
                    std::array::from_fn(|j| a[j].wrapping_add(b[j])),
                    std::array::from_fn(|j| a[j].wrapping_sub(b[j])),
                );
            }
        }
    }
}

/// The set and coordinate that lower the shortfall most. It changes by half of
/// `scores[0][j] - scores[set][j]`. `start` breaks ties.
#[inline(always)]
fn best_move(
    scores: &[[i16; 64]],
    n: usize,
    is_free: impl Fn(usize) -> bool,
    start: u32,
) -> Option<(usize, usize)> {
    let mut greatest = [i16::MIN; 64];
    for row in &scores[1..] {
        greatest = std::array::from_fn(|j| greatest[j].max(row[j]));
    }
    let turn = |i: usize, count: usize| (i + start as usize) % count;
    let j = (0..n)
        .map(|j| turn(j, n))
        .filter(|&j| is_free(j))
        .min_by_key(|&j| i32::from(scores[0][j]) - i32::from(greatest[j]))?;
    let set = (0..scores.len())
        .map(|set| turn(set, scores.len()))
        .find(|&set| set > 0 && scores[set][j] == greatest[j])?;
    Some((set, j))
}
