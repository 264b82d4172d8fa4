//! Building a program's Rust with the user's `rustc`, and running it in this process.
#![allow(unsafe_code, reason = "compiled code is loaded and called")]

#[path = "../runtime/abi.rs"]
#[allow(dead_code, reason = "the other half is the program's")]
mod abi;
#[cfg(feature = "native")]
#[allow(clippy::disallowed_methods, reason = "a build is files and a process")]
mod cache;
mod faults;
mod host;
#[cfg(feature = "native")]
#[allow(clippy::disallowed_methods, reason = "a build is files and a process")]
mod rustc;

use std::sync::atomic::AtomicUsize;
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

pub(crate) use self::abi::Tally;
use self::abi::{Job, Math};
pub(super) use self::faults::budget;
use self::host::{Column, Entry, Request};
use super::{Purpose, bundle};
use crate::base::cancel::Cancel;
use crate::base::error::Result;
use crate::base::host::join;
use crate::base::host::threads::Threads;
use crate::base::memory;
use crate::base::text::thousands;
use crate::lang::WriteRule;
use crate::lang::ir::Checked;
use crate::machine::{Data, Instance, Options, Printer};

/// A program's native code. It stays loaded for as long as the process lives.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Code(Entry);

/// How a run is to be made, beside the [`Options`] that the simulator has too.
#[derive(Default, Clone, Copy)]
pub(crate) struct Manner {
    /// Shares out even the smallest loop.
    pub is_eager: bool,
    /// Times every phase.
    pub is_timing: bool,
}

pub(crate) struct Finished {
    pub outputs: Vec<Data>,
    /// One for all that runs outside the phases, and then one for each.
    pub tallies: Vec<Tally>,
    pub elapsed: Duration,
}

/// Builds `programs` into one library. If the cache has that, they are not even translated.
pub(crate) fn build(
    programs: &[(&Checked, WriteRule)],
    purpose: Purpose,
    optimises: bool,
    cancel: &Cancel,
) -> Result<Vec<Code>> {
    let origins: Vec<_> = programs.iter().map(|(program, rule)| (&program.sources, rule)).collect();
    let origin = format!("{} {purpose:?} {origins:?}", env!("PRAM_SOURCE_HASH"));
    let source = || {
        let translate = |&(program, rule): &_| super::translate(program, rule, purpose).text;
        bundle::library(&programs.iter().map(translate).collect::<Vec<_>>())
    };
    #[cfg(feature = "native")]
    return Ok(cache::load(
        &origin,
        source,
        programs.len(),
        &rustc::Rustc::find(optimises)?,
        cancel,
    )?
    .into_iter()
    .map(Code)
    .collect());
    #[cfg(not(feature = "native"))]
    {
        let _ = (origin, source, optimises, cancel);
        Err(crate::base::error::Error::input(
            "this build of the library has no `native` feature, so it cannot compile",
        ))
    }
}

extern "C" fn with_stack(job: Job<'_>) {
    stacker::maybe_grow(1 << 20, 16 << 20, || job.run());
}

macro_rules! from_libm {
    ($function:ident($($argument:ident),*)) => {{
        extern "C" fn function($($argument: f64),*) -> f64 {
            libm::$function($($argument),*)
        }
        function
    }};
}

const MATH: Math = Math {
    exp: from_libm!(exp(x)),
    ln: from_libm!(log(x)),
    sin: from_libm!(sin(x)),
    cos: from_libm!(cos(x)),
    atan2: from_libm!(atan2(y, x)),
    pow: from_libm!(pow(x, y)),
};

impl Code {
    /// Runs it on an `instance` of the `program` that it was compiled from.
    pub fn run(
        self,
        program: &Checked,
        instance: Instance,
        options: Options<'_>,
        manner: Manner,
    ) -> Result<Finished> {
        let constants: Vec<_> =
            instance.constants.iter().map(|constant| constant.unwrap_or(0)).collect();
        let columns_of = |data: Data| {
            let shape: Vec<_> = data.shape.iter().map(|&size| size as i64).collect();
            data.into_columns().into_iter().map(move |cells| Column { shape: shape.clone(), cells })
        };
        let inputs = instance.inputs.into_iter().flat_map(columns_of).collect();
        let printed = AtomicUsize::new(0);
        let printer = Mutex::new(Printer::new(options.sink, &printed));
        let print = |step: u64, _, processor: &str, text: &str| {
            let mut printer = printer.lock().unwrap_or_else(PoisonError::into_inner);
            printer.print(&format!("[after step {}{processor}] {text}", thousands(step)));
            printer.wants_more()
        };
        let request = Request {
            constants: &constants,
            seed: options.seed,
            budget: budget(options.limits),
            is_eager: manner.is_eager,
            is_timing: manner.is_timing,
            math: MATH,
            with_stack,
            room: |words| memory::room(words).ok(),
            now: || crate::base::host::host().now(),
            is_interrupted: &|| options.cancel.is_cancelled(),
            print: &print,
        };
        // SAFETY: an instance has the inputs of its program.
        let outcome =
            Threads::lease(options.threads)?.install(|| unsafe { request.run(self.0, inputs) });
        if let Some(fault) = outcome.fault {
            return Err(faults::error(program, fault));
        }
        let mut columns = outcome.outputs.into_iter();
        let outputs = program.outputs.iter().map(|output| {
            let (shapes, cells): (Vec<_>, _) = columns
                .by_ref()
                .take(output.cell.width())
                .map(|column| (column.shape, column.cells))
                .unzip();
            Data::from_columns(
                shapes[0].iter().map(|&size| size as usize).collect(),
                output.cell.clone(),
                cells,
            )
        });
        Ok(Finished {
            outputs: outputs.collect(),
            tallies: outcome.tallies,
            elapsed: outcome.elapsed,
        })
    }
}
