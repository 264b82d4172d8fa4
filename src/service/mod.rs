//! The library for a front that can pass only text: one JSON request in, and one JSON answer out.
//!
//! The playground's WebAssembly is this function. `playground/site/protocol.d.ts` gives the types
//! of the requests and the answers. Files come through the [`Host`](crate::Host).
//!
//! [`calls`] is the same for a front that can pass arrays too.

mod advice;
pub mod calls;
mod describe;
mod fields;
mod form;
mod jobs;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::base::error::{Error, Result};
use advice::Caret;
pub use form::field_name;
use form::{Form, Text};

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase")]
enum Request {
    Catalogue,
    Diagnostics(Text),
    Format(Text),
    Hover(Caret),
    Completions(Caret),
    Definition(Caret),
    Outline(Form),
    Run(Form),
    Save(Form),
    Step(Form),
    Sweep(Form),
    Rust(Form),
    Grade {
        #[serde(flatten)]
        submission: Text,
        exercise: String,
    },
}

/// The answer to `request`. A fault is an object with the key `error`.
///
/// Unless `IS_WHOLE`, it only edits and runs, and the code of the other jobs is not linked.
pub fn answer<const IS_WHOLE: bool>(request: &str) -> String {
    serde_json::from_str(request)
        .map_err(|cause| Error::input(format!("the request is malformed: {cause}")))
        .and_then(serve::<IS_WHOLE>)
        .unwrap_or_else(|error| json!({ "error": jobs::fault(&error) }))
        .to_string()
}

fn serve<const IS_WHOLE: bool>(request: Request) -> Result<Value> {
    match request {
        Request::Catalogue => describe::catalogue(),
        Request::Diagnostics(text) => Ok(json!(text.document().diagnostics())),
        Request::Format(text) => Ok(json!({ "text": text.document().formatted()? })),
        Request::Hover(caret) => Ok(caret.hover()),
        Request::Completions(caret) => Ok(caret.completions()),
        Request::Definition(caret) => Ok(caret.definition()),
        Request::Outline(form) => describe::outline(&form),
        Request::Run(form) => jobs::run(&form),
        Request::Save(form) => jobs::save(&form),
        _ if !IS_WHOLE => Err(Error::input("this job needs the whole engine")),
        Request::Step(form) => jobs::step(&form),
        Request::Sweep(form) => jobs::sweep(&form),
        Request::Rust(form) => jobs::rust(&form),
        Request::Grade { submission, exercise } => jobs::grade(&submission, exercise.as_ref()),
    }
}
