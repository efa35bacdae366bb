//! The light words that guide the search.
//!
//! They come from the torsion codes and the code itself of each direct summand, or from their duals
//! where those are smaller. Every choice here must depend only on the class of the code, never on
//! the order of its coordinates: equivalent codes must get corresponding words.

use super::listing::{ListedCode, WordListing};
use super::refine::Blocks;
use crate::{Control, Error, Progress, Result};

/// The logarithm of the number of words that a code's listing may visit, round by round.
const ROUNDS: [i32; 6] = [10, 14, 18, 21, 24, 26];

/// Visiting a word takes about as long as this many steps of the search, in a profile of
/// `automorphisms` on a ternary code.
const STEPS_PER_WORD: u64 = 4;

/// Lists words until they span their codes, or are out of reach, or suffice, and says whether they
/// do. They suffice if with the `colours` they tell all coordinates apart, or, given the steps of a
/// `leaf`, if the search is by now cheaper than the listing. Each layer has a listing of one kind
/// for each summand.
pub(super) fn gather<C: ListedCode>(
    layers: &mut [Vec<WordListing<'_, C>>],
    colours: &[usize],
    leaf: Option<u64>,
    blocks: &mut Blocks,
    control: &Control,
) -> Result<bool> {
    for round in ROUNDS {
        control
            .report(|| Progress { activity: "listing light words".into(), ..Progress::default() });
        for layer in layers.iter_mut().filter(|layer| layer.iter().any(|listing| !listing.is_done))
        {
            layer.iter_mut().try_for_each(|listing| listing.list(round, blocks, control))?;
            let most = leaf.map_or(0, |_| STEPS_PER_WORD << round);
            if blocks.suffice(colours, leaf.unwrap_or(0), most) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// Goes on, a weight at a time, where a summand has too few words. It refuses one that is left without any, as
/// the search would try all its permutations.
pub(super) fn deepen<C: ListedCode>(
    layers: &mut [Vec<WordListing<'_, C>>],
    colours: &[usize],
    blocks: &mut Blocks,
    control: &Control,
) -> Result<()> {
    // A summand goes by its first coordinate.
    let used = |layers: &[Vec<WordListing<'_, C>>]| {
        let mut used = vec![0; colours.len()];
        layers.iter().flatten().for_each(|listing| used[listing.coordinates[0]] += listing.used);
        used
    };
    let at_first = used(layers);
    for layer in 0..layers.len() {
        loop {
            let (now, mut has_moved) = (used(layers), false);
            for listing in &mut layers[layer] {
                let (summand, n) = (listing.coordinates[0], listing.coordinates.len());
                has_moved |= at_first[summand] < C::FEWEST_WORDS
                    && now[summand] < n
                    && listing.deepen(blocks, control)?;
            }
            if !has_moved {
                break;
            } else if used(layers) != now && blocks.suffice(colours, 0, 0) {
                return Ok(());
            }
        }
    }
    let used = used(layers);
    match layers
        .iter()
        .flatten()
        .find(|listing| !listing.code.is_spanned() && used[listing.coordinates[0]] == 0)
    {
        Some(listing) => Err(Error::too_large(format!(
            "the lightest words of this code of length {} are too many to keep, or past the limit of words to visit",
            listing.coordinates.len(),
        ))),
        None => Ok(()),
    }
}
