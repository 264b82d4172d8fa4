//! Settings that arrive as text, the way a person types them. A blank one is not set.

use std::collections::BTreeSet;
use std::str::FromStr;

use serde::Deserialize;

use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::setting::Setting;
use crate::machine::Limits;

pub(super) fn filled(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

/// Reads the `text` of the field called `label`.
pub(super) fn field<T>(
    label: &str,
    text: &str,
    read: fn(&str) -> Result<T, String>,
) -> Result<Option<T>> {
    let refuse = |cause| Error::input(format!("`{label}` cannot be `{}`: {cause}", text.trim()));
    filled(text).map(read).transpose().map_err(refuse)
}

pub(super) fn choice<T: FromStr<Err = Error>>(text: &str) -> Result<Option<T>> {
    filled(text).map(str::parse).transpose()
}

pub(super) fn sizes(text: &str) -> Result<Vec<u64>, String> {
    let ranges = text.split(',').map(number::doubling).collect::<Result<Vec<_>, _>>()?;
    Ok(BTreeSet::from_iter(ranges.concat()).into_iter().collect())
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct LimitFields {
    #[serde(alias = "maxSteps")]
    max_steps: String,
    #[serde(alias = "maxWork")]
    max_work: String,
    #[serde(alias = "maxCells")]
    max_cells: String,
    #[serde(alias = "maxProcessors")]
    max_processors: String,
    #[serde(alias = "maxDepth")]
    max_depth: String,
}

impl LimitFields {
    pub fn read(&self, default: Limits, label: fn(&Setting) -> String) -> Result<Limits> {
        let read = |setting, text| field(&label(&setting), text, number::size::<u64>);
        let steps = read(Setting::MaxSteps, &self.max_steps)?;
        Ok(Limits {
            steps: steps.unwrap_or(default.steps),
            parallel_steps: steps.unwrap_or(default.parallel_steps),
            work: read(Setting::MaxWork, &self.max_work)?.unwrap_or(default.work),
            cells: read(Setting::MaxCells, &self.max_cells)?.unwrap_or(default.cells),
            processors: read(Setting::MaxProcessors, &self.max_processors)?
                .unwrap_or(default.processors),
            depth: read(Setting::MaxDepth, &self.max_depth)?.unwrap_or(default.depth),
        })
    }
}
