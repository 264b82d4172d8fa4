//! Forking and joining for programs that do it thousands of times a second.
//!
//! Rayon puts an idle thread to sleep within microseconds, and waking it takes longer than many a
//! step. Here a thread that runs out of work keeps looking for more, for about a millisecond.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// How often a thread looks in vain before it gives up.
const PATIENCE: u32 = 1500;

thread_local! {
    /// Whether this thread is in a [`join`] or lingers already, so that nothing may hold it up.
    static IS_BUSY: Cell<bool> = const { Cell::new(false) };
}

/// Like [`rayon::join`].
pub fn join<A: Send, B: Send>(
    one: impl FnOnce() -> A + Send,
    other: impl FnOnce() -> B + Send,
) -> (A, B) {
    let is_done = &AtomicBool::new(false);
    let here = || {
        let result = one();
        work_until(|| is_done.load(Relaxed));
        result
    };
    let anywhere = || {
        let result = other();
        if !IS_BUSY.get() {
            rayon::spawn(linger);
        }
        is_done.store(true, Relaxed);
        result
    };
    busily(|| rayon::join(here, anywhere))
}

fn busily<T>(job: impl FnOnce() -> T) -> T {
    let was_busy = IS_BUSY.replace(true);
    let result = job();
    IS_BUSY.set(was_busy);
    result
}

fn linger() {
    if !IS_BUSY.get() {
        busily(|| work_until(|| false));
    }
}

fn work_until(is_over: impl Fn() -> bool) {
    let mut in_vain = 0;
    while in_vain < PATIENCE && !is_over() {
        if rayon::yield_now() == Some(rayon::Yield::Executed) {
            in_vain = 0;
        } else {
            in_vain += 1;
            std::thread::yield_now();
        }
    }
}
