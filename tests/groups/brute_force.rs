//! Small random groups against the plain list of their elements.

use std::collections::{HashMap, HashSet};

use pram_lab::group::{Branching, Chain, Group, Permutation};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::support::pram_with;
use crate::{GENERAL_METHODS, assert_well_formed, group, permutation};

fn elements(generators: &[Permutation]) -> HashSet<Permutation> {
    let mut found = HashSet::new();
    let mut waiting = vec![Permutation::identity(0)];
    while let Some(element) = waiting.pop() {
        if found.insert(element.clone()) {
            waiting.extend(generators.iter().map(|generator| &element * generator));
        }
    }
    found
}

/// Few generators for the group of the `wanted` elements.
fn generators_of(wanted: impl Iterator<Item = Permutation>) -> Vec<Permutation> {
    let (mut generators, mut found) = (Vec::new(), elements(&[]));
    for element in wanted {
        if !found.contains(&element) {
            generators.push(element);
            found = elements(&generators);
        }
    }
    generators
}

/// Powers have short cycles and fixed points, and so generate more than giants.
fn any_permutation(degree: u32) -> impl Strategy<Value = Permutation> {
    let images = Just((0..degree).collect::<Vec<_>>()).prop_shuffle();
    (images, 1..7i64)
        .prop_map(|(images, power)| Permutation::from_images(images).unwrap().pow(power))
}

fn any_group(most_points: u32) -> impl Strategy<Value = (Group, Permutation)> {
    (1..=most_points).prop_flat_map(|degree| {
        let generators = prop::collection::vec(any_permutation(degree), 0..4);
        (generators.prop_map(move |all| Group::new(degree as usize, all)), any_permutation(degree))
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn arithmetic_follows_the_definitions(a in any_permutation(9), b in any_permutation(6)) {
        assert!((0..12).all(|point| (&a * &b).image(point) == b.image(a.image(point))));
        assert!((&a * &a.inverse()).is_identity());
        assert_eq!(a.pow(-2), (&a * &a).inverse());
        assert_eq!(b.conjugate(&a), &(&a.inverse() * &b) * &a);
        assert_eq!(a.commutator(&b), &a.inverse() * &a.conjugate(&b));
        assert_eq!(a.commutes_with(&b), &a * &b == &b * &a);
        let pairs = (0..9).flat_map(|j| (0..j).map(move |i| (i, j)));
        assert_eq!(a.is_even(), pairs.filter(|&(i, j)| a.image(i) > a.image(j)).count() % 2 == 0);
        assert_eq!(permutation(&a.to_string()), a);
    }

    #[test]
    fn chains_hold_exactly_the_elements((group, other) in any_group(7)) {
        let all = elements(group.generators());
        assert_eq!(group.order().unwrap(), all.len().into());
        assert_eq!(Branching::new(&group).unwrap().order(), all.len().into());
        for method in GENERAL_METHODS {
            let chain = Chain::by_method(&group, &[other.image(0)], method).unwrap();
            assert_well_formed(&chain);
            assert_eq!(chain.order(), all.len().into());
            assert_eq!(chain.contains(&other), all.contains(&other));
            assert!(all.iter().all(|element| chain.contains(element)));
        }
    }

    #[test]
    fn a_chain_grows_by_a_generator((group, other) in any_group(7)) {
        let mut chain = Chain::new(&group).unwrap();
        let was_new = !elements(group.generators()).contains(&other);
        assert_eq!(chain.add_generator(&other).unwrap(), was_new);
        assert_eq!(chain.order(), elements(&[group.generators(), &[other]].concat()).len().into());
        assert_well_formed(&chain);
    }

    #[test]
    fn a_normal_closure_holds_every_conjugate((group, other) in any_group(7)) {
        let conjugates = elements(group.generators()).into_iter().map(|by| other.conjugate(&by));
        let expected = elements(&generators_of(conjugates)).len();
        assert_eq!(Chain::normal_closure(&group, &[other]).unwrap().order(), expected.into());
    }

    #[test]
    fn each_derived_subgroup_holds_every_commutator((group, _) in any_group(6)) {
        let mut generators = group.generators().to_vec();
        let mut orders = Vec::new();
        loop {
            let term = elements(&generators);
            if orders.last() == Some(&term.len().into()) {
                break;
            }
            orders.push(term.len().into());
            let commutators = term.iter().flat_map(|a| generators.iter().map(|b| a.commutator(b)));
            generators = generators_of(commutators);
        }
        assert_eq!(group.derived_series().unwrap().orders(), orders);
    }
}

#[track_caller]
fn assert_uniform<T: std::hash::Hash + Eq>(draws: impl Iterator<Item = T>, outcomes: usize) {
    let mut counts = HashMap::new();
    draws.for_each(|draw| *counts.entry(draw).or_insert(0.0) += 1.0);
    assert_eq!(counts.len(), outcomes);
    let mean = counts.values().sum::<f64>() / outcomes as f64;
    let statistic = counts.values().map(|count| (count - mean).powi(2) / mean).sum();
    let share_below = ChiSquared::new(outcomes as f64 - 1.0).unwrap().cdf(statistic);
    assert!((0.0001..0.9999).contains(&share_below), "{share_below}");
}

#[test]
fn random_elements_are_uniform() {
    let chain = Chain::new(&group("(1,2,3,4,5), (1,2)")).unwrap();
    assert_uniform(chain.random_elements(3).take(6000), 120);
    // A giant, drawn without a chain, beside a second factor.
    let text = "(1,2,3), (2,3,4,5,6,7,8), (10,11,12)";
    let drawn = pram_with("group random - --count 9000", text).stdout;
    let drawn: Vec<_> = drawn.lines().map(permutation).collect();
    let chain = Chain::new(&group(text)).unwrap();
    assert!(drawn.iter().all(|element| chain.contains(element)));
    assert_uniform(drawn.iter().map(|g| [0, 1, 9].map(|point| g.image(point))), 8 * 7 * 3);
}
