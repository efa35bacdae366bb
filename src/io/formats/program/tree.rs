//! Expressions as they are written.

use crate::io::formats::place::ByteRange;

#[derive(Clone, Debug)]
pub(super) struct Term<'a> {
    pub(super) node: TermKind<'a>,
    pub(super) span: ByteRange,
}

#[derive(Clone, Debug)]
pub(super) enum TermKind<'a> {
    Integer(i32),
    Name(&'a str),
    Quoted(&'a str),
    /// A list of plain integers, and the place of the largest. Most of a large file is these.
    Integers(Vec<i32>, ByteRange, Separators),
    /// Any other list, set or tuple.
    List(Vec<Term<'a>>, Separators),
    /// `f(a, b)`, and Magma's `f<a | b>`, whose arguments before the bar are counted.
    Call(Box<Term<'a>>, Vec<Term<'a>>, Option<usize>),
    /// `key=value` among arguments.
    Keyword(&'a str, Box<Term<'a>>),
    /// `a.name`
    Member(Box<Term<'a>>, &'a str),
    /// `-a`, `~a`, `#a`, `a'` or `a[]`.
    Unary(&'a str, Box<Term<'a>>),
    Binary(&'a str, Box<Term<'a>>, Box<Term<'a>>),
    /// `a[i]`, with the index if it is one whole number.
    Index(Box<Term<'a>>, Option<i32>),
    /// A comprehension, of which only the form of its items is known.
    Each(Box<Term<'a>>),
    /// A range or a comprehension, which is not worked out.
    Opaque(&'static str),
}

/// What stands between the items of a list.
#[derive(Clone, Debug, Default)]
pub(super) struct Separators {
    pub(super) has_comma: bool,
    pub(super) has_semicolon: bool,
    /// Whether two items of a line have only space between them.
    pub(super) has_space: bool,
    /// The numbers of items before each semicolon, and each line end without a comma.
    pub(super) rows: Vec<usize>,
    /// The numbers of items before each line end.
    pub(super) lines: Vec<usize>,
}

impl Separators {
    /// The numbers of items before each row of MATLAB, where a line end counts after a comma too.
    pub(super) fn breaks(&self) -> Vec<usize> {
        let mut breaks = [&self.rows[..], &self.lines].concat();
        breaks.sort_unstable();
        breaks.dedup();
        breaks
    }
}

/// The variable whose code a statement prints, as `C;` and `print(C.generator_matrix())` do.
pub(super) fn shown_variable<'a>(term: &Term<'a>) -> Option<&'a str> {
    let shows = |name: &str| {
        ["print", "display", "disp", "generatormatrix", "generatormat"]
            .contains(&&*name.to_lowercase().replace('_', ""))
    };
    match &term.node {
        TermKind::Name(name) => Some(name),
        TermKind::Call(callee, arguments, _) => match (&callee.node, &arguments[..]) {
            (TermKind::Name(name), [inner]) if shows(name) => shown_variable(inner),
            (TermKind::Member(inner, name), []) if shows(name) => shown_variable(inner),
            _ => None,
        },
        _ => None,
    }
}
