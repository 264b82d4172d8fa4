//! The program that a caller means, and its description.

use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde_json::{Value, json};

use super::talk::Talk;
use crate::base::diagnostic::render_warning;
use crate::base::error::Result;
use crate::base::host::host;
use crate::base::text::Source;
use crate::lab::Program;
use crate::lab::catalogue::Home;
use crate::lab::parcel::Parcel;
use crate::lang::Model;
use crate::report::catalogue;

/// What errors call a program that came as text, unless the caller names it.
const UNNAMED: &str = "<program>";

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Wanted {
    /// A built-in's name, a path or a program's text.
    Any(String),
    Path(PathBuf),
    Source {
        name: String,
        text: String,
    },
    Parcel(Parcel),
}

/// A name has no spaces. A path may, but then there is such a file, or it ends as one would.
fn is_source(text: &str) -> bool {
    let is_path = || text.ends_with(".pram") || host().locate(Path::new(text)).is_some();
    text.contains('\n') || text.contains([' ', '\t', '(', '=']) && !is_path()
}

impl Wanted {
    /// A text can `use` the files of the working folder.
    pub fn program(&self) -> Result<Program> {
        let parse = |name: &str, text| Program::compile(Source::new(name, text), Home::Stream);
        match self {
            Self::Any(text) if is_source(text) => parse(UNNAMED, text),
            Self::Any(name) => Program::named(name),
            Self::Path(path) => Program::open(path),
            Self::Source { name, text } => parse(name, text),
            Self::Parcel(parcel) => parcel.open(),
        }
    }

    /// Also tells the warnings that hold under `model`, or the program's own.
    pub fn load(&self, model: Option<Model>, talk: &Talk) -> Result<Program> {
        let program = self.program()?;
        let warnings = program.warnings(model.unwrap_or(program.model()));
        talk.note(warnings.map(|warning| render_warning(warning, false)));
        Ok(program)
    }

    /// What to call it in a report, even if it has errors.
    pub fn name(&self) -> String {
        match self {
            Self::Any(text) if !is_source(text) => text.clone(),
            Self::Path(path) => path.display().to_string(),
            Self::Source { name, .. } => name.clone(),
            _ => UNNAMED.to_owned(),
        }
    }
}

pub(super) fn describe(program: &Program) -> Value {
    let mut description = catalogue::json(program);
    description["claims"] = program.claims().iter().map(ToString::to_string).collect();
    description["source"] = program.text().into();
    description["parcel"] = json!(Parcel::of(program));
    description
}

pub(super) fn all() -> Result<Value> {
    let described = Program::built_in_names().map(|name| Ok(describe(&Program::built_in(name)?)));
    Ok(json!({ "programs": described.collect::<Result<Value>>()? }))
}
