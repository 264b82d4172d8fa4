//! Standard output, standard error and the exit status.

use std::io::{self, BufWriter, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use serde::Serialize;

use super::big_integers::Quoting;
use super::{interrupt, memory};
use crate::base::data::Data;
use crate::base::diagnostic;
use crate::base::error::Error;

/// How a command ends.
pub(super) type Outcome<T = ()> = Result<T, Failure>;

pub(super) enum Failure {
    /// The program or the data is at fault: status 1.
    Fault(Error),
    /// The call is wrong: status 2.
    Usage(String),
    /// Standard output cannot be written: status 1, or a quiet 0 for a closed pipe.
    Output(io::Error),
    /// The command has said all there is to say, and ends with this status.
    Status(u8),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

const WRONG_CALL: u8 = 2;

fn usage_error(message: &str) -> String {
    format!("error: {message}\n\nFor more information, try '--help'.")
}

/// Ends the process from anywhere, as [`Failure::Usage`] would.
pub(super) fn refuse(message: &str) -> ! {
    let _ = writeln!(io::stderr(), "{}", usage_error(message));
    interrupt::abandon(WRONG_CALL)
}

/// Shows a line of a program's `print`, whose control characters must not reach the terminal.
pub(super) fn print_line(line: &str) {
    let line = line.replace(|c: char| c.is_control() && c != '\t', "\u{FFFD}");
    let _ = io::stderr().write_all((line + "\n").as_bytes());
}

/// The way out for everything that a command prints. Unlike `println!`, it never panics.
pub(super) struct Console {
    pub json: bool,
    quotes_big_integers: bool,
    colour: bool,
    /// `None` until the command has read some data.
    notes: Mutex<Option<Vec<String>>>,
}

/// A JSON object with one more key.
#[derive(Serialize)]
struct Noted<Json> {
    #[serde(flatten)]
    answer: Json,
    notes: Vec<String>,
}

impl Console {
    pub fn new(json: bool, quotes_big_integers: bool) -> Self {
        memory::report_as_json(json);
        // The choice that clap makes for its own errors.
        let colour = anstream::AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never;
        Self { json, quotes_big_integers, colour, notes: Mutex::default() }
    }

    /// The way to write a command's answer to `out`, in whichever form it is.
    pub fn answering<'a>(&self, out: &'a mut dyn Write) -> Box<dyn Write + 'a> {
        if self.quotes_big_integers { Box::new(Quoting::new(out)) } else { Box::new(out) }
    }

    /// Prints a command's answer in the form that the user asked for, with a final line end.
    pub fn answer<Json: Serialize>(
        &self,
        json: impl FnOnce() -> Json,
        text: impl FnOnce() -> String,
    ) -> Outcome {
        if self.json {
            self.print_json(&json())
        } else {
            self.stream(|out| writeln!(out, "{}", text().trim_end_matches('\n')))
        }
    }

    fn print_json(&self, value: &impl Serialize) -> Outcome {
        self.stream(|out| {
            // A second buffer of a known type: serde writes a few bytes at a time.
            let mut out = BufWriter::with_capacity(1 << 16, self.answering(out));
            self.write_noted(&mut out, value)?;
            writeln!(out)?;
            out.flush()
        })
    }

    /// Prints the object `head` with one more key, `outputs`, whose cells may be many millions.
    pub fn print_json_with_outputs(
        &self,
        head: &impl Serialize,
        outputs: &[(String, Data)],
    ) -> Outcome {
        self.stream(|out| {
            let (mut out, mut object) = (self.answering(out), Vec::new());
            self.write_noted(&mut object, head)?;
            object.pop();
            out.write_all(&object)?;
            out.write_all(br#","outputs":{"#)?;
            for (at, (name, data)) in outputs.iter().enumerate() {
                write!(out, "{}{}:", if at == 0 { "" } else { "," }, serde_json::json!(name))?;
                data.write_json(&mut out)?;
            }
            out.write_all(b"}}\n")
        })
    }

    fn write_noted(&self, out: impl Write, answer: &impl Serialize) -> serde_json::Result<()> {
        match self.notes().clone() {
            Some(notes) => serde_json::to_writer(out, &Noted { answer, notes }),
            None => serde_json::to_writer(out, answer),
        }
    }

    /// Lends buffered standard output to `write`.
    pub fn stream(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Outcome {
        memory::report_as_json(false);
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        write(&mut out).and_then(|()| out.flush()).map_err(Failure::Output)
    }

    /// Prints a remark on standard error, where it cannot spoil the answer.
    pub fn remark(&self, text: &str) {
        // If standard error is gone too, nobody is left to tell.
        let _ = writeln!(io::stderr(), "{text}");
    }

    /// Says what a reader skipped or had to decide, and keeps it for the JSON answer's `notes`.
    pub fn note(&self, notes: impl IntoIterator<Item = String>) {
        let said = notes.into_iter().inspect(|note| self.remark(&format!("note: {note}")));
        self.notes().get_or_insert_default().extend(said);
    }

    fn notes(&self) -> MutexGuard<'_, Option<Vec<String>>> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn warn(&self, warning: &Error) {
        self.remark(&(diagnostic::render_warning(warning, self.colour) + "\n"));
    }

    /// Shows a fault that does not end the command. A JSON answer must hold it instead.
    pub fn complain(&self, error: &Error) {
        if !self.json {
            self.remark(&(diagnostic::render_error(error, self.colour) + "\n"));
        }
    }

    /// Reports a failure, and gives the status to exit with.
    pub fn exit_code(&self, outcome: Outcome) -> u8 {
        match outcome {
            Ok(()) => 0,
            Err(Failure::Status(status)) => status,
            Err(Failure::Output(cause)) if cause.kind() == io::ErrorKind::BrokenPipe => 0,
            Err(Failure::Output(cause)) => {
                self.remark(&format!("error: cannot write the output: {cause}"));
                1
            }
            Err(Failure::Usage(message)) => {
                self.remark(&usage_error(&message));
                WRONG_CALL
            }
            Err(Failure::Fault(error)) => {
                let object = || diagnostic::failure_json(&error);
                if !self.json || self.print_json(&object()).is_err() {
                    self.remark(&diagnostic::render_error(&error, self.colour));
                }
                1
            }
        }
    }
}
