//! The brackets of parameters in the running text of a paper. They have no recipe, so a plan only lists them.

use crate::io::formats::stated::brackets::{self, BracketKind};
use crate::io::formats::stated::cells::plain;

/// The bracket that starts a text, with its subscript, unless it looks more like a list or a citation.
fn bracket(text: &str) -> Option<&str> {
    const LONGEST: usize = 60;
    let close = text.bytes().take(LONGEST).position(|byte| b"])".contains(&byte))?;
    let after = text[close + 1..].strip_prefix(']').unwrap_or(&text[close + 1..]);
    let rest = match after.strip_prefix('_') {
        Some(script) => super::document::group(script).map(|(_, rest)| rest).or(script.get(1..))?,
        None => after,
    };
    let written = &text[..text.len() - rest.len()];
    let is_of_code = rest.trim_start_matches(['$', ' ', '-', '\n']).starts_with("code");
    let is_likely = match brackets::read(written).ok()?.kind {
        BracketKind::Classical(_) if written.contains('^') => true,
        BracketKind::Classical(claimed) => {
            let fits = |number| (1..=claimed.n).contains(&number);
            (is_of_code || !claimed.is_round && claimed.has_distance())
                && claimed.dimension().is_some_and(|k| fits(k) || claimed.is_round)
        }
        BracketKind::Quantum(claimed) => claimed.k <= claimed.n,
        BracketKind::Additive(..) => true,
    };
    is_likely.then_some(written)
}

/// The line and the text of each, in prose that starts on this line.
pub(super) fn claims(prose: &str, mut line: usize) -> Vec<(usize, String)> {
    let (mut found, mut done) = (Vec::new(), 0);
    for (at, sign) in prose.match_indices(['[', '(', '\n']) {
        line += usize::from(sign == "\n");
        let is_argument = prose[..at].ends_with("cite") || prose[..at].ends_with('\\');
        let starts = sign != "\n" && at >= done && !is_argument;
        if let Some(written) = starts.then(|| bracket(&prose[at..])).flatten() {
            found.push((line, plain(written).replace('\n', " ")));
            done = at + written.len();
        }
    }
    found
}
