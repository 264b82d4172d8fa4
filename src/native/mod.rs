//! Rayon twins and sequential baselines.
