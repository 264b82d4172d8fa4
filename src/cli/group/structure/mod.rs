//! `pram group blocks`, `primitive`, `regular`, `generation`, `base` and `make`.

mod base;
mod blocks;
mod make;
mod regular;

use crate::cli::console::{Console, Outcome};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    Blocks(blocks::Blocks),
    Primitive(blocks::Primitive),
    Regular(regular::Regular),
    Generation(regular::RandomGeneration),
    Base(base::Arguments),
    Make(make::Arguments),
}

pub(super) fn execute(command: Command, console: &Console) -> Outcome {
    match command {
        Command::Blocks(command) => command.execute(console),
        Command::Primitive(command) => command.execute(console),
        Command::Regular(command) => command.execute(console),
        Command::Generation(command) => command.execute(console),
        Command::Base(command) => command.execute(console),
        Command::Make(command) => command.execute(console),
    }
}
