//! The store of finds.
