//! A deterministic PRAM simulator and parallel-algorithm lab.

mod error;
mod pages;
mod random;
mod text;

pub mod group;
pub mod network;

mod report;

mod cli;

pub use error::{Error, ErrorKind, Place, Result};
pub use random::DEFAULT_SEED;

// Only for `main.rs`: everything else in the library neither prints nor exits.
#[doc(hidden)]
pub use cli::main as command_line;
