//! One step: count it, evaluate it, judge its accesses, and only then store its results.

use super::Machine;
use crate::base::error::{Error, Result};
use crate::base::text::thousands;
use crate::lang::Span;
use crate::lang::ir::{Expr, Node};
use crate::machine::eval::{Fault, Offsets, Tile, Tracing, solo, symbolic};
use crate::machine::grain::PARALLEL_FROM;
use crate::machine::observer::{Step, Writes};
use crate::machine::rules::Evidence;
use crate::machine::state::State;
use crate::machine::team::Split;
use crate::machine::trail::{Footprint, Site};
use crate::machine::value::{Line, Value};

/// How the tiles of an evaluation are accounted for and judged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Step,
    FreeHeader,
    /// No part of the algorithm, so the model's rules do not apply.
    Assertion,
}

impl Role {
    pub(super) fn of(is_step: bool) -> Self {
        if is_step { Self::Step } else { Self::FreeHeader }
    }
}

impl Machine<'_, '_> {
    #[inline]
    pub(super) fn is_solo(&self) -> bool {
        self.state.team().size == 1 && self.observers.is_empty()
    }

    pub(super) fn traces_reads(&self, role: Role) -> bool {
        role != Role::Assertion
            && !(self.referee.model.concurrent_reads && self.observers.is_empty())
    }

    /// Counts a step or a free header, runs `body` as it, and shows it to the observers.
    #[inline(always)]
    pub(super) fn perform<T>(
        &mut self,
        role: Role,
        span: Span,
        writes: Writes<'_>,
        body: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        match role {
            Role::Step => self.meter.step(self.state.team().size)?,
            _ => self.meter.free_header()?,
        }
        let outcome = body(self);
        if !self.observers.is_empty() {
            self.show(role, span, writes);
        }
        self.workshop.clear();
        outcome.map_err(|error| self.date(error, role))
    }

    fn step_number(&self, role: Role) -> u64 {
        self.meter.time() + u64::from(role != Role::Step)
    }

    fn show(&mut self, role: Role, span: Span, writes: Writes<'_>) {
        let (number, is_counted) = (self.step_number(role), role == Role::Step);
        let step = Step {
            number,
            is_counted,
            span,
            state: &self.state,
            trails: self.workshop.trails(),
            writes,
        };
        if is_counted || step.accesses().next().is_some() {
            self.observers.iter_mut().for_each(|observer| observer.step(&step));
        }
    }

    #[cold]
    pub(super) fn date(&self, mut error: Error, role: Role) -> Error {
        let number = self.step_number(role);
        let when = if role == Role::Step { "in" } else { "before" };
        error.0.step = Some(number);
        error.0.notes.insert(0, format!("{when} step {}", thousands(number)));
        error
    }

    #[inline(always)]
    pub(super) fn solo(&mut self, processor: usize, expr: &Expr) -> Result<i64> {
        let value = solo::evaluate(&self.state, processor, expr, &mut self.arguments);
        self.state.draws += u64::from(expr.draws);
        value.map_err(|fault| self.state.explain_fault(fault))
    }

    /// Like [`Self::solo`], for a value of any width, whose words it adds to the stack.
    pub(super) fn push(&mut self, processor: usize, expr: &Expr) -> Result<()> {
        let pushed = solo::push(&self.state, processor, expr, &mut self.arguments);
        self.state.draws += u64::from(expr.draws);
        pushed.map_err(|fault| self.state.explain_fault(fault))
    }

    /// Runs `job` over the team's tiles, which evaluate `exprs`, and judges their reads.
    pub(super) fn tiles<T: Send>(
        &mut self,
        role: Role,
        exprs: &[&Expr],
        results: (&mut [T], impl Offsets),
        job: impl Fn(&mut Tile<'_>, &mut [T]) -> Result<(), Fault> + Sync,
    ) -> Result<()> {
        if role != Role::Step {
            self.meter.free_work(self.state.team().size)?;
        }
        self.check_room_for_trails(role, exprs)?;
        let tracing = match self.traces_reads(role) {
            false => Tracing::Nothing,
            true if self.observers.is_empty() => Tracing::Doubtful,
            true => Tracing::Everything,
        };
        let fault = self.workshop.each_tile(&self.state, tracing, results, job);
        self.state.draws += exprs.iter().map(|expr| u64::from(expr.draws)).sum::<u64>();
        if !self.referee.model.concurrent_reads {
            // Reads after the fault are incomplete, and those before `exprs` have been judged.
            let reads =
                Site::Read(exprs[0].first)..fault.map_or(Site::Write(0), |f| Site::Read(f.node));
            for site in
                Site::all(self.workshop.trails()).into_iter().filter(|at| reads.contains(at))
            {
                let footprint = Footprint { stretches: self.workshop.trails(), site };
                match self.referee.judge_read(footprint)? {
                    None => return Err(self.state.explain_read(footprint, self.referee.model)),
                    Some(Evidence::Marks) if self.observers.is_empty() => {
                        self.workshop.remember(site)
                    }
                    Some(_) => {}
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
    pub(super) fn deferring_tiles(
        &mut self,
        role: Role,
        exprs: &[&Expr],
        job: impl Fn(&mut Tile<'_>) -> Result<(), Fault> + Sync,
    ) -> Result<()> {
        self.tiles::<()>(role, exprs, (&mut [], |_: &State<'_>, _| 0), |tile, _| job(tile))
    }

    /// The value of `expr` for each active processor.
    pub(super) fn evaluate(&mut self, expr: &Expr, role: Role) -> Result<Value> {
        if let Some(line) = symbolic::evaluate(&self.state, expr, self.traces_reads(role)) {
            return Ok(Value::Line(line));
        }
        let mut values = self.values.take(self.state.team().size)?;
        let results = (values.as_mut_slice(), |_: &State<'_>, processor| processor);
        self.tiles(role, &[expr], results, |tile, out| tile.store(expr, out))?;
        Ok(Value::Listed(values))
    }

    /// How `condition` divides the active team.
    #[inline]
    pub(super) fn test(&mut self, condition: &Expr, is_step: bool, span: Span) -> Result<Split> {
        if self.state.is_strict {
            self.charge_test(condition, is_step, span)?;
        }
        let role = Role::of(is_step);
        self.perform(role, span, Writes::None, |machine| machine.split(condition, role))
    }

    #[inline(always)]
    pub(super) fn split(&mut self, condition: &Expr, role: Role) -> Result<Split> {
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
        let results = (words.as_mut_slice(), |_: &State<'_>, processor| processor / 64);
        self.tiles(role, &[condition], results, |tile, words| tile.vote(condition, words))?;
        Ok(Split::of(words, size))
    }
}
