//! Making sweeps, and merging those of several machines.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::{Value, json};

use super::inputs::Document;
use super::options::Options;
use super::programs::Wanted;
use super::talk::Talk;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::input::shapes::RANDOM;
use crate::lab::sweep::line::Sides;
use crate::lab::sweep::measure::Plan;
use crate::lab::sweep::{self, Row, Sample, Series, Sweep};
use crate::lab::{Program, Run, Settings};
use crate::lang::Measure;
use crate::report;
use crate::service::fields::{field, sizes};
use crate::service::jobs;

#[derive(Deserialize)]
pub(super) struct Request {
    programs: Vec<Wanted>,
    #[serde(default)]
    sizes: String,
    #[serde(default)]
    seeds: String,
    /// A name with blank values is varied over automatic ones.
    vary: BTreeMap<String, String>,
    search: bool,
    #[serde(flatten)]
    options: Options,
}

impl Request {
    /// The sweep, and the error that ended it early.
    pub fn serve(self, talk: &Talk) -> Result<(Value, Option<Error>)> {
        let settings = self.options.settings_with_params(talk)?;
        if settings.constant("n").is_some() || self.vary.contains_key("n") {
            return Err(Error::input("a sweep takes the values of n from `sizes`"));
        }
        if let Some(name) = self.vary.keys().find(|name| settings.gives(name)) {
            return Err(Error::input(format!("`{name}` cannot be both set and varied")));
        }
        let programs = self.programs.iter().map(|program| program.load(settings.model, talk));
        let programs = programs.collect::<Result<Vec<_>>>()?;
        let varied = self.vary.iter().map(|(name, it)| Ok((name.clone(), field(name, it, sizes)?)));
        let plan = Plan {
            sizes: field("sizes", &self.sizes, sizes)?,
            seeds: field("seeds", &self.seeds, number::seeds)?,
            varied: varied.collect::<Result<_>>()?,
            searches: self.search,
            settings,
        };
        let (sweep, error) = jobs::swept(&programs, &plan)?;
        Ok((reports(&sweep), error))
    }
}

pub(super) fn merge(parts: Vec<Document>) -> Result<Value> {
    let read = |(at, part): (usize, &Document)| part.read(&format!("parts[{at}]"));
    let files = parts.iter().enumerate().map(read).collect::<Result<Vec<_>>>()?;
    Ok(reports(&Sweep::of(sweep::merge::merge(&files)?, false)))
}

fn reports(sweep: &Sweep) -> Value {
    let (mut rows, mut worst, mut claims) = (Vec::new(), Vec::new(), Vec::new());
    for findings in &sweep.programs {
        let series = &findings.series;
        for side in series.lines() {
            let flat = |row, shape, sample| flat_row(series, side, row, shape, sample);
            for row in series.line(side) {
                rows.extend(row.samples.0.iter().map(|sample| flat(row, RANDOM, sample)));
            }
            for it in findings.worst(side) {
                worst.extend(it.samples.0.iter().map(|sample| flat(it.row, it.shape, sample)));
            }
        }
        claims.extend(findings.claims.iter().map(|judged| {
            json!({
                "program": series.name,
                "claim": judged.claim.to_string(),
                "verdict": judged.verdict.name(),
                "reason": judged.reason,
                "shape": judged.shape,
            })
        }));
    }
    let mut answer = jobs::sweep_reports(sweep);
    answer["json"] = report::sweep::json(sweep);
    (answer["rows"], answer["worst"], answer["claims"]) =
        (rows.into(), worst.into(), claims.into());
    answer
}

/// One run as a row of a table.
fn flat_row(series: &Series, side: Option<usize>, row: &Row, shape: &str, run: &Sample) -> Value {
    let mut flat = json!({ "program": series.name, "n": row.n });
    for measure in Measure::ALL {
        flat[measure.name()] = run.counts.get(measure).into();
    }
    flat["seed"] = run.seed.into();
    flat["shape"] = series.shape.as_deref().unwrap_or(shape).into();
    flat["varied"] = side.map_or("n", |side| &series.sides[side].label).into();
    for (name, value) in &row.values {
        // A parameter may be called as a column is.
        let is_free = name == "n" || flat.get(name).is_none();
        flat[if is_free { name.clone() } else { format!("{name}_") }] = json!(value);
    }
    flat
}

/// A run that a sweep could have made: n is set, and all its inputs are generated.
pub(super) struct Mergeable {
    series: Series,
    sides: Sides,
    n: u64,
}

impl Mergeable {
    pub fn new(program: &Program, settings: &Settings) -> Option<Self> {
        let n = settings.constant("n")?.try_into().ok().filter(|&n| n > 0)?;
        if !settings.inputs.is_empty() || settings.subject.is_some() {
            return None;
        }
        let mut settings = settings.clone();
        settings.constants.retain(|(name, _)| name != "n");
        let sides = Sides::new(program, program.claims(), &[], None, &settings).ok()?;
        Some(Self { series: Series::about(program, &settings), sides, n })
    }

    /// `run` as a saved sweep.
    pub fn csv(mut self, run: &Run) -> String {
        let row = Row::among(&mut self.series.rows, self.n);
        row.values = self.sides.kept(&run.constants);
        row.samples.0.push(Sample { seed: run.seed, counts: run.counts });
        jobs::csv([&self.series])
    }
}
