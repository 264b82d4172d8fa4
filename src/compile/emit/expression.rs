//! Terms: which are named, which are moved out of loops, and which need their checks.

use super::Emitter;
use super::code::{Code, Kind};
use super::scope::Source;
use crate::base::cell::real_in;
use crate::compile::tree::{Term, TermId, VariableId};

/// Why the term that is being written needs no checks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trust {
    None,
    /// The ends of its loop are checked, but nothing before the loop is.
    AtEnds,
    /// The processor has evaluated it before.
    Proven,
}

impl Emitter<'_> {
    pub(super) fn integer(&mut self, term: TermId) -> Code {
        self.code(term).word()
    }

    pub(super) fn condition(&mut self, term: TermId) -> Code {
        self.code(term).to(Kind::Truth)
    }

    pub(super) fn code(&mut self, term: TermId) -> Code {
        let is_shared = self.uses.get(&term).is_some_and(|&uses| uses > 1);
        self.code_or_name(term, is_shared)
    }

    /// A name or a literal for `term`, which is computed now if it has none.
    pub(super) fn named(&mut self, term: TermId) -> Code {
        self.code_or_name(term, true)
    }

    fn code_or_name(&mut self, term: TermId, wants_name: bool) -> Code {
        if let Some(code) = self.at_hand(term) {
            return code;
        }
        let at = self.placement(term, self.surely_run());
        if at == self.top() && !wants_name {
            return self.evaluation(term);
        }
        let name = self.names.temporary();
        self.define(&name, term, at, None)
    }

    /// Brings the variables of `term` into view, and gives its code if that takes no work.
    pub(super) fn at_hand(&mut self, term: TermId) -> Option<Code> {
        self.tree.facts(term).variables.iter().for_each(|&variable| self.bring_into_view(variable));
        match self.tree[term] {
            Term::Integer(value) => Some(Code::integer(value)),
            Term::Real(bits) => Some(Code::real(real_in(bits))),
            Term::Variable(variable) => {
                self.binding(variable).map(|(_, binding)| binding.code.clone())
            }
            _ => self.recall(term),
        }
    }

    /// Writes `let name = term` in the scope `at`.
    pub(super) fn define(
        &mut self,
        name: &str,
        term: TermId,
        at: usize,
        variable: Option<VariableId>,
    ) -> Code {
        let trust =
            if at < self.top() && self.trust == Trust::AtEnds { Trust::None } else { self.trust };
        self.back_in(at, |emitter| {
            let value = emitter.trusting(trust, |emitter| {
                emitter.at_hand(term).unwrap_or_else(|| emitter.evaluation(term))
            });
            let code = match variable {
                None if emitter.is_constant_name(&value) => value,
                _ => {
                    emitter.write(format!("let {name}: {} = {value};", value.kind.name()));
                    Code::closed(name, value.kind)
                }
            };
            emitter.scope().terms.insert(term, code.clone());
            if let Some(variable) = variable {
                emitter.bind(variable, code.clone(), Source::Definition);
            }
            code
        })
    }

    fn is_constant_name(&self, code: &Code) -> bool {
        let mut variables = self.scopes.iter().flat_map(|scope| &scope.variables);
        variables.any(|(&variable, binding)| {
            binding.code.is(&code.to_string()) && !self.tree[variable].is_mutable
        })
    }

    pub(super) fn trusting<T>(&mut self, trust: Trust, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.trust, trust);
        let result = write(self);
        self.trust = outer;
        result
    }

    /// A variable from an earlier phase is read from its column, or computed again.
    fn bring_into_view(&mut self, id: VariableId) {
        let variable = &self.tree[id];
        if variable.level == 0 || self.binding(id).is_some() {
            return;
        }
        // An ancestor's variable has a value whichever branch this processor takes.
        let seat = self.lane(id).or_else(|| self.seat(variable.level));
        let sure = seat
            .as_ref()
            .filter(|seat| seat.is_ancestor)
            .map_or(self.surely_run(), |seat| seat.scope);
        match seat.filter(|_| self.rooms.contains_key(&id) && !self.is_checking_ends) {
            Some(seat) => {
                let at = self
                    .innermost(|scope| scope.changes.variables.contains(&id))
                    .max(sure)
                    .max(seat.scope);
                let (name, value) =
                    (self.names.fresh(&variable.name), self.read_room(id, &seat.position));
                self.back_in(at, |emitter| {
                    emitter.write(format!("let {name}: {} = {value};", value.kind.name()));
                    emitter.bind(id, Code::closed(name, value.kind), Source::Column);
                });
            }
            None => {
                let definition = variable.definition.unwrap_or_else(|| {
                    panic!(
                        "`{}` is neither in view, nor kept, nor defined, on line {}",
                        variable.name, self.line
                    )
                });
                self.at_hand(definition);
                let (name, at) =
                    (self.names.fresh(&variable.name), self.placement(definition, sure));
                self.trusting(Trust::Proven, |emitter| {
                    emitter.define(&name, definition, at, Some(id))
                });
            }
        }
    }

    fn evaluation(&mut self, term: TermId) -> Code {
        if self.trust == Trust::None
            && self.tree.facts(term).may_fail
            && self.is_checked_at_ends(term)
        {
            return self.trusting(Trust::AtEnds, |emitter| emitter.operation(term));
        }
        self.operation(term)
    }

    pub(super) fn needs_check(&self, term: TermId) -> bool {
        self.trust == Trust::None && self.tree.facts(term).can_fail
    }

    fn operation(&mut self, term: TermId) -> Code {
        let (line, facts) = (self.line, self.tree.facts(term));
        let integer = |text: String| Code::closed(text, Kind::Integer);
        match self.tree[term] {
            Term::Unary(operator, x) => self.unary(term, operator, x),
            Term::Binary(operator, x, y) | Term::Exact(operator, x, y) => {
                self.binary(term, operator, [x, y])
            }
            Term::Select(condition, then, otherwise) => {
                self.select(term, condition, [then, otherwise])
            }
            Term::After(first, then) => {
                self.named(first);
                self.code(then)
            }
            Term::Within { index: x, .. } | Term::Size { size: x, .. }
                if !self.needs_check(term) =>
            {
                self.integer(x)
            }
            Term::Within { index, bound, is_slice } => {
                let check = if is_slice { "slice_bound" } else { "within" };
                integer(format!(
                    "{check}({}, {}, {line})",
                    self.integer(index),
                    self.integer(bound)
                ))
            }
            Term::Size { size, most } => {
                integer(format!("size({}, {}, {line})", self.integer(size), Code::integer(most)))
            }
            Term::Product(x, y) => {
                integer(format!("{}.saturating_mul({})", self.integer(x).typed(), self.integer(y)))
            }
            Term::Count { low, high, stride, is_inclusive } => {
                let [low, high, stride] = [low, high, stride].map(|term| self.integer(term));
                integer(format!(
                    "{}({low}, {high}, {stride})",
                    if is_inclusive { "count_through" } else { "count" }
                ))
            }
            Term::Load { place, field } => {
                let address = self.integer(self.tree[place].address);
                Code::closed(
                    format!(
                        "{}.get({address})",
                        self.arrays[&self.tree.array_at(place, field)].cells
                    ),
                    Kind::of_word(facts.is_real),
                )
            }
            Term::Random { draw, bound } => {
                // The bound may roll the same dice.
                let bound = self.named(bound).word();
                integer(match self.dice(draw) {
                    Some(dice) => format!("{dice}.roll(rank, {bound}, {line})"),
                    None => format!("{}.dice(1).roll(0, {bound}, {line})", self.helpers[&draw]),
                })
            }
            Term::Posted(board) => self.read_room(board, "rank"),
            Term::First(layout) => integer(format!("{}.first(rank)", self.helpers[&layout])),
            Term::Integer(_)
            | Term::Real(_)
            | Term::Variable(_)
            | Term::Constant(_)
            | Term::Input(_) => unreachable!("a leaf is at hand"),
        }
    }
}
