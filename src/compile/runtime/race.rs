//! Which of a phase's two forms is faster depends on the data and the machine. So now and then a
//! block of processors is halved, each half runs in one form, and the clock decides.

use std::sync::atomic::{AtomicI32, AtomicU32, Ordering::Relaxed};
use std::time::Instant;

use super::pace::{Body, Pace, Ranks};
use super::run::Phase;

/// Fewer processors do not fill a stage.
const FEW: i64 = 64;

const WORTH_A_RACE: i64 = 1 << 12;

pub struct Race {
    blocks: AtomicU32,
    /// How much faster the staged form has lately been, in percent of both forms' time.
    lead: AtomicI32,
}

impl Race {
    pub const fn new() -> Self {
        Self { blocks: AtomicU32::new(0), lead: AtomicI32::new(0) }
    }

    /// Runs a block of `ranks` in one of the `forms`, plain and staged, or in both.
    fn run<'r>(&self, pace: &mut Pace<'r>, ranks: Ranks, forms: [Body<'_, 'r>; 2]) {
        let (turn, lead) = (self.blocks.fetch_add(1, Relaxed), self.lead.load(Relaxed));
        let (len, pause) = (ranks.end - ranks.start, if lead.abs() > 25 { 49 } else { 15 });
        if pace.run.host.is_eager {
            return forms[usize::from(turn % 3 < 2)](pace, ranks);
        } else if len < FEW || turn >= 6 && turn % pause > 0 {
            return forms[usize::from(len >= FEW && lead > 0)](pace, ranks);
        }
        // The forms take turns to go first, since that half warms the cache for the other.
        let (middle, mut times) = (ranks.start + len / 2, [0.0; 2]);
        for (half, form) in
            [ranks.start..middle, middle..ranks.end].into_iter().zip(turn as usize..)
        {
            let start = Instant::now();
            forms[form % 2](pace, half);
            times[form % 2] = start.elapsed().as_secs_f32();
        }
        let [plain, staged] = times;
        // A half that met a page fault should not decide alone.
        let gain = (100.0 * (plain - staged) / (plain + staged)).clamp(-40.0, 40.0);
        self.lead.store((3 * lead + gain as i32) / 4, Relaxed);
    }
}

impl<'r> Pace<'r> {
    /// A phase that has a `plain` form and a `staged` one. A small team's cells are in the cache.
    #[inline(always)]
    pub fn race(
        &mut self,
        phase: Phase,
        size: i64,
        plain: impl Fn(&mut Self, Ranks) + Sync,
        staged: impl Fn(&mut Self, Ranks) + Sync,
        race: &Race,
    ) {
        if size < WORTH_A_RACE && !self.run.host.is_eager {
            return self.phase(phase, size, plain);
        }
        self.share_race(phase, size, [&plain, &staged], race);
    }

    #[inline(never)]
    fn share_race(&mut self, phase: Phase, size: i64, forms: [Body<'_, 'r>; 2], race: &Race) {
        // However heavy the processors, a block must have enough of them for two tiles.
        let phase = Phase { weight: phase.weight.min(64), ..phase };
        self.share(phase, size, 3, &|pace, ranks| race.run(pace, ranks, forms));
    }
}
