//! F_(q^2) in bytes, for q up to 16.
//!
//! The byte of a + bw has a in its low four bits and b in its high ones. So the scalars F_q are the
//! bytes below q, and a map that is linear over them takes two lookups of 16 entries.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::code::stabilizer::Plane;
use crate::support::fork::Locked;
use crate::{Alphabet, Result, Symbol};

/// The greatest q whose symbols fit in four bits.
pub(in crate::search) const MAX_Q: usize = 16;

/// A function of a byte, and one of two.
pub(super) type Map = [u8; 256];
pub(super) type Table = Box<[Map; 256]>;

/// How vectors of bytes are added.
pub(super) enum Addition {
    Xor,
    /// As integers, which stay below 16. The tables reduce the low and the high half modulo p.
    Modular([[u8; 16]; 2]),
    /// Byte by byte.
    Tabled,
}

pub(super) struct ByteField {
    pub(super) plane: Plane,
    pub(super) q: usize,
    /// The nonzero elements. The first q + 1 lie on different lines over F_q, and the very first is 1.
    pub(super) units: Vec<u8>,
    /// The elements of norm 1, as the powers of one of them.
    pub(super) circle: Vec<u8>,
    pub(super) addition: Addition,
    pub(super) sums: Table,
    pub(super) products: Table,
    /// The multiples by each element of the low and of the high half of a byte.
    pub(super) half_products: Box<[[[u8; 16]; 2]; 256]>,
    /// x times the conjugate of y, and the determinant of x and y over F_q.
    pub(super) hermitian: Table,
    pub(super) symplectic: Table,
    /// For each x, its product with each unit in turn.
    pub(super) multiples: Table,
    /// The same for the dot product of the halves, in the low and in the high half of a byte.
    pub(super) dots: [Table; 2],
    pub(super) negatives: Map,
    pub(super) inverses: Map,
    pub(super) conjugates: Map,
    symbols: [Symbol; 256],
    bytes: Vec<u8>,
}

fn table<T: Clone + std::fmt::Debug>(zero: T) -> Box<[T; 256]> {
    vec![zero; 256].try_into().expect("it has 256 entries")
}

impl ByteField {
    /// The field of the square of the size of `line`, which has up to [`MAX_Q`] elements.
    pub(super) fn over(line: &Alphabet) -> Result<Arc<Self>> {
        static KNOWN: Locked<BTreeMap<usize, Arc<ByteField>>> = Locked::new(BTreeMap::new());
        let plane = Plane::over(line)?;
        Ok(KNOWN.with(|known| {
            Arc::clone(known.entry(line.size()).or_insert_with(|| Arc::new(Self::new(plane))))
        }))
    }

    fn new(plane: Plane) -> Self {
        let (line, field, parts) = (&plane.line, &plane.field, plane.parts());
        let q = line.size();
        let bytes: Vec<_> = parts.iter().map(|&[a, b]| (a | b << 4) as u8).collect();
        let byte = |a: Symbol| bytes[usize::from(a)];
        let mut symbols = [0; 256];
        field.symbols().for_each(|a| symbols[usize::from(byte(a))] = a);
        let leads = |&a: &u8| a & 15 == 1 || a == 16;
        let nonzero = || bytes[1..].iter().copied();
        let units: Vec<_> =
            nonzero().filter(leads).chain(nonzero().filter(|a| !leads(a))).collect();
        let map = |f: &dyn Fn(Symbol) -> Symbol| symbols.map(|a| byte(f(a)));
        let binary = |f: &dyn Fn(Symbol, Symbol) -> u8, columns: &[(usize, u8)]| {
            let mut table = table([0; 256]);
            for a in field.symbols() {
                for &(place, b) in columns {
                    table[usize::from(byte(a))][place] = f(a, symbols[usize::from(b)]);
                }
            }
            table
        };
        let by_byte: Vec<_> = bytes.iter().map(|&b| (usize::from(b), b)).collect();
        let by_unit: Vec<_> = units.iter().copied().enumerate().collect();
        let halves = |a: Symbol, b: Symbol| (parts[usize::from(a)], parts[usize::from(b)]);
        let determinant = |a, b| {
            let (x, y) = halves(a, b);
            line.sub(line.mul(x[0], y[1]), line.mul(x[1], y[0])) as u8
        };
        let dot = |a, b| {
            let (x, y) = halves(a, b);
            line.add(line.mul(x[0], y[0]), line.mul(x[1], y[1])) as u8
        };
        let products = binary(&|a, b| byte(field.mul(a, b)), &by_byte);
        let mut half_products = table([[0; 16]; 2]);
        for (halves, products) in half_products.iter_mut().zip(products.iter()) {
            *halves = [0, 4].map(|shift| std::array::from_fn(|a| products[a << shift]));
        }
        let root = field.pow(field.primitive_element(), q - 1);
        Self {
            q,
            circle: (0..=q).map(|i| byte(field.pow(root, i))).collect(),
            addition: match q {
                3 | 5 | 7 => Addition::Modular(
                    [0, 4].map(|shift| std::array::from_fn(|a| ((a % q) << shift) as u8)),
                ),
                _ if q.is_power_of_two() => Addition::Xor,
                _ => Addition::Tabled,
            },
            sums: binary(&|a, b| byte(field.add(a, b)), &by_byte),
            hermitian: binary(&|a, b| byte(field.mul(a, field.pow(b, q))), &by_byte),
            symplectic: binary(&determinant, &by_byte),
            multiples: binary(&|a, b| byte(field.mul(a, b)), &by_unit),
            dots: [0, 4].map(|shift| binary(&|a, b| dot(a, b) << shift, &by_unit)),
            negatives: map(&|a| field.neg(a)),
            inverses: map(&|a| field.inverse(a).unwrap_or(0)),
            conjugates: map(&|a| field.pow(a, q)),
            products,
            half_products,
            units,
            symbols,
            bytes,
            plane,
        }
    }

    #[inline(always)]
    pub(super) fn add(&self, a: u8, b: u8) -> u8 {
        self.sums[usize::from(a)][usize::from(b)]
    }

    #[inline(always)]
    pub(super) fn neg(&self, a: u8) -> u8 {
        self.negatives[usize::from(a)]
    }

    #[inline(always)]
    pub(super) fn mul(&self, a: u8, b: u8) -> u8 {
        self.products[usize::from(a)][usize::from(b)]
    }

    pub(super) fn symbol(&self, a: u8) -> Symbol {
        self.symbols[usize::from(a)]
    }

    pub(super) fn byte(&self, a: Symbol) -> u8 {
        self.bytes[usize::from(a)]
    }

    /// The map a -> a^(p^`steps`).
    pub(super) fn frobenius(&self, steps: usize) -> Map {
        let mut map = [0; 256];
        for &a in &self.units {
            map[usize::from(a)] = self.byte(self.plane.field.frobenius(self.symbol(a), steps));
        }
        map
    }
}
