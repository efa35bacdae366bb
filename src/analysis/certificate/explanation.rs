//! The argument of a certificate, in sentences.

use super::claim::{Claim, Kind};
use super::listing::{Inequality, Listing};
use super::plan::{Proof, Search, Weights};
use super::symmetry::Group;

pub(super) fn explain(claim: &Claim<'_>, d: usize, proofs: &[Proof]) -> String {
    let mut sentences = vec![statement(claim, d)];
    for (side, proof) in ["first", "second"].into_iter().zip(proofs).filter(|_| d > 1) {
        if proofs.len() > 1 {
            sentences.push(format!("Take the dual of the {side} matrix of checks."));
        }
        let has_subcode = !claim.pairs[0].subcode.is_zero();
        sentences.extend(argument(proof, has_subcode, d));
    }
    sentences.join(" ")
}

fn statement(claim: &Claim<'_>, d: usize) -> String {
    let (n, q, dimension) = (claim.pairs[0].n(), claim.alphabet().size(), claim.dimension());
    let (k, name) = (dimension[0], if claim.is_of_image() { "Gray image" } else { "code" });
    let quantum = |q: usize, code: &str, subcode: &str| {
        let words = match k {
            0 => format!("nonzero word of {code}"),
            _ => format!("word of {code} outside {subcode}"),
        };
        format!("The quantum code is [[{n}, {k}, {d}]]_{q}: the least weight of a {words} is {d}.")
    };
    let claimed = match claim.kind {
        Kind::Hamming => format!("The [{n}, {k}] {name} over F{q} has minimum distance {d}."),
        Kind::Lee => format!(
            "The {name} over Z4 of length {n} and type 4^{k} 2^{} has minimum Lee distance {d}.",
            dimension[1]
        ),
        Kind::Additive => format!("The additive ({n}, {q}^{k}) code has minimum distance {d}."),
        Kind::Css => quantum(q, "either classical code", "the dual of the other"),
        Kind::Hermitian => quantum(q.isqrt(), "the classical code", "its Hermitian dual"),
        Kind::Stabilizer => quantum(q, "the normalizer", "the stabilizer"),
    };
    format!("{claimed} A word of that weight is known.")
}

fn argument(proof: &Proof, has_subcode: bool, d: usize) -> Vec<String> {
    let (Weights { divisor, radius }, group) = (proof.weights, &proof.group);
    let mut sentences = Vec::new();
    if radius == 0 {
        return vec![format!("All weights are divisible by {divisor}, so none is lighter.")];
    } else if radius < d - 1 {
        sentences.push(format!(
            "All weights are divisible by {divisor}, so a lighter word would weigh at most {radius}."
        ));
    }
    sentences.extend(symmetry(group));
    let counts = if has_subcode { " outside the subcode" } else { "" };
    match &proof.search {
        Search::Columns if has_subcode => sentences.push(format!(
            "Every relation among the parity-check columns of at most {radius} positions is a word of the subcode."
        )),
        Search::Columns => sentences.push(format!(
            "The parity-check columns of any {radius} positions are independent."
        )),
        Search::Listing(listing) => sentences.extend([
            cover(listing, group, radius, "word"),
            format!("Of those words, {}, no nonzero one{counts} weighs less than {d}.", number(listing)),
        ]),
        Search::Lift([(of_torsion, torsion), (of_residue, residue)]) => {
            let divisible = |name: &str, weights: &Weights| {
                let divisor = weights.divisor;
                (divisor > 1).then(|| format!("The weights of the {name} code are divisible by {divisor}."))
            };
            sentences.push(format!(
                "A lighter word is twice a word of the torsion code of weight at most {}, or lies above a \
                 nonzero word of the residue code of weight at most {radius}.",
                radius / 2
            ));
            sentences.extend(divisible("torsion", of_torsion));
            sentences.push(cover(torsion, group, of_torsion.radius, "torsion word"));
            sentences.push(format!("Of those, {}, no nonzero one is that light.", number(torsion)));
            sentences.extend(divisible("residue", of_residue));
            sentences.push(cover(residue, group, of_residue.radius, "residue word"));
            sentences.push(format!(
                "Of those, {}, no nonzero one has a lift of weight below {d}, as a search of its coset shows.",
                number(residue)
            ));
        }
    }
    sentences
}

fn symmetry(group: &Group) -> Option<String> {
    let (shift, length) = (group.maps.first()?, group.cycles[0].len());
    Some(match group.cycles.len() {
        _ if !group.halves.is_empty() => format!(
            "The group PSL(2, {length}) acts on the code, and takes any two positions to any two."
        ),
        count => {
            let kind = match shift.scalars.iter().all(|&a| a == 1) {
                _ if shift.frobenius > 0 => "semilinear shift",
                true => "shift",
                false => "constacyclic shift",
            };
            let cycles = if count == 1 { "one cycle".into() } else { format!("{count} cycles") };
            format!("The code is invariant under a {kind} with {cycles} of length {length}.")
        }
    })
}

/// Why the listing meets every `word` up to the radius.
fn cover(listing: &Listing, group: &Group, radius: usize, word: &str) -> String {
    let Listing { inequality, sets, .. } = listing;
    let (levels, total) = (sets.iter().map(|set| set.level.to_string()), sets.len());
    let mut levels = Vec::from_iter(levels);
    if levels.iter().all(|level| *level == levels[0]) {
        levels.truncate(1);
    }
    let (each, light) = (format!("A {word} of weight at most {radius}"), levels.join(", "));
    let place = match (total, levels.len()) {
        (1, _) => {
            format!("at most {light} on a fixed set of {} positions", sets[0].positions.len())
        }
        (_, 1) => format!("at most {light} on one of {total} fixed sets of positions"),
        _ => format!(
            "no more than its level on one of {total} fixed sets of positions, whose levels are {light}"
        ),
    };
    match inequality {
        Inequality::Halves => format!(
            "{each} has an image that weighs {place}, by the variance of the weight on a half of the positions."
        ),
        Inequality::Mean(_) if group.maps.is_empty() && total == 1 => {
            format!("{each} weighs {place}.")
        }
        Inequality::Mean(sum) if group.maps.is_empty() => {
            format!("{each} weighs {place}, as its weights on them add up to at most {sum}.")
        }
        Inequality::Mean(mean) => format!(
            "{each} has an image that weighs {place}, as the mean over all images of the total weight there is below {}.",
            mean + 1
        ),
    }
}

fn number(listing: &Listing) -> String {
    let is_shifted = listing.sets.iter().any(|set| set.shift.is_some());
    let up_to = if is_shifted { "units and shifts" } else { "units" };
    match listing.words {
        words @ ..1e4 => format!("about {:.0} up to {up_to}", words.ceil()),
        words => format!("about {} up to {up_to}", format!("{words:.1e}").replace('e', " x 10^")),
    }
}
