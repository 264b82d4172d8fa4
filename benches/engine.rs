//! The engine, with every check on, against plain single-threaded loops that do the same steps.
//!
//! Criterion times each side; the ratios of their medians are printed after them.
//! With the argument `programs`, it times the larger built-in programs instead, and with `tiny` only
//! the runs on eight numbers.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::hint::black_box;
use std::process::Command;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};
use pram_lab::{Program, Settings};
use rand::SeedableRng;
use rand::seq::SliceRandom;

const N: usize = 1 << 22;

const ONE_PROCESSOR_LOOP: &str = "
    output s
    shared a[1000]
    let s = 0
    let i = 0
    while i < 2_000_000 {
        a[i % 1000] = s
        s = (s + i * i) % 1_000_003
        i += 1
    }";

/// In a function, where CPython's variables are fastest. It prints its own time.
const THE_SAME_IN_PYTHON: &str = "
import time
def main():
    a = [0] * 1000
    s = 0
    i = 0
    while i < 2_000_000:
        a[i % 1000] = s
        s = (s + i * i) % 1_000_003
        i += 1
start = time.perf_counter()
main()
print(time.perf_counter() - start)";

fn plain_doubling_scan(mut a: Vec<i64>) -> Vec<i64> {
    let mut next = vec![0; a.len()];
    for d in (0..).map(|h| 1 << h).take_while(|&d| d < N) {
        next[..d].copy_from_slice(&a[..d]);
        for ((next, x), y) in next[d..].iter_mut().zip(&a[d..]).zip(&a) {
            *next = x + y;
        }
        std::mem::swap(&mut a, &mut next);
    }
    a
}

fn plain_pointer_jumping(mut next: Vec<i64>) -> Vec<i64> {
    let mut rank: Vec<i64> = next.iter().map(|&successor| (successor >= 0).into()).collect();
    let mut buffer = vec![0; next.len()];
    while next.iter().any(|&successor| successor >= 0) {
        for ((new, &own), &successor) in buffer.iter_mut().zip(&rank).zip(&next) {
            *new = if successor >= 0 { own + rank[successor as usize] } else { own };
        }
        std::mem::swap(&mut rank, &mut buffer);
        for (new, &successor) in buffer.iter_mut().zip(&next) {
            *new = if successor >= 0 { next[successor as usize] } else { successor };
        }
        std::mem::swap(&mut next, &mut buffer);
    }
    rank
}

fn random_list() -> Vec<i64> {
    let mut order: Vec<usize> = (0..N).collect();
    order.shuffle(&mut rand_chacha::ChaCha8Rng::seed_from_u64(1));
    let mut next = vec![-1; N];
    order.windows(2).for_each(|pair| next[pair[0]] = pair[1] as i64);
    next
}

fn timed<T>(job: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    black_box(job());
    start.elapsed()
}

fn python_time() -> Option<Duration> {
    let output = Command::new("python3").args(["-c", THE_SAME_IN_PYTHON]).output().ok()?;
    Some(Duration::from_secs_f64(String::from_utf8(output.stdout).ok()?.trim().parse().ok()?))
}

/// Benchmarks the `contenders`, and prints the time of each over that of the first.
fn race(criterion: &mut Criterion, name: &str, contenders: &[(&str, &dyn Fn() -> Duration)]) {
    let samples = RefCell::new(BTreeMap::<usize, Vec<Duration>>::new());
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    for (position, (contender, time)) in contenders.iter().enumerate() {
        let sample = |_| {
            let taken = time();
            samples.borrow_mut().entry(position).or_default().push(taken);
            taken
        };
        group.bench_function(*contender, |bencher| {
            bencher.iter_custom(|runs| (0..runs).map(sample).sum())
        });
    }
    group.finish();
    let median = |position| {
        let mut times = samples.borrow().get(&position)?.clone();
        times.sort_unstable();
        Some(times[times.len() / 2].as_secs_f64())
    };
    for (position, (contender, _)) in contenders.iter().enumerate().skip(1) {
        if let (Some(time), Some(baseline)) = (median(position), median(0)) {
            println!("{name}: {contender} / {} = {:.2}", contenders[0].0, time / baseline);
        }
    }
}

fn against_plain_loop(
    criterion: &mut Criterion,
    name: &str,
    (input, data): (&str, Vec<i64>),
    plain: fn(Vec<i64>) -> Vec<i64>,
) {
    let program = Program::built_in(name).expect("it is built in");
    // The same text without the input's kind, whose validation is no part of the steps.
    let program =
        Program::parse(name, &program.text().replace(": list", "")).expect("it is well-formed");
    let settings = |threads| Settings::new().input(input, data.clone()).threads(threads);
    let run = program.run(settings(2)).expect("it is legal");
    assert!(run.outputs().all(|(_, output)| output.cells() == plain(data.clone())));
    let engine = |threads| {
        let settings = settings(threads);
        timed(|| program.run(settings))
    };
    let by_hand = || {
        let data = data.clone();
        timed(|| plain(data))
    };
    race(
        criterion,
        name,
        &[("plain loop", &by_hand), ("1 thread", &|| engine(1)), ("2 threads", &|| engine(2))],
    );
}

/// Nanoseconds for a unit of work: the best of three runs, without the time to generate the input.
fn pace(program: &Program, n: i64, threads: usize) -> f64 {
    let mut settings = Settings::new().n(n).threads(threads);
    if program.name() == "nc-sift" {
        // A Sylow 2-subgroup, the family with the most layers.
        settings = settings.set("family", 2);
    }
    let once = |_| {
        let (run, time) = program.run_timed(settings.clone()).expect("it is legal");
        time.as_nanos() as f64 / run.counts.work as f64
    };
    (0..3).map(once).fold(f64::MAX, f64::min)
}

/// Programs full of divergence, nested `pardo`s and gathers, each beside pointer jumping.
/// A run takes seconds, which is too long for Criterion's ten samples.
fn real_programs() {
    let programs = [
        ("list-ranking", 2_000_000),
        ("cole-sort", 500_000),
        ("components", 1_000_000),
        ("quicksort", 400_000),
        ("nc-sift", 1024),
    ];
    let mut pointer_jumping = None;
    println!(
        "program, n: ns a unit on 1 thread; over pointer jumping; gain from 2 threads; over n / 10"
    );
    for (name, n) in programs {
        let program = Program::built_in(name).expect("it is built in");
        let [one, two, small] =
            [(n, 1), (n, 2), (n / 10, 1)].map(|(n, threads)| pace(&program, n, threads));
        let baseline = *pointer_jumping.get_or_insert(one);
        println!(
            "{name}, {n}: {one:.1}; {:.2}; {:.2}; {:.2}",
            one / baseline,
            one / two,
            one / small
        );
    }
}

/// What a grader pays for each of its thousands of cases.
fn tiny_runs(criterion: &mut Criterion) {
    for name in ["sum", "prefix-sum"] {
        let program = Program::built_in(name).expect("it is built in");
        criterion.bench_function(&format!("tiny/{name}"), |bencher| {
            bencher.iter(|| program.run(Settings::new().n(8)).expect("it is legal"))
        });
    }
}

fn main() {
    if std::env::args().any(|argument| argument == "programs") {
        return real_programs();
    }
    let criterion = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
    let criterion = &mut criterion.measurement_time(Duration::from_secs(2)).configure_from_args();
    tiny_runs(criterion);
    if std::env::args().any(|argument| argument == "tiny") {
        return;
    }
    let numbers = (0..N as i64).map(|i| i % 100).collect();
    against_plain_loop(criterion, "doubling-scan", ("a", numbers), plain_doubling_scan);
    against_plain_loop(criterion, "list-ranking", ("next", random_list()), plain_pointer_jumping);

    let program = Program::parse("loop", ONE_PROCESSOR_LOOP).expect("it is well-formed");
    let engine = || timed(|| program.run(Settings::new()).expect("it is legal"));
    let python = || python_time().expect("it ran before");
    match python_time() {
        Some(_) => race(criterion, "one-processor", &[("CPython", &python), ("engine", &engine)]),
        None => race(criterion, "one-processor", &[("engine", &engine)]),
    }
    criterion.final_summary();
}
