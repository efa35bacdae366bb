//! One code of a row, and what each cell beside its parameters says of it.

use num_bigint::BigUint;

use super::claim::{Assertion, Claim, Quantity};
use super::entry::TitledCell;
use super::options::Part;
use super::roles::{self, ColumnRole as Role, Subject};
use crate::io::formats::number::whole_number;
use crate::io::formats::stated::brackets;
use crate::io::formats::stated::cells::{check_finite, distance, plain};
use crate::io::formats::stated::claimed::{Claimed, QuantumClaim, SizeNotation};
use crate::support::order::StableOrder;
use crate::support::syntax::Snippet;
use crate::{Error, Metric, Result, Size};

/// One code of a row.
pub(super) struct Described<'a> {
    pub(super) subject: Subject,
    /// The title of its bracket. A code that is stated in columns has none.
    pub(super) title: Option<&'a str>,
    pub(super) claimed: Claimed,
    pub(super) binary: Option<Claimed>,
    pub(super) assertions: Vec<Assertion>,
    pub(super) unchecked: Vec<String>,
    pub(super) passed_over: Vec<String>,
}

impl<'a> Described<'a> {
    pub(super) fn new(subject: Subject, title: Option<&'a str>, claimed: Claimed) -> Self {
        Self {
            subject,
            title,
            claimed,
            binary: None,
            assertions: Vec::new(),
            unchecked: Vec::new(),
            passed_over: Vec::new(),
        }
    }

    /// The first code of a row that has one recipe, with what is said of the others.
    pub(super) fn merged(mut codes: Vec<Self>) -> Self {
        let others = codes.split_off(1);
        let mut code = codes.swap_remove(0);
        for other in others {
            match other.subject {
                Subject::Plain | Subject::Part(Part::Gray) => {
                    code.assertions.push(Assertion::Parameters(other.claimed))
                }
                _ => code.unchecked.push(format!(
                    "column '{}' ({})",
                    other.title.unwrap_or(""),
                    other.claimed
                )),
            }
            code.assertions.extend(other.assertions);
            code.unchecked.extend(other.unchecked);
            code.passed_over.extend(other.passed_over);
        }
        code
    }

    pub(super) fn quantum(&self) -> Option<&QuantumClaim> {
        self.assertions.iter().find_map(|assertion| match assertion {
            Assertion::Quantum(quantum) => Some(quantum),
            _ => None,
        })
    }

    /// The claim of all this of the code of a recipe, with no doubt and no other reading.
    pub(super) fn into_claim(self, line: usize, labels: Vec<String>, recipe: String) -> Claim {
        let Self { claimed, binary, assertions, unchecked, passed_over, .. } = self;
        Claim {
            line,
            labels,
            recipe,
            claimed,
            binary,
            reading: None,
            alternatives: Vec::new(),
            assertions,
            unchecked,
            passed_over,
            doubt: None,
            objection: None,
            size_hint: None,
            needs_size: false,
            takes_rank: true,
        }
    }

    /// A word such as MDS beside the code.
    pub(super) fn remark(&mut self, text: &str) -> bool {
        let text = match text.trim() {
            "SD" => "self-dual",
            "SO" => "self-orthogonal",
            text => text,
        };
        let property = (text.len() < 40).then(|| roles::property(&roles::spelled(text))).flatten();
        self.assertions
            .extend(property.map(|(property, inner)| Assertion::Has(property, inner, true)));
        property.is_some()
    }
}

pub(super) fn number(cell: TitledCell<'_>) -> Result<usize> {
    cell.read(|text| {
        whole_number(text).or_else(|error| {
            whole_number(plain(text).trim_matches(['{', '}', '*', '^', ' '])).map_err(|_| error)
        })
    })
}

pub(super) fn add_cell(
    code: &mut Described<'_>,
    cell: TitledCell<'_>,
    metric: Option<Metric>,
) -> Result<()> {
    let is_blank = crate::io::formats::number::is_blank(cell.text.trim_matches(['$', ' ']));
    let count = |quantity| number(cell).map(|value| Assertion::Count(quantity, value));
    let is_in_columns = code.title.is_none();
    let assertion = match cell.role {
        Role::Distance(named) => {
            cell.read(|text| check_finite(text, &code.claimed))?;
            let (range, metric) = (cell.read(distance)?, named.or(metric));
            if !code.claimed.has_distance()
                && (is_in_columns || code.claimed.notation != SizeNotation::Open)
                && (code.claimed.metric.is_none() || metric.is_none())
            {
                code.claimed = Claimed {
                    metric: metric.or(code.claimed.metric),
                    ..code.claimed.with_distance(range)
                };
                return Ok(());
            }
            (range != (None, None)).then_some(Ok(Assertion::Distance(metric, range)))
        }
        Role::Has(property, inner) if ["-", "--", "–"].contains(&cell.text) => {
            Some(Ok(Assertion::Has(property, inner, false)))
        }
        _ if is_blank => None,
        Role::Length => Some(count(Quantity::Length)),
        Role::Dimension if is_in_columns && number(cell).ok() == code.claimed.dimension() => None,
        Role::Dimension => Some(count(Quantity::Dimension)),
        Role::Rank(1 | 2) | Role::Type
            if !is_in_columns && cell.text.contains(|c: char| c.is_ascii_digit()) =>
        {
            let stated = brackets::size(&[&plain(cell.text)]).map(|size| size.size);
            match (cell.role, stated, code.claimed.size) {
                (Role::Rank(1), Some(Size::Binary { k }), Size::Z4 { k2, .. }) => {
                    Some(Size::Z4 { k1: k, k2 })
                }
                (Role::Rank(2), Some(Size::Binary { k }), Size::Z4 { k1, .. }) => {
                    Some(Size::Z4 { k1, k2: k })
                }
                (Role::Type, Some(size @ Size::Z4 { .. }), _) => Some(size),
                _ => None,
            }
            .map(|size| Ok(Assertion::Parameters(Claimed::new(code.claimed.n, size, None, None))))
            .or(Some(Err(Error::input("unread"))))
        }
        Role::Count(quantity) => Some(count(quantity)),
        Role::Redundancy
            if is_in_columns
                && code
                    .claimed
                    .dimension()
                    .is_some_and(|k| number(cell).ok() == code.claimed.n.checked_sub(k)) =>
        {
            None
        }
        Role::Redundancy => Some(
            dimension_left(code.claimed.n, cell).map(|k| Assertion::Count(Quantity::Dimension, k)),
        ),
        Role::Rate => Some(rate(cell.text).ok_or_else(|| Error::input("unread"))),
        Role::Size => Some(cell.read(size_in).map(Assertion::Size)),
        Role::DualDistance => Some(cell.read(distance).map(Assertion::DualDistance)),
        Role::Has(property, inner) => {
            Some(cell.read(truth).map(|holds| Assertion::Has(property, inner, holds)))
        }
        Role::Witness => Some(Ok(Assertion::Witness(cell.text.to_owned()))),
        Role::Unchecked | Role::Undefined => Some(Err(Error::input("unread"))),
        // Under another title, such as that of the dual, the words are another code's.
        Role::WeightCount(_) | Role::Enumerator if cell.heading.subject != Subject::Plain => {
            Some(Err(Error::input("unread")))
        }
        Role::WeightCount(weight) => Some(cell.read(size_in).and_then(|count| {
            let weight = weight.or(code.claimed.d).ok_or_else(|| Error::input("unread"))?;
            Ok(Assertion::Weights(weight..=weight, vec![(weight, count)]))
        })),
        Role::Enumerator => Some(enumerator(cell.text).ok_or_else(|| Error::input("unread"))),
        // Of this code a bound says no more than its distance does, if the two agree.
        Role::Bound
            if number(cell).is_ok_and(|bound| code.claimed.lower.is_some_and(|d| d <= bound)) =>
        {
            None
        }
        Role::Bound | Role::Comparison => {
            code.pass_over(cell);
            None
        }
        Role::Label | Role::Type | Role::Parameters => {
            code.add_label(cell);
            None
        }
        _ => None,
    };
    match assertion {
        Some(Ok(assertion)) => code.assertions.push(assertion),
        Some(Err(_)) => code.unchecked.push(cell.describe()),
        None => {}
    }
    Ok(())
}

/// The dimension of a code of length n whose n - k is in the cell.
pub(super) fn dimension_left(n: usize, cell: TitledCell<'_>) -> Result<usize> {
    n.checked_sub(number(cell)?)
        .ok_or_else(|| cell.blame(Error::input("this is more than the length")))
}

/// Reads `4/7`, `\frac{4}{7}`, or `0.57`, which may be rounded or cut.
fn rate(cell: &str) -> Option<Assertion> {
    let text = plain(cell).replace("}{", "/").replace("\\frac", "").replace(['{', '}', ' '], "");
    let (numerator, denominator, is_rounded) = match text.split_once('/') {
        Some((above, below)) => (above.parse().ok()?, below.parse().ok()?, false),
        None => {
            let (whole, digits) = text.split_once(['.', ',']).unwrap_or((&text, ""));
            let digits = digits.get(..digits.len().min(9))?;
            (
                format!("{whole}{digits}").parse().ok()?,
                10u32.pow(digits.len() as u32),
                !digits.is_empty(),
            )
        }
    };
    (numerator <= denominator && denominator > 0).then_some(Assertion::Rate {
        numerator,
        denominator,
        is_rounded,
    })
}

/// Takes in the number of errors that the code is said to correct. A t may be other things too.
pub(super) fn add_errors(code: &mut Described<'_>, cell: TitledCell<'_>) {
    match number(cell).map(|t| t.saturating_mul(2).saturating_add(1)) {
        Ok(d) if !code.claimed.has_distance() => {
            code.claimed = code.claimed.with_distance((Some(d), None))
        }
        Ok(d) if code.claimed.lower >= Some(d) => {}
        Ok(_) => code.unchecked.push(cell.describe()),
        Err(_) => code.pass_over(cell),
    }
}

pub(super) fn truth(cell: &str) -> Result<bool> {
    match cell.trim_matches(['$', ' ', '\\']).to_lowercase().as_str() {
        "yes" | "y" | "true" | "1" | "✓" | "✔" | "checkmark" => Ok(true),
        "no" | "n" | "false" | "0" | "✗" => Ok(false),
        _ => Err(Snippet::new(cell).expected("yes or no")),
    }
}

/// Reads `256`, `2^8` or `4^3 2^2`.
pub(super) fn size_in(cell: &str) -> Result<BigUint> {
    let (text, refused) = (plain(cell), || Snippet::new(cell).expected("a number of words"));
    let power = |base: usize, exponent: usize| BigUint::from(base).pow(exponent as u32);
    match brackets::size(&[&text])
        .filter(|_| text.contains('^'))
        .map(|claimed| (claimed.notation, claimed.size))
    {
        Some((SizeNotation::Powers { prime, counts }, _)) => {
            Ok(power(prime, (1..).zip(counts).map(|(e, k)| e * usize::from(k)).sum()))
        }
        Some((_, Size::Z4 { k1, k2 })) => Ok(power(2, 2 * k1 + k2)),
        _ => Some(text.trim())
            .filter(|digits| digits.len() < 10_000)
            .and_then(|digits| digits.parse().ok())
            .ok_or_else(refused),
    }
}

/// Reads `1 + 7z^3 + 7z^4 + z^7`, or its first terms and then dots.
fn enumerator(cell: &str) -> Option<Assertion> {
    let text = ["\\cdots", "\\ldots", "\\dots", "…"]
        .iter()
        .fold(cell.to_owned(), |text, dots| text.replace(dots, "..."));
    let text = plain(&text).replace(['{', '}', ' ', '*'], "");
    let (terms, is_cut) = text.strip_suffix("+...").map_or((&*text, false), |terms| (terms, true));
    let variable = terms.chars().find(char::is_ascii_alphabetic)?;
    let term = |term: &str| {
        let (count, power) = term.split_once(variable)?;
        let weight = if power.is_empty() { 1 } else { power.strip_prefix('^')?.parse().ok()? };
        Some((weight, if count.is_empty() { BigUint::from(1u8) } else { size_in(count).ok()? }))
    };
    let mut counts: Vec<(usize, _)> =
        terms.strip_prefix("1+")?.split('+').map(term).collect::<Option<_>>()?;
    counts.order_by(Ord::cmp);
    Some(Assertion::Weights(1..=if is_cut { counts.last()?.0 } else { usize::MAX }, counts))
}
