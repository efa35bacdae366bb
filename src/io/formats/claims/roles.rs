//! What the title of a column says that its cells are.

use super::claim::{Property, Quantity};
use super::names::{CHECK, COMPARISONS, D, GENERATOR, K, MATRIX, N, PARAMETERS, POLYNOMIAL};
use super::options::Part;
use crate::io::formats::prose::{Sense, sentences_of};
use crate::io::formats::sheet::{Names, plain_title};
use crate::io::formats::stated::brackets::metric;
use crate::{InnerProduct, Metric};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum PolynomialRole {
    Generator,
    Check,
    /// The table does not say which.
    Either,
    /// The generator of one factor of a product of rings, counted from 1.
    Component(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ColumnRole {
    Length,
    /// k1, k2, ...
    Rank(usize),
    Dimension,
    /// n - k
    Redundancy,
    Rate,
    Type,
    Distance(Option<Metric>),
    /// The number of errors that the code corrects.
    Errors,
    Lower,
    Upper,
    Metric,
    Inner,
    Parameters,
    Recipe,
    Polynomial(PolynomialRole),
    Matrix,
    CheckMatrix,
    Witness,
    /// The number of shifts that span a subcode.
    Shifts,
    /// The alphabet, or the ring.
    Ring,
    /// A ring flag other than the ring.
    Map(&'static str),
    Count(Quantity),
    Size,
    DualDistance,
    /// The number of words of a weight, or else of the minimum weight.
    WeightCount(Option<usize>),
    Enumerator,
    /// An upper bound on the distance of any code of the size.
    Bound,
    Has(Property, InnerProduct),
    /// A claim about the code that is not checked.
    Unchecked,
    /// A part of the code's definition that is not understood.
    Undefined,
    /// A cell that the template of a layout has taken.
    Taken,
    /// What other codes reach.
    Comparison,
    /// What `verify` wrote of the row before.
    EarlierVerdict,
    Label,
}

impl ColumnRole {
    pub(super) fn gives_code(self) -> bool {
        matches!(self, Self::Recipe | Self::Polynomial(_) | Self::Matrix | Self::CheckMatrix)
    }
}

/// Which code a bracket describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Subject {
    /// The title does not say.
    Plain,
    Part(Part),
    Plotkin,
    Dual,
    Extended,
}

/// The property that a title or a remark names, and its inner product.
pub(super) fn property(plain: &str) -> Option<(Property, InnerProduct)> {
    let plain = plain.strip_prefix("is").unwrap_or(plain);
    let inner = if plain.starts_with("hermitian") {
        InnerProduct::Hermitian
    } else {
        InnerProduct::Euclidean
    };
    let property = match plain
        .trim_start_matches("hermitian")
        .trim_start_matches("euclidean")
        .trim_end_matches("code")
    {
        "selfdual" => Property::SelfDual,
        "selforthogonal" => Property::SelfOrthogonal,
        "dualcontaining" => Property::DualContaining,
        "lcd" => Property::Lcd,
        "mds" => Property::Mds,
        "free" => Property::Free,
        "graylinear" | "lineargrayimage" | "linearimage" => Property::LinearImage,
        "typeii" => Property::TypeII,
        _ => return None,
    };
    Some((property, inner))
}

/// A title in plain letters, with the names of Greek letters and of the sign of the dual.
pub(super) fn spelled(title: &str) -> String {
    const SIGNS: [(&str, &str); 17] = [
        ("λ", "lambda"),
        ("θ", "theta"),
        ("Θ", "theta"),
        ("δ", "delta"),
        ("Δ", "delta"),
        ("α", "alpha"),
        ("Φ", "phi"),
        ("φ", "phi"),
        ("⊥", "perp"),
        ("\\mathcal", ""),
        ("\\operatorname", ""),
        ("\\mathbb", ""),
        ("\\mathit", ""),
        ("\\boldsymbol", ""),
        ("\\bm", ""),
        ("\\rm", ""),
        ("\\mathsf", ""),
    ];
    plain_title(
        &SIGNS.iter().fold(title.to_owned(), |title, (sign, name)| title.replace(sign, name)),
    )
}

/// The role of a column. In a table of Z2Z4-additive codes Greek letters give the type.
pub(super) fn of(title: &str, is_additive: bool) -> ColumnRole {
    use ColumnRole::*;
    // The base of the digits is no part of the name.
    let bases = ["inoctal", "octal", "inhexadecimal", "hexadecimal", "inhex", "hex"];
    let plain = spelled(title);
    let plain = match bases.iter().find_map(|base| plain.strip_suffix(base)) {
        Some("") => "g".to_owned(),
        Some(name) => name.to_owned(),
        None => plain,
    };
    let (plain, is) = (plain.as_str(), |names: Names<'_>| names.contains(&plain.as_str()));
    let has = |words: &[&str]| words.iter().any(|word| plain.contains(word));
    let indexed = |letter| {
        plain
            .strip_prefix(letter)?
            .trim_end_matches('x')
            .parse::<usize>()
            .ok()
            .filter(|i| (1..=16).contains(i))
    };
    let weight = plain.strip_prefix('a').and_then(|i| i.parse().ok());
    let of_distance = ["minimum", "min", "distance", "dist", "weight"]
        .iter()
        .fold(plain.to_owned(), |rest, word| rest.replace(word, ""));
    let named_metric = metric(of_distance.strip_prefix('d').unwrap_or(&of_distance))
        .filter(|_| plain.starts_with('d') || of_distance != plain);
    match plain {
        "alpha" if is_additive => Count(Quantity::BinaryCoordinates),
        "beta" if is_additive => Count(Quantity::QuaternaryCoordinates),
        "gamma" if is_additive => Rank(2),
        "delta" if is_additive => Rank(1),
        "kappa" => Count(Quantity::Kappa),
        "lowerbound" => Unchecked,
        "upperbound" => Bound,
        _ if has(COMPARISONS) || plain == "computed" || has_word(title, &["old", "Old"]) => {
            Comparison
        }
        _ if is(N) => Length,
        "nk" | "rnk" if title.contains(['-', '−', '–']) => Redundancy,
        "redundancy" | "codimension" | "paritybits" | "checkbits" | "checksymbols" => Redundancy,
        "kn" | "rkn" if title.contains('/') || title.contains("frac") => Rate,
        "rate" | "coderate" | "rater" | "ratekn" | "informationrate" | "frackn" => Rate,
        "t" if title.contains('t') => Errors,
        "errors" | "correctableerrors" | "errorscorrected" => Errors,
        _ if is(K) => Dimension,
        "type" | "4k12k2" => Type,
        "lee" => Distance(Some(crate::Metric::Lee)),
        _ if is(D) || named_metric.is_some() => Distance(named_metric),
        "lower" | "designeddistance" | "designdistance" => Lower,
        "upper" => Upper,
        "metric" | "weightfunction" => Metric,
        "recipe" => Recipe,
        "witness" => Witness,
        "shifts" => Shifts,
        "q" | "field" | "ring" | "alphabet" | "fq" | "gfq" | "pm" | "fieldsize" | "fieldorder" => {
            Ring
        }
        "lambda" | "shiftconstant" | "constant" => Map("lambda"),
        _ if plain.starts_with("lambda")
            && plain.replace("lambda", "").parse::<usize>().is_ok() =>
        {
            Map("lambda")
        }
        "db" | "dbk" | "dopt" | "dlin" | "dref" => Comparison,
        "theta" | "automorphism" | "sigma" => Map("theta"),
        "delta" | "derivation" => Map("delta"),
        "alpha" => Map("alpha"),
        "graymap" | "graymatrix" => Map("gray"),
        "hull" | "hulldimension" | "dimhull" | "dimhullc" => {
            Count(Quantity::Hull(InnerProduct::Euclidean))
        }
        "hermitianhull" => Count(Quantity::Hull(InnerProduct::Hermitian)),
        "inner" | "innerproduct" => Inner,
        "dgray" | "grayd" | "graydistance" => Distance(Some(crate::Metric::Homogeneous)),
        "grayrank" => Count(Quantity::GrayRank),
        "graykerneldim" | "kernel" | "kerneldimension" | "dimker" => Count(Quantity::GrayKernel),
        "size" | "codewords" | "cardinality" | "numberofcodewords" => Size,
        "c" if title.contains(['|', '#']) => Size,
        "m" if title.contains('M') => Size,
        "dperp" | "dcperp" | "dualdistance" | "ddual" | "duald" => DualDistance,
        _ if is(MATRIX) => Matrix,
        "checkmatrix" | "checkmatrixh" | "paritycheckmatrix" | "paritycheckmatrixh" => CheckMatrix,
        _ if is(CHECK) || has(&["checkpoly"]) => Polynomial(PolynomialRole::Check),
        _ if is(GENERATOR)
            || (plain.starts_with("generat")
                || has(&["generador", "generateur", "générateur"]))
                && !has(&["matri", "generated", "generation"])
            || plain == "langlegxrangle" =>
        {
            Polynomial(PolynomialRole::Generator)
        }
        _ if is(POLYNOMIAL) => Polynomial(PolynomialRole::Either),
        "ad" if title.contains('A') => WeightCount(None),
        "weightenumerator" | "weightdistribution" => Enumerator,
        "modulus" | "index" | "ell" | "fx" | "f1" | "f2" | "f1x" | "f2x" | "ax" | "bx" => Undefined,
        "border" | "borders" | "alphabetagamma" => Undefined,
        "automorphismgroup" | "grouporder" | "rho" => Unchecked,
        _ => (indexed('k').map(Rank))
            .or(indexed('g').map(|i| Polynomial(PolynomialRole::Component(i))))
            .or(weight.filter(|_| title.contains('A')).map(|i| WeightCount(Some(i))))
            .or(property(plain).map(|(property, inner)| Has(property, inner)))
            .unwrap_or(if is(PARAMETERS) || has(&["parameters", "codenkd"]) {
                Parameters
            } else if names_parameter(title) {
                Unchecked
            } else {
                Label
            }),
    }
}

/// Whether a title such as "Gray k" or "true distance" is of some parameter, though not known.
fn names_parameter(title: &str) -> bool {
    let has = |sense| sentences_of(title).iter().any(|sentence| sentence.has(&[sense]));
    // A title with brackets may stand over brackets.
    let is_plain = !title.contains(['[', '(']);
    let has_letter =
        || has_word(title, &["n", "k", "d", "deg", "degree", "dim", "dimension", "Dimension"]);
    (has(Sense::Quantity) && !title.contains('['))
        || (is_plain && (has_letter() || has(Sense::Property)))
}

fn has_word(title: &str, words: &[&str]) -> bool {
    title.split(|c: char| !c.is_alphabetic()).any(|word| words.contains(&word))
}

/// The code that the brackets under a title describe.
pub(super) fn subject(title: &str) -> Subject {
    let plain = spelled(title);
    let has = |words: &[&str]| words.iter().any(|word| plain.contains(word));
    let is_named = |short: &str, long: &str| {
        plain.starts_with(&format!("{short}c")) || plain == short || plain.contains(long)
    };
    match () {
        () if has(&["plotkin"]) => Subject::Plotkin,
        () if has(&["perp", "dual"]) && !has(&["selfdual", "dualcontaining"]) => Subject::Dual,
        () if has(&["extended"]) => Subject::Extended,
        () if is_named("res", "residue") => Subject::Part(Part::Residue),
        () if is_named("tor", "torsion") => Subject::Part(Part::Torsion),
        () if has(&["gray", "phi", "psi", "image", "binary"]) => Subject::Part(Part::Gray),
        () => Subject::Plain,
    }
}

/// The metric of a title such as `[n, k, d_H]`.
pub(super) fn metric_in(title: &str) -> Option<Metric> {
    let (_, script) = title.split_once("d_")?;
    let script = script.replace("\\mathrm", "").replace("\\text", "");
    metric(script.trim_start_matches('{').split(|c: char| !c.is_alphabetic()).next()?)
}
