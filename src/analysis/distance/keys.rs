//! Sets of columns, on one of which every close pair of words agrees.
//!
//! The first columns are cut into blocks, and the blocks into groups. A group with allowance e has
//! e + t blocks, and the allowances plus one sum to more than the radius. So a close pair differs in at
//! most e columns of some group, and agrees on t of its blocks. Each choice of t blocks is a key.

use crate::support::counting::choose;
use crate::support::order::StableOrder;

const MOST_KEYS: f64 = 256.0;
const MOST_BLOCKS_PER_KEY: usize = 6;

/// A set of keys.
#[derive(Clone, Copy)]
pub(super) struct KeyScheme {
    groups: usize,
    /// The t blocks of a key. With none, every pair is compared.
    blocks_per_key: usize,
    pub(super) keys: f64,
    /// One pair in so many agrees on a key.
    pub(super) values: f64,
}

impl KeyScheme {
    /// The schemes that could pay on the first `keyed` columns, up to 64, if two symbols `agree` with that chance.
    /// The first has one key of no columns.
    pub(super) fn all(keyed: usize, radius: usize, agree: f64) -> Vec<Self> {
        let mut schemes =
            vec![KeyScheme { groups: radius + 1, blocks_per_key: 0, keys: 1.0, values: 1.0 }];
        for t in 1..=MOST_BLOCKS_PER_KEY {
            // With one block to a key, all groupings give the same keys.
            for groups in 1..=if t == 1 { 1 } else { radius.div_ceil(2).min(64) } {
                let blocks = radius + 1 + groups * (t - 1);
                let (allowance, raised) = ((radius + 1) / groups - 1, (radius + 1) % groups);
                let keys = (groups - raised) as f64 * choose(allowance + t, t)
                    + raised as f64 * choose(allowance + 1 + t, t);
                if blocks <= keyed && keys <= MOST_KEYS {
                    let wider = (keyed % blocks) as f64 / blocks as f64;
                    let block =
                        agree.powi(-((keyed / blocks) as i32)) / (1.0 - wider + wider * agree);
                    schemes.push(KeyScheme {
                        groups,
                        blocks_per_key: t,
                        keys,
                        values: block.powi(t as i32),
                    });
                }
            }
        }
        // More keys are of use only if they let fewer pairs through.
        schemes.order_by(|a, b| a.keys.total_cmp(&b.keys));
        schemes.dedup_by(|later, kept| later.keys / later.values >= kept.keys / kept.values);
        schemes
    }

    /// The columns of each key.
    pub(super) fn masks(self, keyed: usize, radius: usize) -> Vec<u64> {
        let KeyScheme { groups, blocks_per_key: t, .. } = self;
        if t == 0 {
            return vec![0];
        }
        let blocks = radius + 1 + groups * (t - 1);
        let below = |block: usize| ((1u128 << (block * keyed / blocks)) - 1) as u64;
        let (mut keys, mut first) = (Vec::new(), 0);
        for group in 0..groups {
            let allowance = (radius + 1) / groups - 1 + usize::from(group < (radius + 1) % groups);
            // Entry i has the unions of i of the blocks so far.
            let mut unions = vec![Vec::new(); t + 1];
            unions[0].push(0);
            for block in first..first + allowance + t {
                for i in (0..t).rev() {
                    let grown: Vec<u64> =
                        unions[i].iter().map(|key| key | below(block + 1) ^ below(block)).collect();
                    unions[i + 1].extend(grown);
                }
            }
            keys.append(&mut unions[t]);
            first += allowance + t;
        }
        keys
    }
}
