//! Laying a loop out on a tape. `None` means that it does not fit, or that it does what only the
//! walk over the statements can: a call, a `pardo`, a new array or a message.

use std::ops::Range;

use super::{Instruction, Label, Origin, ROUNDS, Register, Tape, Variables};
use crate::base::cell::word_of;
use crate::lang::ir::{Action, Block, Checked, Course, Expr, For, Node, NodeId, Slot};
use crate::lang::ir::{Statement, Store, Target};
use crate::lang::{Binary, Span};

const CONSTANTS: Range<usize> = Variables::BITS as usize..ROUNDS as usize;

impl Tape {
    pub fn of(program: &Checked, constants: &[i64], repetition: &Statement) -> Option<Self> {
        let (instructions, origins, outer) = Default::default();
        let mut writer = Writer {
            program,
            constants,
            tape: Self { instructions, origins, outer, registers: [0; _] },
            origin: Origin { statement: repetition.span, is_step: false, node: 0 },
            variables: Vec::new(),
            numbers: 0,
            free: ROUNDS,
            stack: Vec::new(),
        };
        writer.statement(repetition, &mut Vec::new())?;
        Some(writer.tape)
    }
}

struct Writer<'a> {
    program: &'a Checked,
    constants: &'a [i64],
    tape: Tape,
    /// That of the next instruction.
    origin: Origin,
    /// The slot of each variable's register.
    variables: Vec<Slot>,
    /// How many constants have a register.
    numbers: usize,
    /// The first register that holds nothing.
    free: Register,
    /// Where the words on the stack of arguments are.
    stack: Vec<Register>,
}

impl Writer<'_> {
    fn here(&self) -> Label {
        self.tape.instructions.len() as Label
    }

    fn emit(&mut self, instruction: Instruction) -> Label {
        self.tape.instructions.push(instruction);
        self.tape.origins.push(self.origin);
        self.here() - 1
    }

    /// Makes the `jumps` lead to the next instruction.
    fn land(&mut self, jumps: impl IntoIterator<Item = Label>) {
        let here = self.here();
        for jump in jumps {
            match &mut self.tape.instructions[jump as usize] {
                Instruction::Jump(to)
                | Instruction::JumpUnless { to, .. }
                | Instruction::NextRound { otherwise: to, .. } => *to = here,
                _ => unreachable!("it is a jump"),
            }
        }
    }

    fn spare(&mut self) -> Option<Register> {
        self.free = self.free.checked_add(1)?;
        Some(self.free - 1)
    }

    fn copy(&mut self, from: Register) -> Option<Register> {
        let to = self.spare()?;
        self.emit(Instruction::Copy { to, from });
        Some(to)
    }

    fn number(&mut self, word: i64) -> Option<Register> {
        let room = &mut self.tape.registers[CONSTANTS];
        let at = room[..self.numbers].iter().position(|&known| known == word);
        let at = at.unwrap_or(self.numbers);
        *room.get_mut(at)? = word;
        self.numbers = self.numbers.max(at + 1);
        Some((CONSTANTS.start + at) as Register)
    }

    /// The register of a variable that the loop declares.
    fn declare(&mut self, slot: Slot) -> Option<Register> {
        let at = self.variables.iter().position(|&known| known == slot).unwrap_or_else(|| {
            self.variables.push(slot);
            self.variables.len() - 1
        });
        (at < CONSTANTS.start).then_some(at as Register)
    }

    fn variable(&mut self, slot: Slot) -> Option<Register> {
        let is_outer = !self.variables.contains(&slot);
        let register = self.declare(slot)?;
        self.tape.outer.extend(is_outer.then_some((slot, register)));
        Some(register)
    }

    fn sources(&mut self, slots: impl IntoIterator<Item = Slot>) -> Option<Variables> {
        slots.into_iter().try_fold(0, |all, slot| Some(all | 1 << self.variable(slot)?))
    }

    fn begin(&mut self, is_step: bool, statement: Span) {
        self.origin = Origin { statement, is_step, ..self.origin };
        self.emit(if is_step { Instruction::Step } else { Instruction::Header });
    }

    fn block(&mut self, block: &Block) -> Option<()> {
        let mut exits = Vec::new();
        block.statements.iter().try_for_each(|statement| self.statement(statement, &mut exits))?;
        self.land(exits);
        Some(())
    }

    /// Adds to `exits` its jumps to the end of the block.
    fn statement(&mut self, statement: &Statement, exits: &mut Vec<Label>) -> Option<()> {
        let (free, span) = (self.free, statement.span);
        match &statement.action {
            Action::Bind { bindings, is_step } => {
                self.begin(*is_step, span);
                for (first, value) in bindings {
                    self.evaluate(value)?;
                    for (slot, from) in (*first..).zip(std::mem::take(&mut self.stack)) {
                        let to = self.declare(slot)?;
                        self.assign(to, from, value)?;
                    }
                }
            }
            Action::Assign { slot, value, is_step } => {
                self.begin(*is_step, span);
                self.evaluate(value)?;
                let to = self.variable(*slot)?;
                self.assign(to, self.stack[0], value)?;
            }
            Action::Write(write) => {
                self.begin(true, span);
                self.evaluate(&write.address)?;
                self.evaluate(&write.value)?;
                self.write(write.target, self.stack[0], self.stack[1])?;
            }
            Action::Store(store) => {
                self.begin(true, span);
                self.store(store)?;
            }
            Action::If { condition, then, otherwise } => {
                let mut past = self.test(condition, true, span)?;
                self.block(then)?;
                if !otherwise.statements.is_empty() {
                    let to_otherwise =
                        std::mem::replace(&mut past, self.emit(Instruction::Jump(0)));
                    self.land([to_otherwise]);
                    self.block(otherwise)?;
                }
                self.land([past]);
            }
            Action::While { condition, stays, body } => {
                self.while_loop(condition, stays.as_ref(), body, span)?
            }
            Action::For(counted) => self.counted_loop(counted, span)?,
            Action::Guard { stays } => exits.push(self.test(stays, false, span)?),
            Action::Allocate(_)
            | Action::Pardo { .. }
            | Action::Call { .. }
            | Action::Assert(_)
            | Action::Print(_) => return None,
        }
        self.stack.clear();
        self.free = free;
        Some(())
    }

    fn assign(&mut self, to: Register, from: Register, value: &Expr) -> Option<()> {
        let sources = self.sources(value.variables.iter().copied())?;
        self.emit(Instruction::Assign { to, from, fetches: value.fetches, sources });
        Some(())
    }

    fn write(&mut self, target: Target, address: Register, from: Register) -> Option<()> {
        let array = self.variable(target.array)?;
        self.emit(Instruction::Store { from, array, field: target.field, address });
        Some(())
    }

    fn store(&mut self, Store { parts, cells, variables }: &Store) -> Option<()> {
        parts.iter().try_for_each(|part| self.evaluate(part))?;
        for cell in cells {
            self.write(cell.target, self.stack[cell.address], self.stack[cell.value])?;
        }
        // In `x, y = y, x` each value, and whether it is data, must be taken before any is stored.
        // They wait in variables with slots that no frame has.
        let mut held = Vec::new();
        for (to, spare) in variables.iter().zip((0..Slot::MAX).rev()) {
            held.push(self.declare(spare)?);
            self.assign(held[held.len() - 1], self.stack[to.value], &parts[to.part])?;
        }
        for (variable, from) in variables.iter().zip(held) {
            let to = self.variable(variable.slot)?;
            self.emit(Instruction::Assign { to, from, fetches: false, sources: 1 << from });
        }
        Some(())
    }

    /// Gives the jump that is taken if `condition` fails.
    fn test(&mut self, condition: &Expr, is_step: bool, span: Span) -> Option<Label> {
        let free = self.free;
        self.begin(is_step, span);
        self.evaluate(condition)?;
        self.free = free;
        let condition = self.stack.pop()?;
        Some(self.emit(Instruction::JumpUnless { condition, to: 0 }))
    }

    /// A loop's `body`, and the jumps that leave the loop after it.
    fn round(&mut self, body: &Block, stays: Option<&Expr>, span: Span) -> Option<Vec<Label>> {
        self.block(body)?;
        self.origin.statement = span;
        stays.into_iter().map(|stays| self.test(stays, false, span)).collect()
    }

    fn while_loop(
        &mut self,
        condition: &Expr,
        stays: Option<&Expr>,
        body: &Block,
        span: Span,
    ) -> Option<()> {
        let rounds = if self.free == ROUNDS {
            self.spare()?
        } else {
            self.number(0).and_then(|zero| self.copy(zero))?
        };
        let top = self.here();
        let ended = self.test(condition, true, span)?;
        let left = self.round(body, stays, span)?;
        self.emit(Instruction::Repeat { rounds, to: top });
        self.land(left.into_iter().chain([ended]));
        self.emit(Instruction::EndWhile { rounds });
        Some(())
    }

    fn counted_loop(&mut self, For { range, stays, body, .. }: &For, span: Span) -> Option<()> {
        let (start, end) = (self.variable(range.start)?, self.variable(range.end)?);
        let stride = match range.stride {
            Some(slot) => self.variable(slot)?,
            None => self.number(1)?,
        };
        let (rounds, next, course) = (self.spare()?, self.copy(start)?, range.course);
        self.emit(Instruction::StartFor { rounds, bounds: [start, end, stride], course });
        // An offset is a subtraction that may wrap, as the index past the last one may.
        let back = self.copy(stride)?;
        if course != Course::DownThrough {
            let x = self.number(0)?;
            self.emit(Instruction::Binary { operator: Binary::Offset, to: back, x, y: stride });
        }
        self.origin.statement = span;
        let top = self.emit(Instruction::NextRound { rounds, otherwise: 0 });
        let sources = self.sources([range.start].into_iter().chain(range.stride))?;
        let index = self.declare(range.index)?;
        self.emit(Instruction::Assign { to: index, from: next, fetches: false, sources });
        let left = self.round(body, stays.as_ref(), span)?;
        self.emit(Instruction::Binary { operator: Binary::Offset, to: next, x: next, y: back });
        self.emit(Instruction::Jump(top));
        self.land(left.into_iter().chain([top]));
        Some(())
    }

    /// Leaves the words of `expr` on the stack.
    fn evaluate(&mut self, expr: &Expr) -> Option<()> {
        self.push(expr.root)?;
        if expr.draws > 0 {
            self.emit(Instruction::Drawn(expr.draws));
        }
        Some(())
    }

    fn push(&mut self, id: NodeId) -> Option<()> {
        let below = self.stack.len();
        match self.program.node(id) {
            Node::Both(first, second) => self.push(first).and_then(|()| self.push(second))?,
            Node::With { value, body, .. } => {
                self.push(value)?;
                let given = below..self.stack.len();
                self.push(body)?;
                self.stack.drain(given);
            }
            Node::Select { condition, then, otherwise } => {
                let condition = self.word(condition)?;
                let to_otherwise = self.emit(Instruction::JumpUnless { condition, to: 0 });
                self.push(then)?;
                let words = self.stack.split_off(below).into_iter();
                let results: Vec<_> = words.map(|word| self.copy(word)).collect::<Option<_>>()?;
                let past = self.emit(Instruction::Jump(0));
                self.land([to_otherwise]);
                self.push(otherwise)?;
                for (from, &to) in self.stack.split_off(below).into_iter().zip(&results) {
                    self.emit(Instruction::Copy { to, from });
                }
                self.land([past]);
                self.stack.extend(results);
            }
            _ => {
                let word = self.word(id)?;
                self.stack.push(word);
            }
        }
        Some(())
    }

    /// The register that comes to hold the value of a node.
    fn word(&mut self, id: NodeId) -> Option<Register> {
        let (result, instruction) = match self.program.node(id) {
            Node::Number(value) => return self.number(value),
            Node::Real(value) => return self.number(word_of(value)),
            Node::Constant(constant) => return self.number(self.constants[constant as usize]),
            Node::Variable(slot) => return self.variable(slot),
            Node::Argument(argument) => return Some(self.stack[argument as usize]),
            Node::Both(..) | Node::With { .. } | Node::Select { .. } => {
                self.push(id)?;
                return self.stack.pop();
            }
            Node::Unary(operator, x) => {
                let (x, to) = (self.word(x)?, self.spare()?);
                (to, Instruction::Unary { operator, to, x })
            }
            Node::Binary(operator, x, y) => {
                let (x, y, to) = (self.word(x)?, self.word(y)?, self.spare()?);
                (to, Instruction::Binary { operator, to, x, y })
            }
            Node::Within { index, bound, is_slice, .. } => {
                let (index, bound) = (self.word(index)?, self.variable(bound)?);
                (index, Instruction::Within { index, bound, is_slice })
            }
            Node::Load { array, field, address } => {
                let (address, to) = (self.word(address)?, self.spare()?);
                (to, Instruction::Load { to, array: self.variable(array)?, field, address })
            }
            Node::Random { bound, draw } => {
                let (bound, to) = (self.word(bound)?, self.spare()?);
                (to, Instruction::Random { to, bound, draw })
            }
        };
        self.origin.node = id;
        self.emit(instruction);
        Some(result)
    }
}
