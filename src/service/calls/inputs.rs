//! One program with the data of one run.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;
use serde_json::{Value, json};

use super::arrays::Attachment;
use super::options::{self, Options};
use super::programs::Wanted;
use super::talk::Talk;
use crate::base::cell::{CellType, letter_in, real_in};
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::text::{Source, unpack};
use crate::input::literal::is_file_name;
use crate::lab::{InputText, Program, Settings, bind};
use crate::lang::ir::Input;
use crate::report::export::npy;
use crate::service::fields::field;
use crate::studies::group::notation;
use crate::studies::sift::supply;

#[derive(Deserialize)]
pub(super) struct Setup {
    program: Wanted,
    #[serde(default)]
    n: String,
    #[serde(default)]
    inputs: BTreeMap<String, Given>,
    #[serde(default)]
    columns: BTreeMap<String, String>,
    #[serde(default)]
    formats: BTreeMap<String, String>,
    group: Option<Document>,
    #[serde(flatten)]
    options: Options,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Given {
    Attachment(usize),
    /// An attachment of code points.
    Letters(usize),
    /// The letters of a text, or else numbers as a person types them.
    Text(String),
    /// What is no array of numbers, such as records by name.
    Json(String),
    Path(PathBuf),
}

/// A text, here or in a file.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Document {
    Text(String),
    Path(PathBuf),
}

impl Document {
    /// Errors call a text `name`.
    pub fn read(&self, name: &str) -> Result<Source> {
        match self {
            Self::Text(text) => Ok(Source::new(name, text)),
            Self::Path(path) => Source::read(path),
        }
    }
}

/// An input's data is either fit for a run as it is, or goes to the readers of files.
enum Supply {
    Ready(Data),
    Unread(InputText),
}

impl Setup {
    /// The third result holds the readers' notes, which `talk` has been told too.
    pub fn load(&self, talk: &mut Talk) -> Result<(Program, Settings, Vec<String>)> {
        let mut settings = self.options.settings(talk)?;
        let program = self.program.load(settings.model, talk)?;
        let mut texts = Vec::new();
        for param @ (name, text) in &self.options.params {
            match program.has_vertex_parameter(name) {
                true => texts.push(InputText::typed(name, name, text)),
                false => settings = options::set(settings, param)?,
            }
        }
        if let Some(n) = field("n", &self.n, number::size)? {
            if settings.constant("n").is_some_and(|other| other != n) {
                return Err(Error::input("`n` and the `n` in `params` disagree"));
            }
            settings = settings.n(n);
        }
        let mut notes = Vec::new();
        if let Some(group) = &self.group {
            let reading = notation::read_group(&group.read("group")?, None)?;
            notes.extend(reading.remarks);
            settings = supply::with_group(settings, &program, reading.value)?;
        }
        for (name, given) in &self.inputs {
            let input = &program.checked.inputs[bind::position_of_input(&program.checked, name)?];
            let has_choices = self.columns.contains_key(name) || self.formats.contains_key(name);
            match given.supply(input, has_choices, talk)? {
                Supply::Ready(data) => settings = settings.input(name, data),
                Supply::Unread(text) => texts.push(text),
            }
        }
        settings.are_inputs_housed = texts.is_empty();
        if let Some(name) = self.formats.keys().find(|name| !self.inputs.contains_key(*name)) {
            return Err(Error::input(format!("`formats` names `{name}`, and `inputs` does not")));
        }
        let weights = self.columns.keys().filter(|name| !self.inputs.contains_key(*name));
        let texts = texts.into_iter().chain(weights.map(|name| InputText::weights(name)));
        let texts = texts.map(|text| self.with_choices(text)).collect::<Result<Vec<_>>>()?;
        let (settings, further) = program.load(settings, texts)?;
        notes.extend(further);
        talk.note(notes.clone());
        Ok((program, settings, notes))
    }

    fn with_choices(&self, mut text: InputText) -> Result<InputText> {
        if let Some(columns) = self.columns.get(&text.input) {
            text = text.columns(columns);
        }
        if let Some(format) = self.formats.get(&text.input) {
            text = text.format(format.parse()?);
        }
        Ok(text)
    }
}

impl Given {
    fn supply(&self, input: &Input, has_choices: bool, talk: &mut Talk) -> Result<Supply> {
        let (name, origin) = (&input.name, format!("inputs[{:?}]", input.name));
        let is_text = input.cell == CellType::Text;
        let of_json = |json: &str| InputText::file(name, &format!("{origin}.json"), json);
        Ok(Supply::Unread(match self {
            // A reader would change its line ends.
            Self::Text(text) if is_text && input.sizes.len() == 1 => {
                return Ok(Supply::Ready(Data::from_text(text)));
            }
            Self::Text(text) if !is_text && (text.starts_with('@') || is_file_name(text)) => {
                return Err(Error::input(format!(
                    "{origin} is a string, which is data and no path"
                ))
                .with_help("to read a file, give its `pathlib.Path`"));
            }
            Self::Text(text) => InputText::typed(name, &origin, text),
            Self::Json(json) => of_json(json),
            Self::Path(path) => {
                InputText::file(name, &path.display().to_string(), unpack::read_file(path)?)
            }
            Self::Attachment(at) | Self::Letters(at) => match talk.take(*at)? {
                Attachment::File(bytes) => InputText::file(name, &origin, bytes),
                Attachment::Numbers { shape, cells, are_reals } => {
                    let placed = |error: Error| Error::input(format!("in {origin}, {error}"));
                    let data = numbers(shape, cells, are_reals).map_err(placed)?;
                    if matches!(self, Self::Letters(_)) && !is_text {
                        of_json(&strings(&data.shape, &data.cells).to_string())
                    } else if has_choices || Program::names_vertices(input) {
                        let mut bytes = Vec::new();
                        npy::write(&mut bytes, &widened(data, input)).expect("memory takes any");
                        InputText::file(name, &origin, bytes)
                    } else {
                        return Ok(Supply::Ready(widened(data, input)));
                    }
                }
            },
        }))
    }
}

/// `[]` cannot show its other dimensions, so it gets those of `input`.
fn widened(data: Data, input: &Input) -> Data {
    if data.shape != [0] || input.sizes.is_empty() {
        return data;
    }
    let mut shape = vec![0; input.sizes.len()];
    shape[1..].fill(if Program::names_vertices(input) { 2 } else { 0 });
    Data { shape, cell: input.cell.clone(), ..data }
}

/// A string for each letter, which may be the name of a vertex.
fn strings(shape: &[usize], letters: &[i64]) -> Value {
    let Some((&rows, shape)) = shape.split_first() else { return json!(letter_in(letters[0])) };
    let width = shape.iter().product::<usize>();
    (0..rows).map(|row| strings(shape, &letters[row * width..][..width])).collect()
}

fn numbers(shape: Vec<usize>, cells: Vec<i64>, are_reals: bool) -> Result<Data> {
    match are_reals {
        true => Data::from_reals(shape, cells.into_iter().map(real_in).collect()),
        false => Data::with_shape(shape, cells),
    }
}
