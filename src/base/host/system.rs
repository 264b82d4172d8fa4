//! What the operating system offers. Without one, `std` refuses files and threads by itself.

#![allow(clippy::disallowed_methods, reason = "this is the door that the rule points to")]

use std::io::{self, Read};
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

pub(super) fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(Box::new(std::fs::File::open(path)?))
}

pub(super) fn locate(path: &Path) -> Option<PathBuf> {
    // A pipe such as the shell's `<(…)` exists, but has no canonical path.
    path.canonicalize().ok().or_else(|| path.exists().then(|| path.to_owned()))
}

pub(super) fn is_file(path: &Path) -> bool {
    path.is_file()
}

pub(super) fn now() -> Duration {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    // Here `Instant::now` panics.
    let has_no_clock = cfg!(all(target_family = "wasm", target_os = "unknown"));
    if has_no_clock { Duration::ZERO } else { START.elapsed() }
}

pub(super) fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZero::get)
}

pub(super) fn spawn(stack: usize, work: Box<dyn FnOnce() + Send>) -> io::Result<()> {
    std::thread::Builder::new().stack_size(stack).spawn(work).map(drop)
}

/// Tells a forked process from its parent.
pub(super) fn process() -> u32 {
    if cfg!(unix) { std::process::id() } else { 0 }
}
