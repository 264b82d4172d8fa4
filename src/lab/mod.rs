//! Programs as users meet them: the catalogue, their inputs, and experiments on them.

pub(crate) mod bind;
pub(crate) mod catalogue;
pub(crate) mod chapters;
mod compiled;
pub(crate) mod load;
pub(crate) mod parcel;
mod program;
mod settings;
mod shaping;

pub(crate) mod compare;
pub(crate) mod grade;
pub(crate) mod study;
pub(crate) mod sweep;
pub(crate) mod trace;
pub(crate) mod twin;
pub(crate) mod worst;

pub use compiled::{Compiled, CompiledRun};
pub use load::InputText;
pub(crate) use program::EFFORT_OF_A_STEP;
pub use program::{Program, Run};
pub use settings::Settings;
pub(crate) use settings::Subject;
