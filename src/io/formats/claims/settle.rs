//! Takes one of the readings that a row allows. Only lengths and sizes decide, and never a distance.

use super::claim::{Alternative, Claim, Standing};
use crate::Result;
use crate::code::Code;
use crate::io::formats::stated::claimed::Claimed;
use crate::io::formats::stated::size::compare_size;

impl Claim {
    /// Whether a code has the length and size of these parameters.
    pub(crate) fn has_size(&self, claimed: &Claimed, code: &Code) -> bool {
        compare_size(claimed, &code.shape(), self.takes_rank)
            .is_ok_and(|size| size.faults.is_empty())
    }

    /// Whether [`Claim::settled`] may change or refuse it.
    pub(super) fn is_unsettled(&self) -> bool {
        let hangs_on_size =
            |other: &Alternative| matches!(other.standing, Standing::Allowed | Standing::OverZ4);
        self.needs_size
            || !self.takes_rank && self.claimed.dimension().is_some()
            || self.alternatives.iter().any(hangs_on_size)
    }

    /// The claim with the first reading that has its length and size, or else the first of all, and
    /// the code of that reading.
    pub(crate) fn settled(&self) -> Result<(Self, Code)> {
        let (first, mut claim) = (Code::from_recipe(&self.recipe), self.clone());
        let fitting = |standing: Standing| {
            self.alternatives.iter().filter(|other| other.standing == standing).find_map(|other| {
                let claimed = Claimed { n: other.n, ..self.claimed };
                let code = Code::from_recipe(&other.recipe).ok()?;
                self.has_size(&claimed, &code).then_some((other, claimed, code))
            })
        };
        if !first.as_ref().is_ok_and(|code| self.has_size(&self.claimed, code)) {
            if let Some((other, claimed, code)) = fitting(Standing::Allowed) {
                (claim.recipe, claim.claimed) = (other.recipe.clone(), claimed);
                claim.reading = (!other.reading.is_empty())
                    .then(|| format!("{}, as that has the claimed length and size", other.reading));
                return Ok((claim, code));
            }
            let doubt = match fitting(Standing::OverZ4) {
                Some(_) => Some("no ring is named, and the size is that over Z4: give --ring"),
                None => self.needs_size.then_some("it has another length or size, so the table may have another layout: give --code"),
            };
            claim.doubt = claim.doubt.or(doubt.map(str::to_owned));
        }
        Ok((claim, first.map_err(|error| error.within("recipe"))?))
    }
}
