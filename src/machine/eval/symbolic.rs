//! Evaluation for a whole team in O(1), where every operand and result is a line.
//!
//! A branch that picks its processors by data leaves no line: `i` has holes there. But it is still a
//! line in the team before the branch, and what holds from its first active processor to its last
//! holds for all that are active.

use crate::base::cell::word_of;
use crate::lang::ir::{Expr, Node, NodeId, Slot};
use crate::machine::state::State;
use crate::machine::team::{Parents, Team};
use crate::machine::value::{Line, Value};

/// The value of `expr`, if it is a line that takes no fault and no access worth tracing.
pub(in crate::machine) fn evaluate(
    state: &State<'_>,
    expr: &Expr,
    traces_reads: bool,
) -> Option<Line> {
    if expr.fetches {
        return None;
    }
    let hull = Some(Hull { team: state.top(), first: 0, len: state.team().size });
    let mut symbolic = Symbolic { hull, traces_reads, ..Symbolic::new(state, 0) };
    symbolic.line(expr.root).filter(|_| symbolic.is_in_range)
}

/// The value of the node `id`, with so many `arguments` on the stack, if it is the same for all.
pub(super) fn uniform(state: &State<'_>, id: NodeId, arguments: usize) -> Option<i64> {
    Symbolic::new(state, arguments).line(id).filter(|line| line.stride == 0).map(|line| line.start)
}

/// A value that lies on a line in some team, of which the active processors are a part.
#[derive(Clone, Copy)]
pub(in crate::machine) struct Linear {
    hull: Hull,
    line: Line,
    /// Whether every index on the way to it is sure to be in range.
    pub is_in_range: bool,
}

impl Linear {
    /// The node `id`, which is evaluated with so many `arguments` on the stack.
    pub fn of(state: &State<'_>, id: NodeId, arguments: usize) -> Option<Self> {
        let mut symbolic = Symbolic::new(state, arguments);
        let line = symbolic.line(id)?;
        Some(Self { hull: symbolic.hull?, line, is_in_range: symbolic.is_in_range })
    }

    /// Whether no two active processors have the same value.
    pub fn is_distinct(self) -> bool {
        self.line.stride != 0
    }

    pub fn rises(self) -> bool {
        self.line.stride > 0
    }

    pub fn at(self, state: &State<'_>, processor: usize) -> i64 {
        self.line.at(state.position_in(self.hull.team, processor) - self.hull.first)
    }
}

/// The stretch of a team from its first active processor to its last.
#[derive(Clone, Copy)]
struct Hull {
    team: usize,
    first: usize,
    len: usize,
}

struct Symbolic<'a> {
    state: &'a State<'a>,
    /// What the lines run along. The first variable that differs between processors decides it.
    hull: Option<Hull>,
    traces_reads: bool,
    is_in_range: bool,
    /// How many arguments lie on the stack below those that are known.
    unknown: usize,
    arguments: Vec<Line>,
}

impl<'a> Symbolic<'a> {
    fn new(state: &'a State<'a>, unknown: usize) -> Self {
        let arguments = Vec::new();
        Self { state, hull: None, traces_reads: false, is_in_range: true, unknown, arguments }
    }

    fn len(&self) -> usize {
        self.hull.map_or(1, |hull| hull.len)
    }

    fn line(&mut self, id: NodeId) -> Option<Line> {
        let state = self.state;
        match state.program.node(id) {
            Node::Number(value) => Some(Line::uniform(value)),
            Node::Real(value) => Some(Line::uniform(word_of(value))),
            Node::Constant(constant) => Some(Line::uniform(state.constants[constant as usize])),
            Node::Variable(slot)
                if self.traces_reads && state.is_broadcast(state.variable(slot)) =>
            {
                None
            }
            Node::Variable(slot) => self.variable(slot),
            Node::Argument(argument) => {
                Some(self.arguments[(argument as usize).checked_sub(self.unknown)?])
            }
            Node::With { value, body, .. } => {
                let value = self.line(value)?;
                self.arguments.push(value);
                let result = self.line(body);
                self.arguments.pop();
                result
            }
            Node::Unary(operator, x) => self.line(x)?.unary(operator, self.len()),
            Node::Binary(operator, x, y) => {
                self.line(x)?.binary(operator, self.line(y)?, self.len())
            }
            Node::Select { condition, then, otherwise } => match self.line(condition)? {
                Line { start, stride: 0 } => self.line(if start != 0 { then } else { otherwise }),
                _ => None,
            },
            Node::Within { index, bound, is_slice, .. } => {
                let index = self.line(index)?;
                let bound = self.variable(bound);
                self.is_in_range &=
                    bound.is_some_and(|bound| index.is_within(bound, is_slice, self.len()));
                Some(index)
            }
            Node::Both(..) | Node::Load { .. } | Node::Random { .. } => None,
        }
    }

    fn variable(&mut self, slot: Slot) -> Option<Line> {
        let (state, variable) = (self.state, self.state.variable(slot));
        let (Value::Line(line), mut team) = (&variable.value, variable.team) else { return None };
        let mut line = *line;
        while line.stride != 0
            && let Some(Team { parents: Parents::Line(positions), .. }) = state.teams.get(team + 1)
        {
            (line, team) = (line.along(*positions), team + 1);
        }
        if line.stride == 0 {
            return Some(line);
        }
        if self.hull.is_none() && state.teams[team].pardos == state.team().pardos {
            let [first, last] = [0, state.team().size - 1].map(|end| state.position_in(team, end));
            self.hull = Some(Hull { team, first, len: last - first + 1 });
        }
        let hull = self.hull.filter(|hull| hull.team == team)?;
        Some(line.along(Line::counting_from(hull.first as i64)))
    }
}
