//! Rayon twins and sequential baselines.

pub(crate) mod course;
