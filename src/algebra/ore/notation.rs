//! Polynomials as papers write them: in any variable, or by their coefficients in either order.

use std::str::FromStr;

use super::{OreRing, Polynomial};
use crate::algebra::ring::Element;
use crate::support::names::by_name;
use crate::support::syntax::Snippet;
use crate::{Error, Result};

/// The order in which coefficients are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CoefficientOrder {
    /// The constant term comes first.
    Ascending,
    /// The leading coefficient comes first.
    Descending,
}

impl CoefficientOrder {
    /// The name as `--order` has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ascending => "ascending",
            Self::Descending => "descending",
        }
    }
}

impl FromStr for CoefficientOrder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, [Self::Ascending, Self::Descending], Self::name)
    }
}

/// The letters that may stand for x, and those that may stand for the generator of a field.
pub(crate) const VARIABLES: &str = "xXyYzZtTsD";
const GENERATORS: [&str; 12] =
    ["\\alpha", "\\beta", "\\gamma", "\\xi", "\\zeta", "α", "β", "γ", "ξ", "ζ", "a", "t"];

/// The places of the letters that are no part of a LaTeX command or of a name before `=`.
fn letters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (start, mut in_command) = (text.find('=').unwrap_or(0), false);
    text.char_indices().filter(move |&(i, c)| {
        in_command = c == '\\' || (in_command && c.is_ascii_alphabetic());
        i >= start && c.is_alphabetic() && !in_command
    })
}

impl OreRing {
    /// Reads a polynomial in any variable, or its coefficients as a list or as a string such as
    /// `1213`, quoted or not. A list is ascending unless `order` says otherwise. The text may call
    /// `gcrd`, `gcld`, `lclm`, `lcrm`, `rquo`, `lquo`, `reciprocal`, `eval`, `opeval` and `minpoly`.
    ///
    /// ```
    /// use skewcodes::algebra::ore::{CoefficientOrder, OreRing};
    /// let ring = OreRing::paper();
    /// let g = ring.polynomial_in("1213", Some(CoefficientOrder::Descending))?;
    /// assert_eq!(g, ring.polynomial_in("t^3 + 2t^2 + t + 3", None)?);
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`OreRing::polynomial`], and for a string without an order, which is never guessed.
    pub fn polynomial_in(&self, text: &str, order: Option<CoefficientOrder>) -> Result<Polynomial> {
        self.read_in(Snippet::new(text), order)
    }

    pub(crate) fn read_in(
        &self,
        source: Snippet<'_>,
        order: Option<CoefficientOrder>,
    ) -> Result<Polynomial> {
        let source = unquoted(source.trim());
        if let Some(value) = self.read_calls(source, &|argument| self.read_in(argument, order))? {
            return Ok(value);
        }
        match self.in_own_letters(source.text()) {
            Some(text) => self.read_listed(Snippet::new(&text), order),
            None => self.read_listed(source, order),
        }
    }

    fn has_letter(&self, letter: char) -> bool {
        self.ring().element(letter.encode_utf8(&mut [0; 4])).is_ok()
    }

    /// The text with x for its variable and w for its generator, if it has other letters for them.
    fn in_own_letters(&self, text: &str) -> Option<String> {
        let has = |text: &str, wanted: &str| letters(text).any(|(_, c)| wanted.contains(c));
        let replaced = |text: &str, letter: char, new: &str| {
            let mut text = text.to_owned();
            let places: Vec<_> = letters(&text).filter(|&(_, c)| c == letter).collect();
            places.iter().rev().for_each(|&(i, c)| text.replace_range(i..i + c.len_utf8(), new));
            text.replacen(&format!("({letter})="), "(x)=", 1).replacen(
                &format!("({letter}) ="),
                "(x) =",
                1,
            )
        };
        let mut own = text.to_owned();
        if !has(text, "xX") && !text.contains("$.1") {
            let variable = VARIABLES
                .chars()
                .find(|&c| letters(text).any(|(_, other)| other == c) && !self.has_letter(c));
            own = variable.map_or(own, |variable| replaced(text, variable, "x"));
        }
        let is_used = |name: &&str| {
            if name.len() > 1 {
                own.contains(name)
            } else {
                has(&own, name) && !name.chars().any(|c| self.has_letter(c))
            }
        };
        if let Some(name) = GENERATORS
            .into_iter()
            .find(is_used)
            .filter(|_| !has(&own, "wω") && !own.contains("\\omega") && self.has_letter('w'))
        {
            own = match name.parse::<char>() {
                Ok(letter) => replaced(&own, letter, "w"),
                Err(_) => own.replace(name, &format!("{:>1$}", "w", name.len())),
            };
        }
        (own != text).then_some(own)
    }

    fn read_listed(
        &self,
        source: Snippet<'_>,
        order: Option<CoefficientOrder>,
    ) -> Result<Polynomial> {
        let text = source.text();
        let has_variable = letters(text).any(|(_, c)| "xX".contains(c)) || text.contains("$.1");
        let is_string = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_digit());
        let Some(order) = order.filter(|_| !has_variable) else {
            return match self.read(source) {
                read if is_string && (read.is_err() || text.starts_with('0')) => Err(source.error(
                    "a string of coefficients needs their order: give --order ascending or --order descending",
                )),
                read => read,
            };
        };
        let source = unquoted(source.split_once("=").map_or(source, |(_, value)| value));
        let list = source
            .inside('[')
            .or(source.inside('(').filter(|inner| inner.text().contains(',')))
            .unwrap_or(source);
        let entries = match list.split(&[','])? {
            several if several.len() > 1 => several,
            _ if list.split(&['+'])?.len() > 1 => vec![list],
            _ if self.ring().additive_exponent() > 10
                && !list.text().contains(' ')
                && list.text().len() > 2
                && is_string =>
            {
                return Err(list
                    .error("over this ring the coefficients need commas or spaces between them"));
            }
            _ if self.ring().additive_exponent() > 10 || list.text().contains('-') => {
                list.split(&[' '])?
            }
            _ => string_entries(list),
        };
        let entries = entries
            .into_iter()
            .filter(|entry| !entry.text().is_empty() || list.text().contains(','));
        let mut coefficients: Vec<Element> =
            entries.map(|entry| self.ring().read_element(entry)).collect::<Result<_>>()?;
        if coefficients.is_empty() || coefficients.len() > crate::support::limits::MAX_DEGREE + 1 {
            return self.read(source);
        } else if order == CoefficientOrder::Descending {
            coefficients.reverse();
        }
        Ok(Polynomial::new(coefficients))
    }
}

fn unquoted(source: Snippet<'_>) -> Snippet<'_> {
    let inner = |quote| {
        source
            .text()
            .strip_prefix(quote)?
            .strip_suffix(quote)
            .filter(|inner: &&str| !inner.contains(quote))
    };
    match ['"', '\'', '$'].into_iter().find_map(inner).filter(|inner| !inner.starts_with('.')) {
        Some(inner) => source.slice(1, 1 + inner.len()).trim(),
        None => source,
    }
}

/// The coefficients of a string such as `1w^20(1+u)`: each is a digit, a letter, a bracket or a
/// LaTeX command, and a letter may have an exponent of one digit or in braces.
fn string_entries(source: Snippet<'_>) -> Vec<Snippet<'_>> {
    let (mut entries, mut rest) = (Vec::new(), source.trim());
    while let Some(first) = rest.text().chars().next() {
        let text = rest.text();
        let through = |close: char| text.find(close).map_or(text.len(), |i| i + 1);
        let mut end = match first {
            '(' => through(')'),
            '\\' => 1 + text[1..].bytes().take_while(u8::is_ascii_alphabetic).count(),
            _ => first.len_utf8(),
        };
        // After a digit an exponent may count repeats, so it is left to be refused.
        if let Some(exponent) =
            text[end..].strip_prefix('^').filter(|_| !first.is_ascii_digit() && first != '(')
        {
            let is_spaced = source.text().contains(' ');
            let digits = exponent.bytes().take_while(u8::is_ascii_digit).count();
            end = if exponent.starts_with('{') {
                through('}')
            } else {
                end + 1 + if is_spaced { digits } else { digits.min(1) }
            };
        }
        entries.push(rest.slice(0, end));
        rest = rest.tail(end).trim();
    }
    entries
}
