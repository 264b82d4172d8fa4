//! The strict cost: the steps that it adds to a statement's own.

use super::{Flow, Machine};
use crate::base::error::Result;
use crate::lang::Span;
use crate::lang::ir::{Action, Block, Expr, Node, Range, Slot, Statement};
use crate::machine::ledger;
use crate::machine::team::Parents;

const OPERATIONS_IN_A_STEP: u64 = 16;

impl<'p> Machine<'p, '_> {
    #[inline(never)]
    pub(super) fn strict_statement(&mut self, statement: &'p Statement) -> Result<Flow> {
        let Statement { action, span } = statement;
        let (outer, callee) = (self.ledger.control, self.state.variables.len());
        self.charge(self.surcharge(action), self.state.team().size, *span)?;
        self.note_sources(action, callee);
        let flow = self.statement(statement)?;
        match action {
            // Those who stay are under its control to the end of the enclosing statement.
            Action::Guard { .. } => return Ok(flow),
            Action::Call { procedure, result: Some(first), .. } => {
                for (kept, returned) in
                    (*first..).zip(self.state.program.procedures[*procedure].result.clone())
                {
                    let news = self.ledger.at(callee + returned as usize);
                    self.ledger.put(self.state.frame + kept as usize, news);
                }
            }
            _ if self.ledger.control > outer => self.ledger.taint(&self.state, action),
            _ => {}
        }
        self.ledger.control = outer;
        Ok(flow)
    }

    /// The steps that `action` takes beyond those of the textbook. Tests and rounds add theirs later.
    fn surcharge(&self, action: &Action) -> u64 {
        let steps = |writes| self.steps_for(ledger::expressions(action), writes);
        match action {
            Action::Bind { is_step, .. } => steps(0) - u64::from(*is_step),
            Action::Assign { .. } => steps(0) - 1,
            Action::Write(_) => steps(1) - 1,
            Action::Store(store) => {
                let targets = store.cells.iter().map(|cell| cell.target);
                steps(targets.filter(|to| !to.is_whole_record || to.field == 0).count() as u64) - 1
            }
            // The call is its header, and this is the return.
            Action::Call { .. } => 1,
            _ => 0,
        }
    }

    /// One for each array reference, and at least one for every 16 operations.
    fn steps_for<'e>(&self, exprs: impl IntoIterator<Item = &'e Expr>, writes: u64) -> u64 {
        let (mut references, mut operations) = (writes, 0_u64);
        for expr in exprs {
            let mut last_field = None;
            for node in self.state.program.nodes_of(expr) {
                match *node {
                    Node::Load { array, field, address } => {
                        // A whole record is loaded field after field, from one address.
                        let goes_on = last_field == Some((array, field))
                            && matches!(self.state.program.node(address), Node::Argument(_));
                        references += u64::from(!goes_on);
                        last_field = Some((array, field + 1));
                    }
                    Node::Unary(..)
                    | Node::Binary(..)
                    | Node::Select { .. }
                    | Node::Random { .. } => {
                        operations += 1;
                    }
                    _ => {}
                }
            }
        }
        references.max(operations.div_ceil(OPERATIONS_IN_A_STEP)).max(1)
    }

    /// Notes what the variables that `action` is about to set depend on.
    fn note_sources(&mut self, action: &Action, callee: usize) {
        let Self { ledger, state, .. } = self;
        let position = |slot: Slot| state.frame + slot as usize;
        match action {
            Action::Bind { bindings, .. } => {
                for (first, value) in bindings {
                    let news = ledger.of(state, value);
                    (*first..first + value.width).for_each(|slot| ledger.put(position(slot), news));
                }
            }
            Action::For(counted) => self.enter(counted.range),
            Action::Pardo { range, .. } => self.enter(*range),
            Action::Call { arguments, .. } => {
                ledger.truncate(callee);
                for (parameter, argument) in (callee..).zip(arguments.clone()) {
                    ledger.put(parameter, ledger.at(position(argument)));
                }
            }
            _ => {
                let values = ledger::assignments(action).map(|(_, value)| ledger.of(state, value));
                let news = values.max().unwrap_or(0).max(ledger.control);
                for (slot, _) in ledger::assignments(action) {
                    // Holders that wait keep what they had.
                    let is_partial = state.variable(slot).team != state.top();
                    let kept = if is_partial { ledger.at(position(slot)) } else { 0 };
                    ledger.put(position(slot), news.max(kept));
                }
            }
        }
    }

    fn enter(&mut self, range: Range) {
        let news = self.ledger.of_slots(&self.state, range.bounds());
        self.ledger.put(self.state.frame + range.index as usize, news);
        self.ledger.control = self.ledger.control.max(news);
    }

    #[inline(never)]
    pub(super) fn charge_test(
        &mut self,
        condition: &Expr,
        is_step: bool,
        span: Span,
    ) -> Result<()> {
        let news = self.ledger.of(&self.state, condition);
        self.ledger.control = self.ledger.control.max(news);
        let further = if is_step { self.steps_for([condition], 0) - 1 } else { 0 };
        self.charge(further, self.state.team().size, span)
    }

    #[inline]
    pub(super) fn charge_round(&mut self, span: Span) -> Result<()> {
        if self.state.is_strict { self.charge(1, self.state.team().size, span) } else { Ok(()) }
    }

    /// Tells the team that a `pardo` has just started whatever data it needs.
    pub(super) fn charge_telling(&mut self, range: Range, body: &Block, span: Span) -> Result<()> {
        if !self.state.is_strict || self.referee.model.concurrent_reads {
            return Ok(());
        }
        let news = self.ledger.read_by(&self.state, body, range.index).max(self.ledger.control);
        let team = self.state.team();
        let children = match &team.parents {
            _ if news == 0 => return Ok(()),
            Parents::Line(_) => team.size,
            Parents::Each(children) => *children,
            Parents::Ragged(families) => families
                .firsts
                .windows(2)
                .map(|ends| (ends[1] - ends[0]) as usize)
                .fold(1, usize::max),
            Parents::Listed(list) => {
                list.chunk_by(|a, b| a == b).map(<[_]>::len).max().unwrap_or(1)
            }
        };
        let (mut untold, rounds) = (team.size, self.ledger.tell(team.pardos, news, children));
        // From the last round back, since each tells half of those who know at its end.
        for round in (0..rounds).rev() {
            let active = if round == 0 { untold } else { untold / 2 };
            self.charge(1, active, span)?;
            untold -= active;
        }
        Ok(())
    }

    fn charge(&mut self, steps: u64, active: usize, span: Span) -> Result<()> {
        if steps == 0 {
            return Ok(());
        }
        self.observers.iter_mut().for_each(|observer| observer.surcharge(span, steps, active));
        self.meter.surcharge(steps, active)
    }
}
