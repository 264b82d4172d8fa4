//! Many processors that may write one value to one cell.

use pram_lab::Settings;

use crate::{Trial, assert_engines_agree};

const FLAGS: &str = "
input a[n]: numbers(0, 9)
param at = 0
output found, lost, grid
shared found[3]
shared lost[n]
shared grid[n][n]
pardo i in 0..n {
    if a[i] == 7 { found[at] = 5 }
    if a[i] > 3 {
        if i % 2 == 1 { found[2] = a[0] }
    }
}
pardo i in 0..n {
    let own = a[i]
    own += 1
    pardo j in 0..i {
        if a[j] > own { lost[i] = own }
    }
    pardo j in 0..n, k in 0..n {
        if a[k] == own && a[j] < a[k] { grid[i][j] = i + j }
    }
    pardo s in 0..2 {
        if a[i] == s { lost[i] = -1 }
    }
}";

#[test]
fn a_flag_is_raised_if_any_processor_raises_it_and_its_cell_is_checked_only_then() {
    let sizes = [1, 2, 5, 30].map(|n| Settings::new().n(n).seed(n as u64));
    let outside = [[1, 2], [1, 7]].map(|a| Settings::new().input("a", a).set("at", 3));
    let inputs = [&sizes[..], &outside].concat();
    let trials =
        ["crcw-common", "crcw-priority"].map(|model| Trial::of(FLAGS, model, inputs.clone()));
    let tally = assert_engines_agree(&trials, false);
    assert_eq!((tally.finished, tally.failed), (20, 4));
}
