//! Writes that wait for a barrier, or nearly have to.

use pram_lab::Settings;

use crate::{Trial, assert_engines_agree};

/// The stretch that is read lies before, over or after the one that is written.
const STRETCHES: &str = "
input a[n]: numbers(0, 99)
param from
param to
param count
output a, b
shared b[n]
pardo i in to..to + count { a[i] = a[i] * 2 + a[i - to + from] }
pardo i in 0..count {
    b[i] = a[(to + i + 1) % n]
    a[to + i] = a[from + i] + 1
}
pardo i in 0..count { a[to + i] = a[from + i] - a[n - count + i] }";

#[test]
fn a_stretch_is_written_in_place_only_if_nobody_else_reads_it() {
    let inputs = (0..10)
        .flat_map(|from| (0..9).map(move |to| (from, to)))
        .map(|(from, to)| Settings::new().n(12).set("from", from).set("to", to).set("count", 4));
    let tally = assert_engines_agree(&[Trial::of(STRETCHES, "crew", inputs.collect())], false);
    assert_eq!((tally.finished, tally.failed), (162, 18));
}

const BYTES: &str = "
input a[n]: numbers(0, 999)
output a, b
shared b[n]
pardo i in 0..n {
    let near = a[(i + 1) % n]
    a[i] = near % 256
    b[i] = a[n - 1 - i] + near
    if a[i] % 3 != 0 {
        let far = b[(i + 5) % n]
        b[i] = far > 500 ? 255 : far & 7
    }
    a[i] += b[(i + 2) % n]
}";

#[test]
fn a_small_value_that_waits_is_seen_by_the_next_step() {
    let inputs = [1, 2, 7, 100].map(|n| Settings::new().n(n)).to_vec();
    assert_eq!(assert_engines_agree(&[Trial::of(BYTES, "crew", inputs)], false).finished, 8);
}
