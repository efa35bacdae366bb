//! What the coordinates of one block hold.

use std::collections::BTreeMap;

use crate::algebra::ring::{Element, GrayMap, Ring, sides};
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result};

/// The greatest weight in a table, so that the weight of any word fits in 32 bits.
const MAX_WEIGHT: usize = 1 << 16;

/// A ring with the way to weigh its elements.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Symbols {
    pub(crate) ring: Ring,
    pub(crate) gray: GrayMap,
    /// Whether the ring is a field or Z_(p^e), and `gray` takes it to its own symbols.
    pub(crate) is_alphabet: bool,
    /// The weights that take the place of the Gray weight. A nonzero element that is missing weighs 1.
    pub(crate) table: Option<BTreeMap<Element, usize>>,
}

impl Symbols {
    /// A ring that is weighed through a Gray map.
    pub(crate) fn mapped(ring: &Ring, gray: &GrayMap) -> Self {
        Self { ring: ring.in_powers(), gray: gray.clone(), is_alphabet: false, table: None }
    }

    /// The same, but a field or Z_(p^e) keeps its own metric.
    pub(crate) fn new(ring: &Ring, gray: &GrayMap) -> Self {
        match GrayMap::identity(ring) {
            Some(own) => Self { is_alphabet: true, ..Self::mapped(ring, &own) },
            None => Self::mapped(ring, gray),
        }
    }

    /// The symbols of an alphabet, whose elements have those symbols as their indices.
    pub(crate) fn of_alphabet(alphabet: &Alphabet) -> Self {
        let ring = Ring::from(alphabet.clone());
        Self::new(&ring, &GrayMap::coefficients(&ring))
    }

    /// The alphabet, if the symbols are those of one and are weighed as ever.
    pub(crate) fn plain(&self) -> Option<&Alphabet> {
        (self.is_alphabet && self.table.is_none()).then(|| self.gray.alphabet())
    }

    /// The number of digits of a symbol.
    pub(crate) fn width(&self) -> usize {
        self.ring.rank() - self.ring.adjoined_rank()
    }

    /// Reads a table such as `v->2; 1+v->2`.
    pub(crate) fn with_table(self, source: Snippet<'_>) -> Result<Self> {
        let (mut table, mut parts) = (BTreeMap::new(), source.split(&[';'])?);
        parts.pop_if(|last| last.text().is_empty() && !source.text().is_empty());
        for part in parts {
            let (left, right) = sides(part, "v->2; 1+v->2")?;
            let (a, weight) = (self.ring.read_symbol(left)?, right.number("a weight")?);
            if (a == Element::ZERO) != (weight == 0) {
                return Err(part.error("0 weighs 0, and every other element at least 1"));
            } else if weight > MAX_WEIGHT {
                let message = format!("this weight is past the limit of {MAX_WEIGHT}");
                return Err(right.locate(Error::too_large(message)));
            } else if table.insert(a, weight).is_some() {
                return Err(
                    left.error(format!("the weight of {} is given twice", self.ring.format(a)))
                );
            }
        }
        table.retain(|_, weight| *weight > 1);
        Ok(Self { table: Some(table), ..self })
    }

    /// The keys of a recipe that give these symbols.
    pub(crate) fn keys(&self) -> String {
        let ring = &self.ring;
        let mut keys = format!("ring={ring}");
        if !self.is_alphabet && !self.gray.is_default() {
            keys += &format!(", gray={}", self.gray.format(ring));
        }
        if let Some(table) = &self.table {
            let entry = |(&a, weight)| format!("{}->{weight}", ring.format(a));
            let entries = table.iter().map(entry).reduce(|all, entry| all + "; " + &entry);
            keys += &format!(", weights={}", entries.as_deref().unwrap_or("0->0"));
        }
        keys
    }
}
