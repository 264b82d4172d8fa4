//! A program with its one input, and the ways to run it.

use std::time::Duration;

use crate::base::cell::real_in;
use crate::base::error::{Error, Result};
use crate::base::host::Stopwatch;
use crate::base::host::threads::Threads;
use crate::base::memory;
use crate::lab::twin::{self, Job, Outputs};
use crate::lab::{Compiled, CompiledRun, Program, Run, Settings};
use crate::machine::{Data, Instance, Limits};

/// Does the job once, and tells how long the algorithm took.
pub(super) type Runner<'a> = Box<dyn Fn() -> Result<(Outputs, Duration)> + 'a>;

pub(super) struct Bench<'a> {
    pub program: &'a Program,
    /// Those that are checked.
    pub outputs: Vec<&'a str>,
    instance: Instance,
    /// With the limits of a real run, which may go where the simulator may not.
    pub settings: Settings,
    simulators_limits: Limits,
}

fn roomier(limits: Limits) -> Limits {
    let usual = Limits::default();
    Limits {
        steps: limits.steps.max(4 * usual.steps),
        parallel_steps: limits.parallel_steps.max(usual.parallel_steps),
        work: limits.work.max(8 * usual.work),
        cells: limits.cells.max(2 * usual.cells),
        depth: limits.depth.max(usual.depth),
        ..limits
    }
}

impl<'a> Bench<'a> {
    pub fn new(program: &'a Program, settings: Settings) -> Result<Self> {
        let simulators_limits = settings.limits;
        let mut settings = settings.limits(roomier(simulators_limits));
        let outputs = program.checked.outputs.iter().map(|output| output.name.as_str()).collect();
        Ok(Self {
            program,
            outputs,
            instance: program.instantiate(&mut settings)?,
            settings,
            simulators_limits,
        })
    }

    /// The same input for `rival`, which names its inputs, parameters and outputs alike.
    pub fn for_rival(&self, rival: &'a Program) -> Result<Self> {
        let (own, its) = (&self.program.checked, &rival.checked);
        let mut settings = Settings::new()
            .seed(self.settings.seed)
            .limits(self.simulators_limits)
            .cancel_on(&self.settings.cancel);
        for input in &its.inputs {
            let position =
                own.inputs.iter().position(|known| known.name == input.name).ok_or_else(|| {
                    let message = format!(
                        "the rival has the input `{}`, and {} has not",
                        input.name,
                        self.program.name()
                    );
                    Error::input(message)
                        .at(its.place(input.span))
                        .with_help("give both programs' inputs the same names")
                })?;
            settings = settings.input(&input.name, self.instance.inputs[position].clone());
        }
        for (constant, word) in own.constants.iter().zip(&self.instance.constants) {
            // The data binds the sizes, and the rival may mean another by the same name.
            let is_wanted =
                its.constants.iter().any(|its| its.name == constant.name && its.is_param);
            settings = match word.filter(|_| is_wanted) {
                Some(word) if constant.is_real => settings.set_real(&constant.name, real_in(word)),
                Some(word) => settings.set(&constant.name, word),
                None => settings,
            };
        }
        let mut bench = Self::new(rival, settings)?;
        bench.outputs.retain(|name| self.outputs.contains(name));
        let cell_of = |program: &Program, name: &str| {
            program.checked.outputs.iter().find(|output| output.name == name).map(|output| {
                (0..output.cell.width())
                    .map(|word| output.cell.is_real_at(word))
                    .collect::<Vec<_>>()
            })
        };
        if let Some(name) =
            bench.outputs.iter().find(|name| cell_of(rival, name) != cell_of(self.program, name))
        {
            return Err(Error::input(format!(
                "the two programs' outputs `{name}` have different types"
            )));
        }
        if bench.outputs.is_empty() {
            let error = Error::input(format!(
                "{} and {} have no output in common",
                self.program.name(),
                rival.name()
            ));
            return Err(error.with_help(
                "give their outputs the same names, so that the answers can be compared",
            ));
        }
        Ok(bench)
    }

    fn fresh_instance(&self) -> Instance {
        let mut instance = self.instance.clone();
        for Data { cells, .. } in &mut instance.inputs {
            *cells = memory::rehouse(std::mem::take(cells));
        }
        instance
    }

    pub fn simulate(&self, threads: usize) -> Result<(Run, Duration)> {
        let (instance, settings) = (
            self.fresh_instance(),
            self.settings.clone().threads(threads).limits(self.simulators_limits),
        );
        let started = Stopwatch::start();
        let run = self.program.execute(instance, &settings, None, Vec::new())?;
        Ok((run, started.elapsed()))
    }

    /// The inner error tells why there is no compiled program. The outer one ends the comparison.
    pub fn compile(&self) -> Result<Result<Compiled<'a>>> {
        let compiled = Compiled::new(self.program, &self.settings);
        self.settings.cancel.check().map(|()| compiled)
    }

    pub fn run_compiled(
        &self,
        compiled: &Compiled<'_>,
        threads: usize,
        is_timing: bool,
    ) -> Result<CompiledRun> {
        let settings = self.settings.clone().threads(threads);
        let finished = compiled.execute(self.fresh_instance(), &settings, is_timing);
        finished.map_err(|fault| {
            compiled.explained(fault, &settings.limits(self.simulators_limits), || {
                Some(self.fresh_instance())
            })
        })
    }

    /// The compiled program or, if there is none, the simulator.
    pub fn runner<'r>(&'r self, compiled: Option<&'r Compiled<'_>>, threads: usize) -> Runner<'r> {
        Box::new(move || {
            let (run, time) = match compiled {
                Some(compiled) => {
                    let CompiledRun { run, elapsed, .. } =
                        self.run_compiled(compiled, threads, false)?;
                    (run, elapsed)
                }
                None => self.simulate(threads)?,
            };
            let checked =
                run.outputs.into_iter().filter(|(name, _)| self.outputs.contains(&name.as_str()));
            Ok((checked.map(|(_, data)| data.into_cells()).collect(), time))
        })
    }

    pub fn native(&self, method: twin::Method, threads: usize) -> Result<Runner<'_>> {
        let pool = Threads::lease(Some(threads))?;
        Ok(Box::new(move || {
            self.settings.cancel.check()?;
            let mut job = Job::new(&self.program.checked, &self.instance, self.settings.seed);
            let outputs = pool.install(|| method(&mut job))?;
            Ok((outputs, job.elapsed))
        }))
    }
}
