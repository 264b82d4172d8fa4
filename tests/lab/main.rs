//! The lab: sweeps and comparisons.

#[path = "../support/mod.rs"]
mod support;

mod compare;
mod sweep;
mod twins;
