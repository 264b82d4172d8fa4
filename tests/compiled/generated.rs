//! Generated programs. `PRAM_SEEDS=1000..2000` tries others than the usual; give it a few
//! hundred, since each test demands that enough of its programs finish, and that enough fail.

use std::ops::Range;

use pram_lab::Settings;

use crate::{Tally, Trial, assert_engines_agree, hazards, programs};

const MODELS: [&str; 8] = [
    "crcw-priority",
    "crew",
    "crcw-arbitrary",
    "crcw-sum",
    "crcw-priority",
    "crcw-common",
    "crcw-max",
    "crcw-min",
];

fn agree_on(usual: Range<u64>, optimises: bool, trial: fn(u64, &str) -> Trial) -> Tally {
    let asked = std::env::var("PRAM_SEEDS").ok().map(|seeds| {
        let (first, end) = seeds.split_once("..").unwrap();
        first.parse().unwrap()..end.parse().unwrap()
    });
    let seeds: Vec<u64> = asked.unwrap_or(usual).collect();
    seeds.chunks(100).fold(Tally::default(), |all, seeds| {
        let trials: Vec<_> =
            seeds.iter().map(|&seed| trial(seed, MODELS[seed as usize % MODELS.len()])).collect();
        let tally = assert_engines_agree(&trials, optimises);
        Tally { finished: all.finished + tally.finished, failed: all.failed + tally.failed }
    })
}

fn of_the_whole_language(seed: u64, model: &str) -> Trial {
    let sample = programs::sample(seed, [3, 7, 33][seed as usize % 3], model != "crew");
    Trial::of(&sample.text, model, vec![Settings::new().seed(seed).input("a", sample.input)])
}

fn with_hazards(seed: u64, model: &str) -> Trial {
    let inputs = [4, 9, 16].map(|n| Settings::new().n(n).seed(seed + n as u64));
    Trial::of(&hazards::program(seed), model, inputs.into())
}

#[test]
fn programs_of_the_whole_language_agree() {
    let tally = agree_on(0..100, false, of_the_whole_language);
    assert!(tally.finished > 30 && tally.failed > 10, "{tally:?}");
}

#[test]
fn programs_that_need_their_barriers_agree() {
    let tally = agree_on(0..200, false, with_hazards);
    assert!(tally.finished > 600 && tally.failed > 10, "{tally:?}");
}

#[test]
fn optimised_programs_agree() {
    assert!(agree_on(200..216, true, with_hazards).finished > 30);
}

#[test]
fn a_record_written_in_a_branch_has_the_same_arbitrary_winner() {
    let text = "record Pair { x, y }; param n; output p; shared p[n]: Pair
        pardo i in 0..n { if i % 3 > 0 { p[i / 4] = Pair(i, -i) } else { p[i / 9] = Pair(-i, i) } }";
    let trial = Trial::of(text, "crcw-arbitrary", vec![Settings::new().n(60)]);
    assert_eq!(assert_engines_agree(&[trial], false).finished, 2);
}
