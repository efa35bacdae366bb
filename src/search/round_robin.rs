//! The order of an exhaustive run, chosen so that its start is a fair sample.

use num_integer::Integer;

use crate::support::order::StableOrder;
use crate::support::random::{GOLDEN, SplitMix};

/// Every member of several groups once. The groups take turns, so that a large one does not drown
/// the others, and drop out as they run dry.
pub(super) struct RoundRobin {
    /// The groups by rising size, each with its number and the order of its members.
    groups: Vec<(usize, Shuffle)>,
    stages: Vec<Stage>,
    count: u64,
}

/// A stretch of trials in which the same groups take turns.
struct Stage {
    first_trial: u64,
    /// The number of members that each group has shown before.
    shown: u64,
    /// The order of the groups that are left, which are the last ones.
    turns: Shuffle,
}

impl RoundRobin {
    pub(super) fn new(sizes: impl Iterator<Item = u64>, seed: u64) -> Self {
        let mut random = SplitMix::new(seed, 0);
        let mut groups: Vec<_> =
            sizes.map(|size| Shuffle::new(size, &mut random)).enumerate().collect();
        groups.order_by_key(|(_, members)| members.count);
        let (mut stages, mut count, mut shown) = (Vec::new(), 0, 0);
        for (i, (_, members)) in groups.iter().enumerate() {
            if members.count > shown {
                let left = (groups.len() - i) as u64;
                stages.push(Stage {
                    first_trial: count,
                    shown,
                    turns: Shuffle::new(left, &mut random),
                });
                count += (members.count - shown) * left;
                shown = members.count;
            }
        }
        Self { groups, stages, count }
    }

    pub(super) fn count(&self) -> u64 {
        self.count
    }

    /// The group and the member of a trial below the count.
    pub(super) fn get(&self, trial: u64) -> (usize, u64) {
        let Stage { first_trial, shown, turns } =
            &self.stages[self.stages.partition_point(|stage| stage.first_trial <= trial) - 1];
        let (round, turn) = (trial - first_trial).div_rem(&turns.count);
        let (group, members) = &self.groups[self.groups.len() - 1 - turns.get(turn) as usize];
        (*group, members.get(shown + round))
    }
}

/// A permutation of `0..count`, in steps near the golden ratio, which spread most evenly.
struct Shuffle {
    count: u64,
    stride: u64,
    offset: u64,
}

impl Shuffle {
    fn new(count: u64, random: &mut SplitMix) -> Self {
        let mut stride = ((u128::from(count) * u128::from(GOLDEN)) >> 64) as u64;
        while stride.gcd(&count) != 1 {
            stride += 1;
        }
        Self { count, stride, offset: random.bits() }
    }

    fn get(&self, index: u64) -> u64 {
        let place = u128::from(index) * u128::from(self.stride) + u128::from(self.offset);
        (place % u128::from(self.count)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_round_robin_visits_every_member_once() {
        for sizes in [&[][..], &[0], &[1], &[6, 0, 1, 6, 30, 2]] {
            let round_robin = RoundRobin::new(sizes.iter().copied(), 7);
            let mut visited: Vec<_> =
                (0..round_robin.count()).map(|trial| round_robin.get(trial)).collect();
            visited.sort_unstable();
            let members = |(group, &size)| (0..size).map(move |member| (group, member));
            assert_eq!(visited, sizes.iter().enumerate().flat_map(members).collect::<Vec<_>>());
        }
    }
}
