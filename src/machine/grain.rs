//! The sizes in which processors are dealt out to the cache and to the threads.

/// The processors in a tile. A multiple of 64, so that tiles vote in whole words.
pub(super) const TILE: usize = 2048;

/// Below this many processors, waking another thread costs more than it saves.
pub(super) const PARALLEL_FROM: usize = 8 * TILE;

/// From this many children on, a parent's values are filled in for them all, not looked up by each.
pub(super) const LARGE_FAMILY: usize = 8;
