use std::collections::BTreeSet;

use skewcodes::properties::*;
use skewcodes::{BinaryCode, Bits, Metric};

use super::*;

#[test]
fn rank_and_kernel_are_those_of_the_listed_image() {
    let rng = &mut rng(1);
    let mut kernels = BTreeSet::new();
    for n in [1, 3, 4, 5, 6, 7, 9, 14].repeat(40) {
        let code = random_code(rng, n, 9);
        let gray =
            |word: &Digits| word.iter().fold(0u32, |bits, &a| bits << 2 | u32::from(a ^ a >> 1));
        let image: BTreeSet<u32> = words(&code).iter().map(gray).collect();
        let rows = image.iter().map(|bits| Bits::from_fn(2 * n, |i| bits >> i & 1 == 1));
        let rank = BinaryCode::from_rows(2 * n, rows).unwrap().dimension();
        let kernel =
            image.iter().filter(|&x| image.iter().all(|y| image.contains(&(x ^ y)))).count();
        let found = GrayImage::new(&code, &Control::new()).unwrap();
        assert_eq!((found.rank, 1 << found.kernel_dimension), (rank, kernel), "{code:?}");
        assert_eq!(found.is_linear(), kernel == image.len());
        kernels.insert(code.log2_size() - found.kernel_dimension);
    }
    assert_eq!(kernels, BTreeSet::from([0, 2, 3, 4]));
}

#[test]
fn self_duality_is_as_defined() {
    let rng = &mut rng(2);
    let named = ["octacode()", "matrix(2)", "matrix(1111, 0202, 0022)", "reedmuller(1, 4)"];
    let random = [1, 2, 4, 5].repeat(100).into_iter().map(|n| random_code(rng, n, 4));
    for code in named.map(build).into_iter().chain(random) {
        let all = words(&code);
        let orthogonal = all.iter().all(|x| all.iter().all(|y| word(x).dot(&word(y)) == 0));
        let divisible = all.iter().all(|x| weight(x, Metric::Euclidean).is_multiple_of(8));
        assert_eq!(is_self_orthogonal(&code), orthogonal);
        assert_eq!(is_self_dual(&code), code == code.dual());
        assert_eq!(is_type_ii(&code), code == code.dual() && divisible);
    }
}
