//! The command line: arguments, files, progress and exit status.

mod big_integers;
mod console;
mod destination;
mod files;
mod host;
mod interrupt;
mod memory;
mod output;
mod program;
mod progress;

mod catalogue;
mod compare;
mod compile;
mod completions;
mod fmt;
mod grade;
mod group;
mod lsp;
mod network;
mod random;
mod reduce;
mod run;
mod sweep;
mod test;
mod word;

use std::ffi::OsString;

use clap::{Parser, Subcommand};

use crate::base::number;
use console::{Console, Outcome};
pub use memory::Allocator;

/// A deterministic PRAM simulator and parallel-algorithm lab
#[derive(Parser)]
#[command(name = "pram", version, max_term_width = 100)]
#[command(after_help = "Examples:
  pram list
  pram run prefix-sum -n 1e6
  pram run mine.pram --input a=@data.csv --profile

`pram COMMAND --help` shows a command's flags and examples.")]
struct Arguments {
    /// Print one JSON value instead of text
    #[arg(long, global = true, display_order = 900)]
    json: bool,
    /// Like --json, with integers past 2^53 - 1 as strings, since JavaScript would round them
    #[arg(long, global = true, display_order = 901)]
    quote_big_integers: bool,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Arguments),
    List(catalogue::List),
    Show(catalogue::Show),
    Check(catalogue::Check),
    Sweep(sweep::Arguments),
    Compare(compare::Arguments),
    Compile(compile::Arguments),
    Test(test::Arguments),
    Grade(grade::Arguments),
    Random(random::Arguments),
    Group(group::Arguments),
    Word(word::Arguments),
    Reduce(reduce::Arguments),
    Network(network::Arguments),
    Fmt(fmt::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
}

/// Runs the `pram` command on `arguments`, of which the first is its name, and gives the exit status.
pub fn main(arguments: impl Iterator<Item = OsString>) -> u8 {
    let Arguments { json, quote_big_integers, command } = Arguments::parse_from(arguments);
    crate::base::host::set_host(&host::CommandLine);
    crate::base::huge_pages::for_the_heap();
    interrupt::install();
    let console = Console::new(json || quote_big_integers, quote_big_integers);
    console.exit_code(execute(command, &console))
}

fn execute(command: Command, console: &Console) -> Outcome {
    match command {
        Command::Run(arguments) => run::execute(arguments, console),
        Command::List(arguments) => catalogue::list(arguments, console),
        Command::Show(arguments) => catalogue::show(arguments, console),
        Command::Check(arguments) => catalogue::check(arguments, console),
        Command::Sweep(arguments) => sweep::execute(arguments, console),
        Command::Compile(arguments) => compile::execute(arguments, console),
        Command::Compare(arguments) => compare::execute(arguments, console),
        Command::Test(arguments) => test::execute(arguments, console),
        Command::Grade(arguments) => grade::execute(arguments, console),
        Command::Random(arguments) => random::execute(arguments, console),
        Command::Group(arguments) => group::execute(arguments, console),
        Command::Word(arguments) => word::execute(arguments, console),
        Command::Reduce(arguments) => reduce::execute(arguments, console),
        Command::Network(arguments) => network::execute(arguments, console),
        Command::Fmt(arguments) => fmt::execute(arguments, console),
        Command::Lsp(_) => lsp::execute(console),
        Command::Completions(arguments) => completions::execute(arguments, console),
    }
}
