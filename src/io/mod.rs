//! Files in and out, and the checking of the claims in them.

pub mod formats;
pub mod output;
pub mod verify;
