//! Far cells: those whose address a processor reads, or changes as it goes. Nothing says that its
//! neighbour's cell is near, so neither the cache nor the branch predictor is any help.

use crate::compile::tree::{Action, Level, Statement, Term, TermId, Tree, Variable};

/// Whether `term` may jump about from one processor of `level` to the next.
pub(super) fn wanders(tree: &Tree, term: TermId, level: Level) -> bool {
    let is_own = |term| tree.facts(term).variables.iter().any(|&id| tree[id].level >= level);
    match tree[term] {
        Term::Random { .. } | Term::Posted(_) => true,
        _ if !is_own(term) => false,
        Term::Load { .. } => true,
        Term::Variable(id) => match tree[id] {
            Variable { course: Some(_), .. } => false,
            Variable { definition: Some(definition), .. } => wanders(tree, definition, level),
            Variable { is_mutable, is_data, .. } => is_mutable || is_data,
        },
        _ => tree.operands(term).into_iter().any(|operand| wanders(tree, operand, level)),
    }
}

fn reads_far(tree: &Tree, term: TermId, level: Level) -> bool {
    let is_load = matches!(tree[term], Term::Load { .. });
    let is_far =
        |operand| is_load && wanders(tree, operand, level) || reads_far(tree, operand, level);
    !tree.facts(term).arrays.is_empty() && tree.operands(term).into_iter().any(is_far)
}

/// Whether `statement`, or one in it, reads or writes a far cell.
pub(super) fn goes_far(tree: &Tree, statement: &Statement, level: Level) -> bool {
    let mut goes = false;
    statement.walk(&mut |inner| {
        goes |= inner.terms(tree).into_iter().any(|term| reads_far(tree, term, level));
        if let Action::Store(puts) = &inner.action {
            goes |= puts.iter().any(|put| wanders(tree, tree[put.place].address, level));
        }
    });
    goes
}
