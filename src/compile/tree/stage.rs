//! The second form of a phase, for processors that chase pointers.
//!
//! Run one after another, such processors wait for each cell in turn, and guess their branches
//! wrongly. So a *tile* of a few hundred goes through the phase together, stage by stage. A stage is a
//! short loop without branches. It ends by asking the memory for the cells that the next one reads,
//! or by sorting the processors onto *rolls*, which say who takes part in a later stage.

use super::{Array, Block, Line, TermId, VariableId};

/// Some of a tile's processors. Roll 0 has them all.
pub(in crate::compile) type Roll = usize;

#[derive(Debug, Clone)]
pub(in crate::compile) struct Staging {
    pub legs: Vec<Leg>,
    /// The variables that one stage declares and another needs.
    pub kept: Vec<VariableId>,
    pub rolls: usize,
}

#[derive(Debug, Clone)]
pub(in crate::compile) enum Leg {
    Stage(Stage),
    /// A loop. Each `round` is for those on the roll `waiting`, which it empties and fills again.
    Repeat {
        waiting: Roll,
        round: Roll,
        line: Line,
        legs: Vec<Leg>,
    },
    /// Starts a roll, with nobody on it.
    Open(Roll),
}

#[derive(Debug, Clone, Default)]
pub(in crate::compile) struct Stage {
    pub among: Roll,
    pub body: Block,
    /// Arrays and addresses.
    pub fetches: Vec<(Array, TermId)>,
    /// A truth, and the rolls for those for whom it holds and for the others.
    pub sorting: Option<(TermId, [Option<Roll>; 2])>,
}

impl Stage {
    /// What it evaluates after its body.
    pub fn last_terms(&self) -> Vec<TermId> {
        let addresses = self.fetches.iter().map(|&(_, address)| address);
        addresses.chain(self.sorting.map(|(truth, _)| truth)).collect()
    }
}

impl Leg {
    /// The stages in `legs`, in order.
    pub fn stages(legs: &[Self]) -> Vec<&Stage> {
        let mut stages = Vec::new();
        for leg in legs {
            match leg {
                Self::Stage(stage) => stages.push(stage),
                Self::Repeat { legs, .. } => stages.extend(Self::stages(legs)),
                Self::Open(_) => {}
            }
        }
        stages
    }
}
