//! Rings as tables and codes as sets of words, from the definitions.

use std::collections::{BTreeMap, BTreeSet};

use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use skewcodes::algebra::ring::Element;
use skewcodes::algebra::{RingOptions, Setting};
use skewcodes::prelude::*;

pub type Word = Vec<usize>;
pub type Words = BTreeSet<Word>;
type Product = fn(usize, usize) -> Option<usize>;

/// A ring on the numbers from 0, which is its zero.
#[derive(Clone)]
pub struct Table {
    /// The keys of its block.
    pub keys: String,
    pub names: Vec<String>,
    pub add: Vec<Vec<usize>>,
    pub mul: Vec<Vec<usize>>,
    pub weights: Vec<usize>,
    pub theta: Vec<usize>,
    pub delta: Vec<usize>,
    /// The factor of the entry that wraps round, unless there is no 1.
    pub lambda: Option<usize>,
}

fn square(size: usize, entry: impl Fn(usize, usize) -> usize) -> Vec<Vec<usize>> {
    (0..size).map(|a| (0..size).map(|b| entry(a, b)).collect()).collect()
}

impl Table {
    /// A commutative ring by its keys, such as `F4 theta=frobenius`, or one of those in `by_products`.
    pub fn new(text: &str) -> Self {
        let mut parts = text.split(' ');
        let ring = parts.next().unwrap();
        if let Some(table) = Self::by_products(ring) {
            return table;
        }
        let mut options = RingOptions::default();
        options.ring = Some(ring.to_owned());
        for (key, value) in parts.map(|part| part.split_once('=').unwrap()) {
            *match key {
                "theta" => &mut options.theta,
                "delta" => &mut options.delta,
                "alpha" => &mut options.alpha,
                "gray" => &mut options.gray,
                _ => &mut options.lambda,
            } = Some(value.to_owned());
        }
        let setting = Setting::from_options(&options).unwrap();
        let (own, gray) = (setting.ring(), setting.gray());
        let all: Vec<Element> = own.elements().collect();
        let alphabet = ring.parse::<skewcodes::Alphabet>().ok().filter(|_| options.gray.is_none());
        let weights = match alphabet {
            Some(alphabet) => alphabet.weights(alphabet.default_metric()).unwrap(),
            None => {
                let of_symbol = gray.alphabet().weights(gray.alphabet().default_metric()).unwrap();
                all.iter()
                    .map(|&a| gray.image(a).iter().map(|&s| of_symbol[usize::from(s)]).sum())
                    .collect()
            }
        };
        Self {
            keys: format!("ring={}", text.replace(' ', ", ")),
            names: all.iter().map(|&a| own.format(a)).collect(),
            add: square(all.len(), |a, b| own.add(all[a], all[b]).index()),
            mul: square(all.len(), |a, b| own.mul(all[a], all[b]).index()),
            weights,
            theta: all.iter().map(|&a| setting.ore().theta().apply(a).index()).collect(),
            delta: all.iter().map(|&a| setting.ore().delta().apply(a).index()).collect(),
            lambda: Some(setting.lambda().index()),
        }
    }

    /// An algebra over F_p, from the basis element that each product of two is, if it is not zero. Its
    /// weights come as a table: the number of nonzero coefficients.
    fn by_products(name: &str) -> Option<Self> {
        let (p, basis, product): (usize, &[&str], Product) = match name {
            "E2" => (2, &["a", "b"], |i, _| Some(i)),
            "E3" => (3, &["a", "b"], |i, _| Some(i)),
            "I2" => (2, &["a", "b"], |i, j| (i + j == 0).then_some(1)),
            "H3" => (3, &["a", "b"], |i, j| (i + j == 2).then_some(1)),
            "M2(F2)" => (2, &["e11", "e12", "e21", "e22"], |i, j| {
                (i % 2 == j / 2).then_some(i / 2 * 2 + j % 2)
            }),
            "table(F2,[s,t],ss=s,st=t)" => (2, &["s", "t"], |i, j| (i == 0).then_some(j)),
            _ => return None,
        };
        let (rank, size) = (basis.len(), p.pow(basis.len() as u32));
        let digit = |a: usize, i: usize| a / p.pow(i as u32) % p;
        let number = |digits: &dyn Fn(usize) -> usize| {
            (0..rank).map(|i| digits(i) % p * p.pow(i as u32)).sum::<usize>()
        };
        let pairs = || (0..rank).flat_map(|i| (0..rank).map(move |j| (i, j)));
        let mul = |a, b| {
            number(&|k| {
                pairs()
                    .filter(|&(i, j)| product(i, j) == Some(k))
                    .map(|(i, j)| digit(a, i) * digit(b, j))
                    .sum()
            })
        };
        let spell = |a| {
            Vec::from_iter((0..rank).map(|i| format!("{}*{}", digit(a, i), basis[i]))).join("+")
        };
        let names: Vec<_> = (0..size).map(spell).collect();
        let weights: Vec<_> =
            (0..size).map(|a| (0..rank).filter(|&i| digit(a, i) > 0).count()).collect();
        let table =
            Vec::from_iter((1..size).map(|a| format!("{}->{}", names[a], weights[a]))).join("; ");
        Some(Self {
            keys: format!("ring={name}, weights={table}"),
            names,
            add: square(size, |a, b| number(&|i| digit(a, i) + digit(b, i))),
            mul: square(size, mul),
            weights,
            theta: (0..size).collect(),
            delta: vec![0; size],
            lambda: None,
        })
    }

    pub fn size(&self) -> usize {
        self.names.len()
    }

    pub fn named(&self, name: &str) -> usize {
        self.names
            .iter()
            .position(|known| known == name)
            .unwrap_or_else(|| panic!("no {name} in {}", self.keys))
    }

    pub fn power(&self, a: usize, exponent: usize) -> usize {
        (1..exponent).fold(a, |power, _| self.mul[power][a])
    }

    /// The same ring with random weights.
    pub fn with_table(mut self, rng: &mut ChaCha8Rng) -> Self {
        (1..self.size()).for_each(|a| self.weights[a] = rng.random_range(1..4));
        let table = Vec::from_iter(
            (1..self.size()).map(|a| format!("{}->{}", self.names[a], self.weights[a])),
        );
        self.keys = format!(
            "{}, weights={}",
            self.keys.split(", weights").next().unwrap(),
            table.join("; ")
        );
        self
    }

    /// The homogeneous weights, if the principal ideals form a chain.
    pub fn homogeneous(&self) -> Option<Vec<usize>> {
        self.lambda?;
        let ideals: Vec<BTreeSet<usize>> =
            self.mul.iter().map(|row| row.iter().copied().collect()).collect();
        if !ideals.iter().all(|a| ideals.iter().all(|b| a.is_subset(b) || b.is_subset(a))) {
            return None;
        }
        let q = ideals[1..].iter().map(BTreeSet::len).min()?;
        let weight = |ideal: &BTreeSet<_>| match ideal.len() {
            1 => 0,
            size if size == q => self.size() / q,
            _ => self.size() / q / q * (q - 1),
        };
        Some(ideals.iter().map(weight).collect())
    }
}

/// Blocks with their lengths, and what each generator of the scalars acts as on each block.
pub struct Plain {
    pub blocks: Vec<(usize, Table)>,
    pub actions: Vec<Vec<usize>>,
    pub side: Side,
    /// The keys of the whole recipe.
    pub keys: String,
}

impl Plain {
    /// The block of each coordinate, with its ring.
    pub fn coordinates(&self) -> impl Iterator<Item = (usize, &Table)> {
        self.blocks.iter().enumerate().flat_map(|(b, (n, ring))| std::iter::repeat_n((b, ring), *n))
    }

    pub fn all(&self) -> Vec<Word> {
        self.coordinates().fold(vec![vec![]], |words, (_, ring)| {
            words
                .iter()
                .flat_map(|word: &Word| (0..ring.size()).map(move |a| [&word[..], &[a]].concat()))
                .collect()
        })
    }

    /// A word that is often a multiple, so that not every code is free.
    pub fn random(&self, rng: &mut ChaCha8Rng) -> Word {
        let word: Word =
            self.coordinates().map(|(_, ring)| rng.random_range(0..ring.size())).collect();
        match rng.random_range(0..self.actions.len() + 2) {
            0 => word,
            1 => Some(self.sum(&word, &word))
                .filter(|twice| twice.iter().any(|&a| a > 0))
                .unwrap_or(word),
            i => self.times(&self.actions[i - 2], &word),
        }
    }

    pub fn sum(&self, a: &Word, b: &Word) -> Word {
        self.coordinates().enumerate().map(|(j, (_, ring))| ring.add[a[j]][b[j]]).collect()
    }

    fn times(&self, factors: &[usize], word: &Word) -> Word {
        let product = |((b, ring), &a): ((usize, &Table), &usize)| match self.side {
            Side::Left => ring.mul[factors[b]][a],
            Side::Right => ring.mul[a][factors[b]],
        };
        self.coordinates().zip(word).map(product).collect()
    }

    /// x times the word, in each block.
    fn shift(&self, word: &Word) -> Word {
        let (mut shifted, mut start) = (Vec::new(), 0);
        for (n, ring) in &self.blocks {
            let own = &word[start..start + n];
            let last = ring.theta[own[n - 1]];
            let moved = |j: usize| {
                if j > 0 {
                    ring.theta[own[j - 1]]
                } else {
                    ring.lambda.map_or(last, |lambda| ring.mul[last][lambda])
                }
            };
            shifted.extend((0..*n).map(|j| ring.add[moved(j)][ring.delta[own[j]]]));
            start += n;
        }
        shifted
    }

    /// The least set that holds the rows, and is closed under sums, the scalars and maybe the shift.
    pub fn span(&self, rows: &[Word], shifts: bool) -> Words {
        let (mut words, mut pending) =
            (Words::from([vec![0; self.coordinates().count()]]), rows.to_vec());
        while let Some(row) = pending.pop() {
            if words.contains(&row) {
                continue;
            }
            let (subgroup, mut multiple) = (words.clone(), row.clone());
            while !subgroup.contains(&multiple) {
                words.extend(subgroup.iter().map(|word| self.sum(word, &multiple)));
                multiple = self.sum(&multiple, &row);
            }
            pending.extend(self.actions.iter().map(|factors| self.times(factors, &row)));
            pending.extend(shifts.then(|| self.shift(&row)));
        }
        words
    }

    fn names(&self, word: &Word) -> Vec<&str> {
        self.coordinates().zip(word).map(|((_, ring), &a)| &*ring.names[a]).collect()
    }

    pub fn recipe(&self, rows: &[Word], shifts: bool) -> String {
        let blocks = Vec::from_iter(
            self.blocks.iter().map(|(n, ring)| format!("block({n}, {})", ring.keys)),
        );
        let generator = |row: &Word| {
            let mut names = self.names(row).into_iter();
            let list = |(n, _): &(usize, Table)| {
                format!("[{}]", Vec::from_iter(names.by_ref().take(*n)).join(","))
            };
            format!(", [{}]", Vec::from_iter(self.blocks.iter().map(list)).join(", "))
        };
        let (rows, limit) =
            (String::from_iter(rows.iter().map(generator)), if shifts { "" } else { ", rows=1" });
        format!("blocks([{}]{rows}{limit}{})", blocks.join(", "), self.keys)
    }

    /// The word as `code` keeps it.
    pub fn in_code(&self, code: &Code, word: &Word) -> Vec<u16> {
        match code.space().alpha() {
            Some(alpha) => word
                .iter()
                .enumerate()
                .map(|(j, &a)| if j < alpha { 2 * a } else { a } as u16)
                .collect(),
            None => code.space().word(&format!("[{}]", self.names(word).join(","))).unwrap(),
        }
    }

    #[track_caller]
    pub fn assert_same(&self, code: &Code, words: &Words, what: &str) {
        assert_eq!(code.size(), words.len().into(), "{what}");
        // A subgroup that holds these holds more than a sixteenth of the words, and all but never misses one.
        for word in words.iter().step_by(words.len() / 64 * 2 + 1) {
            assert!(code.contains(&self.in_code(code, word)), "{what}: {word:?}");
        }
    }

    /// The weight of a word, unless the space has no such metric.
    pub fn weigher(&self, metric: Option<Metric>) -> Option<impl Fn(&Word) -> usize + '_> {
        let of_ring = |(_, ring): &(usize, Table)| match metric {
            Some(Metric::Homogeneous) => ring.homogeneous(),
            Some(_) => Some((0..ring.size()).map(|a| a.min(1)).collect()),
            None => Some(ring.weights.clone()),
        };
        let tables = self.blocks.iter().map(of_ring).collect::<Option<Vec<_>>>()?;
        Some(move |word: &Word| match (metric, word.len()) {
            (Some(Metric::Rt), n) => (1..=n).rfind(|j| word[j - 1] > 0).unwrap_or(0),
            (Some(Metric::Symbols(b)), n) => {
                (0..n).filter(|i| (0..b as usize).any(|j| word[(i + j) % n] > 0)).count()
            }
            _ => self.coordinates().zip(word).map(|((b, _), &a)| tables[b][a]).sum(),
        })
    }
}

pub fn distribution(weights: impl Iterator<Item = usize>) -> Vec<(usize, num_bigint::BigUint)> {
    let mut counts = BTreeMap::new();
    weights.for_each(|weight| *counts.entry(weight).or_insert(0u32) += 1);
    counts.into_iter().map(|(weight, count)| (weight, count.into())).collect()
}
