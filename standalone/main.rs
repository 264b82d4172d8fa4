//! A PRAM program on rayon's threads. The algorithm is in `program.rs`.

mod declarations;
mod front;
mod host;
mod join;
mod program;
// These serve any program, so this one leaves parts of them unused.
#[allow(dead_code)]
mod base;
#[allow(dead_code)]
mod kinds;
#[allow(dead_code, unused_imports)]
mod runtime;

use std::process::ExitCode;

use front::{Failure, arguments::Arguments, binding, printing};
use runtime::abi;

fn main() -> ExitCode {
    let arguments = match Arguments::parse(std::env::args().skip(1)) {
        Ok(Some(arguments)) => arguments,
        Ok(None) => return printing::usage(None),
        Err(complaint) => return printing::usage(Some(&complaint)),
    };
    match run(&arguments) {
        Ok(outcome) => printing::outcome(&outcome, arguments.json),
        Err(failure) => printing::failure(&failure, arguments.json),
    }
}

fn run(arguments: &Arguments) -> Result<host::Outcome, Failure> {
    // Recursion may go 100,000 calls deep. Untouched pages cost nothing.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads).stack_size(1 << 28);
    let pool = pool.build().map_err(|cause| format!("cannot start the threads: {cause}"))?;
    let (constants, inputs) = binding::bind(arguments)?;
    pool.install(|| front::run(program::run, &constants, inputs, arguments.seed))
}
