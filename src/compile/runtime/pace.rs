//! What one thread keeps while it runs a part of the program, and how it shares out a loop.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use super::abi::{Cause, Job, Math};
use super::cells::{Cells, Store, Word};
use super::fault::{Line, fail};
use super::integers::numbered;
use super::run::{Phase, Run};

/// Rounds between two looks at the limits and at Ctrl-C.
const FUEL: i64 = 1 << 16;

/// Operations that a thread does before it asks again whether another is idle.
const GRAIN: i64 = 1 << 15;

/// Waking another thread takes about this long.
const WAKING_NANOSECONDS: u64 = 20_000;

/// Calls between two checks of the stack.
const CALLS_UNCHECKED: u64 = 16;

/// Some consecutive processors of a team, by their ranks in it.
pub type Ranks = Range<i64>;

pub type Body<'b, 'r> = &'b (dyn Fn(&mut Pace<'r>, Ranks) + Sync);

#[derive(Clone, Copy)]
pub struct Pace<'r> {
    pub run: &'r Run<'r>,
    fuel: i64,
    depth: u64,
    /// The outermost phase that is running, or 0.
    phase: u32,
    /// The PRAM's work, in a program that is compiled to count it.
    pub work: u64,
}

impl<'r> Pace<'r> {
    pub fn new(run: &'r Run<'r>) -> Self {
        Self { run, fuel: FUEL, depth: 0, phase: 0, work: 0 }
    }

    /// Runs `job` with a copy of this, and books what it used.
    pub fn apply(self, job: impl FnOnce(&mut Self)) {
        let mut pace = Self { fuel: FUEL, work: 0, ..self };
        job(&mut pace);
        self.run.work.fetch_add((FUEL - pace.fuel) as u64, Relaxed);
        if pace.work > 0 {
            self.run.accounts[self.phase as usize].work.fetch_add(pace.work, Relaxed);
        }
    }

    /// Counts `rounds` of a loop, so that an endless one is stopped.
    #[inline(always)]
    pub fn spend(&mut self, rounds: i64, line: Line) {
        self.fuel -= rounds;
        if self.fuel < 0 {
            refuel(self.run, self.phase, FUEL.saturating_sub(self.fuel), line);
            self.fuel = FUEL;
        }
    }

    /// The next stretch of `rest`, paid for in advance so that the loop over it has nothing to count.
    #[inline(always)]
    pub fn stretch(&mut self, rest: &mut Range<i64>, line: Line) -> Option<Range<i64>> {
        let start = rest.start;
        if start >= rest.end {
            return None;
        }
        let rounds = rest.end.abs_diff(start).min(FUEL as u64) as i64;
        self.spend(rounds, line);
        rest.start += rounds;
        Some(start..rest.start)
    }

    #[inline(always)]
    pub fn math(&self) -> &'r Math {
        &self.run.host.math
    }

    /// Counts steps that the whole team takes.
    #[inline(always)]
    pub fn tick(&self, steps: u64) {
        self.run.time.store(self.run.time.load(Relaxed) + steps, Relaxed);
    }

    /// Calls a procedure, within the limit on depth and with stack enough.
    #[inline(always)]
    pub fn call<T: Default>(&mut self, line: Line, procedure: impl Fn(&mut Self) -> T) -> T {
        self.depth += 1;
        self.spend(1, line);
        let mut result = T::default();
        if self.depth.is_multiple_of(CALLS_UNCHECKED) || self.depth > self.run.host.budget.depth {
            self.call_on_new_stack(line, &mut |pace| result = procedure(pace));
        } else {
            result = procedure(self);
        }
        self.depth -= 1;
        result
    }

    #[inline(never)]
    fn call_on_new_stack(&mut self, line: Line, procedure: &mut dyn FnMut(&mut Self)) {
        let run = self.run;
        if self.depth > run.host.budget.depth {
            fail(
                Cause::TooDeep,
                line,
                format_args!("the run passed its limit on calls within calls"),
            )
        }
        let mut call = || procedure(self);
        let call = OnThisThread(std::ptr::from_mut::<dyn FnMut()>(&mut call));
        // SAFETY: the host runs the job once, on this thread.
        (run.host.with_stack)(Job::of(&|| run.attempt(unsafe { &mut *call.get() })));
        run.go_on();
    }

    /// A new array of zeros.
    #[inline]
    pub fn zeros<T: Word>(&mut self, len: i64, line: Line) -> Store<'r, T> {
        let (store, is_zero) = Store::array(self.run, len, true, line);
        if !is_zero {
            self.clear(store.words(), len, line);
        }
        store
    }

    fn clear(&mut self, cells: Cells<i64>, len: i64, line: Line) {
        // SAFETY: the blocks do not overlap, and nobody else has the cells yet.
        self.chore(line, len, 1, &move |_, block| block.for_each(|at| unsafe { cells.set(at, 0) }));
    }

    /// A new array whose every cell is written before any is read.
    #[inline]
    pub fn blank<T: Word>(&mut self, len: i64, line: Line) -> Store<'r, T> {
        Store::array(self.run, len, false, line).0
    }

    /// Moves the `written` cells of `spare` into `array`: by copying them, or the others.
    ///
    /// # Safety
    /// The two must have one length, unless `spare` is empty, and nothing else may be touching them.
    pub unsafe fn commit<T: Word>(
        &mut self,
        array: &mut Store<'r, T>,
        spare: &mut Store<'r, T>,
        written: Ranks,
        phase: u32,
        line: Line,
    ) {
        let (len, old, new) = (array.len(), array.words(), spare.words());
        if spare.len() == 0 {
            return;
        }
        self.booked(phase, |pace| {
            if 2 * (written.end - written.start) > len {
                unsafe { pace.copy(old, new, 0..written.start, line) };
                unsafe { pace.copy(old, new, written.end..len, line) };
                array.trade(spare);
            } else {
                unsafe { pace.copy(new, old, written, line) };
            }
        });
    }

    unsafe fn copy(&mut self, from: Cells<i64>, to: Cells<i64>, cells: Ranks, line: Line) {
        self.chore(line, cells.end - cells.start, 1, &move |_, block| unsafe {
            let (first, len) =
                ((cells.start + block.start) as usize, (block.end - block.start) as usize);
            to.address().add(first).copy_from_nonoverlapping(from.address().add(first), len);
        });
    }

    /// Room for a value of each of `len` processors.
    #[inline]
    pub fn column<T>(&mut self, len: i64, line: Line) -> Store<'r, T> {
        Store::vacant(self.run, numbered(len, line), line)
    }

    /// Runs `body` on blocks of the ranks `0..size`, none of them empty, and waits for them all.
    #[inline(always)]
    pub fn phase(&mut self, phase: Phase, size: i64, body: impl Fn(&mut Self, Ranks) + Sync) {
        let is_small = size == 1 || phase.weight > 0 && size < GRAIN / i64::from(phase.weight);
        if self.phase > 0 && is_small && !self.run.host.is_eager {
            self.spend(size, phase.line);
            body(self, 0..size);
        } else {
            self.share(phase, size, 1, &body);
        }
    }

    /// Like a phase, on this thread alone and so in the processors' order.
    pub fn in_order(&mut self, phase: Phase, size: i64, body: impl Fn(&mut Self, Ranks) + Sync) {
        self.share(phase, 1, 1, &|pace, _| {
            let mut rest = 0..size;
            while let Some(block) = pace.stretch(&mut rest, phase.line) {
                body(pace, block);
            }
        });
    }

    /// A parallel loop of the runtime's own, over `size` items of about `weight` operations.
    pub fn chore(&mut self, line: Line, size: i64, weight: i64, body: Body<'_, 'r>) {
        let grain = if self.run.host.is_eager { 1 } else { (GRAIN / weight).max(1) };
        if size > grain {
            Spread { pace: *self, grain, line, body }.over(0..size);
        } else if size > 0 {
            body(self, 0..size);
        }
    }

    /// Does `job`, and books its time to `phase` if the host asks for that.
    pub fn booked<T>(&mut self, phase: u32, job: impl FnOnce(&mut Self) -> T) -> T {
        let start = (self.phase == 0 && self.run.host.is_timing).then(Instant::now);
        let result = job(self);
        if let Some(start) = start {
            let nanoseconds = start.elapsed().as_nanos() as u64;
            self.run.accounts[phase as usize].nanoseconds.fetch_add(nanoseconds, Relaxed);
        }
        result
    }

    /// An eager run makes its blocks of the `least` size.
    #[inline(never)]
    pub fn share(
        &mut self,
        Phase { number, line, weight }: Phase,
        size: i64,
        least: i64,
        body: Body<'_, 'r>,
    ) {
        let (run, host) = (self.run, self.run.host);
        let grain = match weight {
            _ if host.is_eager => least,
            0 => (size / (16 * host.threads as i64)).clamp(1, 1 << 10),
            _ => (GRAIN / i64::from(weight)).max(1),
        };
        if self.phase > 0 {
            self.spend(size, line);
            if size < FUEL
                && !host.is_eager
                && (host.threads == 1 || !(host.has_nothing_on_offer)())
            {
                return body(self, 0..size);
            }
            return Spread { pace: *self, grain, line, body }.over(0..size);
        }

        // Only one thread is outside the phases, so these counts need no atomic addition.
        let bump = |count: &AtomicU64, by| count.store(count.load(Relaxed) + by, Relaxed);
        let account = &run.accounts[number as usize];
        bump(&account.runs, 1);
        bump(&run.phases, 1);
        if run.phases.load(Relaxed) > host.budget.phases {
            fail(
                Cause::TooManyPhases,
                line,
                format_args!("the run passed its limit on parallel steps"),
            )
        }
        run.count_work(size, line);
        run.heed_interrupts(line);

        // How long a processor with loops of its own takes is known only from the last time.
        let each = account.nanoseconds_each.load(Relaxed);
        let is_brief = match weight {
            _ if host.is_eager => false,
            0 => each > 0 && each.saturating_mul(size as u64) < WAKING_NANOSECONDS && size < FUEL,
            _ => size <= 2 * grain,
        };
        let start = (weight == 0 || host.is_timing).then(Instant::now);
        let pace = Self { phase: number, ..*self };
        if is_brief {
            pace.apply(|pace| body(pace, 0..size));
        } else {
            Spread { pace, grain, line, body }.over(0..size);
        }
        if let Some(start) = start {
            let nanoseconds = start.elapsed().as_nanos() as u64;
            bump(&account.nanoseconds, nanoseconds);
            account.nanoseconds_each.store(nanoseconds.div_ceil(size as u64), Relaxed);
        }
    }
}

#[cold]
#[inline(never)]
fn refuel(run: &Run<'_>, phase: u32, rounds: i64, line: Line) {
    run.heed_interrupts(line);
    if phase > 0 {
        run.count_work(rounds, line);
    } else if run.rounds.fetch_add(rounds as u64, Relaxed) > run.host.budget.rounds {
        fail(Cause::TooManyRounds, line, format_args!("the run passed its limit on steps"))
    }
}

struct OnThisThread<T>(T);

// SAFETY: it only passes through the host, and is used on the thread that made it.
unsafe impl<T> Sync for OnThisThread<T> {}

impl<T: Copy> OnThisThread<T> {
    fn get(&self) -> T {
        self.0
    }
}

/// One loop, shared out by lazy binary splitting (Tzannes, Caragea, Barua and Vishkin): a thread
/// offers half of what it has left whenever its last offer has been taken.
struct Spread<'b, 'r> {
    pace: Pace<'r>,
    grain: i64,
    line: Line,
    body: Body<'b, 'r>,
}

impl Spread<'_, '_> {
    fn over(&self, mut rest: Ranks) {
        let (run, host) = (self.pace.run, self.pace.run.host);
        let can_offer = || host.is_eager || host.threads > 1 && (host.has_nothing_on_offer)();
        self.pace.apply(|pace| {
            while !rest.is_empty() && (rest.end - rest.start <= self.grain || !can_offer()) {
                run.heed_interrupts(self.line);
                let end = rest.end.min(rest.start + self.grain);
                (self.body)(pace, rest.start..end);
                rest.start = end;
            }
        });
        if !rest.is_empty() {
            let middle = rest.start.midpoint(rest.end);
            let (low, high) = (
                || run.attempt(&mut || self.over(rest.start..middle)),
                || run.attempt(&mut || self.over(middle..rest.end)),
            );
            (host.join)(Job::of(&low), Job::of(&high));
            run.go_on();
        }
    }
}
