//! The classical binary families, and their lifts to Z4.

use crate::code::families::{factors, format_polynomial, multiply_polynomials};
use crate::linalg::bits::ones;
use crate::{Alphabet, BinaryCode, Bits, Symbol, Word, Z4Code, recipe};

/// Goppa polynomials are tried up to this degree.
const MOST_GOPPA_DEGREE: u32 = 9;

/// The recipes of twice each binary cyclic code of odd length `n`, and of its Hensel lift, each also
/// extended. The BCH and quadratic residue codes are among them. The lifts are the trace codes of a
/// Galois ring.
pub(super) fn cyclic_codes(n: usize) -> impl Iterator<Item = String> {
    let factors = factors(n).unwrap_or_default();
    (1..(1u64 << factors.len()) - 1).flat_map(move |choice| {
        let one = Word::from_fn(1, |_| 1);
        let g = ones(choice).fold(one, |product, i| multiply_polynomials(&product, &factors[i]));
        let binary = format_polynomial(&Word::from_fn(g.length(), |i| g.get(i) % 2));
        let [binary, lift] = [
            format!("gray(skew({n}, {binary}, ring=F2))"),
            format!("cyclic({n}, {})", format_polynomial(&g)),
        ];
        [
            format!("twice({binary})"),
            format!("extend(twice({binary}))"),
            format!("extend({lift})"),
            lift,
        ]
    })
}

/// Turyn's codes (a + x | b + x | a + b + x), for a and b in one of the [`cyclic_codes`] of length `n`
/// and x in another of its kind. Rao and Reddy's binary [48, 31, 8] code is among them.
pub(super) fn turyn_codes(n: usize) -> Vec<Z4Code> {
    let parts: Vec<_> = cyclic_codes(n).filter_map(|text| recipe::z4_code(&text).ok()).collect();
    let code = |(outer, common): (&Z4Code, &Z4Code)| {
        let m = outer.length();
        let spread = |row: &Word, signs: [u8; 3]| {
            Word::from_fn(3 * m, |j| signs[j / m] * row.get(j % m) % 4)
        };
        // Over Z4 the three parts of a and b sum to zero.
        let pairs =
            outer.rows().iter().flat_map(|row| [[1, 0, 3], [0, 1, 3]].map(|s| spread(row, s)));
        Z4Code::span(3 * m, pairs.chain(common.rows().iter().map(|row| spread(row, [1, 1, 1]))))
    };
    let kind = |code: &Z4Code| (code.length(), code.k1() == 0);
    let pairs = parts.iter().flat_map(|a| parts.iter().map(move |x| (a, x)));
    pairs.filter(|(a, x)| kind(a) == kind(x)).map(code).collect()
}

/// Twice the binary code with these columns of checks over a field of characteristic 2. A
/// symbol's bits are its coordinates over F2.
fn checked_by(field: &Alphabet, columns: &[Vec<Symbol>]) -> Option<Z4Code> {
    let checks = (0..columns.first()?.len()).flat_map(|i| (0..field.degree()).map(move |b| (i, b)));
    let rows = checks.map(|(i, b)| Bits::from_fn(columns.len(), |j| columns[j][i] >> b & 1 == 1));
    Some(Z4Code::twice(&BinaryCode::span(columns.len(), rows).dual()))
}

/// Twice the binary [64, 51, 6] code of the APN function of Dillon's list that has a component of
/// weight 16. Czerwinski and Pott saw that Construction Y1 then gives a [48, 36, 6] code.
pub(super) fn apn_code() -> Option<Z4Code> {
    /// Each term w^i x^j as (i, j).
    const TERMS: [(usize, usize); 6] = [(0, 3), (11, 5), (13, 9), (0, 17), (11, 33), (0, 48)];
    let field = Alphabet::field(64).ok()?;
    let term = |x, (i, j)| field.mul(field.pow(field.primitive_element(), i), field.pow(x, j));
    let value = |x| TERMS.into_iter().fold(0, |sum, each| field.add(sum, term(x, each)));
    checked_by(&field, &field.symbols().map(|x| vec![1, x, value(x)]).collect::<Vec<_>>())
}

/// Twice the binary Goppa code of each polynomial over F2, on all the elements of F_q that are not
/// its roots. Those of x^9 + 1 and x^8 + x over F64 are the best known of their lengths.
pub(super) fn goppa_codes(q: usize) -> Vec<Z4Code> {
    let Ok(field) = Alphabet::field(q) else { return Vec::new() };
    let code = |g: u64| {
        let value = |x: Symbol| ones(g).fold(0, |sum, i| field.add(sum, field.pow(x, i)));
        let column = |x: Symbol| {
            let factor = field.inverse(value(x))?;
            Some((0..g.ilog2() as usize).map(|i| field.mul(field.pow(x, i), factor)).collect())
        };
        checked_by(&field, &field.symbols().filter_map(column).collect::<Vec<_>>())
    };
    (4..2 << MOST_GOPPA_DEGREE).filter_map(code).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Control;
    use crate::analysis::distance::{Query, of_packed};

    fn binary_parameters(code: &Z4Code) -> [usize; 3] {
        let d = of_packed(code, &Query::new(), &Control::new().with_threads(1))
            .unwrap()
            .exact()
            .unwrap();
        [code.length(), code.k2(), d / 2]
    }

    #[test]
    fn the_families_hold_their_famous_codes() {
        let has = |codes: Vec<Z4Code>, wanted @ [n, k, _]: [usize; 3]| {
            let fits = |code: &&Z4Code| (code.length(), code.k1(), code.k2()) == (n, 0, k);
            codes.iter().filter(fits).any(|code| binary_parameters(code) == wanted)
        };
        assert!(has(turyn_codes(7), [24, 12, 8]) && has(turyn_codes(15), [48, 31, 8]));
        assert!(has(goppa_codes(32), [32, 17, 7]) && has(goppa_codes(64), [55, 16, 19]));
        let apn = apn_code().unwrap();
        assert_eq!(binary_parameters(&apn), [64, 51, 6]);
        assert_eq!(binary_parameters(&Z4Code::twice(&apn.binary_torsion().dual())), [64, 13, 16]);
    }
}
