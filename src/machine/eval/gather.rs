//! Reading the cells at a tile's addresses, in the way that suits how far apart they lie.

use crate::base::memory;
use crate::machine::value::Line;

/// A lane that is not live may hold any address, so unless `are_all_live` they are clamped.
#[inline(never)]
pub(super) fn listed<T: Copy + Into<i64>>(
    cells: &[T],
    addresses: &[i64],
    are_all_live: bool,
    out: &mut [i64],
) {
    /// How many lanes ahead a cell that is far from the cache is asked for.
    const AHEAD: usize = 160;
    let Some(last) = cells.len().checked_sub(1) else { return };
    let clamped = |address: i64| cells[(address as usize).min(last)].into();
    let mut done = 0;
    if is_scattered(addresses) {
        addresses[..AHEAD].iter().for_each(|&address| memory::prefetch(cells, address as usize));
        for ((out, &address), &later) in out.iter_mut().zip(addresses).zip(&addresses[AHEAD..]) {
            memory::prefetch(cells, later as usize);
            *out = clamped(address);
        }
        done = addresses.len() - AHEAD;
    } else if are_all_live {
        for (out, eight) in out.as_chunks_mut::<8>().0.iter_mut().zip(addresses.as_chunks::<8>().0)
        {
            memory::prefetch(cells, eight[0] as usize + AHEAD);
            (0..8).for_each(|lane| out[lane] = cells[eight[lane] as usize].into());
        }
        done = addresses.len() / 8 * 8;
    }
    out[done..].iter_mut().zip(&addresses[done..]).for_each(|(out, &at)| *out = clamped(at));
}

/// Whether a few neighbouring lanes lie so far apart that the cache cannot hold their array.
fn is_scattered(addresses: &[i64]) -> bool {
    const FAR: u64 = 1 << 16;
    let is_jump = |&at: &usize| addresses[at].abs_diff(addresses[at + 1]) > FAR;
    addresses.len() >= 256 && (1..250).step_by(31).filter(is_jump).count() >= 3
}

/// Like [`listed`], for addresses on a line.
pub(super) fn along<T: Copy + Into<i64>>(cells: &[T], addresses: Line, out: &mut [i64]) {
    let Some(last) = cells.len().checked_sub(1) else { return };
    let mut address = addresses.start;
    for out in out {
        *out = cells[(address as usize).min(last)].into();
        address = address.wrapping_add(addresses.stride);
    }
}
