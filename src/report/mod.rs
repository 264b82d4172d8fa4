//! Results and errors as text, JSON, CSV and HTML. Nothing here prints.

pub(crate) mod diagnostic;
pub(crate) mod table;

pub(crate) mod group;
pub(crate) mod network;
pub(crate) mod reduce;
pub(crate) mod sift;
pub(crate) mod structure;
pub(crate) mod word;
