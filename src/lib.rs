//! A deterministic PRAM simulator and parallel-algorithm lab.
//!
//! Write an algorithm as the textbook prints it, run it on lock-step processors, and get its exact
//! costs, with every access that its model forbids caught:
//!
//! ```
//! use pram_lab::{ErrorKind, Model, Program, Settings};
//!
//! let text = "
//!     input a[n]
//!     output a
//!     pardo i in 0..n { a[i] = a[i] - a[0] }
//! ";
//! let program = Program::parse("shift.pram", text)?;
//! let run = program.run(Settings::new().input("a", [5, 7, 4, 9]).profile(true))?;
//! assert_eq!(run.output("a").unwrap().cells(), [0, 2, -1, 4]);
//! assert_eq!((run.counts.time, run.counts.work, run.time_on(2)), (1, 4, 2));
//! assert_eq!(run.profile.unwrap().weakest_model, Model::CREW);
//!
//! // Everyone reads a[0], which an EREW machine cannot do.
//! let error = program.run(Settings::new().n(4).model(Model::EREW)).unwrap_err();
//! assert_eq!(error.kind(), ErrorKind::ConcurrentRead);
//! println!("{}", error.render());
//!
//! // Without data, a program's input is generated from the seed.
//! let scan = Program::built_in("prefix-sum")?.run(Settings::new().n(1000))?;
//! assert!(scan.counts.work < 3000);
//! # Ok::<(), pram_lab::Error>(())
//! ```

#![deny(clippy::disallowed_methods)]
// Most reports have no caller but the command line. The default build still finds dead code.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Imports point one way: each of these uses only those above it.
mod base;

mod lang;

mod machine;

mod compile;

mod input;

mod lab;

// Public only for `benches/twins.rs`.
#[doc(hidden)]
pub mod twins;

mod studies;

mod registry;

mod report;

pub mod experiments;

pub mod editing;

// Only for `playground/` and `python/`.
#[doc(hidden)]
pub mod service;

#[cfg(feature = "cli")]
#[allow(clippy::disallowed_methods)]
mod cli;

// Only for `fuzz/` and the test that replays its inputs.
#[doc(hidden)]
pub mod fuzzing;

pub use base::cancel::Cancel;
pub use base::cell::{CellType, Field, Record};
pub use base::data::Data;
pub use base::error::{Error, ErrorKind, Place, Result};
pub use base::host::{Host, set_host};
pub use base::random::DEFAULT_SEED;
pub use base::setting::Setting;
pub use input::graph::Vertices;
pub use input::request::InputFormat;
pub use input::shapes::Shape;
pub use lab::{Compiled, CompiledRun, InputText, Program, Run, Settings};
pub use lang::{Bound, Claim, Measure, Model, WriteRule};
pub use machine::{CostModel, Counts, Limits, LineProfile, Profile};
pub use studies::{group, network, objects};

// Only for `main.rs` and `python/`: everything else in the library neither prints nor exits.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{Allocator as CommandLineAllocator, main as command_line};
