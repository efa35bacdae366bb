//! A code as the checker takes it: matrices over one alphabet, and the words that count.

use crate::analysis::quantum::Construction;
use crate::code::Code;
use crate::code::stabilizer::Plane;
use crate::{Alphabet, Error, InnerProduct, LinearCode, Metric, Result, Spelling, Symbol};

/// The checker's limits on the values at one position, and on the entries of a row.
const MAX_VALUES: usize = 256;
const MAX_COLUMNS: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Hamming,
    Lee,
    Additive,
    Css,
    Hermitian,
    Stabilizer,
}

/// A code, and the subcode whose words do not count. Each position has `width` columns.
pub(super) struct Pair {
    pub(super) code: LinearCode,
    pub(super) subcode: LinearCode,
    pub(super) width: usize,
}

impl Pair {
    pub(super) fn whole(code: LinearCode, width: usize) -> Self {
        Self { subcode: LinearCode::span(code.alphabet(), code.length(), []), code, width }
    }

    /// With no qudit encoded, every nonzero word counts.
    fn quantum(code: LinearCode, subcode: LinearCode, width: usize) -> Self {
        if code == subcode { Self::whole(code, width) } else { Self { code, subcode, width } }
    }

    /// The number of positions.
    pub(super) fn n(&self) -> usize {
        self.code.length() / self.width
    }
}

/// How a reported witness becomes a row.
enum Reading {
    AsItIs,
    GrayImage,
    Operator(Plane),
}

pub(super) struct Claim<'a> {
    source: &'a Code,
    reading: Reading,
    pub(super) kind: Kind,
    pub(super) matrices: Vec<LinearCode>,
    /// Each needs a proof. Only a CSS code can have two.
    pub(super) pairs: Vec<Pair>,
}

fn not_yet(what: impl std::fmt::Display) -> Error {
    Error::input(format!(
        "there is no certificate yet for {what}: they cover the Hamming distance over a field, the Lee \
         distance over Z4, Gray images that are linear over those, and stabilizer codes"
    ))
}

fn check_size(alphabet: &Alphabet, n: usize, width: usize) -> Result<()> {
    let values = alphabet.size().saturating_pow(width as u32);
    let limit = if values > MAX_VALUES {
        format!("{MAX_VALUES} values at a position, and this code has {values}")
    } else if n * width > MAX_COLUMNS {
        format!("{MAX_COLUMNS} entries in a row, and this code has {}", n * width)
    } else {
        return Ok(());
    };
    Err(Error::too_large(format!("a certificate has at most {limit}")))
}

/// The kind of claim on a linear code, if its weights are the checker's.
fn linear_kind(code: &Code, metric: Metric) -> Option<Kind> {
    let alphabet = code.space().alphabet();
    let weights = |metric| alphabet.weights(metric).ok();
    let is_usual = metric.is_additive() && weights(metric) == weights(alphabet.default_metric());
    match alphabet {
        _ if !code.space().is_linear() || !is_usual => None,
        _ if alphabet.is_field() => Some(Kind::Hamming),
        _ => (*alphabet == Alphabet::Z4).then_some(Kind::Lee),
    }
}

impl<'a> Claim<'a> {
    pub(super) fn of_distance(source: &'a Code, metric: Option<Metric>) -> Result<Self> {
        let (space, metric) = (source.space(), source.space().metric(metric)?);
        if source.is_zero() {
            return Err(Error::input("the zero code has no distance, and so no certificate"));
        }
        let claim = |code: &Code, kind, width, reading| {
            check_size(code.space().alphabet(), code.length(), width)?;
            let code = code.to_linear().into_owned();
            let (matrices, pairs) = (vec![code.clone()], vec![Pair::whole(code, width)]);
            Ok(Self { source, reading, kind, matrices, pairs })
        };
        if let Some(kind) = linear_kind(source, metric) {
            return claim(source, kind, 1, Reading::AsItIs);
        } else if !space.is_linear() && metric == space.gray_metric() {
            let image = source.gray_image()?;
            if let Some(kind) = linear_kind(&image, image.space().default_metric()) {
                return claim(&image, kind, 1, Reading::GrayImage);
            }
        }
        let width = space.width() / space.length();
        let is_uniform = space.places().iter().all(|places| places.len() == width);
        if metric == Metric::Hamming && space.alphabet().is_field() && is_uniform {
            return claim(source, Kind::Additive, width, Reading::AsItIs);
        }
        Err(not_yet(format!("the {metric} metric over {space}")))
    }

    /// The codes must meet the conditions of the construction.
    pub(super) fn of_quantum(
        source: &'a Code,
        second: Option<&Code>,
        construction: Construction,
    ) -> Result<Self> {
        if construction.name() == Construction::Assisted.name() {
            return Err(not_yet("entanglement-assisted codes"));
        } else if source.is_stabilizer() || construction == Construction::Stabilizer {
            return Self::of_stabilizer(source);
        }
        check_size(source.space().alphabet(), source.length(), 1)?;
        if construction == Construction::Css {
            let checks = [source, second.unwrap_or(source)].map(|code| code.to_linear().dual());
            return Ok(Self::css(source, checks, Reading::AsItIs));
        }
        let code = source.to_linear().into_owned();
        let checks = code.dual_under(InnerProduct::Hermitian)?;
        let (matrices, pairs) = (vec![checks.clone()], vec![Pair::quantum(code, checks, 1)]);
        Ok(Self { source, reading: Reading::AsItIs, kind: Kind::Hermitian, matrices, pairs })
    }

    fn css(source: &'a Code, [x, z]: [LinearCode; 2], reading: Reading) -> Self {
        let mut pairs = vec![Pair::quantum(x.dual(), z.clone(), 1)];
        if x != z {
            pairs.push(Pair::quantum(z.dual(), x.clone(), 1));
        }
        Self { source, reading, kind: Kind::Css, matrices: vec![x, z], pairs }
    }

    fn of_stabilizer(source: &'a Code) -> Result<Self> {
        let (code, n) = (source.in_blocks(), source.length());
        let ((plane, symbols), blocks) = (code.as_operators()?, code.space().to_blocks());
        let (field, parts) = (plane.line.clone(), plane.parts());
        check_size(&field, n, 2)?;
        let operators = code.form().rows().map(|row| symbols.image_of_row(&blocks.entries(&row)));
        let operators: Vec<Vec<_>> =
            operators.map(|row| row.iter().map(|&a| parts[usize::from(a)]).collect()).collect();
        let span = |width: usize, entries: &dyn Fn([Symbol; 2]) -> Vec<Symbol>| {
            let rows = operators.iter().map(|row| row.iter().flat_map(|&a| entries(a)).collect());
            LinearCode::span(&field, width * n, rows)
        };
        let (checks, reading) = (span(2, &|[x, z]| vec![x, z]), Reading::Operator(plane));
        if checks.log_size() != code.form().log_size() {
            return Err(not_yet(format!("a stabilizer that is not linear over {field}")));
        }
        let sides = [0, 1].map(|side| span(1, &|parts| vec![parts[side]]));
        if sides[0].rank() + sides[1].rank() == checks.rank() {
            return Ok(Self::css(source, sides, reading));
        }
        let normalizer = span(2, &|[x, z]| vec![z, field.neg(x)]).dual();
        let (matrices, pairs) = (vec![checks.clone()], vec![Pair::quantum(normalizer, checks, 2)]);
        Ok(Self { source, reading, kind: Kind::Stabilizer, matrices, pairs })
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        self.matrices[0].alphabet()
    }

    pub(super) fn is_of_image(&self) -> bool {
        matches!(self.reading, Reading::GrayImage)
    }

    /// The dimension, the type over Z4, or the number of qudits that are encoded.
    pub(super) fn dimension(&self) -> Vec<usize> {
        let checks: usize = self.matrices.iter().map(LinearCode::rank).sum();
        match self.kind {
            Kind::Hamming | Kind::Lee | Kind::Additive => self.matrices[0].ranks(),
            Kind::Hermitian => vec![self.pairs[0].n().saturating_sub(2 * checks)],
            Kind::Css | Kind::Stabilizer => vec![self.pairs[0].n().saturating_sub(checks)],
        }
    }

    /// A reported witness as a row, if it is a word of weight `d` that counts.
    pub(super) fn witness(&self, spelling: &Spelling, d: usize) -> Option<Vec<Symbol>> {
        let (space, alphabet) = (self.source.space(), self.alphabet());
        let row = match &self.reading {
            Reading::AsItIs => space.word(&spelling.to_string()).ok()?,
            Reading::GrayImage => {
                space.blocks()?.gray_symbols(&space.word(&spelling.to_string()).ok()?)
            }
            // The witness of a CSS code is all X or all Z.
            Reading::Operator(plane) if self.kind == Kind::Css => {
                parts_of(plane, spelling)?.iter().map(|&[x, z]| x.max(z)).collect()
            }
            Reading::Operator(plane) => parts_of(plane, spelling)?.concat(),
        };
        let counts = |pair: &Pair| pair.code.contains(&row) && !pair.subcode.contains(&row);
        let weigh = |position: &[Symbol]| {
            position.iter().map(|&a| alphabet.weight(a, alphabet.default_metric())).max()
        };
        let weight = || row.chunks(self.pairs[0].width).filter_map(weigh).sum::<usize>();
        (self.pairs.iter().any(counts) && weight() == d).then_some(row)
    }
}

/// The x and z at each position of an operator, as [`Plane::spell`] wrote it.
fn parts_of(plane: &Plane, operator: &Spelling) -> Option<Vec<[Symbol; 2]>> {
    let letters = |spelling: &Spelling| match spelling {
        Spelling::Digits(letters) => letters.chars().map(String::from).collect(),
        Spelling::Symbols(names) => names.clone(),
    };
    let parts = plane.parts();
    let names = letters(&plane.spell(&Vec::from_iter(0..parts.len() as Symbol)));
    let part = |letter: &String| Some(parts[names.iter().position(|name| name == letter)?]);
    letters(operator).iter().map(part).collect()
}
