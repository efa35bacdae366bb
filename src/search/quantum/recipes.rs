//! The recipe of a code that a shift keeps, by its monic generators.

use super::rows::Rows;
use super::shift::Shift;
use super::space::Space;
use crate::Symbol;
use crate::recipe::{of_blocks, of_coefficients};
use crate::search::generators::triangular;

/// The recipe of the stabilizer that the rows span.
pub(super) fn of_stabilizer(space: Space<'_>, shift: &Shift, rows: &Rows) -> String {
    if shift.modulus().0 == 1 && !space.is_linear() && space.field.q == 2 && rows.len() > 0 {
        let string = |row: &Vec<Symbol>| {
            let operator =
                Vec::from_iter(space.pack(row)[..space.n].iter().map(|&a| space.field.symbol(a)));
            space.field.plane.spell(&operator).to_string()
        };
        return format!(
            "stabilizer({})",
            Vec::from_iter(space.code(rows).rows().iter().map(string)).join(", ")
        );
    }
    format!("stabilizer({})", of_code(space, shift, rows))
}

/// The recipe of their span as a code over the field of its entries.
pub(super) fn of_code(space: Space<'_>, shift: &Shift, rows: &Rows) -> String {
    let code = space.code(rows);
    let entries = |row: &Vec<Symbol>| {
        Vec::from_iter(space.pack(row)[..space.n].iter().map(|&a| space.spell(a)))
    };
    let ring = format!(", ring={}", space.ring());
    let scalars =
        if space.is_linear() { String::new() } else { format!(", scalars={}", space.scalars()) };
    if code.is_zero() {
        return format!("zero({}{ring})", space.n);
    } else if shift.modulus().0 == 1 {
        let rows = code.rows().iter().map(|row| format!("[{}]", entries(row).join(",")));
        return format!("matrix({}{ring}{scalars})", Vec::from_iter(rows).join(", "));
    }
    let shifted = |row: &[Symbol]| {
        let mut word = space.pack(row);
        shift.apply(space, &mut word);
        space.unpack(&word)
    };
    let widths =
        Vec::from_iter(shift.blocks.iter().map(|block| block.0 * space.scalars_per_place()));
    let polynomials = |row: &Vec<Symbol>| {
        let mut entries = entries(row).into_iter();
        shift.blocks.iter().map(|block| of_coefficients(entries.by_ref().take(block.0))).collect()
    };
    let generators: Vec<_> = triangular(&code, &widths, &shifted).iter().map(polynomials).collect();
    let block = |&(length, lambda): &(usize, u8)| (length, space.spell(lambda));
    let theta = match shift.steps {
        0 => String::new(),
        steps => format!(", theta=w->w^{}", space.ring().prime().pow(steps as u32)),
    };
    of_blocks(
        &Vec::from_iter(shift.blocks.iter().map(block)),
        &generators,
        shift.steps > 0,
        &format!("{ring}{theta}{scalars}"),
    )
}
