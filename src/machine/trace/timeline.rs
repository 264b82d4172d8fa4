//! The active processors over a whole run, in a bounded number of bars.

use std::collections::BTreeMap;

use serde::Serialize;

const MOST_BARS: usize = 2048;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Timeline {
    pub time: u64,
    pub work: u64,
    /// It doubles whenever the bars run out.
    steps_per_bar: u64,
    /// For each bar, the most processors active in one of its steps.
    bars: Vec<usize>,
    /// How many steps had each number of active processors: all that Brent's time depends on.
    pub schedule: BTreeMap<usize, u64>,
}

impl Timeline {
    pub(super) fn new() -> Self {
        Self { time: 0, work: 0, steps_per_bar: 1, bars: Vec::new(), schedule: BTreeMap::new() }
    }

    pub(super) fn add(&mut self, active: usize) {
        if self.time == self.steps_per_bar * MOST_BARS as u64 {
            self.bars = self.bars.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.steps_per_bar *= 2;
        }
        match self.bars.get_mut((self.time / self.steps_per_bar) as usize) {
            Some(bar) => *bar = active.max(*bar),
            None => self.bars.push(active),
        }
        self.time += 1;
        self.work += active as u64;
        *self.schedule.entry(active).or_default() += 1;
    }
}
