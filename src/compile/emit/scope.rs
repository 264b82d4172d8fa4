//! The open blocks of Rust: what each has in view, and where a term is best computed.

use std::collections::{BTreeSet, HashMap};

use super::Emitter;
use super::code::Code;
use crate::compile::tree::{Action, Array, Block, Facts, Line, Statement, TermId, VariableId};

#[derive(Default)]
pub(super) struct Scope {
    pub lines: Vec<String>,
    pub is_loop: bool,
    /// Whether it is the loop over a phase's processors, and the [writes](super::flags) after it.
    pub is_over_ranks: bool,
    pub flags: Vec<(String, Block)>,
    /// Whether the scope around it may run without it.
    pub is_conditional: bool,
    pub variables: HashMap<VariableId, Binding>,
    pub terms: HashMap<TermId, Code>,
    /// So far; for a loop, in all its rounds.
    pub changes: Changes,
    pub ends: Option<Ends>,
    /// The line of the source that was last quoted.
    pub quoted: Line,
}

/// The [checks](super::ends) of a loop that runs all its rounds.
pub(super) struct Ends {
    pub counter: VariableId,
    pub checks: Vec<(TermId, Line)>,
}

#[derive(Clone)]
pub(super) struct Binding {
    pub code: Code,
    pub source: Source,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// Its definition, which was evaluated here.
    Definition,
    Column,
    Other,
}

#[derive(Default, Clone)]
pub(super) struct Changes {
    pub arrays: BTreeSet<Array>,
    pub variables: BTreeSet<VariableId>,
}

impl Changes {
    pub fn affect(&self, facts: &Facts) -> bool {
        !self.arrays.is_disjoint(&facts.arrays) || !self.variables.is_disjoint(&facts.variables)
    }

    fn add(&mut self, other: &Self) {
        self.arrays.extend(&other.arrays);
        self.variables.extend(&other.variables);
    }
}

impl Scope {
    pub fn conditional() -> Self {
        Self { is_conditional: true, ..Self::default() }
    }
}

impl Emitter<'_> {
    pub(super) fn top(&self) -> usize {
        self.scopes.len() - 1
    }

    pub(super) fn scope(&mut self) -> &mut Scope {
        self.scopes.last_mut().expect("a function has a scope")
    }

    pub(super) fn write(&mut self, line: impl Into<String>) {
        self.scope().lines.push(line.into());
    }

    /// Writes `lines` between braces.
    pub(super) fn write_block(&mut self, head: &str, lines: Vec<String>, tail: &str) {
        self.write(format!("{head} {{").trim_start());
        self.write_indented(lines);
        self.write(format!("}}{tail}"));
    }

    pub(super) fn write_indented(&mut self, lines: Vec<String>) {
        self.scope()
            .lines
            .extend(lines.into_iter().map(|line| format!("    {}", line.replace('\n', "\n    "))));
    }

    /// Runs `fill` in a new `scope`, which it returns.
    pub(super) fn nested<T>(
        &mut self,
        scope: Scope,
        fill: impl FnOnce(&mut Self) -> T,
    ) -> (Scope, T) {
        self.forget(&scope.changes);
        let quoted = self.scope().quoted;
        self.scopes.push(Scope { quoted, ..scope });
        let result = fill(self);
        let scope = self.scopes.pop().expect("it was pushed");
        self.scope().changes.add(&scope.changes);
        (scope, result)
    }

    /// Runs `write` as if the scope `at` were the innermost. What it writes comes before the others.
    pub(super) fn back_in<T>(&mut self, at: usize, write: impl FnOnce(&mut Self) -> T) -> T {
        let inner = self.scopes.split_off(at + 1);
        let result = write(self);
        self.scopes.extend(inner);
        result
    }

    /// The scope for a loop over `blocks`.
    pub(super) fn loop_over(&self, blocks: &[&[Statement]]) -> Scope {
        let mut changes = Changes::default();
        for statement in blocks.iter().copied().flatten() {
            statement.walk(&mut |inner| changes.add(&self.changes_by(inner)));
        }
        Scope { is_loop: true, changes, ..Scope::default() }
    }

    /// What `statement` changes itself, and not in its blocks.
    pub(super) fn changes_by(&self, statement: &Statement) -> Changes {
        let variables = if let Action::Set(variable, _) = statement.action {
            [variable].into()
        } else {
            BTreeSet::new()
        };
        Changes {
            arrays: statement.writes(self.tree, self.blueprint.functions).into_iter().collect(),
            variables,
        }
    }

    pub(super) fn note(&mut self, changes: &Changes) {
        self.forget(changes);
        self.scope().changes.add(changes);
    }

    fn forget(&mut self, changes: &Changes) {
        if changes.arrays.is_empty() && changes.variables.is_empty() {
            return;
        }
        for scope in &mut self.scopes {
            scope.terms.retain(|&term, _| !changes.affect(self.tree.facts(term)));
            scope.variables.retain(|variable, binding| {
                binding.source != Source::Column || !changes.variables.contains(variable)
            });
        }
    }

    pub(super) fn bind(&mut self, variable: VariableId, code: Code, source: Source) {
        self.scope().variables.insert(variable, Binding { code, source });
    }

    /// With the scope that it is in.
    pub(super) fn binding(&self, variable: VariableId) -> Option<(usize, &Binding)> {
        self.scopes
            .iter()
            .enumerate()
            .rev()
            .find_map(|(at, scope)| Some((at, scope.variables.get(&variable)?)))
    }

    pub(super) fn recall(&self, term: TermId) -> Option<Code> {
        self.scopes.iter().rev().find_map(|scope| scope.terms.get(&term)).cloned()
    }

    /// The innermost scope that passes `test`, or the function's.
    pub(super) fn innermost(&self, test: impl Fn(&Scope) -> bool) -> usize {
        self.scopes.iter().rposition(test).unwrap_or(0)
    }

    /// The outermost scope at whose end `term` has the value that it has now.
    pub(super) fn home(&self, term: TermId) -> usize {
        let facts = self.tree.facts(term);
        if facts.is_ranked {
            return self.top();
        }
        let declared = facts
            .variables
            .iter()
            .map(|&variable| self.binding(variable).map_or(self.top(), |(at, _)| at));
        declared.fold(self.innermost(|scope| scope.changes.affect(facts)), usize::max)
    }

    /// Where `term` should be computed. One that may fail stays within the scope `sure`, which runs
    /// only if it is needed.
    pub(super) fn placement(&self, term: TermId, sure: usize) -> usize {
        let floor = self.home(term).max(if self.tree.facts(term).may_fail { sure } else { 0 });
        (floor..self.top()).find(|&at| self.scopes[at + 1].is_loop).unwrap_or(self.top())
    }

    pub(super) fn surely_run(&self) -> usize {
        self.innermost(|scope| scope.is_conditional)
    }
}
