//! What the conductor of a team does between its phases.

use super::Emitter;
use super::code::{Code, Kind};
use super::scope::{Scope, Source};
use crate::compile::tree::{
    Action, Block, Conduct, Level, Range, Spread, Statement, TermId, VariableId,
};

/// Families of at most so many are not worth a loop each.
const SMALL_FAMILY: i64 = 8;

/// The processors of one region.
#[derive(Clone)]
pub(super) struct Crew {
    /// The level of the first tier.
    pub level: Level,
    pub tiers: Vec<Tier>,
    /// Those of the last tier who are active.
    pub team: Team,
    /// The `Selection` of the innermost loop.
    thinned: String,
    pub is_in_phase: bool,
}

#[derive(Clone)]
pub(super) struct Team {
    pub name: String,
    /// Whether each one's rank is its position.
    pub is_all: bool,
}

/// The processors that one `pardo` has started.
#[derive(Clone)]
pub(super) struct Tier {
    pub counter: Option<VariableId>,
    /// The team of them all.
    pub all: String,
    pub parents: Option<Parents>,
}

#[derive(Clone)]
pub(super) struct Parents {
    pub team: Team,
    pub layout: String,
    /// How many children each has, if that is a small constant.
    pub each: Option<i64>,
}

impl Team {
    pub fn position(&self, rank: &str) -> String {
        if self.is_all { rank.to_owned() } else { format!("{}.position({rank})", self.name) }
    }
}

impl Crew {
    pub fn new(level: Level, tier: Tier) -> Self {
        Self {
            level,
            team: Team { name: tier.all.clone(), is_all: true },
            tiers: vec![tier],
            thinned: String::new(),
            is_in_phase: false,
        }
    }

    pub fn size(&self) -> String {
        format!("{}.size", self.team.name)
    }
}

impl Emitter<'_> {
    pub(super) fn crew(&self) -> &Crew {
        self.crews.last().expect("only a team is conducted")
    }

    pub(super) fn crew_mut(&mut self) -> &mut Crew {
        self.crews.last_mut().expect("only a team is conducted")
    }

    pub(super) fn conduct(&mut self, conduct: &Conduct) {
        match *conduct {
            Conduct::Allocate { root, cells, spread, is_blank } => {
                self.allocate(root, cells, spread, is_blank)
            }
            Conduct::Release(root) => self.release(root),
            Conduct::Team { range, spread, ref body } => self.team(range, spread, body),
            Conduct::Phase(ref phase) => self.phase(phase),
            Conduct::Column(variable) => {
                let all = self.crew().tiers
                    [(self.tree[variable].level - self.crew().level) as usize]
                    .all
                    .clone();
                self.make_room(variable, "column", &format!("{all}.size"));
            }
            // Counts are added up in place, and their total takes one more.
            Conduct::Board(board) => {
                self.make_room(board, "board", &format!("{} + 1", self.crew().size()))
            }
            Conduct::Discard(room) => {
                let store = self.rooms.remove(&room).unwrap_or_default().store;
                self.write(format!("drop({store});"));
            }
            Conduct::Post(board, term) => {
                let value = self.code(term);
                self.write_room(board, "rank", value);
            }
            Conduct::Log { ref puts, cells } => self.log(puts, cells),
            Conduct::Split { votes, ref then, ref otherwise } => {
                for (block, vote) in [(then, true), (otherwise, false)] {
                    self.branch_for(votes, vote, block);
                }
            }
            Conduct::Rounds { counter, count, ref body } => self.rounds(counter, count, body),
            Conduct::Keep(votes) => {
                let thinned = self.crew().thinned.clone();
                self.write(format!("if !{} {{ break; }}", self.keep(&thinned, votes, true)));
                self.enlist(&thinned);
            }
            Conduct::IfApart { low, high, ref then, ref otherwise } => {
                let ([low, high], team) =
                    ([low, high].map(|board| &self.rooms[&board].cells), &self.crew().team.name);
                let test = format!(
                    "lie_apart(pace, {team}, [{low}, {high}], {}, {})",
                    self.outlines.len(),
                    self.line
                );
                self.write("// Processors whose ranges do not overlap need fewer barriers.");
                self.branches(&test, [then, otherwise], false);
            }
            Conduct::StandIn { spare, array } => self.stand_in(spare, array),
            Conduct::Commit { first, field, spare } => self.commit(first, field, spare),
            Conduct::Enter { routine, ref call, ref boards } => self.enter(routine, call, boards),
        }
    }

    /// Declares the layout of `spread`, in which each has `count` things if all have as many.
    pub(super) fn layout(&mut self, spread: Spread, count: TermId) -> String {
        let (name, team) =
            (self.names.fresh(&self.tree[spread.layout].name), self.crew().team.name.clone());
        let layout = match spread.is_even {
            true => format!("Layout::even({team}, {})", self.integer(count)),
            false => format!(
                "Layout::ragged(pace, {team}, {}, {}, {})",
                self.rooms[&spread.layout].cells,
                self.outlines.len(),
                self.line
            ),
        };
        self.write(format!("let {name} = {layout};"));
        self.helpers.insert(spread.layout, name.clone());
        name
    }

    fn team(&mut self, range: Range, spread: Option<Spread>, body: &Block) {
        let all = self.names.fresh("team");
        let parents = spread.map(|spread| {
            let each =
                self.tree.as_integer(range.count).filter(|each| (1..=SMALL_FAMILY).contains(each));
            Parents {
                team: self.crew().team.clone(),
                layout: self.layout(spread, range.count),
                each,
            }
        });
        let size = parents.as_ref().map_or_else(
            || self.integer(range.count).to_string(),
            |parents| format!("{}.size", parents.layout),
        );
        self.write(format!("let {all} = Team::all({size});"));
        let tier = Tier { counter: Some(range.counter), all: all.clone(), parents };
        let outer = self.crews.clone();
        match spread {
            Some(_) => {
                self.crew_mut().tiers.push(tier);
                self.crew_mut().team = Team { name: all.clone(), is_all: true };
            }
            None => self.crews.push(Crew::new(self.tree[range.counter].level, tier)),
        }
        let (scope, ()) = self.nested(Scope::conditional(), |emitter| emitter.block(body));
        self.crews = outer;
        self.write_block(&format!("if {all}.size > 0"), scope.lines, "");
    }

    fn keep(&self, selection: &str, votes: VariableId, vote: bool) -> String {
        format!(
            "{selection}.keep(pace, {}, {vote}, {}, {})",
            self.rooms[&votes].cells,
            self.outlines.len(),
            self.line
        )
    }

    fn select_from_team(&mut self, name: &str) -> String {
        let selection = self.names.fresh(name);
        self.write(format!("let mut {selection} = Selection::of({});", self.crew().team.name));
        selection
    }

    fn enlist(&mut self, selection: &str) {
        let name = self.names.fresh("team");
        self.write(format!("let {name} = {selection}.team;"));
        self.crew_mut().team = Team { name, is_all: false };
    }

    fn branch_for(&mut self, votes: VariableId, vote: bool, block: &Block) {
        if block.is_empty() {
            return;
        }
        let (outer, selection) =
            (self.crew().clone(), self.select_from_team(if vote { "ayes" } else { "noes" }));
        let test = self.keep(&selection, votes, vote);
        let (scope, ()) = self.nested(Scope::conditional(), |emitter| {
            emitter.enlist(&selection);
            emitter.block(block);
        });
        *self.crew_mut() = outer;
        self.write_block(&format!("if {test}"), scope.lines, "");
        self.write(format!("drop({selection});"));
    }

    fn rounds(&mut self, counter: Option<VariableId>, count: Option<TermId>, body: &Block) {
        let (outer, line) = (self.crew().clone(), self.line);
        let keeps =
            |statement: &Statement| matches!(statement.action, Action::Conduct(Conduct::Keep(_)));
        let thinned = body.iter().any(keeps).then(|| self.select_from_team("active"));
        let name = counter.map(|counter| self.names.fresh(&self.tree[counter].name));
        let end = count.map(|count| self.integer(count).typed()).unwrap_or_default();
        let (scope, ()) =
            self.nested(Scope { is_conditional: true, ..self.loop_over(&[body]) }, |emitter| {
                emitter.write(format!("pace.spend(1, {line});"));
                if let Some((counter, name)) = counter.zip(name.as_ref()) {
                    emitter.bind(counter, Code::closed(name, Kind::Integer), Source::Other);
                }
                if let Some(thinned) = &thinned {
                    emitter.crew_mut().thinned.clone_from(thinned);
                    if !body.first().is_some_and(keeps) {
                        emitter.enlist(thinned);
                    }
                }
                emitter.block(body);
            });
        *self.crew_mut() = outer;
        self.write_block(
            &name.map_or("loop".to_owned(), |name| format!("for {name} in 0_i64..{end}")),
            scope.lines,
            "",
        );
        thinned.into_iter().for_each(|thinned| self.write(format!("drop({thinned});")));
    }
}
