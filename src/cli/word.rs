//! `pram word`.

use crate::cli::console::{Console, Outcome};

/// Solve words
#[derive(clap::Args)]
pub(super) struct Arguments {}

pub(super) fn execute(_arguments: Arguments, _console: &Console) -> Outcome {
    Err(crate::cli::console::Failure::Usage("not built yet".to_owned()))
}
