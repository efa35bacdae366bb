//! What `info` says of Singleton's bound and of generator polynomials.

use skewcodes::analysis::Parameters;
use skewcodes::code::Code;
use skewcodes::code::properties::GeneratorPolynomials;
use skewcodes::{Control, Metric, Result};

use super::structure::Report;

impl Report {
    /// Adds whether the code is MDS, and for each subfield whether it is MRD or MSRD. Text tells only what holds.
    pub fn add_singleton(
        &mut self,
        code: &Code,
        known: &Parameters,
        control: &Control,
    ) -> Result<()> {
        let is_mds = code.is_mds(known, control)?;
        self.add("mds", is_mds);
        let mut held = Vec::from_iter((is_mds == Some(true)).then(|| "MDS".to_owned()));
        let name = if code.space().lengths().len() > 1 { "MSRD" } else { "MRD" };
        let mut answers = serde_json::Map::new();
        for size in code.space().proper_subfields() {
            let answer = code.meets_singleton(Metric::Rank(Some(size)), control)?;
            held.extend((answer == Some(true)).then(|| format!("{name} over F{size}")));
            answers.insert(format!("F{size}"), answer.into());
        }
        if !answers.is_empty() {
            self.add(&name.to_lowercase(), answers);
        }
        self.lines.extend(
            (!held.is_empty()).then(|| ("Singleton bound", format!("met: {}", held.join(", ")))),
        );
        Ok(())
    }

    pub fn add_polynomials(&mut self, found: Option<GeneratorPolynomials>) {
        self.add("polynomials", &found);
        let Some(found) = found else {
            return self
                .lines
                .push(("polynomials", "none: no shift was found that keeps the code".to_owned()));
        };
        self.lines.extend(found.theta.map(|theta| ("theta", theta)));
        self.lines.extend(found.delta.map(|delta| ("delta", delta)));
        for part in &found.components {
            self.lines.extend(
                (found.components.len() > 1).then(|| ("component", part.idempotent.clone())),
            );
            self.lines.push(("lambda", part.lambda.clone()));
            self.lines
                .extend(part.generators.iter().map(|blocks| ("generator", blocks.join(" | "))));
        }
        self.lines.push(("recipe", found.recipe));
    }
}
