//! `if test { flag[0] = 1 }`, where a loop's processors all write one value to one cell. The loop only
//! notes whether any passes the test, without a branch, and the write is made once after it.

use super::Emitter;
use super::scope::Scope;
use crate::compile::tree::{Action, Block, Statement, TermId, VariableId};

impl Emitter<'_> {
    /// Writes an `if` without an `else` in this way, if it is such a one.
    pub(super) fn raises_flag(&mut self, condition: TermId, then: &Block) -> bool {
        let at = self.innermost(|scope| scope.is_loop);
        let is_alike = |term| {
            let facts = self.tree.facts(term);
            !facts.is_ranked
                && !self.scopes[at].changes.affect(facts)
                && facts.variables.iter().all(|&variable| self.is_known_outside(variable, at))
        };
        // Nobody reads a cell in a phase in which several may write it.
        let can_wait = |statement: &Statement| match &statement.action {
            Action::Store(puts) => {
                puts.iter().all(|put| put.is_shared)
                    && statement.terms(self.tree).into_iter().all(is_alike)
            }
            other => matches!(other, Action::Step) && !self.blueprint.counts_work,
        };
        if !self.scopes[at].is_over_ranks
            || self.blueprint.plan.keeps_time
            || !then.iter().all(can_wait)
        {
            return false;
        }
        let (any, test) = (self.names.fresh("any"), self.condition(condition));
        self.scopes[at - 1].lines.push(format!("let mut {any} = false;"));
        self.write(format!("{any} |= {test};"));
        self.scopes[at].flags.push((any, then.clone()));
        true
    }

    fn is_known_outside(&self, variable: VariableId, scope: usize) -> bool {
        let seat = || self.seat(self.tree[variable].level).filter(|seat| seat.is_ancestor);
        let at = self.binding(variable).map(|(at, _)| at).or_else(|| Some(seat()?.scope));
        at.is_some_and(|at| at < scope)
    }

    /// The writes that a loop has left for its end.
    pub(super) fn write_flags(&mut self, flags: Vec<(String, Block)>) {
        for (any, writes) in flags {
            let (scope, ()) = self.nested(Scope::conditional(), |emitter| emitter.block(&writes));
            self.write_block(&format!("if {any}"), scope.lines, "");
        }
    }
}
