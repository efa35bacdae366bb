//! The metrics that a space has, and the weight of a word from its definition.

use super::{Block, Space, Symbols};
use crate::algebra::ring::{Element, GrayMap, Subgroup};
use crate::linalg::rank::{RankBlock, sum_rank};
use crate::{Alphabet, Error, Metric, Result, Symbol};

/// The weight of each element of one ring.
pub(crate) type SymbolWeight<'a> = Box<dyn Fn(Element) -> usize + Send + Sync + 'a>;

impl Symbols {
    /// The weights in a metric that adds them up. A new one of that kind needs only an arm here.
    ///
    /// # Errors
    /// If the ring has no such metric.
    pub(crate) fn weights(&self, metric: Metric) -> Result<SymbolWeight<'_>> {
        let ring = &self.ring;
        Ok(match (metric, &self.table) {
            (Metric::Table, Some(table)) => {
                Box::new(|a| table.get(&a).copied().unwrap_or((a != Element::ZERO).into()))
            }
            (Metric::Gray | Metric::Table, _) => Box::new(|a| self.gray.weight(a)),
            (Metric::Lee | Metric::Euclidean, _) if ring.rank() == 1 => {
                Box::new(move |a| ring.scalars().weight(a.index() as Symbol, metric))
            }
            (Metric::Lee | Metric::Euclidean, _) => {
                return Err(Error::input(format!(
                    "the {metric} metric is for integers modulo a number, not for {ring}: \
                     expected gray, which is the weight of the Gray image, or hamming"
                )));
            }
            (Metric::Homogeneous, _) => self.homogeneous()?,
            _ => Box::new(|a| (a != Element::ZERO).into()),
        })
    }

    fn homogeneous(&self) -> Result<SymbolWeight<'_>> {
        let ring = &self.ring;
        let is_local = !ring.is_by_table() && ring.primitive_idempotents().len() == 1;
        let (generator, q) = is_local.then(|| ring.chain(Element::ONE)).flatten().ok_or_else(|| {
            Error::input(format!(
                "the homogeneous metric needs a commutative chain ring, and {ring} is none: give its weights by weights="
            ))
        })?;
        let (socle, heavy): (Subgroup, _) = (ring.annihilator(&[generator]), ring.size() / q);
        Ok(Box::new(move |a| match a {
            Element::ZERO => 0,
            _ if socle.contains(a) => heavy,
            _ => heavy / q * (q - 1),
        }))
    }
}

/// Whether papers call the Gray weight of a block its Lee weight, as that is what its image has.
fn has_lee_image(block: &Block) -> bool {
    *block.symbols.gray.alphabet() == Alphabet::Z4 || block.ring().size() == 2
}

impl Space {
    /// The metric that is meant where none is named: a table of weights if there is one, and else that
    /// of the Gray image. Where the rings are fields or Z_(p^e), that has its usual name.
    pub fn default_metric(&self) -> Metric {
        match self.blocks() {
            Some(blocks) if blocks.list.iter().any(|block| block.symbols.table.is_some()) => {
                Metric::Table
            }
            _ => self.gray_metric(),
        }
    }

    /// The usual name of [`Metric::Gray`].
    pub(crate) fn gray_metric(&self) -> Metric {
        let Some(blocks) = self.blocks() else { return self.alphabet().default_metric() };
        let symbols = || blocks.list.iter().map(|block| &block.symbols);
        let alphabets = || symbols().map(|symbols| symbols.gray.alphabet());
        if !symbols().all(|symbols| symbols.is_alphabet) {
            Metric::Gray
        } else if alphabets().all(|alphabet| alphabet.degree() == 1) {
            self.alphabet().default_metric()
        } else if self.alphabet().is_field() {
            Metric::Hamming
        } else {
            Metric::Homogeneous
        }
    }

    /// The metric that is meant by `asked`, or by none. On a binary linear code every metric that adds up
    /// weights of symbols is Hamming's.
    ///
    /// # Errors
    /// If the space has no such metric.
    pub fn metric(&self, asked: Option<Metric>) -> Result<Metric> {
        let (Some(metric), n) = (asked, self.length()) else { return Ok(self.default_metric()) };
        match (metric, self.blocks()) {
            (Metric::Gray, _) => Ok(self.gray_metric()),
            (Metric::Table, _) if self.default_metric() != metric => Err(Error::input(
                "this code has no table of weights: give one in its recipe, as in weights=v->2",
            )),
            (Metric::Symbols(places), _) if !(1..=n).contains(&places.into()) => {
                Err(Error::input(format!(
                    "expected windows of 1 to {n} places, as that is the length, found {places}"
                )))
            }
            (Metric::Symbols(_) | Metric::Rt, _) => Ok(metric),
            (Metric::Rank(subfield), _) => self.rank_blocks(subfield).map(|_| metric),
            (Metric::Euclidean, _) if self.alpha().is_some() => Err(Error::input(
                "the euclidean metric is not defined on a Z2Z4-additive code: expected lee or hamming",
            )),
            (Metric::Lee, Some(blocks))
                if self.gray_metric() == Metric::Gray && blocks.list.iter().all(has_lee_image) =>
            {
                Ok(Metric::Gray)
            }
            (_, None) if self.alphabet().size() == 2 => Ok(Metric::Hamming),
            (_, None) => self.alphabet().check_metric(metric).map(|()| metric),
            (_, Some(blocks)) => {
                blocks.list.iter().try_for_each(|block| block.symbols.weights(metric).map(drop))?;
                Ok(metric)
            }
        }
    }

    /// The map of each block to the symbols of an alphabet, where it has one. A linear space has no blocks.
    fn own_symbols(&self) -> Vec<Option<GrayMap>> {
        let list = self.blocks().into_iter().flat_map(|blocks| &blocks.list);
        list.map(|block| GrayMap::identity(block.ring())).collect()
    }

    /// The blocks of the rank metric over a subfield of this size, or else the prime field.
    pub(crate) fn rank_blocks(&self, subfield: Option<u32>) -> Result<Vec<RankBlock>> {
        let (p, lengths) = (self.alphabet().prime(), self.lengths());
        let alphabets: Vec<_> = match self.is_linear() {
            true => vec![Some(self.alphabet().clone()); lengths.len()],
            false => self
                .own_symbols()
                .iter()
                .map(|map| Some(map.as_ref()?.alphabet().clone()))
                .collect(),
        };
        let size = subfield.map_or(p, |size| size as usize);
        let degree =
            size.checked_ilog(p).filter(|&degree| p.pow(degree) == size).unwrap_or(0) as usize;
        let field = |(alphabet, ring): (Option<Alphabet>, String)| match alphabet
            .filter(Alphabet::is_field)
        {
            Some(field) if field.degree().is_multiple_of(degree) => Ok(field),
            Some(field) => Err(Error::input(format!("F{size} is no subfield of {field}"))),
            None => Err(Error::input(format!(
                "the rank metric is for words over a field of up to 65536 elements, not over {ring}"
            ))),
        };
        let fields =
            alphabets.into_iter().zip(self.rings()).map(field).collect::<Result<Vec<_>>>()?;
        Ok(RankBlock::list(fields.into_iter().zip(lengths), degree))
    }

    /// The sizes of the subfields over which the rank metric is of interest: those that lie in the field of each
    /// block, and are none of them. There are none unless each block is over a field.
    pub fn proper_subfields(&self) -> Vec<u32> {
        let Ok(blocks) = self.rank_blocks(None) else { return Vec::new() };
        let is_proper = |&e: &usize| {
            blocks.iter().all(|block| block.degree() > e && block.degree().is_multiple_of(e))
        };
        (1..blocks[0].degree())
            .filter(is_proper)
            .map(|e| self.alphabet().prime().pow(e as u32) as u32)
            .collect()
    }

    /// Words as the symbols that [`Space::rank_blocks`] weigh.
    pub(crate) fn field_entries(
        &self,
        words: impl IntoIterator<Item = Vec<Symbol>>,
    ) -> Vec<Vec<Symbol>> {
        let Some(blocks) = self.blocks() else { return words.into_iter().collect() };
        let maps = self.own_symbols();
        let entries = |word: Vec<Symbol>| {
            let maps = maps.iter().flatten().zip(&blocks.list);
            let maps = maps.flat_map(|(map, block)| std::iter::repeat_n(map, block.length));
            maps.zip(blocks.entries(&word)).map(|(map, a)| map.image(a)[0]).collect()
        };
        words.into_iter().map(entries).collect()
    }

    /// The word with these [`Space::field_entries`].
    pub(crate) fn with_field_entries(&self, mut symbols: &[Symbol]) -> Vec<Symbol> {
        let Some(blocks) = self.blocks() else { return symbols.to_vec() };
        let mut entries = Vec::new();
        for (map, block) in self.own_symbols().iter().flatten().zip(&blocks.list) {
            let (inverse, own) =
                (map.inverse(), symbols.split_off(..block.length).unwrap_or_default());
            entries.extend(own.iter().map(|&a| inverse(&[a]).expect("the map is onto")));
        }
        blocks.digits(&entries)
    }

    /// The weight of a word of this space, in `metric` or else the default one.
    ///
    /// # Errors
    /// If the space has no such metric, or the word has another width.
    pub fn weight(&self, word: &[Symbol], metric: Option<Metric>) -> Result<usize> {
        let (metric, width) = (self.metric(metric)?, self.width());
        if word.len() != width {
            return Err(Error::input(format!(
                "expected a word of {width} symbols, found {}",
                word.len()
            )));
        } else if let Metric::Rank(subfield) = metric {
            return Ok(sum_rank(
                &self.rank_blocks(subfield)?,
                &self.field_entries([word.to_vec()])[0],
            ));
        } else if !metric.is_additive() {
            let places = self.places().into_iter();
            let support: Vec<_> = places.map(|at| word[at].iter().any(|&a| a != 0)).collect();
            return Ok(metric.weight_of_support(&support));
        }
        let Some(blocks) = self.blocks() else {
            return Ok(word.iter().map(|&a| self.alphabet().weight(a, metric)).sum());
        };
        let (mut entries, mut total) = (blocks.entries(word).into_iter(), 0);
        for block in &blocks.list {
            total += entries
                .by_ref()
                .take(block.length)
                .map(block.symbols.weights(metric)?)
                .sum::<usize>();
        }
        Ok(total)
    }
}
