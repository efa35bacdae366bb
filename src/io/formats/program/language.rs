//! The languages that a script may be written in.

use crate::io::formats::place::{ByteRange, Placed, PlacedError};

/// A set of languages. It has one member once an extension or a sure sign has settled it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::formats) struct Languages(u8);

pub(super) const MAGMA: Languages = Languages(1);
pub(super) const GAP: Languages = Languages(2);
pub(super) const SAGE: Languages = Languages(4);
pub(super) const PYTHON: Languages = Languages(8);
pub(super) const JULIA: Languages = Languages(16);
pub(super) const MATLAB: Languages = Languages(32);

/// Those that assign with `:=`, and end a statement only at a semicolon.
pub(super) const PASCAL_LIKE: Languages = MAGMA.or(GAP);
pub(super) const PYTHON_LIKE: Languages = SAGE.or(PYTHON);
/// Those that join matrices with spaces and semicolons.
pub(super) const MATLAB_LIKE: Languages = JULIA.or(MATLAB);

const EXTENSIONS: [(Languages, &[&str]); 6] = [
    (MAGMA, &["magma", "mag", "mgm", "m"]),
    (GAP, &["g", "gap"]),
    (SAGE, &["sage"]),
    (PYTHON, &["py"]),
    (JULIA, &["jl"]),
    (MATLAB, &["m"]),
];

impl Default for Languages {
    fn default() -> Self {
        Self::ANY
    }
}

impl Languages {
    pub(super) const NONE: Self = Self(0);
    pub(super) const ANY: Self = Self(63);

    /// Those that use the extension of a file's name, or else all.
    pub(in crate::io::formats) fn of_file(name: &str) -> Self {
        let extension = name.rsplit_once('.').map_or("", |(_, end)| end).to_lowercase();
        let users = EXTENSIONS.iter().filter(|(_, own)| own.contains(&&*extension));
        users.map(|user| user.0).reduce(Self::or).unwrap_or_default()
    }

    pub(super) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(super) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(super) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(super) fn may_be(self, group: Self) -> bool {
        self.and(group) != Self::NONE
    }

    pub(super) fn is(self, group: Self) -> bool {
        self.and(group) == self
    }

    /// Those that have a sign. One that contradicts what is known counts for nothing.
    pub(super) fn narrowed(self, sign: Self) -> Self {
        if self.may_be(sign) { self.and(sign) } else { self }
    }

    /// Whether it may be Python without Sage's preparser, where `^` is no power and `*` no product
    /// of matrices.
    pub(super) fn may_be_plain_python(self) -> bool {
        self.is(PYTHON_LIKE) && self.may_be(PYTHON)
    }

    /// Whether the language is one of `group`. If that is open, the `difference` is an error.
    pub(super) fn decide(self, group: Self, difference: &str, span: &ByteRange) -> Placed<bool> {
        if self.is(group) || !self.may_be(group) {
            return Ok(self.may_be(group));
        }
        let open = EXTENSIONS.iter().filter(|(language, _)| self.may_be(*language));
        let extensions = open.map(|(_, own)| own[0]).collect::<Vec<_>>().join(" or .");
        let message = format!(
            "{difference}, and nothing shows the language: end the file's name in .{extensions}"
        );
        Err(PlacedError::new(span, message))
    }
}
