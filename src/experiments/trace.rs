//! A trace, for the library's users.

use std::ops::Range;

use crate::base::error::{Error, Result};
use crate::lab::trace::{PAGE_STEPS, Traced, Tracer, Wish};
use crate::lab::{Program, Run, Settings};
use crate::machine::trace::MOST_CELLS;
use crate::report::{html, trace as report};

/// A run, finished or failed, with the reads and writes of its steps.
pub struct Trace<'a> {
    program: &'a Program,
    outcome: Result<Run>,
    traced: Traced,
}

impl<'a> Trace<'a> {
    /// Runs `program` and records these `steps`, which count from 1. `None` records the first
    /// 10,000, or those that lead up to a failure.
    ///
    /// It is an error only if the run cannot start or is cancelled.
    pub fn of(program: &'a Program, steps: Option<Range<u64>>, settings: Settings) -> Result<Self> {
        Self::of_cells(program, steps, None, settings)
    }

    /// The same, showing these `cells` of long arrays.
    pub(crate) fn of_cells(
        program: &'a Program,
        steps: Option<Range<u64>>,
        cells: Option<Range<usize>>,
        mut settings: Settings,
    ) -> Result<Self> {
        if steps.as_ref().is_some_and(|steps| steps.start == 0 || steps.is_empty()) {
            return Err(Error::input("a trace needs a step, and steps count from 1"));
        }
        if cells.as_ref().is_some_and(|cells| !(1..=MOST_CELLS).contains(&cells.len())) {
            return Err(Error::input("from 1 to 1,024 cells of an array can be shown"));
        }
        let instance = program.instantiate(&mut settings)?;
        let wish = Wish { steps, most_steps: PAGE_STEPS, cells, profile: true };
        let mut tracer = Tracer::new(program, &instance, &settings, wish);
        let outcome = program.execute(instance, &settings, None, vec![&mut tracer]);
        let traced = tracer.finish(program, outcome.as_ref().err());
        settings.cancel.check()?;
        Ok(Self { program, outcome, traced })
    }

    /// How the run ended.
    pub fn outcome(&self) -> Result<&Run, &Error> {
        self.outcome.as_ref()
    }

    /// A table of the steps.
    pub fn text(&self) -> String {
        report::text(self.program, &self.traced.trace)
    }

    /// The same as JSON.
    pub fn json(&self) -> String {
        report::json(self.program, &self.traced.trace).to_string()
    }

    /// A web page that steps through the run.
    pub fn html(&self) -> String {
        self.page(None)
    }

    /// The same, with Brent's schedule first shown for `p` processors.
    pub(crate) fn page(&self, p: Option<u64>) -> String {
        let error = self.outcome().err();
        html::run::page(&html::run::Recording::new(self.program, &self.traced, error, p))
    }
}
