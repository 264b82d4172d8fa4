//! The jobs that run or translate a program, each answered with the reports that the command line has.

use std::collections::BTreeMap;
use std::iter::once;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::{Map, Value, json};

use super::form::{Form, Text};
use crate::base::cancel::Cancel;
use crate::base::diagnostic;
use crate::base::error::{Error, Result};
use crate::base::text::Source;
use crate::experiments::Trace;
use crate::lab::Program;
use crate::lab::grade::exercise::Exercise;
use crate::lab::grade::marks::Marks;
use crate::lab::grade::{Case, Exam};
use crate::lab::sweep::measure::{self, Plan, Sweeper};
use crate::lab::sweep::{Series, Sweep};
use crate::machine::CostModel;
use crate::report::run::Brent;
use crate::report::{self, class, html};

/// The error as JSON, with its report for a person.
pub(super) fn fault(error: &Error) -> Value {
    let mut object = diagnostic::json(error);
    object["report"] = error.render().into();
    object
}

/// A run that fails still has its notes, and what it printed.
pub(super) fn run(form: &Form) -> Result<Value> {
    let (program, p) = (form.text.program()?, form.p()?);
    let (settings, notes) = form.settings(&program)?;
    let printed = Arc::new(Mutex::new(Vec::new()));
    let sink = Arc::clone(&printed);
    let settings = settings.profile(true).on_print(move |line| {
        sink.lock().unwrap_or_else(PoisonError::into_inner).push(line.to_owned());
    });
    let outcome = program.run(settings);
    let printed = printed.lock().unwrap_or_else(PoisonError::into_inner);
    let mut answer =
        json!({ "file": program.checked.sources[0].name, "notes": notes, "printed": *printed });
    match outcome {
        Ok(run) => {
            let brent = p.map(|p| Brent::new(&run, p));
            answer["title"] = report::run::title(&program, &run).into();
            answer["outputs"] = report::run::outputs(&program, &run, false).into();
            answer["run"] = json!(report::run::json(&run, brent, Map::new()).without_outputs());
        }
        Err(error) => answer["failure"] = fault(&error),
    }
    Ok(answer)
}

/// The whole result as JSON in a string, where JavaScript cannot round its integers.
pub(super) fn save(form: &Form) -> Result<Value> {
    let program = form.text.program()?;
    let run = program.run(form.settings(&program)?.0)?;
    let brent = form.p()?.map(|p| Brent::new(&run, p));
    let text = serde_json::to_string(&report::run::json(&run, brent, Map::new()));
    Ok(json!({ "text": text.expect("a run's report is plain") }))
}

pub(super) fn step(form: &Form) -> Result<Value> {
    let program = form.text.program()?;
    let (settings, mut notes) = form.settings(&program)?;
    if settings.cost != CostModel::Textbook {
        notes.push("the viewer counts by the textbook cost; a run shows the strict one".into());
    }
    let p = form.p()?;
    let trace = Trace::of(&program, None, settings.cost(CostModel::Textbook))?;
    Ok(json!({ "page": trace.page(p), "notes": notes }))
}

pub(super) fn sweep(form: &Form) -> Result<Value> {
    let programs = once(form.text.program()).chain(form.rivals()).collect::<Result<Vec<_>>>()?;
    let (sweep, failure) = swept(&programs, &form.plan(&programs[0])?)?;
    let mut answer = sweep_reports(&sweep);
    answer["failure"] = failure.as_ref().map(fault).into();
    Ok(answer)
}

/// A sweep that fails at some size still has the sizes before it.
pub(super) fn swept(programs: &[Program], plan: &Plan) -> Result<(Sweep, Option<Error>)> {
    let sweepers = programs.iter().map(|program| Sweeper::new(program, plan));
    let mut sweepers = sweepers.collect::<Result<Vec<_>>>()?;
    let mut failure = None;
    while let (Some((_, at)), None) = (measure::next(&sweepers), &failure) {
        failure = sweepers[at].advance().err();
    }
    let series = sweepers.into_iter().map(|sweeper| sweeper.series);
    let series: Vec<_> = series.filter(|series| !series.rows.is_empty()).collect();
    if series.is_empty() {
        return Err(failure.unwrap_or_else(|| Error::limit("no size is within the limits")));
    }
    Ok((Sweep::of(series, failure.is_some()), failure))
}

pub(super) fn sweep_reports(sweep: &Sweep) -> Value {
    json!({
        "page": html::sweep::page(sweep),
        "text": report::sweep::text(sweep),
        "csv": csv(sweep.programs.iter().map(|it| &it.series)),
    })
}

pub(super) fn csv<'a>(series: impl IntoIterator<Item = &'a Series>) -> String {
    let mut csv = Vec::new();
    report::sweep::csv(series, &mut csv).expect("memory takes any bytes");
    String::from_utf8(csv).expect("it was written from text")
}

pub(super) fn rust(form: &Form) -> Result<Value> {
    let program = form.text.program()?;
    let model = form.machine(&program)?.model.unwrap_or(program.model());
    Ok(json!({ "text": program.to_rust(model) }))
}

pub(super) fn grade(submission: &Text, path: &Path) -> Result<Value> {
    let folder = path.parent().unwrap_or(Path::new(""));
    // A host lists no folders, so the cases must be one file.
    let exercise = Exercise::read(&Source::read(path)?, folder, |it| Ok(vec![Source::read(it)?]))?;
    let marks = Marks::of(&exercise, submission.source(), &Cancel::new())?;
    let failed = marks.grade.failure.as_ref().and_then(|failure| failure.case.as_ref());
    let repeat = failed.map(|case| form_of(case, &exercise.exam));
    let name = &submission.name;
    let script = class::Script::new(&exercise, name.clone(), name.clone(), Ok(marks));
    let mut answer = class::json(&exercise, &[script]);
    answer["repeat"] = repeat.into();
    Ok(answer)
}

/// The settings that run a submission as `exam` did on `case`.
fn form_of(case: &Case, exam: &Exam) -> Value {
    let integers = case.constants.iter().map(|(name, value)| (name.clone(), value.to_string()));
    let reals = case.reals.iter().map(|(name, value)| (name.clone(), format!("{value:?}")));
    let mut set: BTreeMap<_, _> = integers.chain(reals).collect();
    let n = set.remove("n");
    let inputs = case.inputs.iter();
    let typed =
        inputs.map(|(name, data)| (name.clone(), json!({ "text": report::grade::typed(data) })));
    json!({
        "n": n,
        "set": set,
        "inputs": typed.collect::<Map<_, _>>(),
        "model": exam.model.to_string(),
        "seed": case.seed.to_string(),
    })
}
