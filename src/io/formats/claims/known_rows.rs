//! The claim of a row whose table has a known layout.

use super::caption::{phrase, unapplied};
use super::claim::Claim;
use super::described::{Described, number};
use super::entry::{TableRow, TitledCell};
use super::generators::has_variable;
use super::layouts::{self, HoleKind, Layout, stem};
use super::notation::radix_bits;
use super::options::Part;
use super::rings::missing_map;
use super::roles::{ColumnRole as Role, Subject};
use super::rows::{ClaimReader, claim};
use super::{statements, template};
use crate::algebra::Setting;
use crate::algebra::ore::CoefficientOrder::{Ascending, Descending};
use crate::algebra::ore::{OreRing, Polynomial};
use crate::algebra::ring::Element;
use crate::{Alphabet, Error, Result};

/// A polynomial of a row: the [`stem`] of its name or title, its cell, and its place in that.
struct Item {
    stem: String,
    cell: usize,
    place: usize,
}

/// A layout, and the items in each of its holes.
struct Fit {
    layout: &'static Layout,
    holes: Vec<Vec<Item>>,
}

/// The names and texts of the polynomials of a cell. Single entries side by side are one list.
fn polynomials_of(cell: &str, bits: Option<u32>) -> Vec<(String, String)> {
    let items = template::items(cell).unwrap_or_default();
    if items.len() < 2
        || bits.is_some()
        || !items.iter().all(|(name, a)| name.is_empty() && is_entry(a))
    {
        return items;
    }
    let entries: Vec<_> = items.into_iter().map(|item| item.1).collect();
    vec![(String::new(), format!("[{}]", entries.join(", ")))]
}

fn bits_of(row: &TableRow<'_>, cell: &TitledCell<'_>) -> Option<u32> {
    radix_bits(&cell.heading.title).or(row.caption.notation.bits)
}

fn items(row: &TableRow<'_>) -> Vec<Item> {
    let mut found = Vec::new();
    for (j, cell) in row.cells.iter().enumerate() {
        // A column `a` may be the constant of the shift.
        if !matches!(cell.role, Role::Map(_) | Role::Comparison | Role::WeightCount(_) | Role::Rate)
        {
            for (place, (name, _)) in
                polynomials_of(cell.text, bits_of(row, cell)).into_iter().enumerate()
            {
                let stem = stem(if name.is_empty() { &cell.heading.title } else { &name });
                found.push(Item { stem, cell: j, place });
            }
        }
    }
    found
}

fn is_entry(text: &str) -> bool {
    text.trim_start_matches('-').len() == 1 && text != "x"
        || text.starts_with("w^") && text.len() < 4
}

/// The first layout that the words of a row suggest, and that takes all its polynomials.
fn fit(row: &TableRow<'_>) -> Option<Fit> {
    layouts::suggested(&row.words()).find_map(|layout| {
        let (mut left, mut holes) = (items(row), Vec::new());
        for hole in &layout.holes {
            let taken: Vec<_> = left.extract_if(.., |item| hole.takes(&item.stem)).collect();
            // A g beside f1 and f2 is no third block.
            let is_one_name = taken.iter().all(|item| item.stem == taken[0].stem);
            if taken.is_empty()
                || (taken.len() > 1) != (hole.kind == HoleKind::List)
                || !is_one_name
            {
                return None;
            }
            holes.push(taken);
        }
        let is_used = |j: usize| holes.iter().flatten().any(|item| item.cell == j);
        let is_needed = |item: &Item| is_used(item.cell) || row.cells[item.cell].role.gives_code();
        (!left.iter().any(is_needed)).then_some(Fit { layout, holes })
    })
}

/// The polynomials in the holes of a layout.
#[derive(Default)]
struct Filling {
    holes: Vec<Vec<Polynomial>>,
    /// The number of entries of each first row.
    lengths: Vec<usize>,
    /// Whether a first row is a numeral, which does not show that it leaves no room for a border.
    may_be_short: bool,
    /// Whether coefficients had to be taken to rise.
    is_order_assumed: bool,
}

impl ClaimReader<'_> {
    /// The claim of a row, if it has no recipe and a layout fits it.
    pub(super) fn with_known_layout(&mut self, row: &TableRow<'_>) -> Option<Result<Claim>> {
        let fit = fit(row).filter(|_| row.first(Role::Recipe).is_none())?;
        Some(self.with_layout(row, &fit))
    }

    fn with_layout(&mut self, row: &TableRow<'_>, fit: &Fit) -> Result<Claim> {
        let Fit { layout, holes } = fit;
        let is_size = |cell: &TitledCell<'_>| {
            ["m", "l", "ell", "index"].contains(&stem(&cell.heading.title).as_str())
                && cell.role != Role::Size
        };
        let recast = |(j, &cell): (usize, &TitledCell<'_>)| {
            let is_used = is_size(&cell) || holes.iter().flatten().any(|item| item.cell == j);
            if is_used { Role::Taken } else { cell.role }
        };
        let cells = row.cells.iter().enumerate();
        let cells = cells.map(|pair| TitledCell { role: recast(pair), ..*pair.1 }).collect();
        let rest = &TableRow { cells, ..row.clone() };
        let codes = statements::read(rest)?;
        let caption = || row.caption.alphabet.clone().filter(|named| *named == Alphabet::Z4);
        let named = self.alphabet(rest, &codes, &[]).or_else(caption);
        let (flags, setting) = self.setting(rest, named.as_ref())?;
        if flags.ring.is_none() {
            return Err(Error::input("no ring is named for this row: give --ring"));
        }
        let mut code = Described::merged(codes);
        let filling = self.filling(row, fit, &setting)?;

        let list = layout.holes.iter().position(|hole| hole.kind == HoleKind::List);
        let blocks = layout.blocks.or(list.map(|i| holes[i].len())).unwrap_or(1);
        let (n, width) = (code.claimed.n, setting.gray().width());
        let is_alphabet = setting.ring().as_alphabet().is_some();
        let is_image = !is_alphabet && code.title.is_some() || code.subject != Subject::Plain;
        let parts = blocks * if is_image { width } else { 1 };
        let m = filling.lengths.first().copied().or(n.is_multiple_of(parts).then_some(n / parts));
        let m = m.ok_or_else(|| {
            Error::input(format!(
                "the length {n} is no multiple of {parts}, as {} needs",
                layout.code
            ))
        })?;
        let recipe = recipe(layout, &filling, &setting, m, blocks)?;
        let recipe = if is_image && m * blocks != n { format!("gray({recipe})") } else { recipe };

        let ore = setting.ore();
        let is_skew = *ore != OreRing::commutative(setting.ring().clone());
        // Reversing all coefficients gives an equivalent code, if the shift is its own mirror image.
        let is_mirrored = !is_skew
            && setting.ring().mul(setting.lambda(), setting.lambda()) == Element::ONE
            && blocks > 1;
        let stated = row.cells.iter().filter(|cell| is_size(cell) || cell.role == Role::Length);
        let odd_size = { stated }.find(|&&cell| {
            !number(cell).is_ok_and(|value| [m, blocks, m * blocks, n].contains(&value))
        });
        let is_too_long =
            blocks > 1 && filling.holes.iter().flatten().any(|f| f.degree() > Some(m));
        let doubt = if let Some(cell) = odd_size.copied().or(rest.first(Role::Undefined)) {
            Some(format!("{} may be a part of the code's definition", cell.describe()))
        } else if is_too_long || filling.lengths.iter().any(|&length| length != m) {
            Some(format!("the polynomials do not fit blocks of length {m}"))
        } else if filling.may_be_short && blocks == 2 && phrase(&row.words(), "pure").is_none() {
            Some("the code may have a border, as the table does not call it pure".to_owned())
        } else if filling.is_order_assumed && !is_mirrored {
            Some("the order of the coefficients is not stated: give --order".to_owned())
        } else if is_skew && (layout.code.contains('*') || flags.theta.is_none()) {
            Some("the table does not say how its skew polynomials make the code".to_owned())
        } else if !matches!(code.subject, Subject::Plain | Subject::Part(Part::Gray)) {
            Some("the parameters are those of another code, which needs --code".to_owned())
        } else {
            let word = row.caption.unapplied.clone().or_else(|| rest.remarks().find_map(unapplied));
            let word = word.map(|word| format!("the table says '{word}', which is not applied"));
            word.or_else(|| missing_map(row, &flags))
        };
        code.add_caption(rest, !is_image);
        let reading =
            row.sources.iter().cloned().chain([format!("the code is read as {}", layout.name)]);
        Ok(Claim {
            reading: Some(reading.collect::<Vec<_>>().join("; ")),
            doubt: row.doubt.clone().or(doubt),
            needs_size: true,
            ..claim(rest, code, recipe)
        })
    }

    fn filling(&mut self, row: &TableRow<'_>, fit: &Fit, setting: &Setting) -> Result<Filling> {
        let mut filling = Filling::default();
        for (hole, items) in fit.layout.holes.iter().zip(&fit.holes) {
            let mut polynomials = Vec::new();
            for own in items.chunk_by(|a, b| a.cell == b.cell) {
                let cell = row.cells[own[0].cell];
                let elements = cell.read(|text| self.notation.elements(setting.ring(), text))?;
                elements.note.into_iter().for_each(|note| self.claims.note(note));
                let bits = bits_of(row, &cell);
                let texts = polynomials_of(&elements.text, bits);
                for item in own {
                    let text = texts.get(item.place).map_or("", |(_, text)| text);
                    let read = self.polynomial(text, bits, hole.kind, setting, &mut filling);
                    polynomials.push(read.map_err(|error| cell.blame(error))?);
                }
            }
            filling.holes.push(polynomials);
        }
        Ok(filling)
    }

    /// Reads one polynomial, and tells the `filling` how it was written.
    fn polynomial(
        &self,
        text: &str,
        bits: Option<u32>,
        kind: HoleKind,
        setting: &Setting,
        filling: &mut Filling,
    ) -> Result<Polynomial> {
        let order = self.order.or(bits.is_none().then_some(Ascending));
        let numeral = self.notation.numeral(setting.ring(), text, bits, order)?;
        let read = |order| setting.ore().polynomial_in(numeral.as_deref().unwrap_or(text), order);
        if kind != HoleKind::Row {
            let is_listed = text.len() > 1 && (numeral.is_some() || !has_variable(text));
            filling.is_order_assumed |= is_listed && self.order.is_none();
        } else if numeral.is_some() {
            filling.may_be_short = true;
        } else if !has_variable(text) {
            // The zeros at the end of the row are those at the start of its reverse.
            let (rising, falling) = (read(Some(Ascending))?, read(Some(Descending))?);
            let zeros = falling.coefficients().iter().position(|&a| a != Element::ZERO);
            filling.lengths.extend(zeros.map(|zeros| zeros + rising.coefficients().len()));
        }
        read(order)
    }
}

/// The recipe of a layout, for `blocks` blocks of length `m`.
fn recipe(
    layout: &Layout,
    filling: &Filling,
    setting: &Setting,
    m: usize,
    blocks: usize,
) -> Result<String> {
    let ore = setting.ore();
    let values = |name: &str| {
        let Some(i) = layout.holes.iter().position(|hole| hole.name == name) else {
            let degree = filling.holes[0][0].degree().unwrap_or(0);
            let number = match name {
                "m" => m,
                "n" => m * blocks,
                _ => degree,
            };
            return Ok(vec![number.to_string()]);
        };
        let mut polynomials = filling.holes[i].clone();
        if layout.holes[i].kind == HoleKind::Check {
            let (g, rest) = ore.left_div(&setting.checked_modulus(m)?, &polynomials[0])?;
            if !rest.is_zero() {
                return Err(Error::input(format!(
                    "the check polynomial does not divide x^{m} - lambda"
                )));
            }
            polynomials = vec![g];
        }
        // A constant of several digits must not pass for a string of coefficients.
        let written = |f| {
            if Polynomial::degree(f) > Some(0) {
                ore.format(f)
            } else {
                format!("({})x^0", ore.format(f))
            }
        };
        Ok(polynomials.iter().map(written).collect())
    };
    let call = template::fill(layout.code, &values, None)?;
    let ring = if setting.keys().contains("ring=") {
        String::new()
    } else {
        format!(", ring={}", setting.ring())
    };
    Ok(format!("{}{ring}{})", call.strip_suffix(')').unwrap_or(&call), setting.keys()))
}
