//! The bounds over each kind of alphabet.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::{Argument, Bounds, classical, delsarte, greatest, linear, recorded_binary_bound};
use crate::support::limits::check_length;
use crate::{Alphabet, Error, Result, Shape};

/// The greatest length for which the volumes of homogeneous balls are summed.
const MAX_PACKING_LENGTH: usize = 256;

/// Bounds by name. One that was skipped is `None`.
type NamedBounds = Vec<(&'static str, Option<usize>)>;

/// The upper bounds on the distance of all codes of one [`Shape`], in their default metric.
///
/// ```
/// use skewcodes::analysis::bounds::UpperBounds;
/// // The ternary Golay code is optimal.
/// assert_eq!(UpperBounds::new(&"F3".parse()?, 12, &[6])?.upper(), Some(6));
/// # Ok::<(), skewcodes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UpperBounds {
    shape: Shape,
    named: NamedBounds,
}

impl UpperBounds {
    /// The bounds for linear codes of length `n`. `ranks` is `[k]` over a field, and the type
    /// `[k1, ..., ke]` over Z_(p^e).
    ///
    /// # Errors
    /// If no code has this type, or the length is past the limit.
    pub fn new(alphabet: &Alphabet, n: usize, ranks: &[usize]) -> Result<Self> {
        if ranks.len() != alphabet.depth() {
            let wanted = match alphabet.depth() {
                1 => "one dimension".to_owned(),
                depth => format!("a type of {depth} numbers"),
            };
            let found = ranks.len();
            return Err(Error::input(format!("expected {wanted} over {alphabet}, found {found}")));
        }
        Self::of(&Shape::new(alphabet, n, ranks.to_vec()))
    }

    /// The bounds for all codes of the shape of one.
    ///
    /// # Errors
    /// As [`UpperBounds::new`], and unless the space is [classical](crate::code::Space::is_classical).
    pub fn of(shape: &Shape) -> Result<Self> {
        shape.check_classical("an upper bound")?;
        let (alphabet, n, ranks) = (shape.alphabet(), shape.length(), shape.ranks());
        let rank = ranks.iter().fold(0usize, |sum, &k| sum.saturating_add(k));
        let mut named = match (shape.alpha(), ranks) {
            (None, &[k1, k2]) if *alphabet == Alphabet::Z4 => match Bounds::new(n, k1, k2)? {
                Some(bounds) => bounds.named().collect(),
                None => Bounds::NAMES.iter().map(|&name| (name, None)).collect(),
            },
            _ if rank > check_length(n)? => {
                let message = format!("no code is {shape}: expected at most {n} generators");
                return Err(Error::input(message));
            }
            // The zero code has the names of the bounds, with no values.
            (Some(alpha), _) => z2z4(alpha, n, (2 * ranks[0] + ranks[1]).max(1), rank.max(1)),
            (None, &[k]) => field(alphabet, n, k.max(1)),
            _ if rank == 0 => integers(alphabet, n, &[1]),
            _ => integers(alphabet, n, ranks),
        };
        named.iter_mut().for_each(|(_, bound)| *bound = bound.filter(|_| rank > 0));
        Ok(Self { shape: shape.clone(), named })
    }

    /// The alphabet, length and type.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// The least of the bounds. The zero code has no distance, and none.
    pub fn upper(&self) -> Option<usize> {
        self.named().filter_map(|(_, bound)| bound).min()
    }

    /// The name of the first bound that gives [`UpperBounds::upper`]. For a recorded one it is the
    /// name of its [`Method`](super::Method).
    pub fn argument_name(&self) -> Option<&'static str> {
        let upper = self.upper()?;
        let first = self.named().find(|&(_, bound)| bound == Some(upper)).map(|(name, _)| name);
        self.argument().map(|argument| argument.name()).or(first)
    }

    /// The argument in full: over Z4, and for a recorded bound over F2, where it speaks of twice the
    /// code.
    pub fn argument(&self) -> Option<Argument> {
        let is_recorded = self.named().any(|(name, bound)| name == "recorded" && bound.is_some());
        let (k1, k2) = match (self.shape.alpha(), self.shape.ranks()) {
            (None, &[k1, k2]) if *self.shape.alphabet() == Alphabet::Z4 => (k1, k2),
            (None, &[k]) if is_recorded => (0, k),
            _ => return None,
        };
        super::argument(self.shape.length(), k1, k2).ok()
    }

    /// Each bound with its name, as JSON has it. One that was skipped for its cost is `None`, and
    /// so is `recorded` where it adds nothing.
    pub fn named(&self) -> impl Iterator<Item = (&'static str, Option<usize>)> + '_ {
        self.named.iter().copied()
    }
}

impl Serialize for UpperBounds {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        let shape = serde_json::json!(self.shape);
        let mut fields = shape.as_object().into_iter().flatten();
        fields.try_for_each(|(key, value)| map.serialize_entry(key, value))?;
        map.serialize_entry("upper", &self.upper())?;
        self.named().try_for_each(|(name, bound)| map.serialize_entry(name, &bound))?;
        map.serialize_entry("argument", &self.argument_name())?;
        map.serialize_entry("reason", &self.argument().map(|argument| argument.to_string()))?;
        map.end()
    }
}

/// The least of the [`UpperBounds`]: no code of this shape has a greater distance in its default
/// metric. The zero code has none.
///
/// # Errors
/// As [`UpperBounds::new`].
pub fn upper_bound_of(shape: &Shape) -> Result<Option<usize>> {
    Ok(UpperBounds::of(shape)?.upper())
}

fn field(alphabet: &Alphabet, n: usize, k: usize) -> NamedBounds {
    let (q, singleton) = (alphabet.size(), n - k + 1);
    let mut named = vec![
        ("singleton", Some(singleton)),
        ("plotkin", Some(classical::plotkin(alphabet, n, &vec![q; k]))),
        ("sphere_packing", Some(greatest(n, |d| k <= classical::packing_log_size(q, n, d)))),
        ("griesmer", Some(greatest(singleton, |d| k <= classical::griesmer_dimension(q, n, d)))),
        ("residual", Some(linear::distance(q, n, k))),
        (
            "delsarte",
            if q == 2 { delsarte::binary_distance(n, k) } else { delsarte::distance(q, n, k) },
        ),
    ];
    named.extend((q == 2).then(|| ("recorded", recorded_binary_bound(n, k))));
    named
}

/// Over Z_(p^e), in the homogeneous metric.
fn integers(alphabet: &Alphabet, n: usize, ranks: &[usize]) -> NamedBounds {
    let (p, q) = (alphabet.prime(), alphabet.size());
    let of_level = |(v, &k)| std::iter::repeat_n(q / usize::from(alphabet.pivot(v)), k);
    let orders: Vec<usize> = ranks.iter().enumerate().flat_map(of_level).collect();
    let log_size = orders.iter().map(|order| order.ilog(p) as usize).sum();
    // In units of q / p^2, a word with m nonzero entries weighs from m (p - 1) to m p.
    let unit = q / p / p;
    let attainable = |d: usize| (d / unit).min((d / unit / (p - 1)).min(n) * p) * unit;
    let packing = || attainable(classical::homogeneous_packing(alphabet, n, log_size));
    vec![
        ("singleton", Some(q / p * (n - orders.len() + 1))),
        ("plotkin", Some(attainable(classical::plotkin(alphabet, n, &orders)))),
        ("sphere_packing", (n <= MAX_PACKING_LENGTH).then(packing)),
        ("torsion", Some(q / p * linear::distance(p, n, orders.len()))),
    ]
}

/// For a Z2Z4-additive code of length `n` with 2^`bits` words, 2^`rank` of them of order 2 or less.
fn z2z4(alpha: usize, n: usize, bits: usize, rank: usize) -> NamedBounds {
    let length = 2 * n - alpha;
    let packs = |d| bits <= classical::packing_log_size(2, length, d);
    // The words of order 2 are a binary linear code, whether a 2 of Z4 is one bit or two.
    let torsion = (2 * linear::distance(2, n, rank)).min(linear::distance(2, length, rank));
    vec![
        ("singleton", Some(length - bits + 1)),
        ("plotkin", Some(classical::gray_plotkin(length, bits, false))),
        ("sphere_packing", Some(greatest(length, packs))),
        ("torsion", Some(torsion)),
        ("delsarte", delsarte::binary_distance(length, bits)),
    ]
}
