//! Where the barriers go.
//!
//! Code for one processor stays as it is. A `pardo` opens a [`Region`], whose statements are cut
//! into [phases](schedule): within one, no processor touches a cell that another writes. A loop, a
//! call or an inner `pardo` that meets no other processor is [private], and is planned as code for
//! one processor again. Any other runs in [lock-step](lock_step). A phase that chases pointers
//! can then be given a second form, in [stages].

mod access;
mod columns;
mod lock_step;
mod overlap;
mod private;
mod region;
mod schedule;
mod spare;
mod speculation;
mod stages;
mod writes;

use self::region::Region;
use self::schedule::Conductor;
use super::lines::Lines;
use super::tree::{
    Action, Block, Call, Conduct, Function, Interval, Phase, Range, RootId, Statement, Tree,
    Variable, VariableId,
};
use crate::lang::WriteRule;

/// A `pardo` of no more processors is not worth sharing out, if they have no loops.
const FEW: i64 = 16;

pub(super) struct Plan {
    /// The first is the top level.
    pub routines: Vec<Routine>,
    /// Whether the run must know the PRAM's time: `print` shows it, and it salts `arbitrary`.
    pub keeps_time: bool,
}

/// A function, planned for one way of calling it.
pub(super) struct Routine {
    pub function: usize,
    /// `None` if one processor calls it.
    pub crew: Option<Crew>,
    /// Where a crew leaves its results.
    pub boards: Vec<VariableId>,
    pub body: Block,
}

/// What is known of a team that calls a function.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Crew {
    /// Whether the processors may differ in each argument.
    pub varies: Vec<bool>,
    /// Whether they have no cell of each array in common.
    pub owns: Vec<bool>,
}

pub(super) fn plan(
    tree: &mut Tree,
    functions: &[Function],
    rule: WriteRule,
    lines: &Lines<'_>,
) -> Plan {
    let mut attempt = |keeps_time| {
        let mut planner = Planner {
            tree,
            functions,
            rule,
            lines,
            keeps_time,
            wanted: vec![(0, None)],
            own_arrays: Vec::new(),
            is_in_phase: false,
        };
        let mut routines = Vec::new();
        while let Some((function, crew)) = planner.wanted.get(routines.len()).cloned() {
            routines.push(planner.routine(function, crew));
        }
        Plan { routines, keeps_time }
    };
    let plan = attempt(false);
    let needs_time = |action: &Action| match action {
        Action::Conduct(Conduct::Log { .. }) => rule == WriteRule::Arbitrary,
        other => matches!(other, Action::Print { .. }),
    };
    if plan.routines.iter().flat_map(|routine| &routine.body).any(|s| s.any(&needs_time)) {
        attempt(true)
    } else {
        plan
    }
}

impl Plan {
    /// Gives a second form to each phase that may gain by one.
    pub fn add_stagings(&mut self, tree: &mut Tree) {
        for routine in &mut self.routines {
            stages::add_to(
                tree,
                &mut routine.body,
                stages::Levels { own: 1, varying: 1 },
                self.keeps_time,
            );
        }
    }
}

struct Planner<'a> {
    tree: &'a mut Tree,
    functions: &'a [Function],
    rule: WriteRule,
    lines: &'a Lines<'a>,
    keeps_time: bool,
    /// One for each routine, planned or waiting.
    wanted: Vec<(usize, Option<Crew>)>,
    /// Those that the code being planned has allocated, and so may replace by others.
    own_arrays: Vec<RootId>,
    is_in_phase: bool,
}

impl Planner<'_> {
    fn routine(&mut self, number: usize, crew: Option<Crew>) -> Routine {
        let function = &self.functions[number];
        self.own_arrays.clear();
        let Some(known) = &crew else {
            return Routine {
                function: number,
                crew,
                boards: Vec::new(),
                body: self.solo(&function.body),
            };
        };
        let boards: Vec<_> = function
            .results
            .iter()
            .map(|&is_real| self.board("result", Interval::ALL, is_real))
            .collect();
        let region = Region::of_call(self.tree, self.functions, function, known);
        let body = Conductor::conduct(self, region, &function.body, &boards, &function.parameters);
        Routine { function: number, crew, boards, body }
    }

    fn board(&mut self, name: &str, interval: Interval, is_real: bool) -> VariableId {
        self.tree.declare(Variable { is_real, ..Variable::new(name, 0, interval) })
    }

    fn enter(
        &mut self,
        call: Call,
        crew: Option<Crew>,
        boards: Vec<Option<VariableId>>,
    ) -> Conduct {
        let wanted = (call.function, crew);
        let routine = self.wanted.iter().position(|known| *known == wanted).unwrap_or_else(|| {
            self.wanted.push(wanted);
            self.wanted.len() - 1
        });
        Conduct::Enter { routine, call, boards }
    }

    /// Plans the statements of one processor.
    fn solo(&mut self, statements: &[Statement]) -> Block {
        let mut planned = Block::new();
        for Statement { action, line } in statements {
            let action = match action {
                &Action::Scope { root, cells, ref body } => {
                    let is_blank = access::is_filled_first(self.tree, self.functions, root, body);
                    planned
                        .push(Conduct::Allocate { root, cells, spread: None, is_blank }.at(*line));
                    self.own_arrays.push(root);
                    planned.extend(self.solo(body));
                    self.release(root, &mut planned);
                    continue;
                }
                &Action::Input { root, .. } => {
                    self.own_arrays.push(root);
                    action.clone()
                }
                Action::If { condition, then, otherwise } => Action::If {
                    condition: *condition,
                    then: self.solo(then),
                    otherwise: self.solo(otherwise),
                },
                Action::While { head, condition, body, stays } => Action::While {
                    head: head.clone(),
                    condition: *condition,
                    body: self.solo(body),
                    stays: *stays,
                },
                Action::For { range, body, stays, .. } => Action::For {
                    range: *range,
                    body: self.solo(body),
                    stays: *stays,
                    is_pardo: false,
                },
                Action::Pardo { range, body } => self.pardo(*range, body),
                Action::Call(call) => Action::Conduct(self.enter(
                    call.clone(),
                    None,
                    vec![None; call.arguments.len()],
                )),
                simple => simple.clone(),
            };
            planned.push(action.at(*line));
        }
        for statement in statements {
            if let Action::Input { root, .. } = statement.action {
                self.release(root, &mut planned);
            }
        }
        planned
    }

    /// Frees `root` as soon as `planned` is done with it, so that a later array can have its pages.
    fn release(&self, root: RootId, planned: &mut Block) {
        let needs = |statement| {
            access::touches(self.tree, self.functions, statement, root)
                || access::recomputes_from(self.tree, statement, root)
        };
        let last = planned.iter().rposition(needs).expect("its declaration names it");
        planned.insert(last + 1, Conduct::Release(root).at(planned[last].line));
    }

    fn pardo(&mut self, range: Range, body: &[Statement]) -> Action {
        let region = Region::of_pardo(self.tree, self.functions, range.index, body);
        let body = Conductor::conduct(self, region, body, &[], &[range.counter]);
        let is_few = self.is_in_phase && self.tree.interval(range.count).high <= FEW;
        match as_one_loop(&body).filter(|_| is_few) {
            Some(body) => Action::For { range, body, stays: None, is_pardo: true },
            None => Action::Conduct(Conduct::Team { range, spread: None, body }),
        }
    }
}

/// What each processor of a team does, if that is a few statements without a barrier.
fn as_one_loop(planned: &[Statement]) -> Option<Block> {
    let (last, before) = planned.split_last()?;
    let Action::Conduct(Conduct::Phase(Phase { body, .. })) = &last.action else { return None };
    let is_long = |action: &Action| {
        matches!(action, Action::Conduct(_) | Action::While { .. } | Action::For { .. })
    };
    let whole = [before, body].concat();
    (!whole.iter().any(|statement| statement.any(&is_long))).then_some(whole)
}
