//! Branches, loops, calls and inner `pardo`s that have a barrier in them.

use super::Crew;
use super::overlap::may_meet;
use super::schedule::Conductor;
use crate::compile::tree::{
    Action, Block, Call, Conduct, Interval, Line, Range, RootId, Spread, Statement, Term, TermId,
    Variable, VariableId,
};
use crate::lang::Binary;

impl Conductor<'_, '_> {
    pub fn in_lock_step(&mut self, statement: &Statement) {
        if !self.runs_ahead(statement) {
            self.together(statement);
        }
    }

    pub fn together(&mut self, statement: &Statement) {
        let line = statement.line;
        match &statement.action {
            Action::If { condition, then, otherwise } => {
                self.branch(*condition, [then, otherwise], line)
            }
            Action::While { head, condition, body, stays } => {
                self.while_loop(head, *condition, body, *stays, line)
            }
            Action::For { range, body, stays, .. } => self.counted_loop(*range, body, *stays, line),
            Action::Pardo { range, body } if self.gains_if_apart(*range, body) => {
                self.speculate(statement, range.index)
            }
            Action::Pardo { range, body } => self.pardo(*range, body, line),
            Action::Scope { root, cells, body } => self.scope(*root, *cells, body, line),
            Action::Call(call) => self.call(call, line),
            _ => unreachable!("no other statement has a barrier in it"),
        }
    }

    pub fn is_uniform(&self, term: TermId) -> bool {
        self.region.is_uniform(self.tree(), term)
    }

    pub fn conduct_next(&mut self, conduct: Conduct, line: Line) {
        self.schedule.done.push(conduct.at(line));
    }

    fn board(&mut self, variable: Variable, line: Line) -> VariableId {
        let board = self.planner.tree.declare(Variable { level: 0, ..variable });
        self.conduct_next(Conduct::Board(board), line);
        board
    }

    pub fn post(&mut self, variable: Variable, term: TermId, line: Line) -> VariableId {
        let board = self.board(variable, line);
        self.admit_alone(Conduct::Post(board, term).at(line));
        board
    }

    fn truth(&mut self, term: TermId) -> TermId {
        let zero = self.planner.tree.integer(0);
        self.planner.tree.binary(Binary::NotEqual, term, zero)
    }

    fn vote(&mut self, votes: VariableId, condition: TermId, line: Line) {
        let condition = self.truth(condition);
        self.admit_alone(Conduct::Post(votes, condition).at(line));
        self.drain(Some(&format!("all vote on the test of {}", self.planner.lines.name(line))));
    }

    fn votes(&mut self, line: Line) -> VariableId {
        self.board(Variable::new("votes", 0, Interval::TRUTH), line)
    }

    /// Whether `block` must know exactly who runs it. Otherwise the others just skip its statements.
    fn needs_own_team(&mut self, block: &[Statement]) -> bool {
        block.iter().any(|statement| match &statement.action {
            Action::Draw(_) | Action::Print { .. } => true,
            // The lot for a whole record goes by the writer's rank among the active.
            Action::Store(puts) => self.draws_lots() && puts.iter().any(|put| put.is_whole_record),
            Action::If { then, otherwise, .. } => {
                self.needs_own_team(then) || self.needs_own_team(otherwise)
            }
            Action::Call(_) => self.privately(statement).is_none(),
            _ => !statement.blocks().is_empty() && self.privately(statement).is_none(),
        })
    }

    fn branch(&mut self, condition: TermId, blocks: [&Block; 2], line: Line) {
        if !blocks.iter().any(|block| self.needs_own_team(block)) {
            let holds = self.truth(condition);
            let guard = self.kept("holds", holds, Interval::TRUTH, line);
            for (block, holds) in blocks.into_iter().zip([true, false]) {
                self.guarded((guard, holds), block);
            }
        } else if self.is_uniform(condition) {
            self.drain(Some("the whole team takes one branch"));
            let [then, otherwise] = blocks
                .map(|block| self.block(self.schedule.is_whole, |team| team.statements(block)));
            self.schedule.done.push(Action::If { condition, then, otherwise }.at(line));
        } else {
            let votes = self.votes(line);
            self.vote(votes, condition, line);
            let [then, otherwise] =
                blocks.map(|block| self.block(false, |team| team.statements(block)));
            self.conduct_next(Conduct::Split { votes, then, otherwise }, line);
        }
    }

    /// Leaves only those in the loop for whom `stays` holds.
    fn keep(&mut self, votes: VariableId, stays: TermId, line: Line) {
        self.vote(votes, stays, line);
        self.conduct_next(Conduct::Keep(votes), line);
    }

    fn both(&mut self, first: Option<TermId>, second: TermId) -> TermId {
        let (second, zero) = (self.truth(second), self.planner.tree.integer(0));
        first.map_or(second, |first| self.planner.tree.select(first, second, zero))
    }

    /// Each round ends with the next one's test, which so shares a phase with the round's last steps.
    fn while_loop(
        &mut self,
        head: &Block,
        condition: TermId,
        body: &Block,
        stays: Option<TermId>,
        line: Line,
    ) {
        let votes = self.votes(line);
        self.statements(head);
        self.vote(votes, condition, line);
        let body = self.block(false, |team| {
            team.conduct_next(Conduct::Keep(votes), line);
            team.statements(body);
            let draws = head.iter().any(|statement| matches!(statement.action, Action::Draw(_)));
            match stays {
                Some(stays) if !draws => {
                    let stays = team.kept("stays", stays, Interval::TRUTH, line);
                    team.guarded((stays, true), head);
                    let goes_on = team.both(Some(stays), condition);
                    team.vote(votes, goes_on, line);
                }
                _ => {
                    stays.into_iter().for_each(|stays| team.keep(votes, stays, line));
                    team.statements(head);
                    team.vote(votes, condition, line);
                }
            }
        });
        self.conduct_next(Conduct::Rounds { counter: None, count: None, body }, line);
    }

    fn counted_loop(
        &mut self,
        Range { counter, count, .. }: Range,
        body: &Block,
        stays: Option<TermId>,
        line: Line,
    ) {
        self.region.uniform.insert(counter);
        if self.is_uniform(count) {
            let votes = stays.map(|stays| (self.votes(line), stays));
            self.drain(Some("a loop with a barrier in it begins"));
            let body = self.block(self.schedule.is_whole && stays.is_none(), |team| {
                team.statements(body);
                votes.into_iter().for_each(|(votes, stays)| team.keep(votes, stays, line));
            });
            return self.conduct_next(
                Conduct::Rounds { counter: Some(counter), count: Some(count), body },
                line,
            );
        }
        let (votes, tree) = (self.votes(line), &mut *self.planner.tree);
        let (zero, one, done) = (tree.integer(0), tree.integer(1), tree.variable(counter));
        let next = tree.exact(Binary::Add, done, one);
        let [enters, continues] = [zero, next].map(|round| tree.binary(Binary::Less, round, count));
        self.vote(votes, enters, line);
        let body = self.block(false, |team| {
            team.conduct_next(Conduct::Keep(votes), line);
            team.statements(body);
            let goes_on = team.both(stays, continues);
            team.vote(votes, goes_on, line);
        });
        self.conduct_next(Conduct::Rounds { counter: Some(counter), count: None, body }, line);
    }

    /// Lays out `count` things for each processor.
    fn spread(&mut self, name: &str, count: TermId, line: Line) -> Spread {
        let (variable, is_even) = (Variable::new(name, 0, Interval::ALL), self.is_uniform(count));
        if is_even {
            return Spread { layout: self.planner.tree.declare(variable), is_even };
        }
        let zero = self.planner.tree.integer(0);
        let count = self.planner.tree.binary(Binary::Max, count, zero);
        let layout = self.post(variable, count, line);
        self.drain(Some(&format!("the sizes on {} are added up", self.planner.lines.name(line))));
        Spread { layout, is_even }
    }

    fn pardo(&mut self, range: Range, body: &Block, line: Line) {
        let spread =
            Some(self.spread(&format!("all_{}", self.tree()[range.index].name), range.count, line));
        self.drain(Some("each processor starts some more"));
        self.region.indices.push(Some(range.index));
        let body = self.block(false, |team| team.statements(body));
        self.region.indices.pop();
        self.conduct_next(Conduct::Team { range, spread, body }, line);
    }

    fn scope(&mut self, root: RootId, cells: TermId, body: &Block, line: Line) {
        let spread = self.spread(&format!("all_{}", self.tree()[root].name), cells, line);
        self.conduct_next(
            Conduct::Allocate { root, cells, spread: Some(spread), is_blank: false },
            line,
        );
        let origin = self
            .tree()
            .as_variable(self.tree()[root].origin)
            .expect("a team's array has an origin");
        let first = self.planner.tree.intern(Term::First(spread.layout));
        self.declare(origin, first, line);
        self.statements(body);
        self.drain(Some(&format!("`{}` is freed", self.tree()[root].name)));
        self.conduct_next(Conduct::Release(root), line);
    }

    fn call(&mut self, call: &Call, line: Line) {
        let function = &self.planner.functions[call.function];
        let mut boards = Vec::new();
        for (&argument, &parameter) in call.arguments.iter().zip(&function.parameters) {
            boards.push(
                (!self.is_uniform(argument))
                    .then(|| self.post(self.tree()[parameter].clone(), argument, line)),
            );
        }
        self.drain(Some(&format!("the team calls `{}` together", function.name)));
        let owns = call
            .arrays
            .iter()
            .map(|&place| !may_meet(self.tree(), &self.region, place, place))
            .collect();
        let crew = Crew { varies: boards.iter().map(Option::is_some).collect(), owns };
        let results: Vec<_> = call
            .results
            .iter()
            .map(|&result| self.board(self.tree()[result].clone(), line))
            .collect();
        let enter = self.planner.enter(
            Call { results: results.clone(), ..call.clone() },
            Some(crew),
            boards,
        );
        self.conduct_next(enter, line);
        for (&result, board) in call.results.iter().zip(results) {
            let posted = self.planner.tree.intern(Term::Posted(board));
            self.declare(result, posted, line);
        }
    }
}
