//! The values of a code at each position as a vector space, and its image under linear forms on those.

use std::borrow::Cow;

use super::socle::Layers;
use super::{Positions, Target};
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::linalg::linear::{Howell, Solver};
use crate::support::interrupt::spend;
use crate::{Alphabet, Metric, Symbol};

/// The values of one layer at one position, and their inner code.
pub(super) struct Chart {
    layer: usize,
    pub(super) position: usize,
    places: Vec<usize>,
    /// A basis over the field, each vector with its multiples by w, w^2, ... It depends on the values alone, so that
    /// a shift of the code is one of its image.
    pub(super) basis: Vec<Vec<Symbol>>,
    /// Each linear form of the inner code, with the number of its columns.
    pub(super) forms: Vec<(Vec<Symbol>, usize)>,
    /// The columns of the target, in the order of the forms.
    pub(super) columns: Vec<usize>,
}

/// The charts that are not zero, as yet with no forms.
pub(super) struct Charts<'a> {
    pub(super) blocks: &'a Blocks,
    pub(super) layers: &'a Layers,
    pub(super) positions: &'a Positions<'a>,
    pub(super) list: Vec<Chart>,
}

impl<'a> Charts<'a> {
    pub(super) fn new(
        blocks: &'a Blocks,
        layers: &'a Layers,
        positions: &'a Positions<'a>,
    ) -> Self {
        let (integers, mut list) = (blocks.alphabet(), Vec::new());
        for (layer, part) in layers.parts.iter().enumerate() {
            let rows = Vec::from_iter(part.rows());
            for (position, at) in positions.0.iter().enumerate() {
                let (width, places) = (at.places.len(), at.places.clone());
                let [mut values, mut span] = [0; 2].map(|_| Howell::new(&integers, width));
                spend(rows.len() * width);
                let nonzero = rows.iter().filter(|row| places.iter().any(|&j| row[j] != 0));
                nonzero.filter(|row| values.insert(at.of(row))).take(width).for_each(drop);
                let mut basis = Vec::new();
                for value in values.into_code().rows() {
                    if span.insert(value.clone()) {
                        let mut word = vec![0; blocks.width()];
                        places.iter().zip(value).for_each(|(&j, &a)| word[j] = a);
                        for multiple in layers.multiples(blocks, word) {
                            span.insert(at.of(&multiple));
                            basis.push(at.of(&multiple));
                        }
                    }
                }
                let (forms, columns) = Default::default();
                list.extend((!basis.is_empty()).then_some(Chart {
                    layer,
                    position,
                    places,
                    basis,
                    forms,
                    columns,
                }));
            }
        }
        Self { blocks, layers, positions, list }
    }

    /// The direct sum of the images of the layers, of length `n`.
    pub(super) fn into_target(self, n: usize, excluded: Option<&StandardForm>) -> Target<'static> {
        let Self { blocks, layers, list: charts, .. } = self;
        let (integers, field, width) = (blocks.alphabet(), layers.field.clone(), blocks.width());
        let images = |layer: usize, form: &StandardForm| {
            let (rows, mut images) = (Vec::from_iter(form.rows()), vec![vec![0; n]; form.rank()]);
            for chart in charts.iter().filter(|chart| chart.layer == layer) {
                chart.write(&rows, &mut images, [&integers, &field]);
            }
            images
        };
        let rows = layers.parts.iter().enumerate().flat_map(|(layer, part)| images(layer, part));
        let form = Cow::Owned(StandardForm::span(&field, n, rows));
        let excluded =
            excluded.map(|subcode| Cow::Owned(StandardForm::span(&field, n, images(0, subcode))));
        let back = move |image: Vec<Symbol>| {
            // Any nonzero component is a codeword, and is no heavier than all of them together.
            let mut met = charts
                .iter()
                .filter(|chart| chart.columns.iter().any(|&j| image[j] != 0))
                .peekable();
            let (mut word, layer) = (vec![0; width], met.peek().map(|chart| chart.layer));
            for chart in met.filter(|chart| Some(chart.layer) == layer) {
                let digits = chart.read(&image, [&integers, &field]);
                chart.places.iter().zip(digits).for_each(|(&j, a)| word[j] = a);
            }
            word
        };
        Target { form, excluded, metric: Metric::Hamming, scale: 1, width: 1, back: Box::new(back) }
    }
}

impl Chart {
    /// The digits of the value with these coordinates.
    pub(super) fn value(
        &self,
        coordinates: &[Symbol],
        [integers, field]: [&Alphabet; 2],
    ) -> Vec<Symbol> {
        let mut value = vec![0; self.places.len()];
        for (digit, vector) in field.to_digits(coordinates).into_iter().zip(&self.basis) {
            integers.add_scaled(&mut value, digit, vector);
        }
        value
    }

    /// The form of each column.
    fn column_forms(&self) -> impl Iterator<Item = &Vec<Symbol>> {
        self.forms.iter().flat_map(|(form, count)| std::iter::repeat_n(form, *count))
    }

    /// Puts the inner codeword of each row into its image.
    fn write(
        &self,
        rows: &[Vec<Symbol>],
        images: &mut [Vec<Symbol>],
        [integers, field]: [&Alphabet; 2],
    ) {
        // Where the basis is that of the digits, they are the coordinates.
        let is_plain = integers == field && self.basis.len() == self.places.len();
        let solver = (!is_plain)
            .then(|| Solver::new(integers, self.places.len(), self.basis.iter().cloned(), []));
        let mut coordinates = Vec::new();
        for (row, image) in
            rows.iter().zip(images).filter(|(row, _)| self.places.iter().any(|&j| row[j] != 0))
        {
            coordinates.clear();
            coordinates.extend(self.places.iter().map(|&j| row[j]));
            if let Some(solver) = &solver {
                let digits = solver.solve(coordinates).expect("the basis spans the values");
                coordinates = field.with_digits(&digits);
            }
            self.columns
                .iter()
                .zip(self.column_forms())
                .for_each(|(&j, form)| image[j] = field.dot(form, &coordinates));
        }
    }

    /// The digits whose inner codeword stands in `image`.
    fn read(&self, image: &[Symbol], [integers, field]: [&Alphabet; 2]) -> Vec<Symbol> {
        let rows = (0..self.basis.len() / field.degree())
            .map(|i| self.column_forms().map(|form| form[i]).collect());
        let own = self.columns.iter().map(|&j| image[j]).collect();
        let coordinates = Solver::new(field, self.columns.len(), rows, []).solve(own);
        self.value(&coordinates.expect("it is an inner codeword"), [integers, field])
    }
}
