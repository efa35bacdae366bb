//! The light words of a Z4 code, and of its binary torsion and residue codes.

use crate::analysis::decoding::{CosetLister, WordSink, word_cost};
use crate::analysis::distance::Lister;
use crate::analysis::equivalence::light::{deepen, gather};
use crate::analysis::equivalence::listing::{ListedCode, WordListing, list_within};
use crate::analysis::equivalence::refine::Blocks;
use crate::linalg::echelon::Echelon;
use crate::linalg::form::StandardForm;
use crate::support::counting::{ball_share, power_of_two};
use crate::{BinaryCode, Bits, Control, Metric, Result, Symbol, Word, Z4Code};

/// Colouring a residue word by its lifts takes an elimination of the code's rows.
const MAX_LIFTED_ROWS: usize = 128;

/// A deep listing goes as far as so many visits would. The joins do those in about a minute.
const DEEPEST_VISITS: f64 = (1u64 << 43) as f64;

/// Words that every equivalence respects.
pub(super) fn blocks(code: &Z4Code, colours: &[usize], control: &Control) -> Result<Blocks> {
    let summands = code.all_summands();
    let mut layers: [Vec<_>; 3] = Default::default();
    for (coordinates, summand) in &summands {
        let mut push =
            |layer: usize, words| layers[layer].push(WordListing::new(coordinates, words));
        // The residue code of each of the two is dual to the torsion code of the other.
        let (n, dual) = (summand.length(), summand.dual());
        push(
            0,
            match 2 * summand.rows().len() > n {
                true => PackedWords::residue(0, &dual),
                false if summand.k2() == 0 => PackedWords::residue(1, summand),
                false => PackedWords::binary(1, &summand.binary_torsion()),
            },
        );
        if summand.k2() > 0 {
            push(
                1,
                match 2 * summand.k1() > n {
                    true => PackedWords::binary(2, &dual.binary_torsion()),
                    false => PackedWords::residue(3, summand),
                },
            );
        }
        push(
            2,
            match summand.log2_size() > n {
                true => PackedWords::whole(4, dual),
                false => PackedWords::whole(5, summand.clone()),
            },
        );
    }
    let mut blocks = Blocks::default();
    if !gather(&mut layers, colours, None, &mut blocks, control)? {
        deepen(&mut layers, colours, &mut blocks, control)?;
    }
    Ok(blocks)
}

struct PackedWords {
    colour: u64,
    code: Z4Code,
    /// Whether `code` is twice a binary code. If not, its words of order 2 are left out.
    is_binary: bool,
    /// The code above a residue code, which colours its words further.
    lifts: Option<Z4Code>,
    /// The span of the binary words or residues that are in use, and what it lacks.
    span: Echelon,
    missing: usize,
}

impl PackedWords {
    /// The words of order 4.
    fn whole(colour: u64, code: Z4Code) -> Self {
        let (missing, span) = (code.k1(), Echelon::default());
        Self { colour, code, is_binary: false, lifts: None, span, missing }
    }

    /// The words of the binary residue code.
    fn residue(colour: u64, code: &Z4Code) -> Self {
        let lifts = (code.rows().len() <= MAX_LIFTED_ROWS).then(|| code.clone());
        Self { lifts, ..Self::binary(colour, &code.binary_residue()) }
    }

    fn binary(colour: u64, code: &BinaryCode) -> Self {
        Self {
            is_binary: true,
            missing: code.dimension(),
            ..Self::whole(colour, Z4Code::twice(code))
        }
    }

    fn plane(&self, word: &Word) -> Bits {
        if self.is_binary { word.high() } else { word.low() }.clone()
    }
}

impl ListedCode for PackedWords {
    type Word = Word;

    const MAX_DIGITS: usize = 1 << 26;

    const FEWEST_WORDS: usize = 16;

    fn deepest_bound(&self) -> usize {
        let radius = self.reach(&Vec::from_iter(2..=self.greatest_weight() + 1), DEEPEST_VISITS);
        let (n, bits) = (self.code.length(), self.code.log2_size() as f64);
        let share =
            if self.is_binary { ball_share(n, radius / 2) } else { ball_share(2 * n, radius) };
        if power_of_two(bits) * share >= 1.0 { radius + 1 } else { 0 }
    }

    fn greatest_weight(&self) -> usize {
        2 * self.code.length()
    }

    fn reach(&self, bounds: &[usize], visits: f64) -> usize {
        let (plan, most) =
            (CosetLister::ideal_plan(&self.code), visits / word_cost(self.code.length()));
        bounds.partition_point(|&bound| plan.cost(bound) <= most)
    }

    fn list(&self, sink: &impl WordSink<Word>, control: &Control) -> Result<()> {
        let take = |word: &[Symbol], weight| {
            sink.take(&Word::from_fn(word.len(), |j| word[j] as u8), weight)
        };
        let lister = Lister::new(&StandardForm::Z4(self.code.clone()), Metric::Lee)?;
        list_within(&lister, &|| sink.limit(), &take, control)
    }

    /// The word without its signs.
    fn representative(&self, word: &Word) -> Option<Word> {
        (self.is_binary || !word.low().is_zero()).then(|| {
            let mut unsigned = word.clone();
            unsigned.add_twice(&word.high().and(word.low()));
            unsigned
        })
    }

    fn is_spanned(&self) -> bool {
        self.missing == 0
    }

    fn is_new(&self, word: &Word) -> bool {
        !self.span.reduce(self.plane(word)).is_zero()
    }

    fn add(&mut self, word: &Word, coordinates: &[usize], blocks: &mut Blocks) {
        self.missing -= usize::from(self.missing > 0 && self.span.insert(self.plane(word)));
        let is_plain =
            self.lifts.as_ref().is_some_and(|code| lifts_without_twos(code, word.high()));
        blocks.push(2 * self.colour + u64::from(is_plain), word, coordinates);
    }
}

/// Whether some codeword is a unit where `residue` is 1, and 0 elsewhere.
fn lifts_without_twos(code: &Z4Code, residue: &Bits) -> bool {
    let outside = Bits::from_fn(code.length(), |j| !residue.get(j));
    let (mut lift, mut torsion) = (Word::zero(code.length()), Echelon::default());
    for (i, (row, &pivot)) in code.rows().iter().zip(code.pivots()).enumerate() {
        lift.add_multiple(u8::from(i < code.k1() && residue.get(pivot)), row);
        torsion.insert(if i < code.k1() { row.low() } else { row.high() }.and(&outside));
    }
    torsion.reduce(lift.high().and(&outside)).is_zero()
}
