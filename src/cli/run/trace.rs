//! `pram run --trace` and `--html`.

use super::Companion;
use crate::cli::console::Outcome;
use crate::lab::{Program, Settings};
use crate::machine::Instance;

#[derive(clap::Args)]
#[group(id = "trace-flags")]
pub(super) struct Flags {}

impl Flags {
    pub fn companion(
        &self,
        _program: &Program,
        _instance: &Instance,
        _settings: &Settings,
        _p: Option<u64>,
    ) -> Outcome<Option<Box<dyn Companion>>> {
        Ok(None)
    }
}
