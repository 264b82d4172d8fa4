//! Huge pages, where the system has them. Small ones cost a fault every 4 KiB, and a miss in the table
//! of pages on nearly every random access.
#![allow(unsafe_code, reason = "the system is advised through C")]

#[cfg(target_os = "linux")]
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[cfg(target_os = "linux")]
static OWNS_HEAP: AtomicBool = AtomicBool::new(false);

/// Has buffers of a few megabytes share huge pages too, which makes a run of middle size a tenth
/// faster. It changes how the whole process allocates, so it is for the command line alone.
pub(crate) fn for_the_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
        // SAFETY: it only fills in `limit`.
        unsafe { libc::getrlimit(libc::RLIMIT_AS, &raw mut limit) };
        if limit.rlim_cur != libc::RLIM_INFINITY {
            // Under `ulimit -v`, room that the heap takes in advance may be missed elsewhere.
            return;
        }
        // The heap grows in strides that hold whole huge pages, and serves all but the largest buffers.
        for (option, mebibytes) in
            [(libc::M_TOP_PAD, 64), (libc::M_MMAP_THRESHOLD, 32), (libc::M_TRIM_THRESHOLD, 64)]
        {
            // SAFETY: these options change only where memory comes from.
            unsafe { libc::mallopt(option, mebibytes << 20) };
        }
        OWNS_HEAP.store(true, Relaxed);
    }
}

/// Asks that `cells`, which have not been touched yet, come on huge pages.
#[cfg(target_os = "linux")]
pub(super) fn ask_for<T>(cells: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let (start, bytes) = (cells.as_mut_ptr().addr(), size_of_val(cells));
    let floor = |address: usize| address / HUGE_PAGE * HUGE_PAGE;
    // The allocator touches the start of the next buffer before we hear of it, so ask for that now.
    let pages = match OWNS_HEAP.load(Relaxed)
        && (1 << 18..super::memory::RECYCLED_BYTES).contains(&bytes)
    {
        true => floor(start)..floor(start + bytes) + 4 * HUGE_PAGE,
        false => start.next_multiple_of(HUGE_PAGE)..floor(start + bytes),
    };
    if !pages.is_empty() {
        let first = std::ptr::without_provenance_mut(pages.start);
        // SAFETY: this advice changes no contents, and pages that are not mapped are skipped.
        unsafe { libc::madvise(first, pages.len(), libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn ask_for<T>(_cells: &mut [T]) {}
