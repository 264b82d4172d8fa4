//! Permutation groups.

pub mod base;
pub mod blocks;
pub mod family;
pub mod regular;
pub mod word;

pub(crate) mod reduce;
pub(crate) mod sift;
