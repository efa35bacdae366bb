//! The layouts of tables that are known. Each is a template, with the words that suggest it.

use super::caption::phrase;
use super::roles::spelled;
use crate::support::fork::Cached;

#[derive(Default)]
pub(super) struct Layout {
    pub(super) name: &'static str,
    said: &'static str,
    unless: &'static str,
    /// The number of blocks, unless there is one for each polynomial of a list.
    pub(super) blocks: Option<usize>,
    pub(super) code: &'static str,
    pub(super) holes: Vec<Hole>,
}

/// What a hole takes, as `layouts.txt` describes it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HoleKind {
    One,
    Row,
    List,
    Check,
}

pub(super) struct Hole {
    pub(super) name: &'static str,
    pub(super) kind: HoleKind,
    titles: &'static str,
}

impl Hole {
    /// Whether it takes what has this [`stem`].
    pub(super) fn takes(&self, stem: &str) -> bool {
        self.titles.split(' ').any(|title| title == stem)
    }
}

/// A title without its index, its variable and the base of its digits: `f_1(x)` is `f`.
pub(super) fn stem(title: &str) -> String {
    let title = spelled(title.split('(').next().unwrap_or(title).trim_end_matches("_i"));
    title.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned()
}

fn read(record: &'static str) -> Layout {
    let mut layout = Layout::default();
    for (key, value) in record.lines().filter_map(|line| line.split_once(": ")) {
        let mut hole = |kind| {
            let (name, titles) = value.split_once(" = ").expect("a hole has titles");
            layout.holes.push(Hole { name, kind, titles });
        };
        match key {
            "one" => hole(HoleKind::One),
            "row" => hole(HoleKind::Row),
            "list" => hole(HoleKind::List),
            "check" => hole(HoleKind::Check),
            "name" => layout.name = value,
            "said" => layout.said = value,
            "unless" => layout.unless = value,
            "blocks" => layout.blocks = value.parse().ok(),
            "code" => layout.code = value,
            _ => unreachable!("layouts.txt has no key {key}"),
        }
    }
    layout
}

fn all() -> &'static [Layout] {
    static LAYOUTS: Cached<Vec<Layout>> = Cached::new();
    LAYOUTS.get_or_init(|| {
        let text = include_str!("layouts.txt");
        let starts: Vec<_> = text.match_indices("\nname: ").map(|(at, _)| at).collect();
        let ends = starts.iter().copied().skip(1).chain([text.len()]);
        starts.iter().zip(ends).map(|(&start, end)| read(&text[start..end])).collect()
    })
}

/// The layouts that a caption's words suggest.
pub(super) fn suggested(words: &str) -> impl Iterator<Item = &'static Layout> {
    let says = move |phrases| phrase(words, phrases).is_some();
    all().iter().filter(move |layout| says(layout.said) && !says(layout.unless))
}

/// Whether a layout that these words suggest takes a column with this title.
pub(super) fn has_column(words: &str, title: &str) -> bool {
    let stem = stem(title);
    suggested(words).any(|layout| layout.holes.iter().any(|hole| hole.takes(&stem)))
}
