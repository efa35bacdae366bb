//! The depth-first search through shortenings, on one thread.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::mpsc::{SyncSender, TrySendError};

use super::candidates::{self, Symmetry};
use super::far::Event;
use super::form::{Form, normal_form};
use super::shared::Shared;
use super::shortening::Shortening;
use crate::linalg::packed::ShortWord;
use crate::support::order::StableOrder;

/// When each shortcut is taken. No verdict depends on it. The numbers were chosen by timing the
/// searches of length 14 and 15.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// Candidates are listed once the obvious symmetry is no larger than this,
    pub(super) most_symmetry: usize,
    /// unless their number times its order is larger than this.
    pub(super) most_listed: usize,
    /// The shortest list that is sorted into classes, with two rows to come and with more.
    pub(super) least_sorted: [usize; 2],
    /// The logarithm of the most words of a code that gets a form.
    pub(super) most_form_bits: usize,
}

impl Plan {
    pub(super) const THOROUGH: Self = Self {
        most_symmetry: 32,
        most_listed: 1 << 19,
        least_sorted: [1000, 24],
        most_form_bits: 16,
    };
    /// With no lists to prepare, this reaches a code at once where there are many.
    pub(super) const EAGER: Self = Self { most_symmetry: 0, most_form_bits: 0, ..Self::THOROUGH };
}

/// The steps between two looks at the limits, about a millisecond.
const STEPS_PER_LOOK: u64 = 1 << 20;

/// The first branches at each depth are by far the largest, so this many are split further.
const BRANCHES_KEPT: u32 = 32;

/// The cost of a near word in a new shortening.
const WORD_STEPS: usize = 6;

/// A branch, with its place in the order of the search.
pub(super) struct Branch {
    pub(super) code: Shortening,
    /// If they are listed, all candidates up to sign that no earlier branch covers.
    pub(super) candidates: Option<Vec<ShortWord>>,
    pub(super) turn: u64,
}

pub(super) struct Walker<'a> {
    shared: &'a Shared<'a>,
    plan: Plan,
    /// Only the thread that starts at the root hands out branches, which keeps the turns in order.
    helpers: Option<SyncSender<Branch>>,
    turn: u64,
    branches_at_depth: [u32; u64::BITS as usize],
    steps: u64,
}

impl<'a> Walker<'a> {
    /// Searches a branch. If that is left unfinished, `shared` says so.
    pub(super) fn run(
        shared: &'a Shared,
        plan: Plan,
        branch: Branch,
        helpers: Option<SyncSender<Branch>>,
    ) {
        let branches_at_depth = [0; u64::BITS as usize];
        let mut walker =
            Self { shared, plan, helpers, turn: branch.turn, branches_at_depth, steps: 0 };
        if !shared.is_over() {
            let _ = walker.explore(&branch.code, branch.candidates);
        }
        let _ = shared.spend(walker.steps);
    }

    fn spend(&mut self, steps: u64) -> ControlFlow<()> {
        self.steps += steps;
        if self.steps < STEPS_PER_LOOK {
            return Continue(());
        }
        self.shared.spend(std::mem::take(&mut self.steps))
    }

    fn explore(&mut self, code: &Shortening, listed: Option<Vec<ShortWord>>) -> ControlFlow<()> {
        let symmetry = Symmetry::of(code);
        let listed = match listed {
            None if code.missing_alike() > 1 && symmetry.order() <= self.plan.most_symmetry => {
                self.list(code, self.plan.most_listed / symmetry.order())?
            }
            listed => listed,
        };
        if let Some(candidates) = listed {
            return self.explore_list(code, candidates);
        }
        candidates::visit(code, symmetry, &mut |event| match event {
            Event::Spent(steps) => self.spend(steps),
            Event::Found(row) if code.missing() == 1 => self.shared.finish(code.rows_with(row)),
            Event::Found(row) => match self.form(code, row)? {
                Some(form) if self.shared.was_visited(&form, self.turn) => Continue(()),
                form => self.descend(code, row, form, None),
            },
        })
    }

    /// All candidates up to sign, unless there are more than `most`.
    fn list(&mut self, code: &Shortening, most: usize) -> ControlFlow<(), Option<Vec<ShortWord>>> {
        let mut list = Vec::new();
        let end = candidates::visit(code, Symmetry::default(), &mut |event| match event {
            Event::Spent(steps) => self.spend(steps).map_break(|()| Break(())),
            Event::Found(_) if list.len() > most => Break(Continue(None)),
            Event::Found(row) => {
                list.extend((code.wants_order_two() || row <= code.negated(row)).then_some(row));
                Continue(())
            }
        });
        end.break_value().unwrap_or(Continue(Some(list)))
    }

    /// Once a branch is done, no code has its row, or one like it. Later branches leave those out.
    fn explore_list(&mut self, code: &Shortening, list: Vec<ShortWord>) -> ControlFlow<()> {
        let is_worth_forms = match code.missing() {
            1 => {
                return list
                    .first()
                    .map_or(Continue(()), |&r| self.shared.finish(code.rows_with(r)));
            }
            missing if missing > code.missing_alike() => true,
            2 => list.len() >= self.plan.least_sorted[0],
            _ => list.len() >= self.plan.least_sorted[1],
        };
        let mut classes = BTreeMap::<Form, Vec<ShortWord>>::new();
        let mut unsorted = Vec::new();
        for row in list {
            match if is_worth_forms { self.form(code, row)? } else { None } {
                Some(form) if self.shared.was_visited(&form, self.turn) => {}
                Some(form) => classes.entry(form).or_default().push(row),
                None => unsorted.push(row),
            }
        }
        // Large classes go first, as they shorten the list most.
        let mut classes = Vec::from_iter(classes);
        classes.order_by_key(|(_, rows)| Reverse(rows.len()));
        let rows: Vec<_> =
            classes.iter().flat_map(|(_, rows)| rows).chain(&unsorted).copied().collect();
        let classes = classes.into_iter().map(|(form, rows)| (Some(form), rows.len()));
        let mut rest = &rows[..];
        for (form, size) in classes.chain(unsorted.iter().map(|_| (None, 1))) {
            if !can_fill(code, rest) {
                break;
            }
            self.descend(code, rest[0], form, Some(rest).filter(|_| code.missing_alike() > 1))?;
            rest = &rest[size..];
        }
        Continue(())
    }

    /// The form of the code with one more row, unless it has too many words.
    fn form(&mut self, code: &Shortening, row: ShortWord) -> ControlFlow<(), Option<Form>> {
        let rows = code.rows_with(row);
        let bits = rows.len() + rows.len().saturating_sub(code.claim.k2);
        let (instructions, mut steps) = (self.shared.control.instructions(), 0);
        let form = (bits <= self.plan.most_form_bits)
            .then(|| normal_form(&rows, code.length() + 1, instructions, &mut steps));
        self.spend(steps)?;
        Continue(form)
    }

    /// Searches the codes that have this row next, and take their other rows from `rest`.
    fn descend(
        &mut self,
        parent: &Shortening,
        row: ShortWord,
        form: Option<Form>,
        rest: Option<&[ShortWord]>,
    ) -> ControlFlow<()> {
        if let Some(form) = form {
            self.shared.visit(form, self.turn);
        }
        let code = parent.with(row);
        let most = if code.missing() == 1 { 1 } else { usize::MAX };
        let kept = rest.map(|rest| code.keep(rest, most, self.shared.control.instructions()));
        let (candidates, steps) = kept.unzip();
        self.spend(steps.unwrap_or(0) + (WORD_STEPS * code.near.len()) as u64)?;
        if candidates.as_ref().is_some_and(|list| !can_fill(&code, list)) {
            return Continue(());
        }
        let mut branch = Branch { code, candidates, turn: self.turn };
        if let Some(helpers) = &self.helpers {
            let count = &mut self.branches_at_depth[parent.rows.len()];
            *count = count.saturating_add(1);
            if *count > BRANCHES_KEPT {
                match helpers.try_send(branch) {
                    Ok(()) => {
                        self.turn += 1;
                        return Continue(());
                    }
                    Err(TrySendError::Full(back) | TrySendError::Disconnected(back)) => {
                        branch = back
                    }
                }
            }
        }
        self.explore(&branch.code, branch.candidates)
    }
}

/// Whether the list is long enough. Two rows with the same candidate differ by a word of weight 2,
/// or of weight 4 if they have order 2.
fn can_fill(code: &Shortening, list: &[ShortWord]) -> bool {
    let may_repeat = code.claim.d <= if code.wants_order_two() { 4 } else { 2 };
    list.len() >= if may_repeat { 1 } else { code.missing_alike() }
}
