//! The library against plain versions of the definitions.

#[path = "../common/mod.rs"]
mod common;

mod algebra;
mod alphabets;
mod certificates;
mod design;
mod distance;
mod files;
mod model;
mod quantum;
mod reading;
mod search;
mod table;
mod toolbox;
mod weights;
mod words;
mod z4;
