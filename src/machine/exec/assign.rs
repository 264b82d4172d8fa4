//! Steps that store into the processors' variables.

use super::Machine;
use super::step::Role;
use crate::base::error::Result;
use crate::lang::Span;
use crate::lang::ir::{Expr, Slot};
use crate::machine::observer::Writes;
use crate::machine::trail::{Footprint, Site};
use crate::machine::value::Value;
use crate::machine::{bulk, rules};

impl Machine<'_, '_> {
    #[inline]
    pub(super) fn bind(
        &mut self,
        bindings: &[(Slot, Expr)],
        is_step: bool,
        span: Span,
    ) -> Result<()> {
        let role = Role::of(is_step);
        self.perform(role, span, Writes::None, |machine| {
            bindings.iter().try_for_each(|(slot, expr)| machine.bind_one(*slot, expr, role))
        })
    }

    #[inline(always)]
    fn bind_one(&mut self, slot: Slot, expr: &Expr, role: Role) -> Result<()> {
        if expr.width > 1 {
            return self.bind_record(slot, expr, role);
        }
        if self.is_solo() {
            let word = self.solo(0, expr)?;
            self.set_uniform(slot, word, self.state.yields_data(expr));
            return Ok(());
        }
        let value = self.evaluate(expr, role)?;
        self.set(slot, value, self.state.yields_data(expr));
        Ok(())
    }

    fn bind_record(&mut self, first: Slot, expr: &Expr, role: Role) -> Result<()> {
        let (team, is_data) = (self.state.top(), self.state.yields_data(expr));
        let fields = (first..first + expr.width).enumerate();
        if self.is_solo() {
            self.push(0, expr)?;
            fields.for_each(|(word, slot)| {
                self.set(slot, Value::uniform(self.arguments[word]), is_data)
            });
            self.arguments.clear();
            return Ok(());
        }
        for (_, slot) in fields.clone() {
            let room = self.values.take(self.state.team().size)?;
            self.set(slot, Value::Listed(room), is_data);
        }
        self.deferring_tiles(role, &[expr], |tile| {
            tile.push(expr)?;
            fields.clone().for_each(|(word, slot)| tile.defer_assignment(slot, team, word));
            Ok(())
        })?;
        (first..first + expr.width).try_for_each(|slot| self.assign_deferred(slot))
    }

    /// Binds `slot` outside every step.
    pub(super) fn bind_freely(&mut self, slot: Slot, expr: &Expr, span: Span) -> Result<()> {
        self.perform(Role::FreeHeader, span, Writes::None, |machine| {
            machine.bind_one(slot, expr, Role::FreeHeader)
        })
    }

    #[inline(always)]
    pub(super) fn assign(
        &mut self,
        slot: Slot,
        value: &Expr,
        is_step: bool,
        span: Span,
    ) -> Result<()> {
        let role = Role::of(is_step);
        self.perform(role, span, Writes::None, |machine| {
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
            let word = self.solo(0, value)?;
            self.assign_solo(slot, word)?;
        } else {
            self.deferring_tiles(role, &[value], |tile| {
                tile.push(value)?;
                tile.defer_assignment(slot, team, 0);
                Ok(())
            })?;
            self.assign_deferred(slot)?;
        }
        self.note_data(slot, is_data);
        Ok(())
    }

    /// Gives the one active processor's variable the value `word`.
    pub(super) fn assign_solo(&mut self, slot: Slot, word: i64) -> Result<()> {
        let variable = self.state.variable(slot);
        if variable.team == self.state.top() {
            self.set_uniform(slot, word, variable.is_data);
        } else {
            let position = self.state.position_in(variable.team, 0);
            self.spell_out(slot)?;
            listed(&mut self.state.variable_mut(slot).value)[position] = word;
        }
        Ok(())
    }

    /// Gives a variable the values that wait for it on the trail.
    pub(super) fn assign_deferred(&mut self, slot: Slot) -> Result<()> {
        self.spell_out(slot)?;
        let footprint =
            Footprint { stretches: self.workshop.trails(), site: Site::Assignment(slot) };
        let values = listed(&mut self.state.variable_mut(slot).value);
        rules::scatter(footprint, &footprint.survey(), values);
        Ok(())
    }

    /// Notes whether a variable was just assigned data. Holders that wait may still have some.
    pub(super) fn note_data(&mut self, slot: Slot, is_data: bool) {
        let top = self.state.top();
        let variable = self.state.variable_mut(slot);
        variable.is_data = is_data || (variable.is_data && variable.team != top);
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
}

fn listed(value: &mut Value) -> &mut [i64] {
    match value {
        Value::Listed(values) => values,
        _ => unreachable!("the variable was spelt out"),
    }
}
