//! The command line: arguments, files, progress and exit status.

mod console;
mod files;
mod interrupt;
mod number;
mod progress;

mod group;
mod network;
mod reduce;
mod word;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use console::{Console, Outcome};

/// A deterministic PRAM simulator and parallel-algorithm lab
#[derive(Parser)]
#[command(name = "pram", version, max_term_width = 100)]
struct Arguments {
    /// Print one JSON value instead of text
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Group(group::Arguments),
    Word(word::Arguments),
    Reduce(reduce::Arguments),
    Network(network::Arguments),
}

/// Runs the `pram` command on this process's arguments.
pub fn main() -> ExitCode {
    let Arguments { json, command } = Arguments::parse();
    interrupt::install();
    let console = Console::new(json);
    console.exit_code(execute(command, &console))
}

fn execute(command: Command, console: &Console) -> Outcome {
    match command {
        Command::Group(arguments) => group::execute(arguments, console),
        Command::Word(arguments) => word::execute(arguments, console),
        Command::Reduce(arguments) => reduce::execute(arguments, console),
        Command::Network(arguments) => network::execute(arguments, console),
    }
}
