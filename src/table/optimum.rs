//! Settling a type, with the table's code as the one to beat.

use super::{Key, Table};
use crate::analysis::bounds::{Optimum, optimum};
use crate::search::store::ProvenCode;
use crate::{Control, Result, recipe};

impl Table {
    /// As [`optimum`], from this table's code if it has one. The record is the best code with its
    /// recipe.
    ///
    /// # Errors
    /// As [`optimum`], and if the table's recipe fails.
    pub fn settle(
        &self,
        (n, k1, k2): Key,
        distance: Option<usize>,
        control: &Control,
    ) -> Result<(ProvenCode, Optimum)> {
        let own = self.recipe(n, k1, k2);
        let start = own.as_deref().map(recipe::z4_code).transpose()?;
        let best = optimum(n, k1, k2, start.as_ref(), distance, control)?;
        let own = own.filter(|_| start.as_ref() == Some(best.code()));
        let recipe = own.unwrap_or_else(|| recipe::of_matrix(best.code()));
        Ok((
            ProvenCode::new(best.code().clone().into(), &recipe, best.witness().symbols(), None),
            best,
        ))
    }
}
