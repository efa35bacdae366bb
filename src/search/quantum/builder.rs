//! Stabilizers that a shift keeps, grown by one simple module after another.
//!
//! The method is that of `linear::isotropic`, on bytes. Here the last step is kept open: its room and its table
//! of collisions give one stabilizer after another, so the last module is solved for and seldom drawn in vain.

use std::collections::HashMap;

use super::constituents::{Constituent, Factor};
use super::rows::Rows;
use super::shift::Shift;
use super::space::{Space, Span, Word, scalar};
use crate::support::counting::power;
use crate::support::random::{SplitMix, hash};

/// So many blind draws go before a table of collisions is started.
const BLIND_DRAWS: usize = 8;
/// The draws that a collision gets, over the number that it is expected to take, and at most.
const PATIENCE: f64 = 8.0;
const MOST_DRAWS: f64 = 8192.0;
/// A room that gives so many words of the stabilizer in a row is taken to have no others.
const MOST_STALE: usize = 12;

/// A stabilizer that is still growing.
pub(super) struct Builder<'a> {
    space: Space<'a>,
    shift: &'a Shift,
    constituents: &'a [Constituent],
    code: Span,
    /// The words of each constituent that commute with it.
    commuting: Vec<Rows>,
}

/// The ways to add one simple module of a constituent.
pub(super) struct Step<'a> {
    factor: &'a Factor,
    /// The words s for which g(T) s spans such a module over the stabilizer.
    room: Rows,
    /// Whether a module must be tested for being orthogonal to itself.
    is_tested: bool,
    failures: usize,
    collisions: Option<Collisions>,
}

/// Two orthogonal parts of a room, and words of the first by their products with their own shifts.
struct Collisions {
    parts: [Rows; 2],
    seen: HashMap<u64, Word>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(space: Space<'a>, shift: &'a Shift, constituents: &'a [Constituent]) -> Self {
        let commuting = constituents.iter().map(|c| c.basis.clone()).collect();
        Self { space, shift, constituents, code: Span::new(space), commuting }
    }

    /// Adds a random simple module of each of these constituents, unless one has none.
    pub(super) fn grown(mut self, chosen: &[usize], random: &mut SplitMix) -> Option<Self> {
        let space = self.space;
        for &i in chosen {
            let mut step = self.step(i);
            let word = self.next(&mut step, random)?;
            for row in self.orbit(word, step.factor.rank).iter() {
                self.code.insert(space, row);
                space.cut(&mut self.commuting[self.constituents[i].partner], |other| {
                    space.form(other, row)
                });
            }
        }
        Some(self)
    }

    /// The generators so far.
    pub(super) fn rows(&self) -> &Rows {
        &self.code.rows
    }

    /// Writes generators of the stabilizer with one more module, if the step finds one.
    pub(super) fn complete(
        &self,
        step: &mut Step<'a>,
        rows: &mut Rows,
        random: &mut SplitMix,
    ) -> Option<()> {
        let mut word = self.next(step, random)?;
        rows.copy_from(&self.code.rows);
        for _ in 0..step.factor.rank {
            rows.push(&word);
            self.shift.apply(self.space, &mut word);
        }
        Some(())
    }

    fn orbit(&self, mut word: Word, count: usize) -> Rows {
        let mut rows = self.space.rows();
        for _ in 0..count {
            rows.push(&word);
            self.shift.apply(self.space, &mut word);
        }
        rows
    }

    /// The step to a larger stabilizer.
    pub(super) fn step(&self, i: usize) -> Step<'a> {
        let is_tested = self.constituents[i].partner == i;
        Step { is_tested, ..self.step_within(i, self.commuting[i].clone()) }
    }

    /// The step to a code whose last module fails to commute: with itself, or with its partner's.
    pub(super) fn loose_step(&self, i: usize) -> Step<'a> {
        let own = &self.constituents[i];
        self.step_within(i, if own.partner == i { &self.commuting[i] } else { &own.basis }.clone())
    }

    fn step_within(&self, i: usize, mut room: Rows) -> Step<'a> {
        let (space, factor) = (self.space, &*self.constituents[i].factor);
        if factor.is_repeated {
            // Each word stands after its image under f(T) modulo the stabilizer, which must become 0.
            let mut both = Rows::new(2 * space.width());
            for row in room.iter() {
                let image = self.shift.evaluate(space, &factor.f, Word::from_slice(row));
                both.push(&self.code.reduced(space, &image));
                both.push(row);
            }
            while let Some((j, bits)) = both.iter().find_map(|row| space.leading(row)) {
                space.cut(&mut both, |row| scalar(row[j], bits));
            }
            room.bytes.clear();
            both.iter().for_each(|row| room.push(&row[space.width()..]));
        }
        Step { factor, room, is_tested: false, failures: 0, collisions: None }
    }

    /// The products of a word with its first shifts.
    fn products(&self, word: &[u8], count: usize) -> impl Iterator<Item = u8> {
        let mut shifted = Word::from_slice(word);
        (0..count).map(move |i| {
            if i > 0 {
                self.shift.apply(self.space, &mut shifted);
            }
            self.space.form(&shifted, word)
        })
    }

    /// A generator of a random module of the step.
    fn next(&self, step: &mut Step<'a>, random: &mut SplitMix) -> Option<Word> {
        let (space, Factor { g, rank, .. }) = (self.space, step.factor);
        let mut draw = |rows: &Rows| self.shift.evaluate(space, g, space.random_word(rows, random));
        let key = |sign: u8, word: &[u8]| {
            self.products(word, *rank)
                .fold(0, |key, a| hash(key ^ u64::from(space.field.mul(sign, a))))
        };
        let draws = (PATIENCE * power(space.field.q, *rank).sqrt()).min(MOST_DRAWS) as usize;
        let mut stale = 0;
        for _ in 0..draws + BLIND_DRAWS + MOST_STALE {
            let word = match &mut step.collisions {
                None => draw(&step.room),
                Some(Collisions { parts, seen }) => {
                    let (a, mut b) = (draw(&parts[0]), draw(&parts[1]));
                    seen.insert(key(1, &a), a);
                    let Some(a) = seen.get(&key(space.field.neg(1), &b)) else { continue };
                    space.add_combination(&mut b, &[1], a);
                    b
                }
            };
            if !step.is_tested || self.products(&word, *rank).all(|a| a == 0) {
                if !self.code.contains(space, &word) {
                    step.failures = 0;
                    return Some(word);
                }
                stale += 1;
                if stale == MOST_STALE {
                    break;
                }
            } else if step.failures < BLIND_DRAWS {
                step.failures += 1;
            } else {
                let (first, mut second) = (self.orbit(word, *rank), step.room.clone());
                first.iter().for_each(|row| space.cut(&mut second, |other| space.form(other, row)));
                if second.iter().all(|row| self.code.contains(space, row)) {
                    break;
                }
                step.collisions = Some(Collisions { parts: [first, second], seen: HashMap::new() });
            }
        }
        None
    }
}
