//! Loops that walk along an array, as `while a[i] < x { i += 1 }` does. They end with the array at the
//! latest, so their rounds can be counted afterwards.

use super::survey::takes_long;
use crate::compile::tree::{Action, Statement, Term, TermId, Tree};
use crate::lang::Binary;

/// The variable that each round moves by a small stride, and uses as an index.
pub(super) fn walker(tree: &Tree, condition: TermId, body: &[Statement]) -> Option<TermId> {
    let moved = |statement: &Statement| {
        let Action::Set(id, term) = statement.action else { return None };
        let (variable, stride) = shifted(tree, term)?;
        let sets = |action: &Action| matches!(*action, Action::Set(other, _) if other == id);
        let is_only_here = body.iter().filter(|other| other.any(&sets)).count() == 1;
        let is_small = (1..=8).contains(&stride.unsigned_abs());
        (tree.as_variable(variable) == Some(id) && is_only_here && is_small).then_some(variable)
    };
    let is_an_index = |&variable: &TermId| {
        holds_by_index(tree, condition, variable)
            || body
                .iter()
                .flat_map(|statement| statement.terms(tree))
                .any(|term| has_index(tree, term, variable))
    };
    let is_flat = !body.iter().any(|statement| statement.any(&takes_long));
    body.iter().filter_map(moved).find(is_an_index).filter(|_| is_flat)
}

/// `x` and `c`, if `term` is `x + c` or `x - c` for a number `c`.
fn shifted(tree: &Tree, term: TermId) -> Option<(TermId, i64)> {
    let (Term::Binary(operator, x, y) | Term::Exact(operator, x, y)) = tree[term] else {
        return None;
    };
    Some((x, tree.as_integer(y)?)).filter(|_| matches!(operator, Binary::Add | Binary::Subtract))
}

/// Whether `variable`, give or take a number, has been an index whenever `condition` holds.
fn holds_by_index(tree: &Tree, condition: TermId, variable: TermId) -> bool {
    match tree[condition] {
        Term::Select(first, then, otherwise) if tree.as_integer(otherwise) == Some(0) => {
            [first, then].into_iter().any(|part| holds_by_index(tree, part, variable))
        }
        _ => has_index(tree, condition, variable),
    }
}

/// The same, whenever `term` has been evaluated.
fn has_index(tree: &Tree, term: TermId, variable: TermId) -> bool {
    match tree[term] {
        _ if tree.facts(term).cost > 100 => false,
        Term::Within { index, .. }
            if shifted(tree, index).map_or(index, |(x, _)| x) == variable =>
        {
            true
        }
        Term::Select(condition, ..) => has_index(tree, condition, variable),
        _ => tree.operands(term).into_iter().any(|operand| has_index(tree, operand, variable)),
    }
}
