//! The distance benchmark.

fn main() {}
