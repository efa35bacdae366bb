//! Rings by their multiplication tables, which need not be commutative or have a 1.
//!
//! ```text
//! M2(F2)  M3(Z4)  M2(F2+uF2)                    matrices, on the units e11, e12, ...
//! E2  I3  H5                                    the rings without 1 of order p^2
//! table(Z4, [a, b], 2b=0, aa=a, ab=b)           a basis, orders, and the products that are not 0
//! ```
//!
//! Each is built with a new 1 adjoined, so that the powers of x and the scalars need no special case.

use super::quotient::check_size;
use super::structure::{Definition, Digits, Extension, Form, pack};
use super::{Element, Ring};
use crate::linalg::alphabet::plain_name;
use crate::linalg::linear::Solver;
use crate::support::syntax::Snippet;
use crate::{Alphabet, Error, Result, Symbol};

/// The products of the rings on a and b, as Fine names them.
const WITHOUT_ONE: [(char, &str); 3] =
    [('E', "aa=a, ab=a, ba=b, bb=b"), ('I', "aa=b"), ('H', "bb=b")];

/// A basis over the scalars, without the new 1, and its products.
struct Table {
    name: String,
    scalars: Alphabet,
    names: Vec<String>,
    orders: Vec<u32>,
    /// The digits of the product of elements i and j, at place i * dimension + j.
    products: Vec<Vec<Symbol>>,
    letters: Vec<(char, Vec<Symbol>)>,
    units: Vec<(usize, Vec<Symbol>)>,
}

/// The ring, if the text has one of these forms. `base` reads the entries' ring of a matrix ring.
pub(super) fn read(
    source: Snippet<'_>,
    base: &dyn Fn(Snippet<'_>) -> Result<Ring>,
) -> Option<Result<Ring>> {
    let open = source.text().find('(').unwrap_or(source.text().len());
    let (head, inside) = (plain_name(&source.text()[..open]), source.tail(open).inside('('));
    if head == "table" {
        return Some(by_products(inside?, None));
    }
    let mut letters = head.chars();
    let (letter, number) = (letters.next()?, letters.as_str().parse::<usize>().ok()?);
    if letter == 'M' {
        return Some(base(inside?).and_then(|entries| matrices(number, &entries)));
    }
    let (_, products) = WITHOUT_ONE.iter().find(|(name, _)| *name == letter)?;
    (open == source.text().len()).then(|| match Alphabet::field(number) {
        Ok(field) if field.degree() == 1 => {
            by_products(Snippet::new(&format!("{field}, [a, b], {products}")), Some(head.clone()))
        }
        _ => Err(source.expected(&format!("a prime after {letter}, as in {letter}2"))),
    })
}

fn unit_vector(dimension: usize, i: usize) -> Vec<Symbol> {
    (0..dimension).map(|j| Symbol::from(i == j)).collect()
}

fn matrices(size: usize, entries: &Ring) -> Result<Ring> {
    let scalars = entries.scalars();
    if !(2..=9).contains(&size) || !entries.factors().is_empty() {
        return Err(Error::input(
            "expected matrices of 2 to 9 rows, over a ring that is no product",
        ));
    }
    let (basis, cells) = (Vec::from_iter(entries.basis().step_by(scalars.degree())), size * size);
    let orders = entries.0.definition.orders.repeat(cells);
    check_size(&orders)?;
    let number = |cell: usize| 10 * (cell / size + 1) + cell % size + 1;
    let matrix = |entry: &dyn Fn(usize) -> Element| {
        (0..cells).flat_map(|cell| entries.digits(entry(cell))).collect::<Vec<_>>()
    };
    let only = |place: usize, a| matrix(&|cell| if cell == place { a } else { Element::ZERO });
    let all = || (0..cells).flat_map(|cell| basis.iter().map(move |&b| (cell, b)));
    let product = |(left, a): (usize, Element), (right, b): (usize, Element)| {
        let entry = if left % size == right / size { entries.mul(a, b) } else { Element::ZERO };
        only(left / size * size + right % size, entry)
    };
    let diagonal = |a| matrix(&|cell| if cell % (size + 1) == 0 { a } else { Element::ZERO });
    let letters = entries.generators().iter().skip(usize::from(scalars.degree() > 1));
    let names = entries.basis_names(scalars);
    let of_cell = |cell| names.iter().map(move |name| format!("{name}e{}", number(cell)));
    Table {
        name: format!("M{size}({entries})"),
        scalars: scalars.clone(),
        names: (0..cells).flat_map(of_cell).collect(),
        orders,
        products: all().flat_map(|left| all().map(move |right| product(left, right))).collect(),
        letters: letters.map(|&(letter, a)| (letter, diagonal(a))).collect(),
        units: (0..cells).map(|cell| (number(cell), only(cell, Element::ONE))).collect(),
    }
    .build()
}

/// Reads `F2, [a, b], aa=a, ...`.
fn by_products(source: Snippet<'_>, name: Option<String>) -> Result<Ring> {
    let parts = source.split(&[',', ';'])?;
    let scalars: Alphabet = parts[0].text().parse().map_err(|error| parts[0].locate(error))?;
    let letters = basis_letters(parts.get(1).copied().unwrap_or(source), &scalars)?;
    let dimension = letters.len();
    let mut table = Table {
        name: String::new(),
        names: letters.iter().map(char::to_string).collect(),
        orders: vec![scalars.size() as u32; dimension],
        products: vec![vec![0; dimension]; dimension * dimension],
        letters: letters.iter().enumerate().map(|(i, &a)| (a, unit_vector(dimension, i))).collect(),
        units: Vec::new(),
        scalars,
    };
    let place = |letter: char| letters.iter().position(|&known| known == letter);
    let mut given: Vec<(usize, Snippet<'_>)> = Vec::new();
    for relation in &parts[2..] {
        let wanted = "a product such as ab=a, or an order such as 2b=0";
        let sides = relation.split(&['='])?;
        let [lefts @ .., right] = &sides[..] else { continue };
        if lefts.is_empty() {
            return Err(relation.expected(wanted));
        }
        for left in lefts {
            let text = left.text().replace(['*', ' '], "");
            let number = text.trim_end_matches(char::is_alphabetic);
            let factors: Option<Vec<_>> = match text.strip_suffix("^2") {
                Some(letter) => letter.repeat(2).chars().map(place).collect(),
                None => text[number.len()..].chars().map(place).collect(),
            };
            match (number.parse::<usize>(), factors.as_deref()) {
                (Ok(order), Some(&[i])) if right.text() == "0" => {
                    if order < 2 || !table.scalars.characteristic().is_multiple_of(order) {
                        return Err(left.expected(&format!(
                            "an order that divides the characteristic of {}",
                            table.scalars
                        )));
                    } else if !table.scalars.is_field() {
                        table.orders[i] = table.orders[i].min(order as u32);
                    }
                }
                (_, Some(&[i, j])) if number.is_empty() || text.ends_with("^2") => {
                    if given.iter().any(|(earlier, _)| *earlier == i * dimension + j) {
                        return Err(left.error("this product is given twice"));
                    }
                    given.push((i * dimension + j, *right));
                }
                _ => return Err(left.expected(wanted)),
            }
        }
    }
    // The values are read in the ring whose products are all zero.
    table.name = "of this table".to_owned();
    let additive = table.extended(None)?;
    for (at, value) in given {
        let text = value.text();
        let mut terms = text.split(['+', '-']);
        let is_product = |term: &str| {
            term.chars().filter(|&c| place(c).is_some()).count() > 1
                || letters.iter().any(|letter| term.contains(&format!("{letter}^")))
        };
        if terms.any(is_product) || text.contains(")(") || text.contains(")^") {
            return Err(value.expected("a sum of multiples of the basis"));
        }
        table.products[at] = additive.digits(additive.read_symbol(value)?)[1..].to_vec();
    }
    let written = parts.iter().map(|part| part.text().split_whitespace().collect::<String>());
    table.name = name.unwrap_or_else(|| format!("table({})", Vec::from_iter(written).join(", ")));
    table.build()
}

fn basis_letters(source: Snippet<'_>, scalars: &Alphabet) -> Result<Vec<char>> {
    let list = source
        .inside('[')
        .ok_or_else(|| source.expected("a basis, as in table(F2, [a, b], aa=a)"))?;
    let mut letters = Vec::new();
    for part in list.split(&[','])? {
        let is_free = |c: &char| {
            let is_taken = c.eq_ignore_ascii_case(&'x') || *c == 'w' && scalars.degree() > 1;
            c.is_ascii_alphabetic() && !is_taken && !letters.contains(c)
        };
        let letter = part.text().parse().ok().filter(is_free);
        letters.push(
            letter.ok_or_else(|| part.expected("a new letter, other than x and a field's w"))?,
        );
    }
    Ok(letters)
}

impl Table {
    /// The ring with a new 1, whose laws are not checked.
    fn extended(&self, one: Option<Element>) -> Result<Ring> {
        let (scalars, dimension) = (&self.scalars, self.names.len());
        let orders = [&[scalars.size() as u32], &self.orders[..]].concat();
        check_size(&orders)?;
        let digits = |own: &[Symbol]| Digits::from_iter([0].iter().chain(own).copied());
        let constant = |place: usize| match (place / (dimension + 1), place % (dimension + 1)) {
            (0, i) | (i, 0) => unit_vector(dimension + 1, i).into(),
            (i, j) => digits(&self.products[(i - 1) * dimension + j - 1]),
        };
        let element = |own: &[Symbol]| pack(&orders, &digits(own));
        let w = (scalars.degree() > 1).then(|| ('w', Element::scalar(scalars.primitive_element())));
        let letters = self.letters.iter().map(|(letter, own)| (*letter, element(own)));
        let units = self.units.iter().map(|(number, own)| (*number, element(own))).collect();
        Ok(Ring::from_definition(Definition {
            name: self.name.clone(),
            scalars: scalars.clone(),
            form: Form::Quotient {
                names: [&[String::new()], &self.names[..]].concat(),
                constants: (0..(dimension + 1).pow(2)).map(constant).collect(),
                expansion: None,
            },
            generators: w.into_iter().chain(letters).collect(),
            orders: orders.clone(),
            base_degree: scalars.degree(),
            is_written_over_f2: false,
            extension: Some(Extension { one, units }),
        }))
    }

    fn build(&self) -> Result<Ring> {
        let ring = self.extended(None)?;
        check_laws(&ring)?;
        // A 1 solves e b = b e = b for the whole basis.
        let basis: Vec<_> = ring.symbol_basis().collect();
        let words = |pair: &dyn Fn(Element) -> [Element; 2]| -> Vec<Symbol> {
            basis.iter().flat_map(|&b| pair(b)).flat_map(|a| ring.word(a)).collect()
        };
        let products = basis.iter().map(|&e| words(&|b| [ring.mul(e, b), ring.mul(b, e)]));
        let wanted = words(&|b| [b, b]);
        let one = Solver::new(&ring.prime_ring(), wanted.len(), products, []).solve(wanted);
        self.extended(one.map(|multiples| ring.combination(multiples, &basis)))
    }
}

/// The laws are additive in each argument, so the basis decides them.
fn check_laws(ring: &Ring) -> Result<()> {
    let basis: Vec<_> = ring.basis().enumerate().skip(ring.adjoined_rank()).collect();
    for (&(i, a), &(j, b)) in basis.iter().flat_map(|a| basis.iter().map(move |b| (a, b))) {
        let (ab, order) = (ring.mul(a, b), ring.basis_order(i).min(ring.basis_order(j)));
        if ring.mul(Element((order % ring.additive_exponent()) as u32), ab) != Element::ZERO {
            let [a, b] = [a, b].map(|x| ring.format(x));
            return Err(Error::input(format!(
                "this table is not distributive: {order} times one factor of {a}{b} is 0, but not {order} times the product"
            )));
        }
        for &(_, c) in &basis {
            let (left, right) = (ring.mul(ab, c), ring.mul(a, ring.mul(b, c)));
            if left != right {
                let [a, b, c, left, right] = [a, b, c, left, right].map(|x| ring.format(x));
                return Err(Error::input(format!(
                    "this table is not associative: ({a}{b}){c} = {left} but {a}({b}{c}) = {right}"
                )));
            }
        }
    }
    Ok(())
}
