//! The host of a compiled program: it lends rayon's threads and its memory, and collects the
//! outputs.

use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::abi::{Budget, Cause, Context, Host, Job, Lent, Math, Table, Tally, locked};

/// A compiled program.
pub type Entry = unsafe extern "C" fn(&Host);

/// An input or an output; of records, one field. A single number has an empty shape.
#[derive(Clone)]
pub struct Column {
    pub shape: Vec<i64>,
    pub cells: Vec<i64>,
}

/// Takes the step, the line, the processor and the text of a `print`. `false` asks for no more.
pub type Printer<'a> = &'a (dyn Fn(u64, u32, &str, &str) -> bool + Sync);

/// What a run is given, and what it may ask of the world.
pub struct Request<'a> {
    pub constants: &'a [i64],
    pub seed: u64,
    pub budget: Budget,
    pub is_eager: bool,
    pub is_timing: bool,
    pub math: Math,
    pub with_stack: extern "C" fn(Job<'_>),
    /// Room for so many words. It is either empty or full of zeros.
    pub room: fn(usize) -> Option<Vec<i64>>,
    pub now: fn() -> Duration,
    pub is_interrupted: &'a (dyn Fn() -> bool + Sync),
    pub print: Printer<'a>,
}

#[derive(Default)]
pub struct Outcome {
    pub outputs: Vec<Column>,
    /// One for each phase, after one for all that runs outside them.
    pub tallies: Vec<Tally>,
    pub elapsed: Duration,
    /// The cause, the line and a message.
    pub fault: Option<(Cause, u32, String)>,
}

#[derive(Default)]
struct Pool {
    lent: Vec<Vec<i64>>,
    /// Given back. Their pages are mapped and often still in the cache.
    idle: Vec<Vec<i64>>,
}

struct Desk<'a> {
    request: &'a Request<'a>,
    pool: Mutex<Pool>,
    outcome: Mutex<Outcome>,
}

impl Request<'_> {
    /// Runs `entry` on the threads of the rayon pool that this is called in.
    ///
    /// # Safety
    /// `entry` must be compiled from a program whose inputs have the number and the ranks of these.
    pub unsafe fn run(&self, entry: Entry, inputs: Vec<Column>) -> Outcome {
        let (shapes, mut lent): (Vec<_>, Vec<_>) =
            inputs.into_iter().map(|input| (input.shape, input.cells)).unzip();
        let tables = lent
            .iter_mut()
            .zip(&shapes)
            .map(|(cells, shape)| Table { cells: cells.as_mut_ptr(), shape: Lent::of(shape) });
        let tables: Vec<_> = tables.collect();
        let desk = Desk {
            request: self,
            pool: Pool { lent, idle: Vec::new() }.into(),
            outcome: Mutex::default(),
        };
        let host = Host {
            constants: Lent::of(self.constants),
            inputs: Lent::of(&tables),
            seed: self.seed,
            budget: self.budget,
            threads: rayon::current_num_threads(),
            is_eager: self.is_eager,
            is_timing: self.is_timing,
            math: self.math,
            join,
            has_nothing_on_offer,
            with_stack: self.with_stack,
            context: std::ptr::from_ref(&desk).cast(),
            take,
            give_back,
            is_interrupted,
            print,
            output,
            fail,
            finish,
        };
        let start = (self.now)();
        unsafe { entry(&host) };
        let elapsed = (self.now)().saturating_sub(start);
        Outcome { elapsed, ..desk.outcome.into_inner().unwrap_or_else(PoisonError::into_inner) }
    }
}

fn desk<'a>(context: Context) -> &'a Desk<'a> {
    // SAFETY: the program hands back the context that `run` gave it, and only while it runs.
    unsafe { &*context.cast() }
}

fn text<'a>(bytes: Lent<u8>) -> std::borrow::Cow<'a, str> {
    // SAFETY: here and below, what the program lends lasts until the call returns.
    String::from_utf8_lossy(unsafe { bytes.get() })
}

extern "C" fn join(one: Job<'_>, other: Job<'_>) {
    super::join::join(|| one.run(), || other.run());
}

extern "C" fn has_nothing_on_offer() -> bool {
    rayon_core::current_thread_has_pending_tasks() == Some(false)
}

extern "C" fn take(context: Context, words: usize, is_zero: &mut bool) -> *mut i64 {
    let desk = desk(context);
    let mut pool = locked(&desk.pool);
    let reused = pool.reuse(words).map(|mut block| {
        block.clear();
        block
    });
    let Some(mut block) = reused.or_else(|| (desk.request.room)(words)) else {
        return std::ptr::null_mut();
    };
    *is_zero = !block.is_empty();
    let start = block.as_mut_ptr();
    pool.lent.push(block);
    start
}

impl Pool {
    /// The idle block that fits best. If none does, it frees as much as the new one will take, since
    /// touching a page for the first time costs more than several steps on it.
    fn reuse(&mut self, words: usize) -> Option<Vec<i64>> {
        /// So many words may lie idle in any case.
        const SPARE: usize = 4 << 20;
        let fitting = (0..self.idle.len()).rev().filter(|&at| self.idle[at].capacity() >= words);
        let best = fitting.min_by_key(|&at| self.idle[at].capacity());
        if let Some(at) =
            best.filter(|&at| self.idle[at].capacity() <= 8 * words || words >= SPARE / 8)
        {
            return Some(self.idle.remove(at));
        }
        let (mut idle, mut freed) = (self.idle.iter().map(Vec::capacity).sum::<usize>(), 0);
        self.idle.retain(|block| {
            let goes = idle > SPARE && freed < words && block.capacity() < words;
            let gone = if goes { block.capacity() } else { 0 };
            (idle, freed) = (idle - gone, freed + gone);
            !goes
        });
        None
    }

    fn recall(&mut self, start: *mut i64) -> Option<Vec<i64>> {
        let at = self.lent.iter().rposition(|block| block.as_ptr() == start)?;
        Some(self.lent.swap_remove(at))
    }
}

extern "C" fn give_back(context: Context, start: *mut i64) {
    let mut pool = locked(&desk(context).pool);
    let block = pool.recall(start);
    pool.idle.extend(block);
}

extern "C" fn is_interrupted(context: Context) -> bool {
    (desk(context).request.is_interrupted)()
}

extern "C" fn print(
    context: Context,
    step: u64,
    line: u32,
    processor: Lent<u8>,
    message: Lent<u8>,
) -> bool {
    (desk(context).request.print)(step, line, &text(processor), &text(message))
}

extern "C" fn output(context: Context, table: Table) {
    let (desk, shape) = (desk(context), unsafe { table.shape.get() }.to_vec());
    let len = shape.iter().fold(1, |len: usize, &size| len.wrapping_mul(size as usize));
    let recalled = locked(&desk.pool).recall(table.cells);
    let mut cells = recalled
        .unwrap_or_else(|| unsafe { std::slice::from_raw_parts(table.cells, len) }.to_vec());
    // SAFETY: the program has given each cell of an output a value.
    unsafe { cells.set_len(len) };
    locked(&desk.outcome).outputs.push(Column { shape, cells });
}

extern "C" fn fail(context: Context, cause: Cause, line: u32, message: Lent<u8>) {
    locked(&desk(context).outcome).fault = Some((cause, line, text(message).into_owned()));
}

extern "C" fn finish(context: Context, tallies: Lent<Tally>) {
    locked(&desk(context).outcome).tallies = unsafe { tallies.get() }.to_vec();
}
