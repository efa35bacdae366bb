//! The generators of a group that is named, or given by permutations.

use std::collections::HashMap;

use crate::support::syntax::Snippet;
use crate::{Error, Result};

pub(super) const MAX_ORDER: usize = 1024;

/// The letters of the generators. An `e` would start an idempotent.
pub(super) const LETTERS: [char; 10] = ['a', 'b', 'c', 'd', 'f', 'g', 'h', 'i', 'j', 'k'];

const GROUP: &str = "a group: Cn, Dn, Qn, SDn or Mn of order n, Sn, An, a product such as C4xC2, or permutations such as \
    [(1,2,3,4), (1,3)]";

/// The image of each point.
type Permutation = Vec<u16>;

pub(super) fn too_large() -> Error {
    Error::too_large(format!(
        "this group is past the limit of {MAX_ORDER} elements, or of as many points"
    ))
}

/// At least one permutation, all of the same points. The factors of a product move different points.
pub(super) fn read_generators(source: Snippet<'_>) -> Result<Vec<Permutation>> {
    let mut all: Vec<Permutation> = Vec::new();
    for factor in source.split(&['x', '*', '\u{d7}'])? {
        let own = factor.inside('[').map_or_else(|| named(factor), listed)?;
        let (before, points) = (all.first().map_or(0, Vec::len) as u16, own[0].len() as u16);
        all.iter_mut().for_each(|earlier| earlier.extend(before..before + points));
        all.extend(
            own.iter()
                .map(|own| (0..before).chain(own.iter().map(|point| before + point)).collect()),
        );
        if all.len() > LETTERS.len() {
            return Err(factor.locate(Error::too_large(format!(
                "this is past the limit of {} generators",
                LETTERS.len()
            ))));
        }
    }
    Ok(all)
}

fn named(source: Snippet<'_>) -> Result<Vec<Permutation>> {
    let (text, digits) = (source.text(), source.text().find(|c: char| c.is_ascii_digit()));
    let digits = digits.ok_or_else(|| source.expected(GROUP))?;
    let (family, n) =
        (text[..digits].trim_end_matches('_'), source.tail(digits).number("an order")?);
    let cycle = |first: usize, last: usize| {
        Vec::from_iter((0..n).map(
            |i| if i == last { first } else { i + usize::from((first..last).contains(&i)) } as u16,
        ))
    };
    let needs = |what: &str| {
        Err(source.error(format!("the n of {family}n is the order of the group, which is {what}")))
    };
    match family {
        _ if n > MAX_ORDER => Err(source.locate(too_large())),
        "C" | "Z" if n > 0 => Ok(vec![cycle(0, n - 1)]),
        "D" if n > 0 && n % 2 == 0 => Ok(metacyclic(n / 2, n / 2 - 1, 0)),
        "D" => needs("even"),
        "Q" | "Dic" if n > 0 && n % 4 == 0 => Ok(metacyclic(n / 2, n / 2 - 1, n / 4)),
        "Q" | "Dic" => needs("a multiple of 4"),
        "SD" | "QD" if n >= 16 && n % 8 == 0 => Ok(metacyclic(n / 2, n / 4 - 1, 0)),
        "M" if n >= 16 && n % 8 == 0 => Ok(metacyclic(n / 2, n / 4 + 1, 0)),
        "SD" | "QD" | "M" => needs("a multiple of 8 from 16 on"),
        "S" if n >= 2 => Ok(vec![cycle(0, n - 1), cycle(0, 1)]),
        "A" if n >= 3 => Ok(vec![cycle(0, 2), cycle(1 - n % 2, n - 1)]),
        _ => Err(source.expected(GROUP)),
    }
}

/// The group with a^m = 1, b a = a^r b and b^2 = a^t, as it multiplies the a^i b^j on the right.
fn metacyclic(m: usize, r: usize, t: usize) -> Vec<Permutation> {
    let by_a = (0..2 * m).map(|x| if x < m { (x + 1) % m } else { m + (x + r) % m } as u16);
    let by_b = (0..2 * m).map(|x| if x < m { x + m } else { (x + t) % m } as u16);
    vec![by_a.collect(), by_b.collect()]
}

/// Reads products of disjoint cycles. The points are any whole numbers.
fn listed(list: Snippet<'_>) -> Result<Vec<Permutation>> {
    let (mut points, mut maps) = (HashMap::new(), Vec::new());
    for source in list.split(&[','])? {
        let (mut rest, mut map) = (source, HashMap::new());
        while !rest.text().is_empty() || source.text().is_empty() {
            let end = rest.text().find(')').map_or(0, |end| end + 1);
            let cycle = rest
                .slice(0, end)
                .inside('(')
                .ok_or_else(|| rest.expected("cycles such as (1,2,3)(4,5)"))?;
            let mut members = Vec::new();
            for member in
                cycle.split(&[',', ' '])?.into_iter().filter(|member| !member.text().is_empty())
            {
                let next = points.len();
                let point = *points.entry(member.number("a point")?).or_insert(next);
                if point >= MAX_ORDER {
                    return Err(member.locate(too_large()));
                } else if map.insert(point, point).is_some() {
                    return Err(member.error("this point comes twice: expected disjoint cycles"));
                }
                members.push(point);
            }
            if members.len() == 1 {
                return Err(cycle.error("expected two points or more, with commas between them"));
            }
            map.extend(members.iter().copied().zip(members.iter().copied().cycle().skip(1)));
            rest = rest.tail(end).trim();
        }
        maps.push(map);
        if maps.len() > LETTERS.len() {
            break;
        }
    }
    let images = |map: &HashMap<usize, usize>| {
        (0..points.len()).map(|i| *map.get(&i).unwrap_or(&i) as u16).collect()
    };
    Ok(maps.iter().map(images).collect())
}
