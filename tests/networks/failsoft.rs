//! Disjoint routes, and routes round failed nodes.

use pram_lab::network::{Network, Node, Route};

use crate::oracle::{Dice, Plain, are_distinct, directed, inner_nodes, undirected};

#[track_caller]
fn disjoint(network: &Network, from: &Node, to: &Node, failed: &[Node]) -> Vec<Route> {
    let routes = network.disjoint_routes(from, to, failed).unwrap();
    let mut used = failed.to_vec();
    used.extend(routes.iter().flat_map(|route| inner_nodes(network, route, from, to)));
    assert!(are_distinct(&used), "{network:?}: {routes:?}");
    assert!(routes.iter().filter(|route| route.hops() == 1).count() <= 1);
    routes
}

fn levels(network: &Network) -> usize {
    network.survey().tower.unwrap().len()
}

#[test]
fn a_normal_tower_has_a_route_for_each_generator() {
    for (spec, degree) in [
        ("hypercube:4", 4),
        ("sgs:torus:3,4", 4),
        ("normal:circulant:12:1", 4),
        ("normal:sym:3", 3),
        ("normal:sym:4", 6),
        ("normal:sylow2:3", 7),
        ("normal:wreath:3", 5),
        ("normal:{(1,2,3,4,5,6,7);(2,3,5)(4,7,6)}", 8),
    ] {
        let network = directed(spec);
        assert_eq!(network.degree(), degree, "{spec}");
        let k = levels(&network);
        for (from, to) in Plain::new(&network).pairs().filter(|(from, to)| from != to) {
            let routes = disjoint(&network, from, to, &[]);
            assert_eq!(routes.len(), degree, "{spec}");
            assert!(routes.iter().all(|r| r.hops() <= k + 1 && r.method() == "Theorem 5.3"));
        }
    }
}

#[test]
fn any_undirected_tower_has_two_routes() {
    for spec in ["sym:4", "sgs:{(1,2,3,4);(1,2)}", "sgs:{(1,2,3,4,5);(1,2,3)}", "sgs:wreath:4"] {
        let network = undirected(spec);
        let k = levels(&network);
        for (from, to) in Plain::new(&network).pairs().filter(|(from, to)| from != to) {
            let routes = disjoint(&network, from, to, &[]);
            assert_eq!(routes.len(), 2, "{spec}");
            assert!(routes.iter().all(|route| route.hops() <= k), "{spec}");
            // The theorem's two paths can be the same only where they are one edge.
            assert!(routes[1].method() == "Theorem 5.2" || routes[0].hops() == 1);
        }
    }
}

/// Menger's theorem: the routes are as many as the fewest nodes that cut the ends apart.
#[test]
fn flows_match_the_smallest_cut() {
    for spec in ["moebius:4", "circulant:14:1,7,8", "torus:3,4", "quotient:bubble:4,{(1,2)}"] {
        let network = directed(spec);
        let plain = Plain::new(&network);
        let size = plain.nodes.len();
        let mut cuts: Vec<Vec<usize>> = (0u32..1 << size)
            .filter(|set| set.count_ones() <= 3)
            .map(|set| (0..size).filter(|node| set >> node & 1 == 1).collect())
            .collect();
        cuts.sort_by_key(Vec::len);
        for (from, to) in (0..size * size).map(|pair| (pair / size, pair % size)) {
            let routes = disjoint(&network, &plain.nodes[from], &plain.nodes[to], &[]);
            if from != to && !plain.next[from].contains(&to) {
                let mut inner =
                    cuts.iter().filter(|cut| !cut.contains(&from) && !cut.contains(&to));
                let smallest = inner.find(|cut| plain.distances(from, cut)[to].is_none());
                assert_eq!(routes.len(), smallest.unwrap().len(), "{spec}: {from} to {to}");
            }
        }
    }
}

/// These graphs are as well connected as their degree, which takes rerouting to achieve.
#[test]
fn flows_reach_the_degree_on_symmetric_networks() {
    for network in ["star:5", "bubble:5", "torus:5,7", "circulant:41:1,9,11"].map(undirected) {
        let nodes = Plain::new(&network).nodes;
        for to in &nodes[1..] {
            assert_eq!(disjoint(&network, &nodes[0], to, &[]).len(), network.degree());
        }
    }
}

#[test]
fn failed_nodes_are_avoided_whenever_that_is_possible() {
    let mut dice = Dice(2);
    let mut outcomes = [0, 0];
    for network in ["hypercube:4", "sym:4", "star:4", "moebius:5", "torus:4,5"].map(directed) {
        let plain = Plain::new(&network);
        for _ in 0..400 {
            let mut order: Vec<_> = (0..plain.nodes.len()).collect();
            order.sort_by_cached_key(|_| dice.below(1000));
            let failed = &order[2..2 + dice.below(12)];
            let is_possible = plain.distances(order[0], failed)[order[1]].is_some();
            let (from, to) = (&plain.nodes[order[0]], &plain.nodes[order[1]]);
            let failed: Vec<_> = failed.iter().map(|&node| plain.nodes[node].clone()).collect();
            let route = network.route_avoiding(from, to, &failed).unwrap();
            assert_eq!(route.is_some(), is_possible);
            let mut passed = route.iter().flat_map(|route| inner_nodes(&network, route, from, to));
            assert!(passed.all(|node| !failed.contains(&node)));
            assert_eq!(!disjoint(&network, from, to, &failed).is_empty(), is_possible);
            outcomes[usize::from(is_possible)] += 1;
        }
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}

#[test]
fn detours_work_on_networks_that_cannot_be_listed() {
    let mut dice = Dice(3);
    let zeros = "0".repeat(40);
    for (spec, start) in
        [("sym:30", "id"), ("star:20", "id"), ("torus:500,500,500", "id"), ("moebius:40", &zeros)]
    {
        let network = undirected(spec);
        let from = network.node(start).unwrap();
        let to = dice.wander(&network, &from, 301);
        let first = disjoint(&network, &from, &to, &[]);
        assert!(first.len() >= 2, "{spec}");
        let failed = first[..2].iter().map(|route| inner_nodes(&network, route, &from, &to));
        let failed: Vec<_> = failed.map(|inner| inner[inner.len() / 2].clone()).collect();
        let route = network.route_avoiding(&from, &to, &failed).unwrap().unwrap();
        assert!(
            inner_nodes(&network, &route, &from, &to).iter().all(|node| !failed.contains(node))
        );

        let wall: Vec<_> = (0..network.degree()).map(|w| network.neighbour(&to, w)).collect();
        assert_eq!(network.route_avoiding(&from, &to, &wall), Ok(None), "{spec}");
        assert!(disjoint(&network, &wall[0], &to, &[]).len() >= 2, "{spec}");
    }
}
