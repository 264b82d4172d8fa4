//! Graphs with ordered vertices, and their greedy independent sets.

use crate::base::error::{Error, Result};
use crate::base::text::thousands;
use crate::input::content::Content;
use crate::input::graph::Options;
use crate::input::request::{Notes, Request};

/// The group of the greedy base has up to 48 points and 4 generators for each vertex.
const MOST_VERTICES: usize = 600;

/// In a thinned graph. The greedy base's orbits have two to this many points.
const MOST_NEIGHBOURS: usize = 4;

#[derive(Default)]
pub(crate) struct Graph {
    pub names: Vec<String>,
    /// For each vertex, its neighbours that come before it, ascending.
    pub earlier: Vec<Vec<usize>>,
}

impl Graph {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Each edge once, as its earlier and its later end.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        let ends = self.earlier.iter().enumerate();
        ends.flat_map(|(later, earlier)| earlier.iter().map(move |&earlier| (earlier, later)))
    }

    pub(super) fn push(&mut self, name: String, mut earlier: Vec<usize>) -> usize {
        earlier.sort_unstable();
        earlier.dedup();
        self.names.push(name);
        self.earlier.push(earlier);
        self.len() - 1
    }

    /// A vertex is chosen unless an earlier neighbour is: each vertex is a NOR gate.
    pub(super) fn greedy_independent_set(&self) -> Vec<bool> {
        let mut chosen: Vec<bool> = Vec::new();
        for earlier in &self.earlier {
            chosen.push(!earlier.iter().any(|&neighbour| chosen[neighbour]));
        }
        chosen
    }

    /// A graph with the same answers in which a vertex has at most two earlier neighbours and four
    /// in all, and where each vertex of this graph is in it. A graph that is so already is copied.
    pub(super) fn thinned(&self) -> (Self, Vec<usize>) {
        let mut thinner = Thinner { graph: Self::default(), degrees: Vec::new(), added: 0 };
        let mut readers_left = vec![0; self.len()];
        self.edges().for_each(|(earlier, _)| readers_left[earlier] += 1);
        // Each vertex, and its latest copy: the one with an edge to spare.
        let (mut places, mut copies) = (Vec::new(), Vec::<usize>::new());
        for (name, earlier) in self.names.iter().zip(&self.earlier) {
            let mut inputs = Vec::new();
            for &neighbour in earlier {
                if inputs.len() == 2 {
                    inputs = vec![thinner.or(inputs)];
                }
                let copy = &mut copies[neighbour];
                readers_left[neighbour] -= 1;
                if readers_left[neighbour] > 0 && thinner.degrees[*copy] + 1 == MOST_NEIGHBOURS {
                    *copy = thinner.or(vec![*copy]);
                }
                inputs.push(*copy);
            }
            let vertex = thinner.nor(name.clone(), inputs);
            places.push(vertex);
            copies.push(vertex);
        }
        (thinner.graph, places)
    }

    /// A graph in any format. Numbers are ordered by value, names by their first appearance.
    pub(super) fn read(content: &Content, request: &Request, notes: &mut Notes) -> Result<Self> {
        let options = Options {
            refuses_loops: true,
            prefers_edge: true,
            prefers_sketch: true,
            ..Options::default()
        };
        let listed = content.graph(request, &options, notes)?;
        check_size(listed.vertices.count())?;
        let mut earlier = vec![Vec::new(); listed.vertices.count()];
        let edges = listed.ends.as_chunks().0.iter();
        for &[one, other] in edges.clone().filter(|[one, other]| one != other) {
            earlier[one.max(other) as usize].push(one.min(other) as usize);
        }
        if edges.into_iter().any(|[one, other]| one == other) {
            notes.push(format!("{}: edges from a vertex to itself are skipped", content.name()));
        }
        let mut graph = Self::default();
        for (name, earlier) in listed.vertices.names().zip(earlier) {
            graph.push(name, earlier);
        }
        Ok(graph)
    }
}

pub(super) fn check_size(vertices: usize) -> Result<()> {
    if vertices <= MOST_VERTICES {
        return Ok(());
    }
    let message = format!("the reduction needs {} vertices or more", thousands(vertices));
    Err(Error::limit(format!("{message}; the limit is {MOST_VERTICES}"))
        .with_note("a gate takes two vertices, and high degrees take more"))
}

struct Thinner {
    graph: Graph,
    degrees: Vec<usize>,
    added: usize,
}

impl Thinner {
    fn nor(&mut self, name: String, inputs: Vec<usize>) -> usize {
        inputs.iter().for_each(|&input| self.degrees[input] += 1);
        self.degrees.push(inputs.len());
        self.graph.push(name, inputs)
    }

    /// Two new vertices, of which the second is chosen exactly when one of `inputs` is.
    fn or(&mut self, inputs: Vec<usize>) -> usize {
        self.added += 2;
        let negation = self.nor(format!("+{}", self.added - 1), inputs);
        self.nor(format!("+{}", self.added), vec![negation])
    }
}
