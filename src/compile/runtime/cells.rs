//! Memory: the program's arrays, and the columns that carry variables across a barrier.
//!
//! Access is unchecked and unsynchronised, so that loops can be vectorised. The generated code
//! checks every index first, and has a barrier wherever a write could meet another access.

use std::alloc::{Layout, alloc, alloc_zeroed, dealloc};
use std::ops::Deref;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};

use super::abi::Cause;
use super::fault::{Line, fail};
use super::run::Run;

/// What a cell can hold.
pub trait Word: Copy + Send + Sync {
    fn bits(self) -> i64;
    fn from_bits(bits: i64) -> Self;
}

impl Word for i64 {
    #[inline(always)]
    fn bits(self) -> i64 {
        self
    }

    #[inline(always)]
    fn from_bits(bits: i64) -> Self {
        bits
    }
}

impl Word for f64 {
    #[inline(always)]
    fn bits(self) -> i64 {
        self.to_bits() as i64
    }

    #[inline(always)]
    fn from_bits(bits: i64) -> Self {
        f64::from_bits(bits as u64)
    }
}

/// A handle on the cells of a [`Store`], which every processor may copy.
#[derive(Clone, Copy)]
pub struct Cells<T>(*mut T);

// SAFETY: each access is an `unsafe` call, whose caller rules out races.
unsafe impl<T: Send> Send for Cells<T> {}
unsafe impl<T: Send> Sync for Cells<T> {}

impl<T: Copy> Cells<T> {
    /// # Safety
    /// The cell must exist and have a value, and no other thread may be writing it.
    #[inline(always)]
    pub unsafe fn get(self, at: i64) -> T {
        unsafe { *self.0.offset(at as isize) }
    }

    /// # Safety
    /// The cell must exist, and no other thread may be reading or writing it.
    #[inline(always)]
    pub unsafe fn set(self, at: i64, value: T) {
        unsafe { *self.0.offset(at as isize) = value }
    }

    /// Asks the memory for a cell that will soon be wanted.
    #[inline(always)]
    pub fn fetch(self, at: i64) {
        let cell = self.0.wrapping_offset(at as isize);
        #[cfg(target_arch = "x86_64")]
        // SAFETY: this is only a hint, whatever the address.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T0>(cell.cast());
        }
        #[cfg(target_arch = "aarch64")]
        // SAFETY: as above.
        unsafe {
            std::arch::asm!("prfm pldl1keep, [{}]", in(reg) cell, options(nostack, readonly, preserves_flags));
        }
    }

    /// # Safety
    /// The cells must exist and have values, and nothing may write them while the slice lives.
    #[inline(always)]
    pub unsafe fn slice<'a>(self, from: i64, to: i64) -> &'a [T] {
        unsafe { std::slice::from_raw_parts(self.0.offset(from as isize), (to - from) as usize) }
    }
}

impl<T: Word> Cells<T> {
    pub fn words(self) -> Cells<i64> {
        Cells(self.0.cast())
    }

    pub fn address(self) -> *mut i64 {
        self.0.cast()
    }

    /// A write that only the model keeps other processors from making too.
    ///
    /// # Safety
    /// The cell must exist, and other threads may touch it only in this way or the next.
    #[inline(always)]
    pub unsafe fn scatter(self, at: i64, value: T) {
        unsafe { AtomicI64::from_ptr(self.address().offset(at as isize)) }
            .store(value.bits(), Relaxed);
    }

    /// A write that many make alike. Looking first spares the threads a fight for the cache line.
    ///
    /// # Safety
    /// As for [`Self::scatter`].
    #[inline(always)]
    pub unsafe fn agree(self, at: i64, value: T) {
        let cell = unsafe { AtomicI64::from_ptr(self.address().offset(at as isize)) };
        if cell.load(Relaxed) != value.bits() {
            cell.store(value.bits(), Relaxed);
        }
    }
}

/// From this many words on, memory comes from the host, which reuses it and asks for huge pages.
const LARGE: usize = 1 << 14;

/// Words that are given back when this is dropped.
pub struct Block<'r> {
    run: &'r Run<'r>,
    start: *mut i64,
    words: usize,
    is_the_hosts: bool,
    /// How many cells it counts for toward the limit.
    counted: u64,
}

fn layout_of(words: usize) -> Layout {
    Layout::array::<i64>(words.max(1)).expect("a small block")
}

impl<'r> Block<'r> {
    /// The block, and whether it holds zeros. A small one does if that is `wanted`.
    fn new(run: &'r Run<'r>, words: usize, wanted: bool, line: Line) -> (Self, bool) {
        let (is_the_hosts, mut is_zero) = (words >= LARGE, wanted);
        // SAFETY: the layout is not empty.
        let start = match (is_the_hosts, wanted) {
            (true, _) => (run.host.take)(run.host.context, words, &mut is_zero),
            (false, true) => unsafe { alloc_zeroed(layout_of(words)).cast() },
            (false, false) => unsafe { alloc(layout_of(words)).cast() },
        };
        if start.is_null() {
            let mebibytes = words.div_ceil(1 << 17);
            fail(
                Cause::OutOfMemory,
                line,
                format_args!("out of memory: the system refused another {mebibytes} MiB"),
            )
        }
        (Self { run, start, words, is_the_hosts, counted: 0 }, is_zero)
    }
}

impl Drop for Block<'_> {
    #[inline(never)]
    fn drop(&mut self) {
        if self.counted > 0 {
            self.run.cells.fetch_sub(self.counted, Relaxed);
        }
        if self.is_the_hosts {
            (self.run.host.give_back)(self.run.host.context, self.start);
        } else {
            // SAFETY: `new` allocated it with this layout.
            unsafe { dealloc(self.start.cast(), layout_of(self.words)) }
        }
    }
}

/// Owns some [`Cells`].
pub struct Store<'r, T> {
    cells: Cells<T>,
    block: Block<'r>,
}

// SAFETY: a shared reference gives out nothing but the handle.
unsafe impl<T: Send> Sync for Store<'_, T> {}
// SAFETY: any thread may give a block back.
unsafe impl<T: Send> Send for Store<'_, T> {}

impl<T> Deref for Store<'_, T> {
    type Target = Cells<T>;

    #[inline(always)]
    fn deref(&self) -> &Cells<T> {
        &self.cells
    }
}

impl<'r, T> Store<'r, T> {
    #[inline(always)]
    fn of(block: Block<'r>) -> Self {
        Self { cells: Cells(block.start.cast()), block }
    }

    /// Room for `len` values, which has none yet.
    #[inline]
    pub fn vacant(run: &'r Run<'r>, len: i64, line: Line) -> Self {
        Self::of(Block::new(run, (len as usize * size_of::<T>()).div_ceil(8), false, line).0)
    }

    /// One of the program's arrays, and whether it holds zeros. Small ones are not worth counting.
    #[inline]
    pub fn array(run: &'r Run<'r>, len: i64, wants_zeros: bool, line: Line) -> (Self, bool) {
        let counted = if len >= 1 << 9 { run.count_cells(len, line) } else { 0 };
        let (mut block, is_zero) = Block::new(run, len as usize, wants_zeros, line);
        block.counted = counted;
        (Self::of(block), is_zero)
    }

    /// The cells of an input, which the host has lent.
    pub fn lent(run: &'r Run<'r>, start: *mut i64, len: i64) -> Self {
        let counted = run.count_cells(len, 0);
        Self::of(Block { run, start, words: len as usize, is_the_hosts: true, counted })
    }

    pub fn len(&self) -> i64 {
        self.block.words as i64
    }

    /// Trades cells with a store of the same length.
    pub fn trade(&mut self, other: &mut Self) {
        std::mem::swap(self, other);
        std::mem::swap(&mut self.block.counted, &mut other.block.counted);
    }
}
