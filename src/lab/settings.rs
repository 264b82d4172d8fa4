//! What a run is given.

use std::any::Any;
use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use crate::base::cancel::Cancel;
use crate::base::error::{Error, Result};
use crate::base::number::Number;
use crate::base::random::DEFAULT_SEED;
use crate::input::graph::Vertices;
use crate::input::shapes::Shape;
use crate::lang::Model;
use crate::machine::{CostModel, Data, Limits, Monitor, Options, Sink};

/// The data and the options of one run. Whatever is not set has the command line's default.
#[derive(Debug, Clone)]
#[must_use]
pub struct Settings {
    /// Sizes and parameters by name. Of two with one name, the later counts.
    pub(crate) constants: Vec<(String, i64)>,
    /// The parameters that were given a real. None is among `constants` too.
    pub(crate) reals: Vec<(String, f64)>,
    pub(crate) inputs: Vec<(String, Data)>,
    /// Whether `inputs` were made by [`memory::zeroed`](crate::base::memory::zeroed), so that moving
    /// them to huge pages would be a copy in vain.
    pub(crate) are_inputs_housed: bool,
    /// What a study's supplier is to make its inputs from, such as a group. The lab only carries it.
    pub(crate) subject: Option<Arc<dyn Subject>>,
    /// What the file of a graph among the inputs calls its vertices.
    pub(crate) vertices: Option<Arc<Vertices>>,
    /// The inputs that had no data, once the program is instantiated.
    pub(crate) generated: Vec<String>,
    pub(crate) model: Option<Model>,
    pub(crate) cost: CostModel,
    pub(crate) seed: u64,
    pub(crate) shape: Shape,
    pub(crate) threads: Option<usize>,
    pub(crate) limits: Limits,
    pub(crate) profile: bool,
    pub(crate) cancel: Cancel,
    pub(crate) sink: Option<Sink>,
}

/// Anything that leaves [`Settings`] free to cross threads and panics.
pub(crate) trait Subject: Any + Debug + Send + Sync + RefUnwindSafe {}

impl Default for Settings {
    fn default() -> Self {
        Self::new()
    }
}

impl Settings {
    /// No data, the program's own model, the default seed and limits, and all threads.
    pub fn new() -> Self {
        Self {
            constants: Vec::new(),
            reals: Vec::new(),
            inputs: Vec::new(),
            are_inputs_housed: false,
            subject: None,
            vertices: None,
            generated: Vec::new(),
            model: None,
            cost: CostModel::Textbook,
            seed: DEFAULT_SEED,
            shape: Shape::default(),
            threads: None,
            limits: Limits::default(),
            profile: false,
            cancel: Cancel::new(),
            sink: None,
        }
    }

    /// Sets `n`, and with it every size that nothing else binds.
    pub fn n(self, n: i64) -> Self {
        self.set("n", n)
    }

    /// Sets a size or a parameter.
    pub fn set(mut self, name: &str, value: i64) -> Self {
        self.reals.retain(|(known, _)| known != name);
        self.constants.push((name.to_owned(), value));
        self
    }

    /// Sets a parameter whose default is a real, as in `param eps = 1e-9`.
    pub fn set_real(mut self, name: &str, value: f64) -> Self {
        self.constants.retain(|(known, _)| known != name);
        self.reals.push((name.to_owned(), value));
        self
    }

    pub(crate) fn set_number(self, name: &str, value: Number) -> Self {
        match value {
            Number::Integer(value) => self.set(name, value),
            Number::Real(value) => self.set_real(name, value),
        }
    }

    /// Gives an input its data, which binds its sizes. An input without data is generated.
    pub fn input(mut self, name: &str, data: impl Into<Data>) -> Self {
        self.inputs.push((name.to_owned(), data.into()));
        self
    }

    /// Runs under `model` instead of the program's own.
    pub fn model(self, model: Model) -> Self {
        Self { model: Some(model), ..self }
    }

    /// Counts by this cost instead of the textbooks'.
    pub fn cost(self, cost: CostModel) -> Self {
        Self { cost, ..self }
    }

    /// Seeds generated inputs, `random`, and the winners of `crcw-arbitrary`.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Gives the generated inputs this shape, such as `"sorted".parse()?`.
    pub fn shape(self, shape: Shape) -> Self {
        Self { shape, ..self }
    }

    /// Simulates on this many threads, which changes no answer and no count.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Replaces the default limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Asks for a [`Profile`](crate::Profile), which makes the run slower.
    pub fn profile(self, profile: bool) -> Self {
        Self { profile, ..self }
    }

    /// Lets another thread stop the job through `cancel`.
    pub fn cancel_on(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    pub(super) fn options<'a>(&'a self, model: Model, monitor: Option<&'a Monitor>) -> Options<'a> {
        let &Self { seed, threads, limits, ref cancel, .. } = self;
        Options {
            model,
            cost: self.cost,
            seed,
            threads,
            limits,
            monitor,
            cancel,
            sink: self.sink.as_ref(),
        }
    }

    /// Refuses n and data, for a job that picks its own.
    pub(crate) fn check_leaves_input_open(&self) -> Result<()> {
        if self.constant("n").is_some() || !self.inputs.is_empty() {
            return Err(Error::input("this job picks n and the inputs itself, so set neither"));
        }
        Ok(())
    }

    /// Hands `sink` each line that the program's `print`s make, up to 1,000 in a run. Without
    /// this they go nowhere.
    pub fn on_print(self, sink: impl Fn(&str) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        Self { sink: Some(Sink(Arc::new(sink))), ..self }
    }

    /// Whether the input `name` has data, or a value as a single number may.
    pub(crate) fn gives(&self, name: &str) -> bool {
        self.constant(name).is_some()
            || self.reals.iter().any(|(known, _)| known == name)
            || self.inputs.iter().any(|(known, _)| known == name)
    }

    /// The value given to a size or a parameter.
    pub(crate) fn constant(&self, name: &str) -> Option<i64> {
        self.constants.iter().rfind(|(known, _)| known == name).map(|&(_, value)| value)
    }
}
