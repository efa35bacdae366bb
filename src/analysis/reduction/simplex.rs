//! The reduction that puts a short linear code inside each symbol.
//!
//! The values of a code at one position are a space of some dimension d over the field F_q. Let the linear
//! form h, taken up to a scalar, stand c_h times in the inner code. Then a value a weighs the sum of the c_h
//! with h(a) nonzero. For a weight w that scalars keep, there is just one solution:
//!
//! q^(d-1) c_h = q S_h - (q-1) T,
//!
//! where T is the sum of w over all points of the projective space, and S_h that over the points outside
//! the kernel of h. It gives a code if no c_h is negative. For Hamming's weight each q^(d-1) c_h is 1,
//! which is the simplex code, and for the homogeneous weight of F_q[u]/(u^e) it is the Gray map.

use std::borrow::Cow;

use num_integer::Integer;

use super::socle::Layers;
use super::{Position, Positions, Target};
use crate::code::space::Blocks;
use crate::linalg::form::StandardForm;
use crate::linalg::linear::{Howell, Solver};
use crate::support::digits::take_digit;
use crate::support::interrupt::spend;
use crate::support::limits::MAX_LENGTH;
use crate::support::order::StableOrder;
use crate::{Alphabet, Metric, Symbol};

/// With more columns than this for each position, the plain methods are as quick.
const MAX_COLUMNS: usize = 40;

/// The most values at a position whose weights are not Hamming's.
const MAX_VALUES: usize = 256;

/// The values of one layer at one position, and their inner code.
struct Chart {
    layer: usize,
    places: Vec<usize>,
    /// A basis over the field, each vector with its multiples by w, w^2, ...
    basis: Vec<Vec<Symbol>>,
    /// Each linear form, with q^(d-1) c_h and later with the number of its columns.
    forms: Vec<(Vec<Symbol>, usize)>,
    /// The columns of the target, in the order of the forms.
    columns: Vec<usize>,
}

/// The direct sum of the images of the layers, unless the weights have no such code or it is too long.
pub(super) fn target(
    blocks: &Blocks,
    layers: &Layers,
    excluded: Option<&StandardForm>,
    positions: &Positions<'_>,
) -> Option<Target<'static>> {
    let (integers, field, width) = (blocks.alphabet(), layers.field.clone(), blocks.width());
    let mut charts = Vec::new();
    for (layer, part) in layers.parts.iter().enumerate() {
        let rows: Vec<_> = part.rows().map(|row| layers.multiples(blocks, row)).collect();
        for position in &positions.0 {
            charts.push(Chart::new(layer, &rows, position, [&integers, &field])?);
        }
    }
    charts.retain(|chart| !chart.basis.is_empty());
    let (scale, n) = lay_out(&mut charts, &field)?;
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
        let mut met =
            charts.iter().filter(|chart| chart.columns.iter().any(|&j| image[j] != 0)).peekable();
        let (mut word, layer) = (vec![0; width], met.peek().map(|chart| chart.layer));
        for chart in met.filter(|chart| Some(chart.layer) == layer) {
            chart
                .places
                .iter()
                .zip(chart.read(&image, [&integers, &field]))
                .for_each(|(&j, a)| word[j] = a);
        }
        word
    };
    Some(Target { form, excluded, metric: Metric::Hamming, scale, back: Box::new(back) })
}

/// Makes the numbers of columns whole and as small as can be, and gives each its place. Returns the scale
/// of the weights and the length.
fn lay_out(charts: &mut [Chart], field: &Alphabet) -> Option<(usize, usize)> {
    let unit = |chart: &Chart| field.size().pow((chart.basis.len() / field.degree()) as u32 - 1);
    let scale = charts.iter().map(unit).max()?;
    for chart in charts.iter_mut() {
        let factor = scale / unit(chart);
        chart.forms.iter_mut().for_each(|(_, count)| *count *= factor);
    }
    let common =
        charts.iter().flat_map(|chart| &chart.forms).fold(scale, |gcd, (_, count)| gcd.gcd(count));
    charts.iter_mut().flat_map(|chart| &mut chart.forms).for_each(|(_, count)| *count /= common);
    let widths: Vec<usize> =
        charts.iter().map(|chart| chart.forms.iter().map(|form| form.1).sum()).collect();
    let n: usize = widths.iter().sum();
    if n > (MAX_COLUMNS * charts.len()).min(2 * MAX_LENGTH) {
        return None;
    }
    // The first column of each position, then the second, and so on. The columns of one position are
    // dependent, and so would spoil the information sets if they stood together.
    let mut next = 0..;
    for slot in 0..widths.iter().copied().max()? {
        for (chart, _) in charts.iter_mut().zip(&widths).filter(|(_, width)| **width > slot) {
            chart.columns.extend(next.next());
        }
    }
    Some((scale / common, n))
}

/// The vectors of a dimension whose first nonzero entry is 1.
fn projective_points(field: &Alphabet, dimension: usize) -> Vec<Vec<Symbol>> {
    let q = field.size();
    let point = |lead: usize, mut rest: usize| {
        let entry = |i: usize| {
            if i > lead { take_digit(&mut rest, q) as Symbol } else { Symbol::from(i == lead) }
        };
        (0..dimension).map(entry).collect()
    };
    let with_lead =
        |lead: usize| (0..q.pow((dimension - 1 - lead) as u32)).map(move |rest| point(lead, rest));
    let mut points: Vec<Vec<Symbol>> = (0..dimension).flat_map(with_lead).collect();
    points.order_by_key(|point| point.iter().filter(|&&a| a != 0).count());
    points
}

impl Chart {
    /// `rows` span the layer, and each comes with its multiples.
    fn new(
        layer: usize,
        rows: &[Vec<Vec<Symbol>>],
        position: &Position<'_>,
        [integers, field]: [&Alphabet; 2],
    ) -> Option<Self> {
        let (width, q) = (position.places.len(), field.size());
        let (mut span, mut basis) = (Howell::new(integers, width), Vec::new());
        spend(rows.len() * width);
        for multiples in
            rows.iter().filter(|multiples| position.places.iter().any(|&j| multiples[0][j] != 0))
        {
            if basis.len() < width && span.insert(position.of(&multiples[0])) {
                basis.extend(multiples.iter().map(|multiple| position.of(multiple)));
                basis[basis.len() - multiples.len()..]
                    .iter()
                    .for_each(|value| _ = span.insert(value.clone()));
            }
        }
        let dimension = basis.len() / field.degree();
        let values = q.checked_pow(dimension as u32)?;
        let is_small = if position.weigh.is_some() {
            values <= MAX_VALUES
        } else {
            (values - 1) / (q - 1) <= MAX_COLUMNS
        };
        let points = is_small.then(|| projective_points(field, dimension))?;
        let mut chart = Self {
            layer,
            places: position.places.clone(),
            basis,
            forms: Vec::new(),
            columns: Vec::new(),
        };
        chart.forms = match position.weigh {
            None => points.into_iter().map(|form| (form, 1)).collect(),
            Some(_) => chart.solve(&points, position, [integers, field])?,
        };
        Some(chart)
    }

    /// The forms for any weights, if scalars keep those and no c_h is negative.
    fn solve(
        &self,
        points: &[Vec<Symbol>],
        position: &Position<'_>,
        [integers, field]: [&Alphabet; 2],
    ) -> Option<Vec<(Vec<Symbol>, usize)>> {
        let weight = |point: &Vec<Symbol>| {
            let mut weights = field.symbols().skip(1).map(|scalar| {
                let mut multiple = point.clone();
                field.scale(&mut multiple, scalar);
                position.weight(&self.value(&multiple, [integers, field]))
            });
            weights.next().filter(|&first| weights.all(|other| other == first))
        };
        let weights = points.iter().map(weight).collect::<Option<Vec<_>>>()?;
        let (q, total, mut forms) = (field.size(), weights.iter().sum::<usize>(), Vec::new());
        for form in points {
            let outside =
                points.iter().zip(&weights).filter(|(point, _)| field.dot(form, point) != 0);
            let count = (q * outside.map(|(_, weight)| weight).sum::<usize>())
                .checked_sub((q - 1) * total)?;
            forms.extend((count > 0).then(|| (form.clone(), count)));
        }
        Some(forms)
    }

    /// The digits of the value with these coordinates.
    fn value(&self, coordinates: &[Symbol], [integers, field]: [&Alphabet; 2]) -> Vec<Symbol> {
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
        let solver = Solver::new(integers, self.places.len(), self.basis.iter().cloned(), []);
        for (row, image) in
            rows.iter().zip(images).filter(|(row, _)| self.places.iter().any(|&j| row[j] != 0))
        {
            let digits = solver.solve(self.places.iter().map(|&j| row[j]).collect());
            let coordinates = field.with_digits(&digits.expect("the basis spans the values"));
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
