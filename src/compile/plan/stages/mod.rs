//! Cutting a phase into [stages](crate::compile::tree::Staging). Its processors do not meet, so their
//! statements may be interleaved in any way.

mod far;
mod kept;

use self::far::{goes_far, wanders};
use self::kept::kept;
use crate::compile::tree::{
    Action, Array, Block, Conduct, Interval, Leg, Level, Line, PlaceId, Put, Range, Roll, Stage,
    Staging, Statement, Term, TermId, Tree, Variable, VariableId,
};
use crate::lang::Binary;

/// A phase of more operations would take long to build twice, and much stack to run.
const MOST_OPERATIONS: u32 = 600;

/// The parents of families up to this size count as neighbours too.
const FEW_CHILDREN: i64 = 4;

#[derive(Clone, Copy)]
pub(super) struct Levels {
    /// That of a phase's processors.
    pub own: Level,
    /// The highest whose values change from one processor to the next, or nearly so.
    pub varying: Level,
}

/// Gives their second form to the phases in `block`.
pub(super) fn add_to(tree: &mut Tree, block: &mut Block, levels: Levels, keeps_time: bool) {
    for statement in block {
        let levels = match &mut statement.action {
            Action::Conduct(Conduct::Team { range, spread, .. }) => {
                let own = tree[range.counter].level;
                let is_small = spread.is_some() && tree.interval(range.count).high <= FEW_CHILDREN;
                Levels { own, varying: if is_small { levels.varying } else { own } }
            }
            Action::Conduct(Conduct::Phase(phase)) if gains(tree, &phase.body, levels.varying) => {
                phase.staging = Some(Stager::stage(tree, &phase.body, levels, keeps_time));
                continue;
            }
            _ => levels,
        };
        statement
            .blocks_mut()
            .into_iter()
            .for_each(|inner| add_to(tree, inner, levels, keeps_time));
    }
}

fn gains(tree: &Tree, body: &[Statement], level: Level) -> bool {
    let (mut operations, mut is_simple) = (0_u32, true);
    for statement in body {
        statement.walk(&mut |inner| {
            let costs = inner.terms(tree).into_iter().map(|term| tree.facts(term).cost.max(1));
            operations = costs.fold(operations, u32::saturating_add);
            is_simple &= match &inner.action {
                Action::Conduct(conduct) => {
                    matches!(conduct, Conduct::Post(..) | Conduct::Log { .. })
                }
                other => !matches!(other, Action::Print { .. }),
            };
        });
    }
    is_simple
        && operations <= MOST_OPERATIONS
        && body.iter().any(|statement| goes_far(tree, statement, level))
}

struct Stager<'t> {
    tree: &'t mut Tree,
    levels: Levels,
    /// If so, loops count their rounds, and are left whole.
    keeps_time: bool,
    line: Line,
    legs: Vec<Leg>,
    open: Stage,
    rolls: usize,
    known: Vec<Known>,
}

/// A term whose value is in a variable, and the arrays whose cell at that address has been fetched.
#[derive(Clone)]
struct Known {
    term: TermId,
    value: TermId,
    fetched: Vec<Array>,
}

impl<'t> Stager<'t> {
    fn stage(tree: &'t mut Tree, body: &[Statement], levels: Levels, keeps_time: bool) -> Staging {
        let (legs, open, known) = Default::default();
        let mut stager = Self { tree, levels, keeps_time, line: 0, legs, open, rolls: 1, known };
        stager.statements(body);
        stager.cut();
        Staging { kept: kept(stager.tree, &stager.legs), legs: stager.legs, rolls: stager.rolls }
    }

    /// Ends the open stage.
    fn cut(&mut self) {
        let next = Stage { among: self.open.among, ..Stage::default() };
        let stage = std::mem::replace(&mut self.open, next);
        if !stage.body.is_empty() || !stage.fetches.is_empty() || stage.sorting.is_some() {
            self.legs.push(Leg::Stage(stage));
        }
    }

    fn is_on_its_way(&self, term: TermId) -> bool {
        self.tree.any(term, &|part| {
            matches!(self.tree[part], Term::Load { place, field }
                if self.open.fetches.contains(&(self.tree.array_at(place, field), self.tree[place].address)))
        })
    }

    /// Adds `action`: to a new stage, if it touches a cell that the open one fetches.
    fn add(&mut self, action: Action) {
        let (tree, statement) = (&*self.tree, action.at(self.line));
        let is_fetched = |put: &Put| {
            let cell = (tree.array_at(put.place, put.field), tree[put.place].address);
            self.open.fetches.contains(&cell)
        };
        if statement.puts().iter().any(is_fetched)
            || statement.terms(tree).into_iter().any(|term| self.is_on_its_way(term))
        {
            self.cut();
        }
        self.forget_changes_by(&statement);
        self.open.body.push(statement);
    }

    fn forget_changes_by(&mut self, statement: &Statement) {
        let tree = &*self.tree;
        statement.walk(&mut |inner| {
            self.known.retain(|known| {
                let facts = tree.facts(known.term);
                let writes = |put: &Put| facts.arrays.contains(&tree.array_at(put.place, put.field));
                !matches!(inner.action, Action::Let(id, _) | Action::Set(id, _) if facts.variables.contains(&id))
                    && !inner.puts().iter().any(writes)
            });
        });
    }

    /// A new variable that starts as `value`.
    fn declare(&mut self, variable: Variable, value: TermId) -> VariableId {
        let id = self.tree.declare(variable);
        self.add(Action::Let(id, value));
        id
    }

    /// The present value of `term`, for the rest of the stage and later ones.
    fn fixed(&mut self, name: &str, term: TermId, interval: Interval) -> TermId {
        if self.tree.facts(term).cost == 0 && self.tree.facts(term).is_timeless {
            return term;
        }
        let id = self.declare(Variable::new(name, self.levels.own, interval), term);
        self.tree.variable(id)
    }

    fn new_roll(&mut self) -> Roll {
        self.rolls += 1;
        self.rolls - 1
    }

    fn opened_roll(&mut self) -> Roll {
        let roll = self.new_roll();
        self.legs.push(Leg::Open(roll));
        roll
    }

    /// Ends the stage by putting each processor on the first of `rolls` if `condition` holds, and
    /// otherwise on the second.
    fn sort(&mut self, condition: TermId, rolls: [Option<Roll>; 2]) {
        let (condition, zero) = (self.term(condition), self.tree.integer(0));
        let truth = self.tree.binary(Binary::NotEqual, condition, zero);
        self.open.sorting = Some((self.fixed("holds", truth, Interval::TRUTH), rolls));
        self.cut();
    }

    /// Has `plan` add the stages of those on `roll`. What only they have computed is then forgotten.
    fn among(&mut self, roll: Roll, plan: impl FnOnce(&mut Self)) {
        let (outer, before) = (std::mem::replace(&mut self.open.among, roll), self.known.clone());
        plan(self);
        self.cut();
        self.open.among = outer;
        let inner = std::mem::replace(&mut self.known, before);
        self.known.retain(|known| {
            inner.iter().any(|other| (other.term, other.value) == (known.term, known.value))
        });
    }

    fn statements(&mut self, block: &[Statement]) {
        for statement in block {
            self.line = statement.line;
            self.statement(statement);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        let goes_far = goes_far(self.tree, statement, self.levels.varying);
        let is_loop_staged = goes_far && !self.keeps_time;
        let action = match statement.action.clone() {
            Action::If { condition, then, otherwise }
                if goes_far || wanders(self.tree, condition, self.levels.varying) =>
            {
                return self.branch(condition, [&then, &otherwise]);
            }
            Action::While { head, condition, body, stays } if is_loop_staged => {
                return self.repeat(&head, condition, &body, stays);
            }
            Action::For { range, body, stays, is_pardo: false } if is_loop_staged => {
                return self.count(range, body, stays);
            }
            Action::Let(variable, term) => Action::Let(variable, self.term(term)),
            Action::Set(variable, term) => Action::Set(variable, self.term(term)),
            Action::Assert { condition, is_requirement, message } => {
                Action::Assert { condition: self.term(condition), is_requirement, message }
            }
            Action::Store(mut puts) => {
                for put in &mut puts {
                    let address = self.address(put.place, put.field);
                    put.place = self.tree.readdress(put.place, address);
                    put.value = self.term(put.value);
                }
                Action::Store(puts)
            }
            Action::Conduct(Conduct::Log { mut puts, cells }) => {
                for put in &mut puts {
                    let address = self.term(self.tree[put.place].address);
                    put.place = self.tree.readdress(put.place, address);
                    put.value = self.term(put.value);
                }
                Action::Conduct(Conduct::Log { puts, cells })
            }
            Action::Conduct(Conduct::Post(board, term)) => {
                Action::Conduct(Conduct::Post(board, self.term(term)))
            }
            whole => whole,
        };
        self.add(action);
    }

    fn branch(&mut self, condition: TermId, blocks: [&[Statement]; 2]) {
        let rolls = blocks.map(|block| (!block.is_empty()).then(|| self.opened_roll()));
        self.sort(condition, rolls);
        for (roll, block) in rolls.into_iter().zip(blocks) {
            roll.into_iter().for_each(|roll| self.among(roll, |stager| stager.statements(block)));
        }
    }

    fn repeat(&mut self, head: &Block, condition: TermId, body: &Block, stays: Option<TermId>) {
        let (line, waiting, round) = (self.line, self.opened_roll(), self.new_roll());
        let test = |stager: &mut Self| {
            stager.statements(head);
            stager.line = line;
            stager.sort(condition, [Some(waiting), None]);
        };
        test(self);
        head.iter().chain(body).for_each(|statement| self.forget_changes_by(statement));
        let before = std::mem::take(&mut self.legs);
        self.among(round, |stager| {
            stager.statements(body);
            let Some(stays) = stays else { return test(stager) };
            let staying = stager.opened_roll();
            stager.sort(stays, [Some(staying), None]);
            stager.among(staying, test);
        });
        let legs = std::mem::replace(&mut self.legs, before);
        self.legs.push(Leg::Repeat { waiting, round, line, legs });
    }

    /// A `for` is the `while` that counts its rounds.
    fn count(&mut self, range: Range, body: Block, stays: Option<TermId>) {
        let (line, [zero, one]) = (self.line, [0, 1].map(|value| self.tree.integer(value)));
        let count = self.term(range.count);
        let count = self.fixed("count", count, self.tree.interval(count));
        let variable = Variable::new("done", self.levels.own, Interval::new(0, i64::MAX));
        let id = self.declare(Variable { is_mutable: true, ..variable }, zero);
        let done = self.tree.variable(id);
        let next = Action::Set(id, self.tree.exact(Binary::Add, done, one));
        let body = [vec![Action::Let(range.counter, done).at(line), next.at(line)], body].concat();
        let goes_on = self.tree.binary(Binary::Less, done, count);
        self.repeat(&Block::new(), goes_on, &body, stays);
    }

    fn find(&self, term: TermId) -> Option<usize> {
        self.known.iter().position(|known| known.term == term)
    }

    /// `term`, once the far cells that it reads have been asked for.
    fn term(&mut self, term: TermId) -> TermId {
        let operands = match self.tree[term] {
            _ if self.tree.facts(term).arrays.is_empty() => return term,
            Term::Load { place, field } => vec![self.address(place, field)],
            Term::Select(condition, then, otherwise) => {
                if let Some(at) = self.find(term) {
                    return self.known[at].value;
                }
                let condition = self.term(condition);
                if self.needs_fetch(then) || self.needs_fetch(otherwise) {
                    return self.choice(term, condition, [then, otherwise]);
                }
                vec![condition, self.term(then), self.term(otherwise)]
            }
            _ => self.tree.operands(term).into_iter().map(|operand| self.term(operand)).collect(),
        };
        self.tree.with_operands(term, &operands)
    }

    fn needs_fetch(&self, term: TermId) -> bool {
        match self.tree[term] {
            Term::Load { place, field }
                if wanders(self.tree, self.tree[place].address, self.levels.varying) =>
            {
                let known = self.find(self.tree[place].address).map(|at| &self.known[at]);
                known.is_none_or(|known| !known.fetched.contains(&self.tree.array_at(place, field)))
            }
            _ => self.tree.operands(term).into_iter().any(|operand| self.needs_fetch(operand)),
        }
    }

    /// The address of a cell, which is fetched if it is far.
    fn address(&mut self, place: PlaceId, field: u8) -> TermId {
        let (term, array) = (self.tree[place].address, self.tree.array_at(place, field));
        if !wanders(self.tree, term, self.levels.varying) {
            return self.term(term);
        }
        let at = self.find(term).unwrap_or_else(|| {
            let value = self.term(term);
            let value = self.fixed("cell", value, Interval::NUMBERED);
            self.known.push(Known { term, value, fetched: Vec::new() });
            self.known.len() - 1
        });
        let Known { value, ref mut fetched, .. } = self.known[at];
        if !fetched.contains(&array) {
            fetched.push(array);
            self.open.fetches.push((array, value));
        }
        value
    }

    /// `c ? x : y` with a far cell in an arm is the `if` that assigns one or the other.
    fn choice(&mut self, term: TermId, condition: TermId, arms: [TermId; 2]) -> TermId {
        let (line, facts) = (self.line, self.tree.facts(term));
        let variable = Variable {
            is_real: facts.is_real,
            is_mutable: true,
            is_data: true,
            ..Variable::new("chosen", self.levels.own, facts.interval)
        };
        let blank =
            self.tree.intern(if variable.is_real { Term::Real(0) } else { Term::Integer(0) });
        let leaf = arms.into_iter().find(|&arm| self.tree.facts(arm).cost == 0);
        let id = self.declare(variable, leaf.unwrap_or(blank));
        let [then, otherwise] = arms.map(|arm| {
            Block::from_iter((Some(arm) != leaf).then(|| Action::Set(id, arm).at(line)))
        });
        self.branch(condition, [&then, &otherwise]);
        let value = self.tree.variable(id);
        self.known.push(Known { term, value, fetched: Vec::new() });
        value
    }
}
