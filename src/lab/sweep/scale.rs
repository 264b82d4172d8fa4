//! Bounds as numbers, and the ways in which programs round a size.

use crate::lang::Bound;

/// A size and the count measured there.
pub(super) type Point = (f64, f64);

/// √n to the power `root`, times log n to the power `log`.
pub(super) const fn bound(root: i32, log: i32) -> Bound {
    Bound { root, log, log_log: 0, log_star: 0 }
}

/// A size and its logarithm, as a program may see them.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub n: f64,
    pub log: f64,
}

/// Programs take ⌈log n⌉ or ⌊log n⌋ rounds, or pad n to a power of two. Unless the fit rounds
/// as they do, their steps look like growth.
pub(super) const ROUNDINGS: [fn(f64) -> Size; 4] = [
    Size::exact,
    |n| Size { n, log: Size::exact(n).log.ceil() },
    |n| Size { n, log: Size::exact(n).log.floor() },
    |n| Size::exact(n.log2().ceil().exp2()),
];

impl Size {
    pub fn exact(n: f64) -> Self {
        Self { n, log: n.log2().max(1.0) }
    }

    /// The value of `bound` here.
    pub fn of(self, bound: Bound) -> f64 {
        let logs = std::iter::successors(Some(self.log), |&x| (x > 1.0).then(|| x.log2()));
        self.n.sqrt().powi(bound.root)
            * self.log.powi(bound.log)
            * self.log.log2().max(1.0).powi(bound.log_log)
            * (logs.count() as f64).powi(bound.log_star)
    }
}

/// The points whose log n is at least `share` of the largest, but no fewer than `least`.
pub(super) fn upper(points: &[Point], share: f64, least: usize) -> &[Point] {
    let Some(&(largest, _)) = points.last() else { return points };
    let first = points.partition_point(|&(n, _)| n.log2() < share * largest.log2() - 1e-9);
    &points[first.min(points.len().saturating_sub(least))..]
}

/// The points that speak of growth: at the smallest sizes, special cases drown it.
pub(super) fn window(points: &[Point]) -> Vec<Point> {
    let usable = upper(points, 1.0 / 3.0, 6).iter().filter(|&&(n, _)| n >= 2.0);
    usable.map(|&(n, count)| (n, count.max(1.0))).collect()
}

/// Whether the sizes are enough, and far enough apart, to tell a factor of log n.
pub(super) fn is_wide(points: &[Point]) -> bool {
    matches!(points, [(first, _), _, .., (last, _)] if *last >= 64.0 && *last >= 8.0 * first)
}
