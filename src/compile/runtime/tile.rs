//! What a phase needs to take a tile of processors through its stages. Each has a *lane* in the tile.

use std::mem::MaybeUninit;

use super::fault::Line;
use super::pace::{Pace, Ranks};

/// So many cells can be on their way at once, and a byte can number the lanes.
const TILE: usize = 256;

#[inline(always)]
pub fn tiles(ranks: &Ranks) -> impl Iterator<Item = Ranks> {
    let end = ranks.end;
    ranks.clone().step_by(TILE).map(move |start| start..end.min(start + TILE as i64))
}

/// A value for each lane.
pub struct Lanes<T>([MaybeUninit<T>; TILE]);

impl<T: Copy> Lanes<T> {
    #[inline(always)]
    pub fn vacant() -> Self {
        Self([const { MaybeUninit::uninit() }; TILE])
    }

    /// # Safety
    /// The lane must have been set.
    #[inline(always)]
    pub unsafe fn get(&self, lane: i64) -> T {
        unsafe { self.0.get_unchecked(lane as usize).assume_init() }
    }

    /// # Safety
    /// The lane must be one of a tile's.
    #[inline(always)]
    pub unsafe fn set(&mut self, lane: i64, value: T) {
        unsafe { self.0.get_unchecked_mut(lane as usize) }.write(value);
    }
}

/// Some lanes, in order.
#[derive(Clone, Copy)]
pub struct Roll {
    lanes: *mut u8,
    len: usize,
}

impl Roll {
    #[inline(always)]
    pub fn on(room: &mut Lanes<u8>) -> Self {
        Self { lanes: room.0.as_mut_ptr().cast(), len: 0 }
    }

    /// Everyone is written down, and only those who pass the `test` keep the place: no branch to guess.
    ///
    /// # Safety
    /// For this and the next: the roll's room must still be there. No lane may be offered twice.
    #[inline(always)]
    pub unsafe fn add_if(&mut self, lane: i64, test: bool) {
        unsafe { self.lanes.add(self.len).write(lane as u8) };
        self.len += usize::from(test);
    }

    /// # Safety
    /// See [`Self::add_if`].
    #[inline(always)]
    pub unsafe fn lanes(self) -> impl Iterator<Item = i64> {
        (0..self.len).map(move |at| unsafe { self.lanes.add(at).read() }.into())
    }

    /// Those who take the next round of a loop, if any do. The roll is then filled again in the same
    /// room, which never overtakes the reading.
    #[inline(always)]
    pub fn call(&mut self, pace: &mut Pace<'_>, line: Line) -> Option<Self> {
        let len = std::mem::take(&mut self.len);
        pace.spend(len as i64, line);
        (len > 0).then_some(Self { len, ..*self })
    }
}
