use pram_lab::group::family::SetSystem;
use pram_lab::group::{Permutation, base};
use rand::prelude::*;
use serde_json::{Value, json};

use crate::{ask, assert_says, refusal, seeded};

fn permutations(list: &Value) -> impl Iterator<Item = Permutation> {
    list.as_array().unwrap().iter().map(|text| text.as_str().unwrap().parse().unwrap())
}

/// The printed instances must bear out `expected` by themselves.
#[track_caller]
fn assert_all_answer(chain: &Value, expected: bool) {
    for problem in ["graph", "factoring", "greedy_base"] {
        assert_eq!(chain[problem]["answer"], expected, "{problem}");
    }
    let (factoring, greedy) = (&chain["factoring"], &chain["greedy_base"]);
    let product = permutations(&factoring["factors"]).reduce(|a, b| &a * &b).unwrap();
    assert_eq!(product.to_string(), factoring["element"]);
    let last = |list: &Value| list.as_array().unwrap().last().unwrap().clone();
    assert_eq!(factoring["factors"][0] == last(&factoring["transversals"])[2], expected);
    assert_eq!(greedy["base"].as_array().unwrap().contains(&last(&greedy["points"])), expected);
}

#[test]
fn generated_circuits_keep_their_values() {
    let (mut random, mut seen) = (seeded(1), [0, 0]);
    for _ in 0..60 {
        let (mut text, mut values) = ("g0 = 0\ng1 = 1\n".to_owned(), vec![false, true]);
        for gate in 2..random.random_range(3..14) {
            let (a, b, and) =
                (random.random_range(0..gate), random.random_range(0..gate), random.random());
            text += &format!("g{gate} = g{a} {} g{b}\n", if and { "and" } else { "or" });
            values.push(if and { values[a] && values[b] } else { values[a] || values[b] });
        }
        let output = values[values.len() - 1];
        assert_all_answer(&ask("reduce -", &text), output);
        seen[usize::from(output)] += 1;
    }
    assert!(seen[0] > 10 && seen[1] > 10);
}

#[test]
fn generated_graphs_of_any_degree_keep_their_sets() {
    let mut random = seeded(2);
    for _ in 0..60 {
        let (n, density) = (random.random_range(1..10), random.random_range(0.1..0.9));
        let (mut text, mut set) = (String::new(), Vec::new());
        for vertex in 0..n {
            let earlier: Vec<u32> = (0..vertex).filter(|_| random.random_bool(density)).collect();
            text += &format!("{vertex}\n");
            text.extend(earlier.iter().map(|other| format!("{vertex} {other}\n")));
            set.extend(earlier.iter().all(|other| !set.contains(other)).then_some(vertex));
        }
        let chain = ask("reduce -", &text);
        let names: Vec<_> = set.iter().map(u32::to_string).collect();
        assert_eq!(chain["graph"]["independent_set"], json!(names));
        assert_all_answer(&chain, set.contains(&(n - 1)));
        assert!(chain["greedy_base"]["degree"].as_u64().unwrap() <= 48 * (n + 4 * n * n) as u64);
    }
}

/// The edges 01, 02, 12, 13, 23 have the greedy independent set {0, 3}.
#[test]
fn lemma_4_3_fails_as_printed_and_holds_as_repaired() {
    let printed = "v0 w1 v1 / w1 v1 / w2 v2 / w3 v3 / v0 w1 v1 / v2 v0 v1 / v3 v1 v2";
    let group = printed.parse::<SetSystem>().unwrap().group(2).unwrap();
    let last_orbit = group.degree() as u32 - 8;
    assert!(!base::greedy(&group).unwrap().points.contains(&last_orbit));
    assert_all_answer(&ask("reduce -", "0-1, 0-2, 1-2, 1-3, 2-3"), true);
}

#[test]
fn circuits_and_graphs_are_read_in_many_spellings() {
    let circuits =
        ["a = 1; c = a and 0", "a := TRUE\nc = AND(a, false) // no", "a=1\nc = a && a && 0"];
    for text in circuits {
        assert_eq!(ask("reduce -", text)["answer"], false, "{text}");
    }
    for text in [
        "2 10\n1 2",
        "1-2-10",
        "1;2\n2;10",
        "[(1, 2), (2, 10)]",
        "1 -- 2; 10 – 2;",
        "1,2\n2,10\n2,1",
        "1;\n1;2\n2;10;;",
        "1\t2;\n2\t10;",
        "1,2; 2,10\n2,1",
        "2 10\n1 2; 2 1",
    ] {
        assert_eq!(
            ask("reduce -", text)["graph"]["edges"],
            json!([["1", "2"], ["2", "10"]]),
            "{text}"
        );
    }
    for text in ["b a\nc", "b, a;\nc;", "b,a # an edge\nc", "b;\na;\nc;", "b;a;c"] {
        assert_eq!(ask("reduce -", text)["graph"]["vertices"], json!(["b", "a", "c"]), "{text}");
    }
}

#[test]
fn faults_name_their_line() {
    let faults = [
        ("a = 1\nb = not a", "monotone"),
        ("a = 1\nb = a and b", "not defined above"),
        ("a = 1\na = 0", "twice"),
        ("a = 1\nb = a and a or a", "all `and` or all `or`"),
        ("a = 1\nb = a and", "lacks an input"),
        ("a = 1\nb = a a", "expected `and` or `or`"),
        ("a = 1\n1 2", "expected a gate"),
        ("1 2\n2 2", "two different"),
        ("1 2\n1 2 3", "end of the line"),
        ("1 2\nfrom to", "other vertices are numbers"),
        ("1 2\n3 -", "second vertex"),
        ("1,2\n,3", "other vertex"),
    ];
    for (text, words) in faults {
        let error = refusal("reduce -", text);
        assert_says(&error, words);
        assert_eq!(error["line"], 2, "{text}");
    }
    assert_says(&refusal("reduce -", "# nothing"), "no circuit");
    let path: String = (0..5000).map(|vertex| format!("{vertex} {}\n", vertex + 1)).collect();
    assert_eq!(refusal("reduce -", &path)["kind"], "limit");
}
