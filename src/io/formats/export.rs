//! Generator matrices for other programs and for papers.

use std::str::FromStr;

use super::code::SPACE;
use super::sparse;
use crate::code::Code;
use crate::support::names::by_name;
use crate::{Error, Result, Size, Spelling, Symbol};

/// A way to write a generator matrix. [`CodeOptions::read`](super::CodeOptions::read) reads each of them back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A row of digits on each line.
    #[default]
    Text,
    /// Entries with commas between them.
    Csv,
    /// Statements that define the code `C` in Magma.
    Magma,
    /// Statements that define the matrix `G` in GAP.
    Gap,
    /// A statement that defines the matrix `G` in Sage.
    Sage,
    /// A displayed matrix that needs no package.
    Latex,
    /// The nonzero entries, in the coordinate format of Matrix Market.
    MatrixMarket,
    /// A parity-check matrix, in MacKay's format for sparse ones.
    Alist,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Csv,
        Self::Magma,
        Self::Gap,
        Self::Sage,
        Self::Latex,
        Self::MatrixMarket,
        Self::Alist,
    ];

    /// The name as `--format` has it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Csv => "csv",
            Self::Magma => "magma",
            Self::Gap => "gap",
            Self::Sage => "sage",
            Self::Latex => "latex",
            Self::MatrixMarket => "mtx",
            Self::Alist => "alist",
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, Self::ALL.iter().copied(), Self::name)
    }
}

impl Code {
    /// The generator matrix for another program. Each format names the alphabet, in a comment if need be.
    /// The zero code gets one row of zeros.
    ///
    /// ```
    /// use skewcodes::io::formats::Format;
    /// let code = skewcodes::code::Code::from_recipe("matrix([1, w, 2], ring=F9)")?;
    /// assert_eq!(code.export(Format::Text)?, "# code over GF(9)\n1 w 2\n");
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the space is not [classical](crate::code::Space::is_classical), and the format is that of a
    /// program that has no such codes.
    pub fn export(&self, format: Format) -> Result<String> {
        if self.space().is_classical() && !self.is_stabilizer() {
            Ok(classical(self, format))
        } else {
            in_space(self, format)
        }
    }
}

/// The rows of any code, below a comment that gives its space.
fn in_space(code: &Code, format: Format) -> Result<String> {
    let (space, mut rows) = (code.space(), code.generator_matrix());
    rows.extend(rows.is_empty().then(|| vec![0; space.width()]));
    if code.is_stabilizer()
        && format == Format::Text
        && space.to_blocks().list[0].ring().size() == 4
    {
        let (code, (plane, symbols)) = (code.in_blocks(), code.as_operators()?);
        let string = |row: Vec<Symbol>| {
            plane.spell(&symbols.image_of_row(&code.space().to_blocks().entries(&row)))
        };
        if !code.is_zero() {
            return Ok(code.form().rows().map(|row| format!("{}\n", string(row))).collect());
        }
    }
    let zero = if code.is_stabilizer() {
        format!("stabilizer({})", space.recipe())
    } else {
        space.recipe()
    };
    let lines = |comma: &str, next: &str, entry: fn(String) -> String| {
        let line = |row: &Vec<Symbol>| match space.spell(row) {
            Spelling::Symbols(entries) => {
                Vec::from_iter(entries.into_iter().map(entry)).join(comma)
            }
            Spelling::Digits(digits) => digits,
        };
        Vec::from_iter(rows.iter().map(line)).join(next)
    };
    match format {
        Format::Text => Ok(format!("# {SPACE} {zero}\n{}\n", lines(" ", "\n", |entry| entry))),
        Format::Csv => Ok(format!("# {SPACE} {zero}\n{}\n", lines(",", "\n", |entry| entry))),
        Format::Latex => Ok(format!(
            "% {SPACE} {zero}\n{}",
            latex_matrix(code.length(), &lines(" & ", " \\\\\n", latex_entry))
        )),
        _ => Err(Error::input(format!(
            "the format {} is for linear codes over a field or Z_(p^e), and this is {code}: \
             expected text, csv or latex, or gray(...) around the code",
            format.name()
        ))),
    }
}

/// An element with braces around each exponent and the index of each idempotent or matrix unit.
fn latex_entry(entry: String) -> String {
    let (mut latex, mut rest) = (String::new(), &entry[..]);
    while let Some(first) = rest.chars().next() {
        rest = &rest[first.len_utf8()..];
        let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        latex.push(first);
        if matches!(first, '^' | 'e') && !digits.is_empty() {
            latex += &format!("{}{{{digits}}}", if first == 'e' { "_" } else { "" });
            rest = after;
        }
    }
    latex
}

fn latex_matrix(n: usize, rows: &str) -> String {
    format!("\\[\n\\left(\\begin{{array}}{{*{{{n}}}{{c}}}}\n{rows}\n\\end{{array}}\\right)\n\\]\n")
}

fn classical(code: &Code, format: Format) -> String {
    let (linear, n) = (code.to_linear(), code.length());
    let (alphabet, zero) = (linear.alphabet(), [vec![0; n]]);
    let words = if linear.is_zero() { &zero } else { linear.rows() };
    let entry = |&a: &Symbol| {
        if format == Format::Latex { latex_entry(alphabet.format(a)) } else { alphabet.format(a) }
    };
    // The entries with `comma` between them, and the rows in `open` and `close` with `next` between.
    let rows = |comma: &str, [open, close, next]: [&str; 3]| {
        let row = |word: &Vec<Symbol>| {
            format!("{open}{}{close}", word.iter().map(entry).collect::<Vec<_>>().join(comma))
        };
        words.iter().map(row).collect::<Vec<_>>().join(next)
    };
    let lists = || rows(",", ["  [", "]", ",\n"]);
    let (q, has_generator) = (alphabet.size(), alphabet.degree() > 1);
    let field = format!("GF({q})");
    let ring = |integers: String| if alphabet.is_field() { field.clone() } else { integers };
    let kind = match code.space().alpha() {
        Some(alpha) => {
            format!("Z2Z4-additive code with alpha = {alpha}: a binary 1 is written as 2")
        }
        _ => format!("code over {}", ring(alphabet.to_string())),
    };
    let title = format!("{code} {kind}");
    // Plain rows stay plain, unless they would pass for a code over Z4.
    let mark = match Size::of(&code.shape()) {
        Some(Size::Z4 { .. }) => String::new(),
        Some(Size::Binary { .. }) => format!("# binary {kind}\n"),
        _ => format!("# {kind}\n"),
    };
    match (format, code.space().alpha()) {
        (Format::Text, _) if code.form().packed().is_none() => mark + &rows(" ", ["", "\n", ""]),
        (Format::Text, _) => mark + &rows("", ["", "\n", ""]),
        (Format::MatrixMarket, _) => sparse::write_matrix_market(&linear, &title),
        (Format::Alist, _) => sparse::write_alist(&linear, &title),
        (Format::Csv, _) => mark + &rows(",", ["", "\n", ""]),
        (Format::Magma, Some(alpha)) => {
            format!(
                "// {title}\nR := IntegerRing(4);\nC := Z2Z4AdditiveCode(Matrix(R, [\n{}\n]), {});\n",
                lists(),
                alpha
            )
        }
        (Format::Magma, _) => {
            let (name, ring) =
                (if has_generator { "R<w>" } else { "R" }, ring(format!("IntegerRing({q})")));
            format!("// {title}\n{name} := {ring};\nC := LinearCode<R, {n} |\n{}>;\n", lists())
        }
        (Format::Gap, _) => {
            let generator = if has_generator { format!("w := Z({q});;\n") } else { String::new() };
            format!(
                "# {title}\nR := {};;\n{generator}G := [\n{}\n] * One(R);;\n",
                ring(format!("Integers mod {q}")),
                lists()
            )
        }
        (Format::Sage, _) if has_generator => {
            format!("# {title}\nR.<w> = {field}\nG = matrix(R, [\n{}\n])\n", lists())
        }
        (Format::Sage, _) => {
            format!("# {title}\nG = matrix({}, [\n{}\n])\n", ring(format!("Zmod({q})")), lists())
        }
        (Format::Latex, _) => {
            format!("% {title}\n{}", latex_matrix(n, &rows(" & ", ["", "", " \\\\\n"])))
        }
    }
}
