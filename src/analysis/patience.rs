//! How long a count or a list may be expected to take, before it is refused.

use crate::{Control, Error, Result, describe_seconds};

const DAY: f64 = 86_400.0;
const GIGABYTE: f64 = 1e9;
/// The most memory for the numbers of one count.
const MAX_BYTES: f64 = 2.0 * GIGABYTE;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Patience {
    /// A day, or whatever a time limit allows.
    #[default]
    Usual,
    Forced,
    /// So many nanoseconds, as another method takes no longer.
    Rival(u64),
}

impl Patience {
    pub(super) fn forced_if(is_forced: bool) -> Self {
        if is_forced { Self::Forced } else { Self::Usual }
    }

    /// Whether to start work of so many nanoseconds.
    pub(super) fn allows(self, nanos: f64, control: &Control) -> bool {
        match self {
            Self::Usual => 1e-9 * nanos <= DAY || control.time_left().is_some(),
            Self::Forced => true,
            Self::Rival(most) => nanos <= most as f64,
        }
    }

    /// Refuses work of so many nanoseconds and bytes if it is out of reach.
    pub(super) fn check(self, [nanos, bytes]: [f64; 2], control: &Control) -> Result<()> {
        if !self.allows(nanos, control) {
            let time = describe_seconds(1e-9 * nanos);
            return Err(Error::too_large(format!(
                "counting the words of this code would take about {time}, past the limit of a day: \
                 force it, or set a time limit, to start all the same"
            )));
        } else if bytes > MAX_BYTES {
            let [needed, limit] = [bytes, MAX_BYTES].map(|bytes| bytes / GIGABYTE);
            return Err(Error::too_large(format!(
                "the counts would take about {needed:.1} GB of memory, past the limit of {limit} GB"
            )));
        }
        Ok(())
    }
}
