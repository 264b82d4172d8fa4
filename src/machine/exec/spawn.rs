//! Starting processors and making room for arrays, alike for all or differently for each.

use super::Machine;
use super::control::length;
use crate::error::{Error, ErrorKind, Result};
use crate::lang::ir::{Array, Block, Range};
use crate::machine::state::Storage;
use crate::machine::team::{Parents, Team};
use crate::machine::value::{Line, Value};
use crate::pages;

/// The processors that a `pardo` starts.
struct Brood {
    size: usize,
    parents: Parents,
    indices: Value,
}

impl<'p> Machine<'p, '_> {
    pub(super) fn pardo(&mut self, range: Range, body: &'p Block) -> Result<()> {
        let is_data = self.state.variable(range.start).is_data;
        let brood = self.brood(range)?;
        self.release(range.start);
        self.release(range.end);
        let Some(Brood { size, parents, indices }) = brood else { return Ok(()) };
        let teams = self.state.teams.len();
        let (pardos, index) =
            (self.state.team().pardos + 1, self.state.frame + range.index as usize);
        self.state.teams.push(Team { size, parents, pardos, index: Some(index) });
        self.set(range.index, indices, is_data);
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
        let children = |parent| length(starts.at(parent), ends.at(parent), range.course);
        let is_alike = parents == 1 || starts.as_uniform().and(ends.as_uniform()).is_some();
        let size = if is_alike {
            children(0) * parents as u128
        } else {
            self.meter.free_work(parents)?;
            (0..parents).map(children).sum()
        };
        self.meter.limits.check_processors(size)?;
        let (size, start) = (size as usize, starts.at(0));
        let (parents, indices) = match parents {
            _ if size == 0 => return Ok(None),
            1 => (Parents::Line(Line::uniform(0)), Value::Line(Line::counting_from(start))),
            _ if is_alike => {
                (Parents::Each(size / parents), Value::Cycle { start, period: size / parents })
            }
            _ => {
                self.meter.free_work(size)?;
                let (mut list, mut indices) = (self.positions.take(size)?, self.values.take(size)?);
                let mut next = 0;
                for parent in 0..parents {
                    let (family, start) =
                        (next..next + children(parent) as usize, starts.at(parent));
                    next = family.end;
                    list[family.clone()].fill(parent as u32);
                    indices[family]
                        .iter_mut()
                        .zip(0..)
                        .for_each(|(index, rank)| *index = start + rank);
                }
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
            let mut cells: u128 = 0;
            for (owner, base) in bases.iter_mut().enumerate() {
                *base = cells as i64;
                cells = cells.saturating_add(self.cells_for(array, owner)?);
            }
            (cells, Value::Listed(bases))
        };
        self.meter.allocate(cells)?;
        if cells > 64 {
            self.meter.free_work(cells as usize)?;
        }
        self.set(array.storage, Value::uniform(self.state.storages.len() as i64), false);
        self.set(array.base(), bases, false);
        // Sizes are known to all, whatever they were computed from.
        array.sizes().for_each(|slot| self.state.variable_mut(slot).is_data = false);
        let call = self.state.calls.len() - 1;
        self.state.storages.push(Storage { cells: pages::zeroed(cells as usize)?, call, array });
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
