use super::*;

type Edges = Vec<[usize; 2]>;

/// No edges, sparse and dense ones with loops and repeats, two paths, and a star on the last vertex.
fn graphs(n: usize, random: &mut SplitMix) -> [Edges; 6] {
    let shuffled_path = random.permutation(n).windows(2).map(|ends| [ends[0], ends[1]]).collect();
    let [sparse, dense] =
        [2 * n / 3, 3 * n].map(|m| (0..m).map(|_| [random.below(n), random.below(n)]).collect());
    let path = (1..n).map(|v| [v, v - 1]).collect();
    let star = (0..n - 1).rev().map(|v| [v, n - 1]).collect();
    [Vec::new(), sparse, dense, path, shuffled_path, star]
}

fn for_each_graph(mut check: impl FnMut(usize, &Edges, Settings, &mut SplitMix)) {
    for (n, mut random) in sizes().filter(|&(n, _)| n <= 100) {
        for edges in graphs(n, &mut random) {
            let settings = Settings::new().n(n as i64).input("edges", pairs(&edges));
            check(n, &edges, settings.seed(random.word()), &mut random);
        }
    }
}

/// Joins the classes of an edge's ends under the smaller label, and tells whether they were two.
fn join(label: &mut [i64], [u, v]: [usize; 2]) -> bool {
    let (least, other) = (label[u].min(label[v]), label[u].max(label[v]));
    label.iter_mut().filter(|label| **label == other).for_each(|label| *label = least);
    least != other
}

fn distances(n: usize, arcs: &[[usize; 2]], source: usize) -> Vec<i64> {
    let mut distance = vec![-1; n];
    distance[source] = 0;
    let mut queue = std::collections::VecDeque::from([source]);
    while let Some(u) = queue.pop_front() {
        for &[_, v] in arcs.iter().filter(|arc| arc[0] == u) {
            if distance[v] < 0 {
                distance[v] = distance[u] + 1;
                queue.push_back(v);
            }
        }
    }
    distance
}

#[test]
fn components_are_labelled_by_their_least_vertex() {
    let program = built_in("components");
    for_each_graph(|n, edges, settings, _| {
        let mut label: Vec<i64> = (0..n as i64).collect();
        edges.iter().for_each(|&edge| _ = join(&mut label, edge));
        assert_eq!(result(&program, settings), label, "{edges:?}");
    });
}

#[test]
fn components_take_logarithmic_time_whoever_wins_a_write() {
    let program = built_in("components");
    for rule in ["crcw-arbitrary", "crcw-priority", "crcw-max", "crcw-min"] {
        for edges in graphs(512, &mut SplitMix(3)) {
            let settings = Settings::new().n(512).input("edges", pairs(&edges));
            // At most log_1.5 512 + 2 = 18 rounds of 19 steps, and 9 of 2 for the labels.
            let time = run(&program, settings.model(rule.parse().unwrap())).counts.time;
            assert!(time <= 18 * 19 + 9 * 2 + 5, "{rule}: {time}");
        }
    }
}

#[test]
fn boruvka_chooses_kruskals_edges() {
    let program = built_in("spanning-forest");
    for_each_graph(|n, edges, settings, random| {
        let weight = random.awkward_keys(edges.len())[random.below(5)].clone();
        let mut by_weight: Vec<usize> = (0..edges.len()).collect();
        by_weight.sort_by_key(|&e| weight[e]);
        let mut label: Vec<i64> = (0..n as i64).collect();
        let mut chosen = vec![0; edges.len()];
        by_weight.into_iter().for_each(|e| chosen[e] = join(&mut label, edges[e]).into());
        assert_eq!(result(&program, settings.input("weight", weight)), chosen, "{edges:?}");
    });
}

#[test]
fn lubys_set_is_independent_and_maximal() {
    let program = built_in("independent-set");
    for_each_graph(|n, edges, settings, _| {
        let member = result(&program, settings);
        let mut has_member_beside = vec![false; n];
        for &[u, v] in edges.iter().filter(|[u, v]| u != v) {
            has_member_beside[u] |= member[v] == 1;
            has_member_beside[v] |= member[u] == 1;
        }
        assert!((0..n).all(|v| (member[v] == 1) != has_member_beside[v]), "{edges:?}");
    });
}

#[test]
fn breadth_first_search_matches_a_queue() {
    let program = built_in("breadth-first-search");
    for_each_graph(|n, edges, settings, random| {
        let source = random.below(n);
        let arcs: Edges = edges.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect();
        let found = result(&program, settings.set("source", source as i64));
        assert_eq!(found, distances(n, &arcs, source), "{edges:?}");
    });
}

#[test]
fn the_closure_matches_a_search_from_every_vertex() {
    let program = built_in("transitive-closure");
    for (n, mut random) in sizes().take(12) {
        for arcs in graphs(n, &mut random) {
            let matrix = (0..n * n).map(|at| arcs.contains(&[at / n, at % n]).into()).collect();
            let settings = Settings::new().input("arc", Data::with_shape([n, n], matrix).unwrap());
            let rows = (0..n).flat_map(|source| distances(n, &arcs, source));
            let reach: Vec<i64> = rows.map(|distance| (distance >= 0).into()).collect();
            assert_eq!(result(&program, settings), reach);
        }
    }
}

#[test]
fn a_vertex_that_does_not_exist_is_rejected() {
    for name in ["components", "spanning-forest", "independent-set", "breadth-first-search"] {
        let settings = Settings::new().n(3).input("edges", pairs(&[[0, 3]]));
        assert_rejects(name, settings, "edges[0][1] is 3");
    }
    assert_rejects("breadth-first-search", Settings::new().n(3).set("source", 3), "the source 3");
}
