//! Where a compiled run's work and time go.
//!
//! Counting slows a run, so the work comes from a second build of the program. The times come from
//! the first, with a clock around each phase.

use std::collections::BTreeSet;

use super::bench::Bench;
use crate::base::error::Result;
use crate::compile::Purpose;
use crate::lab::Compiled;

const TIMED_RUNS: usize = 3;

pub(crate) struct Phases {
    /// In the program's order, after one for all that happens outside the phases.
    pub costs: Vec<PhaseCost>,
    /// How many the second of each pair of times was taken on.
    pub threads: usize,
}

pub(crate) struct PhaseCost {
    /// Empty for what happens outside the phases.
    pub lines: BTreeSet<u32>,
    pub barrier: Option<String>,
    pub runs: u64,
    pub work: u64,
    /// On one thread, and on several.
    pub seconds: [f64; 2],
}

impl Phases {
    pub(super) fn measure(
        bench: &Bench<'_>,
        compiled: &Compiled<'_>,
        threads: usize,
    ) -> Result<Self> {
        let counted = bench
            .run_compiled(
                &Compiled::build(bench.program, &bench.settings, Purpose::Profiling)?,
                threads,
                false,
            )?
            .tallies;
        let [one, several] = [time(bench, compiled, 1)?, time(bench, compiled, threads)?];
        let outlines = compiled.phases().into_iter().map(|phase| (phase.lines, phase.barrier));
        let mut costs: Vec<PhaseCost> = Vec::new();
        for (number, (lines, barrier)) in
            [Default::default()].into_iter().chain(outlines).enumerate()
        {
            let cost = PhaseCost {
                lines,
                barrier,
                runs: one[number].0,
                work: counted[number].work,
                seconds: [one[number].1, several[number].1],
            };
            // A procedure has phases of its own for each place that calls it.
            match costs
                .iter_mut()
                .find(|known| (&known.lines, &known.barrier) == (&cost.lines, &cost.barrier))
            {
                Some(known) => known.add(&cost),
                None if number == 0 || cost.runs + cost.work > 0 => costs.push(cost),
                None => {}
            }
        }
        Ok(Self { costs, threads })
    }

    pub fn total(&self) -> PhaseCost {
        PhaseCost::sum(&self.costs)
    }
}

/// The runs and the seconds of each phase, in the median of a few runs of the program.
fn time(bench: &Bench<'_>, compiled: &Compiled<'_>, threads: usize) -> Result<Vec<(u64, f64)>> {
    let run = |_| {
        bench
            .run_compiled(compiled, threads, true)
            .map(|finished| (finished.elapsed(), finished.tallies))
    };
    let mut runs = (0..TIMED_RUNS).map(run).collect::<Result<Vec<_>>>()?;
    runs.sort_by_key(|(elapsed, _)| *elapsed);
    let (elapsed, tallies) = &runs[TIMED_RUNS / 2];
    let mut times: Vec<_> =
        tallies.iter().map(|tally| (tally.runs, tally.nanoseconds as f64 * 1e-9)).collect();
    times[0].1 =
        (elapsed.as_secs_f64() - times[1..].iter().map(|time| time.1).sum::<f64>()).max(0.0);
    Ok(times)
}

impl PhaseCost {
    pub fn sum<'c>(costs: impl IntoIterator<Item = &'c Self>) -> Self {
        let mut sum =
            Self { lines: BTreeSet::new(), barrier: None, runs: 0, work: 0, seconds: [0.0; 2] };
        costs.into_iter().for_each(|cost| sum.add(cost));
        sum
    }

    fn add(&mut self, other: &Self) {
        (self.runs, self.work) = (self.runs + other.runs, self.work + other.work);
        self.seconds = [0, 1].map(|side| self.seconds[side] + other.seconds[side]);
    }

    pub fn work_share(&self, total: &Self) -> f64 {
        self.work as f64 / total.work.max(1) as f64
    }

    /// On several threads.
    pub fn time_share(&self, total: &Self) -> f64 {
        self.seconds[1] / total.seconds[1].max(1e-9)
    }

    /// On one thread.
    pub fn nanoseconds_per_unit(&self) -> Option<f64> {
        (self.work > 0 && self.seconds[0] > 0.0).then(|| self.seconds[0] * 1e9 / self.work as f64)
    }

    pub fn speedup(&self) -> Option<f64> {
        (self.seconds[1] > 0.0).then(|| self.seconds[0] / self.seconds[1])
    }
}
