//! What a reader of codes is told, and what it finds.

use crate::algebra::ring::{Ring, Scope};
use crate::code::Code;
use crate::io::formats::place::ByteRange;
use crate::io::formats::program::Languages;
use crate::io::formats::stated::claimed::Claimed;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, InnerProduct, Result};

/// What a text does not say itself of its code.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeOptions {
    pub(super) alphabet: Option<Alphabet>,
    /// A ring that is no alphabet.
    pub(super) ring: Option<Ring>,
    pub(super) choice: Option<String>,
    /// Whether the matrix is the (X|Z) of a stabilizer.
    pub(super) is_stabilizer: bool,
    pub(super) role: Option<MatrixRole>,
    pub(super) languages: Languages,
}

/// What the user says that a matrix is, whatever the words beside it say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MatrixRole {
    Generator,
    Check,
    /// Its columns generate the code.
    Columns,
}

impl MatrixRole {
    const NAMES: [(&str, Self); 4] = [
        ("as-generator", Self::Generator),
        ("as-stabilizer", Self::Generator),
        ("as-check", Self::Check),
        ("as-columns", Self::Columns),
    ];

    /// The code of a matrix in this role, given the `span` of its rows or columns.
    pub(super) fn code(self, span: Code) -> Result<Code> {
        if self == Self::Check { span.dual(InnerProduct::Euclidean) } else { Ok(span) }
    }
}

impl CodeOptions {
    /// No options: a matrix whose alphabet is not named is over Z4, and there must be one code.
    pub fn new() -> Self {
        Self::default()
    }

    /// The alphabet of the code. A text that names another is an error.
    #[must_use]
    pub fn with_alphabet(self, alphabet: Option<Alphabet>) -> Self {
        Self { alphabet, ..self }
    }

    /// The alphabet or any other ring, by its name.
    ///
    /// # Errors
    /// If the name is that of no ring.
    pub fn with_ring(self, name: Option<&str>) -> Result<Self> {
        let Some(name) = name else { return Ok(self) };
        Ok(match Alphabet::named(name).transpose()? {
            Some(alphabet) => self.with_alphabet(Some(alphabet)),
            None => Self { ring: Some(Ring::read(Snippet::new(name), Scope::Symbols)?), ..self },
        })
    }

    /// The name of the file, whose extension tells the language of a script.
    #[must_use]
    pub fn with_file_name(self, name: &str) -> Self {
        Self { languages: Languages::of_file(name), ..self }
    }

    /// One of several codes: its number counted from 1, or its variable or JSON key.
    ///
    /// `as-generator`, `as-check` or `as-columns`, alone or as in `2:as-check`, says what its matrix
    /// is. The prose beside it is then passed over. So does `as-stabilizer`, for a matrix (X|Z).
    #[must_use]
    pub fn with_choice(self, choice: Option<&str>) -> Self {
        let is_stabilizer = choice.is_some_and(|choice| choice.ends_with("as-stabilizer"));
        let named = MatrixRole::NAMES.into_iter().find_map(|(name, role)| {
            let rest = choice?.strip_suffix(name)?;
            let code = if rest.is_empty() { None } else { Some(rest.strip_suffix(':')?) };
            Some((code, Some(role)))
        });
        let (choice, role) = named.unwrap_or((choice, None));
        Self { choice: choice.map(str::to_owned), role, is_stabilizer, ..self }
    }
}

/// A code that was read from text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CodeReading {
    pub(super) code: Code,
    pub(super) recipe: Option<String>,
    pub(super) notes: Vec<String>,
    pub(super) uninterpreted: Vec<String>,
    /// The distances that the text gives the code.
    pub(super) stated: Vec<Claimed>,
}

impl CodeReading {
    /// The code.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The code, without the rest.
    pub fn into_code(self) -> Code {
        self.code
    }

    /// The recipe, if the text was one.
    pub fn recipe(&self) -> Option<&str> {
        self.recipe.as_deref()
    }

    /// What was applied or assumed. The user should see each.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The notes on prose beside the matrix that was not understood, and may describe another code.
    pub fn uninterpreted(&self) -> &[String] {
        &self.uninterpreted
    }
}

/// A code before it is held against the options.
pub(super) struct Found {
    pub(super) code: Code,
    /// Where the text names its alphabet.
    pub(super) named: Option<ByteRange>,
    pub(super) recipe: Option<String>,
    pub(super) notes: Vec<String>,
    /// Further notes, on prose that was not understood.
    pub(super) uninterpreted: Vec<String>,
    /// Whether the matrix was written as `(I | A)`.
    pub(super) is_block: bool,
}

impl Found {
    pub(super) fn new(code: Code, named: Option<ByteRange>) -> Self {
        Self {
            code,
            named,
            recipe: None,
            notes: Vec::new(),
            uninterpreted: Vec::new(),
            is_block: false,
        }
    }

    pub(super) fn of_recipe(code: Code, recipe: String, options: &CodeOptions) -> Result<Self> {
        match options.role {
            Some(MatrixRole::Check | MatrixRole::Columns) => {
                Err(Error::input("this is a recipe, and no matrix: write dual(...) for its dual"))
            }
            _ => Ok(Self { recipe: Some(recipe), ..Self::new(code, None) }),
        }
    }
}
