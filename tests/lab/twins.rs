//! The course's twins called directly, on shapes of input that are too slow to simulate.

use pram_lab::twins::{bitonic_sort, components, merge, merge_sort, radix_sort};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

#[track_caller]
fn assert_all_sort(keys: &[i64]) {
    let sorted_by = |sort: fn(&mut [i64])| {
        let mut keys = keys.to_vec();
        sort(&mut keys);
        keys
    };
    let (expected, n) = (sorted_by(<[_]>::sort_unstable), keys.len());
    assert!(sorted_by(|a| merge_sort::sort(a).unwrap()) == expected, "merge sort of {n}");
    assert!(sorted_by(|a| radix_sort::sort(a).unwrap()) == expected, "radix sort of {n}");
    assert!(sorted_by(bitonic_sort::sort) == expected, "bitonic sort of {n}");
}

#[test]
fn the_sorts_sort_every_short_length() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for n in 0..200 {
        assert_all_sort(&Vec::from_iter((0..n).map(|_| random.random::<i64>() >> (n % 64))));
    }
}

#[test]
fn the_sorts_sort_skewed_keys() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let shapes: [fn(i64, i64) -> i64; 5] = [
        |_, word| word,
        |at, _| -at,
        |_, _| 7,
        // One part of the first split is too large for the cache, and then one part of that.
        |at, word| [i64::MIN, 1 << 40].get(at as usize).copied().unwrap_or(word & 0xfff),
        |_, word| word & (i64::MIN | 1),
    ];
    for shape in shapes {
        assert_all_sort(&Vec::from_iter((0..70_001).map(|at| shape(at, random.random()))));
    }
    let mut narrow: Vec<u32> = (0..70_001).map(|_| random.random()).collect();
    let mut expected = narrow.clone();
    expected.sort_unstable();
    radix_sort::sort(&mut narrow).unwrap();
    assert!(narrow == expected);
}

#[test]
fn merging_is_sorting_for_any_two_lengths() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let short = (0..12).flat_map(|n| (0..12).map(move |m| (n, m)));
    for (n, m) in short.chain([(1, 40_000), (40_000, 0), (30_000, 30_001)]) {
        let [a, b] = [n, m].map(|len| {
            let mut keys = Vec::from_iter((0..len).map(|_| random.random_range(0..5_i64)));
            keys.sort_unstable();
            keys
        });
        let (mut expected, mut merged) = ([&a[..], &b].concat(), vec![-1; n + m]);
        expected.sort_unstable();
        merge::by_partitioning(&a, &b, &mut merged);
        assert!(merged == expected, "{n} and {m}");
    }
}

#[test]
fn long_paths_and_large_stars_are_one_component() {
    let n = 60_000;
    let mut shuffled = Vec::from_iter(0..n);
    shuffled.shuffle(&mut ChaCha8Rng::seed_from_u64(4));
    let graphs: [Vec<[i64; 2]>; 4] = [
        (1..n).map(|v| [v - 1, v]).collect(),
        (1..n).rev().map(|v| [v, v - 1]).collect(),
        shuffled.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
        (0..n).map(|v| [n - 1, v]).collect(),
    ];
    for edges in graphs {
        for method in [components::sequentially, components::by_hooking] {
            assert!(method(n as usize, &edges) == vec![0; n as usize]);
        }
    }
}
