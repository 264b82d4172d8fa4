//! Teams of many tiles, against plain loops: families of all sizes, and accesses that nearly repeat.

use pram_lab::{ErrorKind, Settings};
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{cells, run, try_run};

const FAMILIES: &str = "
model crcw-sum
input size[n]
param gap = 1
output total
shared total[n]
pardo f in 0..n {
    let mark = size[f] * 7 + f
    pardo k in -f..size[f] - f step gap {
        total[f] = mark * k
        if (k + mark) % 3 == 0 {
            pardo s in 0..9 { total[f] = mark + k * s }
        }
        if k % 501 == 0 { total[f] = k + mark }
    }
}";

#[test]
fn children_see_their_ancestors_variables_in_families_of_any_size() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (families, most, gap) in [(9, 9000, 1), (3000, 40, 1), (700, 300, 2), (4000, 9, 1)] {
        let mut sizes: Vec<i64> = (0..families).map(|_| random.random_range(0..most)).collect();
        sizes[families / 2..families / 2 + families / 9].fill(0);
        let total = |(f, &size): (i64, &i64)| {
            let (mark, children) = (size * 7 + f, (-f..size - f).step_by(gap));
            let thirds = children.clone().filter(|k| (k + mark) % 3 == 0);
            let steps: [Vec<i64>; 3] = [
                children.clone().map(|k| mark * k).collect(),
                thirds.flat_map(|k| (0..9).map(move |s| mark + k * s)).collect(),
                children.filter(|k| k % 501 == 0).map(|k| k + mark).collect(),
            ];
            steps.iter().rfind(|writes| !writes.is_empty()).map_or(0, |last| last.iter().sum())
        };
        let expected: Vec<i64> = (0..).zip(&sizes).map(total).collect();
        for threads in [1, 3] {
            let settings = Settings::new().input("size", sizes.clone()).set("gap", gap as i64);
            assert_eq!(cells(&run(FAMILIES, settings.threads(threads)), "total"), expected);
        }
    }
}

#[test]
fn an_access_that_differs_from_an_exclusive_one_in_one_cell_is_checked_anew() {
    const N: usize = 40_000;
    let mut first: Vec<i64> = (0..N as i64).collect();
    first.shuffle(&mut ChaCha8Rng::seed_from_u64(2));
    for (step, kind) in
        [("b[i] = a[q[i]]", ErrorKind::ConcurrentRead), ("a[q[i]] = i", ErrorKind::ConcurrentWrite)]
    {
        let text = format!(
            "model erew\ninput p[n]\ninput q[n]\nshared a[n]\nshared b[n]
            pardo i in 0..n {{\nb[i] = a[p[i]]\n{step}\n}}"
        );
        for (changed, threads) in [(5, 1), (N / 2, 3), (N - 1, 3)] {
            let given = Settings::new().input("p", first.clone()).threads(threads);
            run(&text, given.clone().input("q", first.clone()));
            let mut second = first.clone();
            second[changed] = first[changed - 1];
            assert_eq!(try_run(&text, given.input("q", second)).unwrap_err().kind(), kind);
        }
    }
}

#[test]
fn a_team_with_holes_writes_its_own_cells_and_no_others() {
    const N: usize = 50_000;
    let text = "model erew\ninput keep[n]\ninput a[n]\noutput a, b\nshared b[2 * n]
        pardo i in 1..n { if keep[i] {
            b[2 * i + 1] = a[i]
            a[i] = a[i] + a[i - 1]
            if a[i] % 9 != 0 { a[i - 1] = a[i] + 1 }
        } }";
    let mut random = ChaCha8Rng::seed_from_u64(3);
    for (share, stretch) in [(0.9999, 0..N), (0.9, 0..N), (0.9, 9000..30_000), (0.2, 0..N)] {
        let mut keeps = |i| i64::from(i > 0 && stretch.contains(&i) && random.random_bool(share));
        let keep: Vec<i64> = (0..N).map(&mut keeps).collect();
        let first: Vec<i64> = (0..N).map(|_| random.random_range(0..100)).collect();
        let (active, mut b) = ((0..N).filter(|&i| keep[i] == 1), vec![0; 2 * N]);
        let mut second = first.clone();
        for i in active.clone() {
            (b[2 * i + 1], second[i]) = (first[i], first[i] + first[i - 1]);
        }
        let mut third = second.clone();
        active.filter(|&i| second[i] % 9 != 0).for_each(|i| third[i - 1] = second[i] + 1);
        for threads in [1, 3] {
            let given = Settings::new().input("keep", keep.clone()).input("a", first.clone());
            let run = run(text, given.threads(threads));
            assert!(cells(&run, "a") == third && cells(&run, "b") == b, "{share} {threads}");
        }
    }
}

#[test]
fn an_address_passes_unchecked_only_if_it_gives_every_index_away() {
    for (cell, is_exclusive) in [
        ("m[j][i]", true),
        ("m[7 - j][i ^ 5]", true),
        ("v[(i << 3) + j]", true),
        ("c[j][0][i]", true),
        ("m[j][j]", false),
        ("m[i ^ j][0]", false),
        ("m[i][j / 2]", false),
        ("m[i * 0][j]", false),
        ("v[i * 7 + j]", false),
        ("v[i + j]", false),
        ("v[j ^ 1]", false),
        ("v[1 << j >> j]", false),
        ("c[i][j - j][i]", false),
    ] {
        for (step, kind) in [
            (format!("let x = {cell}"), ErrorKind::ConcurrentRead),
            (format!("{cell} = 1"), ErrorKind::ConcurrentWrite),
        ] {
            let text = format!(
                "model erew\nshared v[64]\nshared m[8][8]\nshared c[8][8][8]
                pardo i in 0..8, j in 0..8 {{ if (i * j + i) % 11 != 3 {{ {step} }} }}"
            );
            let found = try_run(&text, Settings::new()).err().map(|error| error.kind());
            assert_eq!(found, (!is_exclusive).then_some(kind), "{step}");
        }
    }
}
