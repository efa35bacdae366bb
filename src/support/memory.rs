//! Asking for much memory without ending the process.

use crate::{Error, Result};

/// Refuses `work` unless the system would give it so many bytes now.
pub(crate) fn check(bytes: usize, work: &str) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let given = trial.try_reserve_exact(bytes);
    // An allocation that is never used could be left out.
    std::hint::black_box(&trial);
    given.map_err(|_| {
        Error::too_large(format!("out of memory: {work} needs {} MiB", bytes.div_ceil(1 << 20)))
    })
}
