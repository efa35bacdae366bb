//! The BCH, Hartmann-Tzeng and Roos bounds of a set of zeros, which are numbers modulo N.
//!
//! Let A be a run of a >= 1 numbers whose step is prime to N, and let every sum of one of A and one of a set B
//! be a zero. Then d > a by the BCH bound, and d >= a + |B| in two cases:
//!
//! - Hartmann and Tzeng: B is a run, and the gcd of its step and N is at most a.
//! - Roos: B is a run whose step is prime to N, with fewer than a of its members left out.

use num_integer::Integer;

use super::{DesignArgument, DesignedDistance};
use crate::support::interrupt::spend;
use crate::support::order::StableOrder;

/// The sets B are looked for until so many zeros have been handled: some tenths of a second. Longer runs A go
/// first.
const MAX_WORK: usize = 1 << 24;

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub(super) start: usize,
    pub(super) step: usize,
    pub(super) length: usize,
}

/// A set of zeros, which is neither empty nor everything.
pub(super) struct ZeroSet {
    is_zero: Vec<bool>,
    zeros: Vec<usize>,
    /// The longest run for each step, longest first.
    runs: Vec<Run>,
}

impl ZeroSet {
    /// Raising to the power q permutes the zeros and multiplies steps by q, so one step of each class will do.
    pub(super) fn new(n: usize, q: usize, zeros: impl Iterator<Item = usize>) -> Self {
        let mut set = Self { is_zero: vec![false; n], zeros: zeros.collect(), runs: Vec::new() };
        set.zeros.iter().for_each(|&i| set.is_zero[i] = true);
        let mut is_seen = vec![false; n];
        for step in (1..n).filter(|step| step.gcd(&n) == 1) {
            if !is_seen[step] {
                spend(set.zeros.len() * 4);
                let longest =
                    maximal_runs(&set.zeros, &set.is_zero, step).max_by_key(|run| run.length);
                set.runs.extend(longest);
            }
            let mut multiple = step;
            while !std::mem::replace(&mut is_seen[multiple], true) {
                is_seen[n - multiple] = true;
                multiple = multiple * q % n;
            }
        }
        set.runs.order_by(|a, b| b.length.cmp(&a.length));
        set
    }

    pub(super) fn longest_run(&self) -> Run {
        self.runs[0]
    }

    pub(super) fn bound(&self) -> DesignedDistance {
        let (n, longest, mut work) = (self.is_zero.len(), self.runs[0].length, 0);
        let mut best = DesignedDistance { bound: longest + 1, argument: DesignArgument::Bch };
        for a in (2..=longest).rev() {
            for &Run { step, .. } in self.runs.iter().take_while(|run| run.length >= a) {
                let firsts = |run: Run| {
                    (0..(run.length + 1).saturating_sub(a)).map(move |i| (run.start + i * step) % n)
                };
                let starts: Vec<_> =
                    maximal_runs(&self.zeros, &self.is_zero, step).flat_map(firsts).collect();
                let mut is_start = vec![false; n];
                starts.iter().for_each(|&i| is_start[i] = true);
                work += self.zeros.len();
                for other in 1..=n / 2 {
                    if a + starts.len() < best.bound
                        || best.bound > self.zeros.len()
                        || work > MAX_WORK
                    {
                        break;
                    }
                    spend(starts.len() * 16);
                    work += starts.len() + 4;
                    let common = other.gcd(&n);
                    if common <= a {
                        let size =
                            maximal_runs(&starts, &is_start, other).map(|run| run.length).max();
                        best = best.or_better(DesignedDistance {
                            bound: a + size.unwrap_or(0),
                            argument: DesignArgument::HartmannTzeng,
                        });
                    }
                    if common == 1 {
                        // Multiplying by `other` takes the runs whose step is its inverse to intervals.
                        let size = fullest_interval(
                            starts.iter().map(|i| i * other % n).collect(),
                            n,
                            a - 1,
                        );
                        best = best
                            .or_better(DesignedDistance { bound: a + size.0, argument: size.1 });
                    }
                }
            }
        }
        best
    }
}

/// The runs of members with this step that have an end, and cannot be made longer.
fn maximal_runs<'a>(
    members: &'a [usize],
    is_member: &'a [bool],
    step: usize,
) -> impl Iterator<Item = Run> + 'a {
    let n = is_member.len();
    members.iter().filter(move |&&start| !is_member[(start + n - step) % n]).map(move |&start| {
        let length = (0..n).take_while(|i| is_member[(start + i * step) % n]).count();
        Run { start, step, length }
    })
}

/// The most members in an interval modulo n that has at most `gaps` other numbers.
fn fullest_interval(mut members: Vec<usize>, n: usize, gaps: usize) -> (usize, DesignArgument) {
    members.sort_unstable();
    let count = members.len();
    let at = |i: usize| members[i % count] + i / count * n;
    let missing = |first: usize, last: usize| at(last) - at(first) - (last - first);
    let (mut best, mut last) = ((0, DesignArgument::Roos), 0);
    for first in 0..count {
        last = last.max(first);
        while last + 1 < first + count && missing(first, last + 1) <= gaps {
            last += 1;
        }
        if last - first >= best.0 {
            let is_full = missing(first, last) == 0;
            best = (
                last - first + 1,
                if is_full { DesignArgument::HartmannTzeng } else { DesignArgument::Roos },
            );
        }
    }
    best
}
