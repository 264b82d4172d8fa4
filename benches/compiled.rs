//! Compiled programs on two threads: against the simulator, the twins and plain loops, and how long
//! they take to build. An argument picks parts: `catalogue`, `twins`, `loops` or `builds`.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use pram_lab::{Compiled, Program, Settings};
use serde_json::Value;

const WORK: f64 = 1e8;
const MOST_CELLS: f64 = 6e7;
const ROUNDS: usize = 3;

fn pram(line: &str, cache: Option<&std::path::Path>) -> Value {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pram"));
    command.args(line.split(' ')).arg("--json").envs(cache.map(|cache| ("PRAM_CACHE", cache)));
    serde_json::from_slice(&command.output().unwrap().stdout).unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// An n at which `name` does about `WORK`, by the growth of two small runs. `None` for a program
/// that would fill the memory long before.
fn size_for(name: &str) -> Option<u64> {
    let program = Program::built_in(name).unwrap();
    let counts = |n| program.run(Settings::new().n(n)).unwrap().counts;
    let n = (3..10).map(|power| 3 << (2 * power - 1)).find(|&n| counts(n).work > 300_000)?;
    let (small, large) = (counts(n / 4), counts(n));
    let growth = |from: u64, to: u64, goal: f64| {
        (goal / to as f64).powf(1.0 / (to as f64 / from as f64).log(4.0).max(1.0))
    };
    Some(
        (n as f64
            * growth(small.work, large.work, WORK).min(growth(
                small.space,
                large.space,
                MOST_CELLS,
            ))) as u64,
    )
}

fn catalogue() {
    println!(
        "{:<28} {:>10} {:>8} {:>10} {:>10} {:>6}",
        "program", "n", "work", "simulator", "compiled", "gain"
    );
    let mut gains = Vec::new();
    for (name, n) in Program::built_in_names().filter_map(|name| Some((name, size_for(name)?))) {
        let (program, settings) =
            (Program::built_in(name).unwrap(), Settings::new().n(n as i64).threads(2));
        let code = Compiled::new(&program, &settings).unwrap();
        // Each engine's best time counts, since memory is slow the first time it is touched.
        let round = |_| {
            let (simulated, time) = program.run_timed(settings.clone()).ok()?;
            let finished = code.run(settings.clone()).unwrap();
            assert!(simulated.outputs().eq(finished.outputs()), "{name}");
            Some([
                simulated.counts.work as f64,
                time.as_secs_f64(),
                finished.elapsed().as_secs_f64(),
            ])
        };
        let Some(rounds) = (0..ROUNDS).map(round).collect::<Option<Vec<_>>>() else { continue };
        let [work, simulator, compiled] =
            [0, 1, 2].map(|at| rounds.iter().map(|round| round[at]).fold(f64::MAX, f64::min));
        println!(
            "{name:<28} {n:>10} {work:>8.1e} {simulator:>10.3} {compiled:>10.3} {:>6.1}",
            simulator / compiled
        );
        gains.push(simulator / compiled);
    }
    let least = gains.iter().copied().fold(f64::MAX, f64::min);
    println!(
        "{} programs: geometric mean {:.2}, least {least:.2}\n",
        gains.len(),
        geometric_mean(&gains)
    );
}

fn twins() {
    let ratios =
        [("cole-sort", 19), ("doubling-scan", 22), ("list-ranking", 21), ("rank-merge", 21)].map(
            |(name, power)| {
                let report =
                    pram(&format!("compare {name} -n 2^{power} --threads 2 --repeats 3"), None);
                let [compiled, twin] =
                    ["compiled", "native"].map(|rung| number(&report[rung][0]["seconds"]));
                println!(
                    "{name:<14} n = 2^{power}: {compiled:.3} s, {:.2} of the twin's time",
                    compiled / twin
                );
                compiled / twin
            },
        );
    println!("geometric mean {:.2}\n", geometric_mean(&ratios));
}

fn sieve(n: usize) -> i64 {
    let (mut is_composite, mut primes) = (vec![0_i64; n], 0);
    for i in 2..n {
        if is_composite[i] == 0 {
            primes += 1;
            (i * i..n).step_by(i).for_each(|multiple| is_composite[multiple] = 1);
        }
    }
    primes
}

fn edit_distance(n: usize) -> i64 {
    let mut row: Vec<i64> = (0..=n as i64).collect();
    for i in 1..=n {
        let mut corner = std::mem::replace(&mut row[0], i as i64);
        for j in 1..n + 1 {
            let best = (corner + i64::from(i * i % 7 != j % 5)).min(row[j].min(row[j - 1]) + 1);
            corner = std::mem::replace(&mut row[j], best);
        }
    }
    row[n]
}

fn collatz(n: usize) -> i64 {
    let mut steps = 0;
    for mut x in 1..n as u64 {
        while x != 1 {
            x = if x % 2 == 0 { x / 2 } else { 3 * x + 1 };
            steps += 1;
        }
    }
    steps
}

fn insertion_sort(n: usize) -> i64 {
    let mut a = vec![0; n];
    for i in 0..n {
        let (key, mut j) = (i as i64 * 7919 % 10007, i);
        while j > 0 && a[j - 1] > key {
            a[j] = a[j - 1];
            j -= 1;
        }
        a[j] = key;
    }
    a[n / 2]
}

type Loop = fn(usize) -> i64;

fn loops() {
    let plain: [(&str, usize, Loop); 4] = [
        ("sieve", 1 << 21, sieve),
        ("edit-distance", 5000, edit_distance),
        ("collatz", 300_000, collatz),
        ("insertion-sort", 20_000, insertion_sort),
    ];
    let ratios = plain.map(|(name, n, plain)| {
        let program = Program::open(format!("benches/programs/{name}.pram")).unwrap();
        let settings = Settings::new().n(n as i64);
        let compiled = Compiled::new(&program, &settings).unwrap();
        let mut ratios = [(); 7].map(|()| {
            let (run, started) = (compiled.run(settings.clone()).unwrap(), Instant::now());
            assert_eq!(run.output("answer").unwrap().cells(), [plain(black_box(n))]);
            run.elapsed().as_secs_f64() / started.elapsed().as_secs_f64()
        });
        ratios.sort_by(f64::total_cmp);
        println!("{name:<14} {:.2} of the plain loop's time", ratios[3]);
        ratios[3]
    });
    println!("geometric mean {:.2}\n", geometric_mean(&ratios));
}

fn builds() {
    let cache = tempfile::tempdir().unwrap();
    for when in ["first", "from the cache"] {
        let seconds =
            number(&pram("run cole-sort -n 4 --compiled", Some(cache.path()))["compile_seconds"]);
        println!("building cole-sort, {when}: {seconds:.3} s");
    }
}

fn main() {
    let asked: Vec<_> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let parts: [(&str, fn()); 4] =
        [("builds", builds), ("loops", loops), ("twins", twins), ("catalogue", catalogue)];
    for (_, part) in
        parts.iter().filter(|(name, _)| asked.is_empty() || asked.iter().any(|asked| asked == name))
    {
        part();
    }
}
