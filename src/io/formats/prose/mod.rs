//! The words around a matrix or a table.
//!
//! Prose is judged by its words, not by phrases. A word that may change what a matrix means is
//! applied, or is shown to be harmless by its sentence or by the matrix, or else the file is
//! refused. A sentence with any other word that is not known is named in a note.

mod attached;
mod doubts;
mod figures;
mod grammar;
mod meaning;
mod outline;
mod role;
mod sentences;
mod vocabulary;

pub(super) use attached::Prose;
pub(super) use figures::{Figure, figures};
pub(super) use meaning::Meaning;
pub(super) use outline::{BITS_OVER_Z4, Outline, TRITS_OVER_Z4};
pub(super) use sentences::{Sentence, Token, sentences_of};
pub(super) use vocabulary::Sense;
