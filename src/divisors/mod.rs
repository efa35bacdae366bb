//! Right divisors of x^n - lambda.
