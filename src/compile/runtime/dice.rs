//! `random`, with the simulator's numbers: they depend only on the seed, on how many `random`s
//! the run has met, and on the processor's rank.

use std::sync::atomic::Ordering::Relaxed;

use super::chacha::{Stream, below, scaled};
use super::fault::Line;
use super::integers::out_of_range;
use super::pace::Pace;

/// One execution of a `random`, by a whole team.
#[derive(Clone, Copy)]
pub struct Draw(Stream);

impl Draw {
    #[inline]
    pub fn next(pace: &Pace<'_>) -> Self {
        let number = pace.run.draws.load(Relaxed);
        pace.run.draws.store(number + 1, Relaxed);
        Self(Stream { key: [pace.run.host.seed, 0, 0, 0], number })
    }

    /// For the processors with the ranks below `end`, which must roll in the order of their ranks.
    #[inline]
    pub fn dice(self, end: i64) -> Dice {
        Dice { stream: self.0, words: [[0; 16]; 16], known: 0, end, pairs: [0; 16], paired: 0 }
    }
}

pub struct Dice {
    stream: Stream,
    /// A word for each rank, at the rank modulo 256.
    words: [[u32; 16]; 16],
    /// Up to which rank they are filled in.
    known: i64,
    end: i64,
    /// For bounds past 32 bits: the first pair of each rank's own stream, and up to which rank.
    pairs: [u64; 16],
    paired: i64,
}

impl Dice {
    #[inline(always)]
    pub fn roll(&mut self, rank: i64, bound: i64, line: Line) -> i64 {
        if bound < 1 {
            out_of_range("the bound of `random`", line)
        }
        if let Ok(small) = u32::try_from(bound) {
            if rank >= self.known {
                self.fill(rank);
            }
            let product =
                u64::from(self.words.as_flattened()[rank as usize % 256]) * u64::from(small);
            let low = product as u32;
            if low >= small || low >= small.wrapping_neg() % small {
                return (product >> 32) as i64;
            }
        } else if self.end > 8 {
            if rank >= self.paired {
                self.fill_pairs(rank);
            }
            if let Some(value) = scaled(self.pairs[rank as usize % 16], bound as u64) {
                return value as i64;
            }
        }
        self.roll_again(rank, bound)
    }

    #[inline(never)]
    fn fill(&mut self, rank: i64) {
        let block = rank as u64 / 16;
        if self.end - rank > 32 {
            self.stream.fill(block / 16 * 16, &mut self.words);
            self.known = (rank | 255) + 1;
        } else {
            self.stream.fill(block, std::array::from_mut(&mut self.words[block as usize % 16]));
            self.known = (rank | 15) + 1;
        }
    }

    #[inline(never)]
    fn fill_pairs(&mut self, rank: i64) {
        let stream = self.stream;
        for (pair, lane) in self.pairs.iter_mut().zip(0..16) {
            let [low, high, ..] = own(stream, (rank & !15) + lane).block(0);
            *pair = u64::from(low) | u64::from(high) << 32;
        }
        self.paired = (rank | 15) + 1;
    }

    /// A rejected word is replaced from the rank's own stream, so that no neighbour's changes.
    #[cold]
    fn roll_again(&self, rank: i64, bound: i64) -> i64 {
        below(own(self.stream, rank).pairs(), bound as u64) as i64
    }
}

#[inline(always)]
fn own(stream: Stream, rank: i64) -> Stream {
    Stream { key: [stream.key[0], 1, rank as u64, 0], ..stream }
}
