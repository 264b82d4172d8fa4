//! Proofs of inequalities between terms. It puts bounds in place of atoms until intervals decide,
//! and gives up soon: a proof that is missed only costs a check or a barrier.

use std::cell::Cell;

use super::{
    Atom, Form, Interval, LARGEST_ANALYSED, Polynomial, Side, Term, TermId, Tree, VariableId,
};
use crate::lang::{Binary, Unary};

/// What may be assumed where a proof is wanted.
pub(in crate::compile) trait Outlook {
    /// Whether a `variable`'s `definition` would still give its value.
    fn still_holds(&self, tree: &Tree, variable: VariableId, definition: TermId) -> bool;

    /// Whether two processors that are compared give `term` one value.
    fn is_shared(&self, term: TermId) -> bool;

    /// The value that an index is supposed to have.
    fn supposed(&self, _index: VariableId, _side: Side) -> Option<i64> {
        None
    }
}

/// One processor, at any time.
pub(super) struct Timeless;

impl Outlook for Timeless {
    fn still_holds(&self, tree: &Tree, _: VariableId, definition: TermId) -> bool {
        tree.facts(definition).is_timeless
    }

    fn is_shared(&self, _: TermId) -> bool {
        true
    }
}

pub(in crate::compile) struct Prover<'a> {
    tree: &'a Tree,
    outlook: &'a dyn Outlook,
}

type Bounds = [i128; 2];

impl<'a> Prover<'a> {
    pub fn new(tree: &'a Tree, outlook: &'a dyn Outlook) -> Self {
        Self { tree, outlook }
    }

    fn atom(&self, term: TermId, form: Form, side: Side) -> Polynomial {
        Polynomial::of(Atom {
            term,
            form,
            side: if self.outlook.is_shared(term) { Side::Both } else { side },
        })
    }

    pub fn polynomial(&self, term: TermId, side: Side) -> Polynomial {
        let is_small = self.tree.facts(term).size <= LARGEST_ANALYSED;
        let expansion = if is_small { self.expansion(term, side) } else { None };
        expansion.unwrap_or_else(|| self.atom(term, Form::Value, side))
    }

    fn expansion(&self, term: TermId, side: Side) -> Option<Polynomial> {
        let of = |term| self.polynomial(term, side);
        match self.tree[term] {
            Term::Integer(value) => {
                Polynomial::constant(value.into()).times(&Polynomial::constant(1))
            }
            Term::Variable(id) => match self.outlook.supposed(id, side) {
                Some(value) => Some(Polynomial::constant(value.into())),
                None => {
                    let variable = &self.tree[id];
                    let definition = variable.definition.filter(|_| variable.course.is_none())?;
                    self.outlook.still_holds(self.tree, id, definition).then(|| of(definition))
                }
            },
            Term::Unary(Unary::Negate, x) => Some(of(x).negated()),
            Term::Unary(Unary::Stride, x)
            | Term::After(_, x)
            | Term::Within { index: x, .. }
            | Term::Size { size: x, .. } => Some(of(x)),
            Term::Select(condition, then, otherwise) => {
                Some(of(if self.truth(condition, side)? { then } else { otherwise }))
            }
            Term::Binary(operator, x, y) | Term::Exact(operator, x, y) => match operator {
                Binary::Add => Some(of(x).plus(&of(y))),
                Binary::Subtract => Some(of(x).minus(&of(y))),
                Binary::Multiply => of(x).times(&of(y)),
                Binary::ShiftLeft => of(x).times(&self.power_of_two(y, side)?),
                Binary::Power if self.tree.as_integer(x) == Some(2) => self.power_of_two(y, side),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether `condition` holds, if the indices' supposed values decide that.
    fn truth(&self, condition: TermId, side: Side) -> Option<bool> {
        let value = |term| {
            let [low, high] = self.bounds(&self.polynomial(term, side));
            Some(Interval::new(low.try_into().ok()?, high.try_into().ok()?))
        };
        let values = match self.tree[condition] {
            Term::Binary(operator, x, y) if operator.is_comparison() => {
                value(x)?.binary(operator, value(y)?).0
            }
            _ => value(condition)?,
        };
        (values.low == values.high).then_some(values.low != 0)
    }

    /// A constant in the exponent becomes a factor, so that `1 << (h + 1)` is twice `1 << h`.
    fn power_of_two(&self, exponent: TermId, side: Side) -> Option<Polynomial> {
        let small = |term| self.tree.as_integer(term).filter(|value| (0..40).contains(value));
        match self.tree[exponent] {
            Term::Integer(_) => Some(Polynomial::constant(1 << small(exponent)?)),
            Term::Binary(Binary::Add, x, y)
                if small(y).is_some() && self.tree.interval(x).low >= 0 =>
            {
                self.power_of_two(x, side)?.times(&self.power_of_two(y, side)?)
            }
            _ => Some(self.atom(exponent, Form::PowerOfTwo, side)),
        }
    }

    /// Saturated ends stand for no bound.
    fn bounds(&self, polynomial: &Polynomial) -> Bounds {
        const FAR: i128 = 1 << 120;
        let of_atom = |atom: &Atom| {
            let Interval { low, high } = self.tree.interval(atom.term);
            match atom.form {
                Form::Value => [low.into(), high.into()],
                Form::PowerOfTwo => [1 << low.clamp(0, 63), 1 << high.clamp(0, 63)],
                Form::Strides => [-FAR, FAR],
            }
        };
        let times = |[a, b]: Bounds, [c, d]: Bounds| {
            let corners =
                [(a, c), (a, d), (b, c), (b, d)].map(|(x, y)| x.saturating_mul(y).clamp(-FAR, FAR));
            corners
                .into_iter()
                .fold([FAR, -FAR], |[low, high], corner| [low.min(corner), high.max(corner)])
        };
        polynomial.monomials().fold([0, 0], |[low, high], (atoms, coefficient)| {
            let [least, most] = atoms.iter().map(of_atom).fold([coefficient; 2], times);
            [
                if low == -FAR || least == -FAR {
                    -FAR
                } else {
                    (low + least.min(FAR / 64)).max(-FAR)
                },
                if high == FAR || most == FAR {
                    FAR
                } else {
                    (high + most.max(-FAR / 64)).min(FAR)
                },
            ]
        })
    }

    /// What `atom` is known to be at least, or at most.
    fn limits(&self, atom: Atom, from_below: bool) -> Vec<Polynomial> {
        let of = |term| self.polynomial(term, atom.side);
        let is_natural = |term| self.tree.interval(term).low >= 0;
        let below = |term| of(term).minus(&Polynomial::constant(1));
        match (self.tree[atom.term], from_below) {
            (Term::Variable(index), _) => {
                let course = self.tree[index].course.iter();
                course.map(|course| of(if from_below { course.low } else { course.high })).collect()
            }
            (Term::Binary(Binary::Max, x, y), true) | (Term::Binary(Binary::Min, x, y), false) => {
                vec![of(x), of(y)]
            }
            (Term::Binary(Binary::Remainder, _, y), false) if is_natural(y) => vec![below(y)],
            (Term::Random { bound, .. }, false) => vec![below(bound)],
            (Term::Binary(Binary::BitAnd, x, y), false) => {
                [y, x].into_iter().filter(|&mask| is_natural(mask)).map(of).collect()
            }
            (Term::Binary(Binary::Divide | Binary::ShiftRight, x, y), false)
                if is_natural(x) && is_natural(y) =>
            {
                vec![of(x)]
            }
            _ => Vec::new(),
        }
    }

    /// Whether `polynomial` is sure to be at least `least`.
    pub fn is_at_least(&self, polynomial: &Polynomial, least: i128) -> bool {
        self.search(polynomial, least, 6, &Cell::new(40))
    }

    fn search(&self, polynomial: &Polynomial, least: i128, depth: u32, fuel: &Cell<u32>) -> bool {
        let [low, high] = self.bounds(polynomial);
        if low >= least || high < least || depth == 0 || fuel.get() == 0 {
            return low >= least;
        }
        fuel.set(fuel.get() - 1);
        let atoms = polynomial.atoms();
        // A cell may hold anything, and hardly a bound would cancel it.
        if atoms.iter().any(|atom| {
            matches!(self.tree[atom.term], Term::Load { .. }) && atom.form == Form::Value
        }) {
            return false;
        }
        let is_small = |atom: &Atom| self.tree.facts(atom.term).size <= LARGEST_ANALYSED;
        atoms.into_iter().filter(|atom| atom.form == Form::Value && is_small(atom)).any(|atom| {
            let (factor, rest) = polynomial.divided(1, &[atom]);
            let [low, high] = self.bounds(&factor);
            (low >= 0 || high <= 0)
                && self
                    .limits(atom, low >= 0)
                    .iter()
                    .filter_map(|limit| limit.times(&factor))
                    .any(|product| self.search(&product.plus(&rest), least, depth - 1, fuel))
        })
    }

    pub(super) fn is_within(&self, index: TermId, bound: TermId, is_slice: bool) -> bool {
        let of = |term| self.polynomial(term, Side::Both);
        self.is_at_least(&of(index), 0)
            && self.is_at_least(&of(bound).minus(&of(index)), (!is_slice).into())
    }
}
