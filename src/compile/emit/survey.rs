//! What the body of a phase or a loop is like, as far as that decides how it is written.

use std::collections::HashSet;

use crate::compile::tree::{Action, Conduct, Statement, Term, Tree};
use crate::lang::Binary;

/// A loop of no more rounds, and with no loop in it, cannot keep a run from stopping.
pub(super) const BRIEF: i64 = 64;

pub(super) fn takes_long(action: &Action) -> bool {
    matches!(
        action,
        Action::While { .. }
            | Action::For { .. }
            | Action::Conduct(Conduct::Team { .. } | Conduct::Enter { .. })
    )
}

pub(super) fn does_something(tree: &Tree, statement: &Statement) -> bool {
    statement.any(&|action| match action {
        Action::Step => false,
        Action::If { condition, .. } => tree.facts(*condition).may_fail,
        _ => true,
    })
}

/// Roughly the operations of one processor, unless it has loops or calls.
pub(super) fn weight(tree: &Tree, block: &[Statement]) -> Option<u32> {
    let of_statement = |statement: &Statement| {
        let rounds = match &statement.action {
            Action::For { range, .. } if tree.interval(range.count).high <= BRIEF => {
                tree.interval(range.count).high.max(1) as u32
            }
            action if takes_long(action) => return None,
            _ => 1,
        };
        let own = statement
            .terms(tree)
            .into_iter()
            .map(|term| tree.facts(term).cost.min(100))
            .sum::<u32>();
        let inner = statement
            .blocks()
            .into_iter()
            .try_fold(0, |sum, block| Some(sum + weight(tree, block)?))?;
        Some(own + rounds * inner)
    };
    block.iter().try_fold(1, |sum, statement| Some((sum + of_statement(statement)?).min(1 << 12)))
}

/// Whether `body` has no loop and no address that depends on data. A value that has overflowed can
/// then do no harm before the block ends.
pub(super) fn is_straight(tree: &Tree, body: &[Statement]) -> bool {
    let (mut is_straight, mut open, mut seen) = (true, Vec::new(), HashSet::new());
    for statement in body {
        statement.walk(&mut |inner| {
            is_straight &= matches!(
                inner.action,
                Action::Step
                    | Action::Let(..)
                    | Action::Set(..)
                    | Action::Store(_)
                    | Action::If { .. }
                    | Action::Conduct(Conduct::Post(..))
            );
            is_straight &= inner
                .puts()
                .iter()
                .all(|put| !put.is_shared && !tree.facts(tree[put.place].address).is_data);
            open.extend(inner.terms(tree));
        });
    }
    while let Some(term) = open.pop().filter(|_| is_straight) {
        if tree.facts(term).is_data && seen.insert(term) {
            is_straight = match tree[term] {
                Term::Load { place, .. } => !tree.facts(tree[place].address).is_data,
                Term::Within { .. } | Term::Random { .. } => false,
                _ => true,
            };
            open.extend(tree.operands(term));
        }
    }
    is_straight
}

/// Whether `body` is short, and asks whether something that is no data is odd, as a scan does.
pub(super) fn asks_parity(tree: &Tree, body: &[Statement]) -> bool {
    let asks = |term| {
        let is_parity = match tree[term] {
            Term::Binary(Binary::Remainder, _, y) => tree.as_integer(y) == Some(2),
            Term::Binary(Binary::BitAnd, _, y) => tree.as_integer(y) == Some(1),
            _ => false,
        };
        is_parity && !tree.facts(term).is_data
    };
    let mut terms = body.iter().flat_map(|statement| statement.terms(tree));
    weight(tree, body).is_some_and(|weight| weight < 60) && terms.any(|term| tree.any(term, &asks))
}
