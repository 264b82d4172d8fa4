//! The record of which cells one step's processors touch, kept tile by tile.

mod footprint;

use std::ops::Range;

use bytemuck::Zeroable;
use multiversion::multiversion;

pub(super) use self::footprint::{Footprint, Survey};
use super::grain::TILE;
use super::value::Line;
use crate::base::memory;
use crate::lang::ir::{NodeId, Slot};

/// The cell of a processor that makes no access.
const NO_CELL: u32 = u32::MAX;

/// One access in a statement's text. Sites order as their faults take precedence.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Site {
    /// Of an array, or of a variable that holds data: its "cells" are then its holders.
    Read(NodeId),
    /// To one storage, by this target of the statement and by the later ones that share it.
    Write(u32),
    /// To a variable, by some of its holders.
    Assignment(Slot),
}

impl Site {
    /// Those of the step, in order.
    pub fn all(stretches: &[Trails]) -> Vec<Self> {
        let mut sites: Vec<_> =
            stretches.iter().flat_map(|trails| &trails.sites).copied().collect();
        sites.sort_unstable();
        sites.dedup();
        sites
    }
}

/// One tile's part in one access.
#[derive(PartialEq, Eq)]
struct Piece {
    processors: Line,
    len: usize,
    cells: Cells,
    low: u32,
    high: u32,
    /// Whether the tile's cells are known to differ from each other.
    is_distinct: bool,
    /// Whether some of the tile's processors make no access.
    has_gaps: bool,
}

#[derive(PartialEq, Eq)]
enum Cells {
    Line(Line),
    /// From this position of the trail's `cells`.
    Listed(usize),
}

/// One access by one stretch of tiles. The buffers keep their length from step to step.
#[derive(Default)]
pub(super) struct Trail {
    pieces: Vec<Piece>,
    cells: Vec<u32>,
    cells_used: usize,
    /// For a write, a value for each processor.
    values: Vec<i64>,
    values_used: usize,
    /// How many lanes each processor has: one for each target that writes to the storage.
    targets: usize,
    /// The processors in the stretch.
    most: usize,
}

/// The next `len` items of `buffer`, of which this step will use at most `most`.
fn room<'a, T: Zeroable + Copy>(
    buffer: &'a mut Vec<T>,
    used: &mut usize,
    len: usize,
    most: usize,
) -> &'a mut [T] {
    if *used == 0 && buffer.len() < most {
        // Huge pages can be had only at once, and cost nothing until they are touched.
        *buffer = Vec::new();
        *buffer = memory::zeroed(most + most / 8).unwrap_or_default();
    }
    *used += len;
    if buffer.len() < *used {
        buffer.resize(*used, T::zeroed());
    }
    &mut buffer[*used - len..*used]
}

impl Trail {
    /// Adds `len` processors, and the `line` of their cells.
    pub fn add_line(&mut self, processors: Line, len: usize, line: Line) {
        let [first, last] = line.ends(len).map(|cell| cell as u32);
        self.pieces.push(Piece {
            processors,
            len,
            cells: Cells::Line(line),
            low: first.min(last),
            high: first.max(last),
            is_distinct: line.stride != 0 || len == 1,
            has_gaps: false,
        });
    }

    pub fn add_listed(&mut self, first_processor: usize, addresses: &[i64], live: &[i64]) {
        let (cells, len) = (Cells::Listed(self.cells_used), addresses.len());
        let listed = room(&mut self.cells, &mut self.cells_used, len, self.most);
        let (low, high, gaps, is_distinct) = narrow(addresses, live, listed);
        let processors = Line::counting_from(first_processor as i64);
        if let Some((lanes, line)) = evenly_spaced(listed, len - gaps) {
            self.cells_used -= len;
            return self.add_line(processors.along(lanes), len - gaps, line);
        }
        let has_gaps = gaps > 0;
        self.pieces.push(Piece { processors, len, cells, low, high, is_distinct, has_gaps });
    }

    /// Adds the addresses and values of several targets, processor by processor. Of a processor's
    /// writes to one cell only the last is made.
    pub fn add_interleaved(&mut self, first_processor: usize, targets: &[[&[i64]; 2]]) {
        let (count, processors) = (targets.len(), targets[0][0].len());
        self.targets = count;
        for first in (0..processors).step_by(TILE / count) {
            let lanes = first..processors.min(first + TILE / count);
            let (from, len, most) = (self.cells_used, lanes.len() * count, self.most * count);
            let cells = room(&mut self.cells, &mut self.cells_used, len, most);
            let values = room(&mut self.values, &mut self.values_used, len, most);
            let (low, high, has_gaps) = interleave(targets, lanes.clone(), cells, values);
            let processors = Line::counting_from((first_processor + first) as i64);
            let (cells, is_distinct) = (Cells::Listed(from), lanes.len() == 1);
            self.pieces.push(Piece { processors, len, cells, low, high, is_distinct, has_gaps });
        }
    }

    /// Where the values of the piece that was just added go.
    pub fn room_for_values(&mut self, len: usize) -> &mut [i64] {
        room(&mut self.values, &mut self.values_used, len, self.most)
    }
}

/// Stores the `lanes` of several targets. Gives the least cell, the greatest, and whether any
/// write is left out.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
fn interleave(
    targets: &[[&[i64]; 2]],
    lanes: Range<usize>,
    cells: &mut [u32],
    values: &mut [i64],
) -> (u32, u32, bool) {
    #[inline(always)]
    fn weave(targets: &[[&[i64]; 2]], cells: &mut [u32], values: &mut [i64]) {
        let count = targets.len();
        let places = cells.chunks_exact_mut(count).zip(values.chunks_exact_mut(count));
        for (lane, (cells, values)) in (0..targets[0][0].len()).zip(places) {
            for (target, [addresses, words]) in targets.iter().enumerate() {
                let (address, later) = (addresses[lane], &targets[target + 1..]);
                let is_overwritten = later.iter().any(|[other, _]| other[lane] == address);
                cells[target] = if is_overwritten { NO_CELL } else { address as u32 };
                values[target] = words[lane];
            }
        }
    }
    let part = |target: usize| targets[target].map(|column| &column[lanes.clone()]);
    match targets.len() {
        // A swap is the usual case, and vectorises once the count is known.
        2 => weave(&[part(0), part(1)], cells, values),
        count => weave(&(0..count).map(part).collect::<Vec<_>>(), cells, values),
    }
    let (low, high, gaps) = extent(cells);
    (low, high, gaps > 0)
}

/// The least of `cells`, the greatest, and how many lanes have none.
#[inline(always)]
fn extent(cells: &[u32]) -> (u32, u32, usize) {
    let (mut low, mut past_high, mut gaps) = (NO_CELL, 0, 0);
    for &cell in cells {
        (low, past_high) = (low.min(cell), past_high.max(cell.wrapping_add(1)));
        gaps += u32::from(cell == NO_CELL);
    }
    (low, past_high - 1, gaps as usize)
}

/// Stores the live addresses as cells. Gives the least, the greatest, how many lanes are not
/// live, and whether the addresses only rise.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
fn narrow(addresses: &[i64], live: &[i64], cells: &mut [u32]) -> (u32, u32, usize, bool) {
    for ((cell, &address), &live) in cells.iter_mut().zip(addresses).zip(live) {
        *cell = (address | !live) as u32;
    }
    let (low, high, gaps) = extent(cells);
    let falls =
        |part: &[i64]| part.iter().zip(&part[1..]).fold(0, |any, (x, y)| any | i64::from(x >= y));
    // Most that fall do so at once.
    (low, high, gaps, falls(&addresses[..addresses.len().min(17)]) == 0 && falls(addresses) == 0)
}

/// The `count` lanes that have a cell, and those cells, if both lie on lines. They often do, as in
/// `i % 2 == 1 ? a[i / 2] : 0`, and then need no list.
fn evenly_spaced(cells: &[u32], count: usize) -> Option<(Line, Line)> {
    let mut live = cells.iter().enumerate().filter(|&(_, &cell)| cell != NO_CELL);
    let ((first, &start), (second, &next)) = (live.next()?, live.next()?);
    let lanes = Line { start: first as i64, stride: (second - first) as i64 };
    let line = Line { start: start.into(), stride: i64::from(next) - i64::from(start) };
    let is_on_line = |at: usize| {
        let cell = cells.get(lanes.at(at) as usize);
        cell.is_some_and(|&cell| cell != NO_CELL && i64::from(cell) == line.at(at))
    };
    // Most that are not are told by the last.
    (is_on_line(count - 1) && (2..count).all(is_on_line)).then_some((lanes, line))
}

/// The trails of one stretch of tiles in one step.
#[derive(Default)]
pub(super) struct Trails {
    /// The site of each trail in use; the trails past these are spares.
    sites: Vec<Site>,
    trails: Vec<Trail>,
    /// The cells of an earlier access, which was exclusive.
    cleared: Trail,
    /// How many processors the stretch has, at most.
    pub processors: usize,
}

impl Trails {
    pub fn clear(&mut self) {
        self.sites.clear();
    }

    fn find(&self, site: Site) -> Option<usize> {
        self.sites.iter().position(|&known| known == site)
    }

    /// Takes the cells of `site` off its trail, to be the [cleared](Self::cleared) ones.
    pub fn remember(&mut self, site: Site) {
        self.cleared.pieces.clear();
        if let Some(at) = self.find(site) {
            let (trail, cleared) = (&mut self.trails[at], &mut self.cleared);
            std::mem::swap(&mut trail.pieces, &mut cleared.pieces);
            std::mem::swap(&mut trail.cells, &mut cleared.cells);
            cleared.cells_used = trail.cells_used;
        }
    }

    /// Whether the access at `site` touches the cleared cells, or none.
    pub fn repeats(&self, site: Site) -> bool {
        self.find(site).map(|at| &self.trails[at]).is_none_or(|trail| {
            let [cells, cleared] = [trail, &self.cleared].map(|of| of.cells.get(..of.cells_used));
            trail.pieces == self.cleared.pieces && cells == cleared
        })
    }

    pub fn of(&mut self, site: Site) -> &mut Trail {
        if let Some(known) = self.find(site) {
            return &mut self.trails[known];
        }
        let next = self.sites.len();
        self.sites.push(site);
        if self.trails.len() == next {
            self.trails.push(Trail::default());
        }
        if !matches!(site, Site::Read(_)) {
            // Reuse the one trail that has room for values, or each would come to have it.
            let roomiest = (next..self.trails.len()).max_by_key(|&at| self.trails[at].values.len());
            self.trails.swap(next, roomiest.unwrap_or(next));
        }
        let trail = &mut self.trails[next];
        trail.pieces.clear();
        (trail.cells_used, trail.values_used) = (0, 0);
        (trail.targets, trail.most) = (1, self.processors);
        trail
    }
}
