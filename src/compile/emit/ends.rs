//! Checks that are made before a loop, for its first and its last round alone. If an index only
//! rises or only falls, and is in range at both ends, it is in range throughout. The loop itself is
//! then free of branches, and can be vectorised.

use super::Emitter;
use super::expression::Trust;
use super::scope::{Ends, Scope, Source};
use crate::compile::tree::{LARGEST_ANALYSED, Term, TermId, VariableId};
use crate::lang::{Binary, Unary};

/// How a term depends on a loop's counter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trend {
    Constant,
    Affine,
    Monotone,
}

impl Emitter<'_> {
    /// Whether the checks in `term` are made at the ends of the innermost loop, or now will be.
    pub(super) fn is_checked_at_ends(&mut self, term: TermId) -> bool {
        let (at, line) = (self.innermost(|scope| scope.is_loop), self.line);
        let Some(ends) = &self.scopes[at].ends else { return false };
        if ends.checks.iter().any(|check| check.0 == term) {
            return true;
        }
        let is_sure = self.surely_run() < at && self.tree.facts(term).size <= LARGEST_ANALYSED;
        let moves = is_sure && self.trend(term, at, ends.counter).is_some();
        if let Some(ends) = self.scopes[at].ends.as_mut().filter(|_| moves) {
            ends.checks.push((term, line));
        }
        moves
    }

    fn trend(&self, term: TermId, at: usize, counter: VariableId) -> Option<Trend> {
        use Trend::{Affine, Constant, Monotone};
        if self.home(term) < at {
            return Some(Constant);
        }
        let of = |term| self.trend(term, at, counter);
        match self.tree[term] {
            Term::Variable(variable) if variable == counter => Some(Affine),
            Term::Variable(variable) => {
                let (_, binding) = self.binding(variable)?;
                of(self.tree[variable]
                    .definition
                    .filter(|_| binding.source == Source::Definition)?)
            }
            Term::Unary(Unary::Negate, x) => of(x),
            Term::Within { index, bound, .. } if of(bound)? == Constant => of(index),
            Term::After(first, then) => of(first).and(of(then)),
            Term::Binary(operator, x, y) | Term::Exact(operator, x, y) => {
                match (operator, of(x)?, of(y)?) {
                    (Binary::Add | Binary::Subtract, Affine, Affine) => Some(Affine),
                    (Binary::Add | Binary::Subtract | Binary::Multiply, trend, Constant)
                    | (Binary::Add | Binary::Subtract | Binary::Multiply, Constant, trend)
                    | (Binary::ShiftLeft, trend, Constant) => Some(trend),
                    (
                        Binary::Min | Binary::Max | Binary::ShiftLeft | Binary::ShiftRight,
                        Constant,
                        _,
                    )
                    | (
                        Binary::Min | Binary::Max | Binary::ShiftRight | Binary::Divide,
                        _,
                        Constant,
                    ) => Some(Monotone),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Writes `for name in range`, which must not be empty. `open` declares the loop's `counter`.
    pub(super) fn write_loop(
        &mut self,
        (name, range): (&str, &str),
        scope: Scope,
        counter: Option<VariableId>,
        open: &dyn Fn(&mut Self),
        body: impl FnOnce(&mut Self),
    ) {
        let scope = self.prepare_loop((name, range), scope, counter, open, body);
        self.write_block(&format!("for {name} in {range}"), scope.lines, "");
    }

    /// Writes only the checks before such a loop, and gives its body.
    pub(super) fn prepare_loop(
        &mut self,
        (name, range): (&str, &str),
        mut scope: Scope,
        counter: Option<VariableId>,
        open: &dyn Fn(&mut Self),
        body: impl FnOnce(&mut Self),
    ) -> Scope {
        scope.ends = counter.map(|counter| Ends { counter, checks: Vec::new() });
        let changes = scope.changes.clone();
        let (mut scope, ()) = self.nested(scope, |emitter| {
            open(emitter);
            body(emitter);
        });
        let checks = scope.ends.take().map(|ends| ends.checks).unwrap_or_default();
        if !checks.is_empty() {
            let outer = (
                self.line,
                std::mem::replace(&mut self.is_checking_ends, true),
                std::mem::replace(&mut self.trust, Trust::None),
            );
            let (ends, ()) =
                self.nested(Scope { is_loop: true, changes, ..Scope::default() }, |emitter| {
                    open(emitter);
                    for (term, line) in checks {
                        emitter.line = line;
                        emitter.named(term);
                    }
                });
            (self.line, self.is_checking_ends, self.trust) = outer;
            self.write("// What is in range in the first round and in the last is so in all.");
            self.write_block(&format!("for {name} in first_and_last(&({range}))"), ends.lines, "");
        }
        scope
    }
}
