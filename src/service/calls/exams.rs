//! Testing a program against a reference.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value, json};

use super::inputs::Document;
use super::options::Options;
use super::programs::Wanted;
use super::talk::Talk;
use crate::base::error::{Error, Result};
use crate::base::number;
use crate::lab::grade::{self, Exam, Grade};
use crate::report::grade as report;
use crate::service::fields::field;

#[derive(Deserialize)]
pub(super) struct Request {
    program: Wanted,
    reference: Wanted,
    claims: Option<Vec<String>>,
    checker: Option<Wanted>,
    generator: Option<Wanted>,
    cases: Vec<Document>,
    allow_use: bool,
    #[serde(default)]
    max_ratio: String,
    #[serde(default)]
    tolerance: String,
    #[serde(default)]
    max_n: String,
    #[serde(default)]
    trials: String,
    #[serde(flatten)]
    options: Options,
}

impl Request {
    /// A program with errors fails the test. Only a faulty test is an error.
    pub fn serve(self, talk: &Talk) -> Result<Value> {
        let blame = |error: Error| error.with_note("the test is at fault, not the program");
        let exam = self.exam(talk).map_err(blame)?;
        let (name, grade) = match self.program.load(Some(exam.model), talk) {
            Ok(program) => (program.name().into(), grade::grade(&exam, &program).map_err(blame)?),
            Err(error) => (self.program.name(), Grade::unrunnable(error)),
        };
        Ok(json!({
            "json": report::json(&name, &exam, &grade),
            "text": report::text(&name, &exam, &grade),
        }))
    }

    fn exam(&self, talk: &Talk) -> Result<Exam> {
        let usual = Exam::new(self.reference.program()?, self.options.settings_with_params(talk)?);
        let helper = |it: &Option<Wanted>| it.as_ref().map(|it| it.program().map(Arc::new));
        let real = |text: &str| text.parse().map_err(|_| "expected a number".to_owned());
        let exam = Exam {
            bounds: match &self.claims {
                Some(claims) => claims.iter().map(|claim| claim.parse()).collect::<Result<_>>()?,
                None => usual.bounds.clone(),
            },
            checker: helper(&self.checker).transpose()?,
            generator: helper(&self.generator).transpose()?,
            usable: (!self.allow_use).then(Vec::new),
            max_ratio: field("max_ratio", &self.max_ratio, real)?,
            tolerance: field("tolerance", &self.tolerance, real)?.unwrap_or(usual.tolerance),
            max_n: field("max_n", &self.max_n, number::positive)?.unwrap_or(usual.max_n),
            trials: field("trials", &self.trials, number::positive)?.unwrap_or(usual.trials),
            ..usual
        };
        exam.validate()?;
        let read = |(at, case): (usize, &Document)| case.read(&format!("cases[{at}]"));
        exam.with_cases(&self.cases.iter().enumerate().map(read).collect::<Result<Vec<_>>>()?)
    }
}
