//! Certificates of a distance, which a small program that shares no code with this library can check.
//!
//! A certificate is planned for the plain methods of that program, whichever method found the distance.
//! Nothing here is trusted: a fault can only make the checker reject it, or take longer than was said.
//!
//! ```
//! use skewcodes::prelude::*;
//! let (code, control) = (Code::from_recipe("extend(qr(47, ring=F2))")?, Control::new());
//! let found = code.parameters(&Query::new(), &control)?;
//! let certificate = code.certificate(&found, &control)?;
//! assert!(certificate.to_string().contains("\ndistance 12\n"));
//! assert!(certificate.explanation().contains("divisible by 4"));
//! # Ok::<(), skewcodes::Error>(())
//! ```

mod claim;
mod explanation;
mod listing;
mod methods;
mod plan;
mod sets;
mod symmetry;
mod text;

pub use text::Certificate;

/// The name and the text of each file that makes a folder of certificates the supplement of a paper: the
/// checker's source, and how to run it.
pub fn supplement() -> [(&'static str, &'static str); 2] {
    [
        ("check.rs", include_str!("../../../checker/check.rs")),
        ("README.txt", include_str!("../../../checker/README.txt")),
    ]
}
