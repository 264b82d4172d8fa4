//! From the checked program to the compiler's [tree](super::tree).

mod call;
mod carry;
mod expression;
mod frame;
mod interface;
mod statement;

use std::collections::HashMap;

use self::call::Signature;
use self::frame::Frame;
use super::lines::Lines;
use super::tree::{Action, Block, Function, Interval, Level, Line, TermId, Tree, VariableId};
use crate::lang::ir::{Checked, Expr, Slot};

/// The tree, and its functions with the top level first. A `formula` takes the top level's place.
pub(super) fn lower(
    program: &Checked,
    formula: Option<&Expr>,
    lines: &Lines<'_>,
) -> (Tree, Vec<Function>) {
    let (mut assumed, is_recursive) = (HashMap::new(), call::recursive(program));
    for attempt in 0.. {
        let mut lowerer = Lowerer {
            program,
            lines,
            is_recursive: &is_recursive,
            tree: Tree::default(),
            signatures: vec![Signature { procedure: 0, slots: 0, aliases: Vec::new() }],
            constants: Vec::new(),
            frame: Frame::default(),
            block: Block::new(),
            indices: Vec::new(),
            line: 1,
            lowered: 0,
            assumptions: Assumptions { assumed, is_wary: attempt >= 8, were_wrong: false },
        };
        let mut functions = vec![lowerer.top_level(formula)];
        while let Some(signature) = lowerer.signatures.get(functions.len()).cloned() {
            functions.push(lowerer.function(&signature));
        }
        if !lowerer.assumptions.were_wrong {
            call::find_effects(&lowerer.tree, &mut functions);
            return (lowerer.tree, functions);
        }
        assumed = lowerer.assumptions.assumed;
    }
    unreachable!("a wary attempt assumes nothing")
}

/// The intervals of the variables that change. Each is hoped to stay as it starts; where an
/// assignment says otherwise it is widened, and the program is lowered again.
struct Assumptions {
    assumed: HashMap<(usize, Slot), Interval>,
    is_wary: bool,
    were_wrong: bool,
}

struct Lowerer<'a> {
    program: &'a Checked,
    lines: &'a Lines<'a>,
    is_recursive: &'a [bool],
    tree: Tree,
    /// One for each function, lowered or waiting.
    signatures: Vec<Signature>,
    /// The sizes and parameters, as the function that is being lowered has them.
    constants: Vec<TermId>,
    frame: Frame,
    block: Block,
    /// Of the open `pardo`s.
    indices: Vec<VariableId>,
    line: Line,
    /// How many statements have been lowered, inlined ones too.
    lowered: usize,
    assumptions: Assumptions,
}

impl Lowerer<'_> {
    fn level(&self) -> Level {
        self.indices.len() as Level + 1
    }

    fn emit(&mut self, action: Action) {
        self.block.push(action.at(self.line));
    }

    fn block_of(&mut self, lower: impl FnOnce(&mut Self)) -> Block {
        let (outer, line) = (std::mem::take(&mut self.block), self.line);
        lower(self);
        self.line = line;
        std::mem::replace(&mut self.block, outer)
    }

    /// A variable that keeps the present value of `term`.
    fn named(&mut self, name: &str, term: TermId) -> TermId {
        let variable = self.tree.declare_as(name, self.level(), term);
        self.emit(Action::Let(variable, term));
        self.tree.variable(variable)
    }

    /// The present value of `term`, as a term that cannot fail or change.
    fn fixed(&mut self, name: &str, term: TermId) -> TermId {
        let facts = self.tree.facts(term);
        if facts.is_timeless && !facts.may_fail && facts.cost <= 3 {
            term
        } else {
            self.named(name, term)
        }
    }
}
