//! The standard form of a group of words, in the storage that suits its alphabet.

use std::borrow::Cow;

use super::linear::Howell;
use super::z4::Span;
use crate::{Alphabet, BinaryCode, Bits, LinearCode, Symbol, Word, Z4Code};

/// Over Z4 and F2 the rows are packed in bit planes, for the tuned kernels. All three have the
/// standard form that [`LinearCode`] describes, so equal spans are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StandardForm {
    Z4(Z4Code),
    Binary(BinaryCode),
    Symbols(LinearCode),
}

impl StandardForm {
    /// The span of rows that are known to be words of length `n`.
    pub(crate) fn span(
        alphabet: &Alphabet,
        n: usize,
        rows: impl IntoIterator<Item = Vec<Symbol>>,
    ) -> Self {
        Self::span_all(alphabet, n, &mut rows.into_iter())
    }

    fn span_all(
        alphabet: &Alphabet,
        n: usize,
        rows: &mut dyn Iterator<Item = Vec<Symbol>>,
    ) -> Self {
        if *alphabet == Alphabet::Z4 {
            Self::Z4(Z4Code::span(n, rows.map(|row| Word::from_symbols(&row))))
        } else if *alphabet == Alphabet::F2 {
            Self::Binary(BinaryCode::span(n, rows.map(|row| Bits::from_symbols(&row))))
        } else {
            Self::Symbols(LinearCode::span(alphabet, n, rows))
        }
    }

    pub(crate) fn alphabet(&self) -> Alphabet {
        match self {
            Self::Z4(_) => Alphabet::Z4,
            Self::Binary(_) => Alphabet::F2,
            Self::Symbols(code) => code.alphabet().clone(),
        }
    }

    pub(crate) fn length(&self) -> usize {
        match self {
            Self::Z4(code) => code.length(),
            Self::Binary(code) => code.length(),
            Self::Symbols(code) => code.length(),
        }
    }

    /// The pivot column of each row.
    pub(crate) fn pivots(&self) -> &[usize] {
        match self {
            Self::Z4(code) => code.pivots(),
            Self::Binary(code) => code.pivots(),
            Self::Symbols(code) => code.pivots(),
        }
    }

    /// The number of rows.
    pub(crate) fn rank(&self) -> usize {
        self.pivots().len()
    }

    /// The numbers of rows of order p^e down to p, or `[k]` over a field.
    pub(crate) fn ranks(&self) -> Vec<usize> {
        match self {
            Self::Z4(code) => vec![code.k1(), code.k2()],
            Self::Binary(code) => vec![code.dimension()],
            Self::Symbols(code) => code.ranks(),
        }
    }

    /// The logarithm to base p of the number of words.
    pub(crate) fn log_size(&self) -> usize {
        match self {
            Self::Z4(code) => code.log2_size(),
            Self::Binary(code) => code.dimension(),
            Self::Symbols(code) => code.log_size(),
        }
    }

    pub(crate) fn row(&self, i: usize) -> Vec<Symbol> {
        match self {
            Self::Z4(code) => code.rows()[i].symbols(),
            Self::Binary(code) => code.rows()[i].symbols(),
            Self::Symbols(code) => code.rows()[i].clone(),
        }
    }

    pub(crate) fn rows(&self) -> impl ExactSizeIterator<Item = Vec<Symbol>> + '_ {
        (0..self.rank()).map(|i| self.row(i))
    }

    pub(crate) fn contains(&self, word: &[Symbol]) -> bool {
        let fits = |size| word.iter().all(|&a| a < size);
        match self {
            Self::Z4(code) => fits(4) && code.contains(&Word::from_symbols(word)),
            Self::Binary(code) => fits(2) && code.contains(&Bits::from_symbols(word)),
            Self::Symbols(code) => code.contains(word),
        }
    }

    /// Whether it holds every word of `other`, which has the same alphabet and length.
    pub(crate) fn holds(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Binary(code), Self::Binary(other)) => {
                other.rows().iter().all(|row| code.contains(row))
            }
            _ => other.rows().all(|row| self.contains(&row)),
        }
    }

    /// The words (x, y) with y in `other`. They may be longer than a user's code.
    pub(crate) fn direct_sum(&self, other: &Self) -> Self {
        let (before, after) = (vec![0; self.length()], vec![0; other.length()]);
        let rows = self.rows().map(|x| [&x[..], &after].concat());
        let rows = rows.chain(other.rows().map(|y| [&before, &y[..]].concat()));
        Self::span(&self.alphabet(), self.length() + other.length(), rows)
    }

    pub(crate) fn to_linear(&self) -> Cow<'_, LinearCode> {
        match self {
            Self::Z4(code) => Cow::Owned(code.into()),
            Self::Binary(code) => Cow::Owned(code.into()),
            Self::Symbols(code) => Cow::Borrowed(code),
        }
    }

    pub(crate) fn as_binary(&self) -> Option<&BinaryCode> {
        if let Self::Binary(code) = self { Some(code) } else { None }
    }

    /// The Z4 code, or twice the binary one, which is what the packed kernels take.
    pub(crate) fn packed(&self) -> Option<Cow<'_, Z4Code>> {
        match self {
            Self::Z4(code) => Some(Cow::Borrowed(code)),
            Self::Binary(code) => Some(Cow::Owned(Z4Code::twice(code))),
            Self::Symbols(_) => None,
        }
    }

    /// The image under a linear map to words of length `n`.
    pub(crate) fn map(&self, n: usize, map: impl Fn(Vec<Symbol>) -> Vec<Symbol>) -> Self {
        Self::span(&self.alphabet(), n, self.rows().map(map))
    }

    /// The words on the columns listed, in that order.
    pub(crate) fn select(&self, columns: &[usize]) -> Self {
        match self {
            Self::Z4(code) => Self::Z4(code.select(columns)),
            _ => self.map(columns.len(), |row| columns.iter().map(|&j| row[j]).collect()),
        }
    }

    /// The words that are 0 off these coordinates, which are in increasing order, on them alone.
    pub(crate) fn shortened_to(&self, coordinates: &[usize]) -> Self {
        if coordinates.len() == self.length() {
            return self.clone();
        }
        let mut is_kept = vec![false; self.length()];
        coordinates.iter().for_each(|&j| is_kept[j] = true);
        // Over a field such a word is a sum of the rows with those pivots, which mostly are such words too.
        let own = (0..self.rank()).filter(|&i| is_kept[self.pivots()[i]]).map(|i| self.row(i));
        let within = |row: Vec<Symbol>| {
            let is_within = row.iter().zip(&is_kept).all(|(&a, &is_kept)| a == 0 || is_kept);
            is_within.then(|| Vec::from_iter(coordinates.iter().map(|&j| row[j])))
        };
        match own.map(within).collect::<Option<Vec<_>>>().filter(|_| self.alphabet().is_field()) {
            Some(rows) => Self::span(&self.alphabet(), coordinates.len(), rows),
            None => self.to_linear().shortened_to(coordinates).into(),
        }
    }

    /// The dual under the standard inner product.
    pub(crate) fn dual(&self) -> Self {
        match self {
            Self::Z4(code) => Self::Z4(code.dual()),
            Self::Binary(code) => Self::Binary(code.dual()),
            Self::Symbols(code) => Self::Symbols(code.dual()),
        }
    }

    /// The words that are orthogonal to all of `checks`, which has the same alphabet and length.
    pub(crate) fn orthogonal_to(&self, checks: &Self) -> Self {
        match (self, checks) {
            (Self::Z4(code), Self::Z4(checks)) => Self::Z4(orthogonal_words(code, checks.rows())),
            (Self::Binary(code), Self::Binary(checks)) => {
                let lift = |row: &Bits| Word::from_planes(row.clone(), Bits::zero(row.length()));
                let checks: Vec<_> = checks.rows().iter().map(lift).collect();
                Self::Binary(orthogonal_words(&Z4Code::twice(code), &checks).binary_torsion())
            }
            _ => self.to_linear().orthogonal_to(checks.to_linear().rows()).into(),
        }
    }

    /// The words that a linear map to words of length `width` sends to zero.
    pub(crate) fn kernel(&self, width: usize, map: &dyn Fn(&[Symbol]) -> Vec<Symbol>) -> Self {
        let Some(code) = self.packed() else { return self.to_linear().kernel(width, map).into() };
        let (images, unit) = (Vec::from_iter(self.rows().map(|row| map(&row))), self.unit());
        let column = |j| Word::from_fn(images.len(), |i| images[i][j] as u8 * unit);
        let kernel = combinations(&code, (0..width).map(column).collect());
        if unit == 1 { Self::Z4(kernel) } else { Self::Binary(kernel.binary_torsion()) }
    }

    /// What stands for 1 in [`StandardForm::packed`].
    fn unit(&self) -> u8 {
        if matches!(self, Self::Binary(_)) { 2 } else { 1 }
    }

    /// Rows in Howell's form, each with the column at which it starts. Those that start at column j or
    /// later span all the words that do.
    pub(crate) fn echelon(&self) -> Vec<(usize, Vec<Symbol>)> {
        if self.alphabet().is_field() {
            return self.pivots().iter().copied().zip(self.rows()).collect();
        }
        let mut span = Howell::new(&self.alphabet(), self.length());
        self.rows().for_each(|row| _ = span.insert(row));
        let start = |row: Vec<Symbol>| (row.iter().take_while(|&&a| a == 0).count(), row);
        span.rows_from(0).map(start).collect()
    }
}

fn orthogonal_words(code: &Z4Code, checks: &[Word]) -> Z4Code {
    let rows = code.rows();
    let products = |check: &Word| Word::from_fn(rows.len(), |i| rows[i].dot(check));
    combinations(code, checks.iter().map(products).collect())
}

/// The codewords whose messages are orthogonal to each of the `equations`.
fn combinations(code: &Z4Code, equations: Vec<Word>) -> Z4Code {
    let (n, rows) = (code.length(), code.rows());
    let encode = |message: &Word| {
        let mut word = Word::zero(n);
        message.digits().zip(rows).for_each(|(digit, row)| word.add_multiple(digit, row));
        word
    };
    Z4Code::span(n, Z4Code::span(rows.len(), equations).dual().rows().iter().map(encode))
}

impl From<LinearCode> for StandardForm {
    fn from(code: LinearCode) -> Self {
        let packed = code.to_z4().map(Self::Z4).or_else(|| code.to_binary().map(Self::Binary));
        packed.unwrap_or(Self::Symbols(code))
    }
}

/// The span of the rows inserted so far.
pub(crate) enum GrowingSpan {
    Z4(Span),
    /// It holds twice each row.
    Binary(Span),
    Symbols(Howell),
}

impl GrowingSpan {
    pub(crate) fn new(alphabet: &Alphabet, n: usize) -> Self {
        if *alphabet == Alphabet::Z4 {
            Self::Z4(Span::new(n))
        } else if *alphabet == Alphabet::F2 {
            Self::Binary(Span::new(n))
        } else {
            Self::Symbols(Howell::new(alphabet, n))
        }
    }

    /// Adds a row of length n, and says whether the span grew.
    pub(crate) fn insert(&mut self, row: &[Symbol]) -> bool {
        match self {
            Self::Z4(span) => span.insert(Word::from_symbols(row)),
            Self::Binary(span) => span.insert(Word::twice(Bits::from_symbols(row))),
            Self::Symbols(span) => span.insert(row.to_vec()),
        }
    }

    pub(crate) fn into_form(self) -> StandardForm {
        match self {
            Self::Z4(span) => StandardForm::Z4(span.into_code()),
            Self::Binary(span) => {
                StandardForm::Binary(BinaryCode::from_basis(span.length(), span.into_torsion()))
            }
            Self::Symbols(span) => StandardForm::Symbols(span.into_code()),
        }
    }
}
