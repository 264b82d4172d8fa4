//! Large zeroed arrays, on huge pages where the system has them.

use std::cell::Cell;

use bytemuck::Zeroable;

use super::huge_pages;
use crate::base::error::{Error, Result};

/// Up to this size, allocators hand out used memory and would zero it on one thread. Beyond it
/// they map fresh pages, which cost nothing until they are touched.
pub(super) const RECYCLED_BYTES: usize = 32 << 20;

/// `len` zeros, or a `limit` error if the system has no room for them.
pub fn zeroed<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    let mut cells = ask::<T, _>(len, || bytemuck::allocation::try_zeroed_vec(len).ok())?;
    huge_pages::ask_for(&mut cells);
    Ok(cells)
}

/// Room for `len` items, or a `limit` error.
pub fn with_capacity<T>(len: usize) -> Result<Vec<T>> {
    let mut cells = Vec::new();
    ask::<T, _>(len, || cells.try_reserve_exact(len).ok())?;
    huge_pages::ask_for(cells.spare_capacity_mut());
    Ok(cells)
}

/// Room for `len` items, which is full of zeros if those are free and otherwise empty.
pub(crate) fn room<T: Zeroable>(len: usize) -> Result<Vec<T>> {
    if len >= RECYCLED_BYTES / size_of::<T>() { zeroed(len) } else { with_capacity(len) }
}

thread_local! {
    static IS_ASKING: Cell<bool> = const { Cell::new(false) };
}

/// Makes a `request` for `len` items of `T` that the system may refuse.
fn ask<T, Granted>(len: usize, request: impl FnOnce() -> Option<Granted>) -> Result<Granted> {
    IS_ASKING.set(true);
    let granted = request();
    IS_ASKING.set(false);
    granted.ok_or_else(|| {
        let mebibytes = (len as u128 * size_of::<T>() as u128).div_ceil(1 << 20);
        Error::limit(format!("out of memory: the system refused another {mebibytes} MiB"))
    })
}

/// Whether the allocation under way on this thread turns a refusal into an error by itself.
pub fn expects_refusal() -> bool {
    IS_ASKING.get()
}

/// The same cells, moved to huge pages if they are many and there is room.
pub(crate) fn rehouse<T: Zeroable + Copy>(cells: Vec<T>) -> Vec<T> {
    let is_worth_it = cfg!(target_os = "linux") && size_of_val(cells.as_slice()) >= 4 << 20;
    let Some(Ok(mut moved)) = is_worth_it.then(|| zeroed(cells.len())) else { return cells };
    moved.copy_from_slice(&cells);
    moved
}

/// Asks for `cells[index]` to be fetched, without waiting for it. Any index is harmless.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(cells: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch reads nothing and cannot fault, and every x86-64 has the instruction.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(cells.as_ptr().wrapping_add(index).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (cells, index);
}
