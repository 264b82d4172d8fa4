//! The built-in programs, and how `use` finds a file.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::base::error::{Error, Result};
use crate::base::host::host;
use crate::base::setting::Setting;
use crate::base::text::{Source, did_you_mean};
use crate::lang::Library;

/// A file of `pram-programs/`.
#[derive(Debug, PartialEq)]
pub(crate) struct BuiltIn {
    /// The topic's folder and the file's name, such as `basics/sum.pram`.
    pub path: &'static str,
    pub text: &'static str,
}

static FILES: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/built_in.rs"));

/// The folder of shared procedures, which are not programs.
const LIBRARY: &str = "lib";

impl BuiltIn {
    pub fn topic(&self) -> &'static str {
        self.path.split_once('/').map_or("", |(topic, _)| topic)
    }

    /// `sum` for a program, `lib/scan` for a file of shared procedures.
    pub fn name(&self) -> &'static str {
        let stem = self.path.trim_end_matches(".pram");
        if self.topic() == LIBRARY { stem } else { &stem[self.topic().len() + 1..] }
    }

    pub fn source(&self) -> Source {
        Source::new(self.path, self.text)
    }
}

/// The built-in programs, by topic and then by name.
pub(crate) fn programs() -> impl Iterator<Item = &'static BuiltIn> {
    FILES.iter().filter(|file| file.topic() != LIBRARY)
}

/// The built-in files of shared procedures.
pub(crate) fn library() -> impl Iterator<Item = &'static BuiltIn> {
    FILES.iter().filter(|file| file.topic() == LIBRARY)
}

/// The built-in program, or file of shared procedures, called `name`.
pub(crate) fn find(name: &str) -> Result<&'static BuiltIn> {
    FILES.iter().find(|file| file.name() == name || file.path == name).ok_or_else(|| {
        Error::input(format!("there is no built-in program `{name}`"))
            .with_hint(did_you_mean(
                name.trim_end_matches(".pram"),
                FILES.iter().map(BuiltIn::name),
            ))
            .with_cure("`{}` shows the built-in programs", Setting::BuiltIn)
    })
}

/// Where a program's file lives.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Home {
    /// A canonical path.
    Disk(PathBuf),
    BuiltIn(&'static BuiltIn),
    /// Given as text: it can use only built-in files.
    Memory,
    /// Read from standard input: it can use the files of the working folder.
    Stream,
}

impl Home {
    pub fn of(path: &Path) -> Self {
        Self::Disk(host().locate(path).unwrap_or_else(|| path.to_owned()))
    }
}

/// Looks beside the using file, then in the built-in library, then among the built-in programs.
pub(crate) struct Files;

impl Library for Files {
    type Home = Home;

    fn find(&self, user: &Home, name: &str) -> Result<(Home, Source)> {
        let beside = match user {
            Home::Disk(path) => path.parent().map(|folder| folder.join(name)),
            Home::Stream => Some(PathBuf::from(name)),
            _ => None,
        };
        // A user's `scan.pram` may well use the library's.
        if let Some(path) = beside.filter(|path| host().is_file(path) && Home::of(path) != *user) {
            let here = host().locate(".".as_ref()).unwrap_or_default();
            return Ok((Home::of(&path), Source::read(path.strip_prefix(here).unwrap_or(&path))?));
        }
        let wanted = name.trim_start_matches("../");
        let file_name = |file: &BuiltIn| &file.path[file.topic().len() + 1..];
        match library()
            .chain(programs())
            .find(|file| file.path == wanted || file_name(file) == wanted)
        {
            Some(file) => Ok((Home::BuiltIn(file), file.source())),
            None if matches!(user, Home::Disk(path) if path.ends_with(name)) => {
                Err(Error::input("a file cannot use itself"))
            }
            None => Err(Error::input(format!(
                "cannot find `{name}` beside this file or in the built-in library"
            ))
            .with_hint(did_you_mean(name, FILES.iter().map(file_name)))
            .with_hint((!name.ends_with(".pram")).then_some("write the whole name, with `.pram`"))),
        }
    }
}

/// What one `use` line found. Files are numbered in the order that they are met.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Use {
    pub user: usize,
    pub name: String,
    pub found: usize,
}

/// Finds what [`Files`] does, and remembers it.
pub(super) struct Tracker(RefCell<(Vec<Home>, Vec<Use>)>);

impl Tracker {
    /// For a program whose own file lives at `home`.
    pub fn new(home: Home) -> Self {
        Self(RefCell::new((vec![home], Vec::new())))
    }

    pub fn into_uses(self) -> Vec<Use> {
        self.0.into_inner().1
    }
}

impl Library for Tracker {
    type Home = usize;

    fn find(&self, &user: &usize, name: &str) -> Result<(usize, Source)> {
        let (homes, uses) = &mut *self.0.borrow_mut();
        let (home, source) = Files.find(&homes[user], name)?;
        let found = homes.iter().position(|known| *known == home).unwrap_or(homes.len());
        homes.extend((found == homes.len()).then_some(home));
        uses.push(Use { user, name: name.to_owned(), found });
        Ok((found, source))
    }
}
