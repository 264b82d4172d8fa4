//! The Moebius graph, against a search on machine words.

use pram_lab::network::{Network, Node, RouteMethod};

use crate::oracle::{Dice, directed};

/// ρ, ρ⁻¹ and δ of `x`, from Definition 7.1.
fn neighbours(n: usize, x: usize) -> [usize; 3] {
    let left = ((x << 1) % (1 << n)) | (1 - (x >> (n - 1)));
    let right = (x >> 1) | ((1 - x % 2) << (n - 1));
    [left, right, x ^ 3]
}

fn distances(n: usize, from: usize) -> Vec<usize> {
    let mut distances = vec![usize::MAX; 1 << n];
    distances[from] = 0;
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(x) = queue.pop_front() {
        for y in neighbours(n, x) {
            if distances[y] == usize::MAX {
                distances[y] = distances[x] + 1;
                queue.push_back(y);
            }
        }
    }
    distances
}

fn moebius(n: usize) -> Network {
    directed(&format!("moebius:{n}"))
}

fn node(network: &Network, n: usize, x: usize) -> Node {
    network.node(&format!("{x:0n$b}")).unwrap()
}

/// The length of the route, which must end at `to` by the definition's edges.
fn hops(network: &Network, n: usize, method: RouteMethod, [from, to]: [usize; 2]) -> usize {
    let route = network.route_by(method, &node(network, n, from), &node(network, n, to)).unwrap();
    assert_eq!(route.generators().fold(from, |x, w| neighbours(n, x)[w]), to);
    route.hops()
}

#[test]
fn optimal_path_equals_search_for_all_pairs_up_to_nine_bits() {
    for n in 2..=9 {
        let network = moebius(n);
        for from in 0..1 << n {
            for (to, distance) in distances(n, from).into_iter().enumerate() {
                assert_eq!(hops(&network, n, RouteMethod::Rule, [from, to]), distance, "n = {n}");
            }
        }
    }
}

#[test]
fn optimal_path_equals_search_for_sampled_pairs() {
    let mut dice = Dice(4);
    for n in 10..=19 {
        let (network, from) = (moebius(n), dice.below(1 << n));
        let distances = distances(n, from);
        for to in (0..500).map(|_| dice.below(1 << n)) {
            assert_eq!(hops(&network, n, RouteMethod::Rule, [from, to]), distances[to], "n = {n}");
        }
    }
}

#[test]
fn leland_and_solomon_stay_within_their_bounds() {
    for n in 2..=7 {
        let network = moebius(n);
        for pair in 0..1 << (2 * n) {
            let hops = hops(&network, n, RouteMethod::LelandSolomon, [pair >> n, pair % (1 << n)]);
            assert!((n - 1..=3 * n / 2).contains(&hops), "n = {n}: {hops}");
        }
    }
}

#[test]
fn diameters_are_the_known_ones() {
    for (n, known) in (2..).zip([1, 3, 4, 6, 7, 9, 10, 12, 13, 15, 17, 18]) {
        let survey = moebius(n).survey();
        assert_eq!((survey.diameter.unwrap().hops, survey.proven_diameter), (known, Some(known)));
    }
}

#[test]
fn the_papers_witnesses_are_a_diameter_apart() {
    for n in (3..=14).chain(16..=120).chain([2000, 2001, 2002]) {
        let network = moebius(n);
        let diameter = network.survey().diameter.unwrap();
        let [from, to] = diameter.witnesses.unwrap();
        let route = network.route(&from, &to).unwrap();
        assert_eq!(route.hops() as u64, diameter.hops, "n = {n}");
        assert_eq!(network.walk(&route).last(), Some(to));
    }
}
