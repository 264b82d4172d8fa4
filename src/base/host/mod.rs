//! The one door from the library to the world outside it: files, the clock and threads.
//!
//! Everything else asks the [`Host`], and `clippy.toml` forbids going round it.

pub(crate) mod join;
mod system;
pub(crate) mod threads;

use std::fmt;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use crate::base::error::Error;
use crate::base::setting::Setting;

/// What the program around this library lends to it. See [`set_host`].
///
/// Each method has a default, which asks the operating system. In a browser there is none, so
/// there the defaults find no files, keep the clock at zero, and do all work on the calling thread.
pub trait Host: Sync {
    /// Opens a file to read it.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        system::open(path)
    }

    /// What is at `path`, as a path that is the same however it was spelled. `None` for nothing.
    fn locate(&self, path: &Path) -> Option<PathBuf> {
        system::locate(path)
    }

    /// Whether `path` is a file, rather than a folder, a device or nothing.
    fn is_file(&self, path: &Path) -> bool {
        system::is_file(path)
    }

    /// The time since some fixed moment. No count and no output depends on it.
    fn now(&self) -> Duration {
        system::now()
    }

    /// How many threads can run at once.
    fn cores(&self) -> usize {
        system::cores()
    }

    /// Starts a thread with `stack` bytes of stack. After an error of the kind
    /// [`Unsupported`](io::ErrorKind::Unsupported), the work is done on the calling thread.
    fn spawn(&self, stack: usize, work: Box<dyn FnOnce() + Send>) -> io::Result<()> {
        system::spawn(stack, work)
    }

    /// Hears how far a long search in a case study has come, in words for a person.
    fn progress(&self, _state: fmt::Arguments) {}

    /// What an error calls a setting, with the `value` that it suggests, if any.
    fn spell(&self, setting: &Setting, value: Option<&str>) -> String {
        setting.in_rust(value)
    }
}

static HOST: OnceLock<&'static dyn Host> = OnceLock::new();

/// Makes `host` the process's host. Only the first call does so, and returns `true`.
///
/// ```
/// use pram_lab::{Host, Program};
/// use std::{io, path::Path};
///
/// struct OneFile;
///
/// impl Host for OneFile {
///     fn open(&self, _: &Path) -> io::Result<Box<dyn io::Read>> {
///         Ok(Box::new("input a[n]\noutput a".as_bytes()))
///     }
/// }
///
/// pram_lab::set_host(&OneFile);
/// assert!(Program::open("on-no-disk.pram").is_ok());
/// ```
pub fn set_host(host: &'static dyn Host) -> bool {
    HOST.set(host).is_ok()
}

/// The host with every default.
struct System;

impl Host for System {}

pub(crate) fn host() -> &'static dyn Host {
    HOST.get().copied().unwrap_or(&System)
}

/// Measures time by the host's clock.
#[derive(Clone, Copy)]
pub(crate) struct Stopwatch(Duration);

impl Stopwatch {
    pub fn start() -> Self {
        Self(host().now())
    }

    pub fn elapsed(self) -> Duration {
        host().now().saturating_sub(self.0)
    }
}

impl Setting {
    /// This setting in the host's words.
    pub(crate) fn spelled(&self) -> String {
        host().spell(self, None)
    }

    /// Giving this setting the `value`, in the host's words.
    pub(crate) fn set_to(&self, value: impl ToString) -> String {
        host().spell(self, Some(&value.to_string()))
    }
}

impl Error {
    /// Adds the hint `words`, in which `{}` stands for the `setting` that would cure this.
    pub(crate) fn with_cure(self, words: &str, setting: Setting) -> Self {
        self.with_help(words.replacen("{}", &setting.spelled(), 1)).cured_by(setting)
    }

    /// Like [`Self::with_cure`], where `{}` stands for giving the setting this `value`.
    pub(crate) fn with_cure_at(self, words: &str, setting: Setting, value: impl ToString) -> Self {
        self.with_help(words.replacen("{}", &setting.set_to(value), 1)).cured_by(setting)
    }
}
