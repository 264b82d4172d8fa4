//! Blocks, regularity, bases, families, words and the P-completeness reductions.

#[path = "../support/mod.rs"]
mod support;

mod bases;
mod blocks;
mod families;
mod reductions;
mod regularity;
mod small_orbits;
mod words;

use std::collections::HashSet;

use pram_lab::group::{Chain, Group, Permutation, Point};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use serde_json::Value;

/// Groups with the answers that GAP gives.
fn known_groups() -> impl Iterator<Item = (Value, Group)> {
    include_str!("../cases/groups.jsonl").lines().map(|line| {
        let case: Value = serde_json::from_str(line).unwrap();
        let texts = case["generators"].as_array().unwrap();
        let generators = texts.iter().map(|text| text.as_str().unwrap().parse().unwrap());
        let group = Group::new(case["degree"].as_u64().unwrap() as usize, generators);
        (case, group)
    })
}

fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A group of up to 8 points. Powers of random permutations keep most of them short of Sₙ and Aₙ.
fn small_group(random: &mut impl Rng) -> Group {
    let n = random.random_range(1..=8);
    let generators = (0..random.random_range(0..=3)).map(|_| {
        let mut images: Vec<Point> = (0..n).collect();
        images.shuffle(random);
        Permutation::from_images(images).unwrap().pow(*[1, 2, 3, 3, 4, 6].choose(random).unwrap())
    });
    Group::new(n as usize, generators)
}

/// Small groups with their elements, listed without a chain.
fn listed_groups(count: usize) -> impl Iterator<Item = (Group, Vec<Permutation>)> {
    let mut random = seeded(1);
    let groups = std::iter::repeat_with(move || small_group(&mut random));
    let listed = groups.filter_map(|group| {
        let mut all = vec![Permutation::identity(group.degree())];
        let mut seen: HashSet<_> = all.iter().cloned().collect();
        for next in 0..400 {
            let Some(element) = all.get(next).cloned() else { return Some((group, all)) };
            let products = group.generators().iter().map(|generator| &element * generator);
            all.extend(products.filter(|product| seen.insert(product.clone())));
        }
        None
    });
    listed.take(count)
}

fn is_base(group: &Group, points: &[Point]) -> bool {
    Chain::with_base(group, points).unwrap().stabiliser(points.len()).is_trivial()
}

/// The JSON answer of `pram LINE`, given `input`.
#[track_caller]
fn ask(line: &str, input: &str) -> Value {
    let reply = support::pram_with(&format!("{line} --json"), input);
    assert_eq!(reply.status, 0, "{line}\n{input}\n{}{}", reply.stdout, reply.stderr);
    reply.json()
}

/// The JSON error of `pram LINE`, given `input`.
#[track_caller]
fn refusal(line: &str, input: &str) -> Value {
    let reply = support::pram_with(&format!("{line} --json"), input);
    assert_eq!(reply.status, 1, "{line}\n{input}\n{}{}", reply.stdout, reply.stderr);
    reply.json()["error"].take()
}

#[track_caller]
fn assert_says(error: &Value, words: &str) {
    assert!(error["message"].as_str().unwrap().contains(words), "{error} lacks `{words}`");
}

/// What `pram group make` writes.
#[track_caller]
fn made(family: &str) -> String {
    let reply = support::pram(&format!("group make {family}"));
    assert_eq!(reply.status, 0, "{family}\n{}", reply.stderr);
    reply.stdout
}
