//! The equivalence benchmark.

fn main() {}
