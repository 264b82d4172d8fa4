//! One access by the whole team, read back from the trails of its tiles.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Cells, NO_CELL, Piece, Site, Trail, Trails};
use crate::machine::value::Line;

#[derive(Clone, Copy)]
pub(in crate::machine) struct Footprint<'a> {
    pub stretches: &'a [Trails],
    pub site: Site,
}

/// What is known of an access without looking at single cells.
pub(in crate::machine) struct Survey {
    /// Holds every cell touched.
    pub cells: Range<usize>,
    /// At least the number of processors that take part.
    pub lanes: usize,
    pub is_proven_exclusive: bool,
    /// Whether the processors of a tile keep close together, on the whole.
    pub is_local: bool,
}

impl<'a> Footprint<'a> {
    /// Every access of the step, in order.
    pub fn all(stretches: &'a [Trails]) -> impl Iterator<Item = Self> {
        Site::all(stretches).into_iter().map(move |site| Self { stretches, site })
    }

    fn trails(self) -> impl Iterator<Item = &'a Trail> {
        self.stretches
            .iter()
            .filter_map(move |stretch| Some(&stretch.trails[stretch.find(self.site)?]))
    }

    /// How many of the statement's targets make the access.
    pub fn targets(self) -> usize {
        self.trails().next().map_or(1, |trail| trail.targets)
    }

    /// An access is exclusive by proof if each tile's is, and the tiles keep to their own ranges.
    pub fn survey(self) -> Survey {
        let (mut low, mut high, mut lanes) = (NO_CELL, 0, 0);
        let (mut is_proven_exclusive, mut spans) = (true, 0);
        for piece in self.trails().flat_map(|trail| &trail.pieces) {
            is_proven_exclusive &=
                piece.is_distinct && (lanes == 0 || piece.low > high || piece.high < low);
            (low, high, lanes) = (low.min(piece.low), high.max(piece.high), lanes + piece.len);
            spans += u64::from(piece.high - piece.low).min(256 * piece.len as u64);
        }
        let is_local = spans < 128 * lanes as u64 && (high - low) as usize / 16 < lanes;
        Survey { cells: low as usize..high as usize + 1, lanes, is_proven_exclusive, is_local }
    }

    /// Each piece with its values, which are empty for a read, and the trail's listed cells.
    fn pieces(self) -> impl Iterator<Item = (&'a Piece, &'a [i64], &'a [u32])> {
        self.trails().flat_map(|trail| {
            let mut values = &trail.values[..trail.values_used];
            trail.pieces.iter().map(move |piece| {
                (piece, values.split_off(..piece.len).unwrap_or_default(), trail.cells.as_slice())
            })
        })
    }

    /// Shows `visit` each processor, its cell and the value written (0 for a read), in order.
    pub fn each_access(self, mut visit: impl FnMut(usize, usize, i64)) {
        self.each_by_target(|_, processor, cell, value| visit(processor, cell, value));
    }

    /// Like [`Self::each_access`], but first tells which of the site's targets makes the access.
    pub fn each_by_target(self, mut visit: impl FnMut(usize, usize, usize, i64)) {
        let targets = self.targets();
        for (piece, values, listed) in self.pieces() {
            let (mut processor, mut target) = (0, 0);
            for lane in 0..piece.len {
                let cell = match piece.cells {
                    Cells::Line(line) => line.at(lane) as u32,
                    Cells::Listed(from) => listed[from + lane],
                };
                if cell != NO_CELL {
                    let value = values.get(lane).copied().unwrap_or(0);
                    visit(target, piece.processors.at(processor) as usize, cell as usize, value);
                }
                target += 1;
                if target == targets {
                    (processor, target) = (processor + 1, 0);
                }
            }
        }
    }

    /// Stores the values that go to `memory`, which starts at the cell `first`. No two may meet.
    pub fn scatter(self, first: usize, memory: &mut [i64]) {
        let owned = first..first + memory.len();
        for (piece, values, listed) in self.pieces() {
            let (low, high) = (piece.low as usize, piece.high as usize);
            if high < owned.start || low >= owned.end {
                continue;
            }
            let is_all_owned = !piece.has_gaps && owned.start <= low && high < owned.end;
            if is_all_owned && matches!(piece.cells, Cells::Line(Line { stride: 1, .. })) {
                memory[low - first..=high - first].copy_from_slice(values);
                continue;
            }
            // Without a branch: which cells are owned is often as good as random.
            let (last, mut nowhere) = (memory.len() - 1, 0);
            let mut store = |cell: usize, value| {
                let at = cell.wrapping_sub(first);
                if is_all_owned {
                    memory[at] = value;
                } else {
                    *select_unpredictable(at <= last, &mut memory[at.min(last)], &mut nowhere) =
                        value;
                }
            };
            match piece.cells {
                Cells::Line(line) => {
                    (0..)
                        .zip(values)
                        .for_each(|(lane, &value)| store(line.at(lane) as usize, value));
                }
                Cells::Listed(from) => {
                    let lanes = listed[from..].iter().zip(values);
                    lanes.for_each(|(&cell, &value)| store(cell as usize, value));
                }
            }
        }
    }

    /// Shows `visit` the accesses to the cells `owned`, in order and in batches of cells and values.
    pub fn each_batch(self, owned: Range<usize>, mut visit: impl FnMut(&[u32], &[i64])) {
        let room = self.pieces().map(|(piece, ..)| piece.len).max().unwrap_or(0);
        let (mut spelt, mut filtered) = (None, None);
        for (piece, values, listed) in self.pieces() {
            let (low, high) = (piece.low as usize, piece.high as usize);
            if high < owned.start || low >= owned.end {
                continue;
            }
            let cells = match piece.cells {
                Cells::Listed(from) => &listed[from..from + piece.len],
                Cells::Line(line) => {
                    let spelt = spelt.get_or_insert_with(|| vec![0; room]);
                    let lanes = spelt[..piece.len].iter_mut().zip(0..);
                    lanes.for_each(|(cell, lane)| {
                        *cell = (line.start as u32)
                            .wrapping_add((line.stride as u32).wrapping_mul(lane))
                    });
                    &spelt[..piece.len]
                }
            };
            if !piece.has_gaps && owned.start <= low && high < owned.end {
                visit(cells, values);
                continue;
            }
            // Filter without a branch: which cells are owned is often as good as random.
            let (kept_cells, kept_values) =
                filtered.get_or_insert_with(|| (vec![0; room], vec![0; room]));
            let (kept_cells, kept_values, mut kept) =
                (&mut kept_cells[..], &mut kept_values[..], 0);
            for (lane, &cell) in cells.iter().enumerate() {
                kept_cells[kept] = cell;
                if let Some(&value) = values.get(lane) {
                    kept_values[kept] = value;
                }
                kept += usize::from((cell as usize).wrapping_sub(owned.start) < owned.len());
            }
            visit(&kept_cells[..kept], &kept_values[..kept]);
        }
    }
}
