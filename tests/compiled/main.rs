//! Compiled programs against the simulator, and the commands that compile.

#[path = "../support/mod.rs"]
mod support;

#[path = "../support/programs/mod.rs"]
mod programs;

mod catalogue;
mod commands;
mod flags;
mod generated;
mod hazards;
mod held;
mod pointers;
mod project;

use pram_lab::{Compiled, ErrorKind, Model, Program, Settings};

/// A program under a model, with the inputs to try it on.
struct Trial {
    program: Program,
    model: Model,
    inputs: Vec<Settings>,
}

impl Trial {
    fn of(text: &str, model: &str, inputs: Vec<Settings>) -> Self {
        let program = Program::parse("test.pram", text)
            .unwrap_or_else(|error| panic!("{}\n{text}", error.render()));
        Self { program, model: model.parse().unwrap(), inputs }
    }
}

/// How many runs finished, and how many ended in the same error on both engines.
#[derive(Debug, Default)]
struct Tally {
    finished: usize,
    failed: usize,
}

/// Demands the simulator's outputs or error of each trial's compiled code. That shares out even the
/// smallest loop, so on one thread its processors run one after another, and on three in any order.
fn assert_engines_agree(trials: &[Trial], optimises: bool) -> Tally {
    let programs: Vec<_> = trials.iter().map(|trial| (&trial.program, trial.model)).collect();
    let built =
        Compiled::batch(&programs, optimises).unwrap_or_else(|error| panic!("{}", error.render()));
    let mut tally = Tally::default();
    for (Trial { program, model, inputs }, compiled) in trials.iter().zip(built) {
        for settings in inputs.iter().map(|settings| settings.clone().model(*model)) {
            let expected = program.run(settings.clone());
            for threads in [1, 3] {
                let found = compiled.run(settings.clone().threads(threads));
                let context = || {
                    format!(
                        "{} on {model}, {threads} threads, {settings:?}\n{}",
                        program.name(),
                        program.text()
                    )
                };
                match (&expected, &found) {
                    // A program that breaks its model need only end.
                    (Err(error), _)
                        if matches!(
                            error.kind(),
                            ErrorKind::ConcurrentRead | ErrorKind::ConcurrentWrite
                        ) => {}
                    (Ok(expected), Ok(found)) => {
                        assert!(
                            expected.outputs().eq(found.outputs()),
                            "{}\n{:?}\n{:?}",
                            context(),
                            Vec::from_iter(expected.outputs()),
                            Vec::from_iter(found.outputs())
                        );
                        tally.finished += 1;
                    }
                    (Err(expected), Err(found)) => {
                        let line = |error: &pram_lab::Error| error.place().map(|place| place.line);
                        assert_eq!(
                            (expected.kind(), line(expected)),
                            (found.kind(), line(found)),
                            "{}",
                            context()
                        );
                        tally.failed += 1;
                    }
                    (Ok(_), Err(error)) => {
                        panic!("only compiled: {}\n{}", error.render(), context())
                    }
                    (Err(error), Ok(_)) => {
                        panic!("only simulated: {}\n{}", error.render(), context())
                    }
                }
            }
        }
    }
    tally
}
