//! The lab: sweeps and comparisons.

#[path = "../support/mod.rs"]
mod support;

mod compare;
mod experiments;
mod layers;
mod released;
mod stored;
mod sweep;
mod twins;
