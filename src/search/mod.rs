//! Searching for good codes.
