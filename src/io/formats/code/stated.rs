//! The distance that the words beside a matrix state, held against the proven one.

use std::ops::Range;

use super::options::CodeReading;
use crate::analysis::Parameters;
use crate::code::Code;
use crate::io::formats::place::widened;
use crate::io::formats::prose::{Figure, figures, sentences_of};
use crate::io::formats::stated::claimed::{Claimed, describe_distance};

/// The claims of a distance of this code at the start and the end of its text.
pub(super) fn distances(text: &str, code: &Code) -> Vec<Claimed> {
    const REACH: usize = 2000;
    let head = widened(text, &(0..text.len().min(REACH)));
    let tail = widened(text, &(head.end.max(text.len().saturating_sub(REACH))..text.len()));
    let mut stated = Vec::new();
    for part in [&text[head], &text[tail]] {
        // A row of a very short code can look like its parameters, but follows no word.
        let is_prose = |(figure, span): &(Figure, Range<usize>)| {
            code.length() > 4
                || !matches!(figure, Figure::Bracket(_))
                || part[..span.start].trim_end_matches([' ', '$']).ends_with(char::is_alphabetic)
        };
        stated.extend(
            sentences_of(part).iter().flat_map(|sentence| figures(part, sentence)).filter(is_prose),
        );
    }
    let shape = code.shape();
    let fits = |figure: &Figure| figure.fits(&shape, shape.ranks().iter().sum());
    // Beside the figures of another code, a bare distance may be that code's.
    let is_alone = stated.iter().all(|(figure, _)| fits(figure));
    let claim = |(figure, _): &(Figure, _)| match *figure {
        Figure::Bracket(claimed) if fits(figure) => Some(claimed),
        Figure::Distance(d) if is_alone => Some(Claimed::of_length(code.length()).with_distance(d)),
        _ => None,
    };
    stated.iter().filter_map(claim).filter(Claimed::has_distance).collect()
}

impl CodeReading {
    /// A note for the user, if the text states a distance and what is `proven` in the code's usual metric
    /// agrees with none that it states.
    ///
    /// ```
    /// let reading = skewcodes::io::formats::CodeOptions::new().read("# a binary [3, 1, 2] code\n1 1 1")?;
    /// let proven = reading.code().parameters(&Default::default(), &skewcodes::Control::new())?;
    /// assert!(reading.distance_note(&proven).is_some_and(|note| note.contains("distance 2")));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    pub fn distance_note(&self, proven: &Parameters) -> Option<String> {
        let (lower, upper) = proven.lower().zip(proven.upper())?;
        let may_hold = |claimed: &Claimed| {
            claimed.lower.is_none_or(|d| d <= upper) && claimed.upper.is_none_or(|d| d >= lower)
        };
        let is_usual = proven.metric() == proven.shape().space().default_metric();
        let first =
            self.stated.first().filter(|_| is_usual && !self.stated.iter().any(may_hold))?;
        let stated = describe_distance(first.lower, first.upper).replacen(',', "", 1);
        Some(format!(
            "the text states the distance{stated}, but the code is {proven} in the {} metric",
            proven.metric()
        ))
    }
}
