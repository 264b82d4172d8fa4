//! Filling and copying large buffers on all threads, so that no thread waits through them.

use bytemuck::Zeroable;
use rayon::prelude::*;

use super::grain::PARALLEL_FROM;
use crate::base::error::Result;
use crate::base::host::join::join;
use crate::base::host::threads;
use crate::base::memory;

/// One thread's share at a time. Copying is so cheap that less would not pay for waking another.
const SHARE: usize = 2 * PARALLEL_FROM;

/// `len` zeros.
pub(super) fn zeroed<T: Zeroable + Copy + Send>(len: usize) -> Result<Vec<T>> {
    if len < 2 * SHARE || threads::at_hand() == 1 {
        return memory::zeroed(len);
    }
    let mut buffer = memory::room(len)?;
    resize(&mut buffer, len);
    Ok(buffer)
}

/// Cuts `buffer` to `len` items, or extends it with zeros.
pub(super) fn resize<T: Zeroable + Copy + Send>(buffer: &mut Vec<T>, len: usize) {
    match len.saturating_sub(buffer.len()) {
        missing if missing < 2 * SHARE => buffer.resize(len, T::zeroed()),
        missing => {
            buffer.par_extend(rayon::iter::repeat_n(T::zeroed(), missing).with_min_len(SHARE));
        }
    }
}

/// Has `fill` write each part of `out`, given the position at which the part starts.
pub(super) fn fill_parts<T: Send>(out: &mut [T], fill: impl Fn(usize, &mut [T]) + Sync) {
    if out.len() < 2 * SHARE {
        return fill(0, out);
    }
    each_part(out.chunks_mut(SHARE), |(part, out)| fill(part * SHARE, out));
}

/// Does `job` for each of the `parts`, with its number.
pub(super) fn each_part<Part: Send>(
    parts: impl ExactSizeIterator<Item = Part>,
    job: impl Fn((usize, Part)) + Sync,
) {
    least(parts.enumerate(), |part| {
        job(part);
        None::<()>
    });
}

/// The least result of `job` over `parts`. A single part needs no other thread.
pub(super) fn least<Part: Send, T: Ord + Send>(
    parts: impl ExactSizeIterator<Item = Part>,
    job: impl Fn(Part) -> Option<T> + Sync,
) -> Option<T> {
    fn halving<Part: Send, T: Ord + Send>(
        parts: &mut [Option<Part>],
        job: &(dyn Fn(Part) -> Option<T> + Sync),
    ) -> Option<T> {
        if let [only] = parts {
            return only.take().and_then(job);
        }
        let (low, high) = parts.split_at_mut(parts.len() / 2);
        let (low, high) = join(|| halving(low, job), || halving(high, job));
        low.into_iter().chain(high).min()
    }
    if parts.len() <= 1 || threads::at_hand() == 1 {
        return parts.filter_map(job).min();
    }
    halving(&mut parts.map(Some).collect::<Vec<_>>(), &job)
}

pub(super) fn copy(from: &[i64], to: &mut [i64]) {
    fill_parts(to, |first, part| part.copy_from_slice(&from[first..][..part.len()]));
}
