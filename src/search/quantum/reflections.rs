//! A walk without symmetry, for short codes: reflections that move a few places, towards fewer light words.
//!
//! The map x -> x + c <x, v> v keeps the symplectic form for any scalar c, and the Hermitian form if
//! c + c' + c c' <v, v> = 0 for the conjugate c'. It leaves each word alone that is zero where v is not, so
//! most light words stay and their number changes little. The steps are taken by Metropolis's rule.

use super::builder::Builder;
use super::constituents::constituents;
use super::rows::Rows;
use super::screen::Screen;
use super::shift::Shift;
use super::space::{Space, Word};
use super::walk::{Aim, Settle};
use crate::support::random::{SplitMix, hash};
use crate::{Control, Result};

/// The screen runs until it has found each light word so many times on average.
const THOROUGHNESS: f64 = 3.0;
/// A walk ends after so many rounds of the screen, and does not start if a count takes more than a 50th of them.
const MOST_WORK: f64 = 40_000.0;
/// Nor does it start from a code with more light words than this.
const MOST_WORDS: usize = 400;
/// A step may add one more light word with a chance of 1 in so many.
const COLDNESS: [usize; 4] = [3, 5, 8, 16];

/// The light words of a code, each by a key of its support and one of its places, and the rounds that they took.
/// There are none if they are more than `most`.
fn light_words(
    screen: &mut Screen<'_>,
    floor: usize,
    rounds: usize,
    most: usize,
) -> (Option<Vec<(u64, usize)>>, f64) {
    let mut words: Vec<(u64, usize)> = Vec::new();
    let spent = screen.find(floor, rounds, &mut |word| {
        let support = || (0..word.len()).filter(|&j| word[j] != 0);
        let key = support().fold(0, |key, j| hash(key ^ j as u64));
        if words.iter().all(|other| other.0 != key) {
            words.extend(support().min_by_key(|&j| hash(key ^ j as u64)).map(|j| (key, j)));
        }
        words.len() > most
    });
    (spent.is_none().then_some(words), spent.unwrap_or(rounds as f64))
}

/// Applies a random reflection that moves this place.
pub(super) fn reflect(space: Space<'_>, rows: &mut Rows, place: usize, random: &mut SplitMix) {
    let (field, mut v) = (space.field, space.zero());
    // A unitary map of two places over F4 only permutes and scales them.
    let others = if space.is_linear() && field.q == 2 { random.between(2, 3) } else { 1 };
    for j in (0..others)
        .map(|_| (place + random.between(1, space.n - 1)) % space.n)
        .chain([place])
        .collect::<Vec<_>>()
    {
        v[j] = field.units[random.below(field.units.len())];
    }
    let norm = space.form(&v, &v);
    let keeps_form = |&c: &u8| {
        let conjugate = field.conjugates[usize::from(c)];
        match space.is_linear() {
            true => {
                field.add(field.add(c, conjugate), field.mul(field.mul(c, conjugate), norm)) == 0
            }
            false => c < 16,
        }
    };
    let c = random.pick(field.units.iter().copied().filter(keeps_form), |_| 1).unwrap_or(0);
    let scalars: Word = rows.iter().map(|row| field.mul(c, space.form(row, &v))).collect();
    space.add_multiples(&mut rows.bytes, &scalars, &v);
}

/// Walks from a random stabilizer until it has no light word, and settles that. Says whether the walk started.
pub(super) fn descend(
    aim: Aim<'_>,
    control: &Control,
    random: &mut SplitMix,
    settle: &mut Settle<'_>,
) -> Result<bool> {
    let (space, shift) = (aim.space, Shift::identity(aim.space));
    let all = constituents(space, &shift, control)?;
    let start = Builder::new(space, &shift, &all).grown(&vec![0; space.rank(aim.k)], random);
    let Some(mut rows) = start.map(|start| start.rows().clone()) else { return Ok(false) };
    let mut screen = Screen::new(space, aim.k, random.bits());
    let (mut key, coldness) = (screen.load(&rows), COLDNESS[random.below(COLDNESS.len())]);
    let rounds = if aim.floor == 0 { 0.0 } else { THOROUGHNESS / screen.chance(aim.floor, 1) };
    if rounds > MOST_WORK / 50.0 {
        return Ok(false);
    }
    let (Some(mut words), mut work) =
        light_words(&mut screen, aim.floor, rounds as usize, MOST_WORDS)
    else {
        return Ok(false);
    };
    let mut moved = space.rows();
    while !words.is_empty() && work < MOST_WORK && space.n > 1 {
        control.check()?;
        moved.copy_from(&rows);
        reflect(space, &mut moved, words[random.below(words.len())].1, random);
        let slack = (0..).take_while(|_| random.one_in(coldness)).count();
        let moved_key = screen.load(&moved);
        let (found, spent) =
            light_words(&mut screen, aim.floor, rounds as usize, words.len() + slack);
        work += 1.0 + spent;
        if let Some(found) = found {
            std::mem::swap(&mut rows, &mut moved);
            (words, key) = (found, moved_key);
        }
    }
    if words.is_empty() {
        settle(&rows, key);
    }
    Ok(true)
}
