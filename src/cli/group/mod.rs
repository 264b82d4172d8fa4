//! `pram group`.

mod base;
mod blocks;
mod chains;
pub(super) mod input;
mod make;
mod regular;
mod sift;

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
    Blocks(blocks::Blocks),
    Primitive(blocks::Primitive),
    Regular(regular::Regular),
    Generation(regular::RandomGeneration),
    Base(base::Arguments),
    Make(make::Arguments),
    Sift(sift::Arguments),
}

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    match arguments.command {
        Command::Chains(command) => chains::execute(command, console),
        Command::Blocks(arguments) => arguments.execute(console),
        Command::Primitive(arguments) => arguments.execute(console),
        Command::Regular(arguments) => arguments.execute(console),
        Command::Generation(arguments) => arguments.execute(console),
        Command::Base(arguments) => arguments.execute(console),
        Command::Make(arguments) => arguments.execute(console),
        Command::Sift(arguments) => sift::execute(arguments, console),
    }
}
