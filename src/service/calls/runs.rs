//! The jobs on one input: a run, its viewer, and a comparison.

use std::ops::Range;

use serde::Deserialize;
use serde_json::{Map, Value, json};

use super::inputs::Setup;
use super::programs::{self, Wanted};
use super::sweeps;
use super::talk::{Remark, Talk};
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::experiments::Trace;
use crate::lab::Compiled;
use crate::lab::compare::measure::{self, Plan};
use crate::machine::CostModel;
use crate::report::run::Brent;
use crate::report::{self, html};
use crate::service::fields::field;

#[derive(Deserialize)]
pub(super) struct Run {
    #[serde(flatten)]
    setup: Setup,
    #[serde(default)]
    p: String,
    profile: bool,
    compiled: bool,
}

impl Run {
    pub fn serve(self, talk: &mut Talk) -> Result<Value> {
        let p = field("p", &self.p, number::positive)?;
        if self.compiled && (self.profile || p.is_some()) {
            return Err(Error::input(
                "a compiled run counts nothing, so it has no `p` or `profile`",
            ));
        }
        let (program, settings, notes) = self.setup.load(talk)?;
        let remarks = talk.remarks.clone();
        let print = move |line: &str| _ = remarks.send(Remark::Printed(line.to_owned()));
        let settings = settings.profile(self.profile).on_print(print);
        let (run, mut answer) = if self.compiled {
            let compiled = Compiled::new(&program, &settings)?;
            let finished = compiled.run(settings)?;
            let answer = json!({
                "json": report::compiled::json(&compiled, &finished),
                "text": report::compiled::text(&program, &compiled, &finished, false),
            });
            (finished.run, answer)
        } else {
            let mergeable = sweeps::Mergeable::new(&program, &settings);
            let run = program.run(settings)?;
            let brent = p.map(|p| Brent::new(&run, p));
            let answer = json!({
                "json": report::run::json(&run, brent, Map::new()).without_outputs(),
                "text": report::run::text(&program, &run, brent, false),
                "csv": mergeable.map(|it| it.csv(&run)),
            });
            (run, answer)
        };
        answer["json"]["notes"] = notes.into();
        answer["program"] = programs::describe(&program);
        let outputs = run.outputs.into_iter().map(|(name, data)| (name, talk.give(data)));
        answer["outputs"] = outputs.collect::<Map<_, _>>().into();
        Ok(answer)
    }
}

#[derive(Deserialize)]
pub(super) struct View {
    #[serde(flatten)]
    setup: Setup,
    #[serde(default)]
    p: String,
    steps: Option<Range<u64>>,
    cells: Option<Range<usize>>,
}

impl View {
    pub fn serve(self, talk: &mut Talk) -> Result<Value> {
        let p = field("p", &self.p, number::positive)?;
        let (program, settings, _) = self.setup.load(talk)?;
        if settings.cost != CostModel::Textbook {
            talk.note(["the viewer counts by the textbook cost".to_owned()]);
        }
        let trace =
            Trace::of_cells(&program, self.steps, self.cells, settings.cost(CostModel::Textbook))?;
        Ok(json!({ "page": trace.page(p) }))
    }
}

#[derive(Deserialize)]
pub(super) struct Compare {
    #[serde(flatten)]
    setup: Setup,
    against: Option<Wanted>,
    thread_counts: Vec<String>,
    #[serde(default)]
    repeats: String,
    profile: bool,
}

impl Compare {
    pub fn serve(self, talk: &mut Talk) -> Result<Value> {
        let counts = self.thread_counts.iter().map(|it| field("threads", it, number::threads));
        let threads = counts.filter_map(Result::transpose).collect::<Result<_>>()?;
        let repeats = field("repeats", &self.repeats, number::repeats)?;
        let (program, settings, notes) = self.setup.load(talk)?;
        let against = self.against.map(|rival| rival.load(None, talk)).transpose()?;
        let plan =
            Plan { settings, threads, repeats, against: against.as_ref(), profiles: self.profile };
        let comparison = measure::compare(&program, plan, &|_| {})?;
        let mut json = report::compare::json(&program, &comparison);
        json["notes"] = notes.into();
        Ok(json!({
            "json": json,
            "text": report::compare::text(&program, &comparison, self.profile),
            "page": html::compare::page(&program, &comparison),
        }))
    }
}
