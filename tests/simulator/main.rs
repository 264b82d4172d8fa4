//! The language, the engine, the readers of numbers, and the commands `run`, `list`, `show`, `check`.

#[path = "../support/mod.rs"]
mod support;

#[path = "../support/programs/mod.rs"]
mod programs;

mod additions;
mod alone;
mod built_in;
mod cases;
mod commands;
mod fuzzed;
#[cfg(unix)]
mod interrupted;
mod language;
mod large_teams;
mod limits;
mod numbers;
#[cfg(unix)]
mod outputs;
mod reference;
mod reports;

use pram_lab::{Error, Program, Run, Settings};

fn try_run(text: &str, settings: Settings) -> Result<Run, Error> {
    Program::parse("test.pram", text)?.run(settings)
}

#[track_caller]
fn run(text: &str, settings: Settings) -> Run {
    try_run(text, settings).unwrap_or_else(|error| panic!("{}", error.render()))
}

#[track_caller]
fn cells(run: &Run, name: &str) -> Vec<i64> {
    run.output(name).expect("no such output").cells().to_vec()
}
