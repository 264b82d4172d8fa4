//! `pram group`.

pub(super) mod input;
mod sift;
mod structure;

use crate::cli::console::{Console, Outcome};

/// Ask about a permutation group
#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(flatten)]
    Structure(structure::Command),
    Sift(sift::Arguments),
}

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    match arguments.command {
        Command::Structure(command) => structure::execute(command, console),
        Command::Sift(arguments) => sift::execute(arguments, console),
    }
}
