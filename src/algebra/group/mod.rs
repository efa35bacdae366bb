//! Small finite groups, and their group rings.

mod closure;
mod names;
mod ring;
mod table;

pub(crate) use closure::Closure;
pub(crate) use ring::GroupRing;
pub(crate) use table::Group;
