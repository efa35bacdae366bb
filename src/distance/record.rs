//! The lightest word so far, shared by all threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::Query;
use crate::{Control, Word};

pub(super) struct Record<'a> {
    pub(super) query: &'a Query,
    pub(super) control: &'a Control,
    upper: AtomicUsize,
    witness: Mutex<Word>,
}

impl<'a> Record<'a> {
    pub(super) fn new(query: &'a Query, control: &'a Control, witness: Word) -> Self {
        let upper = AtomicUsize::new(witness.weight(query.metric));
        Self { query, control, upper, witness: Mutex::new(witness) }
    }

    #[inline]
    pub(super) fn upper(&self) -> usize {
        self.upper.load(Relaxed)
    }

    /// Only words lighter than this matter.
    #[inline]
    pub(super) fn limit(&self) -> usize {
        self.upper().min(self.query.stop_at.unwrap_or(usize::MAX))
    }

    pub(super) fn should_stop(&self) -> bool {
        self.upper() < self.query.stop_below || self.control.is_stopped()
    }

    /// Keeps a codeword if it is nonzero and the lightest so far.
    pub(super) fn offer(&self, word: Word) {
        let weight = word.weight(self.query.metric);
        let mut witness = self.witness.lock().unwrap_or_else(PoisonError::into_inner);
        if weight > 0 && weight < self.upper() {
            self.upper.store(weight, Relaxed);
            *witness = word;
        }
    }

    pub(super) fn into_witness(self) -> Word {
        self.witness.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
