//! A strong generating set that can pass to the stabiliser of any point, without a new chain.
//!
//! Let H = H₀ ≥ H₁ ≥ … be the chain. Going up from the bottom, keep the orbit Δᵢ of the point under
//! Hᵢ. The stabiliser's basic orbit at level i has |Δᵢ₊₁| / |Δᵢ| times the old size, so Schreier
//! generators are taken only until that size is reached. No chance is involved.

use std::rc::Rc;

use crate::error::Result;
use crate::group::{Chain, Group, Permutation, Point, orbits};

const NONE: u32 = u32::MAX;

pub(super) struct Generator {
    forward: Permutation,
    backward: Permutation,
    pub support: Vec<Point>,
}

impl Generator {
    fn new(forward: Permutation) -> Rc<Self> {
        let support = forward.moved_points().collect();
        Rc::new(Self { backward: forward.inverse(), support, forward })
    }
}

struct Level {
    point: Point,
    orbit_size: usize,
    /// With those of the deeper levels, these generate the level's group.
    generators: Vec<Rc<Generator>>,
}

/// A pointwise stabiliser in some group. Stabilisers share the levels that they have in common.
#[derive(Clone)]
pub(super) struct Subgroup {
    degree: usize,
    /// The deepest first.
    levels: Vec<Rc<Level>>,
}

/// An orbit of two points or more.
#[derive(Clone, Copy)]
pub(super) struct Orbit {
    pub least: Point,
    pub size: usize,
}

pub(super) struct Orbits {
    /// In the order of their least points.
    pub moving: Vec<Orbit>,
    /// Each point's place in `moving`.
    place: Vec<u32>,
}

impl Orbits {
    /// The place in `moving` of the orbit of `point`, unless the point is fixed.
    pub fn place_of(&self, point: Point) -> Option<usize> {
        Some(self.place[point as usize]).filter(|&place| place != NONE).map(|place| place as usize)
    }

    /// For each of `moving`, whether a subgroup with the orbits `finer` fixes one of its points.
    pub fn with_a_point_fixed_in(&self, finer: &Self) -> Vec<bool> {
        let mut found = vec![false; self.moving.len()];
        for (&place, &finer_place) in self.place.iter().zip(&finer.place) {
            if place != NONE && finer_place == NONE {
                found[place as usize] = true;
            }
        }
        found
    }

    /// The number of orbits, fixed points included.
    pub fn count(&self) -> usize {
        self.place.len() - self.moving.iter().map(|orbit| orbit.size - 1).sum::<usize>()
    }
}

impl Subgroup {
    pub fn whole(group: &Group) -> Result<Self> {
        let mut builder = Builder::new(group.degree());
        for level in Chain::new(group)?.levels().rev() {
            builder.open(level.point(), level.orbit().len());
            for generator in level.generators() {
                if builder.would_grow(generator) {
                    builder.add(Generator::new(generator.clone()));
                }
            }
            builder.close();
        }
        Ok(builder.finish())
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn is_trivial(&self) -> bool {
        self.levels.is_empty()
    }

    /// The natural logarithm of the order.
    pub fn log_order(&self) -> f64 {
        self.levels.iter().map(|level| (level.orbit_size as f64).ln()).sum()
    }

    /// The strong generators, the deepest first.
    pub fn generators(&self) -> impl Iterator<Item = &Generator> {
        self.levels.iter().flat_map(|level| &level.generators).map(|generator| &**generator)
    }

    pub fn orbits(&self) -> Orbits {
        let mut classes = orbits::Orbits::new(self.degree);
        let mut place = vec![NONE; self.degree];
        for generator in self.generators() {
            classes.join(generator.support.iter().copied(), &generator.forward);
            generator.support.iter().for_each(|&point| place[point as usize] = 0);
        }
        let mut moving: Vec<Orbit> = Vec::new();
        for point in 0..self.degree {
            let least = classes.leader(point as Point);
            if least as usize != point {
                place[point] = place[least as usize];
                moving[place[point] as usize].size += 1;
            } else if place[point] != NONE {
                place[point] = moving.len() as u32;
                moving.push(Orbit { least, size: 1 });
            }
        }
        Orbits { moving, place }
    }

    pub fn stabiliser(&self, point: Point) -> Self {
        let mut builder = Builder::new(self.degree);
        let mut tree = Tree::new(self.degree, point);
        for level in &self.levels {
            let before = tree.points.len();
            tree.extend(&level.generators);
            if tree.points.len() == 1 {
                builder.reuse(level);
                continue;
            }
            builder.open(level.point, level.orbit_size * before / tree.points.len());
            for generator in &level.generators {
                let fixes = generator.forward.image(point) == point;
                if fixes && builder.would_grow(&generator.forward) {
                    builder.add(Rc::clone(generator));
                }
            }
            tree.supply(&mut builder);
            builder.close();
        }
        builder.finish()
    }
}

/// Makes a [`Subgroup`] from the bottom up, each level with a basic orbit of known size.
struct Builder {
    degree: usize,
    levels: Vec<Rc<Level>>,
    generators: Vec<Rc<Generator>>,
    /// Where the open level's own generators start.
    first_own: usize,
    wanted: usize,
    orbit: Vec<Point>,
    in_orbit: Vec<bool>,
}

impl Builder {
    fn new(degree: usize) -> Self {
        let (levels, generators, orbit) = Default::default();
        let in_orbit = vec![false; degree];
        Self { degree, levels, generators, first_own: 0, wanted: 0, orbit, in_orbit }
    }

    fn reuse(&mut self, level: &Rc<Level>) {
        self.generators.extend(level.generators.iter().cloned());
        self.levels.push(Rc::clone(level));
    }

    fn open(&mut self, point: Point, orbit_size: usize) {
        (self.first_own, self.wanted) = (self.generators.len(), orbit_size);
        self.in_orbit[point as usize] = true;
        self.orbit.push(point);
    }

    fn is_full(&self) -> bool {
        self.orbit.len() == self.wanted
    }

    /// The deeper levels are complete, so an element is new only if it takes the base point away.
    fn would_grow(&self, element: &Permutation) -> bool {
        !self.in_orbit[element.image(self.orbit[0]) as usize]
    }

    fn add(&mut self, generator: Rc<Generator>) {
        self.generators.push(generator);
        let (known, mut next) = (self.orbit.len(), 0);
        while !self.is_full() && next < self.orbit.len() {
            let first = if next < known { self.generators.len() - 1 } else { 0 };
            for generator in &self.generators[first..] {
                let image = generator.forward.image(self.orbit[next]);
                if !std::mem::replace(&mut self.in_orbit[image as usize], true) {
                    self.orbit.push(image);
                }
            }
            next += 1;
        }
    }

    fn close(&mut self) {
        assert!(self.is_full(), "the generators of a level reach its whole basic orbit");
        if self.wanted > 1 {
            let generators = self.generators[self.first_own..].to_vec();
            let level = Level { point: self.orbit[0], orbit_size: self.wanted, generators };
            self.levels.push(Rc::new(level));
        }
        self.orbit.drain(..).for_each(|point| self.in_orbit[point as usize] = false);
    }

    fn finish(self) -> Subgroup {
        Subgroup { degree: self.degree, levels: self.levels }
    }
}

/// A Schreier tree of the point to be fixed, under more and more generators.
struct Tree<'a> {
    labels: Vec<&'a Generator>,
    points: Vec<Point>,
    /// For each place in `points` but the first: the place before it, and the label between.
    edges: Vec<(usize, usize)>,
    place: Vec<u32>,
}

impl<'a> Tree<'a> {
    fn new(degree: usize, root: Point) -> Self {
        let mut place = vec![NONE; degree];
        place[root as usize] = 0;
        Self { labels: Vec::new(), points: vec![root], edges: vec![(0, 0)], place }
    }

    fn extend(&mut self, generators: &'a [Rc<Generator>]) {
        let (known, first_new) = (self.points.len(), self.labels.len());
        self.labels.extend(generators.iter().map(|generator| &**generator));
        let mut next = 0;
        while let Some(&point) = self.points.get(next) {
            for label in if next < known { first_new } else { 0 }..self.labels.len() {
                let image = self.labels[label].forward.image(point);
                if self.place[image as usize] == NONE {
                    self.place[image as usize] = self.points.len() as u32;
                    self.points.push(image);
                    self.edges.push((next, label));
                }
            }
            next += 1;
        }
    }

    /// The labels from the place `at` back to the root.
    fn labels_back(&self, mut at: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let (before, label) = self.edges[at];
            (std::mem::replace(&mut at, before) != 0).then_some(label)
        })
    }

    /// The element that sends the point at the place `at` to the root.
    fn way_back(&self, at: usize) -> Permutation {
        let labels: Vec<usize> = self.labels_back(at).collect();
        let mut element = Permutation::identity(self.place.len());
        for run in labels.chunk_by(|a, b| a == b) {
            let step = &self.labels[run[0]].backward;
            match run.len() {
                ..8 => run.iter().for_each(|_| element *= step),
                length => element *= &step.pow(length as i64),
            }
        }
        element
    }

    /// Fills the open level with Schreier generators, forming only those that enlarge its orbit.
    fn supply(&self, builder: &mut Builder) {
        if builder.is_full() {
            return;
        }
        // Where the base point goes while the root goes to each point.
        let mut shadows = vec![builder.orbit[0]];
        for &(before, label) in &self.edges[1..] {
            shadows.push(self.labels[label].forward.image(shadows[before]));
        }
        for label in self.labels.iter().rev() {
            for (from, &point) in self.points.iter().enumerate() {
                let to = self.place[label.forward.image(point) as usize] as usize;
                let shadow = label.forward.image(shadows[from]);
                if shadow == shadows[to] {
                    continue;
                }
                let step_back = |point, label: usize| self.labels[label].backward.image(point);
                if !builder.in_orbit[self.labels_back(to).fold(shadow, step_back) as usize] {
                    let mut element = self.way_back(from).inverse();
                    element *= &label.forward;
                    element *= &self.way_back(to);
                    builder.add(Generator::new(element));
                    if builder.is_full() {
                        return;
                    }
                }
            }
        }
    }
}
