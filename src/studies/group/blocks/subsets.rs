//! Butler's three ways to store a partition. Every array counts its own reads and writes.

use crate::studies::group::Point;

const NIL: Point = Point::MAX;

/// A partition of the points into subsets, each named by a representative.
pub(crate) trait Subsets {
    /// Every point by itself.
    fn discrete(n: usize) -> Self;
    /// The representative of the subset that holds `point`: Butler's f.
    fn find(&mut self, point: Point) -> Point;
    fn size(&mut self, representative: Point) -> usize;
    fn smallest(&mut self, representative: Point) -> Point;
    /// Unites two subsets, and returns the representative that is one no longer.
    fn merge(&mut self, first: Point, second: Point) -> Point;
    fn accesses(&self) -> u64;
}

struct Counted {
    entries: Vec<Point>,
    accesses: u64,
}

impl Counted {
    fn filled(n: usize, entry: impl Fn(Point) -> Point) -> Self {
        Self { entries: (0..n as Point).map(entry).collect(), accesses: n as u64 }
    }

    #[inline]
    fn get(&mut self, at: Point) -> Point {
        self.accesses += 1;
        self.entries[at as usize]
    }

    #[inline]
    fn set(&mut self, at: Point, entry: Point) {
        self.accesses += 1;
        self.entries[at as usize] = entry;
    }

    /// Three accesses: the entry of `kept` becomes the two entries combined.
    #[inline]
    fn absorb(&mut self, kept: Point, lost: Point, combine: impl Fn(Point, Point) -> Point) {
        let entry = combine(self.get(kept), self.get(lost));
        self.set(kept, entry);
    }
}

/// The size and the smallest point of each subset, at its representative.
struct Weights {
    size: Counted,
    smallest: Counted,
}

impl Weights {
    fn discrete(n: usize) -> Self {
        Self { size: Counted::filled(n, |_| 1), smallest: Counted::filled(n, |point| point) }
    }

    /// Gives the larger subset the weights of both. Returns its representative, and the other's.
    #[inline]
    fn merge(&mut self, first: Point, second: Point) -> (Point, Point) {
        let is_smaller = self.size.get(first) < self.size.get(second);
        let (kept, lost) = if is_smaller { (second, first) } else { (first, second) };
        self.smallest.absorb(kept, lost, Point::min);
        self.size.absorb(kept, lost, |a, b| a + b);
        (kept, lost)
    }

    fn accesses(&self) -> u64 {
        self.size.accesses + self.smallest.accesses
    }
}

/// Section 2: the representative is the smallest point, and a merge looks at every point.
pub(super) struct Scan {
    representative: Counted,
    size: Counted,
}

impl Subsets for Scan {
    fn discrete(n: usize) -> Self {
        Self { representative: Counted::filled(n, |point| point), size: Counted::filled(n, |_| 1) }
    }

    fn find(&mut self, point: Point) -> Point {
        self.representative.get(point)
    }

    fn size(&mut self, representative: Point) -> usize {
        self.size.get(representative) as usize
    }

    fn smallest(&mut self, representative: Point) -> Point {
        representative
    }

    fn merge(&mut self, first: Point, second: Point) -> Point {
        let (kept, lost) = (first.min(second), first.max(second));
        let Counted { entries, accesses } = &mut self.representative;
        // Without a branch, so that the scan is compiled to vector instructions.
        let mut renamed = 0u32;
        for entry in entries.iter_mut() {
            renamed += u32::from(*entry == lost);
            *entry = if *entry == lost { kept } else { *entry };
        }
        *accesses += entries.len() as u64 + u64::from(renamed);
        self.size.absorb(kept, lost, |a, b| a + b);
        lost
    }

    fn accesses(&self) -> u64 {
        self.representative.accesses + self.size.accesses
    }
}

/// Section 3: each subset is a list that starts at its representative.
pub(super) struct Lists {
    representative: Counted,
    next: Counted,
    last: Counted,
    weights: Weights,
}

impl Subsets for Lists {
    fn discrete(n: usize) -> Self {
        Self {
            representative: Counted::filled(n, |point| point),
            next: Counted::filled(n, |_| NIL),
            last: Counted::filled(n, |point| point),
            weights: Weights::discrete(n),
        }
    }

    fn find(&mut self, point: Point) -> Point {
        self.representative.get(point)
    }

    fn size(&mut self, representative: Point) -> usize {
        self.weights.size.get(representative) as usize
    }

    fn smallest(&mut self, representative: Point) -> Point {
        self.weights.smallest.get(representative)
    }

    fn merge(&mut self, first: Point, second: Point) -> Point {
        let (kept, lost) = self.weights.merge(first, second);
        let mut point = lost;
        while point != NIL {
            self.representative.set(point, kept);
            point = self.next.get(point);
        }
        self.next.set(self.last.get(kept), lost);
        let last = self.last.get(lost);
        self.last.set(kept, last);
        lost
    }

    fn accesses(&self) -> u64 {
        self.representative.accesses
            + self.next.accesses
            + self.last.accesses
            + self.weights.accesses()
    }
}

/// Section 4: each subset is a tree, with its representative at the root.
pub(crate) struct Trees {
    father: Counted,
    weights: Weights,
}

impl Subsets for Trees {
    fn discrete(n: usize) -> Self {
        Self { father: Counted::filled(n, |_| NIL), weights: Weights::discrete(n) }
    }

    #[inline]
    fn find(&mut self, mut point: Point) -> Point {
        let (mut root, mut depth) = (point, 0);
        let mut father = self.father.get(root);
        while father != NIL {
            (root, father) = (father, self.father.get(father));
            depth += 1;
        }
        for _ in 1..depth {
            let father = self.father.get(point);
            self.father.set(point, root);
            point = father;
        }
        root
    }

    fn size(&mut self, representative: Point) -> usize {
        self.weights.size.get(representative) as usize
    }

    fn smallest(&mut self, representative: Point) -> Point {
        self.weights.smallest.get(representative)
    }

    fn merge(&mut self, first: Point, second: Point) -> Point {
        let (kept, lost) = self.weights.merge(first, second);
        self.father.set(lost, kept);
        lost
    }

    fn accesses(&self) -> u64 {
        self.father.accesses + self.weights.accesses()
    }
}
