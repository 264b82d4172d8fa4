//! From a plan to the text of a Rust module.
//!
//! Each statement is written into the innermost open [`Scope`]. A term that a loop does not change
//! is written into a scope outside it, and a check that grows with a loop's index is made at the
//! loop's [two ends](ends).

mod choice;
mod code;
mod ends;
mod expression;
mod flags;
mod memory;
mod names;
mod operator;
mod phase;
mod routine;
mod scope;
mod stages;
mod statement;
mod survey;
mod team;
mod walks;

use std::collections::{BTreeSet, HashMap};

use self::expression::Trust;
use self::names::Names;
use self::phase::OpenPhase;
pub(super) use self::routine::INTRODUCTION;
use self::scope::Scope;
use self::stages::Tile;
use self::team::Crew;
use super::lines::Lines;
use super::plan::Plan;
use super::tree::{Array, Function, Line, Statement, TermId, Tree, VariableId};
use crate::lang::WriteRule;

/// One parallel loop of a compiled program.
#[derive(Debug, Clone)]
pub(crate) struct PhaseOutline {
    pub lines: BTreeSet<Line>,
    /// Why it ends where it does, unless its `pardo` ends there too.
    pub barrier: Option<String>,
}

/// All that the text is made from.
#[derive(Clone, Copy)]
pub(super) struct Blueprint<'a> {
    pub tree: &'a Tree,
    pub functions: &'a [Function],
    pub plan: &'a Plan,
    pub lines: &'a Lines<'a>,
    pub rule: WriteRule,
    /// Whether the code adds up the PRAM's work, for a profile.
    pub counts_work: bool,
}

/// The module, and its phases in the order of their numbers.
pub(super) fn emit(blueprint: Blueprint<'_>) -> (String, Vec<PhaseOutline>) {
    let mut names = Names::default();
    let routines = blueprint.plan.routines.iter().map(|routine| {
        let name = &blueprint.functions[routine.function].name;
        names.fresh(&if routine.crew.is_some() { format!("{name}_together") } else { name.clone() })
    });
    let routine_names: Vec<_> = routines.collect();
    let (mut outlines, mut text) = (Vec::new(), String::new());
    for (routine, name) in blueprint.plan.routines.iter().zip(&routine_names) {
        let mut emitter = Emitter {
            tree: blueprint.tree,
            blueprint,
            routine_names: &routine_names,
            outlines: &mut outlines,
            names: names.clone(),
            uses: count_uses(blueprint.tree, &routine.body),
            scopes: vec![Scope::default()],
            arrays: HashMap::new(),
            rooms: HashMap::new(),
            helpers: HashMap::new(),
            crews: Vec::new(),
            phases: Vec::new(),
            tile: Tile::default(),
            trust: Trust::None,
            risk: None,
            is_checking_ends: false,
            line: blueprint.functions[routine.function].line,
        };
        text += &emitter.routine(routine, name);
    }
    (routine::preamble(outlines.len(), &routine_names[0]) + &text, outlines)
}

/// The name of some cells, and of the store that owns them if this function does.
#[derive(Clone, Default)]
struct Handle {
    cells: String,
    store: String,
}

/// Writes one function.
struct Emitter<'a> {
    tree: &'a Tree,
    blueprint: Blueprint<'a>,
    routine_names: &'a [String],
    outlines: &'a mut Vec<PhaseOutline>,
    names: Names,
    /// How many statements and terms each term is a part of.
    uses: HashMap<TermId, u32>,
    scopes: Vec<Scope>,
    arrays: HashMap<Array, Handle>,
    /// The columns and the boards.
    rooms: HashMap<VariableId, Handle>,
    /// The layouts and the draws.
    helpers: HashMap<VariableId, String>,
    /// One for each open region. All but the last are inside one of their phases.
    crews: Vec<Crew>,
    phases: Vec<OpenPhase>,
    tile: Tile,
    trust: Trust,
    /// What notes the overflows of an arm that may not be wanted.
    risk: Option<String>,
    is_checking_ends: bool,
    line: Line,
}

fn count_uses<'s>(
    tree: &Tree,
    body: impl IntoIterator<Item = &'s Statement>,
) -> HashMap<TermId, u32> {
    let (mut uses, mut open) = (HashMap::new(), Vec::new());
    body.into_iter()
        .for_each(|statement| statement.walk(&mut |inner| open.extend(inner.terms(tree))));
    while let Some(term) = open.pop() {
        let count = uses.entry(term).or_insert(0);
        *count += 1;
        if *count == 1 {
            open.extend(tree.operands(term));
        }
    }
    uses
}
