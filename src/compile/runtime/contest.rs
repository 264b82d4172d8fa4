//! Writes that several processors may make to one cell, with different values. They are noted
//! during their phase, in a list or on [ballots](super::ballot), and made after its barrier.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Mutex, PoisonError};

use super::abi::locked;
use super::ballot::{Ballot, Score};
use super::cells::{Cells, Store, Word};
use super::fault::Line;
use super::integers::numbered;
use super::pace::{Pace, Ranks};
use super::replay::{Entry, Rule, Share, Sheet, scramble};

const WORTH_A_THREAD: usize = 1 << 14;

/// The writes of one step to one array.
pub struct Log<'r> {
    rule: Rule,
    line: Line,
    entries: Store<'r, Entry>,
    /// The most entries that one processor makes.
    each: i64,
    /// The stretches of `entries` that are filled, each with the range of its cells.
    pages: Mutex<Vec<(Ranks, [u32; 2])>>,
    /// The cells that the ballots stand for. If there are none, writes are listed.
    cells: Ranks,
    ballots: Mutex<Vec<Ballot<'r>>>,
}

/// Where one block of processors notes its writes.
pub struct Page<'l, 'r> {
    log: &'l Log<'r>,
    entries: Cells<Entry>,
    filled: Ranks,
    ballot: Option<Ballot<'r>>,
    scores: Option<Cells<Score>>,
    first_cell: i64,
}

impl Page<'_, '_> {
    /// The `rule` is the log's, given again so that it is known where this is inlined.
    ///
    /// # Safety
    /// No processor may make more entries than the log was made for, nor one outside its cells.
    #[inline(always)]
    pub unsafe fn write<T: Word>(&mut self, rule: Rule, rank: i64, cell: i64, value: T) {
        if let Some(scores) = self.scores.filter(|_| rule.suits_ballots()) {
            return unsafe { rule.vote(scores, cell - self.first_cell, rank, value.bits()) };
        }
        let entry = Entry { cell: cell as u32, writer: rank as u32, value: value.bits() };
        unsafe { self.entries.set(self.filled.end, entry) };
        self.filled.end += 1;
    }

    #[inline(always)]
    pub fn close(self) {
        self.log.file(self.filled, self.ballot);
    }
}

impl<'r> Log<'r> {
    /// For `writers` who make `each` writes at most, to some of `cells` if those are known.
    pub fn new(
        pace: &mut Pace<'r>,
        rule: Rule,
        [writers, each]: [i64; 2],
        cells: Option<Ranks>,
        line: Line,
    ) -> Self {
        let (writes, threads) =
            (numbered(writers.saturating_mul(each), line), pace.run.host.threads as i64);
        let are_few = |cells: &Ranks| {
            rule.suits_ballots() && 2 * threads * (cells.end - cells.start) <= writes
        };
        let cells = cells.filter(are_few).unwrap_or_default();
        let entries = pace.column(if cells.is_empty() { writes } else { 0 }, line);
        Self {
            rule,
            line,
            entries,
            each,
            pages: Mutex::default(),
            cells,
            ballots: Mutex::default(),
        }
    }

    #[inline(always)]
    pub fn page(&self, pace: &mut Pace<'r>, block: &Ranks) -> Page<'_, 'r> {
        let (start, ballot) = (block.start * self.each, self.ballot(pace));
        let scores = ballot.as_deref().copied();
        Page {
            log: self,
            entries: *self.entries,
            filled: start..start,
            ballot,
            scores,
            first_cell: self.cells.start,
        }
    }

    #[inline(never)]
    fn ballot(&self, pace: &mut Pace<'r>) -> Option<Ballot<'r>> {
        let idle = (!self.cells.is_empty()).then(|| locked(&self.ballots).pop())?;
        idle.or_else(|| {
            Some(self.rule.blank_ballot(pace, self.cells.end - self.cells.start, self.line))
        })
    }

    #[inline(never)]
    fn file(&self, page: Ranks, ballot: Option<Ballot<'r>>) {
        if let Some(ballot) = ballot {
            locked(&self.ballots).push(ballot);
        } else if !page.is_empty() {
            // SAFETY: this thread has just filled these entries.
            let entries = unsafe { self.entries.slice(page.start, page.end) }.iter();
            let cells = entries.fold([u32::MAX, 0], |[low, end], entry| {
                [low.min(entry.cell), end.max(entry.cell + 1)]
            });
            locked(&self.pages).push((page, cells));
        }
    }

    /// Makes the writes. The time is booked to `phase`.
    ///
    /// # Safety
    /// The logged cells must be in `array`, and nothing else may be touching them.
    pub unsafe fn settle(self, pace: &mut Pace<'r>, array: Cells<i64>, phase: u32) {
        let Self { rule, line, ref cells, .. } = self;
        let ballots = self.ballots.into_inner().unwrap_or_else(PoisonError::into_inner);
        let mut pages = self.pages.into_inner().unwrap_or_else(PoisonError::into_inner);
        pages.sort_unstable_by_key(|(page, _)| page.start);
        let sheet = |(page, [low, end]): (Ranks, [u32; 2])| Sheet {
            entries: unsafe { self.entries.slice(page.start, page.end) },
            cells: low..end,
        };
        let pages: Vec<_> = pages.into_iter().map(sheet).collect();
        pace.booked(phase, |pace| {
            pace.chore(line, cells.end - cells.start, 8, &|_, block| {
                for at in block {
                    unsafe { rule.outcome(&ballots, at, line) }
                        .into_iter()
                        .for_each(|value| unsafe { array.set(cells.start + at, value) });
                }
            });
            unsafe { replay(pace, &pages, array, rule, line) };
        });
    }
}

unsafe fn replay(
    pace: &mut Pace<'_>,
    pages: &[Sheet<'_>],
    array: Cells<i64>,
    rule: Rule,
    line: Line,
) {
    let Some(low) = pages.iter().map(|page| page.cells.start).min() else { return };
    let len = pages.iter().fold(0, |len, page| len.max(page.cells.end - low));
    let (host, writes) =
        (pace.run.host, pages.iter().map(|page| page.entries.len()).sum::<usize>());
    let owners =
        if host.is_eager { 3 } else { (writes / WORTH_A_THREAD).clamp(1, host.threads) } as i64;
    let salt = scramble(scramble(host.seed) ^ pace.run.time.load(Relaxed));
    let border = |owner: i64| low + (i64::from(len) * owner / owners) as u32;
    pace.chore(line, owners, i64::MAX, &|_, block| {
        for owner in block {
            unsafe {
                Share { pages, cells: border(owner)..border(owner + 1), writes }
                    .settle(array, rule, salt, line)
            };
        }
    });
}
