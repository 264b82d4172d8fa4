//! One seed, one object: on the simulator, by the twins and by the fast loops, on any threads.

use pram_lab::Settings;
use pram_lab::objects::{Brackets, Sampler};

use crate::support::{answer, pram};
use crate::{output, program, text_of};

#[test]
fn the_programs_give_the_samplers_objects() {
    let [permutation, combination, brackets] =
        ["random-permutation", "random-combination", "random-brackets"].map(program);
    let wide = |numbers: Vec<u32>| numbers.into_iter().map(i64::from).collect::<Vec<_>>();
    for (seed, n) in (0..).zip((0..=33).chain([64, 65, 200])) {
        let (sampler, settings) =
            (|| Sampler::new(seed), || Settings::new().seed(seed).n(n as i64));
        assert_eq!(output(&permutation, settings()), wide(sampler().permutation(n).unwrap()));
        assert_eq!(
            text_of(&output(&brackets, settings())),
            sampler().brackets(n).unwrap().to_string()
        );
        for k in [0, n / 16, n / 3, n] {
            let chosen = output(&combination, settings().set("k", k as i64));
            assert_eq!(chosen, wide(sampler().combination(n, k).unwrap()));
        }
    }
}

/// Large enough for many batches, a drawing thread and rejected words.
#[test]
fn large_objects_follow_from_the_permutation_on_any_threads() {
    let n = 600_002;
    let sigma = Sampler::new(5).threads(1).permutation(n).unwrap();
    let mut letters = vec![0; n];
    sigma[..n / 2].iter().for_each(|&image| letters[image as usize - 1] = 1);
    let word = output(&program("chung-feller"), Settings::new().input("w", letters));
    let word: Brackets = text_of(&word).parse().unwrap();
    for threads in [1, 2] {
        let sampler = || Sampler::new(5).threads(threads);
        assert!(sampler().permutation(n).unwrap() == sigma);
        assert!(sampler().brackets(n / 2).unwrap() == word);
        for k in [1, 35_000, 400_000] {
            let mut first = sigma[..k].to_vec();
            first.sort_unstable();
            assert!(sampler().combination(n, k).unwrap() == first, "k = {k}");
        }
    }
}

#[test]
fn streams_are_the_same_on_the_simulator() {
    let kinds =
        "permutation combination brackets binary-tree ordered-tree triangulation lattice-path";
    for kind in kinds.split(' ') {
        for n in [0, 1, 13] {
            let line = format!("random {kind} -n {n} --count 3 --seed 9");
            let native = pram(&line).stdout;
            assert_eq!(native.lines().count(), 3, "{line}");
            assert_eq!(pram(&format!("{line} --on pram")).stdout, native, "{line}");
        }
    }
}

/// Past 2^21 places the swaps are reordered, while a small combination keeps them in order.
#[test]
fn a_reordered_shuffle_is_the_same_on_any_threads() {
    let (n, k) = (2_200_003, 130_000);
    let sigma = Sampler::new(3).threads(1).permutation(n).unwrap();
    assert!(Sampler::new(3).threads(3).permutation(n).unwrap() == sigma);
    let mut first = sigma[..k].to_vec();
    first.sort_unstable();
    assert!(Sampler::new(3).combination(n, k).unwrap() == first);
}

#[test]
fn the_twin_of_cole_takes_ties_and_extreme_keys() {
    let keys = (0..300).map(|i: usize| [i64::MAX, 0, i64::MIN, 7, i64::MAX][i * i % 13 % 5]);
    let keys: Vec<_> = keys.map(|key| key.to_string()).collect();
    let line = format!("compare cole-sort --input a={} --repeats 1", keys.join(","));
    assert_eq!(answer(&line)["agree"], true);
}

#[test]
fn the_twins_agree_with_the_simulator() {
    let names = "cole-sort compact-multiply compact-multiply-bitonic random-permutation \
        random-combination random-brackets chung-feller brackets-to-binary-tree \
        brackets-to-ordered-tree brackets-to-triangulation brackets-to-lattice-path";
    for name in names.split(' ') {
        for n in [1, 2, 37, 4100] {
            let report = answer(&format!("compare {name} -n {n} --threads 1,3 --repeats 1"));
            assert_eq!(report["agree"], true, "{name} at {n}");
            assert!(report["sequential_seconds"].is_number(), "{name} has no twin");
        }
    }
}
