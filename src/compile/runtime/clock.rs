//! The PRAM's time, for a program that needs to know it.
//!
//! A step takes time if any processor takes it. So each step of a phase has a bit, and each block of
//! processors notes the bits of its steps: for those in a loop, round by round.

use std::sync::Mutex;

use super::abi::Cause;
use super::abi::locked;
use super::fault::{Line, fail};
use super::pace::Pace;

/// The steps that some processors have taken.
#[derive(Default)]
pub struct Steps {
    pub outside_loops: u64,
    by_round: Vec<u64>,
}

/// Those of all processors, in one phase.
#[derive(Default)]
pub struct Taken(Mutex<Steps>);

impl Steps {
    /// A loop is about to run `round`, and has run those before.
    #[inline(always)]
    pub fn begin(&mut self, pace: &Pace<'_>, round: usize, line: Line) {
        if round >= self.by_round.len() {
            if round as u64 > pace.run.host.budget.phases {
                fail(
                    Cause::TooManyPhases,
                    line,
                    format_args!("the run passed its limit on parallel steps"),
                )
            }
            self.by_round.resize(round + 1, 0);
        }
    }

    #[inline(always)]
    pub fn in_round(&mut self, round: usize) -> &mut u64 {
        &mut self.by_round[round]
    }
}

impl Taken {
    #[inline(never)]
    pub fn add(&self, steps: Steps) {
        let mut all = locked(&self.0);
        let rounds = all.by_round.len().max(steps.by_round.len());
        all.outside_loops |= steps.outside_loops;
        all.by_round.resize(rounds, 0);
        all.by_round.iter_mut().zip(steps.by_round).for_each(|(all, some)| *all |= some);
    }

    pub fn count(&self) -> u64 {
        let all = locked(&self.0);
        all.by_round
            .iter()
            .chain([&all.outside_loops])
            .map(|bits| u64::from(bits.count_ones()))
            .sum()
    }
}
