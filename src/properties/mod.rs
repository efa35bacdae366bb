//! Self-duality, and the binary Gray image.
