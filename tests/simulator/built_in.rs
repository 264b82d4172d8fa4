//! The first built-in programs against plain loops.

use pram_lab::{Program, Run, Settings};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::cells;

fn built_in(name: &str, settings: Settings) -> Run {
    Program::built_in(name).unwrap().run(settings).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn sums_scans_and_the_maximum(a in prop::collection::vec(-9_i64..9, 1..70)) {
        let on_a = |name, output| cells(&built_in(name, Settings::new().input("a", a.clone())), output);
        let sums: Vec<i64> = (1..=a.len()).map(|len| a[..len].iter().sum()).collect();
        prop_assert_eq!(&on_a("prefix-sum", "a"), &sums);
        prop_assert_eq!(&on_a("doubling-scan", "a"), &sums);
        prop_assert_eq!(on_a("sum", "sum"), [sums[a.len() - 1]]);
        prop_assert_eq!(on_a("constant-time-max", "max"), [*a.iter().max().unwrap()]);
    }

    #[test]
    fn list_ranking(order in (1_usize..70).prop_flat_map(|n| Just((0..n).collect::<Vec<_>>()).prop_shuffle())) {
        let (mut next, mut rank) = (vec![-1; order.len()], vec![0; order.len()]);
        for (links, pair) in (1..).zip(order.windows(2)) {
            (next[pair[1]], rank[pair[1]]) = (pair[0] as i64, links);
        }
        prop_assert_eq!(cells(&built_in("list-ranking", Settings::new().input("next", next)), "rank"), rank);
    }
}

#[test]
fn broadcast_fills_every_cell_in_logarithmic_time() {
    for n in 1..40_u64 {
        let run = built_in("broadcast", Settings::new().n(n as i64).input("x", 7));
        assert_eq!(cells(&run, "a"), vec![7; n as usize]);
        assert!(run.counts.time <= 1 + 2 * u64::from(n.next_power_of_two().ilog2()));
    }
}

#[test]
fn a_generated_list_is_one_list() {
    let mut ranks = cells(&built_in("list-ranking", Settings::new().n(40_000)), "rank");
    ranks.sort_unstable();
    assert!(ranks.into_iter().eq(0..40_000));
}

#[test]
fn what_is_not_a_list_is_refused() {
    for (next, cause) in [
        ([1, 2, 0], "cycle"),
        ([2, 2, -1], "both 2"),
        ([1, 3, -1], "next[1] is 3"),
        ([-1, -1, 0], "both -1"),
    ] {
        let error = Program::built_in("list-ranking")
            .unwrap()
            .run(Settings::new().input("next", next))
            .unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
