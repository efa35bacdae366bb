//! The best code of each type, with as little work as can be for the others.
//!
//! A word of a submodule lies in all that hold it. So one light word of a node of the tree rules out
//! the nodes below it, wherever their types have a code as good already, and their images are not built.

use std::collections::HashMap;
use std::time::Duration;

use super::measure::{Gauge, distance_from};
use super::rounds::Round;
use super::{ClassifiedCode, ImageKind};
use crate::algebra::submodules::Submodule;
use crate::analysis::distance::Query;
use crate::{Control, Result, Shape};

/// How long a light word of a parent is looked for. No result depends on it.
const PARENT_TIME: Duration = Duration::from_micros(200);

/// The best code of each type so far.
#[derive(Default)]
pub(super) struct Leaders {
    by_shape: HashMap<Shape, ClassifiedCode>,
    /// Their distances by the type of their additive group, if that is the type of the image too.
    by_group: HashMap<Vec<usize>, usize>,
}

/// Submodules that each lie on the path to the next, with the weight of a word of each one's image.
type LightWords<'a> = Vec<(Submodule<'a>, usize)>;

impl Leaders {
    pub(super) fn into_codes(self) -> Vec<ClassifiedCode> {
        self.by_shape.into_values().collect()
    }

    /// Takes in the codes of a round. Of several that are as good, the first stays.
    pub(super) fn improve(&mut self, gauge: &Gauge, round: &Round<'_>) -> Result<()> {
        let challengers = round.map_with(round.submodules(), Vec::new, |known, one, control| {
            if self.rules_out(gauge, one, known, control)? {
                return Ok(None);
            }
            let image = gauge.image_of(one)?;
            let held = self.by_shape.get(&image.shape()).and_then(|code| code.compared().d());
            let found = distance_from(&image, held.map_or(0, |d| d + 1), control)?;
            Ok(found.map(|d| (image.shape(), d)))
        });
        let mut winners = HashMap::new();
        for (one, challenger) in round.submodules().iter().zip(challengers) {
            if let Some((shape, d)) = challenger?
                && winners.get(&shape).is_none_or(|&(held, _)| d > held)
            {
                winners.insert(shape, (d, one));
            }
        }
        let winners: Vec<_> = winners.into_values().collect();
        let codes = round.map(&winners, |(_, one), control| gauge.describe(one, control));
        for (code, (d, one)) in codes.into_iter().zip(winners) {
            let code = code?;
            // These two maps are additive and injective.
            if matches!(gauge.image, ImageKind::Code | ImageKind::Gray) {
                self.by_group.insert(one.group_type(), d);
            }
            self.by_shape.insert(code.compared().shape().clone(), code);
        }
        Ok(())
    }

    /// Whether a word of an ancestor shows that a code is no better than the leader of its type.
    fn rules_out<'a>(
        &self,
        gauge: &Gauge,
        one: &Submodule<'a>,
        known: &mut LightWords<'a>,
        control: &Control,
    ) -> Result<bool> {
        let Some(&held) = self.by_group.get(&one.group_type()) else { return Ok(false) };
        while known.pop_if(|(ancestor, _)| !one.descends_from(ancestor)).is_some() {}
        if known.iter().any(|&(_, weight)| weight <= held) {
            return Ok(true);
        }
        let parent = one.parent();
        if known.last().is_some_and(|(last, _)| last.log_size() == parent.log_size()) {
            return Ok(false);
        }
        let (query, brief) = (Query::new(), control.for_worker().with_time_limit(PARENT_TIME));
        let found = gauge.image_of(&parent)?.distance(&query, &brief);
        let weight = found.ok().flatten().map_or(usize::MAX, |found| found.upper());
        known.push((parent, weight));
        Ok(weight <= held)
    }
}
