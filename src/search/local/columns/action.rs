//! An automorphism of the messages Z4^k1 x Z2^k2, and its orbits on words and on columns.
//!
//! A message or a column is an index: two bits for each row of order 4, then one for each other row.

use crate::linalg::packed::ShortWord;
use crate::linalg::z4::{Block, Shift};
use crate::search::local::lattice::{self, BinaryLayer, Factor, degree};
use crate::search::local::{MAX_PACKED_LENGTH, TargetParameters, WorkBudget, cost};
use crate::support::order::StableOrder;
use crate::support::random::{ChaCha8Rng, Choose, Draw};
use crate::{Word, Z4Code};

pub(super) struct MessageAction {
    k1: usize,
    k2: usize,
    /// The image of each message.
    on_words: Vec<u16>,
    /// The adjoint map.
    on_columns: Vec<u16>,
}

/// The columns c, Ac, A^2 c, ... up to the first that is c or -c again.
pub(super) struct Orbit {
    pub(super) block: Block,
    /// The entries of each row in those columns.
    rows: Vec<ShortWord>,
}

impl MessageAction {
    /// The action of a random shift on a random invariant code of the target's type, or the identity.
    pub(super) fn random(
        TargetParameters { n, k1, k2, .. }: TargetParameters,
        budget: &mut WorkBudget<'_>,
    ) -> Option<Self> {
        let (k, bits) = (k1 + k2, 2 * k1 + k2);
        budget.left -= cost::ACTION_SETUP;
        let mut matrix: Vec<Vec<u8>> =
            (0..k).map(|i| (0..k).map(|j| u8::from(i == j)).collect()).collect();
        if bits > 10 || budget.rng.random_ratio(bits as u32, 12) {
            let length = n.clamp(2 * k, MAX_PACKED_LENGTH - 1);
            let shift = lattice::random_shift(length, budget.rng);
            let (factors, mut code) = (lattice::factors_of(&shift), Z4Code::span(length, []));
            for _ in 0..2 * bits + 4 {
                let wanted = [k - code.rows().len(), (k1 - code.k1()).min(code.k2())];
                let layer = if wanted[1] > 0 && (wanted[0] == 0 || budget.rng.random_ratio(3, 4)) {
                    1
                } else {
                    0
                };
                let odds =
                    |f: &Factor| if degree(*f) <= wanted[layer] { degree(*f).pow(2) } else { 0 };
                let Some(&f) = factors.choose_weighted(budget.rng, odds) else { break };
                budget.left -= cost::SPAN_PER_COORDINATE * length as f64;
                code = lattice::step_up(
                    &shift,
                    &code,
                    [BinaryLayer::Torsion, BinaryLayer::Residue][layer],
                    f,
                    budget.rng,
                )
                .unwrap_or(code);
            }
            if (code.k1(), code.k2()) != (k1, k2) {
                return None;
            }
            matrix = code.rows().iter().map(|row| message(&code, shift.apply(row))).collect();
        }
        budget.left -= cost::ACTION_PER_MESSAGE * f64::from(1 << bits);
        // Entry (i, j) of the adjoint is the value of column j at the image of row i.
        let adjoint =
            |j: usize, i: usize| ((matrix[i][j] << u8::from(j >= k1)) % 4) >> u8::from(i >= k1);
        let mut action = Self { k1, k2, on_words: Vec::new(), on_columns: Vec::new() };
        (action.on_words, action.on_columns) =
            (action.tabulate(|i, j| matrix[i][j]), action.tabulate(adjoint));
        Some(action)
    }

    fn place(&self, row: usize) -> usize {
        row + row.min(self.k1)
    }

    /// The bits that carry in a sum.
    fn carries(&self) -> u16 {
        (0x5555u32 >> (16 - 2 * self.k1)) as u16
    }

    fn negative(&self, index: u16) -> u16 {
        index ^ (index & self.carries()) << 1
    }

    /// The additive map that sends generator i to the index with digits `entry(i, j)`.
    fn tabulate(&self, entry: impl Fn(usize, usize) -> u8) -> Vec<u16> {
        let (k, carries, mut table) = (self.k1 + self.k2, self.carries(), vec![0u16]);
        for i in 0..k {
            let mut image: u16 = (0..k).map(|j| u16::from(entry(i, j)) << self.place(j)).sum();
            for _ in self.place(i)..self.place(i + 1) {
                table.extend_from_within(..);
                let half = table.len() / 2;
                table[half..]
                    .iter_mut()
                    .for_each(|sum| *sum ^= image ^ (*sum & image & carries) << 1);
                image = (image & carries) << 1;
            }
        }
        table
    }

    /// One nonzero index of each orbit of `map` and the sign.
    fn leaders(&self, map: &[u16]) -> Vec<u16> {
        let (mut seen, mut leaders) = (vec![false; map.len()], Vec::new());
        for leader in 1..map.len() {
            let mut index = leader as u16;
            leaders.extend((!seen[leader]).then_some(index));
            while !std::mem::replace(&mut seen[usize::from(index)], true) {
                seen[usize::from(self.negative(index))] = true;
                index = map[usize::from(index)];
            }
        }
        leaders
    }

    pub(super) fn word_orbits(&self) -> Vec<u16> {
        self.leaders(&self.on_words)
    }

    /// Up to `most` random orbits that fit into the length `n`, by rising length. Short ones are
    /// rare and needed to fill the length, so each length gets its share.
    pub(super) fn column_orbits(&self, most: usize, n: usize, rng: &mut ChaCha8Rng) -> Vec<Orbit> {
        let mut by_length = vec![Vec::new(); MAX_PACKED_LENGTH.min(n + 1)];
        for leader in self.leaders(&self.on_columns) {
            if let Some(same) = by_length.get_mut(self.cycle(leader).count()) {
                same.push(leader);
            }
        }
        let mut orbits = Vec::new();
        for (length, same) in by_length.iter_mut().enumerate().rev() {
            let share = if orbits.is_empty() { most * 3 / 4 } else { most / 8 };
            for &leader in same.partial_shuffle(rng, share).0.iter() {
                let (mut rows, mut last) = (vec![ShortWord::ZERO; self.k1 + self.k2], leader);
                for (j, column) in self.cycle(leader).enumerate() {
                    for (i, row) in rows.iter_mut().enumerate() {
                        let digit = u64::from(column >> self.place(i));
                        let digit = if i < self.k1 { digit } else { digit << 1 };
                        *row =
                            *row + ShortWord::from_limbs((digit & 1) << j, (digit >> 1 & 1) << j);
                    }
                    last = column;
                }
                let negates = self.on_columns[usize::from(last)] != leader;
                orbits.push(Orbit { block: Block { length, negates }, rows });
            }
        }
        orbits.reverse();
        orbits
    }

    fn cycle(&self, leader: u16) -> impl Iterator<Item = u16> {
        let next = move |&column: &u16| {
            Some(self.on_columns[usize::from(column)])
                .filter(|&next| next != leader && next != self.negative(leader))
        };
        std::iter::successors(Some(leader), next)
    }

    /// The Lee weight of each of the `words` on the orbit.
    #[inline(always)]
    pub(super) fn weigh(&self, orbit: &Orbit, words: &[u16], weights: &mut [u8]) {
        // The words of the low and the high byte of a message.
        let mut halves = [[ShortWord::ZERO; 256]; 2];
        for (i, &row) in orbit.rows.iter().enumerate() {
            for (bit, word) in
                (self.place(i)..self.place(i + 1)).zip([row, ShortWord::twice(row.low)])
            {
                let (half, size) = (&mut halves[bit / 8], 1 << (bit % 8));
                (0..size).for_each(|index| half[size + index] = half[index] + word);
            }
        }
        for (weight, message) in weights.iter_mut().zip(words) {
            let word = halves[0][usize::from(message & 255)] + halves[1][usize::from(message >> 8)];
            *weight = word.weight() as u8;
        }
    }

    /// The code of these orbits, padded with zeros to the length `n`.
    pub(super) fn code<'a>(
        &self,
        orbits: impl Iterator<Item = &'a Orbit>,
        n: usize,
    ) -> (Z4Code, Shift) {
        let mut orbits: Vec<&Orbit> = orbits.collect();
        orbits.order_by_key(|orbit| std::cmp::Reverse(orbit.block.length));
        let row = |i: usize| {
            let mut digits = orbits
                .iter()
                .flat_map(|orbit| (0..orbit.block.length).map(move |j| orbit.rows[i].get(j)));
            Word::from_fn(n, |_| digits.next().unwrap_or(0))
        };
        let mut blocks: Vec<Block> = orbits.iter().map(|orbit| orbit.block).collect();
        blocks.extend(
            Shift::identity(n - blocks.iter().map(|block| block.length).sum::<usize>()).blocks,
        );
        (Z4Code::span(n, (0..self.k1 + self.k2).map(row)), Shift { blocks })
    }
}

/// The multiples of the standard rows that sum to a codeword.
fn message(code: &Z4Code, mut word: Word) -> Vec<u8> {
    let digit = |(i, (row, &pivot)): (usize, (&Word, &usize))| {
        let digit = word.get(pivot) >> u8::from(i >= code.k1());
        word.add_multiple(4 - digit, row);
        digit
    };
    code.rows().iter().zip(code.pivots()).enumerate().map(digit).collect()
}
