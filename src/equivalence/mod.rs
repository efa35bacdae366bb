//! Equivalence and automorphisms under permutations and sign changes.
