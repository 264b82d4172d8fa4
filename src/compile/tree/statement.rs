//! Statements: those of the program, and those with which a plan conducts a team.

use super::{Array, Function, PlaceId, RootId, Staging, TermId, Tree, VariableId};

/// A line of the source. The lines of the files that it uses are numbered on after its own.
pub(in crate::compile) type Line = u32;

pub(in crate::compile) type Block = Vec<Statement>;

#[derive(Debug, Clone)]
pub(in crate::compile) struct Statement {
    pub action: Action,
    pub line: Line,
}

#[derive(Debug, Clone)]
pub(in crate::compile) enum Action {
    /// The PRAM counts a step here.
    Step,
    Let(VariableId, TermId),
    Set(VariableId, TermId),
    /// The writes of one step. If there are several, none of them reads a cell.
    Store(Vec<Put>),
    /// Takes the number of the next `random`.
    Draw(VariableId),
    Assert {
        condition: TermId,
        is_requirement: bool,
        message: Message,
    },
    Print {
        message: Message,
        indices: Vec<TermId>,
    },
    /// An array, and the statements that it lives for.
    Scope {
        root: RootId,
        cells: TermId,
        body: Block,
    },
    If {
        condition: TermId,
        then: Block,
        otherwise: Block,
    },
    /// `head` comes before each test. A round that ends without `stays` is the last.
    While {
        head: Block,
        condition: TermId,
        body: Block,
        stays: Option<TermId>,
    },
    /// It `is_pardo` if it stands for a few processors, whose rounds all take the same steps.
    For {
        range: Range,
        body: Block,
        stays: Option<TermId>,
        is_pardo: bool,
    },
    Pardo {
        range: Range,
        body: Block,
    },
    Call(Call),
    Return(Vec<TermId>),
    /// Takes an array from the host, from this column of its inputs on.
    Input {
        root: RootId,
        cells: TermId,
        column: u32,
    },
    OutputArray(RootId),
    OutputWord(TermId),
    Conduct(Conduct),
}

/// What only a plan has. One thread does these, between the phases.
#[derive(Debug, Clone)]
pub(in crate::compile) enum Conduct {
    /// With a `spread`, one array for each of a team. A blank one is written before it is read.
    Allocate {
        root: RootId,
        cells: TermId,
        spread: Option<Spread>,
        is_blank: bool,
    },
    Release(RootId),
    /// Starts the processors of a `pardo`. With a `spread`, for each of a team.
    Team {
        range: Range,
        spread: Option<Spread>,
        body: Block,
    },
    Phase(Phase),
    /// Room for each processor's value of a variable that crosses a barrier.
    Column(VariableId),
    /// Room for a value from each active processor, by rank.
    Board(VariableId),
    /// Frees a column or a board.
    Discard(VariableId),
    /// Inside a phase: puts this processor's value on a board.
    Post(VariableId, TermId),
    /// Inside a phase: notes writes that are settled after it. `cells` is the origin and the length
    /// of their array, if all have the same.
    Log {
        puts: Vec<Put>,
        cells: Option<[TermId; 2]>,
    },
    /// Each branch is for the team that voted for it.
    Split {
        votes: VariableId,
        then: Block,
        otherwise: Block,
    },
    /// A loop, of `count` rounds at most, in which [`Self::Keep`] thins the team out.
    Rounds {
        counter: Option<VariableId>,
        count: Option<TermId>,
        body: Block,
    },
    Keep(VariableId),
    /// `then` if the processors' stretches `low..=high` do not overlap.
    IfApart {
        low: VariableId,
        high: VariableId,
        then: Block,
        otherwise: Block,
    },
    /// If `spare` has no cells, what is written to it goes straight to `array`.
    StandIn {
        spare: RootId,
        array: Array,
    },
    /// Moves what a whole team wrote to `spare`, from the address of `first` on, into its array.
    Commit {
        first: PlaceId,
        field: u8,
        spare: RootId,
    },
    /// A call of a planned function. In a team, the results and the arguments that vary are boards.
    Enter {
        routine: usize,
        call: Call,
        boards: Vec<Option<VariableId>>,
    },
}

/// Things that each of a team has, laid end to end. Unless all have as many, `layout` is also the
/// board with their counts.
#[derive(Debug, Clone, Copy)]
pub(in crate::compile) struct Spread {
    pub layout: VariableId,
    pub is_even: bool,
}

/// What each processor does between two barriers.
#[derive(Debug, Clone)]
pub(in crate::compile) struct Phase {
    pub body: Block,
    /// Why the statements after it had to wait.
    pub barrier: Option<String>,
    /// The same in another form, which the run may find faster.
    pub staging: Option<Staging>,
}

/// `counter` runs through `0..count`, and `index` is defined by it or is the same variable.
#[derive(Debug, Clone, Copy)]
pub(in crate::compile) struct Range {
    pub counter: VariableId,
    pub index: VariableId,
    /// Any value below 1 stands for 0.
    pub count: TermId,
}

#[derive(Debug, Clone, Copy)]
pub(in crate::compile) struct Put {
    pub place: PlaceId,
    pub field: u8,
    pub value: TermId,
    pub is_whole_record: bool,
    /// Whether another thread may be writing the cell too.
    pub is_shared: bool,
}

#[derive(Debug, Clone)]
pub(in crate::compile) struct Call {
    pub function: usize,
    pub arguments: Vec<TermId>,
    /// For each array parameter, a place whose coordinates outline all that is passed.
    pub arrays: Vec<PlaceId>,
    pub results: Vec<VariableId>,
}

/// Words, with the texts before, between and after them.
#[derive(Debug, Clone)]
pub(in crate::compile) struct Message {
    pub texts: Vec<String>,
    pub words: Vec<TermId>,
}

impl Action {
    pub fn at(self, line: Line) -> Statement {
        Statement { action: self, line }
    }
}

impl Conduct {
    pub fn at(self, line: Line) -> Statement {
        Action::Conduct(self).at(line)
    }
}

/// One list of the statements that have blocks, for both kinds of borrow.
macro_rules! blocks_in {
    ($action:expr) => {
        match $action {
            Action::If { then, otherwise, .. }
            | Action::Conduct(
                Conduct::Split { then, otherwise, .. } | Conduct::IfApart { then, otherwise, .. },
            ) => vec![then, otherwise],
            Action::While { head, body, .. } => vec![head, body],
            Action::Scope { body, .. }
            | Action::For { body, .. }
            | Action::Pardo { body, .. }
            | Action::Conduct(
                Conduct::Team { body, .. }
                | Conduct::Rounds { body, .. }
                | Conduct::Phase(Phase { body, .. }),
            ) => vec![body],
            _ => vec![],
        }
    };
}

impl Statement {
    pub fn blocks(&self) -> Vec<&Block> {
        blocks_in!(&self.action)
    }

    pub fn blocks_mut(&mut self) -> Vec<&mut Block> {
        blocks_in!(&mut self.action)
    }

    /// Shows `visit` this and all the statements in it.
    pub fn walk<'s>(&'s self, visit: &mut dyn FnMut(&'s Self)) {
        visit(self);
        self.blocks().into_iter().flatten().for_each(|inner| inner.walk(visit));
    }

    pub fn any(&self, test: &dyn Fn(&Action) -> bool) -> bool {
        test(&self.action) || self.blocks().into_iter().flatten().any(|inner| inner.any(test))
    }

    pub fn puts(&self) -> &[Put] {
        match &self.action {
            Action::Store(puts) | Action::Conduct(Conduct::Log { puts, .. }) => puts,
            _ => &[],
        }
    }

    pub fn call(&self) -> Option<&Call> {
        match &self.action {
            Action::Call(call) | Action::Conduct(Conduct::Enter { call, .. }) => Some(call),
            _ => None,
        }
    }

    /// The terms that it evaluates itself, and not in its blocks.
    pub fn terms(&self, tree: &Tree) -> Vec<TermId> {
        use Conduct::{Allocate, Commit, Enter, Log, Post, Rounds, Team};
        match &self.action {
            Action::Let(_, term)
            | Action::Set(_, term)
            | Action::OutputWord(term)
            | Action::If { condition: term, .. }
            | Action::Scope { cells: term, .. }
            | Action::Input { cells: term, .. }
            | Action::Conduct(Post(_, term)) => vec![*term],
            Action::Store(puts) | Action::Conduct(Log { puts, .. }) => {
                puts.iter().flat_map(|put| [tree[put.place].address, put.value]).collect()
            }
            Action::Assert { condition, message, .. } => {
                [&[*condition], &message.words[..]].concat()
            }
            Action::Print { message, indices } => [&message.words[..], indices].concat(),
            Action::While { condition, stays, .. } => {
                stays.iter().copied().chain([*condition]).collect()
            }
            Action::For { range, stays, .. } => {
                stays.iter().copied().chain([range.count]).collect()
            }
            Action::Pardo { range, .. } => vec![range.count],
            Action::Call(call) => call.arguments.clone(),
            Action::Return(terms) => terms.clone(),
            Action::OutputArray(root) => tree[*root].sizes.clone(),
            Action::Conduct(
                Allocate { cells: count, spread, .. }
                | Team { range: Range { count, .. }, spread, .. },
            ) => spread.is_none_or(|spread| spread.is_even).then_some(*count).into_iter().collect(),
            Action::Conduct(Rounds { count, .. }) => count.iter().copied().collect(),
            Action::Conduct(Commit { first, .. }) => vec![tree[*first].address],
            Action::Conduct(Enter { call, boards, .. }) => call
                .arguments
                .iter()
                .zip(boards)
                .filter(|(_, board)| board.is_none())
                .map(|(&term, _)| term)
                .collect(),
            Action::Step | Action::Draw(_) | Action::Conduct(_) => vec![],
        }
    }

    /// The arrays that it changes itself, and not in its blocks.
    pub fn writes(&self, tree: &Tree, functions: &[Function]) -> Vec<Array> {
        if let Some(call) = self.call() {
            let passed = call.arrays.iter().zip(&functions[call.function].effects.writes);
            return passed
                .filter(|(_, is_written)| **is_written)
                .flat_map(|(&place, _)| tree.arrays_of(tree[place].root))
                .collect();
        }
        match self.action {
            Action::Scope { root, .. }
            | Action::Input { root, .. }
            | Action::Conduct(Conduct::Allocate { root, .. }) => tree.arrays_of(root).collect(),
            Action::Conduct(Conduct::Commit { first, field, .. }) => {
                vec![tree.array_at(first, field)]
            }
            _ => self.puts().iter().map(|put| tree.array_at(put.place, put.field)).collect(),
        }
    }
}
