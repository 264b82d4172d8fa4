//! What a compiled program and its host know of each other.
//!
//! The two may come from different versions of `rustc`, so all that passes between them has C's
//! layout, and nothing unwinds from one into the other.

/// A borrowed slice.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Lent<T> {
    start: *const T,
    len: usize,
}

impl<T> Lent<T> {
    pub fn of(items: &[T]) -> Self {
        Self { start: items.as_ptr(), len: items.len() }
    }

    /// # Safety
    /// The slice that this was made of must still be there.
    pub unsafe fn get<'a>(self) -> &'a [T] {
        unsafe { std::slice::from_raw_parts(self.start, self.len) }
    }
}

/// A borrowed closure, which any thread may call.
#[repr(C)]
pub struct Job<'a> {
    closure: &'a (),
    call: extern "C" fn(&()),
}

impl<'a> Job<'a> {
    pub fn of<F: Fn() + Sync>(closure: &'a F) -> Self {
        extern "C" fn call<F: Fn()>(closure: &()) {
            // SAFETY: `of` made this reference from one to an `F`.
            unsafe { (*std::ptr::from_ref(closure).cast::<F>())() }
        }
        // SAFETY: every address can be read as a `()`.
        Self { closure: unsafe { &*std::ptr::from_ref(closure).cast() }, call: call::<F> }
    }

    pub fn run(self) {
        (self.call)(self.closure);
    }
}

/// An input or an output; of records, one field.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Table {
    pub cells: *mut i64,
    pub shape: Lent<i64>,
}

/// Why a run stopped.
#[repr(u8)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    OutOfRange,
    Overflow,
    DivisionByZero,
    Assertion,
    Requirement,
    TooManyRounds,
    TooManyPhases,
    TooMuchWork,
    TooManyCells,
    TooManyProcessors,
    TooDeep,
    OutOfMemory,
    Interrupted,
}

/// How far a run may go. Compiled code counts no steps, so these are what it does count.
#[repr(C)]
#[derive(Debug, Clone, Copy)]
pub struct Budget {
    /// Rounds of loops and calls, outside every `pardo`.
    pub rounds: u64,
    /// Parallel loops, outside every other.
    pub phases: u64,
    /// Processors passed through a phase, and the rounds of their own loops.
    pub work: u64,
    pub cells: u64,
    pub depth: u64,
}

/// What one phase of the program cost over a whole run.
#[repr(C)]
#[derive(Debug, Clone, Copy, Default)]
pub struct Tally {
    /// How often it ran outside every other phase. Each of those times ends in a barrier.
    pub runs: u64,
    pub nanoseconds: u64,
    /// The PRAM's work, if the program was compiled to count it.
    pub work: u64,
}

/// The functions of reals that must give the same bits on every platform.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Math {
    pub exp: extern "C" fn(f64) -> f64,
    pub ln: extern "C" fn(f64) -> f64,
    pub sin: extern "C" fn(f64) -> f64,
    pub cos: extern "C" fn(f64) -> f64,
    pub atan2: extern "C" fn(f64, f64) -> f64,
    pub pow: extern "C" fn(f64, f64) -> f64,
}

/// The host's own state, which it is handed back with each request.
pub type Context = *const ();

/// All that a run is given.
#[repr(C)]
pub struct Host {
    pub constants: Lent<i64>,
    pub inputs: Lent<Table>,
    pub seed: u64,
    pub budget: Budget,
    pub threads: usize,
    /// Shares out even the smallest loop, so that tests can cross threads on tiny inputs.
    pub is_eager: bool,
    /// Times every phase, however small.
    pub is_timing: bool,
    pub math: Math,
    /// Runs two jobs, perhaps on two threads.
    pub join: extern "C" fn(Job<'_>, Job<'_>),
    /// Whether this thread has no job that an idle one could take.
    pub has_nothing_on_offer: extern "C" fn() -> bool,
    /// Runs a job with enough stack for some more calls.
    pub with_stack: extern "C" fn(Job<'_>),
    pub context: Context,
    /// At least this many words, or null; and whether they are known to be zeros.
    pub take: extern "C" fn(Context, usize, &mut bool) -> *mut i64,
    pub give_back: extern "C" fn(Context, *mut i64),
    pub is_interrupted: extern "C" fn(Context) -> bool,
    /// Takes the step, the line, the processor and the text. `false` asks for no more.
    pub print: extern "C" fn(Context, u64, u32, Lent<u8>, Lent<u8>) -> bool,
    pub output: extern "C" fn(Context, Table),
    /// Takes the cause, the line and a message.
    pub fail: extern "C" fn(Context, Cause, u32, Lent<u8>),
    pub finish: extern "C" fn(Context, Lent<Tally>),
}

// SAFETY: what the pointers lead to is either never changed during a run, or behind a lock.
unsafe impl Sync for Host {}

/// A fault unwinds past locks, and leaves what they guard whole.
pub fn locked<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
