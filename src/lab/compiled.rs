//! A program as native code, and the result of running that.

use std::time::Duration;

use super::{Program, Run, Settings};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::host::Stopwatch;
use crate::compile::native::{self, Code, Manner, Tally};
use crate::compile::{self, PhaseOutline, Purpose};
use crate::lang::{Model, WriteRule};
use crate::machine::{Data, Finished, Instance};

/// Given inputs of more cells are not kept for a second run that would explain an error.
const MOST_KEPT_CELLS: usize = 1 << 22;

/// A [`Program`] that `rustc` has built, to run on real threads.
///
/// Its outputs are the simulator's, bit for bit. It counts nothing and does not check the model.
///
/// ```
/// use pram_lab::{Compiled, Program, Settings};
///
/// let program = Program::parse("twice.pram", "input a[n]\noutput a\npardo i in 0..n { a[i] *= 2 }")?;
/// let settings = Settings::new().input("a", [1, 2, 3]);
/// let run = Compiled::new(&program, &settings)?.run(settings)?;
/// assert_eq!(run.output("a").unwrap().cells(), [2, 4, 6]);
/// # Ok::<(), pram_lab::Error>(())
/// ```
#[derive(Debug)]
pub struct Compiled<'p> {
    program: &'p Program,
    model: Model,
    code: Code,
    compile_time: Duration,
    is_eager: bool,
}

/// A finished run of a [`Compiled`] program.
#[derive(Debug, Clone)]
pub struct CompiledRun {
    /// With no counts.
    pub(crate) run: Run,
    pub(crate) tallies: Vec<Tally>,
    pub(crate) elapsed: Duration,
}

impl<'p> Compiled<'p> {
    /// Builds `program` for the model of `settings`, with the `rustc` on the path, unless the user's
    /// cache has it already.
    pub fn new(program: &'p Program, settings: &Settings) -> Result<Self> {
        Self::build(program, settings, Purpose::Running)
    }

    pub(crate) fn build(
        program: &'p Program,
        settings: &Settings,
        purpose: Purpose,
    ) -> Result<Self> {
        let programs = [(program, settings.model.unwrap_or(program.model()))];
        Ok(Self::build_all(&programs, settings, purpose, true)?.remove(0))
    }

    /// For tests: many programs in one build, which share out even their smallest loops.
    #[doc(hidden)]
    pub fn batch(programs: &[(&'p Program, Model)], optimises: bool) -> Result<Vec<Self>> {
        let built = Self::build_all(programs, &Settings::new(), Purpose::Running, optimises)?;
        Ok(built.into_iter().map(|compiled| Self { is_eager: true, ..compiled }).collect())
    }

    fn build_all(
        programs: &[(&'p Program, Model)],
        settings: &Settings,
        purpose: Purpose,
        optimises: bool,
    ) -> Result<Vec<Self>> {
        let started = Stopwatch::start();
        let rules: Vec<_> =
            programs.iter().map(|(program, model)| (&program.checked, model.writes)).collect();
        let codes = native::build(&rules, purpose, optimises, &settings.cancel)?;
        let compile_time = started.elapsed();
        let built = programs.iter().zip(codes);
        Ok(built
            .map(|(&(program, model), code)| Self {
                program,
                model,
                code,
                compile_time,
                is_eager: false,
            })
            .collect())
    }

    pub(crate) fn phases(&self) -> Vec<PhaseOutline> {
        compile::translate(&self.program.checked, self.model.writes, Purpose::Reading).phases
    }

    /// How long it took to build, or to find in the cache.
    pub fn compile_time(&self) -> Duration {
        self.compile_time
    }

    /// Runs it, under the model that it was built for.
    pub fn run(&self, mut settings: Settings) -> Result<CompiledRun> {
        if settings.model.is_some_and(|model| model.writes != self.model.writes) {
            return Err(Error::input(format!(
                "the program was compiled for the model {}",
                self.model
            )));
        }
        let given: usize = settings.inputs.iter().map(|(_, data)| data.cells.len()).sum();
        let again = (given <= MOST_KEPT_CELLS).then(|| settings.clone());
        let instance = self.program.instantiate(&mut settings)?;
        let same_again = || self.program.instantiate(&mut again?).ok();
        self.execute(instance, &settings, false)
            .map_err(|fault| self.explained(fault, &settings, same_again))
    }

    pub(crate) fn execute(
        &self,
        instance: Instance,
        settings: &Settings,
        is_timing: bool,
    ) -> Result<CompiledRun> {
        let (constants, manner) =
            (instance.constants.clone(), Manner { is_eager: self.is_eager, is_timing });
        let options = settings.options(self.model, None);
        let native::Finished { outputs, tallies, elapsed } =
            self.code.run(&self.program.checked, instance, options, manner)?;
        let finished = Finished {
            counts: Default::default(),
            schedule: Default::default(),
            overhead: 0,
            outputs,
        };
        Ok(CompiledRun {
            run: self.program.run_of(&constants, settings, self.model, finished),
            tallies,
            elapsed,
        })
    }

    /// Threads meet faults in no fixed order, and know little about them. So the simulator is asked
    /// for the first one, with its full report, under a model that forbids nothing.
    pub(crate) fn explained(
        &self,
        fault: Error,
        settings: &Settings,
        instance: impl FnOnce() -> Option<Instance>,
    ) -> Error {
        let is_the_programs =
            |error: &Error| !matches!(error.kind(), ErrorKind::Limit | ErrorKind::Cancelled);
        let Some(instance) = is_the_programs(&fault).then(instance).flatten() else { return fault };
        let writes = match self.model.writes {
            WriteRule::Exclusive | WriteRule::Common => WriteRule::Priority,
            rule => rule,
        };
        let model = Some(Model { concurrent_reads: true, writes });
        let settings = Settings { model, sink: None, profile: false, ..settings.clone() };
        let replayed = self.program.execute(instance, &settings, None, Vec::new());
        replayed.err().filter(is_the_programs).unwrap_or(fault)
    }
}

impl Program {
    /// The program as Rust under `model`, for a person to read. A [`Compiled`] program is built from
    /// this, with a second version of the loops that chase pointers.
    pub fn to_rust(&self, model: Model) -> String {
        compile::translate(&self.checked, model.writes, Purpose::Reading).text
    }

    /// The files of a Cargo project that runs that Rust, with their paths.
    pub(crate) fn to_project(&self, model: Model) -> Vec<(String, String)> {
        let supplied: Vec<_> =
            self.suppliers.iter().flat_map(|supplier| supplier.inputs).copied().collect();
        compile::project::files(&self.checked, self.name(), model.writes, &supplied)
    }
}

impl CompiledRun {
    /// The output called `name`.
    pub fn output(&self, name: &str) -> Option<&Data> {
        self.run.output(name)
    }

    /// Every output with its name, in the order of the program's `output` lines.
    pub fn outputs(&self) -> impl Iterator<Item = (&str, &Data)> {
        self.run.outputs()
    }

    /// The time of the algorithm alone, without making its input.
    pub fn elapsed(&self) -> Duration {
        self.elapsed
    }
}
