//! A program and its settings, each as the text that a person typed. A blank one is not set.

use std::collections::BTreeMap;
use std::path::Path;

use serde::Deserialize;

use super::fields::{LimitFields, choice, field, filled, sizes};
use crate::base::error::Result;
use crate::base::number;
use crate::base::setting::Setting;
use crate::base::text::{Source, unpack};
use crate::lab::sweep::measure::Plan;
use crate::lab::{InputText, Program, Settings, catalogue};
use crate::machine::Limits;

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Text {
    pub name: String,
    pub source: String,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(super) struct Form {
    #[serde(flatten)]
    pub text: Text,
    n: String,
    /// The other sizes, and the parameters.
    set: BTreeMap<String, String>,
    inputs: BTreeMap<String, Given>,
    shape: String,
    model: String,
    cost: String,
    seed: String,
    p: String,
    sizes: String,
    seeds: String,
    /// The built-in programs to sweep beside this one, with commas between them.
    against: String,
    #[serde(flatten)]
    limits: LimitFields,
}

/// An input's data: typed, or in a file of the host's.
#[derive(Default, Deserialize)]
#[serde(default)]
struct Given {
    text: String,
    file: Option<String>,
    columns: String,
    format: String,
}

/// Lower than the command line's, to suit a tab's memory and stack, and a person who is waiting.
pub(super) const LIMITS: Limits = Limits {
    steps: 10_000_000,
    parallel_steps: 1_000_000,
    work: 1 << 30,
    cells: 1 << 26,
    processors: 1 << 25,
    depth: 10_000,
};

/// What the form calls a setting, for [`Host::spell`](crate::Host::spell).
pub fn field_name(setting: &Setting, value: Option<&str>) -> String {
    let field = match setting {
        Setting::N => "n",
        Setting::Constant(name) => name,
        Setting::Constants => "Settings",
        Setting::Input => return value.map_or("Data".into(), |name| format!("Data for {name}")),
        Setting::Column(_) => "Columns",
        Setting::Reading(_) => "Format",
        Setting::MaxSteps | Setting::MaxParallelSteps => "Most steps",
        Setting::MaxWork => "Most work",
        Setting::MaxCells => "Most cells",
        Setting::MaxProcessors => "Most processors",
        Setting::MaxDepth => "Most calls",
        Setting::BuiltIn => "Program",
        Setting::Sizes => "Sizes",
        _ => return setting.in_rust(value),
    };
    value.map_or(field.to_owned(), |value| format!("{field} = {value}"))
}

impl Text {
    pub fn source(&self) -> Source {
        Source::new(&self.name, &self.source)
    }

    /// A built-in program stays one until it is edited.
    pub fn program(&self) -> Result<Program> {
        match catalogue::find(&self.name) {
            Ok(file) if file.text == self.source => Program::built_in(&self.name),
            _ => Program::parse(&self.name, &self.source),
        }
    }
}

impl Form {
    pub fn p(&self) -> Result<Option<u64>> {
        field("Processors", &self.p, number::positive)
    }

    pub fn rivals(&self) -> impl Iterator<Item = Result<Program>> {
        self.against.split(',').filter_map(filled).map(Program::built_in)
    }

    /// All but n and the data. The form may hold values for names that `program` no longer has.
    pub fn machine(&self, program: &Program) -> Result<Settings> {
        let limits = self.limits.read(LIMITS, |setting| field_name(setting, None))?;
        let mut settings = Settings::new().limits(limits);
        settings.model = choice(&self.model)?;
        settings.cost = choice(&self.cost)?.unwrap_or_default();
        settings.shape = choice(&self.shape)?.unwrap_or_default();
        settings.seed = field("Seed", &self.seed, number::size)?.unwrap_or(settings.seed);
        for constant in program.checked.constants.iter().filter(|it| !it.is_vertex) {
            let text = self.set.get(&constant.name).map_or("", String::as_str);
            if let Some(value) = field(&constant.name, text, number::integer_or_real)? {
                settings = settings.set_number(&constant.name, value);
            }
        }
        Ok(settings)
    }

    /// The settings of one run, and the readers' notes on its data.
    pub fn settings(&self, program: &Program) -> Result<(Settings, Vec<String>)> {
        let mut settings = self.machine(program)?;
        if let Some(n) = field("n", &self.n, number::size)?.filter(|_| program.has_size()) {
            settings = settings.n(n);
        }
        let mut texts = Vec::new();
        for input in &program.checked.inputs {
            if let Some(given) = self.inputs.get(&input.name) {
                texts.extend(given.text_of(&input.name)?);
            }
        }
        // A vertex goes by the name that the graph's file gives it.
        let vertices = self.set.iter().filter(|(name, _)| program.has_vertex_parameter(name));
        texts.extend(
            vertices.filter_map(|(name, text)| Some(InputText::typed(name, name, filled(text)?))),
        );
        program.load(settings, texts)
    }

    pub fn plan(&self, program: &Program) -> Result<Plan> {
        Ok(Plan {
            sizes: field("Sizes", &self.sizes, sizes)?,
            seeds: field("Seeds", &self.seeds, number::seeds)?,
            varied: Vec::new(),
            searches: true,
            settings: self.machine(program)?,
        })
    }
}

impl Given {
    fn text_of(&self, input: &str) -> Result<Option<InputText>> {
        let columns = filled(&self.columns);
        let mut text = match (&self.file, filled(&self.text)) {
            (Some(file), _) => InputText::file(input, file, unpack::read_file(Path::new(file))?),
            (None, Some(typed)) => InputText::typed(input, &Setting::Input.set_to(input), typed),
            (None, None) if columns.is_some() => InputText::weights(input),
            (None, None) => return Ok(None),
        };
        if let Some(columns) = columns {
            text = text.columns(columns);
        }
        if let Some(format) = choice(&self.format)? {
            text = text.format(format);
        }
        Ok(Some(text))
    }
}
