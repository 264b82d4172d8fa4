//! A phase: one parallel loop, whose body is a closure over a block of ranks.

use std::collections::{BTreeSet, HashMap};

use super::code::{Code, Kind};
use super::names::comment;
use super::scope::{Scope, Source};
use super::survey::{asks_parity, does_something, is_straight, weight};
use super::team::Crew;
use super::{Emitter, PhaseOutline};
use crate::compile::tree::{Action, Array, Level, Line, Phase, Statement, TermId, VariableId};

pub(super) struct OpenPhase {
    number: usize,
    /// The closure's scope.
    block: usize,
    seats: HashMap<Level, Seat>,
    /// The last lines of the closure, and those that follow the barrier.
    epilogue: Vec<String>,
    aftermath: Vec<String>,
    /// `None` unless overflows may be noticed late.
    watches: Option<HashMap<Line, String>>,
    pub dice: HashMap<VariableId, String>,
    /// Each array's log, which both forms of the phase write to.
    logs: HashMap<Array, String>,
    /// How many bits its steps have taken, with those of the phases in it.
    steps: u32,
    /// What counts the rounds of the open loop, if time is kept.
    round: Option<String>,
}

/// Where the running processor, or an ancestor of it, is among those of its level.
#[derive(Clone)]
pub(super) struct Seat {
    pub position: String,
    pub scope: usize,
    pub is_ancestor: bool,
}

impl Emitter<'_> {
    pub(super) fn seat(&self, level: Level) -> Option<Seat> {
        self.phases.iter().rev().find_map(|phase| phase.seats.get(&level)).cloned()
    }

    /// Where the running processor's value of `variable` is, if that has a room.
    pub(super) fn seat_for(&self, variable: VariableId) -> Option<Seat> {
        let in_column =
            || self.seat(self.tree[variable].level).filter(|_| self.rooms.contains_key(&variable));
        self.lane(variable).or_else(in_column)
    }

    pub(super) fn open_phase(&mut self) -> &mut OpenPhase {
        self.phases.last_mut().expect("only a phase has ranks")
    }

    /// Declares something once for each block of processors.
    fn for_the_block(&mut self, wanted: &str, value: &str) -> String {
        let (name, block) = (self.names.fresh(wanted), self.open_phase().block);
        self.scopes[block].lines.push(format!("let mut {name} = {value};"));
        name
    }

    pub(super) fn dice(&mut self, draw: VariableId) -> Option<String> {
        let known = self.phases.last()?.dice.get(&draw).cloned();
        let dice = known.unwrap_or_else(|| {
            self.for_the_block("dice", &format!("{}.dice(ranks.end)", self.helpers[&draw]))
        });
        self.open_phase().dice.insert(draw, dice.clone());
        Some(dice)
    }

    /// What notes an overflow in `term` without a branch, if that is allowed here.
    pub(super) fn watch(&mut self, term: TermId) -> Option<String> {
        let (line, phase) = (self.line, self.phases.last()?);
        let is_in_the_loop = self.scopes.len() > phase.block + 1 && !self.is_checking_ends;
        let known = phase
            .watches
            .as_ref()
            .filter(|_| is_in_the_loop && self.tree.facts(term).is_data)?
            .get(&line)
            .cloned();
        known.or_else(|| {
            let watch = self.for_the_block("watch", "Watch::default()");
            self.open_phase().epilogue.push(format!("{watch}.check({line});"));
            self.open_phase().watches.as_mut()?.insert(line, watch.clone());
            Some(watch)
        })
    }

    /// This block's page of the log of writes to `array`, of which a processor makes `each`.
    pub(super) fn page(
        &mut self,
        array: Array,
        each: usize,
        rule: &str,
        cells: Option<[TermId; 2]>,
    ) -> String {
        let known = self.open_phase().logs.get(&array).cloned();
        let log = known.unwrap_or_else(|| self.new_log(array, each, rule, cells));
        let page = self.for_the_block("page", &format!("{log}.page(pace, &ranks)"));
        self.open_phase().epilogue.push(format!("{page}.close();"));
        page
    }

    fn new_log(
        &mut self,
        array: Array,
        each: usize,
        rule: &str,
        cells: Option<[TermId; 2]>,
    ) -> String {
        let (line, size, name) = (self.line, self.crew().size(), self.arrays[&array].cells.clone());
        let [log, store] =
            ["log", "log_store"].map(|suffix| self.names.fresh(&format!("{name}_{suffix}")));
        let (host, number) = (self.open_phase().block - 1, self.open_phase().number);
        self.back_in(host, |emitter| {
            let cells = cells.map(|cells| cells.map(|term| emitter.named(term).word().operand()));
            let cells = cells.map_or("None".to_owned(), |[origin, len]| {
                format!("Some({origin}..{origin} + {len})")
            });
            emitter.write(format!(
                "let {store} = Log::new(pace, {rule}, [{size}, {each}], {cells}, {line});"
            ));
            emitter.write(format!("let {log} = &{store};"));
        });
        self.open_phase().logs.insert(array, log.clone());
        self.open_phase()
            .aftermath
            .push(format!("{store}.settle(pace, {name}.words(), {number});"));
        log
    }

    /// Writes a loop whose rounds take time. `write` must call [`Self::begin_round`] in each.
    pub(super) fn timed_loop(&mut self, write: impl FnOnce(&mut Self)) {
        if !self.blueprint.plan.keeps_time || self.phases.is_empty() {
            return write(self);
        }
        let round = self.names.fresh("round");
        self.write(format!("let mut {round} = usize::MAX;"));
        self.open_phase().round = Some(round);
        write(self);
        self.open_phase().round = None;
    }

    pub(super) fn begin_round(&mut self) {
        if let Some(round) = self.phases.last().and_then(|phase| phase.round.clone()) {
            self.write(format!("{round} = {round}.wrapping_add(1);"));
            self.write(format!("steps.begin(pace, {round}, {});", self.line));
        }
    }

    pub(super) fn step(&mut self) {
        if self.blueprint.counts_work {
            let team = self.crews.last().filter(|crew| !crew.is_in_phase);
            self.write(format!(
                "pace.work += {};",
                team.map_or("1".to_owned(), |crew| format!("{} as u64", crew.size()))
            ));
        }
        match self.phases.first_mut() {
            _ if !self.blueprint.plan.keeps_time => {}
            None => self.write("pace.tick(1);"),
            Some(outermost) => {
                let bit = outermost.steps;
                outermost.steps += 1;
                let bits = self
                    .open_phase()
                    .round
                    .as_ref()
                    .map_or("steps.outside_loops".to_owned(), |round| {
                        format!("*steps.in_round({round})")
                    });
                self.write(format!("{bits} |= 1 << {bit};"));
            }
        }
    }

    pub(super) fn phase(&mut self, Phase { body, barrier, staging }: &Phase) {
        let (line, crew, tree) = (self.line, self.crew().clone(), self.tree);
        let mut lines = BTreeSet::new();
        body.iter().for_each(|statement| statement.walk(&mut |inner| _ = lines.insert(inner.line)));
        // A phase inside another is a part of that one.
        let number =
            self.phases.first().map_or(self.outlines.len() + 1, |outermost| outermost.number);
        let (is_outermost, keeps_time) = (self.phases.is_empty(), self.blueprint.plan.keeps_time);
        if is_outermost {
            self.outlines.push(PhaseOutline { lines, barrier: barrier.clone() });
        }
        if !(keeps_time
            || self.blueprint.counts_work
            || body.iter().any(|statement| does_something(tree, statement)))
        {
            return;
        }
        let watches = is_straight(tree, body).then(HashMap::new);
        self.phases.push(OpenPhase {
            number,
            block: self.scopes.len(),
            seats: HashMap::new(),
            epilogue: Vec::new(),
            aftermath: Vec::new(),
            watches,
            dice: HashMap::new(),
            logs: HashMap::new(),
            steps: 0,
            round: None,
        });
        self.crew_mut().is_in_phase = true;
        let first_step = self.phases[0].steps;
        let plain = self.closure(body, |emitter| emitter.families(&crew, body));
        let staged = staging.as_ref().map(|staging| {
            self.phases[0].steps = first_step;
            self.closure(body, |emitter| emitter.tiles(&crew, body, staging))
        });
        self.crew_mut().is_in_phase = false;
        let OpenPhase { aftermath, .. } = self.phases.pop().expect("it was pushed");

        if keeps_time && is_outermost {
            self.write("let taken = &Taken::default();");
        }
        let prints = body.iter().any(|statement| matches!(statement.action, Action::Print { .. }));
        let described = format!(
            "Phase {{ number: {number}, line: {line}, weight: {} }}",
            weight(tree, body).unwrap_or(0)
        );
        let head = |method: &str| {
            format!("pace.{method}({described}, {}, move |pace, ranks|", crew.size())
        };
        match staged {
            None => self.write_block(&head(if prints { "in_order" } else { "phase" }), plain, ");"),
            Some(staged) => {
                let race = self.names.fresh("RACE");
                self.write(format!("static {race}: Race = Race::new();"));
                self.write_block(&head("race"), plain, ",");
                self.write_block("move |pace, ranks|", staged, &format!(", &{race});"));
            }
        }
        self.write(comment(&format!(
            "Barrier: {}.",
            barrier.as_deref().unwrap_or("the block ends")
        )));
        if keeps_time && is_outermost {
            self.write("pace.tick(taken.count());");
        }
        self.scope().lines.extend(aftermath);
    }

    /// The lines of a closure for the open phase, whose loop `write` writes.
    fn closure(&mut self, body: &[Statement], write: impl FnOnce(&mut Self)) -> Vec<String> {
        let (scope, ()) = self.nested(self.loop_over(&[body]), |emitter| {
            if emitter.blueprint.plan.keeps_time {
                emitter.write("let mut steps = Steps::default();");
                emitter.open_phase().epilogue.push("taken.add(steps);".to_owned());
            }
            write(emitter);
        });
        self.open_phase().watches = None;
        [scope.lines, std::mem::take(&mut self.open_phase().epilogue)].concat()
    }

    /// Runs through the block's families, so that what depends on a parent is computed once.
    fn families(&mut self, crew: &Crew, body: &[Statement]) {
        let last = crew.tiers.len() - 1;
        let Some(parents) =
            crew.tiers[last].parents.as_ref().filter(|parents| parents.each.is_none())
        else {
            return self.processors(crew, body, None);
        };
        let family = self.for_the_block("family", "Family::default()");
        let (scope, ()) = self.nested(self.loop_over(&[body]), |emitter| {
            emitter.take_seats(crew, last - 1, format!("{family}.parent"));
            emitter.processors(crew, body, Some(&family));
        });
        self.write("let mut rest = ranks.clone();");
        let head = format!(
            "while let Some(ranks) = {}.next_family(&mut {family}, {}, &mut rest)",
            parents.layout, crew.team.name
        );
        self.write_block(&head, scope.lines, "");
    }

    fn processors(&mut self, crew: &Crew, body: &[Statement], family: Option<&str>) {
        let last = crew.tiers.len() - 1;
        let seat = |emitter: &mut Self| match family {
            Some(family) => {
                let position = emitter.take_seat(crew, last, crew.team.position("rank"));
                emitter.declare_counter(
                    crew.tiers[last].counter,
                    format!("{position} - {family}.first"),
                );
            }
            None => emitter.take_seats(crew, last, crew.team.position("rank")),
        };
        let is_rising = family.is_some() || last == 0;
        let counter = crew.tiers[last].counter.filter(|_| is_rising);
        let Scope { lines, flags, .. } = self.prepare_loop(
            ("rank", "ranks.clone()"),
            Scope { is_over_ranks: true, ..self.loop_over(&[body]) },
            counter,
            &seat,
            |emitter| emitter.block(body),
        );
        if crew.team.is_all && last == 0 && asks_parity(self.tree, body) {
            self.write_block("in_pairs(ranks.clone(), #[inline(always)] |rank|", lines, ");");
        } else {
            self.write_block("for rank in ranks.clone()", lines, "");
        }
        self.write_flags(flags);
    }

    pub(super) fn take_seat(&mut self, crew: &Crew, tier: usize, position: String) -> String {
        let name = self.names.fresh("at");
        self.write(format!("let {name} = {position};"));
        let seat = Seat {
            position: name.clone(),
            scope: self.top(),
            is_ancestor: tier + 1 < crew.tiers.len(),
        };
        self.open_phase().seats.insert(crew.level + tier as Level, seat);
        name
    }

    /// Finds the indices of the processor at `position` in `tier`, and of all its ancestors.
    pub(super) fn take_seats(&mut self, crew: &Crew, tier: usize, position: String) {
        let (position, counter) = (self.take_seat(crew, tier, position), crew.tiers[tier].counter);
        let Some(parents) = &crew.tiers[tier].parents else {
            return self.declare_counter(counter, position);
        };
        let (own, parent) = match parents.each {
            Some(each) => (
                format!("family_of({position}, {each}).1"),
                parents.team.position(&format!("family_of({position}, {each}).0")),
            ),
            None => {
                let family = self.for_the_block("family", "Family::default()");
                self.write(format!("{}.seek(&mut {family}, {position});", parents.layout));
                (format!("{position} - {family}.first"), format!("{family}.parent"))
            }
        };
        self.declare_counter(counter, own);
        self.take_seats(crew, tier - 1, parent);
    }

    fn declare_counter(&mut self, counter: Option<VariableId>, value: String) {
        if let Some(counter) = counter {
            let name = self.names.fresh(&self.tree[counter].name);
            self.write(format!("let {name} = {value};"));
            self.bind(counter, Code::closed(name, Kind::Integer), Source::Other);
        }
    }
}
