//! The settings that every job on a program takes, and what the caller calls them.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::talk::Talk;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::base::setting::Setting;
use crate::lab::Settings;
use crate::machine::Limits;
use crate::service::fields::{LimitFields, choice, field};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Options {
    pub params: BTreeMap<String, String>,
    model: String,
    cost: String,
    seed: String,
    shape: String,
    threads: String,
    #[serde(flatten)]
    limits: LimitFields,
}

impl Options {
    pub fn settings(&self, talk: &Talk) -> Result<Settings> {
        let limits = self.limits.read(Limits::default(), |setting| keyword(setting, None))?;
        let mut settings = Settings::new().limits(limits).cancel_on(&talk.cancel);
        settings.model = choice(&self.model)?;
        settings.cost = choice(&self.cost)?.unwrap_or_default();
        settings.shape = choice(&self.shape)?.unwrap_or_default();
        settings.seed = field("seed", &self.seed, number::size)?.unwrap_or(settings.seed);
        settings.threads = field("threads", &self.threads, number::threads)?;
        Ok(settings)
    }

    /// The same with the `params`, for a job that has no graph whose vertices they could name.
    pub fn settings_with_params(&self, talk: &Talk) -> Result<Settings> {
        self.params.iter().try_fold(self.settings(talk)?, set)
    }
}

pub(super) fn set(settings: Settings, (name, text): (&String, &String)) -> Result<Settings> {
    let value = field(name, text, number::integer_or_real)?;
    Ok(settings.set_number(name, value.ok_or_else(|| Error::input(format!("`{name}` is blank")))?))
}

/// A setting as a keyword argument, for [`Host::spell`](crate::Host::spell).
pub fn keyword(setting: &Setting, value: Option<&str>) -> String {
    let shown = value.unwrap_or("…");
    let name = match setting {
        Setting::Constant(name) => return format!("params={{{name:?}: {shown}}}"),
        Setting::Input if value.is_some() => return format!("inputs={{{shown:?}: …}}"),
        Setting::Column(name) => return format!("columns={{{name:?}: {shown:?}}}"),
        Setting::Reading(name) => return format!("formats={{{name:?}: {shown:?}}}"),
        Setting::Format if value.is_some() => return format!("--{shown}"),
        Setting::Input => "inputs",
        Setting::Constants => "params",
        Setting::N => "n",
        Setting::MaxSteps | Setting::MaxParallelSteps => "max_steps",
        Setting::MaxWork => "max_work",
        Setting::MaxCells => "max_cells",
        Setting::MaxProcessors => "max_processors",
        Setting::MaxDepth => "max_depth",
        Setting::BuiltIn => "pram_lab.programs()",
        Setting::Merge => "pram_lab.merge",
        Setting::Trace => "pram_lab.view",
        Setting::Sizes => "sizes",
        Setting::MaxRatio => "max_ratio",
        _ => return setting.in_rust(value),
    };
    value.map_or(name.to_owned(), |value| format!("{name}={value}"))
}
