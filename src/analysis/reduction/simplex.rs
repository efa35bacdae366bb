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

use num_integer::Integer;

use super::chart::{Chart, Charts};
use super::{Position, Target};
use crate::linalg::alphabet::hamming_weight;
use crate::linalg::form::StandardForm;
use crate::support::digits::take_digit;
use crate::support::limits::MAX_LENGTH;
use crate::support::order::StableOrder;
use crate::{Alphabet, Symbol};

/// With more columns than this for each position, the plain methods are as quick.
const MAX_COLUMNS: usize = 40;

/// The most values at a position whose weights are not Hamming's.
const MAX_VALUES: usize = 256;

/// The direct sum of the images of the layers, unless the weights have no such code or it is too long.
pub(super) fn target(
    mut charts: Charts<'_>,
    excluded: Option<&StandardForm>,
) -> Option<Target<'static>> {
    let (integers, field) = (charts.blocks.alphabet(), charts.layers.field.clone());
    for chart in &mut charts.list {
        chart.forms = forms(chart, &charts.positions.0[chart.position], [&integers, &field])?;
    }
    let (scale, n) = lay_out(&mut charts.list, &field)?;
    Some(Target { scale, ..charts.into_target(n, excluded) })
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
    points.order_by_key(|point| hamming_weight(point));
    points
}

/// The inner code of a chart, if it has a short one.
fn forms(
    chart: &Chart,
    position: &Position<'_>,
    [integers, field]: [&Alphabet; 2],
) -> Option<Vec<(Vec<Symbol>, usize)>> {
    let (q, dimension) = (field.size(), chart.basis.len() / field.degree());
    let values = q.checked_pow(dimension as u32)?;
    let is_small = if position.weigh.is_some() {
        values <= MAX_VALUES
    } else {
        (values - 1) / (q - 1) <= MAX_COLUMNS
    };
    let points = is_small.then(|| projective_points(field, dimension))?;
    match position.weigh {
        None => Some(points.into_iter().map(|form| (form, 1)).collect()),
        Some(_) => solve(chart, &points, position, [integers, field]),
    }
}

/// The forms for any weights, if scalars keep those and no c_h is negative.
fn solve(
    chart: &Chart,
    points: &[Vec<Symbol>],
    position: &Position<'_>,
    [integers, field]: [&Alphabet; 2],
) -> Option<Vec<(Vec<Symbol>, usize)>> {
    let weight = |point: &Vec<Symbol>| {
        let mut weights = field.symbols().skip(1).map(|scalar| {
            let mut multiple = point.clone();
            field.scale(&mut multiple, scalar);
            position.weight(&chart.value(&multiple, [integers, field]))
        });
        weights.next().filter(|&first| weights.all(|other| other == first))
    };
    let weights = points.iter().map(weight).collect::<Option<Vec<_>>>()?;
    let (q, total, mut forms) = (field.size(), weights.iter().sum::<usize>(), Vec::new());
    for form in points {
        let outside = points.iter().zip(&weights).filter(|(point, _)| field.dot(form, point) != 0);
        let count =
            (q * outside.map(|(_, weight)| weight).sum::<usize>()).checked_sub((q - 1) * total)?;
        forms.extend((count > 0).then(|| (form.clone(), count)));
    }
    Some(forms)
}
