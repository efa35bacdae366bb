//! The light words of a code over any alphabet, and of its torsion codes.

use super::{cross_ratios, form_steps, smaller_side, torsion_codes};
use crate::analysis::decoding::{CoordinateWeights, SymbolCoset, SymbolLister, WordSink};
use crate::analysis::distance::Lister;
use crate::analysis::equivalence::MapKind;
use crate::analysis::equivalence::light::{deepen, gather};
use crate::analysis::equivalence::listing::{ListedCode, WordListing, check_visits, list_within};
use crate::analysis::equivalence::refine::Blocks;
use crate::linalg::linear::Howell;
use crate::support::counting::{log2_ball_share, power, power_of_two};
use crate::support::random::hash;
use crate::{Alphabet, Control, LinearCode, Metric, Result, Symbol};

/// A deep listing on the joins goes as far as so many visits would.
const DEEPEST_VISITS: f64 = (1u64 << 38) as f64;

/// Words that every equivalence respects.
pub(super) fn blocks(
    code: &LinearCode,
    colours: &[usize],
    kind: MapKind,
    control: &Control,
) -> Result<Blocks> {
    let (alphabet, summands) = (code.alphabet(), code.all_summands());
    let field = if alphabet.is_field() { alphabet.clone() } else { alphabet.prime_field() };
    let [hamming, homogeneous] = [weights(&field)?, weights(alphabet)?];
    let mut layers: Vec<Vec<_>> = (0..=alphabet.depth()).map(|_| Vec::new()).collect();
    for (coordinates, summand) in &summands {
        let torsion = torsion_codes(summand);
        let torsion = torsion.iter().rev().enumerate().map(|(layer, code)| (layer, code, &hamming));
        let whole = (!alphabet.is_field()).then_some((alphabet.depth(), summand, &homogeneous));
        for (layer, code, weights) in torsion.chain(whole) {
            let (code, is_dual) = smaller_side(code);
            let words = SymbolWords {
                colour: 2 * layer as u64 + u64::from(is_dual),
                has_values: kind == MapKind::Permutation,
                weights: weights.clone(),
                span: Howell::new(code.alphabet(), code.length()),
                is_spanned: code.is_zero(),
                code,
            };
            layers[layer].push(WordListing::new(coordinates, words));
        }
    }
    let mut blocks = Blocks::default();
    if gather(&mut layers, colours, Some(form_steps(code, kind)), &mut blocks, control)? {
        return Ok(blocks);
    }
    for listing in layers[..alphabet.depth()].iter_mut().flatten() {
        // The supports of an MDS code say nothing, and those of one that is nearly MDS little.
        let SymbolWords { code, colour, has_values, .. } = &listing.code;
        let is_uniform = listing.lightest.is_none_or(|d| d + code.rank() >= code.length());
        if is_uniform && !has_values {
            listing.used +=
                cross_ratios::push(code, listing.coordinates, !colour, kind, &mut blocks, control)?;
        }
    }
    deepen(&mut layers, colours, &mut blocks, control).map(|()| blocks)
}

fn common_factor(alphabet: &Alphabet) -> usize {
    if alphabet.is_field() { 1 } else { alphabet.size() / alphabet.prime().pow(2) }
}

/// The homogeneous weights, which no unit changes, without their common factor.
fn weights(alphabet: &Alphabet) -> Result<CoordinateWeights> {
    let table = alphabet
        .weights(Metric::Homogeneous)?
        .iter()
        .map(|w| w / common_factor(alphabet))
        .collect();
    Ok(CoordinateWeights::new(table, 0))
}

/// The unit multiple of a word whose first entry of the least valuation v is p^v.
pub(super) fn monic(alphabet: &Alphabet, mut word: Vec<Symbol>) -> Vec<Symbol> {
    let entries = word.iter().copied().filter(|&a| a != 0);
    if let Some(leading) = entries.min_by_key(|&a| alphabet.valuation(a)) {
        alphabet.scale(&mut word, alphabet.normaliser(leading).1);
    }
    word
}

struct SymbolWords {
    colour: u64,
    code: LinearCode,
    weights: CoordinateWeights,
    /// Whether the maps keep the entries of a word, and not just their valuations.
    has_values: bool,
    /// The span of the words that are in use.
    span: Howell,
    is_spanned: bool,
}

impl SymbolWords {
    fn coset(&self) -> SymbolCoset<'_> {
        SymbolCoset::new(&self.code, self.weights.clone(), None)
    }

    /// The units whose multiples of a monic word stand for all, whatever the order of its entries.
    /// Of those that make some entry what the leading one is, they give the least hash.
    fn standard_units(&self, word: &[Symbol]) -> Vec<Symbol> {
        let (alphabet, entries) = (self.code.alphabet(), word.iter().filter(|&&a| a != 0));
        let mut units: Vec<_> = entries.clone().map(|&a| alphabet.normaliser(a)).collect();
        units.sort_unstable();
        units.dedup();
        let digest = |unit| {
            entries.clone().map(|&a| hash(alphabet.mul(unit, a).into())).fold(0, u64::wrapping_add)
        };
        let leading = units.iter().take_while(|(valuation, _)| *valuation == units[0].0);
        let mut digests: Vec<_> = leading.map(|&(_, unit)| (digest(unit), unit)).collect();
        digests.sort_unstable();
        digests
            .iter()
            .take_while(|(digest, _)| *digest == digests[0].0)
            .map(|&(_, unit)| unit)
            .collect()
    }
}

impl ListedCode for SymbolWords {
    type Word = Vec<Symbol>;

    const MAX_DIGITS: usize = 1 << 23;

    const FEWEST_WORDS: usize = 1;

    fn deepest_bound(&self) -> usize {
        let (alphabet, n) = (self.code.alphabet(), self.code.length());
        if !alphabet.is_field() || self.coset().is_by_zeros() {
            return 0;
        }
        let radius = self.reach(&Vec::from_iter(2..=n + 1), DEEPEST_VISITS);
        let share =
            power_of_two(log2_ball_share(n, &[(0, 1), (1, alphabet.size() - 1)].into(), radius));
        if power(alphabet.size(), self.code.rank()) * share >= 1.0 { radius + 1 } else { 0 }
    }

    fn greatest_weight(&self) -> usize {
        self.code.length() * self.weights.greatest()
    }

    fn reach(&self, bounds: &[usize], visits: f64) -> usize {
        let plan = self.coset().ideal_plan();
        bounds.partition_point(|&bound| plan.cost(bound) <= visits)
    }

    /// Over a large field only the words of minimal support are listed.
    fn list(&self, sink: &impl WordSink<Self::Word>, control: &Control) -> Result<()> {
        let (coset, bound, alphabet) = (self.coset(), sink.limit() + 1, self.code.alphabet());
        if !coset.is_by_zeros() {
            let metric = if alphabet.is_field() { Metric::Hamming } else { Metric::Homogeneous };
            let (lister, factor) =
                (Lister::new(&self.code.clone().into(), metric)?, common_factor(alphabet));
            let take = |word: &[Symbol], weight| sink.take(&word.to_vec(), weight / factor);
            return list_within(&lister, &|| sink.limit() * factor, &take, control);
        }
        let mut lister = SymbolLister::new(&coset, control);
        control.check()?;
        check_visits(lister.plan.cost(bound))?;
        lister.list(bound, sink, control)
    }

    /// Over Z_(p^e) the multiples of p^(e-1) are left to the torsion code, if there are other
    /// words.
    fn representative(&self, word: &Self::Word) -> Option<Self::Word> {
        let alphabet = self.code.alphabet();
        let last = alphabet.depth() - 1;
        let is_left_out =
            self.code.level(0) < last && word.iter().all(|&a| alphabet.valuation(a) >= last);
        (!is_left_out).then(|| monic(alphabet, word.clone()))
    }

    fn is_spanned(&self) -> bool {
        self.is_spanned
    }

    fn is_new(&self, word: &Self::Word) -> bool {
        self.span.reduce(&mut word.clone()).is_some()
    }

    fn add(&mut self, word: &Self::Word, coordinates: &[usize], blocks: &mut Blocks) {
        if !self.is_spanned && self.span.insert(word.clone()) {
            self.is_spanned = !self.code.rows().iter().any(|row| self.is_new(row));
        }
        let alphabet = self.code.alphabet();
        let entries =
            coordinates.iter().copied().zip(word.iter().copied()).filter(|&(_, a)| a != 0);
        if !self.has_values {
            return blocks.push_labelled(
                self.colour,
                entries.map(|(j, a)| (j, alphabet.valuation(a) as u64)),
            );
        }
        for unit in self.standard_units(word) {
            blocks.push_labelled(
                self.colour,
                entries.clone().map(|(j, a)| (j, alphabet.mul(unit, a).into())),
            );
        }
    }
}
