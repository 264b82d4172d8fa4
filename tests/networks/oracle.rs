//! A network as plain adjacency lists, built from single steps alone.

use std::collections::{HashMap, VecDeque};

use pram_lab::network::{Links, Network, Node, Route};

pub fn directed(spec: &str) -> Network {
    with_files(spec, Links::Directed)
}

pub fn undirected(spec: &str) -> Network {
    with_files(spec, Links::Undirected)
}

/// Each `{generators}` in `spec` stands for a file that holds them, with `;` for a line end.
fn with_files(spec: &str, links: Links) -> Network {
    let folder = tempfile::tempdir().unwrap();
    let parts = spec.split(['{', '}']).enumerate().map(|(at, part)| {
        if at % 2 == 0 {
            return part.to_owned();
        }
        let path = folder.path().join(format!("{at}.txt"));
        std::fs::write(&path, part.replace(';', "\n")).unwrap();
        path.to_str().unwrap().to_owned()
    });
    Network::new(&parts.collect::<String>(), links)
        .unwrap_or_else(|error| panic!("{spec}: {error}"))
}

pub struct Plain {
    pub nodes: Vec<Node>,
    pub numbers: HashMap<Node, usize>,
    pub next: Vec<Vec<usize>>,
}

impl Plain {
    pub fn new(network: &Network) -> Self {
        let nodes: Vec<_> = network.nodes().unwrap().collect();
        let numbers: HashMap<_, _> = nodes.iter().cloned().zip(0..).collect();
        assert_eq!(network.node_count(), numbers.len().into(), "{network:?}");
        let around =
            |node| (0..network.degree()).map(|w| numbers[&network.neighbour(node, w)]).collect();
        Self { next: nodes.iter().map(around).collect(), nodes, numbers }
    }

    pub fn pairs(&self) -> impl Iterator<Item = (&Node, &Node)> {
        self.nodes.iter().flat_map(|from| self.nodes.iter().map(move |to| (from, to)))
    }

    pub fn distances(&self, from: usize, failed: &[usize]) -> Vec<Option<usize>> {
        let mut distances = vec![None; self.nodes.len()];
        let mut queue = VecDeque::from([(from, 0)]);
        while let Some((node, distance)) = queue.pop_front() {
            if distances[node].is_none() && !failed.contains(&node) {
                distances[node] = Some(distance);
                queue.extend(self.next[node].iter().map(|&next| (next, distance + 1)));
            }
        }
        distances
    }

    pub fn diameter(&self) -> usize {
        let all = (0..self.nodes.len()).flat_map(|from| self.distances(from, &[]));
        all.map(Option::unwrap).max().unwrap()
    }
}

/// The inner nodes of `route`, which must run between the two nodes and never meet itself.
#[track_caller]
pub fn inner_nodes(network: &Network, route: &Route, from: &Node, to: &Node) -> Vec<Node> {
    let nodes: Vec<_> = network.walk(route).collect();
    assert_eq!((nodes.first(), nodes.last()), (Some(from), Some(to)), "{network:?}");
    assert!(are_distinct(&nodes), "{network:?}: a loop in {route:?}");
    nodes.into_iter().take(route.hops()).skip(1).collect()
}

pub fn are_distinct(nodes: &[Node]) -> bool {
    nodes.iter().collect::<std::collections::HashSet<_>>().len() == nodes.len()
}

/// A small seeded generator, apart from the product's.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// The end of a random walk from `start`.
    pub fn wander(&mut self, network: &Network, start: &Node, hops: usize) -> Node {
        let hop = |node, _| network.neighbour(&node, self.below(network.degree()));
        (0..hops).fold(start.clone(), hop)
    }
}
