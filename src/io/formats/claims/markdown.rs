//! The tables of a Markdown document.

/// A table with the words above it.
pub(super) struct Section {
    /// The number of lines before it.
    pub(super) offset: usize,
    pub(super) text: String,
}

/// Each table that has a rule under its header.
pub(super) fn sections(text: &str) -> Vec<Section> {
    const MOST_CAPTION_LINES: usize = 6;
    let lines: Vec<_> = text.lines().map(str::trim).collect();
    let is_rule = |line: &str| {
        line.contains('|') && line.contains("--") && line.chars().all(|c| "|-: ".contains(c))
    };
    let (mut found, mut done) = (Vec::new(), 0);
    for rule in 1..lines.len() {
        if rule > done && is_rule(lines[rule]) && lines[rule - 1].contains('|') {
            let first = done.max((rule - 1).saturating_sub(MOST_CAPTION_LINES));
            let heading = lines[first..rule].iter().rposition(|line| line.starts_with('#'));
            let offset = first + heading.unwrap_or(0);
            done = rule + lines[rule..].iter().take_while(|line| line.contains('|')).count();
            found.push(Section { offset, text: lines[offset..done].join("\n") });
        }
    }
    found
}
