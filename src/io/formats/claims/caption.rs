//! What the words about a table say of all its codes.

use std::mem::discriminant;

use super::claim::{Assertion, Property};
use super::notation::{Notation, radix_bits};
use super::roles;
use crate::io::formats::mentions;
use crate::io::formats::prose::{Figure, Sense, Sentence, Token, figures, sentences_of};
use crate::support::order::StableOrder;
use crate::{Alphabet, InnerProduct, Metric};

/// The marks by which a caption speaks of some rows only.
pub(super) const MARKS: [&str; 6] = ["*", "\\ast", "\\star", "\\dag", "\\ddag", "†"];

const MOST_EPITHETS: usize = 12;

#[derive(Clone, Debug, Default)]
pub(super) struct Caption {
    /// The alphabet that they are said to be over.
    pub(super) alphabet: Option<Alphabet>,
    /// Whether they are called cyclic codes over Z4, and so are no images of others.
    pub(super) is_cyclic_over_z4: bool,
    pub(super) is_negacyclic: bool,
    /// A word by which the parameters may be of another code than the polynomial's, as it is read.
    pub(super) unapplied: Option<String>,
    /// A word by which a matrix may not be the whole generator matrix.
    pub(super) matrix_word: Option<Token>,
    /// Whether coefficients may be listed from the highest degree down.
    pub(super) is_descending: bool,
    pub(super) metric: Option<Metric>,
    /// What it calls the codes, and whether only those that bear a mark.
    pub(super) epithets: Vec<(Epithet, bool)>,
    /// Its [`words`].
    pub(super) words: String,
    pub(super) notation: Notation,
}

/// A word that says more of a code than its parameters do.
#[derive(Clone, Debug)]
pub(super) enum Epithet {
    /// An [`Assertion::Called`].
    Checked(Assertion),
    /// A property that is not checked, such as "near MDS".
    Unchecked(String),
    /// Figures of one kind, as in "with d = 6", and the words of the last. A row must have one.
    Figures(Vec<Figure>, String),
    /// A comparison with other codes, such as "optimal", or a word that is not known.
    Other(String),
}

impl Caption {
    pub(super) fn new(text: &str) -> Self {
        let words = text.to_lowercase();
        let has = |wanted: &[&str]| wanted.iter().any(|word| words.contains(word));
        let is_of_images = has(&["gray", "image"]);
        let is_direct = !is_of_images && !has(&["skew", " from "]);
        let mut mentions = mentions::find(text);
        let is_binary = is_direct
            && has(&["binary"])
            && mentions.iter().all(|mention| mention.alphabet == Ok(Alphabet::F2));
        // In "Z4 cyclic codes" and "codes with q = 3" the alphabet is no part of a larger ring's name.
        let is_alone = is_direct && !has(&["+", "4[", "}[", "times", "×", " over ", "quantum"]);
        let is_quaternary = is_alone && has(&["quaternary"]) && mentions.is_empty();
        let is_named_once = is_alone && mentions.len() == 1 && !has(&["mod"]);
        mentions.retain(|mention| mention.is_explicit || is_binary || is_named_once);
        let mut named = mentions.into_iter().map(|mention| mention.alphabet.ok());
        let alphabet =
            named.next().flatten().filter(|first| named.all(|other| other.as_ref() == Some(first)));
        let is_named = |metric: &Metric| {
            [" distance", " weight", " metric"]
                .iter()
                .any(|word| words.contains(&format!("{}{word}", metric.name())))
        };
        let metrics: Vec<_> = [Metric::Hamming, Metric::Lee, Metric::Euclidean]
            .into_iter()
            .filter(is_named)
            .collect();
        let is_cyclic = has(&["cyclic codes over"])
            || (has(&["cyclic"]) && !has(&["+", " via ", "obtained", "using", "derived"]));
        let is_over_z4 = alphabet.as_ref().map_or(is_quaternary, |a| *a == Alphabet::Z4);
        Self {
            alphabet,
            is_cyclic_over_z4: is_direct && is_cyclic && is_over_z4,
            is_negacyclic: has(&["negacyclic"])
                && !has(&[" cyclic"])
                && !words.starts_with("cyclic"),
            unapplied: unapplied(text),
            matrix_word: matrix_word(text),
            is_descending: is_descending(text),
            metric: metrics.first().copied().filter(|_| metrics.len() == 1 && !is_of_images),
            epithets: epithets(text),
            words: self::words(text),
            notation: Notation::new(text),
        }
    }

    /// The length, if it gives just one.
    pub(super) fn length(&self) -> Option<usize> {
        self.epithets.iter().find_map(|epithet| match epithet {
            (Epithet::Figures(figures, _), false) => match figures[..] {
                [Figure::Length(n)] => Some(n),
                _ => None,
            },
            _ => None,
        })
    }

    /// Takes in a footnote or other text near the table, which may speak of some rows only.
    pub(super) fn add_aside(&mut self, text: &str) {
        for (mut epithet, is_marked) in epithets(text) {
            match &mut epithet {
                Epithet::Checked(Assertion::Called { is_firm, .. }) => *is_firm = false,
                // A row that was put aside, or a length that is yet to be done.
                Epithet::Figures(_, words) => epithet = Epithet::Other(std::mem::take(words)),
                _ => {}
            }
            self.epithets
                .extend((self.epithets.len() < MOST_EPITHETS).then_some((epithet, is_marked)));
        }
        self.unapplied = self.unapplied.take().or_else(|| unapplied(text));
        self.matrix_word = self.matrix_word.take().or_else(|| matrix_word(text));
        self.is_descending |= is_descending(text);
        self.notation.add_aside(text);
    }
}

/// The words of a text in lower case, each between two spaces.
pub(super) fn words(text: &str) -> String {
    let text = text.to_lowercase().replace('θ', "theta").replace('σ', "sigma");
    let all = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    all.fold(" ".to_owned(), |words, word| words + word + " ")
}

/// The first of some phrases, which have commas between them, that is among some [`words`].
pub(super) fn phrase(words: &str, phrases: &'static str) -> Option<&'static str> {
    phrases.split(", ").find(|phrase| words.contains(&format!(" {phrase} ")))
}

/// A kind of code among some [`words`] that one polynomial does not define.
pub(super) fn kind(words: &str) -> Option<&'static str> {
    let kinds = [
        ("quasi-cyclic", "quasi cyclic, quasicyclic, qc"),
        ("quasi-twisted", "quasi twisted, qt"),
        ("circulant", "circulant, circulants, negacirculant"),
        ("polycyclic", "polycyclic, pseudo cyclic, pseudocyclic"),
        ("module", "module"),
    ];
    kinds.into_iter().find(|(_, phrases)| phrase(words, phrases).is_some()).map(|kind| kind.0)
}

pub(super) fn is_descending(text: &str) -> bool {
    sentences_of(text).iter().any(|words| words.says("descending decreasing highest leading msb"))
}

/// A word by which a matrix may check its code, be a part of another, or be laid out otherwise.
pub(super) fn matrix_word(text: &str) -> Option<Token> {
    use Sense::*;
    let is_doubtful = |token: &Token| {
        matches!(token.sense, Check | Transposed | Column | Encoded | Construction | Order)
            || matches!(token.sense, Systematic | Formula | Block | Omitted | Cyclic | Shift)
    };
    let tokens = sentences_of(text).into_iter().flat_map(|sentence| sentence.0);
    tokens.filter(is_doubtful).min_by_key(|token| token.sense != Check)
}

/// A word by which a code is made of that of a polynomial, or the polynomial is written in a code.
pub(super) fn unapplied(text: &str) -> Option<String> {
    let is_step = |sentence: &Sentence, i: usize| {
        let token = &sentence.0[i];
        // "Codes and their duals" have a column for each.
        let is_other =
            sentence.0[..i].last().is_some_and(|last| last.is("their its")) || token.is("perp");
        let is_step = matches!(token.sense, Sense::Construction | Sense::Order | Sense::Encoded);
        let is_kind = |next: &Token| next.is("circulant negacirculant nega twisted");
        let is_read = radix_bits(&token.text).is_some()
            || token.is("double") && sentence.0.get(i + 1).is_some_and(is_kind);
        (is_step || token.is("subcode subcodes")) && !is_other && !is_read
    };
    sentences_of(text).iter().find_map(|sentence| {
        (0..sentence.0.len()).find(|&i| is_step(sentence, i)).map(|i| sentence.0[i].text.clone())
    })
}

/// The epithets of a text, and whether each stands in a clause with a mark.
pub(super) fn epithets(text: &str) -> Vec<(Epithet, bool)> {
    const NAMES: [(&str, &str); 6] = [
        ("complementary dual", "lcd"),
        ("maximum distance separable", "mds"),
        ("contain their duals", "dual containing"),
        ("contain their dual", "dual containing"),
        ("type ii", "typeii"),
        ("free distance", "distance"),
    ];
    // With one of these, a word may be said of some rows only, or of other codes than the rows'.
    const HEDGES: &str = "and or from whose quantum gray image images dual duals subcodes bold \
        search searching candidates";
    let text = text.to_lowercase().replace(['–', '~'], " ");
    let text = NAMES.iter().fold(text, |text, (words, name)| {
        text.replace(words, name).replace(&words.replace(' ', "-"), name)
    });
    let all = sentences_of(&text);
    let says = |words| all.iter().any(|sentence| sentence.says(words));
    let inner = match (says("euclidean"), says("hermitian")) {
        (true, false) => Some(InnerProduct::Euclidean),
        (false, true) => Some(InnerProduct::Hermitian),
        _ => None,
    };
    let (mut found, mut is_firm, mut done) = (Vec::new(), says("codes") && !says(HEDGES), 0);
    for sentence in &all {
        let stated = figures(&text, sentence);
        let is_in_figure =
            |token: &Token| stated.iter().any(|(_, at)| at.contains(&token.span.start));
        let mut is_marked = false;
        for clause in sentence.0.chunk_by(|_, next| !text[next.span.clone()].starts_with('(')) {
            let end = clause[clause.len() - 1].span.end;
            let reach = text[end..].find(['(', '.', ';', '\n']).map_or(text.len(), |i| end + i);
            is_marked = MARKS.iter().any(|mark| text[done.min(reach)..reach].contains(mark));
            done = reach;
            let words: Vec<_> =
                clause.iter().filter(|token| !token.is("euclidean hermitian")).collect();
            for (i, token) in words.iter().enumerate().filter(|(_, token)| !is_in_figure(token)) {
                // "Comparison with self-dual codes" is not of self-dual codes.
                is_firm &= !token.is("codes with than to in vs versus against between containing");
                let called = |property| Assertion::Called {
                    property,
                    inner,
                    is_firm: is_firm && !is_marked,
                };
                found.extend(epithet(&text, &words, i, called).map(|epithet| (epithet, is_marked)));
            }
        }
        for (figure, place) in &stated {
            let is_same = |other: &Figure| discriminant(other) == discriminant(figure);
            let kind = stated.iter().map(|(other, _)| *other).filter(is_same).collect();
            let words = text[place.clone()].replace('$', "");
            // The figures of a code that the rows come from, or are compared with.
            let epithet = match sentence.says("from than") {
                true => Epithet::Other(words),
                false => Epithet::Figures(kind, words),
            };
            found.push((epithet, is_marked));
        }
    }
    found.order_by_key(|(epithet, _)| matches!(epithet, Epithet::Other(_)));
    found.truncate(MOST_EPITHETS);
    found
}

/// What word `i` of a clause says of the codes.
fn epithet(
    text: &str,
    words: &[&Token],
    i: usize,
    called: impl Fn(Property) -> Assertion,
) -> Option<Epithet> {
    const QUALIFIERS: &str = "not non no near nearly almost formally quasi galois symplectic trace";
    const VALUES: &str = "zero one two three four five few constant trivial same equal";
    let (token, last) = (words[i], words[..i].last());
    let written =
        |first: &Token, last: &Token| text[first.span.start..last.span.end].replace('$', "");
    let is_value = |other: &&&Token| other.sense == Sense::Number || other.is(VALUES);
    let value =
        words[i + 1..].iter().take(3).take_while(|next| !next.is(", and over for")).find(is_value);
    Some(match (roles::property(&token.text), token.sense) {
        (Some((property, _)), _) => match last.filter(|last| last.is(QUALIFIERS)) {
            Some(last) => Epithet::Unchecked(format!("{} {}", last.text, property.name())),
            None => Epithet::Checked(called(property)),
        },
        (_, Sense::Property)
            if words.get(i + 1).is_some_and(|next| next.is("length lengths n q double")) =>
        {
            return None;
        }
        (_, Sense::Property) => Epithet::Unchecked(written(token, token)),
        (_, Sense::Quantity) => match last.filter(|last| {
            last.is(VALUES) || text[last.span.end..].starts_with('-') && is_value(last)
        }) {
            Some(last) => Epithet::Unchecked(written(last, token)),
            None => Epithet::Unchecked(written(token, value?)),
        },
        (_, Sense::Comparison | Sense::Unknown) if !token.is(QUALIFIERS) => {
            Epithet::Other(token.text.clone())
        }
        _ => return None,
    })
}
