//! Large zeroed arrays, on huge pages where the system has them.

use bytemuck::Zeroable;

use crate::error::{Error, Result};
use crate::text::thousands;

/// `len` zeros, or a `limit` error if the system has no room for them.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    let mut cells = bytemuck::allocation::try_zeroed_vec(len).map_err(|()| refused::<T>(len))?;
    ask_for_huge_pages(&mut cells);
    Ok(cells)
}

/// Room for `len` items, or a `limit` error.
pub(crate) fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut cells = Vec::new();
    cells.try_reserve_exact(len).map_err(|_| refused::<T>(len))?;
    ask_for_huge_pages(cells.spare_capacity_mut());
    Ok(cells)
}

fn refused<T>(len: usize) -> Error {
    let mebibytes = thousands((len as u128 * size_of::<T>() as u128) >> 20);
    Error::limit(format!("out of memory: the system refused {mebibytes} MiB"))
}

/// The same cells, moved to huge pages if they are many and there is room.
pub(crate) fn rehouse<T: Zeroable + Copy>(cells: Vec<T>) -> Vec<T> {
    let is_worth_it = cfg!(target_os = "linux") && size_of_val(cells.as_slice()) >= 4 << 20;
    let Some(Ok(mut moved)) = is_worth_it.then(|| zeroed(cells.len())) else { return cells };
    moved.copy_from_slice(&cells);
    moved
}

/// Small pages cost a fault every 4 KiB and a TLB miss on nearly every random access.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn ask_for_huge_pages<T>(cells: &mut [T]) {
    const HUGE_PAGE: usize = 2 << 20;
    let start = cells.as_mut_ptr().cast::<u8>();
    let skipped = start.align_offset(HUGE_PAGE);
    let length = size_of_val(cells).saturating_sub(skipped) / HUGE_PAGE * HUGE_PAGE;
    if length > 0 {
        // SAFETY: the range lies within `cells`, and this advice never changes their contents.
        unsafe { libc::madvise(start.add(skipped).cast(), length, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
fn ask_for_huge_pages<T>(_cells: &mut [T]) {}
