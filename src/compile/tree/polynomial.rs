//! Polynomials with integer coefficients, in whatever the prover does not look into.

use std::collections::BTreeMap;

use super::TermId;

/// Whose value an [`Atom`] is, when two processors are compared.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::compile) enum Side {
    Both,
    One,
    Other,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::compile) enum Form {
    Value,
    /// 2 to the power of the term.
    PowerOfTwo,
    /// How many strides an index has taken.
    Strides,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::compile) struct Atom {
    pub term: TermId,
    pub form: Form,
    pub side: Side,
}

/// Each product of atoms, in their order, has a coefficient other than 0.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(in crate::compile) struct Polynomial(BTreeMap<Vec<Atom>, i128>);

impl Polynomial {
    /// No product has a greater coefficient, so sums have room.
    const GREATEST: i128 = 1 << 48;

    pub fn monomial(coefficient: i128, atoms: Vec<Atom>) -> Self {
        Self((coefficient != 0).then_some((atoms, coefficient)).into_iter().collect())
    }

    pub fn constant(value: i128) -> Self {
        Self::monomial(value, Vec::new())
    }

    pub fn of(atom: Atom) -> Self {
        Self::monomial(1, vec![atom])
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn monomials(&self) -> impl Iterator<Item = (&[Atom], i128)> {
        self.0.iter().map(|(atoms, &coefficient)| (&atoms[..], coefficient))
    }

    /// Without repeats, the latest term first.
    pub fn atoms(&self) -> Vec<Atom> {
        let mut atoms: Vec<_> = self.0.keys().flatten().copied().collect();
        atoms.sort_unstable_by(|x, y| y.cmp(x));
        atoms.dedup();
        atoms
    }

    fn add(&mut self, atoms: &[Atom], coefficient: i128) {
        match self.0.remove(atoms).unwrap_or(0) + coefficient {
            0 => {}
            sum => _ = self.0.insert(atoms.to_vec(), sum),
        }
    }

    pub fn plus(mut self, other: &Self) -> Self {
        other.monomials().for_each(|(atoms, coefficient)| self.add(atoms, coefficient));
        self
    }

    pub fn minus(mut self, other: &Self) -> Self {
        other.monomials().for_each(|(atoms, coefficient)| self.add(atoms, -coefficient));
        self
    }

    pub fn negated(&self) -> Self {
        Self::default().minus(self)
    }

    /// `None` if the product is too large to be of use.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (left, x) in self.monomials() {
            for (right, y) in other.monomials() {
                let mut atoms = [left, right].concat();
                atoms.sort_unstable();
                let coefficient =
                    x.checked_mul(y).filter(|c| c.abs() <= Self::GREATEST && atoms.len() <= 4)?;
                product.add(&atoms, coefficient);
            }
        }
        (product.0.len() <= 24).then_some(product)
    }

    /// The quotient of the monomials that `coefficient` × `atoms` divides, and the others.
    pub fn divided(&self, coefficient: i128, atoms: &[Atom]) -> (Self, Self) {
        let (mut quotient, mut rest) = (Self::default(), Self::default());
        for (product, multiple) in self.monomials() {
            let mut left = product.to_vec();
            let mut take = |atom| {
                left.iter().position(|held| held == atom).map(|at| left.remove(at)).is_some()
            };
            if multiple % coefficient == 0 && atoms.iter().all(&mut take) {
                quotient.add(&left, multiple / coefficient);
            } else {
                rest.add(product, multiple);
            }
        }
        (quotient, rest)
    }
}
