//! Reuse of buffers, which spares the steps from paying for fresh pages.

use bytemuck::Zeroable;

use super::{Limits, bulk};
use crate::base::error::Result;

const MOST_SPARES: usize = 48;

/// The allocator serves smaller arrays well. A larger one may be so sparse that it is never touched.
const REUSED: std::ops::Range<usize> = 1 << 13..1 << 25;

pub(super) struct Pool<T> {
    limits: Limits,
    /// Oldest first.
    spares: Vec<Vec<T>>,
    lent: usize,
}

impl<T: Zeroable + Copy + Send> Pool<T> {
    pub fn new(limits: Limits) -> Self {
        Self { limits, spares: Vec::new(), lent: 0 }
    }

    pub fn has_room_for(&self, len: usize) -> bool {
        (self.lent + len) as u64 <= self.limits.most_cells()
    }

    /// A buffer of `len` items with arbitrary contents.
    pub fn take(&mut self, len: usize) -> Result<Vec<T>> {
        let needed = (self.lent + len) as u128;
        self.limits.check_cells(needed, "cells for the processors' variables")?;
        self.lent += len;
        self.spare(len).map_or_else(|| self.fresh(len), Ok)
    }

    /// The cells of a new array, which the meter has counted.
    pub fn zeros(&mut self, len: usize) -> Result<Vec<T>> {
        let Some(mut buffer) = REUSED.contains(&len).then(|| self.spare(len)).flatten() else {
            return self.fresh(len);
        };
        bulk::fill_parts(&mut buffer, |_, part| part.fill(T::zeroed()));
        Ok(buffer)
    }

    /// Takes the cells of an array that has ended.
    pub fn inherit(&mut self, buffer: Vec<T>) {
        if REUSED.contains(&buffer.len()) {
            self.lent += buffer.len();
            self.give(buffer);
        }
    }

    fn spare(&mut self, len: usize) -> Option<Vec<T>> {
        let fits = |spare: &Vec<T>| (len..=2 * len + 64).contains(&spare.capacity());
        let mut buffer = self.spares.remove(self.spares.iter().rposition(fits)?);
        bulk::resize(&mut buffer, len);
        Some(buffer)
    }

    /// Gives back about as much as it takes, so that spares never add to the peak.
    fn fresh(&mut self, len: usize) -> Result<Vec<T>> {
        let mut freed = 0;
        while len > 1 << 16 && freed < len && !self.spares.is_empty() {
            freed += self.spares.remove(0).capacity();
        }
        bulk::zeroed(len)
    }

    /// Takes back a buffer, or another of the same length in its place.
    pub fn give(&mut self, buffer: Vec<T>) {
        self.lent -= buffer.len();
        if self.spares.len() == MOST_SPARES {
            self.spares.remove(0);
        }
        self.spares.push(buffer);
    }
}
