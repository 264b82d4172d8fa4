//! Programs that chase pointers, on teams large enough for whole tiles and for both forms of a phase.

use pram_lab::{Compiled, Program, Settings};

use crate::{Trial, assert_engines_agree};

const CHASES: &str = "
model crcw-priority
input parent[n]: forest
input next[n]: permutation
input a[n]: numbers(0, 40)
output root, far, found, mixed, winner, walked

shared root[n]
pardo v in 0..n { root[v] = parent[v] >= 0 ? parent[v] : v }
pardo v in 0..n {
    while root[v] != root[root[v]] { root[v] = root[root[v]] }
}

shared far[n]
pardo v in 0..n {
    let at = v
    for hop in a[v] downto 1 {
        at = hop % 2 == 0 && a[next[at]] > 9 ? next[next[at]] : next[at]
        if a[at] == 0 { break }
    }
    far[v] = at
}

shared found[n]
pardo v in 0..n {
    let at = v
    while a[next[at]] > 4 && next[at] != v { at = next[at] }
    found[v] = a[next[at]] + (a[at] > 20 ? a[random(n)] + random(1 << 40) : random(3))
}

shared mixed[n][40]
shared winner[41]
pardo v in 0..n {
    let own = a[next[v]]
    pardo k in 0..a[v] { mixed[v][k] = own + a[next[(v + k) % n]] }
    if own % 3 == 0 { winner[a[far[v]]] = far[far[v]] }
}

shared walked[n]
pardo v in 0..n {
    let at = v
    while at > 0 && a[at - 1] < a[v] { at -= 1 }
    walked[v] = 3 * at
}";

#[test]
fn tiles_of_processors_give_the_simulators_outputs() {
    let program = Program::parse("chases.pram", CHASES).unwrap();
    let compiled = Compiled::new(&program, &Settings::new()).unwrap();
    for (n, threads) in [(4096, 1), (20_001, 1), (50_000, 3)] {
        let settings = Settings::new().n(n).seed(n as u64).threads(threads);
        let expected = program.run(settings.clone()).unwrap();
        assert!(expected.outputs().eq(compiled.run(settings).unwrap().outputs()), "n = {n}");
    }
}

#[test]
fn so_do_the_smallest_blocks_under_each_rule() {
    let inputs = || [1, 2, 9, 100].map(|n| Settings::new().n(n).seed(n as u64)).into();
    let models = ["crcw-priority", "crcw-arbitrary", "crcw-sum"];
    let tally =
        assert_engines_agree(&models.map(|model| Trial::of(CHASES, model, inputs())), false);
    assert_eq!(tally.finished, 24);
}
