//! Steps that write to shared memory: one word, or several at once.

use super::Machine;
use super::step::Role;
use crate::base::error::Result;
use crate::lang::Span;
use crate::lang::ir::{Node, Store, StoredCell, Write};
use crate::machine::bulk;
use crate::machine::eval::apart::lie_apart;
use crate::machine::eval::symbolic::Linear;
use crate::machine::observer::Writes;
use crate::machine::rules::{self, Terms};
use crate::machine::state::State;
use crate::machine::trail::{Footprint, Site};

/// A statement's writes to one storage, which are checked together.
struct Group {
    site: Site,
    storage: usize,
    writes: Vec<StoredCell>,
}

impl Machine<'_, '_> {
    #[inline]
    pub(super) fn write(&mut self, write: &Write, span: Span) -> Result<()> {
        self.perform(Role::Step, span, Writes::One(&write.target), |machine| {
            let storage = machine.state.storage_of(write.target.array, write.target.field);
            if !machine.is_solo() {
                return machine.write_for_team(write, storage);
            }
            let address = machine.solo(0, &write.address)?;
            machine.arguments.push(address);
            let value = machine.solo(0, &write.value)?;
            machine.arguments.pop();
            machine.state.storages[storage].cells[address as usize] = value;
            Ok(())
        })
    }

    pub(super) fn store(&mut self, store: &Store, span: Span) -> Result<()> {
        self.perform(Role::Step, span, Writes::Several(&store.cells), |machine| {
            let is_data = |part: usize| machine.state.yields_data(&store.parts[part]);
            let are_data: Vec<_> = store.variables.iter().map(|to| is_data(to.part)).collect();
            if machine.is_solo() {
                machine.store_solo(store)
            } else {
                machine.store_for_team(store)
            }?;
            for (variable, is_data) in store.variables.iter().zip(are_data) {
                machine.note_data(variable.slot, is_data);
            }
            Ok(())
        })
    }

    fn store_solo(&mut self, Store { parts, cells, variables }: &Store) -> Result<()> {
        parts.iter().try_for_each(|part| self.push(0, part))?;
        for &StoredCell { target, address, value } in cells {
            let storage = self.state.storage_of(target.array, target.field);
            self.state.storages[storage].cells[self.arguments[address] as usize] =
                self.arguments[value];
        }
        variables.iter().try_for_each(|to| self.assign_solo(to.slot, self.arguments[to.value]))?;
        self.arguments.clear();
        Ok(())
    }

    fn store_for_team(&mut self, Store { parts, cells, variables }: &Store) -> Result<()> {
        // Two parameters may stand for one array, so only the run can tell which targets meet.
        let mut groups: Vec<Group> = Vec::new();
        for (&write, position) in cells.iter().zip(0..) {
            let storage = self.state.storage_of(write.target.array, write.target.field);
            match groups.iter_mut().find(|group| group.storage == storage) {
                Some(group) => group.writes.push(write),
                None => {
                    groups.push(Group { site: Site::Write(position), storage, writes: vec![write] })
                }
            }
        }
        let teams: Vec<_> = variables.iter().map(|to| self.state.variable(to.slot).team).collect();
        self.check_room_for_words(cells.len() + variables.len())?;
        self.deferring_tiles(Role::Step, &parts.iter().collect::<Vec<_>>(), |tile| {
            parts.iter().try_for_each(|part| tile.push(part))?;
            groups.iter().for_each(|group| tile.defer_writes(group.site, &group.writes));
            for (to, &team) in variables.iter().zip(&teams) {
                tile.defer_assignment(to.slot, team, to.value);
            }
            Ok(())
        })?;
        groups
            .iter()
            .try_for_each(|group| self.settle(group.site, group.storage, &group.writes))?;
        variables.iter().try_for_each(|to| self.assign_deferred(to.slot))
    }

    /// Each word that a step stores waits in a buffer until all have read.
    fn check_room_for_words(&self, words: usize) -> Result<()> {
        let cells = self.state.team().size as u128 * (words / 2) as u128;
        self.meter.limits.check_cells(cells, "cells to hold one step's writes")
    }

    fn write_for_team(&mut self, write: &Write, storage: usize) -> Result<()> {
        if let Some(addresses) = Linear::of(&self.state, write.address.root, 0)
            && addresses.is_in_range
            && addresses.rises()
            && self.observers.is_empty()
            && self.write_rising(write, storage, addresses)?
        {
            return Ok(());
        }
        let (site, writes) =
            (Site::Write(0), [StoredCell { target: write.target, address: 0, value: 1 }]);
        self.deferring_tiles(Role::Step, &[&write.address, &write.value], |tile| {
            tile.push(&write.address)?;
            tile.push(&write.value)?;
            tile.defer_writes(site, &writes);
            Ok(())
        })?;
        if !lie_apart(&self.state, write.address.root, 0) {
            return self.settle(site, storage, &writes);
        }
        let footprint = Footprint { stretches: self.workshop.trails(), site };
        rules::scatter(footprint, &footprint.survey(), &mut self.state.storages[storage].cells);
        Ok(())
    }

    /// Stores the `writes` that wait on the trail of `site`, by the model's rule.
    fn settle(&mut self, site: Site, storage: usize, writes: &[StoredCell]) -> Result<()> {
        let footprint = Footprint { stretches: self.workshop.trails(), site };
        let terms = Terms {
            salt: rules::scramble(rules::scramble(self.state.seed) ^ self.meter.time()),
            holds_reals: self.state.holds_reals(storage),
            is_whole_record: writes.iter().any(|write| write.target.is_whole_record),
        };
        match self.referee.write(footprint, &mut self.state.storages[storage].cells, terms)? {
            None => Ok(()),
            Some(breach) => {
                Err(self.state.explain_write(footprint, writes, breach, self.referee.model))
            }
        }
    }

    /// A write to rising `addresses`, which is exclusive by proof and needs no trail. Gives `false`
    /// and does nothing if it would need a second copy of many cells that it does not write.
    fn write_rising(&mut self, write: &Write, storage: usize, addresses: Linear) -> Result<bool> {
        let state = &self.state;
        let (size, len) = (state.team().size, state.storages[storage].cells.len());
        let [first, last] = [0, size - 1].map(|end| addresses.at(state, end) as usize);
        let stretch = first..last + 1;
        let is_target = |node: &Node| matches!(node, &Node::Load { array, field, .. } if state.storage_of(array, field) == storage);
        let is_also_read = state.program.nodes_of(&write.value).iter().any(is_target);
        let compute = |machine: &mut Self, out: &mut [i64]| {
            let offset = |state: &State<'_>, at| addresses.at(state, at) as usize - first;
            let exprs = [&write.address, &write.value];
            machine.tiles(Role::Step, &exprs, (out, offset), |tile, out| {
                tile.push(&write.address)?;
                tile.store_at_addresses(&write.value, is_also_read.then_some(storage), out)
            })
        };
        if !is_also_read {
            let mut cells = std::mem::take(&mut self.state.storages[storage].cells);
            let outcome = compute(self, &mut cells[stretch]);
            self.state.storages[storage].cells = cells;
            return outcome.map(|()| true);
        }
        // The reads must see the old cells. Copy whichever is less: the new ones, or the rest.
        let replaces_array = 2 * stretch.len() > len;
        let room = if replaces_array { len } else { stretch.len() };
        if size < stretch.len() && (2 * size <= stretch.len() || !self.values.has_room_for(room)) {
            return Ok(false);
        }
        let mut fresh = self.values.take(room)?;
        compute(self, if replaces_array { &mut fresh[stretch.clone()] } else { &mut fresh })?;
        let cells = &mut self.state.storages[storage].cells;
        if replaces_array {
            bulk::copy(&cells[..first], &mut fresh[..first]);
            bulk::copy(&cells[stretch.end..], &mut fresh[stretch.end..]);
            std::mem::swap(cells, &mut fresh);
        } else {
            bulk::copy(&fresh, &mut cells[stretch]);
        }
        self.values.give(fresh);
        Ok(true)
    }
}
