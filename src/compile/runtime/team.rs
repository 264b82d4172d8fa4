//! Who is active, and who started whom.
//!
//! The processors that one `pardo` starts have *positions* from 0, parent by parent. Those that are
//! active form a [`Team`], in which each has a *rank*.

use std::ops::Range;

use super::cells::{Cells, Store};
use super::fault::Line;
use super::integers::numbered;
use super::pace::{Pace, Ranks};

/// The processors that one thread adds up at a time.
const GROUP: i64 = 1 << 13;

#[derive(Clone, Copy)]
pub struct Team {
    pub size: i64,
    /// The members' positions in order, unless they run on from `first`.
    members: Option<Cells<u32>>,
    first: i64,
}

impl Team {
    #[inline(always)]
    pub fn all(size: i64) -> Self {
        Self { size, members: None, first: 0 }
    }

    /// # Safety
    /// The rank must be one of the team's, and the [`Selection`] that it came from unchanged.
    #[inline(always)]
    pub unsafe fn position(self, rank: i64) -> i64 {
        match self.members {
            None => self.first + rank,
            Some(members) => unsafe { members.get(rank) }.into(),
        }
    }

    /// Fills the `places` of `list` with the positions of those from `rank` on whose vote is `wanted`.
    #[inline(always)]
    unsafe fn list(
        self,
        mut rank: i64,
        (votes, wanted): (Cells<bool>, bool),
        list: Cells<u32>,
        Range { start: mut next, end }: Range<i64>,
    ) {
        const RUN: i64 = 32;
        while next < end {
            let run = rank..self.size.min(rank + RUN);
            let cast = unsafe { votes.slice(run.start, run.end) };
            match i64::from(cast.iter().map(|&vote| u8::from(vote == wanted)).sum::<u8>()) {
                0 => {}
                RUN => {
                    let all: [u32; RUN as usize] =
                        std::array::from_fn(|at| unsafe { self.position(rank + at as i64) } as u32);
                    (0..RUN).for_each(|at| unsafe { list.set(next + at, all[at as usize]) });
                    next += RUN;
                }
                ayes => {
                    // Everyone is written down, and only an aye keeps the place: no branch to guess.
                    let (mut rank, full) = (rank, next + ayes);
                    while next < full {
                        unsafe { list.set(next, self.position(rank) as u32) };
                        next += i64::from(unsafe { votes.get(rank) } == wanted);
                        rank += 1;
                    }
                }
            }
            rank = run.end;
        }
    }

    /// The end of those `ranks` whose positions are below `bound`, which the first one's is.
    #[inline(always)]
    unsafe fn end_below(self, bound: i64, ranks: &Ranks) -> i64 {
        let end = ranks.end.min(ranks.start + (bound - unsafe { self.position(ranks.start) }));
        let Some(members) = self.members else { return end };
        let members = unsafe { members.slice(ranks.start, end) };
        ranks.start + members.partition_point(|&position| i64::from(position) < bound) as i64
    }
}

/// The sum of `amount` over the groups of `0..size` before each group, and then over all.
fn running_totals(
    pace: &mut Pace<'_>,
    size: i64,
    line: Line,
    amount: &(dyn Fn(Ranks) -> i64 + Sync),
) -> Vec<i64> {
    let groups = (size + GROUP - 1) / GROUP;
    let store = pace.column::<i64>(groups, line);
    let amounts = *store;
    // SAFETY: each group sets its own amount, and they are read after the loop.
    pace.chore(line, groups, GROUP, &|_, groups| {
        groups.for_each(|at| unsafe { amounts.set(at, amount(group(at, size))) });
    });
    let mut totals = Vec::with_capacity(groups as usize + 1);
    totals.push(0_i64);
    for (at, &amount) in unsafe { amounts.slice(0, groups) }.iter().enumerate() {
        totals.push(totals[at].saturating_add(amount));
    }
    totals
}

fn group(at: i64, size: i64) -> Ranks {
    at * GROUP..size.min((at + 1) * GROUP)
}

/// A team that a branch or a loop has thinned out.
pub struct Selection<'r> {
    pub team: Team,
    list: Option<Store<'r, u32>>,
}

impl<'r> Selection<'r> {
    pub fn of(team: Team) -> Self {
        Self { team, list: None }
    }

    /// Keeps those whose vote is `wanted`, and tells whether there are any. The time is booked to
    /// `phase`.
    ///
    /// # Safety
    /// There must be a vote for each rank.
    pub unsafe fn keep(
        &mut self,
        pace: &mut Pace<'r>,
        votes: Cells<bool>,
        wanted: bool,
        phase: u32,
        line: Line,
    ) -> bool {
        let team = self.team;
        if team.size == 1 {
            self.team.size = (unsafe { votes.get(0) } == wanted).into();
            return self.team.size > 0;
        }
        pace.booked(phase, |pace| {
            let ayes = |ranks: Ranks| {
                let votes = unsafe { votes.slice(ranks.start, ranks.end) };
                i64::from(votes.iter().map(|&vote| u16::from(vote == wanted)).sum::<u16>())
            };
            let totals = running_totals(pace, team.size, line, &ayes);
            let size = totals[totals.len() - 1];
            self.team.size = size;
            if size == 0 || size == team.size {
                return;
            }
            let group = totals.partition_point(|&before| before == 0) as i64 - 1;
            let first = (group * GROUP..)
                .find(|&rank| unsafe { votes.get(rank) } == wanted)
                .unwrap_or_default();
            let before =
                |rank: i64| totals[(rank / GROUP) as usize] + ayes(rank / GROUP * GROUP..rank);
            if team.members.is_none() && before(first + size) == size {
                self.team.first += first;
                return;
            }
            let list = pace.column::<u32>(size, line);
            let members = *list;
            pace.chore(line, totals.len() as i64 - 1, GROUP, &|_, groups| {
                for at in groups {
                    let places = totals[at as usize]..totals[at as usize + 1];
                    unsafe { team.list(at * GROUP, (votes, wanted), members, places) };
                }
            });
            (self.team.members, self.list) = (Some(members), Some(list));
        });
        self.team.size > 0
    }
}

/// Things that a team's members have, laid end to end: the processors they start, or their cells.
#[derive(Clone, Copy)]
pub struct Layout {
    pub size: i64,
    owners: Team,
    /// How many each has, if that is the same for all.
    each: i64,
    /// Otherwise, where each one's start, and then where the last one's end.
    firsts: Option<Cells<i64>>,
}

/// The positions `first..end`, which belong to the processor at `parent` of the level above.
#[derive(Clone, Copy, Default)]
pub struct Family {
    pub parent: i64,
    pub first: i64,
    end: i64,
    /// The parent's rank, plus 1.
    next: i64,
}

impl Layout {
    #[inline(always)]
    pub fn even(owners: Team, each: i64) -> Self {
        let each = each.max(0);
        Self { size: owners.size.saturating_mul(each), owners, each, firsts: None }
    }

    /// Turns the owners' `counts`, none negative, into their running totals.
    ///
    /// # Safety
    /// There must be a count for each rank, and room for one more.
    pub unsafe fn ragged(
        pace: &mut Pace<'_>,
        owners: Team,
        counts: Cells<i64>,
        phase: u32,
        line: Line,
    ) -> Self {
        pace.booked(phase, |pace| {
            let sum = |ranks: Ranks| {
                let counts = unsafe { counts.slice(ranks.start, ranks.end) };
                counts.iter().map(|&count| count.min(1 << 48)).sum()
            };
            let totals = running_totals(pace, owners.size, line, &sum);
            let size = totals[totals.len() - 1];
            pace.chore(line, totals.len() as i64 - 1, GROUP, &|_, groups| {
                for at in groups {
                    let mut next = totals[at as usize];
                    for rank in group(at, owners.size) {
                        let count = unsafe { counts.get(rank) };
                        unsafe { counts.set(rank, next) };
                        next = next.wrapping_add(count);
                    }
                }
            });
            unsafe { counts.set(owners.size, size) };
            Self { size: numbered(size, line), owners, each: 0, firsts: Some(counts) }
        })
    }

    /// Where the things of the owner with this `rank` start.
    ///
    /// # Safety
    /// For this and the next two: the layout's counts and its owners' list must still be there.
    #[inline(always)]
    pub unsafe fn first(self, rank: i64) -> i64 {
        match self.firsts {
            None => rank * self.each,
            Some(firsts) => unsafe { firsts.get(rank) },
        }
    }

    /// Moves `family` on to the one that has `position`. Mostly that is the same or the next.
    ///
    /// # Safety
    /// See [`Self::first`].
    #[inline(always)]
    pub unsafe fn seek(self, family: &mut Family, position: i64) {
        if position < family.end {
            return;
        }
        let (mut rank, mut first, mut end) =
            (family.next, family.end, unsafe { self.first(family.next + 1) });
        if position >= end {
            rank = match self.firsts {
                None => position / self.each,
                Some(firsts) => unsafe {
                    gallop(firsts.slice(0, self.owners.size + 1), rank, position)
                },
            };
            (first, end) = unsafe { (self.first(rank), self.first(rank + 1)) };
        }
        *family =
            Family { parent: unsafe { self.owners.position(rank) }, first, end, next: rank + 1 };
    }

    /// Takes the members of the next `family` off the front of `rest`, which are ranks in `team`.
    ///
    /// # Safety
    /// See [`Self::first`].
    #[inline(always)]
    pub unsafe fn next_family(
        self,
        family: &mut Family,
        team: Team,
        rest: &mut Ranks,
    ) -> Option<Ranks> {
        let start = rest.start;
        if start >= rest.end {
            return None;
        }
        unsafe { self.seek(family, team.position(start)) };
        rest.start = unsafe { team.end_below(family.end, rest) };
        Some(start..rest.start)
    }
}

/// The last of `firsts` that is at most `position`, searching outward from `rank`, which is.
#[inline(never)]
fn gallop(firsts: &[i64], rank: i64, position: i64) -> i64 {
    let (mut low, mut leap) = (rank as usize, 2);
    while firsts.get(low + leap).is_some_and(|&first| first <= position) {
        (low, leap) = (low + leap, 2 * leap);
    }
    let near = &firsts[low..firsts.len().min(low + leap)];
    (low + near.partition_point(|&first| first <= position) - 1) as i64
}

/// The rank of a processor's parent, and its own place in a family of `each`.
#[inline(always)]
pub fn family_of(position: i64, each: u64) -> (i64, i64) {
    ((position as u64 / each) as i64, (position as u64 % each) as i64)
}
