//! Ranges and large counts, as they are typed and shown.

use std::ops::RangeInclusive;

/// Reads `16`, or `10..20` with both ends included.
pub fn parse_range(text: &str) -> Result<RangeInclusive<usize>, String> {
    let ends = ["..=", "..", "-", ":"].iter().find_map(|dots| text.split_once(dots));
    let (start, end) = ends.unwrap_or((text, text));
    match (start.trim().parse(), end.trim().parse()) {
        (Ok(start), Ok(end)) => Ok(start..=end),
        _ => Err("expected a number such as 16, or a range such as 10..20".to_owned()),
    }
}

/// Reads `250000`, `250_000` or `2.5e5`.
pub fn parse_count(text: &str) -> Result<u64, String> {
    let text = text.replace('_', "");
    let is_count = |number: &f64| number.fract() == 0.0 && (0.0..=1e18).contains(number);
    let scientific = || text.parse().ok().filter(is_count).map(|number| number as u64);
    let count = text.parse().ok().or_else(scientific);
    count.ok_or_else(|| "expected a whole number such as 250000 or 1e9".to_owned())
}

/// Writes `1,234,567`.
pub fn grouped(count: u64) -> String {
    match count {
        0..1000 => count.to_string(),
        _ => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// Writes rising lengths as `3, 5..9`.
pub fn runs(lengths: &[usize]) -> String {
    let run = |run: &[usize]| match run {
        [first, .., last] => format!("{first}..{last}"),
        _ => run[0].to_string(),
    };
    lengths.chunk_by(|a, b| a + 1 == *b).map(run).collect::<Vec<_>>().join(", ")
}
