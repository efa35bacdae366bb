//! From a row of a table to its claims.

use std::rc::Rc;

use super::caption::{Caption, phrase};
use super::claim::{Assertion, Claim, Quantity, SOURCES};
use super::described::Described;
use super::earlier;
use super::entry::{TableRow, TitledCell};
use super::equations::Equation;
use super::generators::Generators;
use super::notation::Notation;
use super::options::{ClaimOptions, Claims, Part};
use super::rings::{RowSettings, SKEW, ring_name};
use super::roles::{ColumnRole as Role, Subject};
use super::statements;
use crate::algebra::ore::CoefficientOrder;
use crate::algebra::{RingOptions, Setting};
use crate::io::formats::stated::claimed::{Claimed, SizeNotation};
use crate::{Alphabet, Error, Result, Size};

/// Reads the rows of one file.
pub(super) struct ClaimReader<'a> {
    pub(super) options: &'a ClaimOptions,
    pub(super) settings: RowSettings,
    pub(super) generators: Generators,
    pub(super) claims: Claims,
    /// What the text of a paper says of the generators of its fields.
    pub(super) equations: Vec<Equation>,
    /// How the row that is being read writes its coefficients, and in which order.
    pub(super) notation: Notation,
    pub(super) order: Option<CoefficientOrder>,
}

impl<'a> ClaimReader<'a> {
    pub(super) fn new(options: &'a ClaimOptions, generators: Generators) -> Self {
        Self {
            options,
            settings: RowSettings::new(options),
            generators,
            claims: Claims::default(),
            equations: Vec::new(),
            notation: Notation::default(),
            order: None,
        }
    }

    /// Takes the notation of a caption, which goes before that of the text.
    pub(super) fn take_notation(&mut self, caption: &Caption) {
        self.notation = caption.notation.clone();
        if self.notation.equations.is_empty() {
            self.notation.equations.clone_from(&self.equations);
        }
        let rises = phrase(&caption.words, "increasing powers, ascending powers").is_some();
        let said = (rises && !caption.is_descending).then_some(CoefficientOrder::Ascending);
        self.order = self.options.order().or(said);
    }

    /// The ring and maps of a row's polynomials. `named` is the alphabet that its parameters have.
    pub(super) fn setting(
        &mut self,
        row: &TableRow<'_>,
        named: Option<&Alphabet>,
    ) -> Result<(RingOptions, Rc<Setting>)> {
        self.claims.has_polynomials = true;
        let mut flags = self.settings.of_row(row, named);
        let plain = RingOptions { ring: flags.ring.clone(), ..RingOptions::default() };
        let ring = self.settings.get(&plain)?.ring().clone();
        if let (Some(_), Some(lambda)) = (row.first(Role::Map("lambda")), &mut flags.lambda) {
            let own = self.notation.elements(&ring, lambda)?.text;
            *lambda = own.replace("\\alpha", "w").replace("\\xi", "w");
        }
        for cell in row.all(Role::gives_code).filter(|_| !self.notation.equations.is_empty()) {
            let note = self.notation.elements(&ring, cell.text).ok().and_then(|own| own.note);
            note.into_iter().for_each(|note| self.claims.note(note));
        }
        // A field of degree 2 has only one automorphism beside the identity.
        let is_skew = phrase(&row.caption.words, SKEW).is_some()
            && phrase(&row.caption.words, "derivation, derivations, delta").is_none()
            && [&flags.theta, &flags.delta, &flags.alpha].iter().all(|map| map.is_none());
        if is_skew && ring.as_alphabet().is_some_and(|(field, _)| field.degree() == 2) {
            self.claims.note(format!("theta is read as the Frobenius map of {ring}"));
            flags.theta = Some("frobenius".to_owned());
        }
        let setting = self.settings.get(&flags)?;
        Ok((flags, setting))
    }

    pub(super) fn add(&mut self, row: &TableRow<'_>) {
        match self.read(row) {
            Ok(claims) => claims.into_iter().for_each(|claim| self.add_one(row.line, claim)),
            Err(error) => self.add_one(row.line, Err(error)),
        }
    }

    pub(super) fn add_one(&mut self, line: usize, claim: Result<Claim>) {
        self.claims.push(line, claim.map_err(|error| error.within(format!("line {line}"))));
    }

    pub(super) fn read(&mut self, row: &TableRow<'_>) -> Result<Vec<Result<Claim>>> {
        self.take_notation(row.caption);
        if let Some(claim) = self.with_known_layout(row) {
            return Ok(vec![claim]);
        }
        let mut codes = statements::read(row)?;
        let (mut matrices, polynomials) = self.matrices_and_polynomials(row, &codes);
        let polynomials = &polynomials[..];
        let named = self.alphabet(row, &codes, polynomials);
        let definition = match row.first(Role::Recipe) {
            Some(cell) => Some((cell.text.to_owned(), earlier::doubt(row))),
            None if !polynomials.is_empty() => None,
            None if matrices.is_empty() => {
                return Err(Error::input("expected a recipe or a polynomial in x in this row"));
            }
            None => Some(self.of_matrix(row, &matrices.remove(0), &codes)?),
        };
        matrices.iter().for_each(|cell| self.assert_matrix(row, cell, &mut codes));
        let Some((recipe, doubt)) = definition else {
            return self.with_polynomials(row, codes, polynomials, named.as_ref());
        };
        // A row with a recipe may give its polynomials as well.
        if !polynomials.is_empty() {
            let other =
                self.with_polynomials(row, statements::read(row)?, polynomials, named.as_ref());
            match other.and_then(|mut claims| claims.swap_remove(0)) {
                Ok(claim) => {
                    codes[0].assertions.push(Assertion::SameCode(SOURCES[0], claim.recipe))
                }
                Err(_) => codes[0].unchecked.push(polynomials[0].describe()),
            }
        }
        let mut code = Described::merged(codes);
        if code.title.is_some() {
            code.assertions
                .extend(statements::length(row)?.map(|n| Assertion::Count(Quantity::Length, n)));
        }
        assert_alphabet(row, &mut code);
        code.add_caption(row, code.subject == Subject::Plain);
        let takes_rank = code.title.is_some();
        let recipe = if code.subject == Subject::Dual { format!("dual({recipe})") } else { recipe };
        Ok(vec![Ok(Claim { takes_rank, doubt, ..claim(row, code, recipe) })])
    }

    /// The alphabet that the subscript or the caption gives the polynomials, if they can be over it.
    pub(super) fn alphabet(
        &self,
        row: &TableRow<'_>,
        codes: &[Described<'_>],
        polynomials: &[TitledCell<'_>],
    ) -> Option<Alphabet> {
        let Claimed { q, notation, .. } = codes[0].claimed;
        let quantum = codes[0].quantum().and_then(|quantum| quantum.q);
        let has_type =
            matches!(codes[0].claimed.size, Size::Z4 { .. }) && !codes[0].claimed.is_round;
        // A type is that of an image, unless the caption says otherwise.
        let is_cyclic_over_z4 = row.caption.is_cyclic_over_z4
            && self.options.parts.is_empty()
            && codes[0].subject == Subject::Plain;
        let named = match (q, notation) {
            (Some(4), _) if has_type => Some(Alphabet::Z4).filter(|_| is_cyclic_over_z4),
            (Some(q), SizeNotation::Powers { .. } | SizeNotation::Ranks { .. })
                if !codes[0].claimed.is_round =>
            {
                Alphabet::integers(q).ok()
            }
            (Some(q), _) => Alphabet::field(q).ok(),
            _ if row.first(Role::Ring).is_some() => None,
            _ if has_type => Some(Alphabet::Z4).filter(|_| is_cyclic_over_z4),
            _ => row.caption.alphabet.clone().or_else(|| Alphabet::field(quantum?).ok()),
        };
        let is_over = |alphabet: &Alphabet| {
            let flags = RingOptions { ring: Some(alphabet.to_string()), ..RingOptions::default() };
            self.settings.get(&flags).is_ok_and(|setting| {
                polynomials
                    .iter()
                    .all(|&cell| self.definition(&setting, &[cell], self.order).is_ok())
            })
        };
        named.filter(|alphabet| {
            alphabet.size() > 2 && *alphabet != Alphabet::Z4 || is_over(alphabet)
        })
    }
}

pub(super) fn claim(row: &TableRow<'_>, code: Described<'_>, recipe: String) -> Claim {
    let claim = code.into_claim(row.line, row.labels.clone(), recipe);
    Claim { doubt: row.doubt.clone(), objection: earlier::objection(row), ..claim }
}

/// Makes a claim of the column that names the alphabet.
pub(super) fn assert_alphabet(row: &TableRow<'_>, code: &mut Described<'_>) {
    let Some(alphabet) =
        row.first(Role::Ring).and_then(|cell| ring_name(cell.text).parse::<Alphabet>().ok())
    else {
        return;
    };
    let is_of_quantum = code.quantum().is_some();
    match code.claimed.q {
        _ if code.subject == Subject::Part(Part::Gray) && code.title.is_some() => {}
        None if !is_of_quantum => code.claimed.q = Some(alphabet.size()),
        Some(q) if q == alphabet.size() => {}
        _ => code.assertions.push(Assertion::Count(Quantity::Alphabet, alphabet.size())),
    }
}
