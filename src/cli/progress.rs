//! Progress on standard error, for work that lasts over a second.

use std::time::{Duration, Instant};

use crossbeam::channel::{self, RecvTimeoutError};
use indicatif::{ProgressBar, ProgressStyle};

/// What a job has done so far.
pub(super) struct Status {
    pub message: String,
    /// Parts finished and parts in all, where they are known: they draw a bar.
    pub parts: Option<(u64, u64)>,
}

/// Runs `job` beside a spinner that says `message`.
pub(super) fn spin<T>(message: &str, job: impl FnOnce() -> T) -> T {
    let status = || Status { message: message.to_owned(), parts: None };
    watch(status, job)
}

/// Runs `job`, and after its first second shows `status` on a terminal until it ends.
pub(super) fn watch<T>(status: impl Fn() -> Status + Send, job: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let (running, ended) = channel::bounded::<()>(0);
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut shown = None;
            let mut pause = Duration::from_secs(1);
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                pause = Duration::from_millis(125);
                let Status { message, parts } = status();
                let bar = shown.get_or_insert_with(|| new_bar(parts.is_some(), started));
                if let Some((finished, all)) = parts {
                    bar.set_length(all);
                    bar.set_position(finished);
                }
                bar.set_message(message);
                bar.tick();
            }
            if let Some(bar) = shown {
                bar.finish_and_clear();
            }
        });
        let _running = running;
        job()
    })
}

fn new_bar(has_parts: bool, started: Instant) -> ProgressBar {
    let template = if has_parts {
        "{bar:30} {pos}/{len} {elapsed} {wide_msg}"
    } else {
        "{spinner} {elapsed} {wide_msg}"
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well-formed");
    ProgressBar::no_length().with_style(style).with_elapsed(started.elapsed())
}
