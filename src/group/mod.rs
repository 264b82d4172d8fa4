//! Permutation groups.
//!
//! Products read left to right. In Rust a [`Point`] counts from 0, like any index; in text,
//! read or written, points count from 1.
//!
//! ```
//! use pram_lab::group::{Chain, Group};
//!
//! let square: Group = "Group([ (1,2,3,4), (1,3) ])".parse()?;
//! let chain = Chain::new(&square)?;
//! assert_eq!(chain.order(), 8u32.into());
//! assert!(chain.contains(&"(1,2)(3,4)".parse()?));
//! assert!(!chain.contains(&"(1,2)".parse()?));
//! # Ok::<(), pram_lab::Error>(())
//! ```

mod chain;
mod generated;
pub(crate) mod notation;
mod permutation;

pub mod base;
pub mod blocks;
pub mod family;
pub mod regular;
pub mod word;

pub(crate) mod reduce;
pub(crate) mod sift;

pub use chain::{Chain, Level, Sifted};
pub use generated::Group;
pub use num_bigint::BigUint;
pub use permutation::{MAX_DEGREE, Permutation, Point};
