//! Evaluating an expression for the active team, in one of three ways.
//!
//! [`solo`] serves a single processor. [`symbolic`] answers in O(1) when the result is a line.
//! Otherwise the team is cut into tiles that stay in the cache, each operation runs over a whole
//! [`tile`] in a loop that vectorises, and large teams are spread over the threads.

pub(super) mod apart;
mod gather;
mod kernels;
mod ladder;
mod lanes;
mod register;
pub(super) mod solo;
pub(super) mod symbolic;
mod tile;

use super::bulk;
use super::grain::{PARALLEL_FROM, TILE};
use super::state::State;
use super::trail::{Site, Trails};
use crate::base::host::threads;
use crate::lang::ir::NodeId;
use lanes::Registers;
pub(super) use tile::Tile;

/// An operation that stops the run. Of several in a step, the least is reported.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fault {
    pub node: NodeId,
    pub processor: usize,
    pub operands: [i64; 2],
}

/// Which reads leave a trail.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tracing {
    Nothing,
    /// Those in which two processors might meet, for the model to judge.
    Doubtful,
    Everything,
}

/// For the first processor of a tile, where the tile's results start in the buffer for all.
pub(super) trait Offsets: Fn(&State<'_>, usize) -> usize + Sync {}

impl<F: Fn(&State<'_>, usize) -> usize + Sync> Offsets for F {}

/// Scratch space that lasts from step to step, for each stretch of consecutive tiles.
#[derive(Default)]
pub(super) struct Workshop {
    registers: Vec<Registers>,
    /// What each stretch's processors touched in this step, in the order of the processors.
    trails: Vec<Trails>,
    busy: usize,
}

impl Workshop {
    /// Forgets the accesses of the last step.
    pub fn clear(&mut self) {
        self.trails[..self.busy].iter_mut().for_each(Trails::clear);
        self.busy = 0;
    }

    pub fn trails(&self) -> &[Trails] {
        &self.trails[..self.busy]
    }

    /// Keeps the cells of an access that was found exclusive, in case a later one touches the same.
    pub fn remember(&mut self, site: Site) {
        self.trails.iter_mut().for_each(|trails| trails.remember(site));
    }

    /// Runs `job` on every tile of the active team with its share of `results`.
    ///
    /// A fault ends only its own tile, so the least fault is found however the tiles are dealt.
    pub fn each_tile<T: Send>(
        &mut self,
        state: &State<'_>,
        tracing: Tracing,
        (mut results, offset): (&mut [T], impl Offsets),
        job: impl Fn(&mut Tile<'_>, &mut [T]) -> Result<(), Fault> + Sync,
    ) -> Option<Fault> {
        let size = state.team().size;
        let threads = if size < PARALLEL_FROM { 1 } else { threads::at_hand() };
        // More stretches than threads, so that one slow thread does not hold up the step.
        self.busy = if threads == 1 { 1 } else { (4 * threads).min(2 * size / PARALLEL_FROM) };
        if self.registers.len() < self.busy {
            self.registers.resize_with(self.busy, Registers::default);
            self.trails.resize_with(self.busy, Trails::default);
        }
        let each = size.div_ceil(TILE).div_ceil(self.busy) * TILE;
        let total = results.len();
        let offset = |processor| if processor < size { offset(state, processor) } else { total };
        let stretch = |from: usize, (registers, trails): Scratch<'_>, mut results: &mut [T]| {
            trails.processors = size.min(each);
            let mut tile = Tile::new(state, registers, trails, tracing);
            let faults = (from..size.min(from + each)).step_by(TILE).filter_map(|first| {
                tile.move_to(first..size.min(first + TILE));
                let share = results.split_off_mut(..offset(first + TILE) - offset(first));
                job(&mut tile, share.expect("the offsets never fall")).err()
            });
            faults.min()
        };
        if self.busy == 1 {
            return stretch(0, (&mut self.registers[0], &mut self.trails[0]), results);
        }
        let scratch = self.registers.iter_mut().zip(&mut self.trails);
        let stretches = (0..size).step_by(each).zip(scratch).map(|(from, scratch)| {
            let share = results.split_off_mut(..offset(from + each) - offset(from));
            (from, scratch, share.expect("the offsets never fall"))
        });
        bulk::least(stretches, |(from, scratch, results)| stretch(from, scratch, results))
    }
}

type Scratch<'a> = (&'a mut Registers, &'a mut Trails);
