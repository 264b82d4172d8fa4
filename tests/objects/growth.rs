//! Logarithmic time and linear processors and space, from measured counts.

use pram_lab::Settings;

use crate::program;

/// For n = 2^6 to 2^14, each doubling adds steps within `added`, and the processors and cells for
/// each unit of n stay under their bounds.
#[track_caller]
fn assert_growth(name: &str, added: std::ops::RangeInclusive<u64>, processors: u64, cells: u64) {
    let program = program(name);
    let time = |power: u32| {
        let counts = program.run(Settings::new().n(1 << power)).unwrap().counts;
        assert!(counts.processors <= processors << power, "{name}, 2^{power}: {counts:?}");
        assert!(counts.space <= cells << power, "{name}, 2^{power}: {counts:?}");
        counts.time
    };
    let times: Vec<u64> = (6..=14).map(time).collect();
    assert!(times.windows(2).all(|pair| added.contains(&(pair[1] - pair[0]))), "{name}: {times:?}");
}

#[test]
fn cole_takes_a_constant_for_each_level() {
    assert_growth("cole-sort", 60..=70, 2, 11);
}

#[test]
fn products_and_generators_take_a_constant_for_each_doubling() {
    assert_growth("compact-multiply", 65..=82, 3, 26);
    assert_growth("random-permutation", 65..=82, 3, 26);
    assert_growth("random-combination", 65..=85, 3, 29);
    assert_growth("random-brackets", 70..=88, 5, 53);
}

#[test]
fn words_take_a_constant_for_each_doubling() {
    assert_growth("chung-feller", 5..=7, 3, 11);
    assert_growth("brackets-to-lattice-path", 2..=4, 3, 9);
    // How far the searches go depends on the word.
    for object in ["binary-tree", "ordered-tree", "triangulation"] {
        assert_growth(&format!("brackets-to-{object}"), 0..=16, 3, 17);
    }
}

#[test]
fn bitonic_sort_grows_faster_than_cole_and_still_wins() {
    let time = |name, n| program(name).run(Settings::new().n(n)).unwrap().counts.time;
    assert_eq!([time("bitonic-sort", 1 << 5), time("bitonic-sort", 1 << 10)], [15, 55]);
    assert!(time("cole-sort", 1 << 10) > 5 * 55);
}
