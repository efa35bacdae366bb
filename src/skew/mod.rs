//! Linear codes over a small ring, the skew cyclic ones among them, and their Z4 images.

mod cyclic;
mod images;
mod linear;
mod setting;

pub use cyclic::SkewCode;
pub use images::Images;
pub use linear::RingCode;
pub(crate) use setting::RING_KEYS;
pub use setting::{RingOptions, Setting};
