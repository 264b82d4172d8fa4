//! What every other part builds on: errors, text, data, seeded draws, memory, pages and the host.

pub(crate) mod cancel;
pub(crate) mod cell;
pub(crate) mod data;
pub(crate) mod diagnostic;
pub(crate) mod digits;
pub(crate) mod error;
pub(crate) mod host;
pub(crate) mod huge_pages;
pub(crate) mod memory;
pub(crate) mod number;
pub(crate) mod page;
pub(crate) mod random;
pub(crate) mod setting;
pub(crate) mod text;
