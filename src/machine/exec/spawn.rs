//! Starting processors and making room for arrays, alike for all or differently for each.

use std::sync::Arc;

use super::Machine;
use crate::base::error::{Error, ErrorKind, Result};
use crate::lang::Span;
use crate::lang::ir::{Array, Block, Course, Range};
use crate::machine::arithmetic::length;
use crate::machine::bulk;
use crate::machine::bulk::each_part;
use crate::machine::grain::{LARGE_FAMILY, PARALLEL_FROM};
use crate::machine::state::Storage;
use crate::machine::team::{Parents, Team};
use crate::machine::value::{Families, Line, Value};

/// The processors that a `pardo` starts.
struct Brood {
    size: usize,
    parents: Parents,
    indices: Value,
}

impl<'p> Machine<'p, '_> {
    pub(super) fn pardo(&mut self, range: Range, body: &'p Block, span: Span) -> Result<()> {
        let is_data = self.index_is_data(range);
        let brood = self.brood(range)?;
        self.release_bounds(range);
        let Some(Brood { size, parents, indices }) = brood else { return Ok(()) };
        let teams = self.state.teams.len();
        let (pardos, index) =
            (self.state.team().pardos + 1, self.state.frame + range.index as usize);
        self.state.teams.push(Team { size, parents, pardos, index: Some(index) });
        self.set(range.index, indices, is_data);
        self.charge_telling(range, body, span)?;
        self.block(body)?;
        self.release(range.index);
        self.disband_to(teams);
        Ok(())
    }

    /// `None` if every range is empty.
    fn brood(&mut self, range: Range) -> Result<Option<Brood>> {
        let parents = self.state.team().size;
        let (starts, ends) =
            (&self.state.variable(range.start).value, &self.state.variable(range.end).value);
        let unit = Value::uniform(1);
        let strides = range.stride.map_or(&unit, |slot| &self.state.variable(slot).value);
        let family = |parent| {
            let (start, stride) = (starts.at(parent), strides.at(parent));
            (Line { start, stride }, length(start, ends.at(parent), stride, range.course))
        };
        let is_alike =
            parents == 1 || [starts, ends, strides].iter().all(|v| v.as_uniform().is_some());
        let mut totals = Vec::new();
        let size = if is_alike {
            family(0).1 * parents as u128
        } else {
            self.meter.free_work(parents)?;
            let count = |start, end| length(start, end, 1, Course::UpTo);
            totals = match (starts, ends, range.course) {
                // The usual range gets a loop with nothing to decide.
                (&Value::Line(Line { start, stride: 0 }), Value::Listed(ends), Course::UpTo)
                    if range.stride.is_none() =>
                {
                    running_totals(parents, |parent| count(start, ends[parent]))
                }
                _ => running_totals(parents, |parent| family(parent).1),
            };
            totals[totals.len() - 1]
        };
        self.meter.limits.check_processors(size)?;
        let (size, line) = (size as usize, family(0).0);
        let (parents, indices) = match parents {
            _ if size == 0 => return Ok(None),
            1 => (Parents::Line(Line::uniform(0)), Value::Line(line)),
            _ if is_alike => {
                (Parents::Each(size / parents), Value::Cycle { line, period: size / parents })
            }
            _ if size >= LARGE_FAMILY * parents && strides.as_uniform().is_some() => {
                self.meter.free_work(size)?;
                let families = Arc::new(lay_out_families(&totals, parents, family)?);
                (Parents::Ragged(Arc::clone(&families)), Value::Ragged(families))
            }
            _ => {
                self.meter.free_work(size)?;
                let (mut list, mut indices) = (self.positions.take(size)?, self.values.take(size)?);
                list_families(&totals, family, &mut list, &mut indices);
                (Parents::Listed(list), Value::Listed(indices))
            }
        };
        Ok(Some(Brood { size, parents, indices }))
    }

    /// Lays the arrays of all active processors end to end in one new storage.
    pub(super) fn allocate(&mut self, array: Array) -> Result<()> {
        let owners = self.state.team().size;
        let is_alike = owners == 1
            || array.sizes().all(|slot| self.state.variable(slot).value.as_uniform().is_some());
        let (cells, bases) = if is_alike {
            let each = self.cells_for(array, 0)?;
            let stride = if owners == 1 { 0 } else { each as i64 };
            (each.saturating_mul(owners as u128), Value::Line(Line { start: 0, stride }))
        } else {
            self.meter.free_work(owners)?;
            let mut bases = self.values.take(owners)?;
            let state = &self.state;
            let cells_of = |owner| {
                let sizes = array.sizes().map(|slot| state.variable(slot).value.at(owner));
                sizes
                    .map(|size| u128::try_from(size).ok())
                    .try_fold(1_u128, |all, size| Some(all.saturating_mul(size?)))
            };
            let totals = running_totals(owners, |owner| cells_of(owner).unwrap_or(u128::MAX));
            let cells = totals[totals.len() - 1];
            if cells == u128::MAX {
                (0..owners).try_for_each(|owner| self.cells_for(array, owner).map(drop))?;
            }
            each_part(bases.chunks_mut(GROUP), |(group, bases)| {
                let mut next = totals[group];
                for (base, owner) in bases.iter_mut().zip(group * GROUP..) {
                    *base = next as i64;
                    next = next.saturating_add(cells_of(owner).unwrap_or(0));
                }
            });
            (cells, Value::Listed(bases))
        };
        let fields = self.state.program.cell_type(array.cell).width();
        self.meter.allocate(cells.saturating_mul(fields as u128))?;
        if cells > 64 {
            self.meter.free_work(cells as usize * fields)?;
        }
        self.set(array.storage, Value::uniform(self.state.storages.len() as i64), false);
        self.set(array.base(), bases, false);
        // Sizes are known to all, whatever they were computed from.
        array.sizes().for_each(|slot| self.state.variable_mut(slot).is_data = false);
        let call = self.state.calls.len() - 1;
        for field in 0..fields as u8 {
            let cells = self.values.zeros(cells as usize)?;
            self.state.storages.push(Storage { cells, call, array, field });
        }
        Ok(())
    }

    /// The cells of `owner`'s array, where an empty row still counts toward the limit on rows.
    fn cells_for(&self, array: Array, owner: usize) -> Result<u128> {
        let mut cells: u128 = 1;
        for slot in array.sizes() {
            let size = self.state.variable(slot).value.at(owner);
            if size < 0 {
                let name = self.state.slot_name(array.storage).text();
                let mut error = Error::new(
                    ErrorKind::OutOfRange,
                    format!("`{name}` cannot have the size {size}"),
                );
                error.0.array = Some(name.to_owned());
                return Err(self.state.blame(error, owner));
            }
            if size == 0 {
                self.meter.limits.check_cells(cells, "rows")?;
            }
            cells = cells.saturating_mul(size as u128);
        }
        Ok(cells)
    }
}

/// How many processors one thread adds up at a time.
const GROUP: usize = PARALLEL_FROM / 8;

/// The sum of `amount` over the processors before each group, and then over all `count`.
fn running_totals(count: usize, amount: impl Fn(usize) -> u128 + Sync) -> Vec<u128> {
    let sum = |group: usize| {
        (group * GROUP..count.min((group + 1) * GROUP)).map(&amount).fold(0, u128::saturating_add)
    };
    let mut totals = vec![0; count.div_ceil(GROUP) + 1];
    each_part(totals[1..].iter_mut(), |(group, total)| *total = sum(group));
    for group in 1..totals.len() {
        totals[group] = totals[group].saturating_add(totals[group - 1]);
    }
    totals
}

/// The families of so many `parents`. The other arguments are as for [`list_families`].
fn lay_out_families(
    totals: &[u128],
    parents: usize,
    family: impl Fn(usize) -> (Line, u128) + Sync,
) -> Result<Families> {
    let (mut firsts, mut offsets) = (bulk::zeroed(parents + 1)?, bulk::zeroed(parents)?);
    firsts[parents] = totals[totals.len() - 1] as u32;
    each_part(
        firsts.chunks_mut(GROUP).zip(offsets.chunks_mut(GROUP)),
        |(group, (firsts, offsets))| {
            let mut next = totals[group] as u32;
            for ((first, offset), parent) in firsts.iter_mut().zip(offsets).zip(group * GROUP..) {
                let (Line { start, stride }, children) = family(parent);
                (*first, *offset) = (next, start.wrapping_sub(stride.wrapping_mul(next.into())));
                next += children as u32;
            }
        },
    );
    Ok(Families { firsts, offsets, stride: family(0).0.stride })
}

/// Lists the parent and the index of each child. `family` gives a parent's indices and how many
/// children it has, and `totals` are the running totals of those.
fn list_families(
    totals: &[u128],
    family: impl Fn(usize) -> (Line, u128) + Sync,
    list: &mut [u32],
    indices: &mut [i64],
) {
    const RUN: usize = 8;
    let stretches = list.chunks_mut(PARALLEL_FROM).zip(indices.chunks_mut(PARALLEL_FROM));
    each_part(stretches, |(stretch, (list, indices))| {
        let first_child = stretch * PARALLEL_FROM;
        let group = totals.partition_point(|&born| born <= first_child as u128) - 1;
        let (mut parent, mut skipped) = (group * GROUP, first_child - totals[group] as usize);
        while let Some(rest) = skipped.checked_sub(family(parent).1 as usize) {
            (parent, skipped) = (parent + 1, rest);
        }
        let (mut next, len) = (0, list.len());
        while next < len {
            let (line, children) = family(parent);
            let end = len.min(next + children as usize - skipped);
            // Whole runs spare a small family its branches. Later families overwrite the surplus.
            let (mut at, mut index) = (next, line.at(skipped));
            while let Some(run) = list[at..].first_chunk_mut::<RUN>() {
                run.fill(parent as u32);
                for out in &mut indices[at..at + RUN] {
                    (*out, index) = (index, index.wrapping_add(line.stride));
                }
                at += RUN;
                if at >= end {
                    break;
                }
            }
            for at in at..end {
                (list[at], indices[at]) = (parent as u32, line.at(skipped + at - next));
            }
            (next, parent, skipped) = (end, parent + 1, 0);
        }
    });
}
