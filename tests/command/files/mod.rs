//! The commands that check and write files.

mod export;
mod verify;
