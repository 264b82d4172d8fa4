//! Statements that each processor can run to their end without waiting for another.

use super::FEW;
use super::access::{Access, accesses};
use super::schedule::{Conductor, MOST_ACCESSES, MOST_STEPS};
use crate::compile::tree::{Action, Block, Statement, VariableId};
use crate::lang::WriteRule;

/// Where the accesses of one statement meet each other.
#[derive(Default)]
pub(super) struct Clashes {
    /// Writes that may meet, but leave the same cell in whatever order they come.
    pub benign: Vec<Access>,
    pub of_writes: usize,
    pub with_reads: usize,
}

impl Clashes {
    pub fn count(&self) -> usize {
        self.of_writes + self.with_reads
    }

    pub fn mark_shared_writes(&self, statement: &mut Statement) {
        if let Action::Store(puts) = &mut statement.action {
            for put in puts {
                put.is_shared |= self
                    .benign
                    .iter()
                    .any(|write| (write.place, write.array.field) == (put.place, put.field));
            }
        }
        statement
            .blocks_mut()
            .into_iter()
            .flatten()
            .for_each(|inner| self.mark_shared_writes(inner));
    }
}

impl Conductor<'_, '_> {
    pub fn clashes(&self, accesses: &[Access]) -> Clashes {
        let mut clashes = Clashes::default();
        for (position, one) in accesses.iter().enumerate() {
            for other in accesses[position..].iter().filter(|other| self.may_clash(one, other)) {
                match () {
                    () if self.is_benign(one, other) => clashes.benign.extend([*one, *other]),
                    () if one.is_write && other.is_write => clashes.of_writes += 1,
                    () => clashes.with_reads += 1,
                }
            }
        }
        clashes
    }

    fn is_benign(&self, one: &Access, other: &Access) -> bool {
        let (Some(one), Some(other)) = (one.write, other.write) else { return false };
        let (tree, rule) = (self.tree(), self.planner.rule);
        // Under `common` 0.0 agrees with -0.0, so which real is kept is still to be settled.
        let is_settled_by_model = rule == WriteRule::Exclusive
            || rule == WriteRule::Common && !tree.facts(one.value).is_real;
        let is_one_value = one.value == other.value && self.region.is_uniform(tree, one.value);
        is_settled_by_model && one.statement == other.statement && !one.repeats
            || is_one_value && rule != WriteRule::Sum
    }

    /// The clashes among the processors that a `pardo` with this `index` and `body` starts.
    pub fn clashes_below(&mut self, index: VariableId, body: &[Statement]) -> usize {
        let accesses = accesses(self.tree(), self.planner.functions, body);
        if accesses.len() > MOST_ACCESSES {
            return usize::MAX;
        }
        self.region.indices.push(Some(index));
        let clashes = self.clashes(&accesses).count();
        self.region.indices.pop();
        clashes
    }

    /// The plan of `statement` for one processor, if it is private.
    pub fn privately(&mut self, statement: &Statement) -> Option<Block> {
        if let Some(known) = self.private.get(&std::ptr::from_ref(statement)) {
            return known.clone();
        }
        let planned = self.try_privately(statement);
        self.private.insert(statement, planned.clone());
        planned
    }

    fn try_privately(&mut self, statement: &Statement) -> Option<Block> {
        let accesses = self.accesses_of(statement);
        if self.needs_whole_team(statement) || accesses.len() > MOST_ACCESSES {
            return None;
        }
        let clashes = self.clashes(&accesses);
        if clashes.count() > 0 {
            return None;
        }
        // Barriers are cheaper for all the families at once than for each small one. Nor can a
        // family draw the winners of its own writes, which depend on the step's number.
        if let Action::Pardo { range, body } = &statement.action
            && (self.tree().interval(range.count).high <= FEW || self.draws_lots())
            && self.clashes_below(range.index, body) > 0
            && !body.iter().any(|inner| inner.any(&|action| matches!(action, Action::Call(_))))
        {
            return None;
        }
        let mut statement = statement.clone();
        clashes.mark_shared_writes(&mut statement);
        let planner = &mut *self.planner;
        let outer = (
            std::mem::take(&mut planner.own_arrays),
            std::mem::replace(&mut planner.is_in_phase, true),
        );
        let mut results = Vec::new();
        if let Action::Call(call) = &mut statement.action {
            // A result may have to cross a barrier, and a column is filled by a `let`.
            for result in &mut call.results {
                let returned = planner.tree.declare(planner.tree[*result].clone());
                let kept = std::mem::replace(result, returned);
                results.push(Action::Let(kept, planner.tree.variable(*result)).at(statement.line));
            }
        }
        let planned = [planner.solo(&[statement]), results].concat();
        (planner.own_arrays, planner.is_in_phase) = outer;
        Some(planned)
    }

    pub(super) fn draws_lots(&self) -> bool {
        self.planner.keeps_time && self.planner.rule == WriteRule::Arbitrary
    }

    /// Random numbers go by rank and lines by order; and time is not kept for loops within loops.
    fn needs_whole_team(&self, statement: &Statement) -> bool {
        let (functions, keeps_time) = (self.planner.functions, self.planner.keeps_time);
        let repeats = |action: &Action| matches!(action, Action::While { .. } | Action::For { .. });
        let repeats_or_spawns =
            |action: &Action| repeats(action) || matches!(action, Action::Pardo { .. });
        let (mut needs, mut steps) = (false, 0);
        statement.walk(&mut |inner| {
            steps += usize::from(matches!(inner.action, Action::Step));
            needs |= match &inner.action {
                Action::Draw(_) | Action::Print { .. } => true,
                Action::Call(call) => {
                    keeps_time || functions[call.function].effects.needs_lock_step
                }
                Action::While { body, .. } | Action::For { body, .. } => {
                    keeps_time && body.iter().any(|inner| inner.any(&repeats_or_spawns))
                }
                Action::Scope { .. } => keeps_time,
                Action::Pardo { .. } if self.draws_lots() && !std::ptr::eq(inner, statement) => {
                    true
                }
                Action::Pardo { .. } => keeps_time && inner.any(&repeats),
                _ => false,
            };
        });
        needs || keeps_time && steps > MOST_STEPS
    }
}
