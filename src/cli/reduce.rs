//! `pram reduce`.

use std::path::PathBuf;

use crate::cli::console::{Console, Outcome};
use crate::cli::{files, program, progress};
use crate::input::content::Content;
use crate::input::request::{InputFormat, Request};
use crate::studies::group::reduce::Reduction;
use crate::studies::group::report::reduce as report;

/// Carry a circuit or a graph along the reductions that make sifting and greedy bases P-complete
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pram reduce docs/samples/circuit.txt
  echo 'a = 1; b = 0; c = a or b; d = c and b' | pram reduce -
  echo '0-1, 0-2, 1-2, 1-3, 2-3' | pram reduce - --json")]
pub(super) struct Arguments {
    /// A monotone circuit, one gate a line (`a = 1`, `c = a and b`, the last is the output), or a
    /// graph: one edge a line (`1 2`), or any format that `pram run` reads; `-` is standard input
    file: PathBuf,
    /// The columns with the two ends of each edge, by name or position from 1
    #[arg(long, value_name = "FROM,TO", value_delimiter = ',')]
    column: Vec<String>,
    /// Settle a graph with two readings: plain, counted (a first line of sizes), adjacency, matrix
    /// or metis
    #[arg(long, value_parser = program::format)]
    format: Option<InputFormat>,
}

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    let (name, bytes) = files::read_bytes(&arguments.file)?;
    let content = Content::of(name, bytes)?;
    let request =
        Request { columns: arguments.column, format: arguments.format, ..Request::new("", 2) };
    let mut notes = Vec::new();
    let reduction =
        progress::spin("solving each instance", || Reduction::of(&content, &request, &mut notes))?;
    console.note(notes);
    console.answer(|| report::json(&reduction), || report::text(&reduction))
}
