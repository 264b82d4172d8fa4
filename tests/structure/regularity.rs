use pram_lab::group::regular::{self, Generation, PGroup};
use pram_lab::group::{Chain, Group, Point, family};
use serde_json::json;

use crate::{ask, known_groups, listed_groups, made};

#[test]
fn answers_are_gaps() {
    for (case, group) in known_groups() {
        let name = &case["name"];
        let (basic, modified) = (regular::basic(&group), regular::modified(&group, 7));
        for test in [basic, modified] {
            assert_eq!(test.regular, case["regular"], "{name}");
            assert_eq!(test.transitive, case["transitive"], "{name}");
            test.witness
                .inspect(|&(a, b)| assert!(!regular::equal_stabilisers(&group, a, b).unwrap()));
        }
        assert_eq!(regular::is_semiregular(&group), case["semiregular"], "{name}");
        assert!(!basic.regular || basic.calls == group.generators().len() as u64);
        assert!(modified.calls <= group.degree().ilog2().into(), "{name}");
    }
}

#[test]
fn stabilisers_compare_as_their_elements_do() {
    for (group, elements) in listed_groups(500) {
        let points = 0..group.degree() as Point;
        let fixers = |point| elements.iter().filter(move |element| element.image(point) == point);
        for (a, b) in points.clone().flat_map(|a| points.clone().map(move |b| (a, b))) {
            assert_eq!(regular::equal_stabilisers(&group, a, b).unwrap(), fixers(a).eq(fixers(b)));
        }
        let free = points.clone().all(|point| fixers(point).count() == 1);
        assert_eq!(regular::is_semiregular(&group), free, "{group:?}");
        assert_eq!(regular::is_regular(&group), free && elements.len() == group.degree());
    }
}

/// Lemma 5, on a generating set that is 30 times too large.
#[test]
fn redundant_generators_cost_the_modified_test_nothing() {
    let cube = "a b c".parse::<family::SetSystem>().unwrap().group(3).unwrap();
    let group = Group::new(27, Chain::new(&cube).unwrap().random_elements(1).take(90));
    assert_eq!(regular::basic(&group).calls, 90);
    assert!((0..50).all(|seed| regular::modified(&group, seed).calls == 3));

    let cycle = family::cyclic(720).unwrap();
    let calls: u64 = (0..400).map(|seed| regular::modified(&cycle, seed).calls).sum();
    let trials = Generation::sample(&cycle, 400, 1).unwrap();
    assert!(calls as f64 / 400.0 < trials.expected());
}

#[test]
fn lemma_6_gives_the_papers_figure() {
    let group = PGroup::of(&family::elementary(5, 4).unwrap()).unwrap().unwrap();
    assert_eq!((group.prime, group.rank), (5, 4));
    assert!((group.probability(6) - 0.99003).abs() < 5e-6);
    assert_eq!(group.probability(3), 0.0);
    let step = |d: usize| d as f64 * (group.probability(d) - group.probability(d - 1));
    assert!(((1..60).map(step).sum::<f64>() - group.expected()).abs() < 1e-9);
    for other in [family::symmetric(3), family::cyclic(1), family::cycles(&[2, 3])] {
        assert_eq!(PGroup::of(&other.unwrap()).unwrap(), None);
    }
}

#[test]
fn sampling_agrees_with_exact_values() {
    for (group, rank) in
        [(family::sylow2(3), 3), (family::cycles(&[9, 27]), 1), (family::dihedral(8), 2)]
    {
        let group = group.unwrap();
        let exact = PGroup::of(&group).unwrap().unwrap();
        let trials = Generation::sample(&group, 1500, 1).unwrap();
        assert_eq!(exact.rank, rank);
        assert!(
            (trials.expected() - exact.expected()).abs() < 4.0 * trials.standard_error().unwrap()
        );
        assert!((0..8).all(|d| (trials.probability(d) - exact.probability(d)).abs() < 0.05));
    }
    // Of the 3,600 pairs in A₅, 2,280 generate it.
    let trials = Generation::sample(&family::alternating(5).unwrap(), 1500, 1).unwrap();
    assert!((trials.probability(2) - 19.0 / 30.0).abs() < 0.05);
}

#[test]
fn commands_report_calls_and_witnesses() {
    let answer = ask("group regular - --method basic", "(1,2,3,4)\n(1,3)(2,4)\n()");
    assert_eq!((&answer["regular"], &answer["calls"]), (&json!(true), &json!(3)));
    assert_eq!(ask("group regular - --method basic", &made("sym:3"))["witness"], json!([1, 2]));
    assert_eq!(ask("group regular -", "(1,2)(3,4)")["semiregular"], true);
    assert_eq!(ask("group regular -", "(1,2)\n(3,4)")["semiregular"], false);
    assert_eq!(ask("group generation -", "(1,2)")["exact"]["expected"], 2.0);
    assert_eq!(ask("group generation -", "()")["sampled"]["expected"], 0.0);
}
