//! Settles the alphabet of a matrix from what the file and the user say.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use super::mentions::{self, Mention, leading_number};
use super::place::{ByteRange, Placed, PlacedError};
use crate::code::Code;
use crate::{Alphabet, LinearCode, Symbol};

/// An alphabet, and where the file names it.
#[derive(Clone, Debug)]
pub(super) struct NamedAlphabet {
    pub(super) alphabet: Alphabet,
    pub(super) span: Option<ByteRange>,
    /// The generator, if a script gives the field another modulus than Conway's.
    pub(super) root: Option<Symbol>,
    pub(super) numbers: Numbers,
}

/// What a program means by a whole number in a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Numbers {
    /// That many times 1.
    Multiples,
    /// As an entry, the element with its digits as coefficients. So it is in galois.
    Digits,
    /// That element, as a factor too. So it is in MATLAB.
    Elements,
}

impl NamedAlphabet {
    pub(super) fn new(alphabet: Alphabet, span: Option<ByteRange>) -> Self {
        Self { alphabet, span, root: None, numbers: Numbers::Multiples }
    }

    /// The alphabet that is named at `span`, if it is one.
    pub(super) fn at(alphabet: crate::Result<Alphabet>, span: &ByteRange) -> Placed<Self> {
        Ok(Self::new(alphabet.map_err(|error| PlacedError::of(span, error))?, Some(span.clone())))
    }

    pub(super) fn with(self, numbers: Numbers) -> Self {
        Self { numbers, ..self }
    }

    /// The generator that Magma and Sage give a ring. That of a prime field is 1.
    pub(super) fn generator(&self) -> Symbol {
        let is_prime = self.alphabet.degree() == 1;
        self.root.unwrap_or_else(|| if is_prime { 1 } else { self.alphabet.primitive_element() })
    }

    pub(super) fn root_note(&self) -> Option<String> {
        let root = self.alphabet.format(self.root?);
        Some(format!(
            "the field has a modulus of its own, so its generator is read as {root}, where w is Conway's"
        ))
    }
}

/// A code and where the file names its alphabet.
#[derive(Clone, Debug)]
pub(super) struct FileCode {
    pub(super) code: Code,
    pub(super) named: Option<ByteRange>,
}

/// All that bears on the alphabets of a file.
pub(super) struct AlphabetClues<'a> {
    text: &'a str,
    /// What the user named.
    pub(super) given: Option<&'a Alphabet>,
    mentions: Vec<Mention>,
    /// Each alphabet that is named, once.
    possible: HashSet<Alphabet>,
    z2z4: Option<(ByteRange, Option<usize>)>,
    /// The roots that a script has given its fields so far. The key `None` is a field that is not known.
    roots: RefCell<HashMap<Option<Alphabet>, Placed<Option<Symbol>>>>,
}

impl<'a> AlphabetClues<'a> {
    pub(super) fn new(text: &'a str, given: Option<&'a Alphabet>) -> Self {
        let mut mentions = mentions::find(text);
        // GAP names the field in every entry.
        mentions.dedup_by(|next, last| {
            next.alphabet == last.alphabet
                && !next.is_explicit
                && next.span.start - last.span.end < 20
        });
        let named = mentions.iter().flat_map(|mention| &mention.alphabet);
        let possible = given.into_iter().chain(named).cloned().collect();
        Self {
            text,
            given,
            mentions,
            possible,
            z2z4: mentions::z2z4(text),
            roots: RefCell::default(),
        }
    }

    /// Notes a field that a script makes, as what is printed later is written in its generator.
    pub(super) fn declare(&self, field: &NamedAlphabet) {
        let mut roots = self.roots.borrow_mut();
        let known = roots.entry(Some(field.alphabet.clone())).or_insert(Ok(field.root));
        if let (Ok(root), Some(span)) = (&*known, &field.span)
            && *root != field.root
        {
            let message =
                "this field has had another modulus, so its generator may mean either root";
            *known = Err(PlacedError::new(span, message));
        }
    }

    /// Notes a field whose modulus is not understood.
    pub(super) fn declare_unknown(&self, fault: &PlacedError) {
        self.roots.borrow_mut().entry(None).or_insert_with(|| Err(fault.clone()));
    }

    /// What a printed generator of `field` stands for, unless that is Conway's w.
    pub(super) fn root(&self, field: &Alphabet) -> Placed<Option<Symbol>> {
        let roots = self.roots.borrow();
        roots.get(&None).or_else(|| roots.get(&Some(field.clone()))).cloned().unwrap_or(Ok(None))
    }

    /// The note for a matrix that is printed in such a root.
    pub(super) fn root_note(&self, field: &Alphabet) -> Option<String> {
        NamedAlphabet { root: self.root(field).ok()?, ..NamedAlphabet::new(field.clone(), None) }
            .root_note()
    }

    /// Whether the text speaks of a Z2Z4-additive code.
    pub(super) fn is_additive(&self) -> bool {
        self.z2z4.is_some()
    }

    /// The alphabets that some matrix of the file may have.
    pub(super) fn possible(&self) -> impl Iterator<Item = &Alphabet> {
        self.possible.iter()
    }

    /// The alphabet of a matrix that names none itself. `zone` is the text that speaks of it and of
    /// no other matrix. What is said in passing, or elsewhere, counts only if the entries fit.
    pub(super) fn settle(
        &self,
        zone: &ByteRange,
        fits: impl Fn(&Alphabet) -> bool,
    ) -> Placed<NamedAlphabet> {
        let unnamed = |alphabet: &Alphabet| NamedAlphabet::new(alphabet.clone(), None);
        let named = |mention: &Mention| NamedAlphabet::at(mention.alphabet.clone(), &mention.span);
        if self.z2z4.is_some() && self.given.is_none() && fits(&Alphabet::Z4) {
            return Ok(unnamed(&Alphabet::Z4));
        }
        let [first, last] =
            [zone.start, zone.end].map(|at| self.mentions.partition_point(|m| m.span.start < at));
        let near = &self.mentions[first..last];
        let mut found = distinct(near.iter().filter(|mention| mention.is_explicit));
        if let Some(given) = self.given {
            // The caller finds the clash.
            let is_among = found.iter().any(|mention| mention.alphabet.as_ref() == Ok(given));
            return found
                .first()
                .filter(|_| !is_among)
                .map_or(Ok(unnamed(given)), |mention| named(mention));
        }
        let elsewhere = || self.mentions.iter().filter(|mention| mention.is_explicit);
        for weaker in [distinct(near.iter()), distinct(elsewhere()), distinct(self.mentions.iter())]
        {
            if found.is_empty() {
                found.extend(
                    weaker.into_iter().filter(|mention| mention.alphabet.as_ref().is_ok_and(&fits)),
                );
            }
        }
        match found[..] {
            [] => Ok(unnamed(&Alphabet::Z4)),
            [mention] => named(mention),
            // A program's own heading comes last: "[4, 2, 2] Linear Code over GF(2)".
            [last, ..]
                if last.is_explicit && self.text[..last.span.start].ends_with("Code over ") =>
            {
                named(last)
            }
            [last, other, ..] => {
                let other = &self.text[other.span.clone()];
                Err(PlacedError::new(
                    &last.span,
                    format!(
                        "the text names this alphabet and also {other}: choose one with --ring"
                    ),
                ))
            }
        }
    }

    /// The span of rows over `ring`, which is Z2Z4-additive if the file says so.
    pub(super) fn code(
        &self,
        ring: &NamedAlphabet,
        n: usize,
        mut rows: Vec<Vec<Symbol>>,
        span: &ByteRange,
    ) -> Placed<FileCode> {
        let alpha = match &self.z2z4 {
            Some((place, alpha)) if ring.alphabet == Alphabet::Z4 => {
                let bar = || {
                    let (left, _) = self.text[span.clone()].lines().next()?.split_once('|')?;
                    Some(left.matches(['0', '1', '2']).count())
                        .filter(|_| !left.contains(char::is_alphabetic))
                };
                let rule = || {
                    let columns = self.text[..span.start]
                        .trim_end()
                        .strip_suffix('}')?
                        .rsplit_once("array}{")?
                        .1;
                    let (left, right) = columns.split_once('|')?;
                    Some(left.len())
                        .filter(|_| left.chars().chain(right.chars()).all(|c| "lcr".contains(c)))
                };
                let message = "this Z2Z4-additive code needs its number of binary coordinates: add a comment such as alpha = 2";
                Some(
                    alpha
                        .or_else(bar)
                        .or_else(rule)
                        .filter(|&alpha| alpha <= n)
                        .ok_or_else(|| PlacedError::new(place, message))?,
                )
            }
            _ => None,
        };
        // A binary 1 is written as 1 or as 2.
        if let Some(alpha) =
            alpha.filter(|&alpha| rows.iter().all(|row| row[..alpha].iter().all(|&a| a < 2)))
        {
            rows.iter_mut().flat_map(|row| &mut row[..alpha]).for_each(|a| *a *= 2);
        }
        let code = span_of(&ring.alphabet, n, rows).and_then(|code| match (code.as_z4(), alpha) {
            (Some(stored), Some(alpha)) => Code::z2z4(alpha, stored.clone()),
            _ => Ok(code),
        });
        Ok(FileCode {
            code: code.map_err(|error| PlacedError::of(span, error))?,
            named: ring.span.clone(),
        })
    }

    /// Refuses a text whose generator obeys an equation, such as `w^2 + 1 = 0`, that Conway's does not.
    pub(super) fn check_generator(&self, alphabet: &Alphabet) -> Placed<()> {
        let is_part = |c: char| c.is_ascii_digit() || "awz^{}+-* ".contains(c);
        let equations = self.text.match_indices('=').filter(|_| alphabet.degree() > 1);
        for (at, _) in equations {
            let plain = |side: String| {
                side.replace("\\omega", "w").replace("\\alpha", "w").replace(['ω', 'α'], "w")
            };
            let before: Vec<char> = self.text[..at].chars().rev().take(80).collect();
            let (left, right) = (
                plain(before.iter().rev().collect()),
                plain(self.text[at + 1..].chars().take(80).collect()),
            );
            let left = left[left.trim_end_matches(is_part).len()..].trim_start_matches('}');
            let mut side = &right[..right.len() - right.trim_start_matches(is_part).len()];
            // The a of "and" is no term.
            if right[side.len()..].starts_with(char::is_alphabetic) {
                side = side.trim_end_matches(char::is_alphabetic);
            }
            let has_power = left
                .split('^')
                .skip(1)
                .any(|s| leading_number(s.trim_start_matches('{')).is_some());
            let value = |side: &str| alphabet.symbol(&side.replace(['a', 'z'], "w")).ok();
            if has_power
                && left.contains(['a', 'w', 'z'])
                && value(left).zip(value(side)).is_some_and(|(a, b)| a != b)
            {
                let message = format!(
                    "this generator is no root of the Conway polynomial of {alphabet}: write the entries in powers of that root"
                );
                return Err(PlacedError::new(&(at..at + 1), message));
            }
        }
        Ok(())
    }
}

/// The span of rows that have `n` symbols each.
pub(super) fn span_of(
    alphabet: &Alphabet,
    n: usize,
    rows: Vec<Vec<Symbol>>,
) -> crate::Result<Code> {
    if ![Alphabet::Z4, Alphabet::F2].contains(alphabet) {
        crate::support::limits::check_matrix(n, rows.len())?;
        return LinearCode::from_rows(alphabet, n, rows).map(Code::from);
    }
    // Packed rows are eliminated far faster.
    let words = rows.iter().map(|row| crate::Word::from_fn(n, |j| row[j] as u8));
    Ok(match alphabet.is_field() {
        true => crate::BinaryCode::from_rows(n, words.map(|word| word.low().clone()))?.into(),
        false => crate::Z4Code::from_rows(n, words)?.into(),
    })
}

/// The last mention of each of a few alphabets, the last one first.
fn distinct<'m>(mentions: impl DoubleEndedIterator<Item = &'m Mention>) -> Vec<&'m Mention> {
    const ENOUGH: usize = 8;
    let mut found: Vec<&Mention> = Vec::new();
    for mention in mentions.rev().take(1000) {
        if found.len() < ENOUGH && found.iter().all(|other| other.alphabet != mention.alphabet) {
            found.push(mention);
        }
    }
    found
}
