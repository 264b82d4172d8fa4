//! A program with every file that it uses, to be run on a machine that has none of them.

use serde::{Deserialize, Serialize};

use super::Program;
use super::catalogue::{Home, Use};
use crate::base::error::{Error, Result};
use crate::base::text::Source;
use crate::lang::{self, Library};

/// Python's pickles store this, so a change to its keys needs a new version of those.
#[derive(PartialEq, Serialize, Deserialize)]
pub(crate) struct Parcel {
    built_in: Option<String>,
    /// Each file's name and text, the program's own first.
    files: Vec<(String, String)>,
    uses: Vec<Use>,
}

impl Parcel {
    pub fn of(program: &Program) -> Self {
        let sources = program.checked.sources.iter();
        Self {
            built_in: program.built_in_name().map(str::to_owned),
            files: sources.map(|source| (source.name.clone(), source.text.clone())).collect(),
            uses: program.uses.clone(),
        }
    }

    /// A built-in program stays one, with its twin, unless this release has changed it.
    pub fn open(&self) -> Result<Program> {
        let built_in = self.built_in.as_deref().and_then(|name| Program::built_in(name).ok());
        match built_in.filter(|program| Self::of(program) == *self) {
            Some(program) => Ok(program),
            None => {
                let checked = lang::compile(self.source(0)?, 0, self)?;
                Program::of(checked, Home::Memory, self.uses.clone())
            }
        }
    }

    fn source(&self, file: usize) -> Result<Source> {
        let (name, text) = self.files.get(file).ok_or_else(lacks_a_file)?;
        Ok(Source::new(name, text))
    }
}

impl Library for Parcel {
    type Home = usize;

    fn find(&self, &user: &usize, name: &str) -> Result<(usize, Source)> {
        let used = self.uses.iter().find(|it| it.user == user && it.name == name);
        let found = used.ok_or_else(lacks_a_file)?.found;
        Ok((found, self.source(found)?))
    }
}

fn lacks_a_file() -> Error {
    Error::input("the stored program lacks one of its files")
}
