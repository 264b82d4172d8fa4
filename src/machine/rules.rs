//! The models' rules: which accesses conflict, and what concurrent writes leave in a cell.
//!
//! An access that is not exclusive by proof is replayed against a mark for each cell. Each thread owns a
//! range of cells and sees their accesses in the processors' order, so there are no atomics and
//! no outcome depends on the threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use multiversion::multiversion;

use super::arithmetic::{are_equal, real_max, real_min};
use super::bulk::{each_part, least};
use super::grain::PARALLEL_FROM;
use super::trail::{Footprint, Survey, Trails};
use crate::base::cell::{real_in, word_of};
use crate::base::error::Result;
use crate::base::host::threads;
use crate::base::memory;
use crate::lang::{Model, WriteRule};

/// How a write broke the model's rule.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Breach {
    Conflict,
    /// The sum written to this cell does not fit.
    Overflow(usize),
}

/// How an access is known to be exclusive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    Proof,
    /// Which took a look at every cell, and so is worth remembering.
    Marks,
}

/// What settling a write depends on, beside the model.
#[derive(Clone, Copy)]
pub(super) struct Terms {
    /// Varies the winners of `crcw-arbitrary`.
    pub salt: u64,
    pub holds_reals: bool,
    /// Whether the statement writes the other fields of these records too.
    pub is_whole_record: bool,
}

pub(super) struct Referee {
    pub model: Model,
    /// All 0 between accesses.
    marks: Vec<u64>,
}

/// One thread's range of cells.
struct Territory<'a> {
    footprint: Footprint<'a>,
    len: usize,
    marks: Marks<'a>,
}

impl Territory<'_> {
    /// Shows `visit` batches of cells and values to mark, and then wipes the marks. Tells whether
    /// there were as many as accesses, which costs less than asking at each whether it is new.
    fn replay(self, lanes: usize, mut visit: impl FnMut(&mut Marks<'_>, &[u32], &[i64])) -> bool {
        let Self { footprint, len, mut marks } = self;
        let (owned, mut accesses) = (marks.first..marks.first + len, 0);
        footprint.each_batch(owned.clone(), |cells, values| {
            accesses += cells.len();
            visit(&mut marks, cells, values);
        });
        // Whichever is less work, so that a few processors never pay for a large array.
        let Marks { first, are_bytes, words } = marks;
        if are_bytes || words.len() <= 4 * lanes {
            return wipe(words) == accesses;
        }
        let mut marked = 0;
        footprint.each_batch(owned, |cells, _| {
            for &cell in cells {
                marked += std::mem::take(&mut words[(cell as usize - first) / 64]).count_ones();
            }
        });
        marked as usize == accesses
    }
}

/// Clears `words`, and tells how many marks they had.
#[multiversion(targets("x86_64+avx512f+avx512vpopcntdq", "x86_64+avx2+popcnt"))]
fn wipe(words: &mut [u64]) -> usize {
    words.iter_mut().map(|word| std::mem::take(word).count_ones() as usize).sum()
}

/// A mark for each cell from `first` on. Bits suit the cache, but neighbours that mark one word
/// have to wait for each other, so an access that is local gets bytes.
struct Marks<'a> {
    first: usize,
    are_bytes: bool,
    words: &'a mut [u64],
}

impl Marks<'_> {
    /// Marks `cell`, and tells whether it was marked already.
    #[inline(always)]
    fn mark(&mut self, cell: u32) -> bool {
        let offset = cell as usize - self.first;
        if self.are_bytes {
            let bytes: &mut [u8] = bytemuck::cast_slice_mut(self.words);
            return std::mem::replace(&mut bytes[offset], 1) != 0;
        }
        let (word, bit) = (&mut self.words[offset / 64], 1 << (offset % 64));
        let was_marked = *word & bit != 0;
        *word |= bit;
        was_marked
    }

    #[inline(never)]
    fn mark_all(&mut self, cells: &[u32]) {
        // A copy stays in the processor's registers.
        let mut marks = Marks { words: self.words, ..*self };
        for &cell in cells {
            marks.mark(cell);
        }
    }
}

fn threads_for(survey: &Survey) -> usize {
    (2 * survey.lanes / PARALLEL_FROM).clamp(1, threads::at_hand())
}

/// Gives each thread some of the processors and a layer of `marks` for all the cells, and then lays
/// those over each other. No thread has to pick its own accesses out of a scattered read.
fn is_exclusive_in_layers(footprint: Footprint<'_>, survey: &Survey, marks: &mut [u64]) -> bool {
    let (first, size) = (survey.cells.start, survey.cells.len().div_ceil(64));
    let shares = footprint.stretches.chunks(footprint.stretches.len().div_ceil(marks.len() / size));
    let accesses = AtomicUsize::new(0);
    each_part(shares.zip(marks.chunks_mut(size)), |(_, (stretches, words))| {
        let mut marks = Marks { first, are_bytes: false, words };
        Footprint { stretches, ..footprint }.each_batch(survey.cells.clone(), |cells, _| {
            accesses.fetch_add(cells.len(), Relaxed);
            marks.mark_all(cells);
        });
    });
    let (lowest, others) = marks.split_at_mut(size);
    for layer in others.chunks_mut(size) {
        lowest.iter_mut().zip(layer).for_each(|(below, word)| *below |= std::mem::take(word));
    }
    wipe(lowest) == accesses.into_inner()
}

/// How many cells each thread owns: a multiple of 64, so that no word of marks is shared.
fn territory_size(survey: &Survey) -> usize {
    survey.cells.len().div_ceil(threads_for(survey)).next_multiple_of(64)
}

/// Whether the access is the one that was last found exclusive, as in `a[p[i]] + b[p[i]]`.
fn is_cleared(footprint: Footprint<'_>) -> bool {
    let differs = |stretch: &Trails| (!stretch.repeats(footprint.site)).then_some(());
    // Most accesses are told by the first stretch, and need no other thread.
    let (first, others) = footprint.stretches.split_at(1);
    differs(&first[0]).or_else(|| least(others.iter(), differs)).is_none()
}

/// Stores the values of a write whose cells all differ.
pub(super) fn scatter(footprint: Footprint<'_>, survey: &Survey, memory: &mut [i64]) {
    let size = territory_size(survey);
    each_part(memory[survey.cells.clone()].chunks_mut(size), |(part, memory)| {
        footprint.scatter(survey.cells.start + part * size, memory);
    });
}

impl Referee {
    pub fn new(model: Model) -> Self {
        Self { model, marks: Vec::new() }
    }

    fn marks(&mut self, words: usize) -> Result<&mut [u64]> {
        if self.marks.len() < words {
            self.marks = memory::zeroed(words.next_power_of_two())?;
        }
        Ok(&mut self.marks[..words])
    }

    fn territories<'a>(
        &'a mut self,
        footprint: Footprint<'a>,
        survey: &Survey,
    ) -> Result<impl ExactSizeIterator<Item = Territory<'a>> + use<'a>> {
        let (cells, size) = (survey.cells.clone(), territory_size(survey));
        let are_bytes = survey.is_local;
        let in_a_word = if are_bytes { 8 } else { 64 };
        let words = cells.len().div_ceil(in_a_word);
        Ok(self.marks(words)?.chunks_mut(size / in_a_word).enumerate().map(move |(part, words)| {
            let first = cells.start + part * size;
            let marks = Marks { first, are_bytes, words };
            Territory { footprint, len: size.min(cells.end - first), marks }
        }))
    }

    /// Whether no two processors read one cell, and if so how that is known.
    pub fn judge_read(&mut self, footprint: Footprint<'_>) -> Result<Option<Evidence>> {
        let survey = footprint.survey();
        if survey.is_proven_exclusive || is_cleared(footprint) {
            return Ok(Some(Evidence::Proof));
        }
        Ok(self.marks_differ(footprint, &survey)?.then_some(Evidence::Marks))
    }

    fn marks_differ(&mut self, footprint: Footprint<'_>, survey: &Survey) -> Result<bool> {
        let (threads, words) = (threads_for(survey), survey.cells.len().div_ceil(64));
        if !survey.is_local && threads > 1 && 8 * threads * words <= survey.lanes {
            return Ok(is_exclusive_in_layers(footprint, survey, self.marks(threads * words)?));
        }
        let conflict = least(self.territories(footprint, survey)?, |territory| {
            let differ = territory.replay(survey.lanes, |marks, cells, _| marks.mark_all(cells));
            (!differ).then_some(())
        });
        Ok(conflict.is_none())
    }

    /// Stores a write by the model's rule.
    pub fn write(
        &mut self,
        footprint: Footprint<'_>,
        memory: &mut [i64],
        Terms { salt, holds_reals, is_whole_record }: Terms,
    ) -> Result<Option<Breach>> {
        let survey = footprint.survey();
        if survey.is_proven_exclusive || is_cleared(footprint) {
            scatter(footprint, &survey, memory);
            return Ok(None);
        }
        let rule = self.model.writes;
        if is_whole_record && rule == WriteRule::Arbitrary {
            draw_processors(footprint, memory, salt);
            return Ok(None);
        }
        let shares = memory[survey.cells.clone()].chunks_mut(territory_size(&survey));
        Ok(least(self.territories(footprint, &survey)?.zip(shares), |(territory, memory)| {
            let mut contest =
                Contest { rule, salt, holds_reals, has_conflict: false, carries: BTreeMap::new() };
            let differ = territory.replay(survey.lanes, |marks, cells, values| {
                contest.store(marks, cells, values, memory);
            });
            contest.has_conflict |= rule == WriteRule::Exclusive && !differ;
            contest.breach()
        }))
    }
}

fn lot(salt: u64, cell: u32, entrant: u64) -> u64 {
    scramble(scramble(salt ^ u64::from(cell)) ^ entrant)
}

/// Draws each cell's winner among the processors, not the values, so one wins a record's every field.
fn draw_processors(footprint: Footprint<'_>, memory: &mut [i64], salt: u64) {
    let lot = |processor: usize, cell: usize| lot(salt, cell as u32, processor as u64) as i64;
    footprint.each_access(|_, cell, _| memory[cell] = i64::MAX);
    footprint
        .each_access(|processor, cell, _| memory[cell] = memory[cell].min(lot(processor, cell)));
    let mut winners = Vec::new();
    footprint.each_access(|processor, cell, value| {
        winners.extend((memory[cell] == lot(processor, cell)).then_some((cell, value)));
    });
    winners.into_iter().for_each(|(cell, value)| memory[cell] = value);
}

/// The cells of one territory that have more than one writer.
struct Contest {
    rule: WriteRule,
    salt: u64,
    holds_reals: bool,
    has_conflict: bool,
    /// How many times each sum has wrapped, upward less downward: only the total must fit.
    carries: BTreeMap<u32, i64>,
}

impl Contest {
    /// Stores a batch of writes in the territory's `memory`.
    fn store(&mut self, marks: &mut Marks<'_>, cells: &[u32], values: &[i64], memory: &mut [i64]) {
        let writes = cells.iter().zip(values);
        if self.rule == WriteRule::Exclusive {
            // A conflict ends the run, so nothing needs settling and the loop needs no branch.
            let first = marks.first;
            writes.for_each(|(&cell, &value)| memory[cell as usize - first] = value);
            return marks.mark_all(cells);
        }
        let mut marks = Marks { words: marks.words, ..*marks };
        for (&cell, &value) in writes {
            let held = &mut memory[cell as usize - marks.first];
            *held = if marks.mark(cell) { self.settle(cell, *held, value) } else { value };
        }
    }

    /// What `cell` holds when a later processor writes `value` over what earlier ones left.
    #[inline]
    fn settle(&mut self, cell: u32, held: i64, value: i64) -> i64 {
        match self.rule {
            WriteRule::Common => {
                self.has_conflict |= !are_equal(held, value, self.holds_reals);
                held
            }
            WriteRule::Exclusive | WriteRule::Priority => held,
            WriteRule::Min if self.holds_reals => real_min(held, value),
            WriteRule::Max if self.holds_reals => real_max(held, value),
            WriteRule::Sum if self.holds_reals => {
                let sum = real_in(held) + real_in(value);
                if !sum.is_finite() {
                    self.carries.insert(cell, 1);
                }
                word_of(sum)
            }
            WriteRule::Min => held.min(value),
            WriteRule::Max => held.max(value),
            WriteRule::Arbitrary => {
                let lot = |value: i64| lot(self.salt, cell, value as u64);
                if lot(value) < lot(held) { value } else { held }
            }
            WriteRule::Sum => {
                let (sum, has_wrapped) = held.overflowing_add(value);
                if has_wrapped {
                    *self.carries.entry(cell).or_default() += value.signum();
                }
                sum
            }
        }
    }

    fn breach(&self) -> Option<Breach> {
        let overflow = self.carries.iter().find(|&(_, &carry)| carry != 0);
        let overflow = overflow.map(|(&cell, _)| Breach::Overflow(cell as usize));
        self.has_conflict.then_some(Breach::Conflict).or(overflow)
    }
}

/// A one-to-one mixing of the bits of `x`, with the constants of SplitMix64.
pub(super) fn scramble(x: u64) -> u64 {
    let x = (x ^ x >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    let x = (x ^ x >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
    x ^ x >> 31
}

/// The weakest rule for concurrent writes whose values do or do not all agree.
pub(super) fn weakest_write_rule(values_agree: bool) -> WriteRule {
    if values_agree { WriteRule::Common } else { WriteRule::Arbitrary }
}
