//! The divisors benchmark.

fn main() {}
