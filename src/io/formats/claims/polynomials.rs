//! The claims of a row that defines its code by polynomials.

use std::rc::Rc;

use super::caption::{is_descending, kind, unapplied};
use super::changes::Change;
use super::claim::{Alternative, Assertion, Claim, SOURCES, Standing};
use super::described::Described;
use super::entry::{TableRow, TitledCell};
use super::generators::CellPolynomials;
use super::notation::radix_bits;
use super::readings::{PolynomialReading, RowCode};
use super::rings::{missing_map, ring_name};
use super::roles::{ColumnRole as Role, PolynomialRole, Subject};
use super::rows::{ClaimReader, assert_alphabet, claim};
use super::statements;
use crate::algebra::{RingOptions, Setting};
use crate::support::order::StableOrder;
use crate::{Alphabet, Error, Result};

impl ClaimReader<'_> {
    /// The polynomials that define the code, and what they are.
    pub(super) fn definition(
        &self,
        setting: &Setting,
        cells: &[TitledCell<'_>],
        order: Option<crate::algebra::ore::CoefficientOrder>,
    ) -> Result<(CellPolynomials, PolynomialRole)> {
        let read = |cell: &TitledCell<'_>| {
            let bits = radix_bits(&cell.heading.title).or(self.notation.bits);
            cell.read(|text| {
                let own = self.notation.polynomials(setting.ring(), text, bits, order)?;
                self.generators.read(setting.ore(), &own, order)
            })
        };
        let mut found = read(&cells[0])?;
        let Role::Polynomial(titled) = cells[0].role else {
            return Ok((found, PolynomialRole::Either));
        };
        if !matches!(titled, PolynomialRole::Component(_)) || cells.len() == 1 {
            let role = found.role.unwrap_or(if matches!(titled, PolynomialRole::Component(_)) {
                PolynomialRole::Generator
            } else {
                titled
            });
            return Ok((found, role));
        }
        let (ore, factors) = (setting.ore(), setting.ring().primitive_idempotents().len());
        let mut sum = crate::algebra::ore::Polynomial::new(Vec::new());
        for (i, cell) in cells.iter().enumerate() {
            match (&read(cell)?.polynomials[..], setting.ring().element(&format!("e{}", i + 1))) {
                ([g], Ok(e))
                    if factors == cells.len()
                        && cell.role == Role::Polynomial(PolynomialRole::Component(i + 1)) =>
                {
                    sum = ore.add(&sum, &ore.scale(e, g))
                }
                _ => {
                    return Err(Error::input(
                        "this row has several polynomials, which are not one for each factor of the ring: give --code, or list generators in one cell",
                    ));
                }
            }
        }
        found.polynomials = vec![sum];
        Ok((found, PolynomialRole::Generator))
    }

    pub(super) fn with_polynomials(
        &mut self,
        row: &TableRow<'_>,
        mut codes: Vec<Described<'_>>,
        cells: &[TitledCell<'_>],
        named: Option<&Alphabet>,
    ) -> Result<Vec<Result<Claim>>> {
        let (flags, setting) = self.setting(row, named)?;
        check_ring(row, &setting)?;
        // The generator defines the code, and a check polynomial beside it is one more claim.
        let is_check = |cell: &TitledCell<'_>| {
            cell.role == Role::Polynomial(PolynomialRole::Check)
                || cell.text.trim_start_matches(['$', ' ']).starts_with('h')
                    && cell.text.contains('=')
        };
        let (checks, generators): (Vec<_>, Vec<_>) = cells.iter().copied().partition(is_check);
        let (mut cells, checks) =
            if generators.is_empty() { (checks, generators) } else { (generators, checks) };
        if cells.len() > 1
            && !matches!(cells[0].role, Role::Polynomial(PolynomialRole::Component(_)))
        {
            return Err(Error::input(
                "this row has several polynomials: title the generator's column g(x), or those of its components g1, g2, ..., in a header or with --columns",
            ));
        }
        cells.order_by_key(|cell| match cell.role {
            Role::Polynomial(PolynomialRole::Component(i)) => i,
            _ => 0,
        });
        self.name_subjects(&mut codes)?;
        let (mut cell, role) = self.definition(&setting, &cells, self.order)?;
        cell.shifts = cell.shifts.or(row
            .first(Role::Shifts)
            .map(|cell| cell.read(crate::io::formats::number::whole_number))
            .transpose()?);
        let captioned = self.captioned(row, &setting, &codes, &cells);
        let changes = self.changes(&flags, &setting, &cells, cell.is_listed, captioned);
        let neighbours: Vec<_> = codes
            .iter()
            .filter_map(
                |code| if let Subject::Part(part) = code.subject { Some(part) } else { None },
            )
            .collect();
        let (length, is_several) = (statements::length(row)?, codes.len() > 1);
        let has_titled = codes.iter().any(|code| code.subject != Subject::Plain);
        let is_own_image = setting.ring().as_alphabet().is_some_and(|(alphabet, _)| {
            alphabet == *setting.gray().alphabet() || Some(&alphabet) == named
        });
        let is_order_assumed = cell.is_listed && self.order.is_none();
        // A caller who gives a setting has chosen it.
        let is_ring_assumed = flags.ring.is_none() && self.options.flags.is_some();
        let may_be_over_z4 = is_ring_assumed && length.is_some() && self.options.parts.is_empty();
        let mut notes = Vec::new();
        let read = |(i, mut code): (usize, Described<'_>)| {
            let title = code.title.unwrap_or("").trim_matches(['$', ' ']);
            if code.subject == Subject::Plain && i > 0 && has_titled {
                return Err(Error::input(format!(
                    "it is not known which code the column '{title}' describes: name each, as in --image res,tor,gray"
                )));
            }
            assert_alphabet(row, &mut code);
            code.add_caption(row, is_own_image && !is_several && code.subject == Subject::Plain);
            let length = length.map(|n| (n, code.title.is_none()));
            let about = |setting| {
                RowCode {
                    setting,
                    subject: code.subject,
                    claimed: code.claimed,
                    length,
                    neighbours: &neighbours,
                }
                .derived()
            };
            let definition = PolynomialReading { setting: &setting, cell: &cell, role };
            let mut derived = about(&setting).map_err(|error| cells[0].blame(error))?;
            derived.order_by_key(|derived| definition.is_reduced(derived) && length.is_none());
            let mut readings: Vec<Alternative> =
                derived.iter().flat_map(|derived| definition.readings(derived, None)).collect();
            for Change { name, setting, cell, standing } in &changes {
                let standing = match *standing {
                    Standing::OverZ4 if !may_be_over_z4 => Standing::Hint,
                    standing => standing,
                };
                let derived = about(setting).unwrap_or_default().into_iter().take(1);
                let changed = derived.flat_map(|derived| {
                    PolynomialReading { setting, cell, role }.readings(&derived, Some(name))
                });
                readings.extend(changed.map(|other| Alternative { standing, ..other }));
            }
            let first = readings.iter().position(|reading| reading.standing == Standing::Allowed);
            let no_divisor = || {
                cells[0].blame(Error::input(
                    "expected a check polynomial, but this does not divide x^n - lambda",
                ))
            };
            let first = readings.remove(first.ok_or_else(no_divisor)?);
            for check in checks.iter().filter(|_| i == 0) {
                let cofactor =
                    self.definition(&setting, &[*check], self.order).ok().and_then(|(cell, _)| {
                        let readings = PolynomialReading {
                            setting: &setting,
                            cell: &cell,
                            role: PolynomialRole::Check,
                        }
                        .readings(&derived[0], None);
                        readings.into_iter().find(|reading| reading.standing == Standing::Allowed)
                    });
                match cofactor {
                    Some(reading) => {
                        code.assertions.push(Assertion::SameCode(SOURCES[1], reading.recipe))
                    }
                    None => code
                        .unchecked
                        .push(format!("{}, which does not divide x^n - lambda", check.describe())),
                }
            }
            if first.n != code.claimed.n {
                notes.push(format!(
                    "n is the length over {}, and the other columns are held against the Gray image, of length {}n. Polynomials over Z4 need --ring Z4",
                    setting.ring(),
                    setting.gray().width()
                ));
            }
            code.claimed.n = first.n;
            let of_ring = captioned.map(|alphabet| {
                format!("the caption says {alphabet}, and the flags name {}", setting.ring())
            });
            let doubt = of_ring.or_else(|| doubt(row, &flags, &code, is_order_assumed));
            let size_hint = definition.remainder(&derived[0]);
            let label = ((is_several || (has_titled && self.options.parts.is_empty()))
                && row.is_latex
                && !title.is_empty())
            .then(|| title.split("$ $").next().unwrap_or(title).replace('$', ""));
            let mut claim = claim(row, code, first.recipe);
            claim.labels = if label.is_some() {
                vec![label.into_iter().chain(claim.labels).collect::<Vec<_>>().join(", ")]
            } else {
                claim.labels
            };
            let reading = Some(first.reading).filter(|reading| !reading.is_empty());
            let reading =
                row.sources.iter().cloned().chain(reading).reduce(|a, b| format!("{a}; {b}"));
            Ok(Claim {
                reading,
                alternatives: readings,
                size_hint,
                doubt: claim.doubt.clone().or(doubt),
                ..claim
            })
        };
        let claims = codes.into_iter().enumerate().map(read).collect();
        if is_ring_assumed && row.is_latex {
            notes.push(format!("the polynomials are read over {}, with its usual maps unless flags name others. --ring names another ring", setting.ring()));
        }
        let ring = setting.ring();
        if cells.len() > 1 {
            let term =
                |i| Some(format!("({})g{i}", ring.format(ring.element(&format!("e{i}")).ok()?)));
            let terms: Vec<_> = (1..=cells.len()).filter_map(term).collect();
            notes.push(format!("the generator is read as {}", terms.join(" + ")));
        }
        let has_own_map = ring.as_alphabet().is_some() || ring == Setting::default().ring();
        if flags.gray.is_none() && !has_own_map {
            notes.push(format!(
                "no --gray is given, so the Gray map is {}",
                setting.gray().format(ring)
            ));
        }
        notes.into_iter().for_each(|note| self.claims.note(note));
        Ok(claims)
    }

    /// The field of the caption, if the row may be over it and not over the larger ring of the flags.
    /// A paper with a table for each gets the same flags for both.
    fn captioned<'r>(
        &self,
        row: &TableRow<'r>,
        setting: &Setting,
        codes: &[Described<'_>],
        cells: &[TitledCell<'_>],
    ) -> Option<&'r Alphabet> {
        let alphabet = row.caption.alphabet.as_ref().filter(|alphabet| alphabet.is_field())?;
        let flags = RingOptions { ring: Some(alphabet.to_string()), ..RingOptions::default() };
        let is_over_it = |own: Rc<Setting>| self.definition(&own, cells, self.order).is_ok();
        (setting.ring().as_alphabet().is_none()
            && cells.len() == 1
            && codes.iter().all(|code| code.subject == Subject::Plain)
            && self.settings.get(&flags).is_ok_and(is_over_it))
        .then_some(alphabet)
    }

    /// Gives the codes of a row the parts that the user named.
    pub(super) fn name_subjects(&self, codes: &mut [Described<'_>]) -> Result<()> {
        let (parts, are_plain) =
            (&self.options.parts, codes.iter().all(|code| code.subject == Subject::Plain));
        if parts.len() == codes.len() && (are_plain || codes.len() == 1) {
            codes
                .iter_mut()
                .zip(parts)
                .for_each(|(code, &part)| code.subject = Subject::Part(part));
        } else if are_plain && codes.len() != parts.len().max(1) {
            return Err(Error::input(format!(
                "expected the parameters of {} code(s), found {}: name each, as in --image res,tor,gray",
                parts.len().max(1),
                codes.len()
            )));
        }
        Ok(())
    }
}

/// Refuses a row whose own column names another alphabet than the flags do.
fn check_ring(row: &TableRow<'_>, setting: &Setting) -> Result<()> {
    let (Some(cell), Some((given, _))) = (row.first(Role::Ring), setting.ring().as_alphabet())
    else {
        return Ok(());
    };
    let is_related = |named: &Alphabet| {
        [named.size(), named.size().pow(2)].contains(&given.size()) || named.size() == given.prime()
    };
    match ring_name(cell.text).parse::<Alphabet>().ok().filter(|named| !is_related(named)) {
        Some(named) => Err(cell.blame(Error::input(format!(
            "this row is over {named}, but its polynomials are read over {given}"
        )))),
        None => Ok(()),
    }
}

/// Why the polynomials and the flags may not be all that defines the code.
fn doubt(
    row: &TableRow<'_>,
    flags: &RingOptions,
    code: &Described<'_>,
    is_order_assumed: bool,
) -> Option<String> {
    if let Some(cell) = row.first(Role::Undefined) {
        return Some(format!("{} may be a part of the code's definition", cell.describe()));
    }
    if is_order_assumed && (row.caption.is_descending || row.remarks().any(is_descending)) {
        return Some("the table may list the highest degree first: give --order".to_owned());
    }
    let in_row = || row.remarks().find_map(unapplied);
    if let Some(word) =
        row.caption.unapplied.clone().or_else(in_row).filter(|_| code.subject == Subject::Plain)
    {
        return Some(format!("the table says '{word}', which is not applied: give --code"));
    }
    match kind(&row.words()) {
        Some(kind) => Some(format!("the table speaks of {kind} codes, which need --code")),
        None if flags.ring.is_some() => missing_map(row, flags),
        None => (code.claimed.dimension())
            .map(|_| "no ring is named for [n, k, d]: give --ring".to_owned()),
    }
}
