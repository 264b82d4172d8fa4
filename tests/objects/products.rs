//! Compact multiply against the definition of a product.

use pram_lab::{Program, Settings};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::support::fault;
use crate::{output, program, sequences};

const VARIANTS: [&str; 2] = ["compact-multiply", "compact-multiply-bitonic"];

#[track_caller]
fn assert_multiplies(program: &Program, n: i64, factors: &[(i64, i64)]) {
    let transpose = |point, &(x, y): &(i64, i64)| match point {
        _ if point == x => y,
        _ if point == y => x,
        _ => point,
    };
    let images: Vec<i64> =
        (1..=n).map(|point| factors.iter().rev().fold(point, transpose)).collect();
    let (x, y): (Vec<i64>, Vec<i64>) = factors.iter().copied().unzip();
    let sigma = output(program, Settings::new().n(n).input("x", x).input("y", y));
    assert_eq!(sigma, images, "{} of {factors:?}", program.name());
}

#[test]
fn every_short_product_on_three_points() {
    for program in VARIANTS.map(program) {
        for codes in (0..=3).flat_map(|m| sequences(vec![9; m])) {
            let factors: Vec<_> = codes.iter().map(|code| (1 + code / 3, 1 + code % 3)).collect();
            assert_multiplies(&program, 3, &factors);
        }
    }
}

#[test]
fn a_point_outside_the_range_is_named() {
    for (name, point) in VARIANTS.into_iter().zip([0, 4]) {
        let error = fault(&format!("run {name} -n 3 --input x=1,2 --input y=3,{point}"));
        assert_eq!(error["message"], format!("y[1] is {point}, which is outside 1..=3"));
    }
}

fn products() -> impl Strategy<Value = (i64, Vec<(i64, i64)>)> {
    prop_oneof![1..6_i64, 1..400_i64]
        .prop_flat_map(|n| (Just(n), prop::collection::vec((1..=n, 1..=n), 0..200)))
}

proptest! {
    #![proptest_config(Config {
        cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn any_product((n, factors) in products()) {
        VARIANTS.map(program).iter().for_each(|program| assert_multiplies(program, n, &factors));
    }
}
