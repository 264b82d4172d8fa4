//! The library for a front that is another programming language, as `python/` is.
//!
//! A call is JSON that names a job, with its large data attached. The answer is JSON too, with the
//! reports that the command line prints, and arrays beside it. No array is ever turned into text.

mod arrays;
mod exams;
mod inputs;
mod objects;
mod options;
mod programs;
mod room;
mod runs;
mod sweeps;
mod talk;

use serde::Deserialize;
use serde_json::{Value, json};

use crate::base::diagnostic;
use crate::base::error::{Error, Result};
pub use crate::base::memory::{expects_refusal, with_capacity, zeroed};
pub use arrays::Attachment;
pub use options::keyword;
use programs::Wanted;
pub use room::room_left;
pub use talk::{Remark, Talk};

#[derive(Deserialize)]
#[serde(tag = "job", rename_all = "lowercase")]
enum Request {
    Programs,
    Check { program: Wanted },
    Run(runs::Run),
    View(runs::View),
    Compare(runs::Compare),
    Sweep(sweeps::Request),
    Merge { parts: Vec<inputs::Document> },
    Test(exams::Request),
    Random(objects::Request),
    Draw(objects::Request),
}

/// The answer to `request`, and the arrays that it refers to by position. A fault is the key `error`.
pub fn answer(request: &[u8], mut talk: Talk) -> (String, Vec<Vec<i64>>) {
    let answer = serde_json::from_slice(request)
        .map_err(|cause| Error::input(format!("an argument has the wrong type: {cause}")))
        .and_then(|request| serve(request, &mut talk));
    (answer.unwrap_or_else(|error| failure(&error)).to_string(), talk.arrays)
}

/// The answer of a call that the front gave up, since memory ran out. `advice` is for the user.
pub fn out_of_memory(advice: Option<&str>) -> String {
    let error = Error::limit("out of memory: the system refused any more");
    failure(&error.with_hint(advice)).to_string()
}

fn failure(error: &Error) -> Value {
    let mut answer = diagnostic::failure_json(error);
    answer["error"]["report"] = error.render().into();
    answer
}

fn serve(request: Request, talk: &mut Talk) -> Result<Value> {
    match request {
        Request::Programs => programs::all(),
        Request::Check { program } => Ok(programs::describe(&program.load(None, talk)?)),
        Request::Run(request) => request.serve(talk),
        Request::View(request) => request.serve(talk),
        Request::Compare(request) => request.serve(talk),
        Request::Sweep(request) => {
            let (sweep, error) = request.serve(talk)?;
            let mut answer = error.as_ref().map_or(json!({}), failure);
            answer["sweep"] = sweep;
            Ok(answer)
        }
        Request::Merge { parts } => Ok(json!({ "sweep": sweeps::merge(parts)? })),
        Request::Test(request) => request.serve(talk),
        Request::Random(request) => request.objects(talk),
        Request::Draw(request) => request.page(),
    }
}
