use crate::support::pram;

/// Each exercise, what it is tested against, and the reason for which it fails.
const EXERCISES: [(&str, &str, &str); 8] = [
    ("reverse", "docs/lessons/solutions/reverse.pram", "wrong_output"),
    ("subtract-first", "docs/lessons/solutions/subtract-first.pram", "concurrent_read"),
    ("total", "sum", "bound_exceeded"),
    ("depths", "docs/lessons/solutions/depths.pram", "wrong_output"),
    ("block-scan", "prefix-sum --claim 'work n' --model crew --max-n 128", "bound_exceeded"),
    ("sample-ranks", "docs/lessons/exercises/sample-ranks.pram", "bound_exceeded"),
    (
        "shuffle",
        "docs/lessons/solutions/shuffle.pram --max-n 33 \
         --checker docs/lessons/exercises/is-permutation.pram",
        "wrong_output",
    ),
    ("carries", "docs/lessons/exercises/carries.pram --claim 'time log n'", "bound_exceeded"),
];

#[test]
fn every_exercise_fails_and_its_solution_passes() {
    for (name, reference, reason) in EXERCISES {
        let grade = |folder| {
            pram(&format!("test docs/lessons/{folder}/{name}.pram --json --reference {reference}"))
        };
        assert_eq!(grade("exercises").json()["failure"]["reason"], reason, "{name}");
        let solved = grade("solutions");
        assert_eq!(solved.status, 0, "{name}: {}", solved.stdout);
    }
}

/// The solutions that are their own reference above.
#[test]
fn solutions_give_known_answers() {
    for (name, input, output, expected) in [
        ("reverse", "a=1,2,3,4,5", "a", [5, 4, 3, 2, 1]),
        ("subtract-first", "a=3,1,4,1,5", "a", [0, -2, 1, -2, 2]),
        ("depths", "parent=3,-1,1,2,-1", "depth", [3, 0, 1, 2, 0]),
    ] {
        let line = format!("run docs/lessons/solutions/{name}.pram --input {input} --json");
        assert_eq!(pram(&line).json()["outputs"][output], serde_json::json!(expected));
    }
}
