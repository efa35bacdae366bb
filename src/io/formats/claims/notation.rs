//! The shorthands in which tables print polynomials, written out for the reader of polynomials.

use super::equations::{Equation, equations, in_conway, with_powers};
use crate::algebra::ore::CoefficientOrder;
use crate::algebra::ring::{Element, Ring};
use crate::io::formats::mentions::leading_number;
use crate::support::limits::MAX_DEGREE;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Result};

/// What the words about a table say of its coefficients.
#[derive(Clone, Debug, Default)]
pub(super) struct Notation {
    pub(super) equations: Vec<Equation>,
    /// The digits past 9, as in `A = 10`.
    digits: Vec<(char, usize)>,
    /// The bits in a digit of a binary polynomial, if it is written in octal or hexadecimal.
    pub(super) bits: Option<u32>,
}

/// A cell that has been written out, and what that assumes.
pub(super) struct Rewritten {
    pub(super) text: String,
    pub(super) note: Option<String>,
}

/// The bits in a digit, if a text says "octal" or "hexadecimal".
pub(super) fn radix_bits(text: &str) -> Option<u32> {
    text.to_lowercase().split(|c: char| !c.is_alphabetic()).find_map(|word| match word {
        "octal" | "oktal" => Some(3),
        "hex" | "hexadecimal" | "hexadezimal" => Some(4),
        _ => None,
    })
}

impl Notation {
    pub(super) fn new(caption: &str) -> Self {
        let digit = |(at, _): (usize, &str)| {
            let mut before = caption[..at].trim_end_matches([' ', '$']).chars().rev();
            let letter = before.next().filter(char::is_ascii_alphabetic)?;
            let (value, _) = leading_number(caption[at + 1..].trim_start_matches([' ', '$']))?;
            let is_alone = !before.next().is_some_and(char::is_alphabetic);
            (is_alone && value > 9 && !"nNkKdqpmx".contains(letter)).then_some((letter, value))
        };
        let digits = caption.match_indices('=').take(64).filter_map(digit).collect();
        Self { equations: equations(caption), digits, bits: radix_bits(caption) }
    }

    /// Takes in what a footnote says, where the caption is silent.
    pub(super) fn add_aside(&mut self, text: &str) {
        let aside = Self::new(text);
        self.bits = self.bits.or(aside.bits);
        if self.digits.is_empty() {
            self.digits = aside.digits;
        }
        if self.equations.is_empty() {
            self.equations = aside.equations;
        }
    }

    /// The elements of a cell with Conway's w, for any other generator and for the conjugate over F4.
    pub(super) fn elements(&self, ring: &Ring, cell: &str) -> Result<Rewritten> {
        let (mut text, mut note) = (cell.to_owned(), None);
        let may_differ = !self.equations.is_empty() || cell.contains(['b', '\\', '\u{304}']);
        match may_differ.then(|| field_of(ring)).flatten() {
            Some(field) if field.size() == 4 => text = over_f4(ring, text),
            Some(field) => {
                if let Some((own, said)) = in_conway(&self.equations, &field, cell)? {
                    (text, note) = (own, Some(said));
                }
            }
            None => {}
        }
        Ok(Rewritten { text, note })
    }

    /// A cell of polynomials with its shorthands written out. `bits` are those of a digit.
    pub(super) fn polynomials(
        &self,
        ring: &Ring,
        cell: &str,
        bits: Option<u32>,
        order: Option<CoefficientOrder>,
    ) -> Result<String> {
        let other = || Ok(self.elements(ring, &without_dots(cell))?.text);
        self.numeral(ring, cell, bits, order)?.map_or_else(other, Ok)
    }

    /// The polynomial of a cell in octal or hexadecimal, or of a string with digits past 9.
    pub(super) fn numeral(
        &self,
        ring: &Ring,
        cell: &str,
        bits: Option<u32>,
        order: Option<CoefficientOrder>,
    ) -> Result<Option<String>> {
        let bare = cell.trim_matches(['$', ' ', '\'']);
        let (source, p) = (Snippet::new(bare), ring.additive_exponent());
        let is_hex =
            |digits: &&str| !digits.is_empty() && digits.bytes().all(|c| c.is_ascii_hexdigit());
        let numeral = bare.strip_prefix("0x").filter(is_hex);
        let is_word = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
        if let Some(bits) = numeral.map(|_| 4).or(bits.filter(|_| !bare.contains(['x', 'X', '+'])))
        {
            if ring.size() != 2 {
                return Err(source.error("octal and hexadecimal are read over F2 only: give --ring F2, or write the coefficients out"));
            }
            return from_numeral(Snippet::new(numeral.unwrap_or(bare)), bits, order).map(Some);
        }
        let is_long_digit =
            |c: char| ('A'..='C').contains(&c) || self.digits.iter().any(|d| d.0 == c);
        let is_string = p > 10 && ring.size() == p && is_word(bare) && !bare.contains(['x', 'X']);
        if is_string && bare.len() > 1 && (!self.digits.is_empty() || bare.contains(is_long_digit))
        {
            let digit = |c: char| {
                let defined = self.digits.iter().find(|digit| digit.0 == c).map(|digit| digit.1);
                let usual = c.to_digit(if self.digits.is_empty() { 36 } else { 10 });
                defined.or(usual.map(|value| value as usize)).filter(|&value| value < p)
            };
            let digits = bare.chars().map(|c| digit(c).map(|value| value.to_string()));
            let digits = digits.collect::<Option<_>>();
            let digits = digits.ok_or_else(|| source.expected(&format!("digits below {p}")))?;
            return Ok(Some(from_entries(digits, order.ok_or_else(|| source.error(NO_ORDER))?)));
        }
        Ok(None)
    }
}

pub(super) const NO_ORDER: &str =
    "a string of coefficients needs their order: give --order ascending or --order descending";

/// The field that w generates in a ring.
fn field_of(ring: &Ring) -> Option<Alphabet> {
    let w = ring.element("w").ok()?;
    let powers = std::iter::successors(Some(w), |&power| Some(ring.mul(power, w)));
    let order = 1 + powers.take(ring.size().min(1 << 16)).position(|a| a == Element::ONE)?;
    Alphabet::field(order + 1).ok().filter(|field| field.prime() == ring.additive_exponent())
}

/// Writes w^2 for the conjugate of w, and for the b of {0, 1, a, b}.
fn over_f4(ring: &Ring, mut text: String) -> String {
    for bar in ["\\bar", "\\overline"] {
        for name in ["\\omega", "\\alpha", "w", "ω"] {
            let square = format!("{}^{{2}}", if name == "\\alpha" { name } else { "w" });
            for written in
                [format!("{bar}{{{name}}}"), format!("{bar} {name}"), format!("{bar}{name}")]
            {
                text = text.replace(&written, &square);
            }
        }
    }
    text = text.replace("ω\u{304}", "w^{2}").replace("w\u{304}", "w^{2}");
    if ring.element("a").is_ok() || ring.element("b").is_ok() {
        return text;
    }
    let (name, value) = text.split_at(text.rfind('=').map_or(0, |at| at + 1));
    match with_powers(value, &["b"], &|e| format!("w^{{{}}}", e % 3 * 2 % 3)) {
        same if same == value => text,
        value => name.to_owned() + &with_powers(&value, &["a"], &|e| format!("w^{{{}}}", e % 3)),
    }
}

/// The polynomial with these coefficients.
pub(super) fn from_entries(mut entries: Vec<String>, order: CoefficientOrder) -> String {
    if order == CoefficientOrder::Descending {
        entries.reverse();
    }
    let terms = entries.iter().enumerate().filter(|(_, a)| *a != "0");
    let terms: Vec<_> = terms.map(|(i, a)| format!("({a})x^{i}")).collect();
    if terms.is_empty() { "0*x".to_owned() } else { terms.join("+") }
}

/// The binary polynomial whose coefficients are the bits of a numeral, the highest degree first
/// unless the `order` is another.
pub(super) fn from_numeral(
    numeral: Snippet<'_>,
    bits: u32,
    order: Option<CoefficientOrder>,
) -> Result<String> {
    let wrong = || numeral.expected(if bits == 3 { "octal digits" } else { "hexadecimal digits" });
    let mut entries = Vec::new();
    for c in numeral.text().chars().filter(|&c| c != ' ') {
        let digit =
            c.to_digit(1 << bits).filter(|_| entries.len() <= MAX_DEGREE).ok_or_else(wrong)?;
        entries.extend((0..bits).rev().map(|i| (digit >> i & 1).to_string()));
    }
    if entries.is_empty() {
        return Err(wrong());
    }
    entries.drain(..entries.iter().take_while(|bit| *bit == "0").count());
    Ok(from_entries(entries, order.unwrap_or(CoefficientOrder::Descending)))
}

/// Writes out each sum such as `1+x+\cdots+x^6`, whose exponents rise or fall in equal steps.
pub(super) fn without_dots(cell: &str) -> String {
    let is_end = |c: char| "(),;=$<>".contains(c);
    let written = |part: &str| {
        let sum = part.trim_end_matches(is_end);
        progression(sum).map_or_else(|| part.to_owned(), |full| full + &part[sum.len()..])
    };
    cell.split_inclusive(is_end).map(written).collect()
}

fn progression(sum: &str) -> Option<String> {
    const DOTS: [&str; 7] = ["\\cdots", "\\ldots", "\\dots", "\\dotsb", "...", "…", "⋯"];
    let terms: Vec<_> = sum.split('+').map(str::trim).collect();
    let gap = terms.iter().position(|term| DOTS.contains(term))?;
    let exponent = |term: &&str| match term.strip_prefix(['x', 'X']) {
        Some("") => Some(1),
        Some(power) => power.strip_prefix('^')?.trim_matches(['{', '}']).parse::<u16>().ok(),
        None => (*term == "1").then_some(0),
    };
    let exponents = |terms: &[&str]| terms.iter().map(exponent).collect::<Option<Vec<_>>>();
    let (mut low, mut high) = (exponents(&terms[..gap])?, exponents(&terms[gap + 1..])?);
    if low.first()? > high.first()? {
        (low, high) = (high.into_iter().rev().collect(), low.into_iter().rev().collect());
    }
    let step = low.windows(2).chain(high.windows(2)).next()?;
    let step = step[1].checked_sub(step[0]).filter(|&step| step > 0)?;
    let all: Vec<_> = (low[0]..=*high.last()?).step_by(step.into()).collect();
    let fits = all.starts_with(&low) && all.ends_with(&high) && all.len() <= MAX_DEGREE;
    fits.then(|| all.iter().map(|i| format!("x^{i}")).collect::<Vec<_>>().join("+"))
}
