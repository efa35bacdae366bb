//! A nearest codeword of a Z4 code: the received word less a lightest word of its coset.

use super::information::{CosetLister, level_costs, word_cost};
use super::proof::{CosetMethod, LightestWords, ProvenDistance, on_random_orders};
use super::syndrome::MeetInTheMiddle;
use super::walk::PackedSystematic;
use crate::{Control, Error, Result, Word, Z4Code};

/// A codeword nearest to `word` in the Lee metric, however far that is, or the best so far if
/// `control` stops the work. A proof that would visit more than 2^34 words is refused.
///
/// # Errors
/// If the word has another length, or the proof is refused.
pub(super) fn decode(
    code: &Z4Code,
    word: &Word,
    control: &Control,
) -> Result<(Word, ProvenDistance)> {
    if word.length() != code.length() {
        let (n, found) = (code.length(), word.length());
        return Err(Error::input(format!("expected a word of {n} digits, found {found}")));
    }
    let (mut codeword, mut proven) = (word.clone(), ProvenDistance::ZERO);
    for (coordinates, code) in &code.all_summands() {
        let mut part = word.select(coordinates);
        let (lister, halves) = (CosetLister::new(code), MeetInTheMiddle::new(code, &part));
        let search = PackedSearch { code, word: part.clone(), lister, halves };
        let first = code.reduce(part.clone());
        part -= &proven.add_summand(search, first.lee_weight(), first, control)?;
        coordinates.iter().zip(part.digits()).for_each(|(&j, a)| codeword.set(j, a));
    }
    Ok((codeword, proven))
}

/// The cheaper of two methods at each step.
struct PackedSearch<'a> {
    code: &'a Z4Code,
    word: Word,
    lister: CosetLister,
    halves: Option<MeetInTheMiddle>,
}

impl PackedSearch<'_> {
    /// The costs of the information sets, and of meeting in the middle.
    fn costs(&self, bound: usize) -> [f64; 2] {
        let by_halves = self.halves.as_ref().map_or(f64::INFINITY, |halves| halves.cost(bound - 1));
        [word_cost(self.code.length()) * self.lister.plan.cost(bound), by_halves]
    }
}

impl CosetMethod for PackedSearch<'_> {
    type Word = Word;

    fn name(&self) -> String {
        self.code.to_string()
    }

    fn cost(&self, bound: usize) -> f64 {
        let [by_sets, by_halves] = self.costs(bound);
        by_sets.min(by_halves)
    }

    fn advance(
        &mut self,
        seen: usize,
        best: &LightestWords<Word>,
        control: &Control,
    ) -> Result<usize> {
        let [by_sets, by_halves] = self.costs(seen + 1);
        match self.halves.as_ref().filter(|_| by_halves < by_sets) {
            Some(halves) => halves.search(seen, best, control)?,
            None => self.lister.advance(&self.word, seen + 1, best, control)?,
        }
        Ok(self.lister.plan.bound().max(seen + 1))
    }

    fn guess(&self, best: &LightestWords<Word>, budget: f64, control: &Control) -> Result<()> {
        let Self { code, word, .. } = self;
        let levels = &level_costs(code, code.k1(), code.k2())[..=2];
        let (n, k) = (code.length(), code.rows().len());
        // An elimination costs about a word for each entry of the matrix.
        let each = levels[2].cost * word_cost(n) + (n * k) as f64;
        on_random_orders(n, [each, budget], control, |order| {
            let set = PackedSystematic::new(code, order, n);
            levels.iter().try_for_each(|at| set.walk(word, Some(at.weight), at.cost, best, control))
        })
    }
}
