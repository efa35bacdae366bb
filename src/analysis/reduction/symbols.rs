//! The reduction that keeps the symbols of a code, each as its coordinates over a field.

use super::Target;
use super::chart::Charts;
use crate::Symbol;
use crate::linalg::form::StandardForm;

/// The most values of a symbol that the kernels take.
const MAX_VALUES: usize = 1 << 16;

/// The digits of the widest symbol, unless the code is linear or that is too wide.
pub(super) fn width(charts: &Charts<'_>) -> Option<usize> {
    let field = &charts.layers.field;
    let width = charts.list.iter().map(|chart| chart.basis.len() / field.degree()).max()?;
    (width > 1 && field.size().checked_pow(width as u32)? <= MAX_VALUES).then_some(width)
}

/// A narrower symbol is filled up with zeros.
pub(super) fn target(
    mut charts: Charts<'_>,
    width: usize,
    excluded: Option<&StandardForm>,
) -> Target<'static> {
    let (degree, n) = (charts.layers.field.degree(), charts.list.len());
    for (symbol, chart) in charts.list.iter_mut().enumerate() {
        let dimension = chart.basis.len() / degree;
        let unit = |i| (0..dimension).map(|j| Symbol::from(i == j)).collect();
        chart.forms = (0..dimension).map(|i| (unit(i), 1)).collect();
        chart.columns = (symbol * width..).take(dimension).collect();
    }
    Target { width, ..charts.into_target(n * width, excluded) }
}
