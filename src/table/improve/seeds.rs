//! The codes that a table starts from: named families, and the user's.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::classical::{apn_code, cyclic_codes, goppa_codes, turyn_codes};
use super::node::{TableNode, shortest_matrix};
use super::shortened;
use super::working_table::{STEPS_PER_CELL, WorkingTable};
use crate::search::store::ProvenCode;
use crate::support::interrupt::spend;
use crate::table::{Key, key_of};
use crate::{Control, Result, Z4Code, recipe};

/// Longer codes are of use by shortening and puncturing.
const MOST_LENGTH: usize = 74;
/// The Lee distance of twice the code of any APN function.
const APN_DISTANCE: usize = 12;
const APN_LENGTH: usize = 64;

fn families(max_length: usize) -> Vec<String> {
    let mut recipes = vec!["octacode()".to_owned(), "golay()".to_owned()];
    for n in 1..=max_length {
        let (even, twos) = (format!("repetition({n})"), format!("subcode(repetition({n}), 0, 1)"));
        recipes.extend([
            format!("dual(zero({n}))"),
            format!("dual({even})"),
            format!("dual({twos})"),
            even,
            twos,
        ]);
    }
    for p in [7, 17, 23, 31, 41, 47, 71, 73] {
        recipes.extend([format!("qr({p})"), format!("extend(qr({p}))"), format!("dual(qr({p}))")]);
    }
    for m in 2..=6 {
        recipes.extend(
            ["kerdock", "preparata", "goethals", "simplexbeta"].map(|name| format!("{name}({m})")),
        );
        for r in 1..=m {
            recipes.extend([format!("delsartegoethals({m}, {r})"), format!("qrm({r}, {m})")]);
            recipes.extend([
                format!("hadamard({r}, {})", m + 1),
                format!("dual(hadamard({r}, {}))", m + 1),
            ]);
            recipes.extend((0..=m / 2).map(|s| format!("reedmuller({r}, {}, s={s})", m + 1)));
        }
    }
    recipes.extend((3..MOST_LENGTH.min(2 * max_length)).step_by(2).flat_map(cyclic_codes));
    recipes
}

/// The best code of each type among the families, where it beats the table.
fn of_families(working: &WorkingTable) -> Vec<Arc<TableNode>> {
    let most = MOST_LENGTH.min(2 * working.full_length());
    // Some of these parameters name no code.
    let named = families(working.full_length()).into_iter();
    let named = named.filter_map(|text| Some((recipe::z4_code(&text).ok()?, Some(text))));
    let fields = [16, 32, 64].into_iter().filter(|&q| q <= most);
    let thirds = (3..=most / 3).step_by(2);
    let built = fields.flat_map(goppa_codes).chain(thirds.flat_map(turyn_codes));
    let built = built.map(|code| (code, None));
    let mut best = BTreeMap::<Key, Arc<TableNode>>::new();
    for (code, text) in named.chain(built).filter(|(code, _)| code.length() <= most) {
        spend(STEPS_PER_CELL);
        let key = key_of(&code);
        let known = best.get(&key).or(working.get(key)).map_or(0, |node| node.d);
        let pattern = |code: &Z4Code| text.unwrap_or_else(|| shortest_matrix(code));
        best.extend(TableNode::prove(code, known, pattern, Vec::new()).map(|node| (key, node)));
    }
    let apn = (most > APN_LENGTH / 2).then(apn_code).flatten().into_iter().flat_map(|code| {
        let (text, control) = (shortest_matrix(&code), Control::new().with_threads(1));
        shortened::descend(code, text, APN_DISTANCE, &working.distances, &control)
    });
    best.into_values().chain(apn).collect()
}

/// Enters the user's `recipes`, and the families if the table `has_gaps`.
pub(super) fn enter(
    working: &mut WorkingTable,
    recipes: &[String],
    has_gaps: bool,
    control: &Control,
) -> Result<()> {
    let mut seeds = if has_gaps { of_families(working) } else { Vec::new() };
    for text in recipes {
        let record = ProvenCode::prove_z4(text, control).map_err(|error| error.within("recipe"))?;
        seeds.extend(TableNode::prove(
            record.code().to_z4()?.clone(),
            0,
            |_| record.recipe().to_owned(),
            Vec::new(),
        ));
    }
    working.spread(seeds);
    if has_gaps {
        working.spread_again();
    }
    Ok(())
}
