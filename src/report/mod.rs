//! Results and errors as text, JSON, CSV and HTML. Nothing here prints.

pub(crate) mod diagnostic;
pub(crate) mod table;

pub(crate) mod catalogue;
pub(crate) mod compare;
pub(crate) mod grade;
pub(crate) mod group;
pub(crate) mod html;
pub(crate) mod network;
pub(crate) mod objects;
pub(crate) mod run;
pub(crate) mod sweep;
pub(crate) mod trace;
