//! Universal broadcasts, and the checker that plays them.

use pram_lab::network::Network;
use pram_lab::network::broadcast::{Broadcast, Construction, Transmission, play};

use crate::oracle::{Dice, directed, undirected};

#[track_caller]
fn assert_optimal(network: &Network, construction: Construction) {
    let broadcast = Broadcast::plan(network).unwrap();
    let nodes = usize::try_from(network.node_count()).unwrap();
    let bound = (nodes - 1).div_ceil(network.degree()) as u32;
    assert_eq!((broadcast.time(), broadcast.lower_bound()), (bound, bound), "{network:?}");
    assert_eq!(broadcast.construction(), construction, "{network:?}");
    broadcast.check_by_symmetry().unwrap();
    if nodes <= 200 {
        broadcast.play().unwrap();
    }
}

/// Every ascending list of sides, each at least `least`, whose product is at most `room`.
fn grids(least: usize, room: usize) -> Vec<String> {
    let from = |side: usize| {
        let longer = grids(side, room / side).into_iter().map(move |rest| format!("{side},{rest}"));
        longer.chain([side.to_string()])
    };
    (least..=room).flat_map(from).collect()
}

#[test]
fn every_torus_of_up_to_600_nodes_meets_the_bound() {
    for sides in grids(2, 600) {
        assert_optimal(&directed(&format!("torus:{sides}")), Construction::Abelian);
    }
}

#[test]
fn other_irredundant_abelian_networks_meet_the_bound() {
    let cubes = (1..=14).map(|dimension| format!("hypercube:{dimension}"));
    let others = [
        "torus:3,3,3,3,3,3,3",
        "torus:7,2,4,2,9,2",
        "circulant:64:1,2,4,8,16,32",
        "circulant:30:6,10,15",
        "circulant:100:10,1",
        "{(1,2,3,4)(5,6);(1,3)(2,4);(5,6)(7,8,9)}",
    ];
    for spec in cubes.chain(others.map(String::from)) {
        assert_optimal(&directed(&spec), Construction::Abelian);
    }
}

#[test]
fn cyclic_groups_whose_generators_each_generate_meet_the_bound() {
    let mut dice = Dice(6);
    for n in 3..150 {
        let mut units: Vec<_> = (1..n).filter(|w| (1..n).any(|x| w * x % n == 1)).collect();
        for _ in 0..4 {
            units.sort_by_cached_key(|_| dice.below(1000));
            let count = 2 + dice.below(units.len().min(20) - 1);
            let steps: Vec<_> = units[..count].iter().map(usize::to_string).collect();
            let network = directed(&format!("circulant:{n}:{}", steps.join(",")));
            assert_optimal(&network, Construction::Matching);
        }
    }
}

/// wreath:3,3 is the smallest network that needs the repair of steps E and F.
#[test]
fn wreath_products_meet_the_bound() {
    let once = (2..=30).map(|q| format!("wreath:{q}"));
    let twice = (2..=7).map(|q| format!("wreath:{q},2"));
    let others = ["sylow2:4", "wreath:3,3", "{(1,5)(2,6)(3,7)(4,8);(1,2);(1,3)(2,4)}"];
    for spec in once.chain(twice).chain(others.map(String::from)) {
        assert_optimal(&directed(&spec), Construction::Wreath);
    }
}

#[test]
fn example_6_10_cannot_meet_the_bound() {
    for n in 5..12 {
        let network = directed(&format!("circulant:{}:1,{n},{}", 2 * n, n + 1));
        let broadcast = Broadcast::plan(&network).unwrap();
        broadcast.play().unwrap();
        assert_eq!(network.survey().diameter.unwrap().hops, n - 1);
        assert!(broadcast.time() > broadcast.lower_bound() && u64::from(broadcast.time()) <= n);
    }
}

#[test]
fn other_networks_get_a_valid_schedule_near_the_bound() {
    for spec in ["star:5", "sym:5", "torus:4,5", "moebius:2", "moebius:8", "quotient:sym:5,{(1,2)}"]
    {
        let network = undirected(spec);
        let broadcast = Broadcast::plan(&network).unwrap();
        broadcast.play().unwrap();
        let bound = broadcast.lower_bound();
        assert!((bound..=2 * bound).contains(&broadcast.time()), "{spec}");
    }
}

#[test]
fn the_checker_finds_each_kind_of_fault() {
    let network = directed("hypercube:3");
    let broadcast = Broadcast::plan(&network).unwrap();
    let fault = |tamper: fn(&mut Vec<Transmission>)| {
        let tampered = |source| {
            let mut sent = broadcast.transmissions(source);
            if source == 5 {
                tamper(&mut sent);
            }
            sent
        };
        play(&network, broadcast.time(), tampered).unwrap_err().message().to_owned()
    };
    assert!(fault(|sent| sent.truncate(6)).contains("from 101 fails: it never reaches"));
    assert!(fault(|sent| sent[6].step = 1).contains("what it lacks"));
    assert!(fault(|sent| sent[6].step = 4).contains("does not exist"));
    assert!(fault(|sent| sent[0].generator = 3).contains("does not exist"));
    // Sound in itself, but in step 2 every edge carries another node's message.
    assert!(fault(|sent| sent.push(Transmission { step: 2, ..sent[0] })).contains("a collision"));
}
