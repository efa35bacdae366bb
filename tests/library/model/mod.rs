//! Codes in every kind of space, against brute force.

mod carlet;
mod codes;
mod plain;
mod refusals;
mod stabilizers;
