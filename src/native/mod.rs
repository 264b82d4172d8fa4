//! Rayon twins and sequential baselines.

mod lockstep;

pub(crate) mod brackets;
pub(crate) mod cole;
pub(crate) mod compact;
pub mod course;
pub(crate) mod uniform;
