//! A window on each step of a run, for profiles, traces and network simulations.

use super::state::State;
use super::trail::{Footprint, Site, Trails};
use crate::lang::Span;
use crate::lang::ir::{Node, Slot, Write};

/// Is shown every step. With an observer the machine records every access, and runs slower.
pub(crate) trait Observer: Send {
    /// Called once the step has taken effect, or has failed.
    fn step(&mut self, step: &Step<'_>);
}

/// One step, or a free header in which processors read another's data.
pub(crate) struct Step<'a> {
    /// From 1. A free header has the number of the step after it.
    pub number: u64,
    /// False for a free header.
    pub is_counted: bool,
    /// The statement, or its header.
    pub span: Span,
    pub state: &'a State<'a>,
    pub(super) trails: &'a [Trails],
    pub(super) write: Option<&'a Write>,
}

/// One array reference, or one occurrence of a variable that holds another processor's data.
pub(crate) struct Access<'a> {
    pub is_write: bool,
    pub target: Target,
    /// What the statement calls the target.
    pub(super) slot: Slot,
    pub(super) footprint: Footprint<'a>,
}

/// What the cells of an access belong to. The numbers are reused once their owner has died.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Target {
    /// A live array, counted from the oldest; cells are its addresses, row after row.
    Array(usize),
    /// A variable; cells are the positions of the processors that hold it.
    Variable(usize),
}

impl<'a> Step<'a> {
    /// How many processors take part. They are numbered from 0 in the order of their indices.
    pub fn active(&self) -> usize {
        self.state.team().size
    }

    /// The reads in the order of the text, and then the write.
    pub fn accesses(&self) -> impl Iterator<Item = Access<'a>> {
        let (state, write) = (self.state, self.write);
        Footprint::all(self.trails).filter_map(move |footprint| {
            let (slot, target) = match footprint.site {
                Site::Read(node) => match state.program.node(node) {
                    Node::Load { array, .. } => (array, Target::Array(state.storage_of(array))),
                    Node::Variable(slot) => (slot, Target::Variable(state.frame + slot as usize)),
                    _ => return None,
                },
                Site::Write => (write?.array, Target::Array(state.storage_of(write?.array))),
                Site::Assignment => return None,
            };
            Some(Access { is_write: footprint.site == Site::Write, target, slot, footprint })
        })
    }
}

impl Access<'_> {
    /// Shows `visit` each processor that takes part, its cell, and the value that it writes.
    pub fn for_each(&self, visit: impl FnMut(usize, usize, i64)) {
        self.footprint.each_access(visit);
    }
}
