//! The enumerate benchmark.

fn main() {}
