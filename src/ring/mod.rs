//! Small commutative rings as values, their additive maps and their Gray maps.

mod gray;
mod map;
mod presentation;
mod tables;

pub use gray::GrayMap;
pub use map::RingMap;
pub use tables::{Element, Ring};
