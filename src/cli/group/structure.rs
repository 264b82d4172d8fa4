//! `pram group blocks`, `primitive`, `regular`, `base` and `make`.

use crate::cli::console::{Console, Outcome};

#[derive(clap::Subcommand)]
pub(super) enum Command {}

pub(super) fn execute(command: Command, _console: &Console) -> Outcome {
    match command {}
}
