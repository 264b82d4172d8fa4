//! Playing the [`Tape`] of a loop that one processor runs alone.

use std::rc::Rc;

use super::Machine;
use super::step::Role;
use crate::base::error::{Error, Result};
use crate::lang::ir::Statement;
use crate::machine::arithmetic;
use crate::machine::eval::Fault;
use crate::machine::tape::{Instruction, Origin, ROUNDS, Registers, Tape, Variables};

/// From so many rounds on, a loop repays moving its variables to the registers and back.
pub(super) const LONG_LOOP: u64 = 16;

/// What is known of the variables, beside their values.
#[derive(Default)]
struct Notes {
    data: Variables,
    /// Those that waiting processors hold too, who keep whatever data they have.
    shared: Variables,
    assigned: Variables,
}

impl Machine<'_, '_> {
    /// Finishes a loop that has made so many `rounds`, or gives `false` if it cannot be played.
    #[inline(never)]
    pub(super) fn play(&mut self, repetition: &Statement, rounds: u64) -> Result<bool> {
        let Some(tape) = self.tape_of(repetition) else { return Ok(false) };
        let (mut registers, mut notes) = (tape.registers, Notes::default());
        registers[usize::from(ROUNDS)] = rounds as i64;
        for &(slot, register) in &tape.outer {
            let variable = self.state.variable(slot);
            registers[usize::from(register)] = self.state.value_for(variable, 0);
            notes.data |= Variables::from(variable.is_data) << register;
            notes.shared |= Variables::from(variable.team != self.state.top()) << register;
        }
        self.follow(&tape, &mut registers, &mut notes)?;
        for &(slot, register) in &tape.outer {
            if notes.assigned >> register & 1 == 1 {
                self.assign_solo(slot, registers[usize::from(register)])?;
                self.state.variable_mut(slot).is_data = notes.data >> register & 1 == 1;
            }
        }
        Ok(true)
    }

    fn tape_of(&mut self, repetition: &Statement) -> Option<Rc<Tape>> {
        if !self.is_solo() || self.state.is_strict {
            return None;
        }
        let write = || Tape::of(self.state.program, &self.state.constants, repetition).map(Rc::new);
        self.tapes.entry(std::ptr::from_ref(repetition).addr()).or_insert_with(write).clone()
    }

    fn follow(&mut self, tape: &Tape, registers: &mut Registers, notes: &mut Notes) -> Result<()> {
        let mut next = 0;
        while let Some(instruction) = tape.instructions.get(next) {
            let at = next;
            next += 1;
            let get = |register| registers[usize::from(register)];
            let storage = |array, field| get(array) as usize + usize::from(field);
            let span = || tape.origins[at].statement;
            let (to, word) = match *instruction {
                Instruction::Step => {
                    self.meter.step(1).map_err(|error| self.locate(error, span()))?;
                    continue;
                }
                Instruction::Header => {
                    self.meter.free_header().map_err(|error| self.locate(error, span()))?;
                    continue;
                }
                Instruction::Copy { to, from } => (to, get(from)),
                Instruction::Assign { to, from, fetches, sources } => {
                    let is_data = fetches || notes.data & sources != 0;
                    notes.data &= notes.shared | !(1 << to);
                    notes.data |= Variables::from(is_data) << to;
                    notes.assigned |= 1 << to;
                    (to, get(from))
                }
                Instruction::Unary { operator, to, x } => {
                    let word = arithmetic::unary(operator, get(x));
                    (to, word.ok_or_else(|| self.fault(tape.origins[at], [get(x), 0]))?)
                }
                Instruction::Binary { operator, to, x, y } => {
                    let word = arithmetic::binary(operator, get(x), get(y));
                    (to, word.ok_or_else(|| self.fault(tape.origins[at], [get(x), get(y)]))?)
                }
                Instruction::Within { index, bound, is_slice } => {
                    if !arithmetic::is_within(get(index), get(bound), is_slice) {
                        return Err(self.fault(tape.origins[at], [get(index), get(bound)]));
                    }
                    continue;
                }
                Instruction::Load { to, array, field, address } => {
                    (to, self.state.storages[storage(array, field)].cells[get(address) as usize])
                }
                Instruction::Store { from, array, field, address } => {
                    let cells = &mut self.state.storages[storage(array, field)].cells;
                    cells[get(address) as usize] = get(from);
                    continue;
                }
                Instruction::Random { to, bound, draw } => match get(bound) {
                    bound @ 1.. => (to, self.state.draw(draw).below(0, bound as u64) as i64),
                    bound => return Err(self.fault(tape.origins[at], [bound, 0])),
                },
                Instruction::Drawn(draws) => {
                    self.state.draws += u64::from(draws);
                    continue;
                }
                Instruction::Jump(to) => {
                    next = to as usize;
                    continue;
                }
                Instruction::JumpUnless { condition, to } => {
                    if get(condition) == 0 {
                        // A branch lets the processor guess ahead. A conditional move would not.
                        std::hint::cold_path();
                        next = to as usize;
                    }
                    continue;
                }
                Instruction::Repeat { rounds, to } => {
                    self.meter.round(span(), get(rounds) as u64 + 1);
                    next = to as usize;
                    (rounds, get(rounds) + 1)
                }
                Instruction::EndWhile { rounds } => {
                    self.meter.end_loop(span(), get(rounds) as u64);
                    continue;
                }
                Instruction::StartFor { rounds, bounds, course } => {
                    (rounds, arithmetic::rounds(bounds.map(get), course) as i64)
                }
                Instruction::NextRound { rounds, otherwise } if get(rounds) == 0 => {
                    next = otherwise as usize;
                    continue;
                }
                Instruction::NextRound { rounds, .. } => {
                    self.meter.free_header().map_err(|error| self.locate(error, span()))?;
                    (rounds, get(rounds).wrapping_sub(1))
                }
            };
            registers[usize::from(to)] = word;
        }
        Ok(())
    }

    #[cold]
    fn fault(&self, Origin { statement, is_step, node }: Origin, operands: [i64; 2]) -> Error {
        let error = self.state.explain_fault(Fault { node, processor: 0, operands });
        self.locate(self.date(error, Role::of(is_step)), statement)
    }
}
