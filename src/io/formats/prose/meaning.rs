//! The code that a matrix and the prose around it describe.

use super::attached::{Position, Prose};
use super::doubts::{ALPHABET, Evidence, doubt};
use super::figures::{Figure, figures};
use super::outline::{Outline, TRITS_OVER_Z4, is_shift_invariant};
use super::role::Role;
use super::sentences::Token;
use super::vocabulary::Sense;
use crate::code::Code;
use crate::io::formats::place::{ByteRange, Placed, PlacedError};
use crate::{Alphabet, InnerProduct, Size};

const WAY_ON: &str = "Say what the matrix is, with FILE#as-generator, FILE#as-check or \
    FILE#as-columns, or in a recipe such as extend(file(FILE#as-generator))";

/// What the prose makes of the span of a matrix.
pub(in crate::io::formats) struct Meaning {
    pub(in crate::io::formats) code: Code,
    /// A note on what was applied, and its place.
    pub(in crate::io::formats) applied: Option<(usize, String)>,
    /// Notes on what was not.
    pub(in crate::io::formats) unread: Vec<(usize, String)>,
    /// Why the text may describe another code.
    pub(in crate::io::formats) doubt: Option<PlacedError>,
}

/// How the figures of the prose stand to a code.
struct Agreement {
    /// A length and a size are stated, and the code has them.
    is_full: bool,
    /// The place of a figure that is false, if no other of its kind is true.
    clash: Option<ByteRange>,
    /// The first numbers of the brackets that are true.
    operands: Vec<usize>,
    /// The place of a true `[n, k, d]`, as it is written of a code over a field.
    of_field: Option<ByteRange>,
}

impl Prose<'_> {
    /// Whether the prose calls the rows a list of all the codewords.
    pub(in crate::io::formats) fn lists_codewords(&self) -> bool {
        let mut above = self.sentences.iter().rev().filter(|(at, _)| *at == Position::Above);
        above.find(|(_, sentence)| sentence.0.len() > 1 || sentence.says("codewords")).is_some_and(
            |(_, title)| {
                title.says("codewords")
                    && !title.has(&[Sense::Generator, Sense::Quantity])
                    && !title.says("matrix number")
            },
        )
    }

    fn quote(&self, span: &ByteRange) -> String {
        const LONGEST: usize = 60;
        let words = self.text[span.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
        match words.char_indices().nth(LONGEST) {
            Some((end, _)) => format!("'{}...'", &words[..end]),
            None => format!("'{words}'"),
        }
    }

    fn has(&self, wanted: &[Sense]) -> bool {
        self.sentences.iter().any(|(_, sentence)| sentence.has(wanted))
    }

    fn agreement(&self, code: &Code, outline: Outline) -> Agreement {
        let mut stated: Vec<_> =
            self.sentences.iter().flat_map(|(_, sentence)| figures(self.text, sentence)).collect();
        // A rectangle of another width is that of a block, or of another matrix.
        let is_own = |columns| columns == code.length() && !outline.is_assembled;
        stated.retain(|(figure, _)| !matches!(*figure, Figure::Rectangle(_, n) if !is_own(n)));
        let shape = code.shape();
        let fits = |(figure, _): &&(Figure, ByteRange)| figure.fits(&shape, outline.height);
        let [length, size, torsion] = [0, 1, 2].map(|kind| {
            let of_kind = || stated.iter().filter(move |(figure, _)| figure.states()[kind]);
            of_kind().find(fits).or(of_kind().next_back())
        });
        let of_code =
            |stated: &(Figure, _)| !matches!(stated.0, Figure::Rectangle(..)) && fits(&stated);
        let brackets = stated.iter().filter(|(figure, _)| matches!(figure, Figure::Bracket(_)));
        Agreement {
            is_full: length.is_some_and(of_code) && size.is_some_and(of_code),
            clash: [length, size, torsion]
                .iter()
                .flatten()
                .find(|stated| !fits(stated))
                .map(|(_, at)| at.clone()),
            of_field: brackets.clone().filter(fits).find_map(|(figure, place)| {
                let is_plain = matches!(figure, Figure::Bracket(claimed) if !claimed.is_round && claimed.has_distance() && matches!(claimed.size, Size::Binary { .. }));
                is_plain.then(|| place.clone())
            }),
            operands: brackets.filter(fits).map(|(_, place)| place.start + 1).collect(),
        }
    }

    /// Whether the figure at byte `at` may be of a code that this one comes from, or of its image.
    fn may_be_of_another(&self, at: usize) -> bool {
        let is_step = |token: &Token| {
            token.sense == Sense::Construction
                && token.span.start < at
                && !token.text.ends_with("ed")
        };
        let own = self.sentences.iter().find(|(_, sentence)| sentence.span().contains(&at));
        self.has(&[Sense::Elsewhere])
            || own.is_some_and(|(_, sentence)| {
                sentence.0.iter().any(is_step)
                    || (sentence.has(&[Sense::Construction]) && sentence.says("of by"))
            })
    }

    /// The first word that may change the code, and the sentences that are not understood.
    fn judge(
        &self,
        role: &Role,
        operands: &[usize],
        seen: Evidence,
    ) -> (Option<PlacedError>, Vec<ByteRange>) {
        let (mut found, mut unread) = (None, Vec::new());
        for (j, (position, sentence)) in self.sentences.iter().enumerate() {
            let open =
                || sentence.0.iter().enumerate().filter(|&(i, _)| !role.accounts_for(self, j, i));
            let doubtful = |(i, token): (usize, &Token)| {
                let what = doubt(sentence, i, *position == Position::Below, operands, seen)?;
                let way_on = if what == ALPHABET { "Name it with --ring" } else { WAY_ON };
                let word = self.quote(&token.span);
                let message = format!("{word} may say {what}, which is not applied. {way_on}");
                Some(PlacedError::new(&token.span, message))
            };
            if found.is_none() && *position != Position::Inside {
                found = open().find_map(doubtful);
            }
            unread.extend(open().any(|(_, token)| !token.is_idle()).then(|| sentence.span()));
        }
        (found, unread)
    }

    /// `span` is the span of the rows of a matrix at byte `at`, whose `name` may be G or H.
    pub(in crate::io::formats) fn meaning(
        &self,
        span: Code,
        outline: Outline,
        (at, name): (usize, Option<&str>),
        is_alphabet_assumed: bool,
    ) -> Placed<Meaning> {
        let role = Role::of(self, name);
        let code = if role.is_check { span.dual(InnerProduct::Euclidean) } else { Ok(span) };
        let code = code.map_err(|error| PlacedError::of(&(at..at), error))?;
        let (agreement, alphabet) = (self.agreement(&code, outline), code.alphabet());
        let seen = Evidence {
            is_row: outline.height == 1,
            is_wide: (2..code.length()).contains(&outline.height),
            has_identity: outline.has_identity,
            is_assembled: outline.is_assembled,
            is_shift_invariant: self.has(&[Sense::Cyclic, Sense::Shift])
                && is_shift_invariant(&code),
            is_as_stated: agreement.is_full,
            is_alphabet_assumed,
            is_check: role.is_check,
            has_subfield: alphabet.degree() > 1,
            has_bits: outline.has_bits && alphabet == Alphabet::Z4,
            is_additive: code.space().alpha().is_some(),
        };
        let ((mut doubt, sentences), mut unread) =
            (self.judge(&role, &agreement.operands, seen), Vec::new());
        if let Some(place) =
            agreement.of_field.as_ref().filter(|_| is_alphabet_assumed && outline.has_trits)
        {
            let message = format!("{} {TRITS_OVER_Z4}", self.quote(place));
            doubt.get_or_insert(PlacedError::new(place, message));
        }
        let mut refuse = |place: &ByteRange, message: String| {
            doubt.get_or_insert_with(|| PlacedError::new(place, format!("{message}. {WAY_ON}")));
        };
        if let Some(place) = &agreement.clash {
            let message = format!("the text says {}, but the code is {code}", self.quote(place));
            match self.may_be_of_another(place.start) {
                true => unread.push((place.start, message)),
                false => refuse(place, message),
            }
        }
        if let [first, others @ ..] = &sentences[..] {
            let words = self.quote(first);
            // So do most transposed matrices and square blocks, in whatever words they are called so.
            let is_whole_space = code.shape().ranks()[0] == code.length();
            if is_whole_space && !outline.is_plainly_full && !agreement.is_full {
                refuse(
                    first,
                    format!(
                        "the rows span the whole space, so {words} may say that they are no generator matrix"
                    ),
                );
            }
            let more = match others {
                [] => String::new(),
                [second] => format!(" and {}", self.quote(second)),
                _ => format!(" and {} more sentences", others.len()),
            };
            let kind = if role.is_check { "parity-check" } else { "generator" };
            let note = format!(
                "not interpreted: {words}{more}. This is read as a {kind} matrix over {alphabet}"
            );
            unread.push((first.start, note));
        }
        Ok(Meaning { code, applied: role.note().map(|note| (at, note.to_owned())), unread, doubt })
    }
}
