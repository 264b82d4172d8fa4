//! `pram compare`.

use crossbeam::atomic::AtomicCell;

use super::console::{Console, Failure, Outcome};
use super::group::input::GroupFlag;
use super::output::Output;
use super::program::{self, InputFlags, MachineFlags};
use super::progress::{self, Status};
use super::{files, number};
use crate::lab::compare::measure::{self, Plan, Stage};
use crate::report::{compare as report, html};

/// Time a program on real threads, against a sequential method and Brent's prediction
///
/// The program is compiled as it is written, which needs rustc. A built-in program that `pram list`
/// marks also has a twin: the algorithm tuned by hand.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  pram compare mine.pram -n 1e7 --against loop.pram   # does it beat a sequential program?
  pram compare mine.pram -n 1e7 --profile             # where does the time go?
  pram compare merge-sort -n 1e6 --threads 1,2,4,8 --html speed.html
  pram compare radix-sort --input a=@keys.txt --repeats 21")]
pub(super) struct Arguments {
    /// A .pram file, a name from `pram list`, or - for standard input
    program: String,
    /// A sequential program with the same inputs and outputs, which is compiled and timed too
    #[arg(long, value_name = "PROGRAM")]
    against: Option<String>,
    /// Also measure each phase of the compiled program: its work, its time and its speed-up
    #[arg(long)]
    profile: bool,
    #[command(flatten)]
    inputs: InputFlags,
    #[command(flatten)]
    group: GroupFlag,
    /// The numbers of threads to time, as in 1,2,8 [default: 1, 2, 4, … and all]
    #[arg(long, value_delimiter = ',', value_parser = number::threads)]
    threads: Vec<usize>,
    /// Time each method this many times, after one warm-up [default: 3 to 51, while it is quick]
    #[arg(long, value_name = "K", value_parser = number::repeats)]
    repeats: Option<usize>,
    /// Write a page that plots the speed-ups against Brent's prediction
    #[arg(long, value_name = "FILE")]
    html: Option<Output>,
    #[command(flatten)]
    machine: MachineFlags,
}

pub(super) fn execute(arguments: Arguments, console: &Console) -> Outcome {
    let Arguments { program, against, profile, inputs, group, threads, repeats, html, machine } =
        arguments;
    if html.as_ref().is_some_and(|path| path == "-") {
        return Err(Failure::Usage("--html needs the name of a file".to_owned()));
    }
    if program == "-" && against.as_deref() == Some("-") {
        return Err(Failure::Usage("only one program can come from standard input".to_owned()));
    }
    let program = program::load_and_warn(&program, machine.model, console)?;
    let settings = group.add_to(machine.settings(), &program, console)?;
    let against = against.map(|rival| program::load_and_warn(&rival, None, console)).transpose()?;
    let (settings, profiles) =
        (inputs.add_to(settings, &program, console)?, profile || html.is_some());
    let plan = Plan { settings, threads, repeats, against: against.as_ref(), profiles };

    let stage = AtomicCell::new(Stage::Preparing);
    let comparison = progress::watch(
        || status(stage.load()),
        || measure::compare(&program, plan, &|reached| stage.store(reached)),
    )?;

    let saved = html.map_or(Ok(()), |path| {
        let page = html::compare::page(&program, &comparison);
        files::write_whole(&path, |out| out.write_all(page.as_bytes()))
    });
    // The times are worth printing even if the page failed, but `--json` prints only one value.
    if saved.is_ok() || !console.json {
        console.answer(
            || report::json(&program, &comparison),
            || report::text(&program, &comparison, profile),
        )?;
    }
    saved.and(if comparison.disagreement.is_some() { Err(Failure::Status(1)) } else { Ok(()) })
}

fn status(stage: Stage) -> Status {
    let message = match stage {
        Stage::Preparing => "preparing the input".to_owned(),
        Stage::Simulating => "counting on the simulator".to_owned(),
        Stage::Compiling => "compiling".to_owned(),
        Stage::Profiling => "measuring the phases".to_owned(),
        Stage::Timing { round: 0 } => "warming up".to_owned(),
        Stage::Timing { round } => format!("timing, round {round}"),
    };
    Status { message, parts: None }
}
