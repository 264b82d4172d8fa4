//! `pram run --network`.

use super::Companion;
use crate::cli::console::Outcome;
use crate::lab::Settings;

#[derive(clap::Args)]
#[group(id = "network-flags")]
pub(super) struct Flags {}

impl Flags {
    pub fn companion(&self, _settings: &Settings) -> Outcome<Option<Box<dyn Companion>>> {
        Ok(None)
    }
}
