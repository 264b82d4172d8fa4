//! `pram run --trace` and `--html`.

use std::ops::Range;

use super::{Companion, Section};
use crate::base::error::Result;
use crate::cli::console::{Console, Failure, Outcome};
use crate::cli::output::Output;
use crate::cli::{files, number, progress};
use crate::lab::trace::{PAGE_STEPS, Tracer, Wish};
use crate::lab::{Program, Run, Settings};
use crate::machine::trace::MOST_CELLS;
use crate::machine::{CostModel, Instance, Observer, Step};
use crate::report::{html, trace as report};

/// How many steps a table has, unless `--steps` says otherwise.
const TABLE_STEPS: u64 = 100;

#[derive(Clone, clap::Args)]
#[group(id = "trace-flags")]
#[command(group = clap::ArgGroup::new("recording").args(["html", "trace"]).multiple(true))]
pub(super) struct Flags {
    /// Write a page that steps through the run, even if the run fails
    #[arg(long, value_name = "FILE")]
    html: Option<Output>,
    /// Print each step with its reads and writes
    #[arg(long)]
    trace: bool,
    /// The steps that --html and --trace show, such as 500..600, 1..=20 or 500..
    #[arg(long, value_name = "FROM..TO", value_parser = steps, requires = "recording")]
    steps: Option<Range<u64>>,
    /// The cells of long arrays that they show, counted row after row; at most 1,024
    #[arg(long, value_name = "FROM..TO", value_parser = cells, requires = "recording")]
    cells: Option<Range<usize>>,
}

/// `a..b`, `a..=b` or `a` alone. Without `a` it starts at `first`; without `b` it has `most` items.
fn range(text: &str, first: u64, most: u64) -> Result<Range<u64>, String> {
    let (from, to) = match text.split_once("..") {
        Some((from, to)) => (from, to.to_owned()),
        None => (text, format!("={text}")),
    };
    let start = if from.is_empty() { first } else { number::size(from)? };
    let end = match to.strip_prefix('=') {
        Some(last) => number::size::<u64>(last)?.saturating_add(1),
        None if to.is_empty() => start.saturating_add(most),
        None => number::size(&to)?,
    };
    if start.max(first) >= end {
        return Err(format!("the range is empty: it counts from {first}, and `a..b` leaves out b"));
    }
    Ok(start.max(first)..end)
}

fn steps(text: &str) -> Result<Range<u64>, String> {
    range(text, 1, u64::MAX)
}

fn cells(text: &str) -> Result<Range<usize>, String> {
    let cells = range(text, 0, MOST_CELLS as u64)?;
    if cells.end - cells.start > MOST_CELLS as u64 {
        return Err("at most 1,024 cells of an array can be shown".to_owned());
    }
    let narrow = |cell| usize::try_from(cell).unwrap_or(usize::MAX);
    Ok(narrow(cells.start)..narrow(cells.end))
}

impl Flags {
    pub fn companion(
        &self,
        program: &Program,
        instance: &Instance,
        settings: &Settings,
        p: Option<u64>,
    ) -> Outcome<Option<Box<dyn Companion>>> {
        if self.html.is_some() && settings.cost == CostModel::Strict {
            let message =
                "the page counts by the textbook cost; `--profile` shows the strict one by line";
            return Err(Failure::Usage(message.to_owned()));
        }
        match &self.html {
            None if !self.trace => return Ok(None),
            Some(path) if path.as_os_str() == "-" => {
                return Err(Failure::Usage("--html needs the name of a file".to_owned()));
            }
            _ => {}
        }
        let is_page = self.html.is_some();
        let wish = Wish {
            steps: self.steps.clone(),
            most_steps: if is_page { PAGE_STEPS } else { TABLE_STEPS },
            cells: self.cells.clone(),
            profile: is_page,
        };
        let tracer = Tracer::new(program, instance, settings, wish);
        Ok(Some(Box::new(Tracing { tracer, flags: self.clone(), p })))
    }
}

struct Tracing {
    tracer: Tracer,
    flags: Flags,
    p: Option<u64>,
}

impl Observer for Tracing {
    fn step(&mut self, step: &Step<'_>) {
        self.tracer.step(step);
    }
}

impl Companion for Tracing {
    fn finish(
        self: Box<Self>,
        program: &Program,
        outcome: &Result<Run>,
        console: &Console,
    ) -> Outcome<Option<Section>> {
        let Self { tracer, flags, p } = *self;
        let error = outcome.as_ref().err();
        let traced = progress::spin("recording the failure", || tracer.finish(program, error));
        if let Some(path) = &flags.html {
            let page = html::run::page(&html::run::Recording::new(program, &traced, error, p));
            files::write_whole(path, |out| out.write_all(page.as_bytes()))?;
        }
        let mut trace = traced.trace;
        if !flags.trace {
            return Ok(None);
        }
        if flags.steps.is_none() {
            let surplus = trace.frames.len().saturating_sub(TABLE_STEPS as usize);
            let has_fault = trace.frames.last().is_some_and(|frame| frame.fault.is_some());
            trace.frames.drain(if has_fault {
                0..surplus
            } else {
                trace.frames.len() - surplus..trace.frames.len()
            });
        }
        let text = report::text(program, &trace);
        if error.is_some() && !console.json {
            console.stream(|out| writeln!(out, "{text}\n"))?;
        }
        Ok(Some(Section { key: "trace", json: report::json(program, &trace), text }))
    }
}
