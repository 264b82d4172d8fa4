//! The simulator against another build of `pram`, which `PRAM_BASELINE` names. Both run as commands,
//! in turns. Each one's best time counts, less its time to start and to make the input.

use std::process::Command;
use std::time::Instant;

const CASES: [&str; 7] = [
    "cole-sort -n 300000",
    "components -n 1000000",
    "quicksort -n 300000",
    "list-ranking -n 2000000",
    "nc-sift -n 512 --set family=2",
    "benches/programs/modular-fft.pram -n 2^20",
    "benches/programs/collatz.pram -n 50000",
];

/// The last case has one processor, and is no part of the mean.
const PARALLEL: usize = CASES.len() - 1;

const ROUNDS: usize = 5;

fn timed(pram: &str, arguments: &str) -> (f64, Vec<u8>) {
    let started = Instant::now();
    let output = Command::new(pram).arg("run").args(arguments.split(' ')).output().unwrap();
    (started.elapsed().as_secs_f64(), output.stdout)
}

fn work(report: &[u8]) -> f64 {
    let report = String::from_utf8_lossy(report);
    let count = report.lines().find_map(|line| line.strip_prefix("work")).expect("the run ended");
    count.trim().replace(',', "").parse().unwrap()
}

fn main() {
    let Ok(baseline) = std::env::var("PRAM_BASELINE") else {
        return println!("PRAM_BASELINE names no other build to compare with");
    };
    for threads in [2, 1] {
        let gains = CASES.map(|case| {
            let (mut best, mut works) = ([[f64::MAX; 2]; 2], [0.0; 2]);
            for (side, pram) in
                [&baseline, env!("CARGO_BIN_EXE_pram")].repeat(ROUNDS).iter().enumerate()
            {
                let (whole, report) = timed(pram, &format!("{case} --threads {threads}"));
                let (start, _) = timed(pram, &format!("{case} --threads {threads} --max-steps 1"));
                let [least, least_start] = best[side % 2];
                (best[side % 2], works[side % 2]) =
                    ([least.min(whole), least_start.min(start)], work(&report));
            }
            assert_eq!(works[0], works[1], "{case}");
            let [old, new] = best.map(|[whole, start]| (whole - start) / works[0] * 1e9);
            println!(
                "{case:<44} --threads {threads}: {old:5.1} ns a unit, now {new:5.1}: {:.2}",
                old / new
            );
            old / new
        });
        let mean = gains[..PARALLEL].iter().product::<f64>().powf(1.0 / PARALLEL as f64);
        println!("geometric mean {mean:.2}\n");
    }
}
