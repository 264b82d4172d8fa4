use std::cmp::Reverse;

use pram_lab::group::family::{self, SetSystem};
use pram_lab::group::{Chain, Group, Permutation, Point, base};
use rand::prelude::*;
use serde_json::json;

use crate::{ask, is_base, known_groups, listed_groups, made, seeded};

fn sizes(group: &Group) -> [usize; 3] {
    let least = base::minimum(group, None).unwrap();
    assert!(least.is_proven());
    [base::greedy(group).unwrap(), base::greedy2(group).unwrap(), least.base]
        .map(|b| b.points.len())
}

#[test]
fn minimum_sizes_are_gaps() {
    for (case, group) in known_groups() {
        let name = &case["name"];
        let least = base::minimum(&group, None).unwrap();
        assert!(least.is_proven(), "{name}");
        if let Some(size) = case["minimum_base_size"].as_u64() {
            assert_eq!(least.base.points.len() as u64, size, "{name}");
        }
        let greedy = base::greedy(&group).unwrap();
        // Theorem 3.4.
        let (size, n) = (least.base.points.len() as f64, group.degree().max(2) as f64);
        assert!(greedy.points.len() as f64 <= (size * n.log2().log2()).ceil() + size, "{name}");
        for found in [least.base, greedy, base::greedy2(&group).unwrap()] {
            assert_eq!(found.order().to_string(), case["order"], "{name}");
            assert!(is_base(&group, &found.points), "{name}");
        }
    }
}

/// Each choice is checked against stabilisers that come from a chain of their own.
#[test]
fn greedy_choices_follow_their_definitions() {
    for (case, group) in known_groups().filter(|(_, group)| group.degree() <= 30) {
        let fix = |group: &Group, point| Chain::with_base(group, &[point]).unwrap().stabiliser(1);
        let by_orbit = |_: &Group, orbit: &[Point]| orbit.len();
        let by_count = |group: &Group, orbit: &[Point]| fix(group, orbit[0]).orbits().len();
        type Score<'a> = &'a dyn Fn(&Group, &[Point]) -> usize;
        let rules: [(_, Score); 3] = [
            (base::greedy(&group), &by_orbit),
            (base::greedy2(&group), &by_count),
            (base::lowest(&group), &|_, _| 0),
        ];
        for (found, score) in rules {
            let mut left = group.clone();
            for point in found.unwrap().points {
                let moving = left.orbits().into_iter().filter(|orbit| orbit.len() > 1);
                let best = moving.min_by_key(|orbit| Reverse(score(&left, orbit))).unwrap();
                assert_eq!(point, best[0], "{}", case["name"]);
                left = fix(&left, point);
            }
            assert!(left.is_trivial());
        }
    }
}

#[test]
fn the_minimum_is_the_least_over_all_subsets() {
    for (group, elements) in listed_groups(500) {
        let moved = |element: &Permutation| element.moved_points().map(|point| 1 << point).sum();
        let supports: Vec<u32> = elements[1..].iter().map(moved).collect();
        let bases = (0..1 << group.degree()).filter(|set| supports.iter().all(|s| s & set != 0));
        assert_eq!(sizes(&group)[2] as u32, bases.map(u32::count_ones).min().unwrap());
    }
}

#[test]
fn the_papers_examples_have_their_sizes() {
    let examples = [("1.1", 20, [4, 4, 3]), ("3.4", 24, [2, 3, 2]), ("3.5", 48, [4, 3, 3])];
    for (number, degree, expected) in examples {
        let group = family::example(number).unwrap();
        assert_eq!((group.degree(), sizes(&group)), (degree, expected), "{number}");
    }
    for (number, orbit_sizes) in [("2.2", [21, 5, 2]), ("2.3", [12, 3, 2])] {
        let group = family::example(number).unwrap();
        assert_eq!(base::greedy(&group).unwrap().orbit_sizes, orbit_sizes);
        assert_eq!(sizes(&group)[2], 2);
    }
}

fn triples(random: &mut impl Rng, elements: usize, count: usize) -> Vec<Vec<usize>> {
    let all: Vec<usize> = (0..elements).collect();
    (0..count).map(|_| all.sample(random, 3).copied().collect()).collect()
}

/// Theorems 2.1 and 2.2, and Remark 2.3.
#[test]
fn minimum_bases_are_least_covers() {
    let (mut random, mut exact) = (seeded(2), [0, 0]);
    for _ in 0..40 {
        let sets = triples(&mut random, 6, 6);
        let union = |chosen: u32| {
            let members = (0..6).filter(|set| chosen >> set & 1 == 1).flat_map(|set| &sets[set]);
            members.fold(0u32, |union, element| union | 1 << element)
        };
        let covers = (0..64).filter(|&chosen| union(chosen) == union(63));
        let least = covers.map(u32::count_ones).min().unwrap() as usize;
        exact[usize::from(least == 2)] += 1;
        let system = SetSystem::new(&sets);
        for group in [system.cyclic_group(), system.group(2), system.group(3)] {
            assert_eq!(sizes(&group.unwrap())[2], least, "{sets:?}");
        }
    }
    assert!(exact[0] > 5 && exact[1] > 5);
}

#[test]
fn lemma_3_2_has_a_long_base_without_redundant_points() {
    for (k, r) in [(1, 1), (1, 9), (2, 5), (4, 7)] {
        let group = family::long_base(k, r).unwrap();
        assert_eq!(group.degree(), (k << r) + 2 * r * k);
        assert_eq!(base::lowest(&group).unwrap().points.len(), r * k);
        assert_eq!(sizes(&group)[2], k);
    }
}

#[test]
fn theorem_3_6_misleads_greedy1() {
    for (k, r, gamma) in [(2, 2, 0), (2, 4, 1), (2, 10, 2), (3, 8, 2), (4, 7, 2), (4, 11, 3)] {
        let group = family::greedy_trap(k, r).unwrap();
        assert_eq!(base::greedy(&group).unwrap().points.len(), gamma + k, "{k} {r}");
        assert_eq!(base::minimum(&group, None).unwrap().base.points.len(), k);
    }
}

#[test]
fn theorem_3_8_misleads_greedy2() {
    for (k, r, c, size) in [(2, 7, 3, 4), (2, 8, 3, 4), (2, 12, 4, 3), (3, 8, 2, 4), (3, 10, 2, 5)]
    {
        let group = family::greedy2_trap(k, r).unwrap();
        assert_eq!(group.degree(), (k << r) + ((r / c) << (r + 1)));
        let misled = base::greedy2(&group).unwrap().points;
        assert!(misled[..r / c].iter().all(|&point| point as usize >= k << r), "{k} {r}");
        assert_eq!([misled.len(), sizes(&group)[2]], [size, k], "{k} {r}");
    }
}

#[test]
fn a_spent_budget_gives_a_base_and_a_true_lower_bound() {
    let group = SetSystem::new(&triples(&mut seeded(3), 30, 40)).group(2).unwrap();
    let least = sizes(&group)[2];
    for budget in [0, 1, 10, 30] {
        let found = base::minimum(&group, Some(budget)).unwrap();
        assert!(found.nodes <= budget && !found.is_proven());
        assert!(found.lower_bound <= least && is_base(&group, &found.base.points));
    }
}

#[test]
fn the_command_marks_what_is_unproven() {
    let example = made("example:1.1");
    assert_eq!(ask("group base -", &example)["base"], json!([13, 1, 5, 9]));
    let cut_short = ask("group base - --method minimum --max-nodes 0", &example);
    assert_eq!((&cut_short["proven"], &cut_short["lower_bound"]), (&json!(false), &json!(3)));
    assert_eq!(ask("group base - --method minimum", &example)["proven"], true);
    for method in ["greedy", "greedy2", "minimum", "small-orbits", "lowest"] {
        assert_eq!(
            ask(&format!("group base - --degree 3 --method {method}"), "()")["base"],
            json!([])
        );
    }
}
