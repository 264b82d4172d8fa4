//! Running statements for all active processors at once.

mod assign;
mod control;
mod message;
mod player;
mod spawn;
mod step;
mod strict;
mod write;

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::atomic::AtomicUsize;

use super::eval::Workshop;
use super::ledger::Ledger;
use super::meter::Meter;
use super::pool::Pool;
use super::printer::Printer;
use super::rules::Referee;
use super::state::{State, Storage, Variable};
use super::tape::Tape;
use super::value::{Line, Value};
use super::{CostModel, Data, Finished, Instance, Observer, Options};
use crate::base::error::{Error, Result};
use crate::lang::Span;
use crate::lang::ir::{Action, Block, Checked, Holder, Output, Slot, Statement};

pub(super) fn run(
    program: &Checked,
    instance: Instance,
    options: Options<'_>,
    printed: &AtomicUsize,
    observers: &mut [&mut dyn Observer],
) -> Result<Finished> {
    let mut machine = Machine {
        state: State::new(program, &instance.constants, options.seed),
        meter: Meter::new(options.limits, options.monitor, options.cancel),
        referee: Referee::new(options.model),
        ledger: Ledger::default(),
        workshop: Workshop::default(),
        values: Pool::new(options.limits),
        positions: Pool::new(options.limits),
        arguments: Vec::new(),
        tapes: BTreeMap::new(),
        printer: Printer::new(options.sink, printed),
        observers,
    };
    machine.state.is_strict = options.cost == CostModel::Strict;
    let top_level = &program.procedures[0];
    machine.state.variables.resize_with(top_level.slots.len(), Variable::default);
    for (input, data) in program.inputs.iter().zip(instance.inputs) {
        machine.load(input.holder, data).map_err(|error| error.at(program.place(input.span)))?;
    }
    // A failure unwinds nothing, so the state still shows the open calls.
    control::with_room_to_nest(program.nesting, || machine.statements(&top_level.body.statements))
        .map_err(|error| machine.state.with_calls(error))?;
    let outputs = program.outputs.iter().map(|output| machine.unload(output)).collect();
    let overhead = machine.meter.overhead();
    let (counts, schedule) = machine.meter.finish();
    Ok(Finished { counts, schedule, overhead, outputs })
}

struct Machine<'p, 'o> {
    state: State<'p>,
    meter: Meter<'p>,
    referee: Referee,
    /// Kept only under the strict cost.
    ledger: Ledger,
    workshop: Workshop,
    values: Pool<i64>,
    positions: Pool<u32>,
    /// The stack of one-processor evaluation.
    arguments: Vec<i64>,
    /// By the address of the loop. `None` for a loop that can have none.
    tapes: BTreeMap<usize, Option<Rc<Tape>>>,
    printer: Printer<'p>,
    observers: &'p mut [&'o mut dyn Observer],
}

/// Whether any processor goes on to a block's next statement.
#[derive(PartialEq, Eq)]
enum Flow {
    Next,
    AllLeft,
}

impl<'p> Machine<'p, '_> {
    fn load(&mut self, holder: Holder, data: Data) -> Result<()> {
        self.meter.allocate(data.cells.len() as u128)?;
        match holder {
            Holder::Array(array) => {
                self.set(array.storage, Value::uniform(self.state.storages.len() as i64), false);
                for (slot, &size) in array.sizes().zip(&data.shape) {
                    self.set(slot, Value::uniform(size as i64), false);
                }
                for (cells, field) in data.into_columns().into_iter().zip(0..) {
                    self.state.storages.push(Storage { cells, call: 0, array, field });
                }
            }
            Holder::Variable(first) => {
                for (slot, word) in (first..).zip(data.cells) {
                    self.set(slot, Value::uniform(word), true);
                    let news = self.ledger.fresh();
                    self.ledger.put(slot as usize, news);
                }
            }
            Holder::Constant(_) => unreachable!("no input is a constant"),
        }
        Ok(())
    }

    fn unload(&mut self, Output { holder, cell, .. }: &Output) -> Data {
        let (state, fields) = (&mut self.state, 0..cell.width() as u8);
        let value = |slot| state.variable(slot).value.at(0);
        let (shape, columns) = match *holder {
            Holder::Constant(constant) => (vec![], vec![vec![state.constants[constant as usize]]]),
            Holder::Variable(slot) => {
                (vec![], fields.map(|field| vec![value(slot + Slot::from(field))]).collect())
            }
            Holder::Array(array) => {
                let shape = array.sizes().map(|slot| value(slot) as usize).collect();
                let first = state.storage_of(array.storage, 0);
                let storages = state.storages[first..][..fields.len()].iter_mut();
                (shape, storages.map(|storage| std::mem::take(&mut storage.cells)).collect())
            }
        };
        Data::from_columns(shape, cell.clone(), columns)
    }

    /// Gives each active processor a variable at `slot`, in place of what was there.
    #[inline]
    fn set(&mut self, slot: Slot, value: Value, is_data: bool) {
        let variable = Variable { value, team: self.state.top(), is_data };
        self.replace(slot, variable);
    }

    /// Like [`Self::set`], for one number. One processor does this in most steps, so it moves no more.
    #[inline(always)]
    fn set_uniform(&mut self, slot: Slot, word: i64, is_data: bool) {
        let top = self.state.top();
        match self.state.variable_mut(slot) {
            Variable { value: Value::Line(line), team, is_data: was_data } => {
                (*line, *team, *was_data) = (Line::uniform(word), top, is_data);
            }
            _ => self.set(slot, Value::uniform(word), is_data),
        }
    }

    #[inline]
    fn replace(&mut self, slot: Slot, variable: Variable) {
        if let Value::Listed(values) =
            std::mem::replace(self.state.variable_mut(slot), variable).value
        {
            self.values.give(values);
        }
    }

    #[inline]
    fn release(&mut self, slot: Slot) {
        self.replace(slot, Variable::default());
    }

    #[inline]
    fn block(&mut self, block: &'p Block) -> Result<()> {
        let arrays = self.state.storages.len();
        self.statements(&block.statements)?;
        self.end_block(block, arrays);
        Ok(())
    }

    /// Frees the variables of `block`, and all arrays but the oldest `arrays`.
    #[inline]
    fn end_block(&mut self, block: &Block, arrays: usize) {
        for &slot in &block.locals {
            self.release(slot);
        }
        while self.state.storages.len() > arrays {
            let cells = self.state.storages.pop().map(|storage| storage.cells).unwrap_or_default();
            self.meter.release(cells.len());
            self.values.inherit(cells);
        }
    }

    fn statements(&mut self, statements: &'p [Statement]) -> Result<()> {
        let teams = self.state.teams.len();
        for statement in statements {
            let flow = match self.state.is_strict {
                true => self.strict_statement(statement),
                false => self.statement(statement),
            };
            match flow {
                Ok(Flow::Next) => {}
                Ok(Flow::AllLeft) => break,
                Err(error) => return Err(self.locate(error, statement.span)),
            }
        }
        self.disband_to(teams);
        Ok(())
    }

    /// Gives an error that has no place yet the place of the statement that it came from.
    #[cold]
    fn locate(&self, error: Error, span: Span) -> Error {
        if error.place().is_some() { error } else { error.at(self.state.program.place(span)) }
    }

    #[inline(always)]
    fn statement(&mut self, statement: &'p Statement) -> Result<Flow> {
        let span = statement.span;
        match &statement.action {
            Action::Bind { bindings, is_step } => self.bind(bindings, *is_step, span),
            Action::Assign { slot, value, is_step } => self.assign(*slot, value, *is_step, span),
            Action::Write(write) => self.write(write, span),
            Action::Store(store) => self.store(store, span),
            Action::Allocate(array) => self.allocate(*array),
            Action::If { condition, then, otherwise } => {
                self.branch(condition, [then, otherwise], span)
            }
            Action::While { condition, stays, body } => {
                self.while_loop(condition, stays.as_ref(), body, statement)
            }
            Action::For(counted) => self.counted_loop(counted, statement),
            Action::Pardo { range, body } => self.pardo(*range, body, span),
            Action::Call { procedure, arguments, result } => {
                self.call(*procedure, arguments.clone(), *result, span)
            }
            Action::Assert(assertion) => self.assertion(assertion, span),
            Action::Print(message) => self.print(message, span),
            Action::Guard { stays } => {
                let split = self.test(stays, false, span)?;
                return self.narrow(split, self.state.teams.len());
            }
        }?;
        Ok(Flow::Next)
    }
}
