//! The command line: from flags to the program's inputs, and from its outputs to text.

pub mod arguments;
pub mod binding;
mod data;
pub mod printing;

use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Instant;

use crate::abi::{Cause, Job};
use crate::base::cell::CellType;
use crate::declarations::{BUDGET, MATH};
use crate::host::{Column, Entry, Outcome, Request};

/// A size or a parameter.
pub struct Constant {
    pub name: &'static str,
    pub default: Option<Formula>,
    pub is_param: bool,
    pub is_needed: bool,
    pub is_real: bool,
}

pub struct Input {
    pub name: &'static str,
    pub cell: CellType,
    pub sizes: Vec<Formula>,
    pub firsts: Vec<Formula>,
    /// `None` if only `pram` itself can generate it.
    pub kind: Option<&'static str>,
    /// The kind's, each with whether it must still become a real.
    pub arguments: Vec<(Formula, bool)>,
}

/// A value that is known before the run.
#[derive(Clone, Copy)]
#[allow(dead_code)]
pub enum Formula {
    Word(i64),
    Constant(usize),
    /// A program of its own, and the constants that it reads.
    Computed(Entry, &'static [usize]),
}

pub struct Failure {
    pub kind: &'static str,
    pub message: String,
    /// 0 for none.
    pub line: u32,
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self { kind: "input", message, line: 0 }
    }
}

pub fn run(
    entry: Entry,
    constants: &[i64],
    inputs: Vec<Column>,
    seed: u64,
) -> Result<Outcome, Failure> {
    const MOST_LINES: usize = 1000;
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    extern "C" fn with_stack(job: Job<'_>) {
        job.run();
    }
    let printed = AtomicUsize::new(0);
    let print = |step: u64, _, processor: &str, text: &str| {
        eprintln!("[after step {step}{processor}] {text}");
        printed.fetch_add(1, Relaxed) + 1 < MOST_LINES
    };
    let request = Request {
        constants,
        seed,
        budget: BUDGET,
        is_eager: false,
        is_timing: false,
        math: MATH,
        with_stack,
        room: zeros,
        now: || START.elapsed(),
        is_interrupted: &|| false,
        print: &print,
    };
    // SAFETY: the inputs are bound by the program's own declarations.
    let mut outcome = unsafe { request.run(entry, inputs) };
    let Some((cause, line, message)) = outcome.fault.take() else { return Ok(outcome) };
    let kind = match cause {
        Cause::OutOfRange => "out_of_range",
        Cause::Overflow => "overflow",
        Cause::DivisionByZero => "division_by_zero",
        Cause::Assertion => "assertion",
        Cause::Requirement => "input",
        _ => "limit",
    };
    Err(Failure { kind, message, line })
}

/// `None` if the system has no room for them.
fn zeros(words: usize) -> Option<Vec<i64>> {
    Vec::<i64>::new().try_reserve_exact(words).ok()?;
    Some(vec![0; words])
}
