//! A job runs on a thread of its own, which never touches Python. The caller waits without the
//! interpreter's lock, and wakes to pass on remarks and to look for Ctrl-C.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{io, panic, thread};

use pram_lab::service::calls::{self, Attachment, Remark, Talk};
use pram_lab::{Cancel, Host, Setting};
use pyo3::prelude::*;

use crate::memory::{self, Watch};

type Answer = (String, Vec<Vec<i64>>);

/// Enough for the most deeply nested program.
const STACK: usize = 16 << 20;
const LOOK_EVERY: Duration = Duration::from_millis(20);
/// How long a cancelled job is waited for. One that is deep in a step then ends unwatched.
const GRACE: Duration = Duration::from_millis(500);

struct PythonHost;

impl Host for PythonHost {
    fn spawn(&self, stack: usize, work: Box<dyn FnOnce() + Send>) -> io::Result<()> {
        spawn("pram worker", stack, work).map(drop)
    }

    fn spell(&self, setting: &Setting, value: Option<&str>) -> String {
        calls::keyword(setting, value)
    }
}

fn spawn<T: Send + 'static>(
    name: &str,
    stack: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<thread::JoinHandle<T>> {
    // The C library aborts if a thread gets its stack, and then no memory for its variables.
    let _cushion = memory::cushion()?;
    thread::Builder::new().name(name.to_owned()).stack_size(stack).spawn(|| {
        memory::enlist_this_thread();
        work()
    })
}

pub fn run(
    request: Vec<u8>,
    attachments: Vec<Attachment>,
    hear: &Bound<'_, PyAny>,
    watch: Watch,
) -> PyResult<Answer> {
    pram_lab::set_host(&PythonHost);
    let out_of_memory = |advice| Ok((calls::out_of_memory(advice), Vec::new()));
    let (cancel, (sender, mut remarks)) = (Cancel::new(), mpsc::channel());
    let talk = Talk::new(attachments, sender, cancel.clone());
    let Ok(job) = spawn("pram job", STACK, move || calls::answer(&request, talk)) else {
        return out_of_memory(Some("or else it allows no more threads"));
    };
    let heard = listen(&mut remarks, hear, &watch);
    if heard.is_ok() && !watch.has_run_out() {
        let answer = hear.py().detach(|| job.join());
        return Ok(answer.unwrap_or_else(|cause| panic::resume_unwind(cause)));
    }
    cancel.cancel();
    drop(watch);
    let has_ended = hear.py().detach(move || ends_soon(&remarks));
    heard?;
    let is_stuck = !has_ended && memory::has_stranded_a_thread();
    out_of_memory(is_stuck.then_some("what this job holds comes back when Python restarts"))
}

/// Returns when the job has ended, which closes the channel, or when memory has run out.
fn listen(remarks: &mut Receiver<Remark>, hear: &Bound<'_, PyAny>, watch: &Watch) -> PyResult<()> {
    while !watch.has_run_out() {
        let remarks = &mut *remarks;
        match hear.py().detach(move || remarks.recv_timeout(LOOK_EVERY)) {
            Ok(Remark::Printed(line)) => _ = hear.call1((line, false))?,
            Ok(Remark::Note(note)) => _ = hear.call1((note, true))?,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        hear.py().check_signals()?;
    }
    Ok(())
}

fn ends_soon(remarks: &Receiver<Remark>) -> bool {
    let deadline = Instant::now() + GRACE;
    loop {
        if let Err(cause) = remarks.recv_timeout(deadline.saturating_duration_since(Instant::now()))
        {
            return cause == RecvTimeoutError::Disconnected;
        }
    }
}
