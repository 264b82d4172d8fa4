//! In `while p[i] != p[p[i]] { p[i] = p[p[i]] }` the body begins by reading what the test has just read.
//! A barrier lies between them, so the value is carried over it in a variable.

use super::Lowerer;
use crate::compile::tree::{
    Action, Block, Interval, LARGEST_ANALYSED, Term, TermId, Tree, Variable,
};

impl Lowerer<'_> {
    /// Makes a loop's `head` keep the reads that its `condition` shares with the first step of its
    /// `body`, if their addresses are read too. Gives the new condition.
    pub(super) fn carry_reads(
        &mut self,
        head: &mut Block,
        mut condition: TermId,
        body: &mut Block,
    ) -> TermId {
        let first = body.iter_mut().find(|statement| !matches!(statement.action, Action::Step));
        let value = match first.map(|first| &mut first.action) {
            Some(Action::Let(_, value) | Action::Set(_, value)) => value,
            Some(Action::Store(puts)) => &mut puts[0].value,
            _ => return condition,
        };
        if [condition, *value].iter().any(|&term| self.tree.facts(term).cost > LARGEST_ANALYSED) {
            return condition;
        }
        for read in indirect_reads(&self.tree, condition) {
            if !self.tree.any(*value, &|part| part == read) {
                continue;
            }
            let is_real = self.tree.facts(read).is_real;
            let variable = Variable::new("carried", self.level(), Interval::ALL);
            let id = self.tree.declare(Variable {
                is_real,
                is_mutable: true,
                is_data: true,
                ..variable
            });
            let zero = self.tree.intern(if is_real { Term::Real(0) } else { Term::Integer(0) });
            self.emit(Action::Let(id, zero));
            head.push(Action::Set(id, read).at(self.line));
            let carried = self.tree.variable(id);
            [condition, *value] =
                [condition, *value].map(|term| self.tree.replaced(term, read, carried));
        }
        condition
    }
}

/// The outermost that `term` is sure to make.
fn indirect_reads(tree: &Tree, term: TermId) -> Vec<TermId> {
    match tree[term] {
        Term::Load { place, .. } if !tree.facts(tree[place].address).arrays.is_empty() => {
            Vec::from_iter((!tree.facts(term).is_ranked).then_some(term))
        }
        Term::Select(condition, ..) => indirect_reads(tree, condition),
        _ => tree
            .operands(term)
            .into_iter()
            .flat_map(|operand| indirect_reads(tree, operand))
            .collect(),
    }
}
