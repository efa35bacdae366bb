//! A space: all words over one alphabet, or a product of blocks.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use super::{Block, Blocks, Side, Symbols};
use crate::algebra::ring::Element;
use crate::support::fork::Cached;
use crate::{Alphabet, Symbol};

/// The words that a code is a subgroup of: blocks of coordinates, each over a ring with its weights,
/// and a ring of scalars that acts on all of them.
///
/// A word is a slice of [`Space::width`] symbols of [`Space::alphabet`]. In a [linear](Space::is_linear)
/// space those are its entries. In any other they are digits, of which an entry may have several:
/// [`Space::word`] reads such a word, and [`Space::spell`] writes it.
///
/// ```
/// let code = skewcodes::code::Code::from_recipe("matrix([1, u], ring=F2+uF2)")?;
/// let space = code.space();
/// assert_eq!((space.length(), space.width()), (2, 4));
/// assert!(code.contains(&space.word("[u, 0]")?));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Space {
    alphabet: Alphabet,
    length: usize,
    kind: Kind,
}

#[derive(Clone, Debug)]
enum Kind {
    /// The alphabet is the ring and the scalars. It needs no tables, so a search can make millions.
    Linear(Option<Arc<Origin>>),
    Blocks(Arc<Blocks>),
}

/// What a linear space remembers of the blocks that it was given as. Equality does not look at it.
#[derive(Debug)]
struct Origin {
    lengths: Vec<usize>,
    /// What w is, in a field that was given by another polynomial than Conway's.
    note: Option<String>,
}

impl Space {
    /// All words of length `n` over a field or Z_(p^e).
    pub fn linear(alphabet: &Alphabet, n: usize) -> Self {
        Self { alphabet: alphabet.clone(), length: n, kind: Kind::Linear(None) }
    }

    /// A linear space in blocks of these lengths.
    pub(crate) fn partitioned(
        alphabet: &Alphabet,
        lengths: Vec<usize>,
        note: Option<String>,
    ) -> Self {
        let length = lengths.iter().sum();
        let origin =
            (lengths.len() > 1 || note.is_some()).then(|| Arc::new(Origin { lengths, note }));
        Self { alphabet: alphabet.clone(), length, kind: Kind::Linear(origin) }
    }

    /// Z2^alpha x Z4^beta.
    pub(crate) fn z2z4(alpha: usize, beta: usize) -> Self {
        static SYMBOLS: Cached<Blocks> = Cached::new();
        let symbols = |alphabet| (0, Arc::new(Symbols::of_alphabet(&alphabet)));
        let make = || Blocks::additive([Alphabet::F2, Alphabet::Z4].map(symbols).into_iter());
        let mut blocks = SYMBOLS.get_or_init(make).clone();
        (blocks.list[0].length, blocks.list[1].length) = (alpha, beta);
        blocks.into()
    }

    /// Whether this is all words over a field or Z_(p^e), with that as its scalars and its usual metric.
    pub fn is_linear(&self) -> bool {
        matches!(self.kind, Kind::Linear(_))
    }

    /// The alphabet of a linear space. In any other it is that of the digits: the multiples of 1.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number n of coordinates.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The number of symbols or digits of a word.
    pub fn width(&self) -> usize {
        self.blocks().map_or(self.length, Blocks::width)
    }

    /// The length of each block.
    pub fn lengths(&self) -> Vec<usize> {
        match &self.kind {
            Kind::Linear(None) => vec![self.length],
            Kind::Linear(Some(origin)) => origin.lengths.clone(),
            Kind::Blocks(blocks) => blocks.list.iter().map(|block| block.length).collect(),
        }
    }

    /// The name of the ring of each block.
    pub fn rings(&self) -> Vec<String> {
        match self.blocks() {
            Some(blocks) => blocks.list.iter().map(|block| block.ring().to_string()).collect(),
            None => vec![self.alphabet.to_string(); self.lengths().len()],
        }
    }

    /// The name of the ring of scalars.
    pub fn scalars(&self) -> String {
        self.blocks().map_or_else(|| self.alphabet.to_string(), |blocks| blocks.scalars.to_string())
    }

    /// Where the scalars stand.
    pub fn side(&self) -> Side {
        self.blocks().map_or(Side::Left, |blocks| blocks.side)
    }

    /// Whether the ring of each block is commutative.
    pub fn is_commutative(&self) -> bool {
        self.blocks().is_none_or(|blocks| blocks.list.iter().all(|b| b.ring().is_commutative()))
    }

    /// The number of binary coordinates, if the space is Z2^alpha x Z4^beta.
    pub fn alpha(&self) -> Option<usize> {
        let [binary, quaternary] = &self.blocks()?.list[..] else { return None };
        let is = |block: &Block, alphabet| block.symbols.plain() == Some(&alphabet);
        (is(binary, Alphabet::F2) && is(quaternary, Alphabet::Z4)).then_some(binary.length)
    }

    /// Whether each coordinate is one symbol of the alphabet, with the weight that it has there or, in
    /// Z2Z4, that of a bit. Bounds, tables, decoding and equivalence know only such spaces.
    pub fn is_classical(&self) -> bool {
        self.is_linear() || self.alpha().is_some()
    }

    /// The length over F_p of the image under Carlet's Gray map, if each block is some Z_(p^i). A linear
    /// space over a field is its own image.
    pub fn carlet_length(&self) -> Option<usize> {
        let p = self.alphabet.prime();
        match self.blocks() {
            None => Some(self.length * self.alphabet.characteristic() / p),
            Some(blocks) if blocks.is_over_integers() => {
                Some(blocks.list.iter().map(|block| block.length * block.ring().size() / p).sum())
            }
            Some(_) => None,
        }
    }

    /// What a reader must know to understand the results: which element w is, in a field that was given
    /// by another polynomial than Conway's, or that the blocks are weighed over different fields.
    pub fn note(&self) -> Option<String> {
        let blocks = match &self.kind {
            Kind::Linear(origin) => return origin.as_ref()?.note.clone(),
            Kind::Blocks(blocks) => blocks,
        };
        let by_map = || blocks.list.iter().filter(|block| block.symbols.table.is_none());
        let degree = |block: &&Block| block.symbols.gray.alphabet().degree();
        let (low, high) = (
            by_map().find(|block| !block.symbols.is_alphabet && degree(block) == 1)?,
            by_map().max_by_key(degree)?,
        );
        let [small, large] = [low, high].map(|block| block.symbols.gray.alphabet());
        (degree(&high) > 1).then(|| {
            format!(
                "the block over {} is weighed by its Gray image over {small}, and that over {} by symbols of {large}. \
                 The key gray= sets another map",
                low.ring(), high.ring()
            )
        })
    }

    pub(crate) fn blocks(&self) -> Option<&Blocks> {
        match &self.kind {
            Kind::Linear(_) => None,
            Kind::Blocks(blocks) => Some(blocks),
        }
    }

    /// The blocks, which a linear space has too.
    pub(crate) fn to_blocks(&self) -> Cow<'_, Blocks> {
        self.blocks().map(Cow::Borrowed).unwrap_or_else(|| {
            let mut blocks = Blocks::uniform(Symbols::of_alphabet(&self.alphabet), 0);
            let block = |length| Block { length, ..blocks.list[0].clone() };
            blocks.list = self.lengths().into_iter().map(block).collect();
            Cow::Owned(blocks)
        })
    }

    /// The places in a word of each coordinate.
    pub(crate) fn places(&self) -> Vec<Range<usize>> {
        let Some(blocks) = self.blocks() else {
            return (0..self.length).map(|j| j..j + 1).collect();
        };
        let of_block = |(block, range): (&Block, Range<usize>)| {
            let width = block.symbols.width();
            range.step_by(width).map(move |start| start..start + width)
        };
        blocks.ranges().flat_map(of_block).collect()
    }

    /// The entries of a word, each as the [index](Element::index) of an element of its ring.
    pub fn entries(&self, word: &[Symbol]) -> Vec<usize> {
        match self.blocks() {
            Some(blocks) => blocks.entries(word).into_iter().map(Element::index).collect(),
            None => word.iter().map(|&a| a.into()).collect(),
        }
    }

    /// Whether the two have the same words, whatever their scalars and weights.
    pub(crate) fn has_words_of(&self, other: &Self) -> bool {
        let (own, others) = (self.to_blocks(), other.to_blocks());
        self.length == other.length
            && own.coordinates().zip(others.coordinates()).all(|(a, b)| a.ring() == b.ring())
    }
}

impl From<Blocks> for Space {
    fn from(blocks: Blocks) -> Self {
        Self {
            alphabet: blocks.alphabet(),
            length: blocks.length(),
            kind: Kind::Blocks(Arc::new(blocks)),
        }
    }
}

impl PartialEq for Space {
    /// Where one block ends and a like one starts does not count.
    fn eq(&self, other: &Self) -> bool {
        (&self.alphabet, self.length) == (&other.alphabet, other.length)
            && match (self.blocks(), other.blocks()) {
                (None, None) => true,
                (Some(a), Some(b)) => {
                    (&a.scalars, a.side) == (&b.scalars, b.side)
                        && a.merged().list == b.merged().list
                }
                _ => false,
            }
    }
}

impl Eq for Space {}

impl Hash for Space {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.alphabet, self.length).hash(state);
    }
}
