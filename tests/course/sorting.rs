use super::*;

fn sorted(mut keys: Vec<i64>) -> Vec<i64> {
    keys.sort_unstable();
    keys
}

#[test]
fn sorts_match_the_standard_library() {
    for program in ["rank-sort", "radix-sort", "quicksort"].map(built_in) {
        for (n, mut random) in sizes().filter(|&(n, _)| n <= 100) {
            for a in random.awkward_keys(n) {
                let settings = given([("a", &a)]).seed(random.word());
                assert_eq!(result(&program, settings), sorted(a), "{}", program.name());
            }
        }
    }
}

#[test]
fn merges_match_the_standard_library() {
    for program in ["merge", "rank-merge"].map(built_in) {
        for (n, mut random) in sizes() {
            for m in [0, 1, n, random.below(3 * n)] {
                for (a, b) in random.awkward_keys(n).into_iter().zip(random.awkward_keys(m)) {
                    let (a, b) = (sorted(a), sorted(b));
                    let (a, b) = if random.below(2) == 0 { (a, b) } else { (b, a) };
                    let merged = result(&program, given([("a", &a), ("b", &b)]));
                    assert_eq!(merged, sorted([a, b].concat()), "{}", program.name());
                }
            }
        }
    }
}

#[test]
fn merge_stays_fast_when_the_arrays_do_not_interleave() {
    let (low, high): (Vec<i64>, Vec<i64>) = ((0..2048).collect(), (2048..4096).collect());
    let program = built_in("merge");
    let usual = run(&program, Settings::new().n(2048)).counts.time;
    assert!(run(&program, given([("a", &high), ("b", &low)])).counts.time <= usual);
}

#[test]
fn merges_reject_unsorted_input() {
    for name in ["merge", "rank-merge"] {
        assert_rejects(name, given([("a", &[1]), ("b", &[3, 2])]), "b[1] is 2");
    }
}
