//! Lists the light words of a coset over any alphabet, on several information sets.

mod columns;
mod method;
mod multiples;
mod systematic;
mod weights;
mod zeros;

use super::plan::{MAX_SETS, MOST_FIRST_LEVEL, WalkPlan};
use super::proof::{CosetMethod, LightestWords, on_random_orders};
use super::share::WordSink;
use crate::support::order::StableOrder;
use crate::{Control, Result, Shape, Symbol};
pub(crate) use method::SymbolCoset;
use systematic::SystematicMatrix;
pub(crate) use weights::CoordinateWeights;

/// So many steps of an elimination cost as much as a short word. To measure it again, time
/// `LinearCode::span` beside a Z4 walk.
const STEPS_PER_WORD: f64 = 8.0;

/// A walk of so few words is not worth a parity-check matrix.
const FEW_WORDS: f64 = (1 << 22) as f64;

/// The information sets of a code, and how far each has been walked.
pub(crate) struct SymbolLister<'a> {
    coset: &'a SymbolCoset<'a>,
    sets: Vec<SystematicMatrix>,
    pub(crate) plan: WalkPlan,
}

impl<'a> SymbolLister<'a> {
    /// Once `control` has stopped, it makes do with the sets that it has.
    pub(crate) fn new(coset: &'a SymbolCoset<'a>, control: &Control) -> Self {
        let mut order: Vec<usize> = (0..coset.code.length()).collect();
        let mut is_used = vec![false; order.len()];
        let (mut sets, mut tables) = (Vec::new(), Vec::new());
        while sets.len() < MAX_SETS && (sets.is_empty() || !control.is_stopped()) {
            order.order_by_key(|&j| is_used[j]);
            let fresh = order.partition_point(|&j| !is_used[j]);
            let set = SystematicMatrix::new(coset.code, &coset.weights, &order, fresh);
            let levels = coset.levels(&set);
            let is_useless = set.rows().all(|row| !row.counts) || levels[0].cost > MOST_FIRST_LEVEL;
            if is_useless && !sets.is_empty() {
                break;
            }
            set.rows().for_each(|row| is_used[row.pivot] = true);
            tables.push(levels);
            sets.push(set);
        }
        Self { coset, sets, plan: WalkPlan::new(tables, coset.whole_cost()) }
    }

    /// The cost of finding the words of one weight from the syndrome, if that beats the information sets.
    fn by_columns(&self, weight: usize) -> Option<f64> {
        let SymbolCoset { code, weights, .. } = self.coset;
        let serves = weight >= 2 && code.alphabet().is_field() && weights.greatest() == 1;
        let by_sets =
            serves.then(|| self.plan.cost(weight + 1)).filter(|&cost| cost > FEW_WORDS)?;
        Some(columns::cost(code, weight)).filter(|&cost| cost < by_sets)
    }

    /// Raises the bound to `bound` or more.
    pub(crate) fn list(
        &mut self,
        bound: usize,
        sink: &impl WordSink<Vec<Symbol>>,
        control: &Control,
    ) -> Result<()> {
        let Self { coset, sets, plan } = self;
        plan.advance(bound, |i, weight, cost| coset.walk(&sets[i], weight, cost, sink, control))
    }
}

impl CosetMethod for SymbolLister<'_> {
    type Word = Vec<Symbol>;

    fn name(&self) -> String {
        let code = self.coset.code;
        Shape::new(code.alphabet(), code.length(), code.ranks()).to_string()
    }

    fn cost(&self, bound: usize) -> f64 {
        self.by_columns(bound - 1).unwrap_or_else(|| self.plan.cost(bound))
    }

    fn advance(
        &mut self,
        seen: usize,
        best: &LightestWords<Self::Word>,
        control: &Control,
    ) -> Result<usize> {
        match self.coset.start.as_ref().filter(|_| self.by_columns(seen).is_some()) {
            Some(start) => columns::search(self.coset.code, start, seen, best, control)?,
            None => self.list(seen + 1, best, control)?,
        }
        Ok(self.plan.bound().max(seen + 1))
    }

    fn guess(
        &self,
        best: &LightestWords<Self::Word>,
        budget: f64,
        control: &Control,
    ) -> Result<()> {
        let SymbolCoset { code, weights, .. } = self.coset;
        let (n, k) = (code.length(), code.rank());
        // The levels that are walked on each set cost no more than finding it.
        let elimination = (n * k * (k + 1)) as f64 / STEPS_PER_WORD + n as f64;
        let mut levels = self.coset.levels(&self.sets[0]);
        levels.pop();
        levels.truncate(levels.iter().take_while(|at| at.cost <= elimination).count().max(1));
        let each = elimination + levels.iter().map(|at| at.cost).sum::<f64>();
        on_random_orders(n, [each, budget], control, |order| {
            let set = SystematicMatrix::new(code, weights, order, n);
            let mut levels = levels.iter();
            levels.try_for_each(|at| self.coset.walk(&set, Some(at.weight), at.cost, best, control))
        })
    }
}
