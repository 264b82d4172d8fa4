//! One step: count it, evaluate it, judge its accesses, and only then store its results.

use super::Machine;
use crate::error::{Error, Result};
use crate::lang::Span;
use crate::lang::ir::{Assertion, Expr, Node, Slot, Write};
use crate::machine::bulk;
use crate::machine::eval::{Fault, PARALLEL_FROM, TILE, Tile, solo, symbolic};
use crate::machine::observer::Step;
use crate::machine::rules::{self, Breach};
use crate::machine::team::Split;
use crate::machine::trail::{Footprint, Site};
use crate::machine::value::{Line, Value};
use crate::text::thousands;

/// How the tiles of an evaluation are accounted for and judged.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Step,
    FreeHeader,
    /// No part of the algorithm, so the model's rules do not apply.
    Assertion,
}

impl Role {
    fn of(is_step: bool) -> Self {
        if is_step { Self::Step } else { Self::FreeHeader }
    }
}

impl Machine<'_, '_> {
    #[inline]
    fn is_solo(&self) -> bool {
        self.state.team().size == 1 && self.observers.is_empty()
    }

    fn traces_reads(&self, role: Role) -> bool {
        role != Role::Assertion
            && !(self.referee.model.concurrent_reads && self.observers.is_empty())
    }

    /// Counts a step or a free header, runs `body` as it, and shows it to the observers.
    #[inline(always)]
    fn perform<T>(
        &mut self,
        role: Role,
        span: Span,
        write: Option<&Write>,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        match role {
            Role::Step => self.meter.step(self.state.team().size)?,
            _ => self.meter.free_header()?,
        }
        let outcome = body(self);
        if !self.observers.is_empty() {
            self.show(role, span, write);
        }
        self.workshop.clear();
        outcome.map_err(|error| self.date(error, role))
    }

    fn step_number(&self, role: Role) -> u64 {
        self.meter.time() + u64::from(role != Role::Step)
    }

    fn show(&mut self, role: Role, span: Span, write: Option<&Write>) {
        let (number, is_counted) = (self.step_number(role), role == Role::Step);
        let step = Step {
            number,
            is_counted,
            span,
            state: &self.state,
            trails: self.workshop.trails(),
            write,
        };
        if is_counted || step.accesses().next().is_some() {
            self.observers.iter_mut().for_each(|observer| observer.step(&step));
        }
    }

    #[cold]
    fn date(&self, mut error: Error, role: Role) -> Error {
        let number = self.step_number(role);
        let when = if role == Role::Step { "in" } else { "before" };
        error.0.step = Some(number);
        error.0.notes.insert(0, format!("{when} step {}", thousands(number)));
        error
    }

    #[inline(always)]
    fn solo(&mut self, processor: usize, expr: &Expr) -> Result<i64> {
        let value = solo::evaluate(&self.state, processor, expr, &mut self.arguments);
        self.state.draws += u64::from(expr.draws);
        value.map_err(|fault| self.state.explain_fault(fault))
    }

    /// Runs `job` over the team's tiles, which evaluate `exprs`, and judges their reads.
    fn tiles<T: Send>(
        &mut self,
        role: Role,
        exprs: &[&Expr],
        results: (&mut [T], usize),
        job: impl Fn(&mut Tile<'_>, &mut [T]) -> Result<(), Fault> + Sync,
    ) -> Result<()> {
        if role != Role::Step {
            self.meter.free_work(self.state.team().size)?;
        }
        self.check_room_for_trails(role, exprs)?;
        let fault = self.workshop.each_tile(&self.state, self.traces_reads(role), results, job);
        self.state.draws += exprs.iter().map(|expr| u64::from(expr.draws)).sum::<u64>();
        if !self.referee.model.concurrent_reads {
            // Reads after the fault are incomplete, and those before `exprs` have been judged.
            let reads =
                Site::Read(exprs[0].first)..fault.map_or(Site::Write, |f| Site::Read(f.node));
            for footprint in
                Footprint::all(self.workshop.trails()).filter(|f| reads.contains(&f.site))
            {
                if !self.referee.allows_read(footprint)? {
                    return Err(self.state.explain_read(footprint, self.referee.model));
                }
            }
        }
        fault.map_or(Ok(()), |fault| Err(self.state.explain_fault(fault)))
    }

    /// A traced read may keep 4 bytes for each processor, and a statement may have thousands.
    fn check_room_for_trails(&self, role: Role, exprs: &[&Expr]) -> Result<()> {
        const ACCESSES_PER_CELL: usize = 8;
        let size = self.state.team().size;
        if size < PARALLEL_FROM || !self.traces_reads(role) {
            return Ok(());
        }
        let nodes = exprs.iter().flat_map(|expr| self.state.program.nodes_of(expr));
        let loads = nodes.filter(|node| matches!(node, Node::Load { .. })).count();
        let cells = size as u128 * (loads / ACCESSES_PER_CELL) as u128;
        self.meter.limits.check_cells(cells, "cells to record one step's accesses")
    }

    /// Like [`Self::tiles`], for a job that leaves its results on the trail.
    fn deferring_tiles(
        &mut self,
        role: Role,
        exprs: &[&Expr],
        job: impl Fn(&mut Tile<'_>) -> Result<(), Fault> + Sync,
    ) -> Result<()> {
        let mut nothing = vec![(); self.state.team().size.div_ceil(TILE)];
        self.tiles(role, exprs, (&mut nothing, 1), |tile, _| job(tile))
    }

    /// The value of `expr` for each active processor.
    #[inline(always)]
    fn evaluate(&mut self, expr: &Expr, role: Role) -> Result<Value> {
        if self.is_solo() {
            self.solo(0, expr).map(Value::uniform)
        } else {
            self.evaluate_for_team(expr, role)
        }
    }

    fn evaluate_for_team(&mut self, expr: &Expr, role: Role) -> Result<Value> {
        if let Some(line) = symbolic::evaluate(&self.state, expr, self.traces_reads(role)) {
            return Ok(Value::Line(line));
        }
        let mut values = self.values.take(self.state.team().size)?;
        self.tiles(role, &[expr], (&mut values, TILE), |tile, out| tile.store(expr, out))?;
        Ok(Value::Listed(values))
    }

    #[inline]
    pub(super) fn bind(
        &mut self,
        bindings: &[(Slot, Expr)],
        is_step: bool,
        span: Span,
    ) -> Result<()> {
        let role = Role::of(is_step);
        self.perform(role, span, None, |machine| {
            bindings.iter().try_for_each(|(slot, expr)| machine.bind_one(*slot, expr, role))
        })
    }

    #[inline(always)]
    fn bind_one(&mut self, slot: Slot, expr: &Expr, role: Role) -> Result<()> {
        let value = self.evaluate(expr, role)?;
        self.set(slot, value, self.state.yields_data(expr));
        Ok(())
    }

    /// Binds `slot` outside every step.
    pub(super) fn bind_freely(&mut self, slot: Slot, expr: &Expr, span: Span) -> Result<()> {
        self.perform(Role::FreeHeader, span, None, |machine| {
            machine.bind_one(slot, expr, Role::FreeHeader)
        })
    }

    #[inline]
    pub(super) fn assign(
        &mut self,
        slot: Slot,
        value: &Expr,
        is_step: bool,
        span: Span,
    ) -> Result<()> {
        let role = Role::of(is_step);
        self.perform(role, span, None, |machine| {
            if machine.state.variable(slot).team == machine.state.top() {
                machine.bind_one(slot, value, role)
            } else {
                machine.assign_in_part(slot, value, role)
            }
        })
    }

    /// Assigns a variable of which some holders are waiting.
    fn assign_in_part(&mut self, slot: Slot, value: &Expr, role: Role) -> Result<()> {
        let team = self.state.variable(slot).team;
        let is_data = self.state.yields_data(value);
        if self.is_solo() {
            let (value, position) = (self.solo(0, value)?, self.state.position_in(team, 0));
            self.spell_out(slot)?;
            listed(&mut self.state.variable_mut(slot).value)[position] = value;
        } else {
            self.deferring_tiles(role, &[value], |tile| tile.defer_assignment(team, value))?;
            self.spell_out(slot)?;
            let footprint = Footprint { stretches: self.workshop.trails(), site: Site::Assignment };
            rules::scatter(
                footprint,
                &footprint.survey(),
                listed(&mut self.state.variable_mut(slot).value),
            );
        }
        self.state.variable_mut(slot).is_data |= is_data;
        Ok(())
    }

    /// Lists a symbolic variable holder by holder. The step that gave it its value has paid for this.
    fn spell_out(&mut self, slot: Slot) -> Result<()> {
        let variable = self.state.variable(slot);
        if !matches!(variable.value, Value::Listed(_)) {
            let mut values = self.values.take(self.state.teams[variable.team].size)?;
            bulk::fill_parts(&mut values, |first, part| match variable.value.as_uniform() {
                Some(value) => part.fill(value),
                None => {
                    part.iter_mut().zip(first..).for_each(|(out, at)| *out = variable.value.at(at))
                }
            });
            self.state.variable_mut(slot).value = Value::Listed(values);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn write(&mut self, write: &Write, span: Span) -> Result<()> {
        self.perform(Role::Step, span, Some(write), |machine| {
            let storage = machine.state.storage_of(write.array);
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

    fn write_for_team(&mut self, write: &Write, storage: usize) -> Result<()> {
        let addresses =
            symbolic::evaluate(&self.state, &write.address, self.traces_reads(Role::Step));
        if let (Some(Line { start, stride: 1 }), true) = (addresses, self.observers.is_empty()) {
            return self.write_stretch(write, storage, start as usize);
        }
        self.deferring_tiles(Role::Step, &[&write.address, &write.value], |tile| {
            tile.defer_write(write)
        })?;
        let footprint = Footprint { stretches: self.workshop.trails(), site: Site::Write };
        let salt = rules::scramble(rules::scramble(self.state.seed) ^ self.meter.time());
        match self.referee.write(footprint, &mut self.state.storages[storage].cells, salt)? {
            None => Ok(()),
            Some(Breach::Conflict) => {
                Err(self.state.explain_write(footprint, write, self.referee.model))
            }
            Some(Breach::Overflow(cell)) => Err(self.state.explain_sum(footprint, write, cell)),
        }
    }

    /// A write to consecutive cells, which is exclusive by proof and needs no trail.
    fn write_stretch(&mut self, write: &Write, storage: usize, start: usize) -> Result<()> {
        let state = &self.state;
        let (size, len) = (state.team().size, state.storages[storage].cells.len());
        let stretch = start..start + size;
        let is_target = |node: &Node| matches!(node, Node::Load { array, .. } if state.storage_of(*array) == storage);
        let is_also_read = state.program.nodes_of(&write.value).iter().any(is_target);
        let compute = |machine: &mut Self, out: &mut [i64]| {
            machine.tiles(Role::Step, &[&write.address, &write.value], (out, TILE), |tile, out| {
                tile.aim(write)?;
                tile.store(&write.value, out)
            })
        };
        if !is_also_read {
            let mut cells = std::mem::take(&mut self.state.storages[storage].cells);
            let outcome = compute(self, &mut cells[stretch]);
            self.state.storages[storage].cells = cells;
            return outcome;
        }
        // The reads must see the old cells. Copy whichever is less: the new ones, or the rest.
        let replaces_array = 2 * size > len;
        let mut fresh = self.values.take(if replaces_array { len } else { size })?;
        compute(self, if replaces_array { &mut fresh[stretch.clone()] } else { &mut fresh })?;
        let cells = &mut self.state.storages[storage].cells;
        if replaces_array {
            bulk::copy(&cells[..start], &mut fresh[..start]);
            bulk::copy(&cells[stretch.end..], &mut fresh[stretch.end..]);
            std::mem::swap(cells, &mut fresh);
        } else {
            bulk::copy(&fresh, &mut cells[stretch]);
        }
        self.values.give(fresh);
        Ok(())
    }

    /// How `condition` divides the active team.
    #[inline]
    pub(super) fn test(&mut self, condition: &Expr, is_step: bool, span: Span) -> Result<Split> {
        let role = Role::of(is_step);
        self.perform(role, span, None, |machine| machine.split(condition, role))
    }

    #[inline(always)]
    fn split(&mut self, condition: &Expr, role: Role) -> Result<Split> {
        if self.is_solo() {
            Ok(Split::Unanimous(self.solo(0, condition)? != 0))
        } else {
            self.split_team(condition, role)
        }
    }

    fn split_team(&mut self, condition: &Expr, role: Role) -> Result<Split> {
        if let Some(Line { start, stride: 0 }) =
            symbolic::evaluate(&self.state, condition, self.traces_reads(role))
        {
            return Ok(Split::Unanimous(start != 0));
        }
        let size = self.state.team().size;
        let mut words = vec![0; size.div_ceil(64)];
        self.tiles(role, &[condition], (&mut words, TILE / 64), |tile, words| {
            tile.vote(condition, words)
        })?;
        Ok(Split::of(words, size))
    }

    pub(super) fn assertion(&mut self, assertion: &Assertion, span: Span) -> Result<()> {
        self.perform(Role::Assertion, span, None, |machine| {
            let offender = match machine.split(&assertion.condition, Role::Assertion)? {
                Split::Unanimous(true) => return Ok(()),
                Split::Unanimous(false) => 0,
                Split::Divided(mut votes) => {
                    votes.invert();
                    votes.first_aye()
                }
            };
            let mut message = assertion.message.clone();
            for value in &assertion.values {
                message = message.replacen("{}", &machine.solo(offender, value)?.to_string(), 1);
            }
            Err(machine.state.blame(Error::new(assertion.kind, message), offender))
        })
    }
}

fn listed(value: &mut Value) -> &mut [i64] {
    match value {
        Value::Listed(values) => values,
        _ => unreachable!("the variable was spelt out"),
    }
}
