//! Pools of the host's threads, kept from one job to the next.

use std::error::Error as _;
use std::sync::Mutex;
use std::{io, mem};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{host, system};
use crate::base::error::{Error, Result};

/// Enough for the simulator to walk the most deeply nested program. Untouched pages cost nothing.
const STACK: usize = 16 << 20;

/// More idle pools than this are ended, the oldest first.
const MOST_IDLE: usize = 8;

/// Each idle pool, with the number of threads that it was asked for.
type Pools = Vec<(usize, ThreadPool)>;

/// The idle pools, and the process that has their threads.
static IDLE: Mutex<(u32, Pools)> = Mutex::new((0, Vec::new()));

/// A forked process inherits the pools without their threads, and perhaps a lock that nobody will
/// release. So it disowns those pools, and nobody waits for the lock: a pool can always be made.
fn with_idle<T>(action: impl FnOnce(&mut Pools) -> T) -> Option<T> {
    let here = system::process();
    let (owner, pools) = &mut *IDLE.try_lock().ok()?;
    if mem::replace(owner, here) != here {
        mem::forget(mem::take(pools));
    }
    Some(action(pools))
}

/// The sole use of a pool, until this is dropped: jobs never queue behind each other.
pub(crate) struct Threads {
    asked: usize,
    /// `None` if the host has no threads.
    pool: Option<ThreadPool>,
}

impl Threads {
    /// `count` threads. For `None` or 0, one for each core, or as `RAYON_NUM_THREADS` says.
    pub fn lease(count: Option<usize>) -> Result<Self> {
        let asked = count.unwrap_or(0);
        let take = |idle: &mut Pools| {
            Some(idle.remove(idle.iter().rposition(|&(known, _)| known == asked)?).1)
        };
        if let Some(pool) = with_idle(take).flatten() {
            return Ok(Self { asked, pool: Some(pool) });
        }
        #[allow(clippy::disallowed_methods, reason = "the threads are the host's")]
        let pool = ThreadPoolBuilder::new()
            .num_threads(asked)
            .spawn_handler(|thread| host().spawn(STACK, Box::new(|| thread.run())))
            .build();
        let is_unsupported = |cause: &io::Error| cause.kind() == io::ErrorKind::Unsupported;
        match pool {
            Ok(pool) => Ok(Self { asked, pool: Some(pool) }),
            Err(cause) => match cause.source().and_then(|cause| cause.downcast_ref()) {
                Some(cause) if is_unsupported(cause) => Ok(Self { asked, pool: None }),
                _ => Err(Error::limit(format!("cannot start the threads: {cause}"))),
            },
        }
    }

    /// Does `job` with `count` threads. A caller that is the one thread of a pool does it itself if
    /// one is wanted, which spares a series of small jobs the waking of another.
    pub fn lend<T: Send>(count: Option<usize>, job: impl FnOnce() -> T + Send) -> Result<T> {
        if count == Some(1) && rayon::current_thread_index().is_some() && at_hand() == 1 {
            return Ok(job());
        }
        Ok(Self::lease(count)?.install(job))
    }

    /// Does `job`, whose parallel iterators share these threads.
    pub fn install<T: Send>(&self, job: impl FnOnce() -> T + Send) -> T {
        match &self.pool {
            Some(pool) => pool.install(job),
            None => job(),
        }
    }

    /// Does `there` on one of these threads while the caller does `here`. Without threads it does
    /// neither, and returns `false`.
    pub fn beside(&self, there: impl FnOnce() + Send, here: impl FnOnce()) -> bool {
        let Some(pool) = &self.pool else { return false };
        pool.in_place_scope(|scope| {
            scope.spawn(|_| there());
            here();
        });
        true
    }
}

impl Drop for Threads {
    fn drop(&mut self) {
        with_idle(|idle| {
            idle.extend(self.pool.take().map(|pool| (self.asked, pool)));
            if idle.len() > MOST_IDLE {
                idle.remove(0);
            }
        });
    }
}

/// How many threads the running job may share its work among: 1 outside [`Threads::install`].
pub(crate) fn at_hand() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}
