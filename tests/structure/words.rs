use std::collections::HashSet;

use pram_lab::group::Permutation;
use pram_lab::group::word::{Rewriting, Word};
use rand::prelude::*;
use serde_json::json;

use crate::{ask, assert_says, refusal, seeded};

const METHODS: [Rewriting; 2] = [Rewriting::Quadratic, Rewriting::Incremental];

fn random_word(random: &mut impl Rng, n: u32, last: u32, length: usize) -> Word {
    Word::new(n as usize, (0..length).map(|_| random.random_range(1..=last)).collect()).unwrap()
}

fn spaced(word: &Word) -> String {
    word.letters().iter().map(|letter| format!("{letter} ")).collect()
}

#[test]
fn the_permutation_is_the_product_from_left_to_right() {
    let mut random = seeded(1);
    for length in 0..200 {
        let n = random.random_range(2..9);
        let word = random_word(&mut random, n, n, length % 20);
        let swap = |&i: &u32| format!("({i},{})", i % n + 1).parse::<Permutation>().unwrap();
        let product =
            word.letters().iter().map(swap).fold(Permutation::identity(0), |a, b| &a * &b);
        assert_eq!(word.permutation(), product);
        assert_eq!(word.is_identity(), product.is_identity());
    }
}

#[test]
fn each_of_the_120_normal_forms_of_s5_is_its_own() {
    let mut forms = vec![Vec::new()];
    for i in 1..5 {
        let longer = |form: &Vec<u32>, j| form.iter().copied().chain((j..=i).rev()).collect();
        forms = forms.iter().flat_map(|form| (1..=i + 1).map(move |j| longer(form, j))).collect();
    }
    let mut permutations = HashSet::new();
    for word in forms.into_iter().map(|letters| Word::new(5, letters).unwrap()) {
        assert_eq!(word.normal_form().unwrap(), word);
        assert!(METHODS.iter().all(|&method| word.rewrite(method, 99).unwrap().relations() == 0));
        permutations.insert(word.permutation());
    }
    assert_eq!(permutations.len(), 120);
}

#[test]
fn rewriting_reaches_the_permutations_normal_form_within_the_bounds() {
    let mut random = seeded(2);
    for round in 0..1500 {
        let (n, length) = (random.random_range(1..12), random.random_range(0..60u64));
        let word = random_word(&mut random, n, (n - round % 2).max(1), length as usize);
        for method in METHODS {
            let done = word.rewrite(method, u64::MAX).unwrap();
            assert_eq!(done.word, word.normal_form().unwrap(), "{word:?}");
            let length = length - done.substitutions
                + done.substitutions * u64::from(2 * n).saturating_sub(3);
            assert_eq!(length - 2 * done.cancellations, done.word.letters().len() as u64);
            let longest = u64::from(n * (n - 1) / 2);
            let bound = match method {
                Rewriting::Quadratic => {
                    (length * length.saturating_sub(1) / 2).min(length * longest)
                }
                _ => length * (longest + 1) * longest / 2,
            };
            assert!(done.relations() <= bound, "{word:?}");
        }
    }
}

/// Replays the trace, and checks each step against the presentation.
#[test]
fn every_step_is_one_relation() {
    let mut random = seeded(3);
    for method in ["quadratic", "incremental"].repeat(10) {
        let line = format!("word solve -n 5 - --trace --method {method}");
        let answer = ask(&line, &spaced(&random_word(&mut random, 5, 5, 12)));
        let letters =
            |list: &serde_json::Value| serde_json::from_value::<Vec<u32>>(list.clone()).unwrap();
        let (mut word, steps) = (letters(&answer["trace"]["start"]), &answer["trace"]["steps"]);
        for step in steps.as_array().unwrap() {
            let at = step["at"].as_u64().unwrap() as usize - 1;
            let (old, new) = match (step["relation"].as_str().unwrap(), &word[at..]) {
                ("cancel", &[a, b, ..]) if a == b => (2, vec![]),
                ("commute", &[a, b, ..]) if a.abs_diff(b) > 1 => (2, vec![b, a]),
                ("braid", &[a, b, c, ..]) if a == c && a == b + 1 => (3, vec![b, a, b]),
                _ => panic!("{step} does not apply to {word:?}"),
            };
            word.splice(at..at + old, new);
            assert_eq!(word, letters(&step["word"]));
        }
        assert_eq!(word, letters(&answer["normal_form"]));
        assert_eq!(answer["relations"], steps.as_array().unwrap().len());
    }
}

#[test]
fn words_are_read_in_many_spellings() {
    let spellings = [
        "1 12 1 12",
        "[1, 12,\n 1, 12] # a comment",
        "x1x12x1x12",
        "x_1 x_{12} \\cdot x_1 x_{12}",
        "s1*s12*s1^-1*s12^(-1)",
        "(x₁x₁₂)²",
        "(x12 x1)^-2 e x3^0",
        "((σ1·σ12)^1)^{2}",
        "f.1*f.12*(f.12*f.1)⁻¹",
    ];
    for text in spellings {
        assert_eq!(
            Word::parse(20, text).map(|w| w.letters().to_vec()),
            Ok(vec![1, 12, 1, 12]),
            "{text}"
        );
    }
    for text in
        ["x", "x 1", "1.5", "-1", "x1 y2", "(1 2", "1 2)", "(1]", "1^", "^2", "x1^x", "0", "21"]
    {
        assert!(Word::parse(20, text).unwrap_err().place().is_some(), "{text}");
    }
}

#[test]
fn the_command_answers_and_refuses() {
    let answer = ask("word solve -n 3 1 2", "");
    assert_eq!((&answer["permutation"], &answer["cycles"]), (&json!([3, 1, 2]), &json!("(1,3,2)")));
    assert_eq!(ask("word solve -n 4 x4", "")["normal_form"], json!([1, 2, 3, 2, 1]));
    assert_eq!(ask("word solve -n 1 x1", "")["identity"], true);
    assert_eq!(ask("word solve -n 3 ''", "")["relations"], 0);
    let long = ask("word solve -n 1000 '(1 500 999)^100000'", "");
    assert_eq!((&long["identity"], &long["method"]), (&json!(true), &json!("permutation")));

    let error = refusal("word solve -n 3 -", "1 2\n2 121");
    assert_says(&error, "no letter x121");
    assert_eq!((&error["line"], &error["column"]), (&json!(2), &json!(3)));
    for huge in [
        "-n 3 x1^999999999999",
        "-n 1e9 1",
        "-n 9 '(1 2 3)^50' --trace",
        "-n 9 '(1 2 3)^50' --max-relations 9",
    ] {
        assert_eq!(refusal(&format!("word solve {huge}"), "")["kind"], "limit", "{huge}");
    }
}

#[test]
fn the_pram_gives_the_same_answers() {
    let mut random = seeded(4);
    for (n, length) in [(1, 3), (2, 0), (2, 1), (2, 2), (3, 5), (5, 16), (9, 17), (40, 3), (6, 100)]
    {
        let word = random_word(&mut random, n, n, length);
        let undone = word.letters().iter().chain(word.letters().iter().rev()).copied().collect();
        for word in [word, Word::new(n as usize, undone).unwrap()] {
            let answer = ask(&format!("word solve -n {n} - --on pram"), &spaced(&word));
            assert_eq!(answer["cycles"], word.permutation().to_string());
            assert_eq!(answer["identity"], word.is_identity());
        }
    }
}

#[test]
fn the_prams_time_is_logarithmic_in_the_length_alone() {
    let time = |n: u32, length| {
        let word = random_word(&mut seeded(5), n, n - 1, length);
        ask(&format!("word solve -n {n} - --on pram"), &spaced(&word))["time"].as_f64().unwrap()
    };
    let [short, middle, long] = [1 << 4, 1 << 8, 1 << 12].map(|length| time(20, length));
    assert!(short < middle && long - middle < 1.2 * (middle - short), "{short} {middle} {long}");
    assert!(time(20_000, 1 << 8) < 1.1 * middle);
}
