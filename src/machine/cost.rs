//! The two ways to count a run.

use std::fmt;
use std::str::FromStr;

use crate::base::error::{Error, Result};

/// What a run is charged for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CostModel {
    /// The work-time model of the textbooks: a statement is one step, and control is free.
    #[default]
    Textbook,
    /// Whatever carries information is charged, so that no program beats a lower bound.
    Strict,
}

impl fmt::Display for CostModel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Textbook => "textbook",
            Self::Strict => "strict",
        })
    }
}

impl FromStr for CostModel {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [Self::Textbook, Self::Strict].into_iter().find(|it| it.to_string() == name);
        known.ok_or_else(|| {
            Error::input(format!("there is no cost `{name}`"))
                .with_help("the costs are textbook and strict")
        })
    }
}
