//! Stabilizers as additive codes over F_(q^2). The operator X^a Z^b on one qudit is the symbol a + bw.

use super::Code;
use super::space::{Blocks, Side, Symbols};
use crate::algebra::ring::{Element, GrayMap, Ring};
use crate::support::syntax::{MINUS_SIGNS, Snippet};
use crate::{Alphabet, Error, LinearCode, Result, Spelling, Symbol};

/// The letter of each symbol of F4: X is 1, Z is w, and Y is their sum.
const PAULI: [char; 4] = ['I', 'X', 'Z', 'Y'];

/// What may stand between the letters of one string.
const GAPS: [char; 4] = [' ', '\t', ',', ';'];

/// F_(q^2) as a plane over F_q.
pub(crate) struct Plane {
    pub(crate) line: Alphabet,
    pub(crate) field: Alphabet,
    /// Each symbol of F_q as one of F_(q^2).
    embedded: Vec<Symbol>,
}

impl Plane {
    pub(crate) fn over(line: &Alphabet) -> Result<Self> {
        if !line.is_field() {
            return Err(Error::input(format!("a stabilizer needs a field, found {line}")));
        }
        let (q, field) =
            (line.size(), Alphabet::field(line.size().pow(2)).map_err(|e| e.within("F_(q^2)"))?);
        // Conway's polynomials make this power the w of the subfield.
        let w = field.pow(field.primitive_element(), q + 1);
        let embed = |a| line.log(a).map_or(a, |exponent| field.pow(w, exponent));
        Ok(Self { line: line.clone(), embedded: line.symbols().map(embed).collect(), field })
    }

    /// a + bw.
    pub(crate) fn join(&self, [a, b]: [Symbol; 2]) -> Symbol {
        let [a, b] = [a, b].map(|part| self.embedded[usize::from(part)]);
        self.field.add(a, self.field.mul(b, self.field.primitive_element()))
    }

    /// The a and b of each symbol a + bw in turn.
    pub(crate) fn parts(&self) -> Vec<[Symbol; 2]> {
        let mut parts = vec![[0; 2]; self.field.size()];
        for pair in self.line.symbols().flat_map(|a| self.line.symbols().map(move |b| [a, b])) {
            parts[usize::from(self.join(pair))] = pair;
        }
        parts
    }

    /// The operator of a row over F_q that has X and Z of each qudit in turn.
    pub(crate) fn operator(&self, row: &[Symbol]) -> Vec<Symbol> {
        row.chunks(2).map(|xz| self.join([xz[0], xz[1]])).collect()
    }

    /// The inverse of [`Plane::operator`].
    pub(crate) fn row(&self, operator: &[Symbol]) -> Vec<Symbol> {
        let parts = self.parts();
        operator.iter().flat_map(|&a| parts[usize::from(a)]).collect()
    }

    /// The row whose dot product with another is their symplectic product.
    pub(crate) fn turned(&self, row: &[Symbol]) -> Vec<Symbol> {
        row.chunks(2).flat_map(|xz| [xz[1], self.line.neg(xz[0])]).collect()
    }

    /// Whether a row commutes with all of a code.
    pub(crate) fn commutes(&self, row: &[Symbol], checks: &LinearCode) -> bool {
        let turned = self.turned(row);
        checks.rows().iter().all(|check| self.line.dot(check, &turned) == 0)
    }

    /// An operator as it is reported: a Pauli string on qubits, and else a word over F_(q^2).
    pub(crate) fn spell(&self, word: &[Symbol]) -> Spelling {
        match self.line.size() {
            2 => Spelling::Digits(word.iter().map(|&a| PAULI[usize::from(a)]).collect()),
            _ => Spelling::new(&self.field, word),
        }
    }

    /// The stabilizer that the operators generate over F_q.
    pub(crate) fn stabilizer(
        &self,
        n: usize,
        rows: impl Iterator<Item = Vec<Symbol>>,
    ) -> Result<Code> {
        let part = (n, Symbols::of_alphabet(&self.field), None);
        let blocks = Blocks::new(vec![part], Some(Ring::from(self.line.clone())), Side::Left)?;
        let rows: Vec<_> = rows.map(|row| row.into_iter().map(Element::scalar).collect()).collect();
        Ok(Code::from_entries(blocks, &rows).marked_as_stabilizer())
    }
}

/// The letters of a Pauli string, without its sign. A phase changes no parameter of the code.
fn letters(source: Snippet<'_>) -> Snippet<'_> {
    let source = source.trim();
    let text = source.text();
    source
        .tail(text.len() - text.trim_start_matches(MINUS_SIGNS).trim_start_matches('+').len())
        .trim()
}

/// Whether the text is a Pauli string, such as `XZZXI` or `-X_Y`.
pub(crate) fn is_pauli_string(source: Snippet<'_>) -> bool {
    let text = letters(source).text();
    !text.is_empty() && text.chars().all(|c| PAULI.contains(&c) || c == '_' || GAPS.contains(&c))
}

impl Code {
    /// The stabilizer that Pauli strings generate. There must be one at least.
    pub(crate) fn from_pauli_strings(sources: &[Snippet<'_>]) -> Result<Self> {
        let mut rows: Vec<Vec<Symbol>> = Vec::new();
        for &source in sources {
            let string = letters(source);
            let symbol = |(i, c): (usize, char)| {
                let place =
                    PAULI.iter().position(|&letter| letter == c).or((c == '_').then_some(0));
                let wrong = || string.slice(i, i + c.len_utf8()).expected("one of I, X, Y and Z");
                place.map(|a| a as Symbol).ok_or_else(wrong)
            };
            let row = string.text().char_indices().filter(|(_, c)| !GAPS.contains(c)).map(symbol);
            rows.push(row.collect::<Result<_>>()?);
            let (found, n) = (rows[rows.len() - 1].len(), rows[0].len());
            if found != n {
                return Err(source.error(format!(
                    "this string has {found} letters, expected {n} like the first"
                )));
            }
        }
        Plane::over(&Alphabet::F2)?.stabilizer(rows[0].len(), rows.into_iter())
    }

    /// The stabilizer whose matrix (X|Z) over F_q spans this linear code.
    ///
    /// # Errors
    /// Unless the code is linear over a field of at most 256 elements, and has even length.
    pub fn halves_as_stabilizer(&self) -> Result<Self> {
        let n = self.length() / 2;
        if !self.space().is_linear() || self.length() % 2 == 1 {
            return Err(Error::input(format!(
                "expected a matrix (X|Z) over a field, with an even number of columns, found {self}"
            )));
        }
        let plane = Plane::over(self.space().alphabet())?;
        let operator =
            |row: Vec<Symbol>| (0..n).map(|j| plane.join([row[j], row[n + j]])).collect();
        plane.stabilizer(n, self.form().rows().map(operator))
    }

    /// This additive code over F_(q^2), as the stabilizer of a quantum code. Whether it commutes is left
    /// to [`Code::quantum`], as the assisted construction takes one that does not.
    ///
    /// # Errors
    /// Unless every block is over one field whose size is a square, with Hamming's weights.
    pub fn to_stabilizer(&self) -> Result<Self> {
        let (_, symbols) = self.as_operators()?;
        let is_plain =
            self.space().to_blocks().list.iter().all(|block| block.symbols.plain().is_some());
        if !is_plain {
            let field = symbols.alphabet();
            return Err(Error::input(format!(
                "a stabilizer is weighed by Hamming's metric of {field}, and no other"
            )));
        }
        Ok(self.clone().marked_as_stabilizer())
    }

    /// A word of this code as symbols of F_(q^2).
    pub(crate) fn operator(&self, word: &[Symbol]) -> Result<Vec<Symbol>> {
        if self.space().is_linear() {
            return Ok(word.to_vec());
        }
        Ok(self.as_operators()?.1.image_of_row(&self.space().to_blocks().entries(word)))
    }

    /// This code over F_(q^2) as one over F_q, with X and Z of each qudit in turn.
    pub(crate) fn check_matrix(&self) -> Result<(Plane, LinearCode)> {
        let (code, (plane, symbols)) = (self.in_blocks(), self.as_operators()?);
        let (blocks, parts) = (code.space().to_blocks(), plane.parts());
        let row = |word: Vec<Symbol>| {
            let operator = symbols.image_of_row(&blocks.entries(&word));
            operator.iter().flat_map(|&a| parts[usize::from(a)]).collect()
        };
        let checks = LinearCode::span(&plane.line, 2 * self.length(), code.form().rows().map(row));
        if checks.log_size() != code.form().log_size() {
            let line = &plane.line;
            return Err(Error::input(format!("expected a stabilizer that is linear over {line}")));
        }
        Ok((plane, checks))
    }

    /// The plane of the code's field, and the map from its ring to the symbols of that.
    pub(crate) fn as_operators(&self) -> Result<(Plane, GrayMap)> {
        let blocks = self.space().to_blocks();
        let ring = blocks.list[0].ring();
        let is_one_field = |own: &GrayMap| {
            own.alphabet().degree().is_multiple_of(2)
                && blocks.list.iter().all(|block| block.ring() == ring)
        };
        let own = GrayMap::identity(ring).filter(is_one_field).ok_or_else(|| {
            Error::input(format!(
                "a stabilizer needs a code over a field whose size is a square, found {self}"
            ))
        })?;
        Ok((Plane::over(&Alphabet::field(own.alphabet().size().isqrt())?)?, own))
    }
}
