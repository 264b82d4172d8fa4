//! `pram test`.

use crate::cli::console::{Console, Outcome};

/// Not built yet
#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn execute(_arguments: Arguments, _console: &Console) -> Outcome {
    Err(crate::cli::console::Failure::Usage("not built yet".to_owned()))
}
