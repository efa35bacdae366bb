//! Encoding and decoding over every alphabet.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::proof::ProvenDistance;
use super::symbols::{CoordinateWeights, SymbolCoset, SymbolLister};
use super::{algebraic, encoding, nearest, rank};
use crate::code::Code;
use crate::code::properties::Design;
use crate::linalg::form::StandardForm;
use crate::{Alphabet, Control, Error, Metric, Result, Spelling, Symbol, Word};

/// Visiting so many codewords in all is quicker than looking for a design.
const FEW_CODEWORDS: usize = 1 << 10;

/// What is proven about the codewords nearest to a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Nearest {
    alphabet: Alphabet,
    metric: Metric,
    codeword: Vec<Symbol>,
    message: Vec<Symbol>,
    proven: ProvenDistance,
}

impl Nearest {
    /// The nearest codeword that was found. None is nearer if [`Nearest::errors`] is known.
    pub fn codeword(&self) -> &[Symbol] {
        &self.codeword
    }

    /// The message that [`Code::encode`] turns into that codeword.
    pub fn message(&self) -> &[Symbol] {
        &self.message
    }

    /// The metric of the distances.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The distance from the word to the code, unless the work was stopped before it was proven.
    pub fn errors(&self) -> Option<usize> {
        self.proven.exact()
    }

    /// No codeword is nearer than this.
    pub fn lower(&self) -> usize {
        self.proven.lower
    }

    /// The distance from the word to [`Nearest::codeword`].
    pub fn upper(&self) -> usize {
        self.proven.upper
    }

    /// Whether every other codeword is further away, unless the work was stopped first.
    pub fn is_unique(&self) -> Option<bool> {
        self.proven.unique
    }
}

impl Serialize for Nearest {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("codeword", &Spelling::new(&self.alphabet, &self.codeword))?;
        map.serialize_entry("errors", &self.errors())?;
        map.serialize_entry("unique", &self.is_unique())?;
        map.serialize_entry("message", &Spelling::new(&self.alphabet, &self.message))?;
        map.serialize_entry("lower", &self.lower())?;
        map.serialize_entry("upper", &self.upper())?;
        map.serialize_entry("metric", &self.metric.to_string())?;
        map.end()
    }
}

fn check_symbols(alphabet: &Alphabet, word: &[Symbol]) -> Result<()> {
    match word.iter().position(|&a| usize::from(a) >= alphabet.size()) {
        Some(j) => Err(Error::input(format!("entry {j}: {} is no symbol of {alphabet}", word[j]))),
        None => Ok(()),
    }
}

impl Code {
    /// The message times the standard generator matrix. It has a symbol for each row, which over
    /// Z_(p^e) is below the order of that row.
    ///
    /// # Errors
    /// If the message has another length, or an entry that its row does not take, or the space is not
    /// [classical](crate::code::Space::is_classical).
    pub fn encode(&self, message: &[Symbol]) -> Result<Vec<Symbol>> {
        self.check_classical("encoding")?;
        check_symbols(self.space().alphabet(), message)?;
        if let Some(code) = self.as_z4() {
            return Ok(encoding::encode(code, &Word::from_symbols(message))?.symbols());
        }
        let linear = self.to_linear();
        let (k, found) = (linear.rank(), message.len());
        if found != k {
            return Err(Error::input(format!(
                "expected a message of {k} symbols for the code {self}, found {found}"
            )));
        }
        if let Some(i) = (0..k).find(|&i| usize::from(message[i]) >= linear.order(i)) {
            let (order, found) = (linear.order(i), message[i]);
            return Err(Error::input(format!(
                "expected a number below {order}, as row {i} has order {order}, found {found}"
            )));
        }
        Ok(linear.combine(message))
    }

    /// The message that [`Code::encode`] turns into `codeword`, or `None` for a word outside the code.
    pub fn message(&self, codeword: &[Symbol]) -> Option<Vec<Symbol>> {
        if let StandardForm::Z4(code) = self.form() {
            check_symbols(&Alphabet::Z4, codeword).ok()?;
            return encoding::message(code, &Word::from_symbols(codeword))
                .map(|word| word.symbols());
        }
        let code = self.to_linear();
        code.contains(codeword).then(|| code.reduce(&mut codeword.to_vec()))
    }

    /// A codeword nearest to `word` in `metric` or else the default one, however far that is, or the best so
    /// far if `control` stops the work. A proof that would visit more than 2^34 words is refused.
    ///
    /// Up to half the distance that the BCH bound or one of its skew forms gives, it takes polynomial time.
    ///
    /// # Errors
    /// If the word is not one of the space, that has no such metric or is not
    /// [classical](crate::code::Space::is_classical), or the proof is refused.
    pub fn decode(
        &self,
        word: &[Symbol],
        metric: Option<Metric>,
        control: &Control,
    ) -> Result<Nearest> {
        Decoder::new(self, metric, 1, control)?.decode(word, control)
    }

    /// [`Code::decode`] for many words, with the structure of the code found only once.
    ///
    /// ```
    /// let code = skewcodes::code::Code::from_recipe("bch(255, 37)")?;
    /// let word: Vec<_> = (0..255).map(|j| u16::from(j % 15 == 0)).collect();
    /// let found = code.decode_all(&[word], None, &Default::default())?;
    /// assert_eq!(found[0].errors(), Some(17));
    /// # Ok::<(), skewcodes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::decode`] for any of them, and if `control` stops the work before the last word is begun.
    pub fn decode_all(
        &self,
        words: &[Vec<Symbol>],
        metric: Option<Metric>,
        control: &Control,
    ) -> Result<Vec<Nearest>> {
        let decoder = Decoder::new(self, metric, words.len(), control)?;
        let decode = |(i, word): (usize, &Vec<Symbol>)| {
            control.check()?;
            decoder.decode(word, control).map_err(|error| error.within(format!("word {i}")))
        };
        words.iter().enumerate().map(decode).collect()
    }
}

/// A code with what serves all its words.
struct Decoder<'a> {
    code: &'a Code,
    metric: Metric,
    design: Option<Design>,
}

impl<'a> Decoder<'a> {
    fn new(
        code: &'a Code,
        metric: Option<Metric>,
        words: usize,
        control: &Control,
    ) -> Result<Self> {
        code.check_classical("decoding")?;
        let (space, metric) = (code.space(), code.space().metric(metric)?);
        let find = || match metric {
            _ if !space.alphabet().is_field() || code.size() * words <= FEW_CODEWORDS.into() => {
                Ok(None)
            }
            Metric::Rank(subfield) => {
                Ok(Design::rank(&code.to_linear(), &space.rank_blocks(subfield)?))
            }
            Metric::Hamming | Metric::Homogeneous => Ok(Design::hamming(&code.to_linear())),
            _ => Ok(None),
        };
        Ok(Self { code, metric, design: control.interruptible(find).ok().flatten() })
    }

    fn decode(&self, word: &[Symbol], control: &Control) -> Result<Nearest> {
        let (code, metric, alphabet) = (self.code, self.metric, self.code.alphabet());
        check_symbols(&alphabet, word)?;
        let (codeword, proven) = match (code.as_z4(), metric) {
            (Some(code), Metric::Lee | Metric::Homogeneous) => {
                let (codeword, proven) = nearest::decode(code, &Word::from_symbols(word), control)?;
                (codeword.symbols(), proven)
            }
            _ if word.len() != code.length() => {
                let (n, found) = (code.length(), word.len());
                return Err(Error::input(format!("expected a word of {n} symbols, found {found}")));
            }
            _ => match (control.interruptible(|| self.by_design(word)).ok(), metric) {
                (Some(Ok(found)), _) => found,
                (lower, Metric::Rank(subfield)) => rank::decode(
                    code,
                    word,
                    subfield,
                    lower.and_then(Result::err).unwrap_or(0),
                    control,
                )?,
                _ => by_symbols(code, word, metric, control)?,
            },
        };
        let message = match alphabet.is_field() {
            true => code.pivots().iter().map(|&j| codeword[j]).collect(),
            false => code.message(&codeword).expect("it is a codeword"),
        };
        Ok(Nearest { alphabet, metric, codeword, message, proven })
    }

    /// The codeword within half the designed distance, or else a distance that no codeword is nearer than.
    fn by_design(&self, word: &[Symbol]) -> Result<Result<(Vec<Symbol>, ProvenDistance), usize>> {
        let Some(design) = &self.design else { return Ok(Err(0)) };
        let (space, radius) = (self.code.space(), (design.distance().bound() - 1) / 2);
        let Some(codeword) = algebraic::decode(self.code, design, word) else {
            return Ok(Err(radius + 1));
        };
        let error: Vec<_> =
            word.iter().zip(&codeword).map(|(&a, &b)| space.alphabet().sub(a, b)).collect();
        let errors = space.weight(&error, Some(self.metric))?;
        let proven = ProvenDistance { lower: errors, upper: errors, unique: Some(true) };
        Ok(if errors <= radius { Ok((codeword, proven)) } else { Err(radius + 1) })
    }
}

fn by_symbols(
    code: &Code,
    word: &[Symbol],
    metric: Metric,
    control: &Control,
) -> Result<(Vec<Symbol>, ProvenDistance)> {
    let (alphabet, alpha) = (code.alphabet(), code.space().alpha().unwrap_or(0));
    if let Some(j) = (0..alpha).find(|&j| word[j] % 2 == 1) {
        return Err(Error::input(format!(
            "coordinate {j} is binary, but the word has {} there: a binary 1 is written as 2",
            word[j]
        )));
    }
    let weights = CoordinateWeights::new(alphabet.weights(metric)?, alpha);
    let (mut codeword, mut proven) = (word.to_vec(), ProvenDistance::ZERO);
    for (coordinates, summand) in &code.to_linear().all_summands() {
        let mut first: Vec<_> = coordinates.iter().map(|&j| word[j]).collect();
        summand.reduce(&mut first);
        let weights = weights.select(coordinates);
        let weight = weights.of(&first);
        let coset = SymbolCoset::new(summand, weights, Some(first.clone()));
        let error =
            proven.add_summand(SymbolLister::new(&coset, control), weight, first, control)?;
        coordinates.iter().zip(error).for_each(|(&j, e)| codeword[j] = alphabet.sub(word[j], e));
    }
    Ok((codeword, proven))
}
