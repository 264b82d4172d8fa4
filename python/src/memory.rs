//! Running out of memory is an exception, where Rust would abort and Linux would kill the process.
//!
//! The library asks for its large arrays in a way that may be refused, and turns that into an error.
//! This allocator refuses them also when the system would promise more than it has. Any other
//! request cannot be refused. It is served from a reserve while the job is cancelled or, failing
//! that, its thread sleeps for good, and Python goes on without it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::Mutex;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::time::Duration;
use std::{io, ptr, thread};

use memmap2::MmapMut;
use pram_lab::CommandLineAllocator;
use pram_lab::service::calls;

/// Smaller blocks are not counted, so that threads do not contend for the counter.
const LARGE: usize = 1 << 20;
const RESERVE_BYTES: usize = 32 << 20;

static IS_COMMAND_LINE: AtomicBool = AtomicBool::new(false);
/// The bytes in large blocks, and the most that there is room for.
static HELD: AtomicUsize = AtomicUsize::new(0);
static CEILING: AtomicUsize = AtomicUsize::new(usize::MAX);
/// How many requests that could not be refused have failed.
static SHORTAGES: AtomicUsize = AtomicUsize::new(0);
static IS_STRANDED: AtomicBool = AtomicBool::new(false);
/// A larger [`cushion`]. Nobody waits for its lock, which a fork may inherit.
static RESERVE: Mutex<Option<MmapMut>> = Mutex::new(None);

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// From now on, running out of memory ends the process as it ends the `pram` command.
pub fn serve_the_command_line() {
    IS_COMMAND_LINE.store(true, Relaxed);
}

/// Marks this thread as one that Python can do without.
pub fn enlist_this_thread() {
    IS_WORKER.set(true);
}

pub fn has_stranded_a_thread() -> bool {
    IS_STRANDED.load(Relaxed)
}

/// Addresses that are never touched, and so cost no memory. Dropping them makes room for others.
pub fn cushion() -> io::Result<MmapMut> {
    MmapMut::map_anon(2 * LARGE)
}

/// Looks after the memory of one job.
pub struct Watch {
    shortages: usize,
    /// Freed with this, so that there is room to raise the exception.
    _cushion: Option<MmapMut>,
}

impl Watch {
    pub fn start() -> Self {
        CEILING.store(usize::MAX, Relaxed);
        // The reserve must not itself be what makes memory short.
        if let Ok(mut reserve) = RESERVE.try_lock()
            && reserve.is_none()
            && MmapMut::map_anon(4 * RESERVE_BYTES).is_ok()
        {
            *reserve = MmapMut::map_anon(RESERVE_BYTES).ok();
        }
        let room = calls::room_left().unwrap_or(usize::MAX);
        CEILING.store(HELD.load(Relaxed).saturating_add(room), Relaxed);
        Self { shortages: SHORTAGES.load(Relaxed), _cushion: cushion().ok() }
    }

    pub fn has_run_out(&self) -> bool {
        SHORTAGES.load(Relaxed) != self.shortages
    }
}

pub struct Allocator;

// SAFETY: every block is `System`'s, and nothing here unwinds.
#[allow(unsafe_code, reason = "stable Rust has no other way to hear of a refusal")]
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        grant(0, layout.size(), |from| unsafe { from.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        grant(0, layout.size(), |from| unsafe { from.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        grant(layout.size(), size, |from| unsafe { from.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        recount(layout.size(), 0);
        unsafe { System.dealloc(block, layout) }
    }
}

fn counted(bytes: usize) -> usize {
    if bytes >= LARGE { bytes } else { 0 }
}

#[inline]
fn recount(old: usize, new: usize) {
    if old.max(new) >= LARGE {
        HELD.fetch_add(counted(new).wrapping_sub(counted(old)), Relaxed);
    }
}

/// Makes a `request` for a block of `new` bytes, in place of one of `old`.
#[inline]
fn grant(old: usize, new: usize, request: impl Fn(&dyn GlobalAlloc) -> *mut u8) -> *mut u8 {
    let attempt = || {
        let growth = counted(new).saturating_sub(counted(old));
        let fits =
            growth == 0 || HELD.load(Relaxed).saturating_add(growth) <= CEILING.load(Relaxed);
        if fits { request(&System) } else { ptr::null_mut() }
    };
    let mut block = attempt();
    if block.is_null() && !calls::expects_refusal() {
        block = match IS_COMMAND_LINE.load(Relaxed) {
            true => request(&CommandLineAllocator),
            false => insist(&attempt, &|| request(&System)),
        };
    }
    if !block.is_null() {
        recount(old, new);
    }
    block
}

/// One of Python's own threads must go on, so it may `overdraw` the ceiling.
#[cold]
fn insist(attempt: &dyn Fn() -> *mut u8, overdraw: &dyn Fn() -> *mut u8) -> *mut u8 {
    SHORTAGES.fetch_add(1, Relaxed);
    match RESERVE.try_lock() {
        Ok(mut reserve) => *reserve = None,
        Err(_) => thread::sleep(Duration::from_millis(10)),
    }
    if !IS_WORKER.get() {
        return overdraw();
    }
    let block = attempt();
    if block.is_null() {
        IS_STRANDED.store(true, Relaxed);
        loop {
            thread::sleep(Duration::MAX);
        }
    }
    block
}
