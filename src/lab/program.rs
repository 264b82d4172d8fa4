//! A checked program, and the result of running it.

use std::path::Path;
use std::sync::Arc;

use super::catalogue::{self, Home, Tracker, Use};
use super::study::{self, Supplier};
use super::{Settings, bind, shaping};
use crate::base::error::{Error, Result};
use crate::base::host::{Stopwatch, host};
use crate::base::text::Source;
use crate::input::graph::Vertices;
use crate::input::kinds;
use crate::input::shapes::{Shape, Subject};
use crate::lang::ir::{Checked, Node};
use crate::lang::{self, Claim, Model, WriteRule};
use crate::machine::{
    self, CostModel, Counts, Data, Finished, Instance, Monitor, Observer, Profile, Profiler,
    Schedule,
};

/// A `.pram` program that has been parsed and checked.
#[derive(Debug)]
pub struct Program {
    pub(crate) checked: Checked,
    home: Home,
    pub(super) uses: Vec<Use>,
    pub(super) suppliers: Vec<&'static Supplier>,
}

impl Program {
    /// Checks `text`, which errors will call `name`. It can `use` the built-in library.
    pub fn parse(name: &str, text: &str) -> Result<Self> {
        Self::compile(Source::new(name, text), Home::Memory)
    }

    /// Reads and checks a file. It can `use` the files beside it, and the built-in library.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::compile(Source::read(path.as_ref())?, Home::of(path.as_ref()))
    }

    /// The built-in program called `name`, such as `prefix-sum`.
    pub fn built_in(name: &str) -> Result<Self> {
        let file = catalogue::find(name)?;
        Self::compile(file.source(), Home::BuiltIn(file))
    }

    /// The names of the built-in programs.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        catalogue::programs().map(|file| file.name())
    }

    /// The file at the path `name` or, if there is none, the built-in program.
    pub(crate) fn named(name: &str) -> Result<Self> {
        let path = Path::new(name);
        match catalogue::find(name) {
            Ok(_) if !host().is_file(path) => Self::built_in(name),
            Err(mut error) if host().locate(path).is_none() => {
                error.0.message = format!("there is no file or built-in program `{name}`");
                let has_twin = host().is_file(format!("{name}.pram").as_ref());
                Err(error.with_hint(has_twin.then(|| format!("did you mean `{name}.pram`?"))))
            }
            _ => Self::open(path),
        }
    }

    pub(crate) fn compile(source: Source, home: Home) -> Result<Self> {
        let tracker = Tracker::new(home.clone());
        let checked = lang::compile(source, 0, &tracker)?;
        Self::of(checked, home, tracker.into_uses())
    }

    pub(super) fn of(mut checked: Checked, home: Home, uses: Vec<Use>) -> Result<Self> {
        let suppliers = study::take_suppliers(&mut checked)?;
        for input in &checked.inputs {
            kinds::of(&checked, input)?;
        }
        Ok(Self { checked, home, uses, suppliers })
    }

    /// The name of the built-in program, or of the file.
    pub fn name(&self) -> &str {
        self.built_in_name().unwrap_or(&self.checked.sources[0].name)
    }

    pub(crate) fn built_in_name(&self) -> Option<&'static str> {
        match self.home {
            Home::BuiltIn(file) => Some(file.name()),
            _ => None,
        }
    }

    /// Whether an input has a supplier's `kind`.
    pub(crate) fn asks_for(&self, kind: &str) -> bool {
        self.suppliers.iter().any(|supplier| supplier.kind == kind)
    }

    /// The program's text.
    pub fn text(&self) -> &str {
        &self.checked.sources[0].text
    }

    /// The first paragraph of the `///` lines at the top, as one line.
    pub fn summary(&self) -> String {
        self.checked
            .description
            .lines()
            .take_while(|line| !line.is_empty())
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The model that the program is written for.
    pub fn model(&self) -> Model {
        self.checked.model
    }

    /// The bounds that the program claims.
    pub fn claims(&self) -> &[Claim] {
        &self.checked.claims
    }

    /// What is legal under `model` but probably not what was meant.
    pub fn warnings(&self, model: Model) -> impl Iterator<Item = &Error> {
        let warnings = self.checked.warnings.iter();
        warnings
            .filter(move |w| !w.needs_sum_rule || model.writes == WriteRule::Sum)
            .map(|w| &w.report)
    }

    /// Runs the program on the simulator.
    pub fn run(&self, mut settings: Settings) -> Result<Run> {
        let instance = self.instantiate(&mut settings)?;
        self.execute(instance, &settings, None, Vec::new())
    }

    /// For benchmarks: a run, and its time without making the input.
    #[doc(hidden)]
    pub fn run_timed(&self, mut settings: Settings) -> Result<(Run, std::time::Duration)> {
        let (instance, started) = (self.instantiate(&mut settings)?, Stopwatch::start());
        Ok((self.execute(instance, &settings, None, Vec::new())?, started.elapsed()))
    }

    pub(super) fn inputs_without_data(&self, settings: &Settings) -> Vec<String> {
        let names = self.checked.inputs.iter().map(|input| &input.name);
        let is_supplied = |name: &str| {
            settings.subject.is_some()
                && self.suppliers.iter().any(|supplier| supplier.inputs.contains(&name))
        };
        names.filter(|name| !settings.gives(name) && !is_supplied(name)).cloned().collect()
    }

    /// Binds the sizes, moves the data out of `settings`, and generates the inputs that have none.
    pub(crate) fn instantiate(&self, settings: &mut Settings) -> Result<Instance> {
        let (mut instance, given) = self.bind(settings)?;
        if !settings.shape.is_random() {
            shaping::reshape(&self.checked, &mut instance, &given, &settings.shape, settings.seed)?;
        }
        Ok(instance)
    }

    /// The inputs that `settings` leave to be generated, and so to be shaped.
    pub(crate) fn subjects(&self, mut settings: Settings) -> Result<Vec<Subject>> {
        let (instance, given) = self.bind(&mut settings)?;
        shaping::subjects(&self.checked, &instance, &given)
    }

    /// The instance as the seed generates it, and the names of the inputs that had data.
    fn bind(&self, settings: &mut Settings) -> Result<(Instance, Vec<String>)> {
        settings.cancel.check()?;
        settings.generated = self.inputs_without_data(settings);
        for supplier in &self.suppliers {
            (supplier.supply)(&self.checked, settings)?;
        }
        let given = settings.inputs.iter().map(|(name, _)| name.clone()).collect();
        Ok((bind::bind(&self.checked, settings)?, given))
    }

    /// Whether n means anything to the program.
    pub(crate) fn has_size(&self) -> bool {
        let mut constants = self.checked.constants.iter();
        constants.any(|it| it.name == "n" || !it.is_param && it.default.is_none())
    }

    /// Whether the program's text has `random`.
    pub(crate) fn is_random(&self) -> bool {
        self.checked.nodes.iter().any(|node| matches!(node, Node::Random { .. }))
    }

    pub(crate) fn execute(
        &self,
        instance: Instance,
        settings: &Settings,
        monitor: Option<&Monitor>,
        observers: Vec<&mut dyn Observer>,
    ) -> Result<Run> {
        let model = settings.model.unwrap_or(self.model());
        let constants = instance.constants.clone();
        let mut profiler = settings.profile.then(Profiler::default);
        let lent = observers.into_iter().map(|observer| observer as &mut dyn Observer);
        let mut observers: Vec<_> =
            lent.chain(profiler.as_mut().map(|p| p as &mut dyn Observer)).collect();
        let options = settings.options(model, monitor);
        let finished = machine::run(&self.checked, instance, options, &mut observers)?;
        let profile = profiler.map(|profiler| profiler.finish(&self.checked, model));
        Ok(Run { profile, ..self.run_of(&constants, settings, model, finished) })
    }

    pub(super) fn run_of(
        &self,
        constants: &[Option<i64>],
        settings: &Settings,
        model: Model,
        finished: Finished,
    ) -> Run {
        let named = self.checked.constants.iter().zip(constants);
        let constants =
            named.filter_map(|(constant, &value)| Some((constant.name.clone(), value?))).collect();
        let names = self.checked.outputs.iter().map(|output| output.name.clone());
        Run {
            model,
            seed: settings.seed,
            cost: settings.cost,
            shape: settings.shape.clone(),
            counts: finished.counts,
            profile: None,
            constants,
            outputs: names.zip(finished.outputs).collect(),
            schedule: finished.schedule,
            vertices: settings.vertices.clone(),
            generated: settings.generated.clone(),
            overhead: Overhead(finished.overhead),
        }
    }
}

/// A step costs the simulator about as much as this many units of work.
pub(crate) const EFFORT_OF_A_STEP: u64 = 16;
const EFFORT_OF_A_START: u64 = 1000;

/// The simulator's effort outside the steps. An observer changes it, and so it is no part of a result.
#[derive(Debug, Clone, Copy, Eq)]
struct Overhead(u64);

impl PartialEq for Overhead {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

/// A finished run.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The model that it ran under.
    pub model: Model,
    /// What it was charged for.
    pub cost: CostModel,
    /// The seed that it ran with.
    pub seed: u64,
    /// The shape of its generated inputs.
    pub shape: Shape,
    /// Its time, work, processors and space.
    pub counts: Counts,
    /// Its counts by line, if [`Settings::profile`] asked for them.
    pub profile: Option<Profile>,
    /// The sizes and parameters that had a value.
    pub(crate) constants: Vec<(String, i64)>,
    pub(crate) outputs: Vec<(String, Data)>,
    pub(crate) schedule: Schedule,
    vertices: Option<Arc<Vertices>>,
    generated: Vec<String>,
    overhead: Overhead,
}

impl Run {
    /// What the graph's file calls the program's vertices 0, 1, …, if it calls them otherwise.
    pub fn vertices(&self) -> Option<&Vertices> {
        self.vertices.as_deref().filter(|vertices| vertices.are_renamed())
    }

    /// The names of the inputs that had no data, and were generated from the seed.
    pub fn generated(&self) -> &[String] {
        &self.generated
    }

    /// The output called `name`.
    pub fn output(&self, name: &str) -> Option<&Data> {
        self.outputs().find(|&(known, _)| known == name).map(|(_, data)| data)
    }

    /// Every output with its name, in the order of the program's `output` lines.
    pub fn outputs(&self) -> impl Iterator<Item = (&str, &Data)> {
        self.outputs.iter().map(|(name, data)| (name.as_str(), data))
    }

    /// Roughly what it took to simulate, in units of work. Budgets count this and never seconds,
    /// so that every machine does the same runs.
    pub(crate) fn effort(&self) -> u64 {
        let Counts { time, work, space, .. } = self.counts;
        EFFORT_OF_A_START + EFFORT_OF_A_STEP * time + work + space + self.overhead.0
    }

    /// Brent's time on this many processors (at least 1): the sum over the steps of
    /// ⌈active / processors⌉.
    pub fn time_on(&self, processors: u64) -> u64 {
        self.schedule.time_on(processors)
    }
}
