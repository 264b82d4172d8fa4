//! Single routes on Cayley networks and their quotients.

use pram_lab::network::RouteMethod;

use crate::oracle::{Dice, Plain, directed, inner_nodes, undirected};

#[test]
fn every_pair_has_a_route_within_the_papers_length() {
    for (spec, longest) in [
        ("hypercube:4", 4),
        ("torus:2,3,5", 7),
        ("circulant:30:6,10,15", 7),
        ("sym:4", 3),
        ("star:5", 2 * (5 - 2) + 1),
        ("bubble:4", 6),
        ("sylow2:3", 10),
        ("wreath:4", 8),
        ("sgs:sylow2:3", 7),
        ("sgs:wreath:3", 3),
        ("sgs:torus:12,2", 4),
        ("sgs:{(1,2,3,4,5);(1,2,3)}", 3),
        ("normal:sym:4", 3),
        ("{(1,2,3,4,5);(1,2,3)}", 20),
        ("quotient:star:5,{(1,2,3)}", 7),
        ("quotient:{(1,2,3,4,5,6,7);(1,2)}", 6),
    ] {
        for network in [directed(spec), undirected(spec)] {
            for (from, to) in Plain::new(&network).pairs() {
                let route = network.route(from, to).unwrap();
                inner_nodes(&network, &route, from, to);
                assert!(route.hops() <= longest, "{spec}: {route:?}");
            }
        }
    }
}

#[test]
fn searches_and_the_exact_rules_find_shortest_routes() {
    for spec in ["torus:4,5", "sym:4", "bubble:4", "sylow2:3", "wreath:5", "circulant:20:3,8"] {
        for network in [directed(spec), undirected(spec)] {
            let plain = Plain::new(&network);
            for (to, distance) in plain.nodes.iter().zip(plain.distances(7, &[])) {
                for method in [RouteMethod::Rule, RouteMethod::Search] {
                    let route = network.route_by(method, &plain.nodes[7], to).unwrap();
                    inner_nodes(&network, &route, &plain.nodes[7], to);
                    assert_eq!(Some(route.hops()), distance, "{spec}");
                }
            }
        }
    }
}

#[test]
fn routes_need_no_listing() {
    let mathieu = "{(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23);\
        (3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16);\
        (1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)}";
    let mut dice = Dice(1);
    for (spec, longest) in [
        ("sym:50", 49),
        ("star:200", 397),
        ("bubble:40", 780),
        ("hypercube:300", 300),
        ("sylow2:8", 382),
        ("sgs:sylow2:6", 63),
        ("torus:1000,1000,1000", 2997),
        ("circulant:1e9:1,1000,1e6", 3000),
        ("circulant:9699690:510510,570570,881790,746130,1385670,1939938,3233230,4849845", 200),
        (mathieu, 200),
        (&format!("sgs:{mathieu}"), 7),
        ("quotient:star:30,{(1,2,3,4,5);(1,2)}", 57),
    ] {
        for network in [directed(spec), undirected(spec)] {
            assert!(network.nodes().is_err(), "{spec}");
            let identity = network.node("id").unwrap();
            for _ in 0..5 {
                let [from, to] = [700, 701].map(|hops| dice.wander(&network, &identity, hops));
                let route = network.route(&from, &to).unwrap();
                inner_nodes(&network, &route, &from, &to);
                assert!(route.hops() <= longest, "{spec}: {}", route.hops());
            }
        }
    }
}
