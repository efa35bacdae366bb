//! The built-in table of codes.
