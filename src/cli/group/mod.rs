//! `pram group`.

mod chains;
pub(super) mod input;
mod sift;
mod structure;

use crate::cli::console::{Console, Outcome};

/// Ask about a permutation group
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pram group info docs/samples/rubik.txt
  echo '(1,2,3,4,5), (1,2,3)' | pram group order -
  pram group make sylow2:6 | pram group derived -")]
pub(super) struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    #[command(flatten)]
    Chains(chains::Command),
    #[command(flatten)]
    Structure(structure::Command),
    Sift(sift::Arguments),
}

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    match arguments.command {
        Command::Chains(command) => chains::execute(command, console),
        Command::Structure(command) => structure::execute(command, console),
        Command::Sift(arguments) => sift::execute(arguments, console),
    }
}
