//! One run of a compiled program: what its threads share.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::abi::{Cause, Host, Lent, locked};
use super::fault::{Fault, Line, fail};
use super::integers::{MOST_NUMBERED, too_many_cells};

/// A parallel loop of the program, as the compiler describes it.
#[derive(Clone, Copy)]
pub struct Phase {
    /// From 1. Number 0 stands for all that runs outside the phases.
    pub number: u32,
    pub line: Line,
    /// Roughly the operations of one processor; 0 if it has loops or calls of its own.
    pub weight: u32,
}

#[derive(Default)]
pub struct Account {
    pub runs: AtomicU64,
    pub nanoseconds: AtomicU64,
    pub work: AtomicU64,
    /// The time of one processor when the phase last ran, or 0.
    pub nanoseconds_each: AtomicU64,
}

pub struct Run<'h> {
    pub host: &'h Host,
    pub accounts: Vec<Account>,
    pub cells: AtomicU64,
    pub rounds: AtomicU64,
    pub phases: AtomicU64,
    pub work: AtomicU64,
    /// How many `random`s the run has met.
    pub draws: AtomicU64,
    /// The number of steps, if the program was compiled to count them.
    pub time: AtomicU64,
    pub is_muted: AtomicBool,
    has_failed: AtomicBool,
    pub fault: Mutex<Option<Fault>>,
}

impl<'h> Run<'h> {
    pub fn new(host: &'h Host, phases: usize) -> Self {
        Self {
            host,
            accounts: (0..=phases).map(|_| Account::default()).collect(),
            cells: 0.into(),
            rounds: 0.into(),
            phases: 0.into(),
            work: 0.into(),
            draws: 0.into(),
            time: 0.into(),
            is_muted: false.into(),
            has_failed: false.into(),
            fault: None.into(),
        }
    }

    /// Does `work`, and keeps its fault if it is the first. Nothing unwinds out of this.
    pub fn attempt(&self, work: &mut dyn FnMut()) {
        if let Some(fault) = Fault::of(work) {
            locked(&self.fault).get_or_insert(fault);
            self.has_failed.store(true, Relaxed);
        }
    }

    /// Unwinds if any thread has met a fault.
    #[inline]
    pub fn go_on(&self) {
        if self.has_failed.load(Relaxed) {
            fail(Cause::Interrupted, 0, format_args!("another processor failed"))
        }
    }

    pub fn heed_interrupts(&self, line: Line) {
        self.go_on();
        if (self.host.is_interrupted)(self.host.context) {
            fail(Cause::Interrupted, line, format_args!("the run was interrupted"))
        }
    }

    pub fn count_cells(&self, cells: i64, line: Line) -> u64 {
        let counted = cells as u64;
        if cells > MOST_NUMBERED
            || self.cells.fetch_add(counted, Relaxed) + counted > self.host.budget.cells
        {
            too_many_cells(line)
        }
        counted
    }

    pub fn count_work(&self, work: i64, line: Line) {
        let work = work as u64;
        if self.work.fetch_add(work, Relaxed).saturating_add(work) > self.host.budget.work {
            fail(Cause::TooMuchWork, line, format_args!("the run passed its limit on work"))
        }
    }

    /// Shows the text of a `print`, until the host has had enough.
    pub fn print(
        &self,
        line: Line,
        processor: std::fmt::Arguments<'_>,
        text: std::fmt::Arguments<'_>,
    ) {
        if !self.is_muted.load(Relaxed) {
            let (processor, text) = (processor.to_string(), text.to_string());
            let (processor, text) = (Lent::of(processor.as_bytes()), Lent::of(text.as_bytes()));
            let wants_more = (self.host.print)(
                self.host.context,
                self.time.load(Relaxed),
                line,
                processor,
                text,
            );
            self.is_muted.store(!wants_more, Relaxed);
        }
    }
}
