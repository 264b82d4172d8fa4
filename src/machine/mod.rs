//! The engine: from a checked program and its data to counts and outputs.
//!
//! [`exec`] walks the statements once for all processors, keeping those that are active as a
//! [`team`]. [`eval`] computes an expression for a whole team and leaves a [`trail`] of the cells
//! touched, which [`rules`] judges by the model. [`explain`] turns a fault into a report.

pub(crate) mod arithmetic;
mod bulk;
mod census;
mod cost;
mod eval;
mod exec;
mod explain;
mod grain;
mod ledger;
mod limits;
mod meter;
mod observer;
mod pool;
mod printer;
mod profile;
mod rules;
mod state;
mod tape;
mod team;
pub(crate) mod trace;
mod trail;
mod value;

use std::sync::atomic::AtomicUsize;

use crate::base::cancel::Cancel;
use crate::base::error::{ErrorKind, Result};
use crate::base::host::threads::Threads;
use crate::lang::ir::{Checked, Expr};
use crate::lang::{Model, NESTING_STACK};

pub(crate) use crate::base::data::Data;
pub use cost::CostModel;
pub use limits::Limits;
pub use meter::Counts;
pub(crate) use meter::{Monitor, Schedule};
pub(crate) use observer::{Observer, Step};
pub(crate) use printer::{Printer, Sink};
pub(crate) use profile::Profiler;
pub use profile::{LineProfile, Profile};

/// Everything that a run starts from.
#[derive(Debug, Clone)]
pub(crate) struct Instance {
    /// The program's sizes and parameters, where they have a value; a real as its bits.
    pub constants: Vec<Option<i64>>,
    /// One for each input of the program.
    pub inputs: Vec<Data>,
}

#[derive(Clone, Copy)]
pub(crate) struct Options<'a> {
    pub model: Model,
    pub cost: CostModel,
    pub seed: u64,
    /// `None` for as many as the machine has.
    pub threads: Option<usize>,
    pub limits: Limits,
    pub monitor: Option<&'a Monitor>,
    pub cancel: &'a Cancel,
    /// Without one, `print` prints nothing.
    pub sink: Option<&'a Sink>,
}

pub(crate) struct Finished {
    pub counts: Counts,
    pub schedule: Schedule,
    /// What the simulator spent outside the steps, in units of work.
    pub overhead: u64,
    /// One for each output of the program.
    pub outputs: Vec<Data>,
}

/// Runs `program`, showing every step to the `observers`.
pub(crate) fn run(
    program: &Checked,
    instance: Instance,
    options: Options<'_>,
    observers: &mut [&mut dyn Observer],
) -> Result<Finished> {
    // Waking a thread costs more than a small run. So the calling thread tries first, and if the
    // run turns out not to be small it starts again, which is safe as long as nobody has watched.
    let printed = AtomicUsize::new(0);
    let small = options.limits.of_a_small_run();
    let cells: usize = instance.inputs.iter().map(|data| data.cells.len()).sum();
    if observers.is_empty() && cells as u64 <= small.cells {
        match exec::run(
            program,
            instance.clone(),
            Options { limits: small, ..options },
            &printed,
            &mut [],
        ) {
            Err(error) if error.kind() == ErrorKind::Limit => {}
            ended => return ended,
        }
    }
    Threads::lend(options.threads, || exec::run(program, instance, options, &printed, observers))?
}

/// The value of a size or a default, which reads nothing but `constants`.
pub(crate) fn evaluate_constant(
    program: &Checked,
    constants: &[Option<i64>],
    expr: &Expr,
) -> Result<i64> {
    let state = state::State::new(program, constants, 0);
    stacker::maybe_grow(NESTING_STACK / 8, NESTING_STACK, || {
        eval::solo::evaluate(&state, 0, expr, &mut Vec::new())
            .map_err(|fault| state.explain_fault(fault))
    })
}
