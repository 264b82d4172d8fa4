//! Lowering statements.

use super::Lowerer;
use super::call::Passed;
use crate::base::error::ErrorKind;
use crate::compile::tree::{Action, Block, Course, Interval, Put, Range, RootId, TermId, Variable};
use crate::lang::Binary;
use crate::lang::ir::{self, Expr, StoredCell, StoredVariable};

/// What follows the last statement of a block, while the block's arrays are still there.
pub(super) type Finish<'f, L> = &'f mut dyn FnMut(&mut L);

impl Lowerer<'_> {
    fn inner(&mut self, block: &ir::Block) -> Block {
        self.block_of(|lowerer| lowerer.statements(&block.statements, &mut |_| ()))
    }

    pub(super) fn statements(&mut self, statements: &[ir::Statement], finish: Finish<'_, Self>) {
        let mut passed = Passed::new();
        for (position, ir::Statement { action, span }) in statements.iter().enumerate() {
            let rest = &statements[position + 1..];
            (self.line, self.lowered) = (self.lines.line_of(*span), self.lowered + 1);
            match action {
                ir::Action::Bind { bindings, is_step } => {
                    self.step_if(*is_step);
                    passed = self.header(bindings, rest.first());
                }
                ir::Action::Assign { slot, value, is_step } => {
                    self.step_if(*is_step);
                    let value = self.term(value);
                    self.assign(*slot, value);
                }
                ir::Action::Write(ir::Write { target, address, value }) => {
                    self.store(
                        &[address, value],
                        &[StoredCell { target: *target, address: 0, value: 1 }],
                        &[],
                    );
                }
                ir::Action::Store(store) => {
                    self.store(
                        &store.parts.iter().collect::<Vec<_>>(),
                        &store.cells,
                        &store.variables,
                    );
                }
                ir::Action::Allocate(array) => {
                    let (root, cells) = self.allocate(*array);
                    let body = self.block_of(|lowerer| lowerer.statements(rest, finish));
                    return self.emit(Action::Scope { root, cells, body });
                }
                ir::Action::Guard { stays } => {
                    let condition = self.term(stays);
                    if self.tree.as_integer(condition) == Some(0) {
                        break;
                    }
                    let then = self.block_of(|lowerer| lowerer.statements(rest, finish));
                    return self.emit(Action::If { condition, then, otherwise: Block::new() });
                }
                ir::Action::If { condition, then, otherwise } => {
                    self.emit(Action::Step);
                    let condition = self.term(condition);
                    let (then, otherwise) = (self.inner(then), self.inner(otherwise));
                    self.emit(Action::If { condition, then, otherwise });
                }
                ir::Action::While { condition, stays, body } => {
                    self.while_loop(condition, stays.as_ref(), body)
                }
                ir::Action::For(counted) => {
                    let range = self.range(counted.range, self.level());
                    let body = self.inner(&counted.body);
                    let stays = counted.stays.as_ref().map(|stays| self.term(stays));
                    self.emit(Action::For { range, body, stays, is_pardo: false });
                }
                ir::Action::Pardo { range, body } => {
                    let range = self.range(*range, self.level() + 1);
                    self.indices.push(range.index);
                    let body = self.inner(body);
                    self.indices.pop();
                    self.emit(Action::Pardo { range, body });
                }
                ir::Action::Call { procedure, arguments, result } => {
                    self.call(*procedure, arguments.clone(), std::mem::take(&mut passed), *result);
                }
                ir::Action::Assert(assertion) => {
                    let (condition, message) =
                        (self.term(&assertion.condition), self.message(&assertion.message));
                    let is_requirement = assertion.kind != ErrorKind::Assertion;
                    self.emit(Action::Assert { condition, is_requirement, message });
                }
                ir::Action::Print(message) => {
                    let message = self.message(message);
                    let indices =
                        self.indices.iter().map(|&index| self.tree.variable(index)).collect();
                    self.emit(Action::Print { message, indices });
                }
            }
        }
        finish(self);
    }

    fn step_if(&mut self, is_step: bool) {
        if is_step {
            self.emit(Action::Step);
        }
    }

    fn while_loop(&mut self, written: &Expr, stays: Option<&Expr>, body: &ir::Block) {
        let mut condition = self.tree.integer(0);
        let line = self.line;
        let mut head = self.block_of(|lowerer| {
            lowerer.emit(Action::Step);
            condition = lowerer.term(written);
        });
        let mut body = self.inner(body);
        let stays = stays.map(|stays| self.term(stays));
        self.line = line;
        let condition = self.carry_reads(&mut head, condition, &mut body);
        self.emit(Action::While { head, condition, body, stays });
    }

    fn store(&mut self, parts: &[&Expr], cells: &[StoredCell], variables: &[StoredVariable]) {
        self.emit(Action::Step);
        let words = self.parts(parts);
        let is_alone = cells.len() + variables.len() == 1;
        let mut addresses = std::collections::HashMap::new();
        let mut puts = Vec::new();
        for &StoredCell { target, address, value } in cells {
            let (mut place, mut value) = (words[address].place(), words[value].value());
            if !is_alone {
                let held = self.tree[place].address;
                let address = *addresses.entry(address).or_insert_with(|| self.fixed("cell", held));
                (place, value) = (self.tree.readdress(place, address), self.fixed("value", value));
            }
            puts.push(Put {
                place,
                field: target.field,
                value,
                is_whole_record: target.is_whole_record,
                is_shared: false,
            });
        }
        let values: Vec<_> =
            variables.iter().map(|to| self.fixed("value", words[to.value].value())).collect();
        if !puts.is_empty() {
            self.emit(Action::Store(puts));
        }
        variables.iter().zip(values).for_each(|(to, value)| self.assign(to.slot, value));
    }

    /// Declares the root of a new array, and tells how many cells it has.
    pub(super) fn allocate(&mut self, array: ir::Array) -> (RootId, TermId) {
        let name = self.slot_name(array.storage);
        let mut sizes = Vec::new();
        for slot in array.sizes() {
            let most = if sizes.is_empty() { Interval::NUMBERED.high } else { i64::MAX };
            let size = self.tree.size(self.slot(slot), most);
            sizes.push(self.fixed(&format!("{name}_len"), size));
        }
        let origin = if array.is_whole {
            self.tree.integer(0)
        } else {
            let origin = self.tree.declare(Variable::new(
                &format!("{name}_at"),
                self.level(),
                Interval::NUMBERED,
            ));
            self.tree.variable(origin)
        };
        let cells = self.tree.cells(&sizes);
        (self.declare_root(array, origin, sizes, self.tree.next_root()), cells)
    }

    /// Declares the index of `range` at `level`.
    fn range(&mut self, range: ir::Range, level: u32) -> Range {
        let (name, one) = (self.slot_name(range.index), self.tree.integer(1));
        let (first, end) = (self.slot(range.start), self.slot(range.end));
        let stride = range.stride.map_or(one, |slot| self.slot(slot));
        let is_falling = range.course == ir::Course::DownThrough;
        let (low, bound) = if is_falling { (end, first) } else { (first, end) };
        let is_inclusive = range.course != ir::Course::UpTo;
        let count = self.tree.count(low, bound, stride, is_inclusive);
        let high = if is_inclusive { bound } else { self.tree.exact(Binary::Subtract, bound, one) };

        let interval = Interval::new(self.tree.interval(low).low, self.tree.interval(high).high);
        let is_data = self.tree.facts(first).is_data;
        let variable = Variable {
            is_data,
            course: Some(Course { first, stride, low, high }),
            ..Variable::new(name, level, interval)
        };
        let (counter, index) =
            if !is_falling && stride == one && self.tree.as_integer(first) == Some(0) {
                let index = self.tree.declare(variable);
                (index, index)
            } else {
                let rounds = Interval::new(0, self.tree.interval(count).high.saturating_sub(1));
                let counter =
                    self.tree.declare(Variable::new(&format!("nth_{name}"), level, rounds));
                let taken = self.tree.variable(counter);
                let way = self.tree.exact(Binary::Multiply, taken, stride);
                let definition = self.tree.exact(
                    if is_falling { Binary::Subtract } else { Binary::Add },
                    first,
                    way,
                );
                (counter, self.tree.declare(Variable { definition: Some(definition), ..variable }))
            };
        let term = self.tree.variable(index);
        self.frame.values.insert(range.index, term);
        Range { counter, index, count }
    }
}
