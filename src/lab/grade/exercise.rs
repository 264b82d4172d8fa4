//! An exercise file: an exam in TOML, with points for each of its parts.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use serde::Deserialize;
use toml::{Spanned, Value};

use super::exam::{Exam, used_files};
use crate::base::error::{Error, Result};
use crate::base::host::host;
use crate::base::random::DEFAULT_SEED;
use crate::base::text::Source;
use crate::lab::{Program, Settings, catalogue};
use crate::lang::Claim;
use crate::machine::CostModel;

const VERSION: u64 = 1;
const SECONDS: f64 = 60.0;
const VISIBILITIES: [&str; 4] = ["visible", "hidden", "after_due_date", "after_published"];

pub(crate) struct Exercise {
    pub title: String,
    pub exam: Exam,
    pub parts: Vec<Part>,
    /// The file to grade, in a student's folder that has several.
    pub file: Option<String>,
    /// How long one submission may take to grade.
    pub seconds: f64,
    /// When Gradescope shows the feedback.
    pub visibility: String,
}

pub(crate) struct Part {
    pub name: String,
    pub aim: Aim,
    pub points: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    /// Every answer is right, if need be in a stronger model.
    Answers,
    /// The share of the teacher's cases that are right.
    Cases,
    /// They are right in the exercise's model.
    Model,
    /// They are, and this bound is kept.
    Claim(Claim),
}

type Text = Spanned<String>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    #[serde(rename = "version")]
    _version: Option<u64>,
    title: Option<String>,
    reference: Text,
    model: Option<Text>,
    cost: Option<Text>,
    claims: Option<Vec<Text>>,
    cases: Option<Text>,
    generator: Option<Text>,
    checker: Option<Text>,
    library: Option<Spanned<Value>>,
    max_ratio: Option<f64>,
    max_n: Option<i64>,
    trials: Option<u64>,
    seed: Option<u64>,
    tolerance: Option<f64>,
    file: Option<String>,
    seconds: Option<Spanned<f64>>,
    visibility: Option<Text>,
    #[serde(default)]
    set: BTreeMap<String, Spanned<Value>>,
    points: Option<BTreeMap<Text, Spanned<f64>>>,
}

/// Read first, since a later version may have keys that this one does not know.
#[derive(Deserialize)]
struct Versioned {
    version: Option<Spanned<u64>>,
}

struct Reader<'a> {
    source: &'a Source,
    folder: &'a Path,
}

impl Exercise {
    /// Reads `source`, whose paths start from `folder`. `cases_in` reads the cases at a path.
    pub fn read(
        source: &Source,
        folder: &Path,
        cases_in: impl Fn(&Path) -> Result<Vec<Source>>,
    ) -> Result<Self> {
        let reader = Reader { source, folder };
        if let Some(version) =
            reader.toml::<Versioned>()?.version.filter(|it| *it.get_ref() != VERSION)
        {
            return Err(source
                .error(version.span(), format!("this pram reads exercises of version {VERSION}")));
        }
        let written: Written = reader.toml()?;
        let mut exam = reader.exam(&written)?;
        exam.validate()?;
        if let Some(path) = &written.cases {
            exam = exam.with_cases(
                &cases_in(&folder.join(path.get_ref())).map_err(reader.placed(path))?,
            )?;
        }
        if let Some(seconds) =
            written.seconds.as_ref().filter(|it| !(0.001..1e9).contains(it.get_ref()))
        {
            return Err(source.error(seconds.span(), "expected a positive number of seconds"));
        }
        if let Some(name) =
            written.visibility.as_ref().filter(|it| !VISIBILITIES.contains(&it.get_ref().as_str()))
        {
            return Err(
                source.error(name.span(), format!("expected one of {}", VISIBILITIES.join(", ")))
            );
        }
        let stem = Path::new(&source.name).file_stem().unwrap_or_default();
        Ok(Self {
            parts: reader.parts(&exam, written.points.as_ref())?,
            title: written.title.unwrap_or_else(|| stem.to_string_lossy().into_owned()),
            file: written.file,
            seconds: written.seconds.map_or(SECONDS, Spanned::into_inner),
            visibility: written.visibility.map_or(VISIBILITIES[0].to_owned(), Spanned::into_inner),
            exam,
        })
    }

    pub fn max_score(&self) -> f64 {
        self.parts.iter().map(|part| part.points).sum()
    }
}

impl Reader<'_> {
    fn toml<T: serde::de::DeserializeOwned>(&self) -> Result<T> {
        toml::from_str(&self.source.text).map_err(|cause| {
            let span = cause.span().filter(|span| self.source.text.get(span.clone()).is_some());
            self.source.error(span.unwrap_or(0..0), cause.message().trim_end())
        })
    }

    /// Moves an error that has no file of its own to `value`.
    fn placed<T>(&self, value: &Spanned<T>) -> impl Fn(Error) -> Error {
        let place = self.source.place(value.span());
        move |error| if error.place().is_some() { error } else { error.at(place.clone()) }
    }

    fn parsed<T: std::str::FromStr<Err = Error>>(&self, text: &Text) -> Result<T> {
        text.get_ref().parse().map_err(|error: Error| error.at(self.source.place(text.span())))
    }

    /// A file beside the exercise, or else a built-in program.
    fn program(&self, name: &Text) -> Result<Program> {
        let path = self.folder.join(name.get_ref());
        let is_built_in = !host().is_file(&path) && catalogue::find(name.get_ref()).is_ok();
        if is_built_in { Program::built_in(name.get_ref()) } else { Program::open(path) }
            .map_err(self.placed(name))
    }

    fn exam(&self, written: &Written) -> Result<Exam> {
        let cost = written.cost.as_ref().map_or(Ok(CostModel::Strict), |name| self.parsed(name))?;
        let mut settings = Settings::new().cost(cost).seed(written.seed.unwrap_or(DEFAULT_SEED));
        settings.model = written.model.as_ref().map(|name| self.parsed(name)).transpose()?;
        for (name, value) in &written.set {
            settings = match *value.get_ref() {
                Value::Integer(value) => settings.set(name, value),
                Value::Float(value) => settings.set_real(name, value),
                _ => return Err(self.source.error(value.span(), "expected a number")),
            };
        }
        let exam = Exam::new(self.program(&written.reference)?, settings);
        if let Some((name, value)) = written.set.iter().find(|(name, _)| !exam.has_constant(name)) {
            return Err(self
                .source
                .error(value.span(), format!("the reference has no parameter `{name}`")));
        }
        let helper = |name: &Option<Text>| {
            name.as_ref().map(|name| self.program(name).map(Arc::new)).transpose()
        };
        let claims =
            written.claims.as_ref().map(|all| all.iter().map(|it| self.parsed(it)).collect());
        Ok(Exam {
            checker: helper(&written.checker)?,
            generator: helper(&written.generator)?,
            bounds: claims.unwrap_or_else(|| Ok(exam.bounds.clone()))?,
            max_ratio: written.max_ratio,
            tolerance: written.tolerance.unwrap_or(exam.tolerance),
            usable: Some(self.usable(written.library.as_ref())?),
            max_n: written.max_n.unwrap_or(exam.max_n),
            trials: written.trials.unwrap_or(exam.trials),
            ..exam
        })
    }

    /// The built-in files that `library` allows, with those that they use in turn.
    fn usable(&self, library: Option<&Spanned<Value>>) -> Result<Vec<String>> {
        let whole = || Ok(catalogue::library().map(|file| file.path.to_owned()).collect());
        let Some(library) = library else { return whole() };
        let wrong = |message: &str| self.source.error(library.span(), message);
        let expected = || wrong("expected true, false, or files such as [\"scan.pram\"]");
        let names = match library.get_ref() {
            Value::Boolean(true) => return whole(),
            Value::Boolean(false) => return Ok(Vec::new()),
            other => other.as_array().ok_or_else(expected)?,
        };
        let mut text = "let none = 0".to_owned();
        for name in names {
            text += &format!("\nuse {:?}", name.as_str().ok_or_else(expected)?);
        }
        let user = Program::parse("library", &text).map_err(|error| wrong(error.message()))?;
        Ok(used_files(&user).map(str::to_owned).collect())
    }

    /// Without a table of `points`, each part is worth one.
    fn parts(
        &self,
        exam: &Exam,
        points: Option<&BTreeMap<Text, Spanned<f64>>>,
    ) -> Result<Vec<Part>> {
        let cases = (!exam.cases.is_empty()).then_some(("cases".to_owned(), Aim::Cases));
        let claims = exam.bounds.iter().map(|&claim| (claim.to_string(), Aim::Claim(claim)));
        let aims = [("answers".to_owned(), Aim::Answers)].into_iter().chain(cases);
        let aims = aims.chain([("model".to_owned(), Aim::Model)]).chain(claims);
        let worth = if points.is_some() { 0.0 } else { 1.0 };
        let mut parts: Vec<_> = aims.map(|(name, aim)| Part { name, aim, points: worth }).collect();
        let names =
            parts.iter().map(|part| format!("`{}`", part.name)).collect::<Vec<_>>().join(", ");
        for (key, worth) in points.into_iter().flatten() {
            let (name, claim) = (key.get_ref(), key.get_ref().parse().ok());
            let is_meant = |part: &&mut Part| match part.aim {
                Aim::Claim(own) => claim == Some(own) || own.measure.name() == name,
                _ => part.name == *name,
            };
            let mut meant: Vec<_> = parts.iter_mut().filter(is_meant).collect();
            if meant.is_empty() {
                let error =
                    self.source.error(key.span(), format!("this exercise has no part `{name}`"));
                return Err(error.with_help(format!("its parts are {names}")));
            }
            if !(0.0..=1e9).contains(worth.get_ref()) {
                return Err(self
                    .source
                    .error(worth.span(), "expected a number of points, at least 0"));
            }
            let share = worth.get_ref() / meant.len() as f64;
            meant.iter_mut().for_each(|part| part.points += share);
        }
        Ok(parts)
    }
}
