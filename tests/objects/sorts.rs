//! The three sorts against std's. Cole's stage also asserts its bound of 3 in every run.

use pram_lab::{Program, Settings};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{output, program, sequences};

const SORTS: [&str; 3] = ["cole-sort", "bitonic-sort", "merge-sort"];

#[track_caller]
fn assert_sorts(program: &Program, keys: &[i64]) {
    let mut sorted = keys.to_vec();
    sorted.sort_unstable();
    assert_eq!(output(program, Settings::new().input("a", keys)), sorted, "{}", program.name());
}

#[test]
fn every_short_sequence_of_three_keys() {
    for program in SORTS.map(program) {
        for keys in (0..=6).flat_map(|n| sequences(vec![3; n])) {
            assert_sorts(&program, &keys);
        }
    }
}

#[test]
fn patterns_that_skew_the_samples() {
    let patterns: [fn(i64) -> i64; 6] = [
        |i| i,
        |i| -i,
        |_| i64::MAX,
        |i| (i - 300).abs(),
        |i| i.reverse_bits(),
        |i| if i % 64 < 32 { i64::MIN + i } else { i64::MAX - i % 2 },
    ];
    for program in SORTS.map(program) {
        for n in [31, 64, 65, 1000, 1024] {
            for pattern in patterns {
                assert_sorts(&program, &(0..n).map(pattern).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn sorts_can_run_side_by_side() {
    for (file, sort) in [("cole", "cole_sort"), ("bitonic", "bitonic_sort"), ("runs", "merge_sort")]
    {
        let text = format!(
            "use \"{file}.pram\"\ninput a[n]\noutput a
             pardo part in 0..2 {{ {sort}(a[(part ? 37 : 0)..(part ? n : 37)]) }}"
        );
        let mut keys: Vec<i64> = (0..200).map(|i| i * 7919 % 101).collect();
        let parts = Program::parse("parts.pram", &text).unwrap();
        let sorted = output(&parts, Settings::new().input("a", keys.clone()));
        keys[..37].sort_unstable();
        keys[37..].sort_unstable();
        assert_eq!(sorted, keys, "{sort}");
    }
}

fn keys() -> impl Strategy<Value = Vec<i64>> {
    prop::collection::vec(
        prop_oneof![-3..3_i64, any::<i64>(), Just(i64::MAX), Just(i64::MIN)],
        0..300,
    )
}

proptest! {
    #![proptest_config(Config {
        cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn any_keys(keys in keys()) {
        SORTS.map(program).iter().for_each(|program| assert_sorts(program, &keys));
    }

    #[test]
    fn values_follow_their_keys_and_keep_their_order(keys in keys()) {
        let places: Vec<i64> = (0..keys.len() as i64).collect();
        let mut expected = places.clone();
        expected.sort_by_key(|&place| keys[place as usize]);
        for name in ["cole", "bitonic"] {
            let text = format!("use \"{name}.pram\"; input k[n]; input v[n]; output v; {name}_sort_pairs(k, v)");
            let settings = Settings::new().input("k", keys.clone()).input("v", places.clone());
            prop_assert_eq!(&output(&Program::parse("pairs.pram", &text).unwrap(), settings), &expected);
        }
    }
}
