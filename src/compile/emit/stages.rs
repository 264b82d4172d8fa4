//! A phase in [stages](Staging): for each tile of processors, one short loop after another.

use super::memory::room_type;
use super::phase::Seat;
use super::scope::Scope;
use super::team::Crew;
use super::{Emitter, Handle, count_uses};
use crate::compile::tree::{Leg, Level, Stage, Staging, Statement, VariableId};

/// What the stages of the open phase share.
#[derive(Default)]
pub(super) struct Tile {
    /// The variables that have room in it, by lane.
    kept: Vec<VariableId>,
    rolls: Vec<String>,
    /// Each tier's positions, unless the ranks tell them.
    seats: Vec<String>,
    is_seated: bool,
    /// The scope of the open stage.
    stage: usize,
}

impl Emitter<'_> {
    /// Where the running processor's value of `variable` is, if the tile keeps it.
    pub(super) fn lane(&self, variable: VariableId) -> Option<Seat> {
        let tile = Some(&self.tile).filter(|tile| tile.kept.contains(&variable))?;
        Some(Seat { position: "lane".to_owned(), scope: tile.stage, is_ancestor: false })
    }

    /// Writes the loop over the `ranks` of a phase, whose plain form is `body`.
    pub(super) fn tiles(&mut self, crew: &Crew, body: &[Statement], staging: &Staging) {
        let statements = Leg::stages(&staging.legs).into_iter().flat_map(|stage| &stage.body);
        let uses = std::mem::replace(&mut self.uses, count_uses(self.tree, statements));
        let mut kept = staging.kept.clone();
        kept.retain(|variable| !self.rooms.contains_key(variable));
        if crew.tiers.len() > 1 || !crew.team.is_all {
            self.tile.seats = crew.tiers.iter().map(|_| self.lanes("at", "i64")).collect();
            kept.extend(crew.tiers.iter().filter_map(|tier| tier.counter));
        }
        for &id in &kept {
            let cells = self.lanes(&self.tree[id].name, room_type(&self.tree[id]));
            self.rooms.insert(id, Handle { cells, ..Handle::default() });
        }
        self.tile.kept = kept;
        self.tile.rolls = (0..staging.rolls).map(|_| self.names.fresh("roll")).collect();
        let (scope, ()) =
            self.nested(self.loop_over(&[body]), |emitter| emitter.legs(crew, body, &staging.legs));
        self.write_block("for tile in tiles(&ranks)", scope.lines, "");
        std::mem::take(&mut self.tile).kept.iter().for_each(|id| _ = self.rooms.remove(id));
        self.uses = uses;
    }

    /// Declares room for a value of each processor in a tile.
    fn lanes(&mut self, name: &str, kind: &str) -> String {
        let name = self.names.fresh(&format!("{name}_lanes"));
        self.write(format!("let mut {name} = Lanes::<{kind}>::vacant();"));
        name
    }

    fn legs(&mut self, crew: &Crew, body: &[Statement], legs: &[Leg]) {
        for leg in legs {
            match *leg {
                Leg::Stage(ref stage) => self.stage(crew, stage),
                Leg::Open(roll) => {
                    let (lanes, roll) = (self.lanes("roll", "u8"), self.tile.rolls[roll].clone());
                    self.write(format!("let mut {roll} = Roll::on(&mut {lanes});"));
                }
                Leg::Repeat { waiting, round, line, ref legs } => {
                    let scope = Scope { is_conditional: true, ..self.loop_over(&[body]) };
                    let (scope, ()) = self.nested(scope, |emitter| emitter.legs(crew, body, legs));
                    let [waiting, round] = [waiting, round].map(|roll| &self.tile.rolls[roll]);
                    let head = format!("while let Some({round}) = {waiting}.call(pace, {line})");
                    self.write_block(&head, scope.lines, "");
                }
            }
        }
    }

    fn stage(&mut self, crew: &Crew, Stage { among, body, fetches, sorting }: &Stage) {
        // Dice are rolled in the order of the ranks, and each stage starts again from the first.
        self.open_phase().dice.clear();
        let scope = Scope { is_conditional: true, ..self.loop_over(&[body]) };
        let (scope, ()) = self.nested(scope, |emitter| {
            emitter.tile.stage = emitter.top();
            emitter.write("let rank = tile.start + lane;");
            emitter.take_lane(crew);
            emitter.block(body);
            for &(array, address) in fetches {
                let address = emitter.integer(address);
                emitter.write(format!("{}.fetch({address});", emitter.arrays[&array].cells));
            }
            let Some((truth, rolls)) = *sorting else { return };
            let holds = emitter.condition(truth);
            for (roll, test) in rolls.into_iter().zip([holds.clone(), holds.negated()]) {
                if let Some(roll) = roll {
                    emitter.write(format!("{}.add_if(lane, {test});", emitter.tile.rolls[roll]));
                }
            }
        });
        let lanes = match *among {
            0 => "0..tile.end - tile.start".to_owned(),
            roll => format!("{}.lanes()", self.tile.rolls[roll]),
        };
        self.write_block(&format!("for lane in {lanes}"), scope.lines, "");
    }

    /// The first stage, which is for all, finds each one's seats and notes them for the others.
    fn take_lane(&mut self, crew: &Crew) {
        let seats = self.tile.seats.clone();
        if std::mem::replace(&mut self.tile.is_seated, !seats.is_empty()) {
            for (tier, lanes) in seats.iter().enumerate() {
                self.take_seat(crew, tier, format!("{lanes}.get(lane)"));
            }
            return;
        }
        self.take_seats(crew, crew.tiers.len() - 1, crew.team.position("rank"));
        for ((lanes, tier), level) in seats.iter().zip(&crew.tiers).zip(crew.level..Level::MAX) {
            let seat = self.seat(level).expect("it was just taken");
            self.write(format!("{lanes}.set(lane, {});", seat.position));
            if let Some(counter) = tier.counter {
                let (_, binding) = self.binding(counter).expect("it comes with the seat");
                self.write_room(counter, "lane", binding.code.clone());
            }
        }
    }
}
