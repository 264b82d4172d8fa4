//! The program as the compiler sees it: [`Term`]s with what is known of their values, and
//! [`Statement`]s over single words. Records are taken apart, and most calls are inlined.

mod fold;
mod interval;
mod polynomial;
mod prover;
mod stage;
mod statement;
mod term;

use std::collections::HashMap;
use std::ops::Index;

pub(super) use interval::Interval;
pub(super) use polynomial::{Atom, Form, Polynomial, Side};
pub(super) use prover::{Outlook, Prover};
pub(super) use stage::{Leg, Roll, Stage, Staging};
pub(super) use statement::*;
pub(super) use term::{Facts, Term};

/// How many `pardo`s lie around something, plus 1. Sizes and parameters are at level 0.
pub(super) type Level = u32;

/// No analysis looks into a term with more operations than this.
pub(super) const LARGEST_ANALYSED: u32 = 300;

macro_rules! numbered {
    ($($id:ident => $list:ident: $item:ty),*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(super) struct $id(pub u32);

        impl Index<$id> for Tree {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0 as usize]
            }
        }
    )*};
}

numbered!(TermId => terms: Term, VariableId => variables: Variable, RootId => roots: Root, PlaceId => places: Place);

#[derive(Default)]
pub(super) struct Tree {
    terms: Vec<Term>,
    facts: Vec<Facts>,
    /// Equal terms have one number.
    term_numbers: HashMap<Term, TermId>,
    variables: Vec<Variable>,
    roots: Vec<Root>,
    places: Vec<Place>,
    place_numbers: HashMap<Place, PlaceId>,
}

#[derive(Debug, Clone)]
pub(super) struct Variable {
    pub name: String,
    pub level: Level,
    pub is_real: bool,
    pub is_mutable: bool,
    /// Whether it is computed from cells, so that a branch on it may be hard to guess.
    pub is_data: bool,
    pub interval: Interval,
    /// What it was given, if it never changes.
    pub definition: Option<TermId>,
    pub course: Option<Course>,
}

/// The values of an index: `first`, and then every `stride`-th within `low..=high`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Course {
    pub first: TermId,
    pub stride: TermId,
    pub low: TermId,
    pub high: TermId,
}

/// An array as a function first meets it: declared there, or a parameter.
#[derive(Debug, Clone)]
pub(super) struct Root {
    pub name: String,
    /// The root that stands for its memory. Two parameters may be parts of one array.
    pub storage: RootId,
    /// The name of each field, and whether it is a real.
    pub fields: Vec<(String, bool)>,
    pub sizes: Vec<TermId>,
    /// The address of its first cell. A team's arrays lie end to end.
    pub origin: TermId,
    /// Each processor of this level has an array of its own.
    pub level: Level,
}

/// One field of a storage.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Array {
    pub storage: RootId,
    pub field: u8,
}

/// A cell of a root.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub root: RootId,
    pub address: TermId,
    pub coordinates: Vec<TermId>,
    /// If it is reached through a slice: the leading coordinates of any cell of that slice.
    pub outline: Vec<TermId>,
}

pub(super) struct Function {
    pub name: String,
    pub line: Line,
    /// The numbers that it takes, with its arrays' origins and sizes.
    pub parameters: Vec<VariableId>,
    pub arrays: Vec<RootId>,
    /// Whether each word of its result is a real.
    pub results: Vec<bool>,
    pub body: Vec<Statement>,
    pub effects: Effects,
}

/// What a function may do, with all that it calls.
#[derive(Default, Clone, PartialEq, Eq)]
pub(super) struct Effects {
    /// For each of its array parameters.
    pub writes: Vec<bool>,
    /// Whether it has a `random` or a `print`, which need to know the whole team.
    pub needs_lock_step: bool,
}

impl Variable {
    pub fn new(name: &str, level: Level, interval: Interval) -> Self {
        Self {
            name: name.to_owned(),
            level,
            is_real: false,
            is_mutable: false,
            is_data: false,
            interval,
            definition: None,
            course: None,
        }
    }
}

impl Tree {
    pub fn facts(&self, term: TermId) -> &Facts {
        &self.facts[term.0 as usize]
    }

    pub fn interval(&self, term: TermId) -> Interval {
        self.facts(term).interval
    }

    pub fn declare(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }

    /// A variable that keeps the value of `term` for good.
    pub fn declare_as(&mut self, name: &str, level: Level, term: TermId) -> VariableId {
        self.declare_within(name, level, term, self.interval(term))
    }

    /// The same, for a term that is known to lie in `interval`.
    pub fn declare_within(
        &mut self,
        name: &str,
        level: Level,
        term: TermId,
        interval: Interval,
    ) -> VariableId {
        let &Facts { is_real, is_data, size, .. } = self.facts(term);
        let definition = (size <= LARGEST_ANALYSED).then_some(term);
        self.declare(Variable {
            is_real,
            is_data,
            definition,
            ..Variable::new(name, level, interval)
        })
    }

    pub fn next_root(&self) -> RootId {
        RootId(self.roots.len() as u32)
    }

    pub fn add_root(&mut self, root: Root) -> RootId {
        self.roots.push(root);
        RootId(self.roots.len() as u32 - 1)
    }

    pub fn place(&mut self, place: Place) -> PlaceId {
        *self.place_numbers.entry(place.clone()).or_insert_with(|| {
            self.places.push(place);
            PlaceId(self.places.len() as u32 - 1)
        })
    }

    /// The same cell, whose address is now had as `address`.
    pub fn readdress(&mut self, place: PlaceId, address: TermId) -> PlaceId {
        self.place(Place { address, ..self[place].clone() })
    }

    pub fn array_at(&self, place: PlaceId, field: u8) -> Array {
        Array { storage: self[self[place].root].storage, field }
    }

    /// Each field of the storage of `root`.
    pub fn arrays_of(&self, root: RootId) -> impl Iterator<Item = Array> + use<> {
        let storage = self[root].storage;
        (0..self[root].fields.len()).map(move |field| Array { storage, field: field as u8 })
    }

    pub fn as_integer(&self, term: TermId) -> Option<i64> {
        match self[term] {
            Term::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub fn as_variable(&self, term: TermId) -> Option<VariableId> {
        match self[term] {
            Term::Variable(variable) => Some(variable),
            _ => None,
        }
    }
}
