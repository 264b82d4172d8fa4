//! What the commands that run programs share: finding the program, and the machine's flags.

use std::collections::BTreeMap;
use std::path::Path;

use super::console::{Console, Failure, Outcome};
use super::{files, number, progress};
use crate::base::error::{Error, Result};
use crate::base::number::Number;
use crate::base::random::DEFAULT_SEED;
use crate::input::request::InputFormat;
use crate::input::shapes::Shape;
use crate::lab::catalogue::Home;
use crate::lab::{InputText, Program, Settings, bind};
use crate::lang::Model;
use crate::machine::{CostModel, Limits};

/// The program that an argument names: a built-in one, a file, or `-` for standard input.
pub(super) fn load(argument: &str) -> Result<Program> {
    let path = Path::new(argument);
    if argument == "-" {
        return Program::compile(files::read(path)?, Home::Stream);
    }
    Program::named(argument)
}

/// Like [`load`], and prints the warnings that hold under `model`, or the program's own.
pub(super) fn load_and_warn(
    argument: &str,
    model: Option<Model>,
    console: &Console,
) -> Result<Program> {
    let program = load(argument)?;
    program.warnings(model.unwrap_or(program.model())).for_each(|warning| console.warn(warning));
    Ok(program)
}

pub(super) fn model(name: &str) -> Result<Model, String> {
    name.parse().map_err(|error: Error| error.0.help.join("; "))
}

fn cost(name: &str) -> Result<CostModel, String> {
    name.parse().map_err(|error: Error| error.0.help.join("; "))
}

pub(super) fn shape(text: &str) -> Result<Shape, String> {
    text.parse().map_err(|error: Error| error.0.help.join("; "))
}

/// `NAME=VALUE`, with the value still as text.
pub(super) fn named(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => {
            Ok((name.trim().to_owned(), value.to_owned()))
        }
        _ => Err("expected a name, `=` and a value".to_owned()),
    }
}

pub(super) fn format(name: &str) -> Result<InputFormat, String> {
    name.parse().map_err(|error: Error| error.message().to_owned())
}

fn named_number(text: &str) -> Result<(String, Number), String> {
    let (name, value) = named(text)?;
    let refusal = |cause| match value.starts_with(char::is_alphabetic) {
        true => format!("{cause}; a vertex's name is given as `--input {name}={value}`"),
        false => cause,
    };
    let number = number::integer_or_real(&value).map_err(refusal)?;
    Ok((name, number))
}

/// The flags of every command that runs a program.
#[derive(clap::Args)]
pub(super) struct MachineFlags {
    /// Set a size or a parameter, as in k=5 or eps=0.001
    #[arg(long, value_name = "NAME=VALUE", value_parser = named_number)]
    set: Vec<(String, Number)>,
    /// Use this model instead of the program's: erew, crew, crcw-common, crcw-priority, …
    #[arg(long, value_parser = model)]
    pub model: Option<Model>,
    /// What is charged: textbook, where control is free, or strict, where no lower bound can be beaten
    #[arg(long, default_value_t, value_parser = cost)]
    pub cost: CostModel,
    /// The seed for generated inputs, `random` and crcw-arbitrary
    #[arg(long, default_value_t = DEFAULT_SEED, value_parser = number::size::<u64>)]
    pub seed: u64,
    #[command(flatten)]
    limits: LimitFlags,
}

impl MachineFlags {
    pub fn settings(&self) -> Settings {
        let settings = Settings::new().cost(self.cost).seed(self.seed).limits(self.limits.limits());
        let settings = self.set.iter().fold(settings, |all, (name, it)| all.set_number(name, *it));
        Settings { model: self.model, ..settings }
    }
}

/// The flags that raise the simulator's limits.
#[derive(clap::Args)]
pub(super) struct LimitFlags {
    /// Stop after this many steps [default: 1e8, of which 1e7 with several processors]
    #[arg(long, value_name = "N", value_parser = number::size::<u64>, help_heading = "Limits")]
    max_steps: Option<u64>,
    /// Stop after this much work [default: 2^32]
    #[arg(long, value_name = "N", value_parser = number::size::<u64>, help_heading = "Limits")]
    max_work: Option<u64>,
    /// The most shared cells, of 8 bytes, and the most cells for variables [default: 2^28]
    #[arg(long, value_name = "N", value_parser = number::size::<u64>, help_heading = "Limits")]
    max_cells: Option<u64>,
    /// The most processors at once [default: 2^27]
    #[arg(long, value_name = "N", value_parser = number::size::<u64>, help_heading = "Limits")]
    max_processors: Option<u64>,
    /// The most calls within calls [default: 1e5]
    #[arg(long, value_name = "N", value_parser = number::size::<u64>, help_heading = "Limits")]
    max_depth: Option<u64>,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            steps: self.max_steps.unwrap_or(default.steps),
            parallel_steps: self.max_steps.unwrap_or(default.parallel_steps),
            work: self.max_work.unwrap_or(default.work),
            cells: self.max_cells.unwrap_or(default.cells),
            processors: self.max_processors.unwrap_or(default.processors),
            depth: self.max_depth.unwrap_or(default.depth),
        }
    }
}

/// The flags that say what one run works on.
#[derive(clap::Args)]
pub(super) struct InputFlags {
    /// The size n, such as 1000, 1e6 or 2^20; inputs without data are generated
    #[arg(short, value_parser = number::size::<i64>)]
    pub n: Option<i64>,
    /// An input's data: a=1,2,3 or a=@FILE, or a=- for standard input
    #[arg(long, value_name = "NAME=DATA", value_parser = named)]
    input: Vec<(String, String)>,
    /// The columns of an input's file, by name or position from 1: a=price, or edges=from,to
    #[arg(long, value_name = "NAME=COLUMNS")]
    column: Vec<String>,
    /// Settle a file with two readings: plain, counted (a first line of sizes), decimal-comma,
    /// adjacency, matrix or metis
    #[arg(long, value_name = "NAME=FORMAT")]
    format: Vec<String>,
    /// Shape the generated inputs: sorted, reversed, one-hot, path, … or x=sorted,y=equal
    #[arg(long, value_name = "NAME", value_parser = shape)]
    shape: Option<Shape>,
}

impl InputFlags {
    /// Adds n and the data, read in the shapes that `program` declares, to `settings`.
    pub fn add_to(
        &self,
        mut settings: Settings,
        program: &Program,
        console: &Console,
    ) -> Outcome<Settings> {
        settings.shape = self.shape.clone().unwrap_or_default();
        if let Some(n) = self.n {
            if settings.constant("n").is_some_and(|other| other != n) {
                return Err(Failure::Usage("`-n` and `--set n=…` disagree".to_owned()));
            }
            settings = settings.n(n);
        }
        let texts = self.texts(program)?;
        let (settings, notes) =
            progress::spin("reading the input", || program.load(settings, texts))?;
        console.note(notes);
        Ok(settings)
    }

    fn texts(&self, program: &Program) -> Outcome<Vec<InputText>> {
        let mut columns = self.by_input("--column", &self.column)?;
        let mut formats = self.by_input("--format", &self.format)?;
        let mut texts: Vec<InputText> = Vec::new();
        for (name, data) in &self.input {
            if texts.iter().any(|text| text.input == *name) {
                return Err(Failure::Usage(format!("`--input {name}=…` is given twice")));
            }
            if !program.has_vertex_parameter(name) {
                bind::position_of_input(&program.checked, name)?;
            }
            let mut text = match files::named_by(data).map(files::read_bytes).transpose()? {
                Some((file, bytes)) => InputText::file(name, &file, bytes),
                None => InputText::typed(name, &format!("--input {name}"), data),
            };
            if let Some(chosen) = columns.remove(name.as_str()) {
                text = text.columns(chosen);
            }
            if let Some(chosen) = formats.remove(name.as_str()) {
                text = text.format(format(chosen).map_err(Failure::Usage)?);
            }
            texts.push(text);
        }
        if let Some(name) = formats.keys().next() {
            return Err(Failure::Usage(format!("`--format {name}=…` needs `--input {name}=…`")));
        }
        texts.extend(columns.iter().map(|(name, chosen)| InputText::weights(name).columns(chosen)));
        Ok(texts)
    }

    /// The `values` of a `flag` by the input's name, which may be left out if only one is given.
    fn by_input<'a>(
        &'a self,
        flag: &str,
        values: &'a [String],
    ) -> Outcome<BTreeMap<&'a str, &'a str>> {
        let mut named = BTreeMap::new();
        for value in values {
            let (name, value) = match (value.split_once('='), &self.input[..]) {
                (Some((name, value)), _) => (name.trim(), value),
                (None, [(name, _)]) => (name.as_str(), value.as_str()),
                _ => {
                    return Err(Failure::Usage(format!(
                        "name the input, as in `{flag} a={value}`"
                    )));
                }
            };
            if named.insert(name, value).is_some() {
                return Err(Failure::Usage(format!("`{flag} {name}=…` is given twice")));
            }
        }
        Ok(named)
    }
}
