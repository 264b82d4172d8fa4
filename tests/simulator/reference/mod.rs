//! The engine against a plain interpreter, on generated programs.

mod interpret;
mod value;

use std::collections::BTreeSet;

use pram_lab::Settings;

use crate::programs::{self, Loops, syntax::OUTPUTS};
use crate::{cells, try_run};
use interpret::Outcome;

const MODELS: [&str; 10] = [
    "erew",
    "crew",
    "crcw-common",
    "ercw-priority",
    "crcw-priority",
    "crcw-priority",
    "crcw-sum",
    "crcw-min",
    "crcw-max",
    "crcw-max",
];

/// Compares the programs of `seeds`, and gives the kinds of ending that they had.
fn compare(
    seeds: std::ops::Range<u64>,
    sizes: &[usize],
    threads: &[usize],
    loops: Loops,
) -> BTreeSet<&'static str> {
    let mut endings = BTreeSet::new();
    for seed in seeds {
        let n = sizes[seed as usize / MODELS.len() % sizes.len()];
        let model = MODELS[seed as usize % MODELS.len()];
        let sample = programs::sample_with(seed, n, model.starts_with("crcw"), loops);
        let expected = interpret::run(&sample, model);
        let programs::Sample { text, input, .. } = sample;
        let settings = Settings::new().model(model.parse().unwrap()).input("a", input);
        let context = format!("seed {seed}, n = {n}, {model}\n{text}");

        let first = try_run(&text, settings.clone().threads(threads[0]));
        let found = match &first {
            Ok(run) => Outcome::Finished {
                counts: [run.counts.time, run.counts.work, run.counts.processors, run.counts.space],
                time_on_7: run.time_on(7),
                arrays: OUTPUTS.map(|name| cells(run, name)),
            },
            Err(error) => Outcome::Fault {
                kind: error.kind().name(),
                step: error.step().unwrap_or_else(|| panic!("{}\n{context}", error.render())),
            },
        };
        assert!(found == expected, "{context}\nfound {found:.300?}\nexpected {expected:.300?}");
        endings.insert(first.as_ref().map_or_else(|error| error.kind().name(), |_| "finished"));

        for &threads in &threads[1..] {
            assert!(
                try_run(&text, settings.clone().threads(threads)) == first,
                "{threads} threads, {context}"
            );
        }
        // An observer takes the engine off its shortcuts.
        let mut observed = try_run(&text, settings.profile(true));
        if let Ok(run) = &mut observed {
            let lines = run.profile.take().unwrap().lines;
            assert_eq!(
                lines.iter().map(|line| line.work).sum::<u64>(),
                run.counts.work,
                "{context}"
            );
        }
        assert!(observed == first, "with a profile, {context}");
    }
    endings
}

#[test]
fn small_teams_agree_in_results_and_in_every_kind_of_fault() {
    let endings = compare(0..2500, &[1, 2, 3, 7, 64, 65], &[1], Loops::Short);
    let all = [
        "concurrent_read",
        "concurrent_write",
        "division_by_zero",
        "finished",
        "out_of_range",
        "overflow",
    ];
    assert_eq!(endings, BTreeSet::from(all));
}

#[test]
fn long_loops_agree_when_one_processor_is_left_in_them() {
    let endings = compare(30_000..31_000, &[1, 2, 3], &[1], Loops::Long);
    assert!(endings.contains("finished") && endings.len() >= 5, "{endings:?}");
}

#[test]
fn teams_that_cross_tiles_agree() {
    assert!(
        compare(10_000..10_160, &[2047, 2048, 2049, 4500], &[1], Loops::Short).contains("finished")
    );
}

#[test]
fn teams_that_cross_threads_agree_at_any_thread_count() {
    let endings =
        compare(20_000..20_080, &[16_384, 16_385, 25_001, 41_000], &[1, 2, 5], Loops::Short);
    assert!(endings.contains("finished") && endings.len() >= 3, "{endings:?}");
}
