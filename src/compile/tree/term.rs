//! Expressions. None has an effect but failing, so each may be shared, repeated or moved.

use std::collections::BTreeSet;

use super::interval::{Interval, Outcome};
use super::{Array, PlaceId, TermId, Tree, VariableId};
use crate::lang::{Binary, Unary};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::compile) enum Term {
    Integer(i64),
    /// By its bits.
    Real(i64),
    Variable(VariableId),
    Unary(Unary, TermId),
    Binary(Binary, TermId, TermId),
    /// Arithmetic of addresses and indices, which needs no check.
    Exact(Binary, TermId, TermId),
    Select(TermId, TermId, TermId),
    /// The second, once the first is known not to fail.
    After(TermId, TermId),
    Within {
        index: TermId,
        bound: TermId,
        is_slice: bool,
    },
    /// A size of a new array, which must lie in `0..=most`.
    Size {
        size: TermId,
        most: i64,
    },
    /// A product of sizes, which saturates.
    Product(TermId, TermId),
    /// How many values a range has.
    Count {
        low: TermId,
        high: TermId,
        stride: TermId,
        is_inclusive: bool,
    },
    Load {
        place: PlaceId,
        field: u8,
    },
    Random {
        draw: VariableId,
        bound: TermId,
    },
    /// What this processor was handed on a [board](super::Conduct::Board).
    Posted(VariableId),
    /// Where this processor's share of a [`Spread`](super::Spread) starts.
    First(VariableId),
    /// What the host gives: a size or a parameter, and a word of an input that is no array.
    Constant(u32),
    Input(u32),
}

/// What is known of a term and all that is in it.
#[derive(Debug, Clone)]
pub(in crate::compile) struct Facts {
    pub interval: Interval,
    pub is_real: bool,
    /// Whether its own operation can fail, and whether any in it can.
    pub can_fail: bool,
    pub may_fail: bool,
    pub is_data: bool,
    /// Whether it depends on the processor's rank in the active team.
    pub is_ranked: bool,
    /// Whether it has the same value wherever its variables are in view.
    pub is_timeless: bool,
    pub variables: BTreeSet<VariableId>,
    pub arrays: BTreeSet<Array>,
    /// Its operations when it is written out in full, and with its variables' definitions too.
    pub cost: u32,
    pub size: u32,
}

impl Tree {
    pub fn operands(&self, term: TermId) -> Vec<TermId> {
        self.operands_of(self[term])
    }

    fn operands_of(&self, term: Term) -> Vec<TermId> {
        match term {
            Term::Unary(_, x) | Term::Size { size: x, .. } | Term::Random { bound: x, .. } => {
                vec![x]
            }
            Term::Binary(_, x, y)
            | Term::Exact(_, x, y)
            | Term::After(x, y)
            | Term::Product(x, y)
            | Term::Within { index: x, bound: y, .. } => vec![x, y],
            Term::Select(x, y, z) | Term::Count { low: x, high: y, stride: z, .. } => vec![x, y, z],
            Term::Load { place, .. } => vec![self[place].address],
            _ => vec![],
        }
    }

    /// `term` on other `operands`, which must have the same values.
    pub fn with_operands(&mut self, term: TermId, operands: &[TermId]) -> TermId {
        let changed = match (self[term], operands) {
            (Term::Unary(operator, _), &[x]) => Term::Unary(operator, x),
            (Term::Size { most, .. }, &[size]) => Term::Size { size, most },
            (Term::Random { draw, .. }, &[bound]) => Term::Random { draw, bound },
            (Term::Load { place, field }, &[address]) => {
                Term::Load { place: self.readdress(place, address), field }
            }
            (Term::Binary(operator, ..), &[x, y]) => Term::Binary(operator, x, y),
            (Term::Exact(operator, ..), &[x, y]) => Term::Exact(operator, x, y),
            (Term::After(..), &[x, y]) => Term::After(x, y),
            (Term::Product(..), &[x, y]) => Term::Product(x, y),
            (Term::Within { is_slice, .. }, &[index, bound]) => {
                Term::Within { index, bound, is_slice }
            }
            (Term::Select(..), &[x, y, z]) => Term::Select(x, y, z),
            (Term::Count { is_inclusive, .. }, &[low, high, stride]) => {
                Term::Count { low, high, stride, is_inclusive }
            }
            (leaf, _) => leaf,
        };
        self.intern(changed)
    }

    /// Whether `term`, or any term in it, passes the `test`.
    pub fn any(&self, term: TermId, test: &dyn Fn(TermId) -> bool) -> bool {
        test(term) || self.operands(term).into_iter().any(|operand| self.any(operand, test))
    }

    /// `term` with `new` wherever it has `old`.
    pub fn replaced(&mut self, term: TermId, old: TermId, new: TermId) -> TermId {
        if term == old {
            return new;
        }
        let operands = self.operands(term).into_iter();
        let operands: Vec<_> = operands.map(|operand| self.replaced(operand, old, new)).collect();
        self.with_operands(term, &operands)
    }

    /// The number of `term`, as it stands.
    pub fn intern(&mut self, term: Term) -> TermId {
        if let Some(&id) = self.term_numbers.get(&term) {
            return id;
        }
        let (id, facts) = (TermId(self.terms.len() as u32), self.find_facts(term));
        self.facts.push(facts);
        self.terms.push(term);
        self.term_numbers.insert(term, id);
        id
    }

    fn find_facts(&self, term: Term) -> Facts {
        let (interval, can_fail) = self.outcome(term);
        let operands = self.operands_of(term);
        let own = u32::from(!operands.is_empty());
        let mut facts = Facts {
            interval,
            is_real: self.gives_real(term),
            can_fail,
            may_fail: can_fail,
            is_data: false,
            is_ranked: false,
            is_timeless: true,
            variables: BTreeSet::new(),
            arrays: BTreeSet::new(),
            cost: own,
            size: own,
        };
        match term {
            Term::Variable(id) => {
                let variable = &self[id];
                (facts.is_data, facts.is_timeless) = (variable.is_data, !variable.is_mutable);
                facts.size = variable.definition.map_or(0, |term| self.facts(term).size + 1);
                facts.variables.insert(id);
            }
            Term::Load { place, field } => {
                (facts.is_data, facts.is_timeless) = (true, false);
                facts.arrays.insert(self.array_at(place, field));
            }
            Term::Random { draw: variable, .. }
            | Term::Posted(variable)
            | Term::First(variable) => {
                (facts.is_ranked, facts.is_timeless) = (true, false);
                facts.is_data = !matches!(term, Term::First(_));
                facts.variables.insert(variable);
            }
            _ => {}
        }
        for operand in operands.into_iter().map(|operand| self.facts(operand)) {
            facts.may_fail |= operand.may_fail;
            facts.is_data |= operand.is_data;
            facts.is_ranked |= operand.is_ranked;
            facts.is_timeless &= operand.is_timeless;
            facts.variables.extend(&operand.variables);
            facts.arrays.extend(&operand.arrays);
            facts.cost = facts.cost.saturating_add(operand.cost);
            facts.size = facts.size.saturating_add(operand.size);
        }
        facts
    }

    fn gives_real(&self, term: Term) -> bool {
        match term {
            Term::Real(_) => true,
            Term::Variable(variable) | Term::Posted(variable) => self[variable].is_real,
            Term::Unary(Unary::Real(operator), _) => operator.gives_real(),
            Term::Binary(operator @ Binary::Real(_), ..) => !operator.is_comparison(),
            Term::Select(_, x, _) | Term::After(_, x) => self.facts(x).is_real,
            Term::Load { place, field } => self[self[place].root].fields[usize::from(field)].1,
            _ => false,
        }
    }

    pub(super) fn outcome(&self, term: Term) -> Outcome {
        let of = |term| self.interval(term);
        match term {
            Term::Integer(value) => (Interval::of(value), false),
            Term::Variable(variable) => (self[variable].interval, false),
            Term::Unary(operator, x) => of(x).unary(operator),
            Term::Binary(operator, x, y) => of(x).binary(operator, of(y)),
            Term::Exact(operator, x, y) => (of(x).binary(operator, of(y)).0, false),
            Term::Product(x, y) => (of(x).binary(Binary::Multiply, of(y)).0, false),
            Term::Select(_, x, y) => (of(x).join(of(y)), false),
            Term::After(_, x) => (of(x), false),
            Term::Within { index, bound, is_slice } => {
                let last = of(bound).high.saturating_sub((!is_slice).into());
                (of(index).cut_to(Interval::new(0, last)).0, true)
            }
            Term::Size { size, most } => of(size).cut_to(Interval::new(0, most)),
            Term::Count { low, high, is_inclusive, .. } => {
                let span = of(high).binary(Binary::Subtract, of(low)).0.high;
                (Interval::new(0, span.saturating_add(is_inclusive.into())), false)
            }
            Term::Random { bound, .. } => {
                (Interval::new(0, of(bound).high.saturating_sub(1)), of(bound).low < 1)
            }
            Term::First(_) => (Interval::NUMBERED, false),
            Term::Real(_)
            | Term::Load { .. }
            | Term::Posted(_)
            | Term::Constant(_)
            | Term::Input(_) => (Interval::ALL, false),
        }
    }
}
