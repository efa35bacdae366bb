//! The ways to read a row's polynomials as a code: the ones that the row allows, the likeliest first,
//! and the other ordinary ones.

use super::claim::{Alternative, Standing};
use super::generators::CellPolynomials;
use super::options::Part;
use super::roles::{PolynomialRole, Subject};
use crate::algebra::Setting;
use crate::algebra::ore::Polynomial;
use crate::io::formats::stated::claimed::Claimed;
use crate::support::limits::check_length;
use crate::support::order::StableOrder;
use crate::{Alphabet, Error, Result};

/// A code that is made of the one over the ring.
#[derive(Clone)]
pub(super) struct Derived {
    /// The recipes around `skew(...)`, the innermost first.
    steps: Vec<&'static str>,
    /// The length over the ring, and the length that is claimed.
    lengths: (usize, usize),
    reading: Option<String>,
    is_allowed: bool,
}

/// What a row says of one code, as far as it bears on how the row is read.
pub(super) struct RowCode<'a> {
    pub(super) setting: &'a Setting,
    pub(super) subject: Subject,
    pub(super) claimed: Claimed,
    /// The length in a column of its own, and whether that is also the claimed one.
    pub(super) length: Option<(usize, bool)>,
    /// The parts that the row has other brackets of.
    pub(super) neighbours: &'a [Part],
}

impl RowCode<'_> {
    /// Each length over the ring for which a code of `width` coordinates for each has the claimed length.
    fn lengths(&self, width: usize) -> Vec<(usize, usize)> {
        let (n, divided) =
            (self.claimed.n, self.claimed.n.is_multiple_of(width).then(|| self.claimed.n / width));
        let of_image = divided.map(|over_ring| (over_ring, n));
        match self.length {
            None => of_image.into_iter().collect(),
            Some((over_ring, true)) => [(over_ring, over_ring.saturating_mul(width))]
                .into_iter()
                .chain(of_image.filter(|_| width > 1))
                .collect(),
            Some((over_ring, false)) => [(over_ring, n)]
                .into_iter()
                .chain(of_image.filter(|_| width > 1 && over_ring == n))
                .collect(),
        }
    }

    /// The codes that may be meant.
    pub(super) fn derived(&self) -> Result<Vec<Derived>> {
        let (gray, ring, mut found) = (self.setting.gray(), self.setting.ring(), Vec::new());
        let mut add =
            |steps: &[&'static str], width: usize, reading: Option<String>, is_allowed: bool| {
                for (i, lengths) in self.lengths(width).into_iter().enumerate() {
                    let reading = if i == 0 {
                        reading.clone()
                    } else {
                        Some("n is read as the length of the Gray image".to_owned())
                    };
                    found.push(Derived { steps: steps.to_vec(), lengths, reading, is_allowed });
                }
            };
        let width = |part| if part == Part::Gray { gray.width() } else { 1 };
        let field = ring
            .as_alphabet()
            .map(|(alphabet, _)| alphabet)
            .filter(|alphabet| alphabet != gray.alphabet());
        let (q, has_k) = (self.claimed.q, self.claimed.dimension().is_some());
        let over_field = field.as_ref().filter(|_| q != Some(gray.alphabet().size()));
        let own = |field: &Alphabet| {
            q.is_none()
                .then(|| format!("the parameters are read as those of the code over {field}"))
        };
        match self.subject {
            Subject::Part(part) => add(&[part.name()], width(part), None, true),
            Subject::Plain | Subject::Dual | Subject::Extended => {
                let outer: &[_] = if self.subject == Subject::Dual { &["dual"] } else { &[] };
                let is_in_columns = matches!(self.length, Some((_, true))) && q.is_none();
                over_field
                    .filter(|_| !is_in_columns)
                    .into_iter()
                    .for_each(|field| add(outer, 1, own(field), true));
                let image = field.as_ref().filter(|_| q.is_none()).map(|_| {
                    format!(
                        "the parameters are read as those of the image over {}",
                        gray.alphabet()
                    )
                });
                add(
                    &[&["gray"], outer].concat(),
                    gray.width(),
                    image,
                    over_field.is_none() || q.is_none(),
                );
                over_field
                    .filter(|_| is_in_columns)
                    .into_iter()
                    .for_each(|field| add(outer, 1, own(field), true));
            }
            Subject::Plotkin => {
                let others = [Part::Residue, Part::Torsion, Part::Gray]
                    .into_iter()
                    .filter(|part| !self.neighbours.contains(part));
                let mut parts: Vec<_> = self.neighbours.iter().copied().chain(others).collect();
                parts.order_by_key(|&part| part == Part::Gray && gray.width() > 1);
                for part in parts.into_iter().filter(|&part| part == Part::Gray || gray.width() > 1)
                {
                    add(
                        &[part.name(), "plotkin"],
                        2 * width(part),
                        Some(format!(
                            "this is read as the Plotkin sum of {}(C) with itself",
                            part.name()
                        )),
                        true,
                    );
                }
            }
        }
        if matches!(self.subject, Subject::Plain | Subject::Part(Part::Gray))
            && *gray.alphabet() == Alphabet::Z4
            && self.length.is_none()
            && (has_k || self.claimed.is_round)
        {
            add(&["gray"], 2 * gray.width(), None, true);
        }
        if matches!(self.subject, Subject::Plain | Subject::Part(_))
            && gray.width() > 1
            && *gray.alphabet() == Alphabet::Z4
        {
            for part in [Part::Gray, Part::Residue, Part::Torsion].into_iter().filter(|&part| {
                self.subject != Subject::Part(part)
                    && (self.subject, part) != (Subject::Plain, Part::Gray)
            }) {
                add(&[part.name()], width(part), Some(format!("--image {}", part.name())), false);
            }
        }
        if self.subject == Subject::Extended {
            let shorter = RowCode {
                subject: Subject::Plain,
                claimed: Claimed { n: self.claimed.n.saturating_sub(1), ..self.claimed },
                ..*self
            };
            found = shorter.derived()?;
            for derived in &mut found {
                derived.steps.push("extend");
                derived.lengths.1 += 1;
            }
        }
        // A column n is the length over the ring before it is that of the image.
        found.order_by_key(|derived| self.length.is_some_and(|(n, _)| n != derived.lengths.0));
        match found.iter().find(|derived| derived.is_allowed) {
            Some(first) => check_length(first.lengths.0).map(|_| found),
            None => Err(Error::input(format!(
                "the length {} is no multiple of {}, so it is not that of a Gray image: check --ring and --image",
                self.claimed.n,
                gray.width()
            ))),
        }
    }
}

/// The polynomials of a row under one reading of their letters.
pub(super) struct PolynomialReading<'a> {
    pub(super) setting: &'a Setting,
    pub(super) cell: &'a CellPolynomials,
    pub(super) role: PolynomialRole,
}

impl PolynomialReading<'_> {
    /// The generators g with h g = x^n - lambda, and with g h = x^n - lambda, if there are any.
    fn cofactors(&self, n: usize) -> Vec<Polynomial> {
        let ([h], Ok(f)) = (&self.cell.polynomials[..], self.setting.checked_modulus(n)) else {
            return Vec::new();
        };
        let divisions = [self.setting.ore().left_div(&f, h), self.setting.ore().right_div(&f, h)];
        let mut found: Vec<_> = divisions
            .into_iter()
            .flatten()
            .filter(|(_, rest)| rest.is_zero())
            .map(|(g, _)| g)
            .collect();
        found.dedup();
        found
    }

    /// The readings as `derived`. If there is a `change`, it is what they assume against the row.
    pub(super) fn readings(&self, derived: &Derived, change: Option<&str>) -> Vec<Alternative> {
        let (n, mut found) = (derived.lengths.0, Vec::new());
        let mut add =
            |generators: &[Polynomial], shifts, reading: Option<&str>, is_allowed: bool| {
                let recipe = derived
                    .steps
                    .iter()
                    .fold(self.setting.recipe(n, generators, shifts), |inner, step| {
                        format!("{step}({inner})")
                    });
                let parts = [change, derived.reading.as_deref(), reading];
                let reading = parts.into_iter().flatten().collect::<Vec<_>>().join("; ");
                found.push(Alternative {
                    recipe,
                    n: derived.lengths.1,
                    reading,
                    standing: match is_allowed && derived.is_allowed && change.is_none() {
                        true => Standing::Allowed,
                        false => Standing::Hint,
                    },
                });
            };
        let (role, cell) = (self.role, self.cell);
        let is_usual = derived.is_allowed && change.is_none();
        if role != PolynomialRole::Check || is_usual {
            let said = matches!(role, PolynomialRole::Check | PolynomialRole::Either)
                .then_some("the polynomial is read as a generator polynomial");
            add(&cell.polynomials, cell.shifts, said, role != PolynomialRole::Check);
        }
        if cell.shifts.is_some() && is_usual {
            add(&cell.polynomials, None, Some("all shifts of the polynomial are taken"), false);
        } else if role == PolynomialRole::Check || is_usual {
            for g in self.cofactors(n) {
                let is_allowed = matches!(role, PolynomialRole::Check | PolynomialRole::Either);
                add(&[g], None, Some("the polynomial is read as a check polynomial"), is_allowed);
            }
        }
        found
    }

    /// Over a field, the remark that a generator is no right divisor, which makes its code too large.
    pub(super) fn remainder(&self, derived: &Derived) -> Option<String> {
        let ([g], ore) = (&self.cell.polynomials[..], self.setting.ore()) else { return None };
        let is_field = self.setting.ring().as_alphabet().is_some_and(|(own, _)| own.is_field());
        (is_field && self.role != PolynomialRole::Check && self.cell.shifts.is_none())
            .then_some(())?;
        let f = self.setting.checked_modulus(derived.lengths.0).ok()?;
        let (_, rest) = ore.right_div(&f, g).ok()?;
        (!rest.is_zero())
            .then(|| format!("the polynomial is no right divisor of {}", ore.format(&f)))
    }

    /// Whether a polynomial would have to be reduced modulo x^n - lambda.
    pub(super) fn is_reduced(&self, derived: &Derived) -> bool {
        self.cell.polynomials.iter().any(|g| g.degree() >= Some(derived.lengths.0))
    }
}
