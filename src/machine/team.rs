//! The processors that are active together.
//!
//! Teams form a stack: a `pardo` pushes the processors that it starts, and a branch pushes those
//! that take it. Each team numbers its own from 0 in the order of their `pardo` indices, so a step
//! costs in proportion to its team, however large the teams below.

use std::sync::Arc;

use super::bulk;
use super::grain::PARALLEL_FROM;
use super::pool::Pool;
use super::value::{Families, Line};
use crate::base::error::Result;

pub(super) struct Team {
    /// At least 1.
    pub size: usize,
    pub parents: Parents,
    /// How many `pardo`s are open.
    pub pardos: usize,
    /// For a `pardo`'s team, the position of its index among all variables.
    pub index: Option<usize>,
}

/// Where each processor is, or was started from, in the team below. Never decreasing.
pub(super) enum Parents {
    Line(Line),
    /// Each parent started this many.
    Each(usize),
    /// Each parent started a number of its own, and on the whole many.
    Ragged(Arc<Families>),
    Listed(Vec<u32>),
}

impl Parents {
    #[inline]
    pub fn of(&self, position: usize) -> usize {
        match self {
            Self::Line(line) => line.at(position) as usize,
            Self::Each(children) => position / children,
            Self::Ragged(families) => families.parent(position),
            Self::Listed(parents) => parents[position] as usize,
        }
    }
}

/// How a condition divides a team.
pub(super) enum Split {
    Unanimous(bool),
    Divided(Votes),
}

impl Split {
    /// From a bit for each of `size` processors; the bits past the last are 0.
    pub fn of(words: Vec<u64>, size: usize) -> Self {
        match ones(&words) {
            0 => Self::Unanimous(false),
            ayes if ayes == size => Self::Unanimous(true),
            ayes => Self::Divided(Votes { words, size, ayes }),
        }
    }
}

fn ones(words: &[u64]) -> usize {
    words.iter().map(|word| word.count_ones() as usize).sum()
}

/// A bit for each processor, with at least one of either value.
pub(super) struct Votes {
    words: Vec<u64>,
    size: usize,
    pub ayes: usize,
}

impl Votes {
    pub fn invert(&mut self) {
        self.words.iter_mut().for_each(|word| *word = !*word);
        if let (Some(last), used @ 1..) = (self.words.last_mut(), self.size % 64) {
            *last &= (1 << used) - 1;
        }
        self.ayes = self.size - self.ayes;
    }

    pub fn first_aye(&self) -> usize {
        let at = self.words.iter().position(|&word| word != 0).expect("someone voted aye");
        64 * at + self.words[at].trailing_zeros() as usize
    }

    fn last_aye(&self) -> usize {
        let at = self.words.iter().rposition(|&word| word != 0).expect("someone voted aye");
        64 * at + self.words[at].ilog2() as usize
    }

    /// Where the ayes are in a team below, given where the `voters` are in it.
    pub fn members(&self, voters: &Parents, pool: &mut Pool<u32>) -> Result<Parents> {
        if let Parents::Line(voters) = voters
            && let Some(ayes) = self.evenly_spaced()
        {
            return Ok(Parents::Line(voters.along(ayes)));
        }
        const WORDS: usize = PARALLEL_FROM / 64;
        let list_part = |(part, (words, list))| match voters {
            Parents::Listed(voters) => {
                let voters = &voters[part * PARALLEL_FROM..];
                pick(words, list, |at| voters[at])
            }
            Parents::Line(line) => {
                let (start, stride) = (line.at(part * PARALLEL_FROM) as u32, line.stride as u32);
                pick(words, list, |at| start.wrapping_add(stride.wrapping_mul(at as u32)))
            }
            Parents::Each(_) | Parents::Ragged(_) => unreachable!("a branch starts no family"),
        };
        let mut list = pool.take(self.ayes)?;
        if self.size < 2 * PARALLEL_FROM {
            list_part((0, (self.words.as_slice(), list.as_mut_slice())));
        } else {
            let mut rest = list.as_mut_slice();
            let share = |words| rest.split_off_mut(..ones(words)).expect("the ayes were counted");
            let shares: Vec<_> = self.words.chunks(WORDS).map(share).collect();
            bulk::each_part(self.words.chunks(WORDS).zip(shares), list_part);
        }
        Ok(Parents::Listed(list))
    }

    /// Tests such as `i < k` and `i % 2 == 0` pick a line, on which indices stay symbolic.
    fn evenly_spaced(&self) -> Option<Line> {
        let (first, last) = (self.first_aye(), self.last_aye());
        let gaps = (self.ayes - 1).max(1);
        let stride = (last - first) / gaps;
        let is_aye = |at: usize| self.words[at / 64] >> (at % 64) & 1 == 1;
        let is_line = stride * gaps == last - first
            && (stride <= 1 || (first..last).step_by(stride).all(is_aye));
        is_line.then_some(Line { start: first as i64, stride: stride as i64 })
    }
}

/// Fills `list` with the `position` of each bit that is set in `words`.
#[inline(always)]
fn pick(words: &[u64], mut list: &mut [u32], position: impl Fn(usize) -> u32) {
    for (&word, base) in words.iter().zip((0..).step_by(64)) {
        let share =
            list.split_off_mut(..word.count_ones() as usize).expect("the ayes were counted");
        if let Ok(all) = <&mut [u32; 64]>::try_from(&mut *share) {
            *all = std::array::from_fn(|bit| position(base + bit));
            continue;
        }
        let mut rest = word;
        for out in share {
            *out = position(base + rest.trailing_zeros() as usize);
            rest &= rest - 1;
        }
    }
}
