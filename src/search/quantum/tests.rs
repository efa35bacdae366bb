//! The arithmetic in bytes, the builder and the screen, each against its definition.

use std::collections::BTreeSet;

use super::field::ByteField;
use super::recipes::of_stabilizer;
use super::reflections::reflect;
use super::rows::Rows;
use super::screen::Screen;
use super::shift::Shift;
use super::space::{Kind, Space};
use super::walk::{Aim, Last, walk};
use crate::analysis::quantum::Construction;
use crate::code::Code;
use crate::support::random::SplitMix;
use crate::{Alphabet, Control, InstructionSet};

/// Runs a test on the linear and on the additive space of each q and n.
fn each_space(sizes: &[(usize, usize)], mut test: impl FnMut(Space<'_>, &mut SplitMix)) {
    for &(q, n) in sizes {
        let field = &*ByteField::over(&Alphabet::field(q).unwrap()).unwrap();
        for kind in [Kind::Linear, Kind::Additive] {
            let space = Space { field, n, kind, instructions: InstructionSet::default() };
            test(space, &mut SplitMix::new(q as u64, n as u64));
        }
    }
}

/// Gives `take` the first candidates of so many walks, each with its shift and its k.
fn each_candidate(
    space: Space<'_>,
    walks: usize,
    random: &mut SplitMix,
    mut take: impl FnMut(&Shift, usize, &Rows),
) {
    let mut count = 0;
    while count < walks {
        let steps = random.below(space.field.plane.line.degree() + 1);
        let Some(shift) = Shift::draw(space, steps, random) else { continue };
        let k = space.n
            - random.between(1, space.n * space.scalars_per_place() / 2) * 2
                / space.scalars_per_place();
        let (aim, mut left) = (Aim { space, k, floor: 0, last: Last::Any, is_adaptive: false }, 2);
        let mut settle = |rows: &Rows, _| {
            take(&shift, k, rows);
            left -= 1;
            (left > 0).then_some(0)
        };
        count += usize::from(walk(aim, &shift, &Control::new(), random, &mut settle).unwrap());
    }
}

#[test]
fn every_instruction_set_adds_rows_as_the_field_does() {
    each_space(&[2, 3, 4, 5, 7, 8, 9, 13, 16].map(|q| (q, 70)), |space, random| {
        let (bytes, field) = (space.field, &space.field.plane.field);
        let mut draw = |count: usize| {
            Vec::from_iter((0..count).map(|_| bytes.byte(random.below(field.size()) as u16)))
        };
        let (word, scalars, rows) = (draw(space.width()), draw(3), draw(3 * space.width()));
        let plus = |a, c, b| {
            bytes.byte(field.add(bytes.symbol(a), field.mul(bytes.symbol(c), bytes.symbol(b))))
        };
        for instructions in InstructionSet::available() {
            let (space, width) = (Space { instructions, ..space }, space.width());
            let (mut sum, mut updated) = (word.clone(), rows.clone());
            space.add_combination(&mut sum, &scalars, &rows);
            space.add_multiples(&mut updated, &scalars, &word);
            assert!(
                (0..width).all(|j| sum[j]
                    == (0..3).fold(word[j], |a, i| plus(a, scalars[i], rows[i * width + j])))
            );
            assert!(
                (0..3 * width)
                    .all(|j| updated[j] == plus(rows[j], scalars[j / width], word[j % width]))
            );
        }
    });
}

#[test]
fn each_candidate_commutes_and_its_recipe_rebuilds_it() {
    let sizes =
        [(2, 12), (2, 21), (2, 67), (3, 13), (4, 18), (5, 14), (7, 9), (8, 13), (9, 8), (16, 9)];
    each_space(&sizes, |space, random| {
        each_candidate(space, 5, random, |shift, k, rows| {
            let recipe = of_stabilizer(space, shift, rows);
            let (plane, checks) = Code::from_recipe(&recipe).unwrap().check_matrix().unwrap();
            assert_eq!(checks.rank(), space.n - k, "{recipe}");
            assert!(checks.rows().iter().all(|row| plane.commutes(row, &checks)), "{recipe}");
            assert!(
                rows.iter().all(
                    |row| checks.contains(&Space { kind: Kind::Additive, ..space }.unpack(row))
                ),
                "{recipe}"
            );
            assert_eq!(space.code(rows).rank(), space.rank(k));
        });
    });
}

#[test]
fn the_screen_finds_the_lightest_undetected_errors_and_nothing_else() {
    let mut purities = BTreeSet::new();
    each_space(&[(2, 9), (2, 14), (3, 8), (4, 7), (5, 6), (9, 4)], |space, random| {
        each_candidate(space, 8, random, |shift, k, rows| {
            let code = Code::from_recipe(&of_stabilizer(space, shift, rows)).unwrap();
            let proven = code
                .quantum(None, Construction::Stabilizer, &Control::new().with_threads(1))
                .unwrap();
            let (d, (plane, checks)) = (proven.d().unwrap(), code.check_matrix().unwrap());
            purities.insert(proven.pure());
            let mut screen = Screen::new(space, k, 0);
            screen.load(rows);
            assert_eq!(screen.find(d - 1, 30, &mut |_| true), None);
            let found = screen.find(d, 1000, &mut |word| {
                let row = Space { kind: Kind::Additive, ..space }.unpack(word);
                assert_eq!(word.iter().filter(|&&a| a != 0).count(), d);
                plane.commutes(&row, &checks) && (k == 0 || !checks.contains(&row))
            });
            // It cannot see a place that every round takes as a pivot, which needs a stabilizer of weight 1.
            assert!(found.is_some() || d == 1 || !proven.pure().unwrap(), "{}", code.recipe());
        });
    });
    assert_eq!(purities.len(), 2);
}

#[test]
fn a_reflection_keeps_a_stabilizer_one() {
    each_space(&[(2, 10), (3, 8), (4, 6), (5, 6)], |space, random| {
        let mut steps = SplitMix::new(1, 1);
        each_candidate(space, 2, random, |_, k, rows| {
            let mut moved = rows.clone();
            (0..40).for_each(|step| reflect(space, &mut moved, step % space.n, &mut steps));
            assert!(moved.iter().all(|a| moved.iter().all(|b| space.form(a, b) == 0)));
            assert!(
                space.code(&moved).rank() == space.rank(k)
                    && space.code(&moved) != space.code(rows)
            );
        });
    });
}
