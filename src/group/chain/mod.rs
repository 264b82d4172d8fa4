//! Stabiliser chains by the Schreier-Sims algorithm.

use std::collections::HashMap;

use super::{BigUint, Group, Permutation, Point};
use crate::error::{Error, Result};
use crate::random::Sequence;

/// A base and strong generating set: the chain G = G₀ ≥ G₁ ≥ … ≥ Gₖ = 1, where Gᵢ fixes the
/// first i base points. A `Chain` is always complete, and proven so.
#[derive(Debug, Clone)]
pub struct Chain {
    degree: usize,
    links: Vec<Link>,
}

#[derive(Debug, Clone)]
struct Link {
    orbit: Vec<Point>,
    generators: Vec<Permutation>,
    back: HashMap<Point, Permutation>,
}

/// One step Gᵢ ≥ Gᵢ₊₁ of a [`Chain`].
#[derive(Debug, Clone, Copy)]
pub struct Level<'a> {
    link: &'a Link,
}

/// What [`Chain::sift`] makes of a permutation.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Sifted {
    /// What is left, the identity exactly for a member.
    pub residue: Permutation,
    /// One transversal element for each level passed, the deepest level first: the residue times
    /// the factors, left to right, is the permutation.
    pub factors: Vec<Permutation>,
}

impl<'a> Level<'a> {
    /// The base point.
    pub fn point(self) -> Point {
        self.link.orbit[0]
    }

    /// The basic orbit: where Gᵢ sends the base point, which comes first.
    pub fn orbit(self) -> &'a [Point] {
        &self.link.orbit
    }

    /// The element of the transversal that sends the base point to `point`, if that is in the orbit.
    pub fn transversal(self, point: Point) -> Option<Permutation> {
        self.link.back.get(&point).map(Permutation::inverse)
    }

    /// The strong generators that generate Gᵢ.
    pub fn generators(self) -> impl Iterator<Item = &'a Permutation> {
        self.link.generators.iter()
    }
}

impl Chain {
    /// The chain of the trivial group, to be grown by [`add_generator`](Self::add_generator).
    pub fn trivial(degree: usize) -> Self {
        Self { degree, links: Vec::new() }
    }

    /// A chain of `group`, on a base without redundant points.
    ///
    /// # Errors
    /// If the chain would pass the memory limit.
    pub fn new(group: &Group) -> Result<Self> {
        Self::with_base(group, &[])
    }

    /// A chain whose base starts with `prefix`. Each of those points has a level, even if its
    /// basic orbit is the point alone.
    ///
    /// # Errors
    /// If a point repeats or lies outside the degree, or the chain would pass the memory limit.
    pub fn with_base(group: &Group, prefix: &[Point]) -> Result<Self> {
        let mut chain = Self::trivial(group.degree());
        for (at, &point) in prefix.iter().enumerate() {
            if point as usize >= chain.degree || prefix[..at].contains(&point) {
                return Err(Error::input(format!("{} cannot be a base point", point + 1)));
            }
            chain.push_link(point);
        }
        for generator in group.generators() {
            chain.add_generator(generator)?;
        }
        Ok(chain)
    }

    /// The number of points.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The number of elements.
    pub fn order(&self) -> BigUint {
        self.levels().map(|level| BigUint::from(level.orbit().len())).product()
    }

    /// The base points.
    pub fn base(&self) -> Vec<Point> {
        self.levels().map(Level::point).collect()
    }

    /// The levels, from the whole group down.
    pub fn levels(&self) -> impl DoubleEndedIterator<Item = Level<'_>> + ExactSizeIterator {
        self.links.iter().map(|link| Level { link })
    }

    /// The subgroup that fixes the first `depth` base points; 0 gives the whole group.
    pub fn stabiliser(&self, depth: usize) -> Group {
        let generators = self.levels().nth(depth).into_iter().flat_map(Level::generators);
        Group::new(self.degree, generators.cloned())
    }

    /// Whether `permutation` is in the group.
    pub fn contains(&self, permutation: &Permutation) -> bool {
        self.strip(0, permutation.clone()).is_identity()
    }

    /// Divides `permutation` by one transversal element a level, for as long as one fits.
    pub fn sift(&self, permutation: &Permutation) -> Sifted {
        let mut residue = permutation.clone();
        let mut factors = Vec::new();
        for level in self.levels() {
            let Some(factor) = level.transversal(residue.image(level.point())) else { break };
            residue *= &factor.inverse();
            factors.push(factor);
        }
        factors.reverse();
        Sifted { residue, factors }
    }

    /// Endless independent elements, each exactly uniform on the group.
    pub fn random_elements(&self, seed: u64) -> impl Iterator<Item = Permutation> + '_ {
        let mut random = Sequence::new(seed, 0);
        std::iter::repeat_with(move || {
            let mut element = Permutation::identity(self.degree);
            for link in &self.links {
                element *= &link.back[&link.orbit[random.index(link.orbit.len())]];
            }
            element
        })
    }

    /// Grows the group by `generator`, and tells whether that was a new element.
    ///
    /// # Errors
    /// If it moves a point outside the degree, or the chain would pass the memory limit.
    pub fn add_generator(&mut self, generator: &Permutation) -> Result<bool> {
        let generator = generator.with_degree(self.degree);
        let generator = generator.ok_or_else(|| Error::input("a point is outside the degree"))?;
        Ok(self.add_at(0, generator))
    }

    /// The least group that holds `elements` and is closed under conjugation by `group`.
    ///
    /// # Errors
    /// As for [`add_generator`](Self::add_generator).
    pub fn normal_closure(group: &Group, elements: &[Permutation]) -> Result<Self> {
        let mut chain = Self::trivial(group.degree());
        let mut waiting = elements.to_vec();
        while let Some(element) = waiting.pop() {
            if chain.add_generator(&element)? {
                waiting.extend(group.generators().iter().map(|by| element.conjugate(by)));
            }
        }
        Ok(chain)
    }

    fn push_link(&mut self, point: Point) {
        let back = HashMap::from([(point, Permutation::identity(self.degree))]);
        self.links.push(Link { orbit: vec![point], generators: Vec::new(), back });
    }

    fn strip(&self, depth: usize, mut element: Permutation) -> Permutation {
        for link in &self.links[depth..] {
            match element.image(link.orbit[0]) {
                image if image == link.orbit[0] => {}
                image => match link.back.get(&image) {
                    Some(back) => element *= back,
                    None => break,
                },
            }
        }
        element
    }

    fn add_at(&mut self, depth: usize, generator: Permutation) -> bool {
        let Some(moved) = self.strip(depth, generator.clone()).moved_points().next() else {
            return false;
        };
        if depth == self.links.len() {
            self.push_link(moved);
        }
        let link = &mut self.links[depth];
        let mut waiting: Vec<_> = link.orbit.iter().map(|&p| (p, link.generators.len())).collect();
        link.generators.push(generator);
        while let Some((point, by)) = waiting.pop() {
            let link = &mut self.links[depth];
            let element = &link.back[&point].inverse() * &link.generators[by];
            let image = element.image(link.orbit[0]);
            if let Some(back) = link.back.get(&image) {
                let schreier = &element * back;
                self.add_at(depth + 1, schreier);
            } else {
                link.orbit.push(image);
                link.back.insert(image, element.inverse());
                waiting.extend((0..link.generators.len()).map(|by| (image, by)));
            }
        }
        true
    }
}
