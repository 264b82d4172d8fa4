//! Packet traffic, against a simulation that keeps every queue.

use std::collections::{BTreeMap, VecDeque};

use pram_lab::network::Network;
use pram_lab::network::valiant::{Experiment, Pattern};

use crate::oracle::{Dice, Plain, directed};

/// Steps, hops, the total and the longest delay, and the longest queue.
///
/// Packets that reach an edge together queue in the order in which they joined their last queues.
fn step_by_step(network: &Network, plain: &Plain, packets: &[(u32, u32)]) -> [u64; 5] {
    let route = |&(from, to): &(u32, u32)| {
        let route = network.route(&plain.nodes[from as usize], &plain.nodes[to as usize]).unwrap();
        route.generators().collect::<VecDeque<_>>()
    };
    let mut routes: Vec<_> = packets.iter().map(route).collect();
    let mut delays = vec![0; packets.len()];
    let mut queues: BTreeMap<(usize, usize), VecDeque<(usize, usize)>> = BTreeMap::new();
    let mut arrived: Vec<_> = (0..).zip(packets).map(|(id, p)| (id, id, p.0 as usize)).collect();
    let (mut steps, mut hops, mut longest, mut ticket) = (0, 0, 0, 0);
    loop {
        arrived.sort_unstable();
        for (_, id, node) in arrived.drain(..) {
            if let Some(w) = routes[id].pop_front() {
                ticket += 1;
                queues.entry((node, w)).or_default().push_back((ticket, id));
            }
        }
        for (&(node, w), queue) in &mut queues {
            longest = longest.max(queue.len() as u64);
            arrived.extend(queue.pop_front().map(|(ticket, id)| (ticket, id, plain.next[node][w])));
            queue.iter().for_each(|&(_, id)| delays[id] += 1);
        }
        if arrived.is_empty() {
            let slowest = delays.iter().copied().max().unwrap_or(0);
            return [steps, hops, delays.iter().sum(), slowest, longest];
        }
        steps += 1;
        hops += arrived.len() as u64;
    }
}

#[test]
fn deliveries_agree_with_explicit_queues() {
    let mut dice = Dice(5);
    for network in ["hypercube:5", "sym:4", "torus:3,7", "moebius:5", "sylow2:3"].map(directed) {
        let plain = Plain::new(&network);
        for count in [0, 1, 30, 200, 1500] {
            let targets = 1 + dice.below(plain.nodes.len());
            let mut packet = |_| (dice.below(plain.nodes.len()) as u32, dice.below(targets) as u32);
            let packets: Vec<_> = (0..count).map(&mut packet).collect();
            let run = network.deliver(&packets).unwrap();
            let found = [run.steps, run.hops, run.total_delay, run.max_delay, run.max_queue];
            assert_eq!(found, step_by_step(&network, &plain, &packets), "{network:?}");
        }
        assert!(network.deliver(&[(0, plain.nodes.len() as u32)]).is_err());
    }
}

#[test]
fn adversarial_permutations_jam_direct_routing_only() {
    let cube = directed("hypercube:14");
    for pattern in [Pattern::Transpose, Pattern::BitReversal] {
        let mut experiment = Experiment::default();
        experiment.pattern = pattern;
        let trial = experiment.run(&cube).unwrap().trials[0];
        // √N / 2 packets share one edge.
        assert!(trial.direct.steps >= 64 && trial.valiant().steps < 40, "{trial:?}");
        // Half of the bits differ, on average.
        assert_eq!(trial.direct.hops, 7 << 14);
    }
}

#[test]
fn delays_stay_under_theorem_5_7() {
    for (spec, alpha) in [("sym:5", 77.0 / 60.0), ("sgs:sylow2:3", 3.5), ("hypercube:8", 4.0)] {
        let mut experiment = Experiment::default();
        (experiment.h, experiment.trials) = (3, 20);
        let findings = experiment.run(&directed(spec)).unwrap();
        let bound = findings.bound.unwrap();
        assert!((bound.alpha - alpha).abs() < 1e-12, "{spec}");
        let delay = bound.delay(0.01);
        assert!(bound.probability(delay) <= 0.01 && bound.probability(delay - 1) > 0.01);
        for phase in findings.trials.iter().flat_map(|trial| trial.phases) {
            assert!(phase.max_delay > 0 && phase.max_delay < delay, "{spec}");
            assert!(phase.steps <= bound.levels as u64 + phase.max_delay);
        }
    }
    assert_eq!(Experiment::default().run(&directed("star:4")).unwrap().bound, None);
}

#[test]
fn the_seed_fixes_a_partial_relation() {
    let network = directed("star:6");
    let run = |seed| {
        let mut experiment = Experiment::default();
        (experiment.h, experiment.load, experiment.seed) = (4, 0.25, seed);
        experiment.run(&network).unwrap()
    };
    assert_eq!(run(7), run(7));
    assert_ne!(run(7), run(8));
    assert!((620..820).contains(&run(7).trials[0].packets));
}
