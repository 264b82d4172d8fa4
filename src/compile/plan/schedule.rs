//! Cutting a team's statements into phases. Each joins the open phase unless it must wait.

use std::cell::RefCell;
use std::collections::HashMap;

use super::access::{Access, accesses};
use super::overlap::may_meet;
use super::region::Region;
use super::{Planner, columns};
use crate::compile::tree::{
    Action, Block, Conduct, Line, Phase, PlaceId, Statement, TermId, Tree, VariableId,
};

/// A phase notes the steps that it takes in the bits of a word.
pub(super) const MOST_STEPS: usize = 64;

/// A phase ends when it has this many accesses, since each is compared with all the others.
pub(super) const MOST_ACCESSES: usize = 200;

/// The conditions of the branches around a statement, and whether each holds.
pub(super) type Guards = Vec<(TermId, bool)>;

/// Two places, the innermost index, and how much is assumed of the variables.
type Question = ([PlaceId; 2], Option<VariableId>, [usize; 2]);

/// Plans one region.
pub(super) struct Conductor<'c, 'p> {
    pub planner: &'c mut Planner<'p>,
    pub region: Region,
    pub schedule: Schedule,
    /// Where a function leaves its results.
    pub results: &'c [VariableId],
    /// The plans of the statements that have been found private, or not, by their addresses.
    pub private: HashMap<*const Statement, Option<Block>>,
    meetings: RefCell<HashMap<Question, bool>>,
    /// Whether a statement may be planned twice, for two outcomes of a test.
    pub may_speculate: bool,
}

/// The plan of one block, as it grows.
#[derive(Default)]
pub(super) struct Schedule {
    /// All that comes before the open phase.
    pub done: Block,
    open: Block,
    accesses: Vec<Access>,
    steps: usize,
    /// A step that waits for its statement, so that its work is booked to the same phase.
    step: Option<Statement>,
    pub guards: Guards,
    /// Writes that wait for the barrier: in the next phase, or for the conductor.
    pub deferred: Vec<(Guards, Statement)>,
    pub commits: Block,
    pub held: Vec<Access>,
    /// Whether the team is all the processors that one `pardo` has started.
    pub is_whole: bool,
}

impl<'c, 'p> Conductor<'c, 'p> {
    /// The plan of `body`, to which the variables `given` are known.
    pub fn conduct(
        planner: &'c mut Planner<'p>,
        region: Region,
        body: &[Statement],
        results: &'c [VariableId],
        given: &[VariableId],
    ) -> Block {
        // A step in two versions of a private statement would be counted twice.
        let may_speculate = !(planner.keeps_time && planner.is_in_phase);
        let is_whole = region.base > 0;
        let mut conductor = Self {
            planner,
            region,
            schedule: Schedule::default(),
            results,
            private: HashMap::new(),
            meetings: RefCell::default(),
            may_speculate,
        };
        let mut planned = conductor.block(is_whole, |conductor| conductor.statements(body));
        columns::house(conductor.planner.tree, &conductor.region, &mut planned, given);
        planned
    }

    pub fn tree(&self) -> &Tree {
        self.planner.tree
    }

    pub fn block(&mut self, is_whole: bool, plan: impl FnOnce(&mut Self)) -> Block {
        let outer =
            std::mem::replace(&mut self.schedule, Schedule { is_whole, ..Schedule::default() });
        plan(self);
        self.drain(None);
        std::mem::replace(&mut self.schedule, outer).done
    }

    pub fn statements(&mut self, statements: &[Statement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    /// Plans `statements` for those processors alone for whom `guard` is as it says.
    pub fn guarded(&mut self, guard: (TermId, bool), statements: &[Statement]) {
        self.admit_step();
        self.schedule.guards.push(guard);
        self.statements(statements);
        self.admit_step();
        self.schedule.guards.pop();
    }

    fn admit_step(&mut self) {
        if self.schedule.step.is_some() {
            self.admit(&[], Block::new());
        }
    }

    pub fn statement(&mut self, statement: &Statement) {
        let line = statement.line;
        match &statement.action {
            Action::Draw(_) => self.schedule.done.push(statement.clone()),
            &Action::Let(variable, term) => self.declare(variable, term, line),
            Action::Store(puts) => self.store(puts, line),
            Action::Print { .. } => {
                self.drain(Some("the lines of a `print` come in the processors' order"));
                self.admit_alone(statement.clone());
                self.drain(None);
            }
            Action::Return(terms) => {
                self.results.iter().zip(terms).for_each(|(&board, &term)| {
                    self.admit_alone(Conduct::Post(board, term).at(line))
                });
            }
            Action::Step => {
                self.admit_step();
                self.schedule.step = Some(statement.clone());
            }
            Action::Set(..) | Action::Assert { .. } => self.admit_alone(statement.clone()),
            _ => match self.privately(statement) {
                Some(planned) => self.admit(&self.accesses_of(statement), planned),
                None => self.in_lock_step(statement),
            },
        }
    }

    pub fn declare(&mut self, variable: VariableId, term: TermId, line: Line) {
        let (tree, statement) = (&*self.planner.tree, Action::Let(variable, term).at(line));
        if !tree[variable].is_mutable
            && self.schedule.guards.is_empty()
            && self.region.is_uniform(tree, term)
        {
            self.region.uniform.insert(variable);
            return self.schedule.done.push(statement);
        }
        if self.region.is_cheap_to_recompute(tree, variable) {
            self.region.recomputed.insert(variable);
            if !tree.facts(term).may_fail {
                return;
            }
        }
        self.admit_alone(statement);
    }

    pub fn accesses_of(&self, statement: &Statement) -> Vec<Access> {
        accesses(self.tree(), self.planner.functions, std::slice::from_ref(statement))
    }

    pub fn may_clash(&self, one: &Access, other: &Access) -> bool {
        one.array == other.array
            && (one.is_write || other.is_write)
            && self.may_meet(one.place, other.place)
    }

    fn may_meet(&self, one: PlaceId, other: PlaceId) -> bool {
        let region = &self.region;
        let question = (
            [one, other],
            region.indices.last().copied().flatten(),
            [region.telling.len(), region.uniform.len()],
        );
        *self
            .meetings
            .borrow_mut()
            .entry(question)
            .or_insert_with(|| may_meet(self.tree(), region, one, other))
    }

    pub fn admit_alone(&mut self, statement: Statement) {
        self.admit(&self.accesses_of(&statement), vec![statement]);
    }

    /// Adds `planned`, which makes these `accesses`, after a barrier if it needs one.
    pub fn admit(&mut self, accesses: &[Access], planned: Block) {
        let planned: Block = self.schedule.step.take().into_iter().chain(planned).collect();
        let mut steps = 0;
        planned.iter().for_each(|statement| {
            statement.walk(&mut |inner| steps += usize::from(matches!(inner.action, Action::Step)))
        });
        while let Some(reason) = self.reason_to_wait(accesses, steps) {
            self.barrier(Some(reason));
        }
        self.schedule.accesses.extend(accesses);
        self.schedule.steps += steps;
        let mut block = &mut self.schedule.open;
        for &(guard, holds) in &self.schedule.guards {
            if !matches!(block.last().map(|last| &last.action), Some(Action::If { condition, .. }) if *condition == guard)
            {
                let line = planned.first().map_or(0, |first| first.line);
                block.push(
                    Action::If { condition: guard, then: Block::new(), otherwise: Block::new() }
                        .at(line),
                );
            }
            let last = block.len() - 1;
            block = block[last].blocks_mut().swap_remove(usize::from(!holds));
        }
        block.extend(planned);
    }

    /// Waits until the `writes` would not meet any that are held back.
    pub fn await_held(&mut self, writes: &[Access]) {
        while let Some(reason) = self.reason_held(writes) {
            self.barrier(Some(reason));
        }
    }

    /// Whether a statement's `writes` need a barrier before them, and its `reads` do not.
    pub fn only_writes_must_wait(&self, reads: &[Access], writes: &[Access]) -> bool {
        writes.iter().any(|write| self.clashes_with_open_phase(write))
            && self.reason_held(writes).is_none()
            && self.reason_to_wait(reads, 1).is_none()
    }

    pub fn clashes_with_open_phase(&self, access: &Access) -> bool {
        self.schedule.accesses.iter().any(|earlier| self.may_clash(earlier, access))
    }

    fn reason_held(&self, accesses: &[Access]) -> Option<String> {
        let held = self
            .schedule
            .held
            .iter()
            .find(|held| accesses.iter().any(|access| access.array == held.array))?;
        Some(self.reason_for_holding(held))
    }

    fn reason_for_holding(&self, held: &Access) -> String {
        format!(
            "all must read `{}` before {} changes it",
            self.name_of(held),
            self.planner.lines.name(held.line)
        )
    }

    pub fn name_of(&self, access: &Access) -> &str {
        &self.tree()[self.tree()[access.place].root].name
    }

    fn reason_to_wait(&self, accesses: &[Access], steps: usize) -> Option<String> {
        let schedule = &self.schedule;
        let is_full = schedule.accesses.len() > MOST_ACCESSES
            || self.planner.keeps_time && schedule.steps + steps > MOST_STEPS;
        if is_full {
            return Some("the phase has grown long".to_owned());
        }
        self.reason_held(accesses).or_else(|| {
            let mut pairs = accesses
                .iter()
                .flat_map(|later| schedule.accesses.iter().map(move |earlier| (earlier, later)));
            let (earlier, later) = pairs.find(|(earlier, later)| self.may_clash(earlier, later))?;
            let (lines, verb) =
                (
                    self.planner.lines,
                    |access: &Access| if access.is_write { "write" } else { "read" },
                );
            let (array, now, before) =
                (self.name_of(later), lines.name(later.line), lines.name(earlier.line));
            Some(format!(
                "{now} may {} a cell of `{array}` that another processor {}s on {before}",
                verb(later),
                verb(earlier)
            ))
        })
    }

    /// Ends the open phase, and starts the next with the writes that waited for that.
    pub fn barrier(&mut self, barrier: Option<String>) {
        let barrier = barrier
            .or_else(|| self.schedule.held.first().map(|held| self.reason_for_holding(held)));
        let schedule = &mut self.schedule;
        let body = std::mem::take(&mut schedule.open);
        let is_step = |statement: &&Statement| matches!(statement.action, Action::Step);
        match body.iter().find(|statement| !is_step(statement)).map(|first| first.line) {
            Some(line) => {
                schedule.done.push(Conduct::Phase(Phase { body, barrier, staging: None }).at(line))
            }
            None => schedule.done.extend(body),
        }
        schedule.done.append(&mut schedule.commits);
        (schedule.accesses, schedule.held, schedule.steps) = (Vec::new(), Vec::new(), 0);
        let step = schedule.step.take();
        for (guards, write) in std::mem::take(&mut schedule.deferred) {
            let guards = std::mem::replace(&mut self.schedule.guards, guards);
            self.admit_alone(write);
            self.schedule.guards = guards;
        }
        self.schedule.step = step;
    }

    /// Leaves no phase open and no write waiting.
    pub fn drain(&mut self, reason: Option<&str>) {
        self.admit_step();
        if !self.schedule.deferred.is_empty() {
            self.barrier(None);
        }
        self.barrier(reason.map(str::to_owned));
    }
}
