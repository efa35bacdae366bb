//! The titles that the main columns of a table of claims may have.

use crate::io::formats::sheet::Names;

pub(super) const N: Names<'static> = &["n", "length", "len", "codelength", "lengthn"];
const K1: Names<'static> = &["k1"];
const K2: Names<'static> = &["k2"];
pub(super) const K: Names<'static> = &["k", "dimension", "dimensión", "dim", "rank", "dimensionk"];
pub(super) const D: Names<'static> = &[
    "d",
    "distance",
    "dl",
    "dlee",
    "lee",
    "dmin",
    "leedistance",
    "mindistance",
    "minimumdistance",
    "minleedistance",
    "minimumleedistance",
    "minimumleeweight",
    "dh",
    "de",
    "dhom",
    "hammingdistance",
    "minimumhammingdistance",
    "euclideandistance",
    "minimumweight",
    "minweight",
    "mindist",
];
pub(super) const PARAMETERS: Names<'static> = &[
    "parameters",
    "claimed",
    "code",
    "params",
    "codeparameters",
    "nkd",
    "nkdq",
    "n4k12k2dl",
    "n4k12k2d",
    "grayimage",
    "phic",
    "resc",
    "torc",
    "quantum",
    "quantumcode",
];
pub(super) const GENERATOR: Names<'static> = &[
    "generator",
    "generators",
    "generatorpolynomial",
    "generatorpolynomials",
    "generatorgx",
    "generatorpolynomialgx",
    "g",
    "gx",
    "gt",
    "gd",
    "gen",
    "genpoly",
];
pub(super) const CHECK: Names<'static> =
    &["h", "hx", "ht", "check", "checkpolynomial", "checkpolynomialhx", "paritycheckpolynomial"];
pub(super) const MATRIX: Names<'static> =
    &["matrix", "generatormatrix", "generatormatrixg", "genmatrix", "rows"];
pub(super) const POLYNOMIAL: Names<'static> = &["polynomial", "polynomials", "poly"];

/// Parts of the titles of what other codes reach.
pub(super) const COMPARISONS: Names<'static> = &[
    "best",
    "known",
    "existing",
    "previous",
    "compar",
    "database",
    "grassl",
    "bklc",
    "bound",
    "earlier",
    "cite",
    "literature",
    "record",
];
/// The titles of what only names a row.
pub(super) const ROW_NAMES: Names<'static> =
    &["", "no", "nr", "id", "name", "label", "line", "row", "example", "table", "ref"];

/// The columns that a table has only one of.
pub(super) const SINGLE: [Names<'static>; 10] =
    [N, K1, K2, K, D, &["recipe"], GENERATOR, CHECK, POLYNOMIAL, MATRIX];
