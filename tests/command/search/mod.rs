//! The commands `search` and `db`.

mod alphabets;
#[cfg(unix)]
mod cluster;
#[cfg(unix)]
mod interruptions;
mod output;
mod quantum;
mod stores;

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::Value;
use skewcodes::store::Store;

type Distances = BTreeMap<(usize, usize, usize), usize>;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

/// The words of `line`, and then `path` as one more.
fn with_path<'a>(line: &'a str, path: &'a Path) -> Vec<&'a str> {
    [words(line), vec![path.to_str().unwrap()]].concat()
}

fn entry(line: &Value) -> ((usize, usize, usize), usize) {
    let [n, k1, k2, d] = ["n", "k1", "k2", "d"].map(|key| line[key].as_u64().unwrap() as usize);
    ((n, k1, k2), d)
}

/// The last distance of each type.
fn printed(lines: &[Value]) -> Distances {
    lines.iter().map(entry).collect()
}

fn stored(path: &Path) -> Distances {
    let records = Store::open_read_only(path).unwrap().all().unwrap();
    records.iter().map(|record| (record.key(), record.d())).collect()
}
