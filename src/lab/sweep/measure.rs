//! Running a program at each size, and picking the sizes when none are given.

use super::fingerprint::fingerprint;
use super::line::{Line, Sides, Varied};
use super::probe::{self, RUNAWAY};
use super::series::{Row, Sample, Samples, Search, Series, Values};
use super::track::{self, Forecast};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::setting::Setting;
use crate::base::text::thousands;
use crate::input::shapes::Shape;
use crate::lab::{Program, Settings};

/// Automatic sizes are powers of two with these exponents, for as long as the budget lasts.
pub(crate) const EXPONENTS: std::ops::RangeInclusive<u32> = 2..=20;
/// The effort allowed at one automatic size. It is counted, not timed, so that every machine
/// picks the same sizes.
const BUDGET: u64 = 1 << 26;
/// The same for a size that is no power of two, and for one on a side.
const SMALL_BUDGET: u64 = BUDGET / 16;
const SEEDS_IF_RANDOM: u64 = 8;
/// More seeds than these neither cost sizes nor are tried in a shape.
const FEW_SEEDS: u64 = 4;

/// What to run.
pub(crate) struct Plan {
    /// Ascending; `None` to pick them.
    pub sizes: Option<Vec<u64>>,
    /// How many seeds, counting up from that of `settings`; `None` to pick.
    pub seeds: Option<u64>,
    pub varied: Vec<Varied>,
    /// Whether to search for the worst case.
    pub searches: bool,
    pub settings: Settings,
}

/// One program's sweep, which advances a size at a time.
pub(crate) struct Sweeper<'a> {
    program: &'a Program,
    plan: &'a Plan,
    sides: Sides,
    /// Each size with the position of its line, where 0 is that of n. The next is last.
    agenda: Vec<(usize, u64)>,
    lines: Vec<Line>,
    /// What the search picked, once it has been made.
    shapes: Option<Vec<Shape>>,
    /// The tracks of the line under way: those at its sizes, and then those between them.
    tracks: [Vec<Follower>; 2],
    pub series: Series,
}

/// A track that goes on for as long as it stays within its budget.
#[derive(Clone, Default)]
struct Follower {
    forecast: Forecast,
    has_ended: bool,
}

/// The runs in one shape at one size.
struct Batch {
    samples: Samples,
    values: Values,
    effort: u64,
}

/// The next size, and the position of the sweeper whose turn it is. The smallest size goes first, so
/// that a sweep that ends early has rows for every program.
pub(crate) fn next(sweepers: &[Sweeper<'_>]) -> Option<(u64, usize)> {
    sweepers.iter().enumerate().filter_map(|(at, sweeper)| Some((sweeper.next_size()?, at))).min()
}

impl<'a> Sweeper<'a> {
    pub fn new(program: &'a Program, plan: &'a Plan) -> Result<Self> {
        let Plan { sizes, varied, settings, .. } = plan;
        let sides = Sides::new(program, program.claims(), varied, sizes.as_deref(), settings)?;
        let lines = [&[Line::of_n(sizes.clone())], &sides.lines[..]].concat();
        let automatic = || EXPONENTS.map(|exponent| 1 << exponent).collect();
        let sizes_of = |(at, line): (usize, &Line)| {
            line.sizes.clone().unwrap_or_else(automatic).into_iter().map(move |n| (at, n))
        };
        let agenda = lines.iter().enumerate().flat_map(sizes_of).rev().collect();

        let mut series = Series::about(program, settings);
        series.notes.extend(
            (!program.has_size()).then(|| "nothing in this program depends on n".to_owned()),
        );
        Ok(Self {
            program,
            plan,
            sides,
            agenda,
            lines,
            shapes: None,
            tracks: Default::default(),
            series,
        })
    }

    pub fn next_size(&self) -> Option<u64> {
        self.agenda.last().map(|&(_, n)| n)
    }

    /// At most this many sizes remain.
    pub fn remaining(&self) -> usize {
        self.agenda.len()
    }

    /// Runs the next size, with every seed and in every shape.
    pub fn advance(&mut self) -> Result<()> {
        let Some((at, n)) = self.agenda.pop() else { return Ok(()) };
        let line = self.lines[at].clone();
        let known = self.series.line_mut(&line.label).len();
        let goes_on = match self.batch(&line, n, &self.plan.settings.shape, self.most_effort(&line))
        {
            Ok(typical) => self.complete(&line, n, typical, known)?,
            Err(error) => self.excuse(&line, n, error, known)?,
        };
        if !goes_on {
            self.agenda.retain(|&(other, _)| other != at);
        }
        self.series.sides.retain(|side| !side.rows.is_empty());
        Ok(())
    }

    /// Adds the other tracks to the `typical` runs, and says whether the next size is affordable.
    fn complete(&mut self, line: &Line, n: u64, typical: Batch, known: usize) -> Result<bool> {
        let (shapes, effort) = (self.shapes()?, typical.effort);
        if known == 0 {
            self.tracks = [(); 2].map(|()| vec![Follower::default(); 1 + shapes.len()]);
        }
        self.tracks[0][0].forecast.note(n, effort);
        self.record(line, n, &Shape::default(), typical);
        let budget = if line.label.is_empty() { BUDGET } else { SMALL_BUDGET };
        let for_shapes = if line.sizes.is_some() { (4 * BUDGET).max(4 * effort) } else { budget };
        for (at, shape) in shapes.iter().enumerate() {
            self.follow(line, n, (0, 1 + at), shape, for_shapes)?;
        }
        if line.sizes.is_some() {
            return Ok(true);
        }
        if let Some(uneven) = track::uneven_below(n).filter(|_| known > 0 && line.label.is_empty())
        {
            for (at, shape) in [&Shape::default()].into_iter().chain(&shapes).enumerate() {
                if !self.follow(line, uneven, (1, at), shape, SMALL_BUDGET)? && at == 0 {
                    break;
                }
            }
        }
        // A verdict needs a few sizes, so until then only the limits end the sweep.
        Ok(n < 64 || known < 4 || self.tracks[0][0].forecast.at(2 * n) <= budget as f64)
    }

    fn shapes(&mut self) -> Result<Vec<Shape>> {
        let Plan { searches, settings, .. } = self.plan;
        if self.shapes.is_none() && *searches && settings.shape.is_random() {
            let found = probe::search(self.program, settings)?;
            self.series.search = found.search;
            self.series.notes.extend(found.note);
            self.shapes = Some(found.shapes);
        }
        Ok(self.shapes.clone().unwrap_or_default())
    }

    /// Takes a track that nobody asked for to size `n`, and says whether it got there.
    fn follow(
        &mut self,
        line: &Line,
        n: u64,
        (family, at): (usize, usize),
        shape: &Shape,
        budget: u64,
    ) -> Result<bool> {
        let follower = &self.tracks[family][at];
        if follower.has_ended || n > 128 && follower.forecast.at(n) > budget as f64 {
            self.tracks[family][at].has_ended = true;
            return Ok(false);
        }
        let drawn = if shape.is_random() { &self.plan.settings.shape } else { shape };
        let most = 4 * budget.max(BUDGET);
        let error = match self.batch(line, n, drawn, Some(most)) {
            Ok(batch) => {
                self.tracks[family][at].forecast.note(n, batch.effort);
                self.record(line, n, shape, batch);
                return Ok(true);
            }
            Err(error) => error,
        };
        let typical = self.tracks[0][0].forecast.at(n) as u64;
        let has_run_away = most.min(self.plan.settings.limits.work) / RUNAWAY > typical;
        match error.kind() {
            ErrorKind::Cancelled => return Err(error),
            // The program may `require` certain sizes.
            ErrorKind::Input => return Ok(false),
            ErrorKind::Limit if has_run_away && self.series.search != Search::Skipped => {
                self.series.search = Search::Runaway { n, shape: shape.to_string() };
            }
            ErrorKind::Limit => {}
            _ if self.series.notes.is_empty() => {
                self.series.notes.push(probe::failure_note(n, shape, &error))
            }
            _ => {}
        }
        self.tracks[family][at].has_ended = true;
        Ok(false)
    }

    fn record(&mut self, line: &Line, n: u64, shape: &Shape, batch: Batch) {
        let row = Row::among(self.series.line_mut(&line.label), n);
        row.values = batch.values;
        *row.in_shape(&shape.to_string()) = batch.samples;
    }

    /// Nobody asked for an automatic size or a side, so one that is out of the program's reach is
    /// no fault. Says whether to try the next.
    fn excuse(&mut self, line: &Line, n: u64, error: Error, known: usize) -> Result<bool> {
        let is_side = !line.label.is_empty();
        let (size, cause) = (thousands(n), error.message());
        let note = match (error.kind(), known) {
            (ErrorKind::Cancelled, _) => return Err(error),
            _ if line.sizes.is_some() && !is_side => return Err(error),
            // The program may `require` a least size.
            (ErrorKind::Input, 0) if n < 1 << 10 => return Ok(true),
            _ if is_side => {
                format!("with {}, the sizes end before {size}, where {cause}", line.label)
            }
            (ErrorKind::Limit | ErrorKind::Overflow | ErrorKind::Input, 1..) => {
                format!("the sizes end before n = {size}, where {cause}")
            }
            (ErrorKind::Limit, _) => {
                let sizes = Setting::Sizes.spelled();
                let note = format!("automatic sizes run under low limits; `{sizes}` lifts them");
                return Err(error.with_note(note).cured_by(Setting::Sizes));
            }
            _ => return Err(error),
        };
        self.series.notes.push(note);
        Ok(false)
    }

    /// Costs can explode from one size to the next, so automatic sizes run under tight limits.
    fn most_effort(&self, line: &Line) -> Option<u64> {
        (line.sizes.is_none() || !line.label.is_empty()).then_some(4 * BUDGET)
    }

    fn batch(&self, line: &Line, n: u64, shape: &Shape, most_effort: Option<u64>) -> Result<Batch> {
        let Plan { seeds, settings, .. } = self.plan;
        let seeds = seeds.unwrap_or(if self.program.is_random() { SEEDS_IF_RANDOM } else { 1 });
        let seeds = if *shape == settings.shape { seeds } else { seeds.min(FEW_SEEDS) };
        let limits =
            most_effort.map_or(settings.limits, |most| probe::lowered(settings.limits, most));
        let mut batch = Batch { samples: Samples::default(), values: Vec::new(), effort: 0 };
        for offset in 0..seeds {
            let seed = settings.seed.wrapping_add(offset);
            let settings = line.at(n, settings).seed(seed).shape(shape.clone()).limits(limits);
            let run = self.program.run(settings).map_err(|error| {
                let (name, n) = (&self.series.name, thousands(n));
                error.with_note(format!("in {name} at n = {n}, with seed {seed}"))
            })?;
            batch.samples.0.push(Sample { seed, counts: run.counts });
            batch.effort += if offset < FEW_SEEDS { run.effort() } else { 0 };
            batch.values = self.sides.kept(&run.constants);
        }
        Ok(batch)
    }
}

impl Series {
    /// A series of `program` under `settings`, without runs.
    pub fn about(program: &Program, settings: &Settings) -> Self {
        let set: std::collections::BTreeMap<_, _> = settings.constants.iter().cloned().collect();
        let mut series = Self {
            name: program.name().to_owned(),
            model: settings.model.unwrap_or(program.model()).to_string(),
            cost: settings.cost.to_string(),
            claims: program.claims().to_vec(),
            set: set.into_iter().collect(),
            shape: (!settings.shape.is_random()).then(|| settings.shape.to_string()),
            ..Self::default()
        };
        series.fingerprint = fingerprint(program, &series, &settings.reals);
        series
    }
}
