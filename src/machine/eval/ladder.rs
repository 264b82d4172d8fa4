//! Finding a tile's variables. One that was declared some teams down is reached rung by rung: from the
//! processors to their parents, to the parents' parents, and so on.
//!
//! Where families are large, a rung has one lane for each parent. The values found there are then
//! spread over the children's lanes.

use super::kernels::{self, ALL_LIVE, Side};
use super::lanes::{Lanes, Registers};
use super::register::Register;
use crate::lang::Binary;
use crate::machine::grain::LARGE_FAMILY;
use crate::machine::state::{State, Variable};
use crate::machine::team::{Parents, Team};
use crate::machine::value::{Line, Value};

/// The rungs that have been needed so far. The first is for the active team.
#[derive(Default)]
pub(super) struct Ladder(Vec<Rung>);

/// `len` positions in one team, which never fall.
struct Rung {
    positions: Lanes<'static>,
    len: usize,
    /// If each lane stands for several of the rung before: where those end.
    ends: Option<Register>,
}

impl Ladder {
    pub fn clear(&mut self, registers: &mut Registers) {
        for Rung { positions, ends, .. } in self.0.drain(..) {
            registers.recycle(positions);
            ends.into_iter().for_each(|ends| registers.recycle(Lanes::Owned(ends)));
        }
    }

    /// Starts again, for the processors from `first` on.
    pub fn move_to(&mut self, first: usize, registers: &mut Registers) {
        self.clear(registers);
        let positions = Lanes::Line(Line::counting_from(first as i64));
        self.0.push(Rung { positions, len: registers.len, ends: None });
    }

    /// Where each processor, or the one that started it, is in `team`.
    pub fn positions(
        &mut self,
        state: &State<'_>,
        team: usize,
        registers: &mut Registers,
    ) -> Lanes<'static> {
        self.look_up(state, team, registers, |_, positions| positions)
    }

    /// Each processor's value of `variable`.
    pub fn values<'a>(
        &mut self,
        state: &State<'_>,
        variable: &'a Variable,
        registers: &mut Registers,
    ) -> Lanes<'a> {
        let team = variable.team;
        let listed = |values: &'a [i64]| {
            move |registers: &mut Registers, positions| {
                // What differs across a team is often a line within a tile.
                let lanes = registers.load(values, positions, &ALL_LIVE);
                registers.straighten(lanes)
            }
        };
        match variable.value {
            Value::Line(line) => self.look_up(state, team, registers, |registers, positions| {
                registers.along(line, positions)
            }),
            Value::Cycle { line, period } => {
                self.look_up(state, team, registers, |registers, positions| {
                    let offsets = registers.by(positions, Binary::Remainder, period as i64);
                    registers.along(line, offsets)
                })
            }
            Value::Ragged(ref families) => {
                let offsets = self.look_up(state, team - 1, registers, listed(&families.offsets));
                let positions = self.positions(state, team, registers);
                let way = Line { start: 0, stride: families.stride.wrapping_neg() };
                let back = registers.along(way, positions);
                registers.binary(Binary::Offset, offsets, back, &ALL_LIVE).expect("an offset wraps")
            }
            Value::Listed(ref values) => self.look_up(state, team, registers, listed(values)),
        }
    }

    /// What `find` gives at the positions in `team`, for each lane of the tile.
    fn look_up<'a>(
        &mut self,
        state: &State<'_>,
        team: usize,
        registers: &mut Registers,
        find: impl FnOnce(&mut Registers, Lanes<'static>) -> Lanes<'a>,
    ) -> Lanes<'a> {
        let level = state.top() - team;
        while self.0.len() <= level {
            let last = self.0.len() - 1;
            let next = self.0[last].descend(&state.teams[state.top() - last], registers);
            self.0.push(next);
        }
        registers.len = self.0[level].len;
        let mut lanes = find(registers, self.0[level].positions.share());
        for [children, parents] in self.0[..=level].array_windows().rev() {
            if let Some(ends) = &parents.ends {
                lanes = registers.spread(lanes, ends, children.len);
            }
        }
        lanes
    }
}

impl Rung {
    /// The rung of the parents of these members of `team`.
    fn descend(&mut self, team: &Team, registers: &mut Registers) -> Self {
        let (children, len) = (self.positions.share(), self.len);
        registers.len = len;
        let [first, last] = [0, len - 1].map(|lane| team.parents.of(children.at(lane) as usize));
        let (span, from_first) = (last - first + 1, Lanes::Line(Line::counting_from(first as i64)));
        let is_stretch = matches!(children, Lanes::Line(Line { stride: 1, .. }));
        let positions = match &team.parents {
            _ if span == 1 => Lanes::uniform(first as i64),
            Parents::Line(line) => registers.along(*line, children),
            Parents::Each(each) if LARGE_FAMILY * span <= len => {
                return self.by_family(first..last + 1, |parent| parent * each, registers);
            }
            Parents::Each(each) => registers.by(children, Binary::Divide, *each as i64),
            Parents::Ragged(families) if span <= len => {
                return self.by_family(
                    first..last + 1,
                    |parent| families.firsts[parent] as usize,
                    registers,
                );
            }
            Parents::Ragged(families) => {
                let mut parents = registers.take();
                for (lane, parent) in parents.iter_mut().enumerate() {
                    *parent = families.parent(children.at(lane) as usize) as i64;
                }
                Lanes::Owned(parents)
            }
            // In a branch's team no two share a parent, so such a span has no holes.
            Parents::Listed(_) if team.index.is_none() && is_stretch && span == len => from_first,
            Parents::Listed(parents) => registers.load_parents(parents, children),
        };
        Self { positions, len, ends: None }
    }

    /// The rung with one lane for each of the `parents`, whose families start at `first_child`.
    fn by_family(
        &self,
        parents: std::ops::Range<usize>,
        first_child: impl Fn(usize) -> usize,
        registers: &mut Registers,
    ) -> Self {
        registers.len = parents.len();
        let (mut ends, mut end) = (registers.take(), 0);
        for (out, parent) in ends.iter_mut().zip(parents.clone()) {
            let next = first_child(parent + 1) as i64;
            end = match (&self.positions, self.positions.side()) {
                (Lanes::Line(Line { start, stride: 1 }), _) => (next - start) as usize,
                (&Lanes::Line(Line { start, stride }), _) => {
                    ((next - start) as usize).div_ceil(stride as usize)
                }
                (_, Side::Each(positions)) => end + kernels::count_below(&positions[end..], next),
                (_, Side::Same(_)) => unreachable!("only a line is the same for all"),
            };
            *out = end.min(self.len) as i64;
        }
        let positions = Lanes::Line(Line::counting_from(parents.start as i64));
        Self { positions, len: parents.len(), ends: Some(ends) }
    }
}
