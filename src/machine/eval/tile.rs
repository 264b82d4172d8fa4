//! Evaluation of an expression over one tile of processors.
//!
//! `&&`, `||` and `?:` narrow a mask of live lanes. The other lanes compute along, which is faster
//! than skipping them, but they cannot fault and they leave no trail.

use std::ops::Range;

use super::apart::lie_apart;
use super::kernels::{ALL_LIVE, are_all};
use super::ladder::Ladder;
use super::lanes::{LaneFault, Lanes, Registers};
use super::register::Register;
use super::symbolic::Linear;
use super::{Fault, Tracing, kernels};
use crate::base::cell::word_of;
use crate::lang::ir::{Expr, Node, NodeId, Slot, StoredCell};
use crate::machine::arithmetic;
use crate::machine::state::State;
use crate::machine::trail::{Site, Trail, Trails};
use crate::machine::value::Line;

pub(in crate::machine) struct Tile<'a> {
    state: &'a State<'a>,
    registers: &'a mut Registers,
    trails: &'a mut Trails,
    tracing: Tracing,
    /// The position of lane 0 in the active team.
    first: usize,
    arguments: Vec<Lanes<'a>>,
    ladder: Ladder,
    /// The variables that have been read, since a statement often reads one several times.
    variables: Vec<(Slot, Lanes<'a>)>,
}

/// How a condition divides the live lanes.
enum Choice {
    Same(bool),
    Masks { ayes: Register, noes: Register },
}

impl<'a> Tile<'a> {
    pub(super) fn new(
        state: &'a State<'a>,
        registers: &'a mut Registers,
        trails: &'a mut Trails,
        tracing: Tracing,
    ) -> Self {
        Self {
            state,
            registers,
            trails,
            tracing,
            first: 0,
            arguments: Vec::new(),
            ladder: Ladder::default(),
            variables: Vec::new(),
        }
    }

    pub(super) fn move_to(&mut self, processors: Range<usize>) {
        self.recycle_caches();
        self.first = processors.start;
        self.registers.len = processors.len();
        self.ladder.move_to(self.first, self.registers);
    }

    fn recycle_caches(&mut self) {
        let variables = self.variables.drain(..).map(|(_, lanes)| lanes);
        for lanes in self.arguments.drain(..).chain(variables) {
            self.registers.recycle(lanes);
        }
    }

    /// Puts each processor's value of `expr` in `out`.
    pub fn store(&mut self, expr: &Expr, out: &mut [i64]) -> Result<(), Fault> {
        let Node::Binary(operator, x, y) = self.state.program.node(expr.root) else {
            let values = self.lanes(expr.root, &ALL_LIVE)?;
            values.copy_to(out);
            self.registers.recycle(values);
            return Ok(());
        };
        // The last operation writes straight to memory, so that its reads and writes overlap.
        let operands = [self.lanes(x, &ALL_LIVE)?, self.lanes(y, &ALL_LIVE)?];
        if let [Lanes::Line(x), Lanes::Line(y)] = operands
            && let Some(line) = x.binary(operator, y, out.len())
        {
            kernels::fill(line, out);
            return Ok(());
        }
        self.registers
            .binary_into(operator, operands, &ALL_LIVE, out)
            .map_err(fault_at(expr.root, self.first))
    }

    /// Like [`Self::store`], where the rising addresses on the stack may skip cells of `out`, which
    /// starts at the first of them. The skipped cells get what they hold in the storage `old`.
    pub fn store_at_addresses(
        &mut self,
        expr: &Expr,
        old: Option<usize>,
        out: &mut [i64],
    ) -> Result<(), Fault> {
        if out.len() == self.registers.len {
            return self.store(expr, out);
        }
        let values = self.lanes(expr.root, &ALL_LIVE)?;
        let [addresses, values] =
            [self.arguments[0].view(), values].map(|lanes| self.registers.spell(lanes));
        let first = addresses.at(0);
        if let Some(old) = old {
            out.copy_from_slice(&self.state.storages[old].cells[first as usize..][..out.len()]);
        }
        for (&address, &value) in addresses.values().iter().zip(values.values()) {
            out[(address - first) as usize] = value;
        }
        [addresses, values].into_iter().for_each(|lanes| self.registers.recycle(lanes));
        Ok(())
    }

    /// Sets a bit of `words` for each processor whose `condition` is not 0.
    pub fn vote(&mut self, condition: &Expr, words: &mut [u64]) -> Result<(), Fault> {
        let conditions = self.lanes(condition.root, &ALL_LIVE)?;
        let conditions = self.registers.spell(conditions);
        kernels::pack(conditions.values(), words);
        self.registers.recycle(conditions);
        Ok(())
    }

    /// Leaves the words of `expr` on the stack of arguments, where later expressions see them.
    pub fn push(&mut self, expr: &Expr) -> Result<(), Fault> {
        self.push_node(expr.root, &ALL_LIVE)
    }

    /// Leaves `writes`, which go to one storage, on the trail, to be stored when all have read.
    pub fn defer_writes(&mut self, site: Site, writes: &[StoredCell]) {
        let (registers, trail) = (&mut *self.registers, self.trails.of(site));
        if let [only] = writes {
            let addresses = registers.straighten(self.arguments[only.address].view());
            trace(trail, registers, self.first, addresses, &ALL_LIVE);
            return self.arguments[only.value].copy_to(trail.room_for_values(registers.len));
        }
        let mut spelt = |at: usize| registers.spell(self.arguments[at].view());
        let spelt: Vec<_> =
            writes.iter().map(|to| [to.address, to.value].map(&mut spelt)).collect();
        let columns: Vec<_> = spelt.iter().map(|pair| pair.each_ref().map(Lanes::values)).collect();
        trail.add_interleaved(self.first, &columns);
        spelt.into_iter().flatten().for_each(|lanes| registers.recycle(lanes));
    }

    /// Likewise for the `word` on the stack that goes to the variable `slot`, which `team` holds.
    pub fn defer_assignment(&mut self, slot: Slot, team: usize, word: usize) {
        let holders = self.ladder.positions(self.state, team, self.registers);
        let trail = self.trails.of(Site::Assignment(slot));
        trace(trail, self.registers, self.first, holders, &ALL_LIVE);
        self.arguments[word].copy_to(trail.room_for_values(self.registers.len));
    }

    fn push_node(&mut self, id: NodeId, live: &[i64]) -> Result<(), Fault> {
        let below = self.arguments.len();
        match self.state.program.node(id) {
            Node::Both(first, second) => {
                self.push_node(first, live)?;
                self.push_node(second, live)?;
            }
            Node::With { value, body, .. } => {
                self.push_node(value, live)?;
                let given = below..self.arguments.len();
                self.push_node(body, live)?;
                self.arguments.drain(given).for_each(|lanes| self.registers.recycle(lanes));
            }
            Node::Select { condition, then, otherwise } => match self.divide(condition, live)? {
                Choice::Same(holds) => {
                    self.push_node(if holds { then } else { otherwise }, live)?
                }
                Choice::Masks { ayes, noes } => {
                    self.push_node(then, &ayes)?;
                    let thens = self.arguments.split_off(below);
                    self.push_node(otherwise, &noes)?;
                    for arms in thens.into_iter().zip(self.arguments.split_off(below)) {
                        let mut mask = self.registers.take();
                        mask.copy_from_slice(&ayes);
                        let word = self.blend(mask, arms.into());
                        self.arguments.push(word);
                    }
                    [ayes, noes].into_iter().for_each(|m| self.registers.recycle(Lanes::Owned(m)));
                }
            },
            _ => {
                let word = self.lanes(id, live)?;
                self.arguments.push(word);
            }
        }
        Ok(())
    }

    /// Numbers are many of the operands, and are not worth a call.
    #[inline(always)]
    fn operand(&mut self, id: NodeId, live: &[i64]) -> Result<Lanes<'a>, Fault> {
        match self.state.program.node(id) {
            Node::Number(value) => Ok(Lanes::uniform(value)),
            _ => self.lanes(id, live),
        }
    }

    /// The value of a node. At least one lane is `live`.
    fn lanes(&mut self, id: NodeId, live: &[i64]) -> Result<Lanes<'a>, Fault> {
        let (state, first) = (self.state, self.first);
        let fault = fault_at(id, first);
        match state.program.node(id) {
            Node::Number(value) => Ok(Lanes::uniform(value)),
            Node::Real(value) => Ok(Lanes::uniform(word_of(value))),
            Node::Constant(constant) => Ok(Lanes::uniform(state.constants[constant as usize])),
            Node::Variable(slot) => {
                let variable = state.variable(slot);
                if self.tracing != Tracing::Nothing && state.is_broadcast(variable) {
                    let holders = self.ladder.positions(state, variable.team, self.registers);
                    trace(self.trails.of(Site::Read(id)), self.registers, first, holders, live);
                }
                Ok(self.variable(slot))
            }
            Node::Argument(argument) => Ok(self.arguments[argument as usize].share()),
            Node::Both(..) | Node::With { .. } => {
                self.push_node(id, live)?;
                Ok(self.arguments.pop().expect("it was just pushed"))
            }
            Node::Unary(operator, x) => {
                let x = self.lanes(x, live)?;
                self.registers.unary(operator, x, live).map_err(fault)
            }
            Node::Binary(operator, x, y) => {
                let (x, y) = (self.operand(x, live)?, self.operand(y, live)?);
                self.registers.binary(operator, x, y, live).map_err(fault)
            }
            Node::Select { condition, then, otherwise } => match self.divide(condition, live)? {
                Choice::Same(holds) => self.lanes(if holds { then } else { otherwise }, live),
                Choice::Masks { ayes, noes } => {
                    let arms = [self.lanes(then, &ayes)?, self.lanes(otherwise, &noes)?];
                    self.registers.recycle(Lanes::Owned(noes));
                    Ok(self.blend(ayes, arms))
                }
            },
            Node::Within { index, bound, is_slice, .. } => {
                let indices = self.lanes(index, live)?;
                let indices = self.registers.straighten(indices);
                let is_proven = !matches!(indices, Lanes::Line(_))
                    && Linear::of(state, id, self.arguments.len()).is_some_and(|it| it.is_in_range);
                if !is_proven {
                    self.check_range(&indices, bound, is_slice, live).map_err(fault)?;
                }
                Ok(indices)
            }
            Node::Load { array, field, address } => {
                let addresses = self.lanes(address, live)?;
                let addresses = self.registers.straighten(addresses);
                if self.needs_trail(address) {
                    trace(
                        self.trails.of(Site::Read(id)),
                        self.registers,
                        first,
                        addresses.view(),
                        live,
                    );
                }
                Ok(self.registers.load(
                    &state.storages[state.storage_of(array, field)].cells,
                    addresses,
                    live,
                ))
            }
            Node::Random { bound, draw } => {
                let bounds = self.lanes(bound, live)?;
                self.random(draw, bounds, live).map_err(fault)
            }
        }
    }

    fn needs_trail(&self, address: NodeId) -> bool {
        match self.tracing {
            Tracing::Nothing => false,
            Tracing::Doubtful => !lie_apart(self.state, address, self.arguments.len()),
            Tracing::Everything => true,
        }
    }

    fn variable(&mut self, slot: Slot) -> Lanes<'a> {
        let variable = self.state.variable(slot);
        if let Some(value) = variable.value.as_uniform() {
            return Lanes::uniform(value);
        }
        if let Some((_, lanes)) = self.variables.iter_mut().find(|(known, _)| *known == slot) {
            return lanes.share();
        }
        let mut lanes = self.ladder.values(self.state, variable, self.registers);
        let shared = lanes.share();
        self.variables.push((slot, lanes));
        shared
    }

    fn divide(&mut self, condition: NodeId, live: &[i64]) -> Result<Choice, Fault> {
        let conditions = self.lanes(condition, live)?;
        if let Lanes::Line(Line { start, stride: 0 }) = conditions {
            return Ok(Choice::Same(start != 0));
        }
        let conditions = self.registers.spell(conditions);
        let (mut ayes, mut noes) = (self.registers.take(), self.registers.take());
        let [any_aye, any_no] = kernels::split(conditions.values(), live, &mut ayes, &mut noes);
        self.registers.recycle(conditions);
        if any_aye && any_no {
            return Ok(Choice::Masks { ayes, noes });
        }
        self.registers.recycle(Lanes::Owned(ayes));
        self.registers.recycle(Lanes::Owned(noes));
        Ok(Choice::Same(any_aye))
    }

    /// The first of the `arms` where `mask` is set, and the second elsewhere.
    fn blend(&mut self, mut mask: Register, arms: [Lanes<'_>; 2]) -> Lanes<'a> {
        let [then, otherwise] = arms.map(|arm| self.registers.spell(arm));
        kernels::blend(&mut mask, then.values(), otherwise.values());
        self.registers.recycle(then);
        self.registers.recycle(otherwise);
        Lanes::Owned(mask)
    }

    fn check_range(
        &mut self,
        indices: &Lanes<'_>,
        bound: Slot,
        is_slice: bool,
        live: &[i64],
    ) -> Result<(), LaneFault> {
        let bounds = self.variable(bound);
        if let (Lanes::Line(indices), Lanes::Line(bounds)) = (indices, &bounds)
            && indices.is_within(*bounds, is_slice, self.registers.len)
        {
            return Ok(());
        }
        let (indices, bounds) =
            (self.registers.spell(indices.view()), self.registers.spell_slope(bounds));
        if !kernels::all_within(indices.values(), bounds.side(), is_slice, live) {
            let operands = |lane: usize| [indices.values()[lane], bounds.side().at(lane)];
            let is_outside = |&(lane, [index, bound]): &LaneFault| {
                live[lane] != 0 && !arithmetic::is_within(index, bound, is_slice)
            };
            let mut lanes = (0..self.registers.len).map(|lane| (lane, operands(lane)));
            return Err(lanes.find(is_outside).expect("the kernel found one"));
        }
        self.registers.recycle(indices);
        self.registers.recycle(bounds);
        Ok(())
    }

    fn random(
        &mut self,
        ordinal: u32,
        bounds: Lanes<'_>,
        live: &[i64],
    ) -> Result<Lanes<'static>, LaneFault> {
        let (draw, first) = (self.state.draw(ordinal), self.first as u64);
        let (bounds, mut out) = (self.registers.spell(bounds), self.registers.take());
        let mut words = vec![0; out.len()];
        draw.fill_words(first, &mut words);
        for (lane, (out, &bound)) in out.iter_mut().zip(bounds.values()).enumerate() {
            *out = match bound {
                _ if live[lane] == 0 => 0,
                1.. => draw.bound(first + lane as u64, words[lane], bound as u64) as i64,
                _ => return Err((lane, [bound, 0])),
            };
        }
        self.registers.recycle(bounds);
        Ok(Lanes::Owned(out))
    }
}

impl Drop for Tile<'_> {
    fn drop(&mut self) {
        self.recycle_caches();
        self.ladder.clear(self.registers);
    }
}

fn fault_at(node: NodeId, first: usize) -> impl Fn(LaneFault) -> Fault {
    move |(lane, operands)| Fault { node, processor: first + lane, operands }
}

/// Adds the cells that the live lanes touch to `trail`.
fn trace(
    trail: &mut Trail,
    registers: &mut Registers,
    first: usize,
    cells: Lanes<'_>,
    live: &[i64],
) {
    match cells {
        Lanes::Line(line) if are_all(live) => {
            trail.add_line(Line::counting_from(first as i64), registers.len, line)
        }
        _ => {
            let cells = registers.spell(cells);
            trail.add_listed(first, cells.values(), live);
            registers.recycle(cells);
        }
    }
}
