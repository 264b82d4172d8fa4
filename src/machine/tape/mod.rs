//! A long loop of one processor, as a flat list of instructions on a few registers.
//!
//! Walking statements and expressions costs a call for each, which a team shares among all its
//! processors. One processor has nobody to share it with, so its loops are laid out on a tape once.

mod writer;

use crate::lang::ir::{Course, NodeId, Slot};
use crate::lang::{Binary, Span, Unary};

/// One of 256, so that no access needs a check. Variables come first, then constants, then the
/// values on the way to a result.
pub(super) type Register = u8;

pub(super) type Registers = [i64; 256];

/// A bit for the register of each variable.
pub(super) type Variables = u64;

/// A position on the tape.
pub(super) type Label = u32;

/// Where the outermost `while` counts its rounds. It has made some before the tape takes over.
pub(super) const ROUNDS: Register = 128;

pub(super) struct Tape {
    pub instructions: Vec<Instruction>,
    /// One for each instruction.
    pub origins: Vec<Origin>,
    /// The variables that are older than the loop. The others never leave their registers.
    pub outer: Vec<(Slot, Register)>,
    /// With the constants in place.
    pub registers: Registers,
}

/// What an error report says of an instruction.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    pub statement: Span,
    pub is_step: bool,
    pub node: NodeId,
}

#[derive(Clone, Copy)]
pub(super) enum Instruction {
    /// Counts a step, or a header that is free.
    Step,
    Header,
    Copy {
        to: Register,
        from: Register,
    },
    /// Like `Copy`, to a variable, which holds data if it `fetches` or any of its `sources` does.
    Assign {
        to: Register,
        from: Register,
        fetches: bool,
        sources: Variables,
    },
    Unary {
        operator: Unary,
        to: Register,
        x: Register,
    },
    Binary {
        operator: Binary,
        to: Register,
        x: Register,
        y: Register,
    },
    Within {
        index: Register,
        bound: Register,
        is_slice: bool,
    },
    Load {
        to: Register,
        array: Register,
        field: u8,
        address: Register,
    },
    Store {
        from: Register,
        array: Register,
        field: u8,
        address: Register,
    },
    Random {
        to: Register,
        bound: Register,
        draw: u32,
    },
    /// An expression with so many `random`s has ended.
    Drawn(u32),
    Jump(Label),
    JumpUnless {
        condition: Register,
        to: Label,
    },
    /// A `while` goes back to its test.
    Repeat {
        rounds: Register,
        to: Label,
    },
    EndWhile {
        rounds: Register,
    },
    /// Counts the `rounds` of a `for` from its start, end and stride.
    StartFor {
        rounds: Register,
        bounds: [Register; 3],
        course: Course,
    },
    /// Starts one of those rounds, or jumps if none is left.
    NextRound {
        rounds: Register,
        otherwise: Label,
    },
}
