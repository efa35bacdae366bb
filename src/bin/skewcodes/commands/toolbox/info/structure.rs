//! What `info` says of a code that takes only linear algebra.

use serde::Serialize;
use serde_json::{Map, Value, json};
use skewcodes::code::properties::Hull;
use skewcodes::code::{Code, Side};
use skewcodes::{ErrorKind, InnerProduct, Result, Shape};

/// Past this length the rows of the dual are left out, as a small code has a huge dual.
const MAX_DUAL_LENGTH: usize = 1024;

/// The same facts for both kinds of output.
#[derive(Default)]
pub struct Report {
    pub json: Map<String, Value>,
    /// Labels with their values.
    pub lines: Vec<(&'static str, String)>,
    /// The lines of the codes that come from this one.
    pub related: Vec<String>,
}

fn answer(holds: bool) -> String {
    if holds { "yes" } else { "no" }.to_owned()
}

impl Report {
    pub fn new(code: &Code, asked: Option<InnerProduct>, side: Side) -> Result<Self> {
        let mut report = Self::default();
        report.add_type(code);
        let usual =
            if code.is_stabilizer() { InnerProduct::Symplectic } else { InnerProduct::Euclidean };
        let inner = asked.unwrap_or(usual);
        match code.hull_on(side, inner) {
            Ok(hull) => {
                report.add_duality(code, &hull, inner, side);
                let dual = (code.length() <= MAX_DUAL_LENGTH)
                    .then(|| code.dual_on(side, inner))
                    .transpose()?;
                let shape = dual.as_ref().map(Code::shape).or_else(|| code.shape().of_dual());
                report.add_related("dual", shape, dual.as_ref());
            }
            Err(error) if asked.is_none() && error.kind() == ErrorKind::Input => {
                report.add("inner", Value::Null);
                report.lines.push(("dual", error.message().to_owned()));
            }
            Err(error) => return Err(error.within("--inner")),
        }
        if let Some(code) = code.as_z4() {
            for (key, binary) in [
                ("binary_residue", code.binary_residue()),
                ("binary_torsion", code.binary_torsion()),
            ] {
                let binary = Code::from(binary);
                report.add_related(key, Some(binary.shape()), Some(&binary));
            }
        } else if !code.space().is_classical() {
            // An image past the limits takes nothing from the rest.
            let image = code.gray_image().ok().filter(|image| image.space() != code.space());
            image
                .iter()
                .for_each(|image| report.add_related("gray", Some(image.shape()), Some(image)));
        }
        Ok(report)
    }

    pub fn add(&mut self, key: &str, value: impl Serialize) {
        self.json.insert(key.to_owned(), json!(value));
    }

    fn add_type(&mut self, code: &Code) {
        if !code.space().is_classical() {
            let components = code.module_type();
            let list = |numbers: &Vec<usize>| {
                Vec::from_iter(numbers.iter().map(usize::to_string)).join(", ")
            };
            let component = |blocks: &Vec<Vec<usize>>| {
                format!(
                    "({})",
                    Vec::from_iter(blocks.iter().filter(|block| !block.is_empty()).map(list))
                        .join("; ")
                )
            };
            let text = components
                .as_ref()
                .map(|all| Vec::from_iter(all.iter().map(component)).join(" x "));
            self.lines.extend(text.map(|text| ("type", text)));
            self.add("module_type", components);
        }
        if code.space().lengths().len() > 1 {
            let is_separable = code.is_separable();
            self.lines.push(("separable", answer(is_separable)));
            self.add("separable", is_separable);
        }
    }

    fn add_duality(&mut self, code: &Code, hull: &Hull, inner: InnerProduct, side: Side) {
        self.add("inner", inner.to_string());
        if inner != InnerProduct::Euclidean {
            self.lines.push(("inner product", inner.to_string()));
        }
        if !code.space().is_commutative() {
            self.add("dual_side", side.name());
            self.lines.push(("dual", format!("the {} one", side.name())));
        }
        self.add("self_orthogonal", hull.is_self_orthogonal());
        self.add("self_dual", hull.is_self_dual());
        self.add("type_ii", hull.is_type_ii());
        self.add("dual_containing", hull.is_dual_containing());
        self.add("lcd", hull.is_lcd());
        self.add("hull", hull.rank());
        self.add("hull_type", hull.code().shape().ranks());
        self.add("hull_size", hull.code().size().to_string());
        self.lines.extend([
            ("self-orthogonal", answer(hull.is_self_orthogonal())),
            (
                "self-dual",
                if hull.is_type_ii() {
                    "yes, Type II".to_owned()
                } else {
                    answer(hull.is_self_dual())
                },
            ),
            ("dual-containing", answer(hull.is_dual_containing())),
            (
                "hull",
                format!(
                    "{}{}",
                    hull.code(),
                    if hull.is_lcd() { ", so the code is LCD" } else { "" }
                ),
            ),
        ]);
    }

    /// A long dual has no rows, and its shape only where that follows from the code's.
    fn add_related(&mut self, key: &str, shape: Option<Shape>, code: Option<&Code>) {
        let (rows, mut value) = (code.map(Code::generator), json!(shape));
        value["generator"] = json!(rows);
        self.add(key, value);
        let shape = shape.map_or_else(String::new, |shape| format!(" {shape}"));
        self.related.push(key.replace('_', " ") + &shape);
        match rows {
            Some(rows) => self.related.extend(rows.iter().map(|row| format!("  {row}"))),
            None => self.related.push(format!(
                "  not shown past length {MAX_DUAL_LENGTH}: the recipe dual(...) builds it"
            )),
        }
    }
}
