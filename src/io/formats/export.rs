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
    /// The generators of a stabilizer on qubits, as strings of I, X, Y and Z.
    Pauli,
    /// The matrix (X|Z) of a stabilizer, which reads back with the choice `as-stabilizer`.
    Xz,
}

impl Format {
    /// The formats that only a stabilizer has.
    pub const OF_STABILIZERS: &[Self] = &[Self::Pauli, Self::Xz];

    /// Every format of a linear code.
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
            Self::Pauli => "pauli",
            Self::Xz => "xz",
        }
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        by_name(name, Self::ALL.iter().chain(Self::OF_STABILIZERS).copied(), Self::name)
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
    /// program that has no such codes; or if the format is one of stabilizers, and the code is none.
    pub fn export(&self, format: Format) -> Result<String> {
        if Format::OF_STABILIZERS.contains(&format) {
            operators(self, format)
        } else if self.space().is_classical() && !self.is_stabilizer() {
            Ok(classical(self, format))
        } else {
            in_space(self, format)
        }
    }
}

/// The generators of a stabilizer, as Pauli strings or as (X|Z).
fn operators(code: &Code, format: Format) -> Result<String> {
    if !code.is_stabilizer() {
        return Err(Error::input(format!(
            "the format {} is for stabilizers, and this is {code}: expected stabilizer(...) around it",
            format.name()
        )));
    }
    let (code, (plane, symbols)) = (code.in_blocks(), code.as_operators()?);
    let (blocks, field) = (code.space().to_blocks(), &plane.line);
    let rows = code.form().rows().map(|row| symbols.image_of_row(&blocks.entries(&row)));
    let rows = rows.chain(code.is_zero().then(|| vec![0; code.length()]));
    if format == Format::Xz {
        let parts = plane.parts();
        let half = |row: &[Symbol], i: usize| {
            Vec::from_iter(row.iter().map(|&a| field.format(parts[usize::from(a)][i]))).join(" ")
        };
        let lines: String =
            rows.map(|row| format!("{} | {}\n", half(&row, 0), half(&row, 1))).collect();
        Ok(format!("# over GF({})\n{lines}", field.size()))
    } else if field.size() == 2 {
        Ok(rows.map(|row| format!("{}\n", plane.spell(&row))).collect())
    } else {
        Err(Error::input(format!(
            "Pauli strings are for qubits, and this is over {field}: expected the format xz"
        )))
    }
}

/// The rows of any code, below a comment that gives its space.
fn in_space(code: &Code, format: Format) -> Result<String> {
    let (space, mut rows) = (code.space(), code.generator_matrix());
    rows.extend(rows.is_empty().then(|| vec![0; space.width()]));
    let is_on_qubits = code.is_stabilizer() && space.to_blocks().list[0].ring().size() == 4;
    if is_on_qubits && format == Format::Text && !code.is_zero() {
        return operators(code, Format::Pauli);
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

/// A matrix, in blocks of columns that each fit a line if the whole does not.
fn latex_blocks(rows: &[Vec<String>]) -> String {
    // In points: the room in a line of the standard classes, a character, and the gap between columns.
    const ROOM: usize = 300;
    const CHARACTER: usize = 6;
    const GAP: usize = 10;
    // A formula with many more would not read back.
    const MOST_BLOCKS: usize = 40;
    let letters = |entry: &String| entry.chars().filter(|c| !"^{}".contains(*c)).count();
    let widest = rows.iter().flatten().map(letters).max().unwrap_or(1);
    let n = rows[0].len();
    let width = (ROOM / (GAP + CHARACTER * widest)).max(n.div_ceil(MOST_BLOCKS));
    let block = |first: usize| {
        let end = n.min(first + width);
        let lines: Vec<_> = rows.iter().map(|row| row[first..end].join(" & ")).collect();
        latex_matrix(end - first, &lines.join(" \\\\\n"))
    };
    if n <= width {
        return block(0);
    }
    let name = |first: usize| format!("G_{{{}}}", first / width + 1);
    let names: Vec<_> = (0..n).step_by(width).map(name).collect();
    let defined = |first| block(first).replacen('\n', &format!("\n{} = ", name(first)), 1);
    let blocks: String = (0..n).step_by(width).map(defined).collect();
    format!("$G = ({})$\n{blocks}", names.join(" \\mid "))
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
            let entries: Vec<Vec<_>> =
                words.iter().map(|word| word.iter().map(entry).collect()).collect();
            format!("% {title}\n{}", latex_blocks(&entries))
        }
        (Format::Pauli | Format::Xz, _) => unreachable!("these are formats of stabilizers"),
    }
}
