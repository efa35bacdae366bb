//! Encoding, decoding and the covering radius.
