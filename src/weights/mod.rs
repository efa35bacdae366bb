//! Weight distributions.
