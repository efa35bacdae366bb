//! A product of powers of rings, as a module over a ring of scalars.

use std::ops::Range;
use std::str::FromStr;
use std::sync::Arc;

use super::Symbols;
use crate::algebra::ring::{Element, Ring, Subgroup};
use crate::linalg::linear::Solver;
use crate::support::interrupt::spend;
use crate::support::limits::{MAX_LENGTH, MAX_SYMBOL_LENGTH, check_length};
use crate::support::names::by_name;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result, Symbol};

/// Where a factor stands in a product. It matters only over a ring that is not commutative.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Side {
    /// Scalars stand to the left of a word. The left dual is every y with y.c = 0.
    #[default]
    Left,
    /// Scalars stand to the right of a word. The right dual is every y with c.y = 0.
    Right,
}

impl Side {
    /// The name as recipes and flags have it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// The product of `a` with a `factor` on this side.
    pub(crate) fn multiply(self, ring: &Ring, factor: Element, a: Element) -> Element {
        match self {
            Self::Left => ring.mul(factor, a),
            Self::Right => ring.mul(a, factor),
        }
    }
}

impl FromStr for Side {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, [Self::Left, Self::Right], Self::name)
    }
}

/// Consecutive coordinates with the same symbols. There may be none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) length: usize,
    pub(crate) symbols: Arc<Symbols>,
    /// The element that each basis element of the scalars acts as.
    pub(crate) action: Vec<Element>,
}

impl Block {
    pub(crate) fn ring(&self) -> &Ring {
        &self.symbols.ring
    }

    /// Whether the blocks differ at most in length.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (&self.symbols, &self.action) == (&other.symbols, &other.action)
    }

    /// The element that a scalar acts as.
    pub(crate) fn acting(&self, scalars: &Ring, s: Element) -> Element {
        let modulus = self.ring().additive_exponent();
        let multiple = |i| (usize::from(scalars.coefficient(s, i)) % modulus) as Symbol;
        self.ring().combination((0..scalars.rank()).map(multiple), &self.action)
    }
}

/// The blocks of a space with their scalars.
///
/// A word is kept as *digits* over the multiples of 1 of the scalars: for each coordinate in turn, its
/// coefficients on the additive basis of its ring. A coefficient of lower order is multiplied by the
/// power of p that gives it that order, as a binary 1 is kept as the 2 of Z4. So sums of words are sums
/// of digits, and one elimination serves every ring.
#[derive(Clone, Debug)]
pub(crate) struct Blocks {
    pub(crate) scalars: Ring,
    pub(crate) side: Side,
    pub(crate) list: Vec<Block>,
}

impl Blocks {
    /// All words of length `n`, over their own ring.
    pub(crate) fn uniform(symbols: Symbols, n: usize) -> Self {
        let scalars = symbols.ring.clone();
        let block =
            Block { length: n, symbols: Arc::new(symbols), action: scalars.basis().collect() };
        Self { scalars, side: Side::Left, list: vec![block] }
    }

    /// Blocks of these lengths and symbols, each with the text of its `action` if there is one. Without
    /// a `subring` the scalars are the largest ring.
    pub(crate) fn new(
        parts: Vec<(usize, Symbols, Option<Snippet<'_>>)>,
        subring: Option<Ring>,
        side: Side,
    ) -> Result<Self> {
        let rings = || parts.iter().map(|(_, symbols, _)| &symbols.ring);
        let largest = rings().min_by_key(|ring| std::cmp::Reverse(ring.symbol_count()));
        let largest = largest.ok_or_else(|| Error::input("expected at least one block"))?;
        let prime = |ring: &Ring| ring.scalars().prime();
        if let Some(other) = rings().find(|ring| prime(ring) != prime(largest)) {
            return Err(Error::input(format!(
                "expected blocks whose sizes are powers of one prime, found {largest} and {other}"
            )));
        }
        let (is_named, scalars) = (subring.is_some(), subring.unwrap_or_else(|| largest.clone()));
        let side = if rings().all(Ring::is_commutative) { Side::Left } else { side };
        let mut list = Vec::new();
        for (length, symbols, text) in parts {
            let action = action(&scalars, &symbols.ring, text, is_named)?;
            list.push(Block { length, symbols: Arc::new(symbols), action });
        }
        let blocks = Self { scalars: scalars.in_powers(), side, list };
        if blocks.only_ring().is_none() {
            blocks.check_faithful()?;
        }
        blocks.checked()
    }

    /// Refuses scalars of which a nonzero one acts as zero on every block.
    fn check_faithful(&self) -> Result<()> {
        let (scalars, modulus) = (&self.scalars, self.scalars.additive_exponent());
        let images = |i: usize| -> Vec<Symbol> {
            self.list
                .iter()
                .flat_map(|block| block.ring().word_within(modulus, block.action[i]))
                .collect()
        };
        let solver =
            Solver::new(&self.alphabet(), images(0).len(), (0..scalars.rank()).map(images), []);
        let kernel = solver.kernel().map(|row| scalars.with_coefficients(|i| row[i]));
        match Subgroup::spanned(scalars, kernel).witness() {
            None => Ok(()),
            Some(a) => Err(Error::input(format!(
                "the scalars {scalars} are no subring of {}: {} would act as 0",
                self.name(),
                scalars.format(a)
            ))),
        }
    }

    /// Refuses a space that is empty or too long.
    pub(crate) fn checked(self) -> Result<Self> {
        let n = self.list.iter().fold(0usize, |n, block| n.saturating_add(block.length));
        if let [block] = &self.list[..] {
            block.ring().check_length(n)?;
        }
        check_length(n)?;
        let is_packed = matches!(self.scalars.additive_exponent(), 2 | 4);
        let limit = if is_packed { MAX_LENGTH } else { MAX_SYMBOL_LENGTH };
        if self.width() > limit {
            let (width, alphabet) = (self.width(), self.alphabet());
            return Err(Error::too_large(format!(
                "a word has {width} digits over {alphabet}, past the limit of {limit}"
            )));
        }
        Ok(self)
    }

    /// The same words, with only the multiples of 1 as scalars.
    pub(crate) fn without_scalars(&self) -> Self {
        Self::additive(self.list.iter().map(|block| (block.length, Arc::clone(&block.symbols))))
    }

    /// Blocks of these lengths and symbols, with only the multiples of 1 as scalars.
    pub(crate) fn additive(blocks: impl Iterator<Item = (usize, Arc<Symbols>)>) -> Self {
        let block = |(length, symbols)| Block { length, symbols, action: vec![Element::ONE] };
        let list: Vec<_> = blocks.map(block).collect();
        let alphabets = list.iter().map(|block| block.ring().prime_ring());
        let largest = alphabets.max_by_key(Alphabet::size).unwrap_or(Alphabet::F2);
        Self { scalars: largest.into(), side: Side::Left, list }
    }

    /// The alphabet of the digits.
    pub(crate) fn alphabet(&self) -> Alphabet {
        self.scalars.prime_ring()
    }

    pub(crate) fn length(&self) -> usize {
        self.list.iter().map(|block| block.length).sum()
    }

    /// The number of digits of a word.
    pub(crate) fn width(&self) -> usize {
        self.list.iter().map(|block| block.length * block.symbols.width()).sum()
    }

    /// The block of each coordinate.
    pub(crate) fn coordinates(&self) -> impl Iterator<Item = &Block> {
        self.list.iter().flat_map(|block| std::iter::repeat_n(block, block.length))
    }

    /// Each block with the places of its digits.
    pub(crate) fn ranges(&self) -> impl Iterator<Item = (&Block, Range<usize>)> {
        self.list.iter().scan(0, |end, block| {
            let start = std::mem::replace(end, *end + block.length * block.symbols.width());
            Some((block, start..*end))
        })
    }

    /// What each coefficient of a symbol over `ring` is multiplied by.
    pub(crate) fn steps_of(&self, ring: &Ring) -> Vec<Symbol> {
        let step = |i| (self.scalars.additive_exponent() / ring.basis_order(i)) as Symbol;
        (ring.adjoined_rank()..ring.rank()).map(step).collect()
    }

    /// The same for each digit of a word.
    pub(crate) fn steps(&self) -> Vec<Symbol> {
        self.list
            .iter()
            .flat_map(|block| self.steps_of(block.ring()).repeat(block.length))
            .collect()
    }

    /// The logarithm to base p of the number of all words.
    pub(crate) fn log_size(&self) -> usize {
        let p = self.alphabet().prime();
        self.list.iter().map(|b| b.length * b.ring().symbol_count().ilog(p) as usize).sum()
    }

    /// The symbols of a word.
    pub(crate) fn entries(&self, word: &[Symbol]) -> Vec<Element> {
        spend(word.len());
        let mut entries = Vec::with_capacity(self.length());
        for (block, range) in self.ranges() {
            let (ring, steps) = (block.ring(), self.steps_of(block.ring()));
            entries.extend(
                word[range].chunks(steps.len()).map(|digits| ring.with_steps(digits, &steps)),
            );
        }
        entries
    }

    /// The word with these symbols.
    pub(crate) fn digits(&self, entries: &[Element]) -> Vec<Symbol> {
        spend(entries.len());
        let (mut word, mut entries) = (Vec::with_capacity(self.width()), entries.iter());
        for block in &self.list {
            let (ring, steps) = (block.ring(), self.steps_of(block.ring()));
            for &a in entries.by_ref().take(block.length) {
                let places = (ring.adjoined_rank()..).zip(&steps);
                word.extend(places.map(|(i, step)| ring.coefficient(a, i) * step));
            }
        }
        word
    }

    /// The symbols of a word, each multiplied by the factor of its block.
    pub(crate) fn times(&self, factors: &[Element], entries: &[Element]) -> Vec<Element> {
        let (mut product, mut entries) = (Vec::with_capacity(entries.len()), entries.iter());
        for (block, &factor) in self.list.iter().zip(factors) {
            let own = entries.by_ref().take(block.length);
            product.extend(own.map(|&a| self.side.multiply(block.ring(), factor, a)));
        }
        product
    }

    /// What a scalar acts as on each block.
    pub(crate) fn factors(&self, s: Element) -> Vec<Element> {
        self.list.iter().map(|block| block.acting(&self.scalars, s)).collect()
    }

    /// A word times a scalar.
    pub(crate) fn scaled(&self, s: Element, word: &[Symbol]) -> Vec<Symbol> {
        self.digits(&self.times(&self.factors(s), &self.entries(word)))
    }

    /// Whether the scalars are just the multiples of 1.
    pub(crate) fn is_additive(&self) -> bool {
        self.scalars.rank() == 1
    }

    /// Whether each block is some Z_(p^i), with no Gray map of its own.
    pub(crate) fn is_over_integers(&self) -> bool {
        self.list.iter().all(|block| block.symbols.is_alphabet && block.ring().rank() == 1)
    }

    /// The ring, if it is commutative with 1, and is that of the scalars and of every block.
    pub(crate) fn only_ring(&self) -> Option<&Ring> {
        let is_own = |block: &Block| {
            *block.ring() == self.scalars && self.scalars.basis().eq(block.action.iter().copied())
        };
        (!self.scalars.is_by_table() && self.list.iter().all(is_own)).then(|| self.list[0].ring())
    }

    /// The m for which every m-th standard row of a code spans it over the field F_(p^m) of its ring.
    /// The powers of w run through each m digits, so the pivots come in runs of m.
    pub(crate) fn stride(&self) -> usize {
        self.only_ring().map_or(1, |ring| ring.scalars().degree())
    }

    /// The same with each run of like blocks as one block.
    pub(crate) fn merged(&self) -> Self {
        let mut list = self.list.clone();
        list.dedup_by(|next, first| {
            first.is_like(next) && {
                first.length += next.length;
                true
            }
        });
        Self { list, ..self.clone() }
    }

    /// The same with other lengths.
    pub(crate) fn resized(&self, lengths: impl IntoIterator<Item = usize>) -> Result<Self> {
        let block = |(block, length): (&Block, usize)| Block { length, ..block.clone() };
        Self { list: self.list.iter().zip(lengths).map(block).collect(), ..self.clone() }.checked()
    }

    /// The rings, as in `F2 x (F2+uF2)`.
    pub(crate) fn name(&self) -> String {
        let first = self.list[0].ring();
        if self.list.iter().all(|block| block.ring() == first) {
            return first.to_string();
        }
        let name = |block: &Block| match block.ring().to_string() {
            name if name.contains(['+', 'x']) => format!("({name})"),
            name => name,
        };
        Vec::from_iter(self.list.iter().map(name)).join(" x ")
    }
}

fn action(
    scalars: &Ring,
    ring: &Ring,
    text: Option<Snippet<'_>>,
    is_subring: bool,
) -> Result<Vec<Element>> {
    if text.is_none() && scalars == ring {
        return Ok(scalars.basis().collect());
    }
    let mut images = scalars.usual_images(ring, is_subring);
    text.map_or(Ok(()), |text| scalars.read_images(ring, text, &mut images))?;
    scalars.homomorphism(ring, &images).map_err(|error| {
        let cause = error.message();
        match text {
            Some(text) => text
                .error(format!("this action is no homomorphism from {scalars} to {ring}: {cause}")),
            None if is_subring => {
                Error::input(format!("the scalars {scalars} are no subring of {ring}: {cause}"))
            }
            None => Error::input(format!(
                "the action of the scalars {scalars} on {ring} is no homomorphism: {cause}. \
                 Give that block an action, or name a subring as scalars"
            )),
        }
    })
}
