//! Runs a method to its end.

use super::record::Record;
use super::{Distance, Method, Query, enumerate};
use crate::{Code, Control};

pub(super) fn run(code: &Code, query: &Query, control: &Control) -> Distance {
    let record = Record::new(query, control, code.rows()[0].clone());
    let complete = enumerate::run(code, &record);
    let lower = if complete { record.limit().max(1) } else { 1 };
    Distance {
        lower,
        upper: record.upper(),
        witness: record.into_witness(),
        method: Method::Enumerate,
    }
}
