//! The variables that a tile must keep from one stage to another.

use std::collections::{BTreeSet, HashMap};

use crate::compile::tree::{Action, Leg, TermId, Tree, VariableId};

/// The variables that one of these stages declares and another needs.
pub(super) fn kept(tree: &Tree, legs: &[Leg]) -> Vec<VariableId> {
    // `None` for one that is needed first: it comes from a column, or is computed again.
    let (mut declared_in, mut kept) = (HashMap::new(), BTreeSet::new());
    for (number, stage) in Leg::stages(legs).into_iter().enumerate() {
        let mut visit = |terms: Vec<TermId>, action: &Action| {
            let mut needed: Vec<_> =
                terms.into_iter().flat_map(|term| &tree.facts(term).variables).collect();
            if let Action::Set(id, _) = action {
                needed.push(id);
            }
            while let Some(&id) = needed.pop() {
                match *declared_in.entry(id).or_insert(None) {
                    Some(declared) => kept.extend((declared != number).then_some(id)),
                    None => needed.extend(
                        tree[id].definition.iter().flat_map(|&term| &tree.facts(term).variables),
                    ),
                }
            }
            if let Action::Let(id, _) = *action {
                let declared = declared_in.entry(id).or_insert(Some(number));
                *declared = declared.and(Some(number));
            }
        };
        for statement in &stage.body {
            statement.walk(&mut |inner| visit(inner.terms(tree), &inner.action));
        }
        visit(stage.last_terms(), &Action::Step);
    }
    kept.into_iter().collect()
}
