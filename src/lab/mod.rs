//! Programs as users meet them: the catalogue, their inputs, and experiments on them.

pub(crate) mod bind;
pub(crate) mod catalogue;
mod kinds;
pub(crate) mod numbers;
mod program;
mod settings;

pub(crate) mod compare;
pub(crate) mod grade;
pub(crate) mod objects;
pub(crate) mod sift;
pub(crate) mod sweep;
pub(crate) mod twins;
pub(crate) mod word;

pub use program::{Program, Run};
pub use settings::Settings;
