//! Branches, loops and calls: who is active, and who waits.

use std::hint::black_box;

use super::player::LONG_LOOP;
use super::{Flow, Machine};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::setting::Setting;
use crate::lang::ir::{Block, Course, Expr, For, Range, Slot, Statement};
use crate::lang::{MOST_NESTING, NESTING_STACK, Span};
use crate::machine::arithmetic;
use crate::machine::limits::passed;
use crate::machine::state::{Call, Variable};
use crate::machine::team::{Parents, Split, Team, Votes};
use crate::machine::value::{Line, Value};

/// Runs `body` with the stack that one procedure's deepest nesting takes.
///
/// A new stack costs more than a tiny run, so a program of little `nesting` asks for little.
pub(super) fn with_room_to_nest(nesting: usize, body: impl FnOnce() -> Result<()>) -> Result<()> {
    const GROWTH: usize = 4 * NESTING_STACK;
    const LEAST: usize = 1 << 19;
    let needed = NESTING_STACK.min(LEAST + nesting * (NESTING_STACK / MOST_NESTING));
    if stacker::remaining_stack().is_some_and(|left| left >= needed) {
        return body();
    }
    // `grow` panics if it is refused, so ask first.
    drop(black_box(memory::with_capacity::<u8>(2 * GROWTH)?));
    stacker::grow(GROWTH, body)
}

impl<'p> Machine<'p, '_> {
    /// Makes the ayes the active team, right above the first `teams`. The voters are the last of
    /// those, or the one team above them.
    fn enlist(&mut self, votes: &Votes, teams: usize) -> Result<()> {
        let all = Parents::Line(Line::counting_from(0));
        let voters = self.state.teams.get(teams).map_or(&all, |team| &team.parents);
        let parents = votes.members(voters, &mut self.positions)?;
        self.disband_to(teams);
        let pardos = self.state.team().pardos;
        self.state.teams.push(Team { size: votes.ayes, parents, pardos, index: None });
        Ok(())
    }

    /// Wakes those who waited while there were more than `teams` teams.
    #[inline]
    pub(super) fn disband_to(&mut self, teams: usize) {
        while self.state.teams.len() > teams {
            if let Some(Team { parents: Parents::Listed(list), .. }) = self.state.teams.pop() {
                self.positions.give(list);
            }
        }
    }

    /// Leaves only the ayes active. A loop that narrows again and again keeps one team above the
    /// first `teams`, so that its thousandth round is as near to its variables as its first.
    #[inline]
    pub(super) fn narrow(&mut self, split: Split, teams: usize) -> Result<Flow> {
        match split {
            Split::Unanimous(true) => Ok(Flow::Next),
            Split::Unanimous(false) => Ok(Flow::AllLeft),
            Split::Divided(votes) => self.enlist(&votes, teams).map(|()| Flow::Next),
        }
    }

    #[inline]
    pub(super) fn branch(
        &mut self,
        condition: &Expr,
        [then, otherwise]: [&'p Block; 2],
        span: Span,
    ) -> Result<()> {
        let mut votes = match self.test(condition, true, span)? {
            Split::Unanimous(holds) => return self.block(if holds { then } else { otherwise }),
            Split::Divided(votes) => votes,
        };
        self.block_for(&votes, then)?;
        votes.invert();
        self.block_for(&votes, otherwise)
    }

    fn block_for(&mut self, votes: &Votes, block: &'p Block) -> Result<()> {
        if !block.statements.is_empty() {
            let teams = self.state.teams.len();
            self.enlist(votes, teams)?;
            self.block(block)?;
            self.disband_to(teams);
        }
        Ok(())
    }

    /// Whether any processor passes a loop's `test`, if it has one; those who fail it wait.
    #[inline]
    fn any_stay(
        &mut self,
        test: Option<&Expr>,
        is_step: bool,
        teams: usize,
        span: Span,
    ) -> Result<bool> {
        let Some(test) = test else { return Ok(true) };
        let split = self.test(test, is_step, span)?;
        Ok(self.narrow(split, teams)? == Flow::Next)
    }

    pub(super) fn while_loop(
        &mut self,
        condition: &Expr,
        stays: Option<&Expr>,
        body: &'p Block,
        whole: &Statement,
    ) -> Result<()> {
        let (teams, span, mut rounds) = (self.state.teams.len(), whole.span, 0);
        while self.any_stay(Some(condition), true, teams, span)? {
            self.block(body)?;
            if !self.any_stay(stays, false, teams, span)? {
                break;
            }
            rounds += 1;
            self.meter.round(span, rounds);
            if rounds.is_multiple_of(LONG_LOOP) && self.play(whole, rounds)? {
                break;
            }
        }
        self.meter.end_loop(span, rounds);
        self.disband_to(teams);
        Ok(())
    }

    pub(super) fn counted_loop(&mut self, counted: &'p For, whole: &Statement) -> Result<()> {
        let (range, teams, span) = (counted.range, self.state.teams.len(), whole.span);
        let bound = |slot| self.state.variable(slot).value.as_uniform();
        match (bound(range.start), bound(range.end), range.stride.map_or(Some(1), bound)) {
            (Some(start), Some(end), Some(stride)) => {
                let rounds = arithmetic::rounds([start, end, stride], range.course);
                if rounds < LONG_LOOP || !self.play(whole, 0)? {
                    self.rounds_in_unison(counted, [start, stride], rounds, span)?;
                }
            }
            _ => self.unequal_rounds(counted, span)?,
        }
        self.disband_to(teams);
        self.release(range.index);
        self.release_bounds(range);
        Ok(())
    }

    pub(super) fn release_bounds(&mut self, range: Range) {
        range.bounds().for_each(|slot| self.release(slot));
    }

    /// Whether the values of the index of `range` are computed from data.
    pub(super) fn index_is_data(&self, range: Range) -> bool {
        let is_data = |slot| self.state.variable(slot).is_data;
        is_data(range.start) || range.stride.is_some_and(is_data)
    }

    fn rounds_in_unison(
        &mut self,
        counted: &'p For,
        [start, stride]: [i64; 2],
        rounds: u64,
        span: Span,
    ) -> Result<()> {
        let (range, teams) = (counted.range, self.state.teams.len());
        let is_data = self.index_is_data(range);
        let stride = if range.course == Course::DownThrough { -stride } else { stride };
        let mut index = start;
        for _ in 0..rounds {
            self.meter.free_header()?;
            self.charge_round(span)?;
            self.set_uniform(range.index, index, is_data);
            self.block(&counted.body)?;
            if !self.any_stay(counted.stays.as_ref(), false, teams, span)? {
                break;
            }
            index = index.wrapping_add(stride);
        }
        Ok(())
    }

    fn unequal_rounds(&mut self, counted: &'p For, span: Span) -> Result<()> {
        let teams = self.state.teams.len();
        let mut test = &counted.enters;
        let mut round = 0;
        while self.any_stay(Some(test), false, teams, span)? {
            self.replace(
                counted.round,
                Variable { value: Value::uniform(round), ..Variable::default() },
            );
            self.charge_round(span)?;
            self.bind_freely(counted.range.index, &counted.index, span)?;
            self.block(&counted.body)?;
            self.release(counted.range.index);
            if !self.any_stay(counted.stays.as_ref(), false, teams, span)? {
                break;
            }
            (test, round) = (&counted.continues, round + 1);
        }
        Ok(())
    }

    pub(super) fn call(
        &mut self,
        procedure: usize,
        arguments: std::ops::Range<Slot>,
        result: Option<Slot>,
        span: Span,
    ) -> Result<()> {
        /// Keeps the frames of a runaway recursion under a gigabyte.
        const MOST_VARIABLES: usize = 1 << 24;
        let callee = &self.state.program.procedures[procedure];
        let (caller, frame) = (self.state.frame, self.state.variables.len());
        let depth = self.meter.limits.depth;
        if self.state.calls.len() as u64 > depth {
            return Err(passed(depth, "calls within calls", Setting::MaxDepth));
        }
        if frame + callee.slots.len() > MOST_VARIABLES {
            return Err(Error::limit("the open calls hold more than 16,777,216 variables"));
        }
        self.state.variables.resize_with(frame + callee.slots.len(), Variable::default);
        for (parameter, argument) in (frame..).zip(arguments) {
            self.state.variables.swap(parameter, caller + argument as usize);
        }
        self.state.calls.push(Call { procedure, frame, site: Some(span) });
        self.state.frame = frame;

        let arrays = self.state.storages.len();
        with_room_to_nest(self.state.program.nesting, || self.statements(&callee.body.statements))?;
        if let Some(first) = result {
            for (kept, returned) in (first..).zip(callee.result.clone()) {
                // What the caller's slot held is freed with the callee's block.
                self.state.variables.swap(caller + kept as usize, frame + returned as usize);
            }
        }
        self.end_block(&callee.body, arrays);

        self.state.calls.pop();
        self.state.variables.truncate(frame);
        self.state.frame = caller;
        Ok(())
    }
}
