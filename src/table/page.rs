//! The table as one self-contained web page.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use serde::Serialize;
use serde_json::{Value, json};

use super::{Key, LinearTable, Table, best_of_each_size};
use crate::analysis::bounds::argument;
use crate::{Control, Result, Z4Code};

const TEMPLATE: &str = include_str!("page.html");

/// The data of one length, which the page reads only when it shows it.
#[derive(Default, Serialize)]
struct Length<'a> {
    cells: Vec<Value>,
    /// Cells name the reason for their bound by its place here.
    reasons: Vec<String>,
    /// The lines of the file, by "k1,k2".
    recipes: BTreeMap<String, &'a str>,
}

impl Table {
    /// A page with the k1 by k2 grid of each length, for the types in `keys`. Each distance on it is
    /// proven again.
    ///
    /// # Errors
    /// As [`Table::prove_all`].
    pub fn html(&self, keys: &[Key], control: &Control) -> Result<String> {
        self.html_against(keys, &LinearTable::default(), control)
    }

    /// The same page, which also shows where a Gray image is above, level with or below the best
    /// known binary linear code.
    ///
    /// # Errors
    /// As [`Table::prove_all`].
    pub fn html_against(
        &self,
        keys: &[Key],
        linear: &LinearTable,
        control: &Control,
    ) -> Result<String> {
        let mut lengths = BTreeMap::<usize, Length<'_>>::new();
        let (mut proven, mut pending) = (Vec::new(), Vec::new());
        self.prove_all(keys, control, |record| {
            let key @ (n, k1, k2) = record.key();
            let Length { cells, reasons, .. } = lengths.entry(n).or_default();
            let argument = argument(n, k1, k2).expect("a nonzero code has this type");
            let reason = argument.to_string();
            let number = reasons.iter().position(|other| *other == reason).unwrap_or_else(|| {
                reasons.push(reason);
                reasons.len() - 1
            });
            let own = self.added.contains_key(&key).then(|| record.recipe());
            pending.extend(own.is_none().then_some(key));
            proven.push((key, record.d()));
            let packed = pack(record.code().as_z4().expect("a table has only Z4 codes"));
            cells.push(json!([k1, k2, record.d(), argument.bound(), number, packed, own]));
            ControlFlow::Continue(())
        })?;
        while let Some(key @ (n, k1, k2)) = pending.pop() {
            let (line, length) = (self.lines.parent(key), lengths.entry(n).or_default());
            if length.recipes.insert(format!("{k1},{k2}"), line.text).is_none() {
                pending.extend(line.pattern().1);
            }
        }
        let size = |(key @ (n, k1, k2), d)| {
            json!([n, k1, k2, d, linear.of_image(key).map(|best| best.lower())])
        };
        let sizes: Vec<_> = best_of_each_size(proven).into_iter().map(size).collect();
        let mut data = element("sizes", &json!(sizes));
        data.extend(lengths.iter().map(|(n, length)| element(&format!("n{n}"), &json!(length))));
        Ok(TEMPLATE.replacen("{{data}}", &data, 1))
    }
}

fn element(id: &str, data: &Value) -> String {
    // With no '<' left, nothing in the data can end its element.
    let text = data.to_string().replace('<', "\\u003c");
    format!("<script type=\"application/json\" id=\"{id}\">{text}</script>\n")
}

/// Six bits to a character from '?' on. Two bits for each column say whether it is a pivot of order
/// 4 or 2. Then come the bits of the rows that the reduced standard form leaves open.
fn pack(code: &Z4Code) -> String {
    let mut kinds = vec![0; code.length()];
    for (i, &pivot) in code.pivots().iter().enumerate() {
        kinds[pivot] = if i < code.k1() { 1 } else { 2 };
    }
    let mut bits: Vec<u8> = kinds.iter().flat_map(|kind| [kind & 1, kind >> 1]).collect();
    for (i, row) in code.rows().iter().enumerate() {
        for (j, &kind) in kinds.iter().enumerate() {
            bits.extend((i < code.k1() && kind != 1).then(|| row.get(j) & 1));
            bits.extend((kind == 0).then(|| row.get(j) >> 1));
        }
    }
    let character =
        |six: &[u8]| char::from(b'?' + six.iter().rev().fold(0, |value, bit| 2 * value + bit));
    bits.chunks(6).map(character).collect()
}
