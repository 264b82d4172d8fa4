//! The cells that a statement may touch.

use std::collections::HashSet;

use crate::compile::tree::{
    Action, Array, Conduct, Function, Line, PlaceId, Put, RootId, Statement, Term, TermId, Tree,
};

#[derive(Clone, Copy)]
pub(super) struct Access {
    pub array: Array,
    pub place: PlaceId,
    pub line: Line,
    pub is_write: bool,
    /// For a write that a statement makes itself, and not in a call.
    pub write: Option<Write>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Write {
    /// The same for the writes of one statement.
    pub statement: usize,
    pub value: TermId,
    /// Whether it is in a loop, so that processors may make it in different steps.
    pub repeats: bool,
}

/// All the accesses in `statements`.
pub(super) fn accesses(
    tree: &Tree,
    functions: &[Function],
    statements: &[Statement],
) -> Vec<Access> {
    let mut survey =
        Survey { tree, functions, accesses: Vec::new(), seen: HashSet::new(), statements: 0 };
    statements.iter().for_each(|statement| survey.statement(statement, false));
    survey.accesses
}

struct Survey<'a> {
    tree: &'a Tree,
    functions: &'a [Function],
    accesses: Vec<Access>,
    seen: HashSet<TermId>,
    statements: usize,
}

impl Survey<'_> {
    fn statement(&mut self, statement: &Statement, repeats: bool) {
        let (tree, line) = (self.tree, statement.line);
        self.statements += 1;
        statement.terms(tree).into_iter().for_each(|term| self.reads(term, line));
        for &Put { place, field, value, .. } in statement.puts() {
            let write = Some(Write { statement: self.statements, value, repeats });
            self.accesses.push(Access {
                array: tree.array_at(place, field),
                place,
                line,
                is_write: true,
                write,
            });
        }
        if let Some(call) = statement.call() {
            for (&place, &is_write) in
                call.arrays.iter().zip(&self.functions[call.function].effects.writes)
            {
                self.accesses.extend(tree.arrays_of(tree[place].root).map(|array| Access {
                    array,
                    place,
                    line,
                    is_write,
                    write: None,
                }));
            }
        }
        let repeats =
            repeats || matches!(statement.action, Action::While { .. } | Action::For { .. });
        statement.blocks().into_iter().flatten().for_each(|inner| self.statement(inner, repeats));
    }

    fn reads(&mut self, term: TermId, line: Line) {
        if self.tree.facts(term).arrays.is_empty() || !self.seen.insert(term) {
            return;
        }
        if let Term::Load { place, field } = self.tree[term] {
            self.accesses.push(Access {
                array: self.tree.array_at(place, field),
                place,
                line,
                is_write: false,
                write: None,
            });
        }
        self.tree.operands(term).into_iter().for_each(|operand| self.reads(operand, line));
    }
}

/// Whether `statement` names the array `root`.
pub(super) fn touches(
    tree: &Tree,
    functions: &[Function],
    statement: &Statement,
    root: RootId,
) -> bool {
    let names = |action: &Action| match *action {
        Action::OutputArray(named)
        | Action::Input { root: named, .. }
        | Action::Conduct(Conduct::Allocate { root: named, .. }) => named == root,
        _ => false,
    };
    statement.any(&names)
        || accesses(tree, functions, std::slice::from_ref(statement))
            .iter()
            .any(|access| access.array.storage == root)
}

/// Whether a planned `statement` may still read `root` through a variable. A plan may drop the `let`
/// of a team's variable, and compute it again wherever it is used.
pub(super) fn recomputes_from(tree: &Tree, statement: &Statement, root: RootId) -> bool {
    let (mut open, mut seen) = (Vec::new(), HashSet::new());
    statement.walk(&mut |inner| open.extend(inner.terms(tree)));
    while let Some(term) = open.pop() {
        let facts = tree.facts(term);
        if facts.arrays.iter().any(|array| array.storage == root) {
            return true;
        }
        let deeper = facts
            .variables
            .iter()
            .filter(|&&id| tree[id].level > tree[root].level && seen.insert(id));
        open.extend(deeper.filter_map(|&id| tree[id].definition));
    }
    false
}

/// Whether `body` writes each cell of the new array `root` before it reads any, as
/// `pardo i in 0..n { a[i] = … }` does.
pub(super) fn is_filled_first(
    tree: &Tree,
    functions: &[Function],
    root: RootId,
    body: &[Statement],
) -> bool {
    let touches = |statement: &&Statement| touches(tree, functions, statement, root);
    let mut indices = Vec::new();
    let mut first = body.iter().find(touches);
    while let Some(statement) = first {
        match &statement.action {
            Action::Scope { body, .. } => first = body.iter().find(touches),
            Action::Pardo { range, body } | Action::For { range, body, stays: None, .. } => {
                let is_read = accesses(tree, functions, body)
                    .iter()
                    .any(|access| access.array.storage == root && access.write.is_none());
                if is_read {
                    return false;
                }
                indices.push(*range);
                first = body.iter().find(touches);
            }
            Action::Store(puts) => {
                let covers = |put: &Put| {
                    let (place, sizes) = (&tree[put.place], &tree[root].sizes);
                    place.root == root
                        && indices.len() == sizes.len()
                        && place.coordinates.iter().zip(sizes).zip(&indices).all(
                            |((&coordinate, &size), range)| {
                                tree.as_variable(coordinate) == Some(range.counter)
                                    && value_of(tree, size) == value_of(tree, range.count)
                            },
                        )
                };
                return (0..tree[root].fields.len()).all(|field| {
                    puts.iter().any(|put| usize::from(put.field) == field && covers(put))
                });
            }
            _ => return false,
        }
    }
    false
}

/// `term` without its names and checks.
fn value_of(tree: &Tree, term: TermId) -> TermId {
    match tree[term] {
        Term::Size { size, .. } => value_of(tree, size),
        Term::Variable(variable) => {
            let definition =
                tree[variable].definition.filter(|&definition| tree.facts(definition).is_timeless);
            definition.map_or(term, |definition| value_of(tree, definition))
        }
        _ => term,
    }
}
