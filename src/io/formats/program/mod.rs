//! Scripts and transcripts of Magma, GAP, Sage, Python, Julia and MATLAB.
//!
//! `lines` finds the statements, `signs` their language, and `evaluate` works out each. `run` follows
//! every matrix from its literal to the last statement that uses it. A function is applied, is known
//! to ask only a question, or spoils what it touches, so that no code is ever read past a step that
//! was ignored. Where the languages that are still possible disagree, the step is refused.

mod array;
mod blocks;
mod calls;
mod constructions;
mod effects;
mod evaluate;
mod families;
mod fields;
mod functions;
mod heads;
mod language;
mod lexer;
mod lines;
mod lists;
mod literals;
mod matrices;
mod operators;
mod parser;
mod polynomials;
mod run;
mod scopes;
mod signs;
mod statements;
mod tree;
mod uses;
mod value;
mod vocabulary;

pub(super) use array::wanted_entry;
pub(super) use language::Languages;
pub(super) use lexer::{block_comment, prompt};
pub(super) use run::Script;
