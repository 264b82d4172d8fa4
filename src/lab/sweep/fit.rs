//! The growth that describes a count best, as a curve.

use super::regression::regress;
use super::scale::{self, Point, Size, bound};
use super::trend::{self, Verdict};
use crate::lang::Bound;

/// The growths that a count can be given, slowest first, as powers of √n and of log n.
#[rustfmt::skip]
const LADDER: [(i32, i32); 23] = [
    (0, 0), (0, 1), (0, 2), (0, 3), (1, 0), (1, 1),
    (2, -1), (2, 0), (2, 1), (2, 2), (2, 3), (3, 0),
    (4, -1), (4, 0), (4, 1), (4, 2), (6, -1), (6, 0), (6, 1), (6, 2),
    (8, 0), (8, 1), (10, 0),
];

/// A growth with the constants that fit it to the counts.
#[derive(Debug, Clone)]
pub(crate) struct Fit {
    pub growth: Bound,
    /// Whether every slower growth is ruled out, and this one holds.
    pub is_clear: bool,
    /// The curve is the sum of these multiples; the first is that of `growth`.
    pub terms: Vec<(f64, Bound)>,
    /// The least and the greatest of the sizes that it was fitted to.
    pub sizes: [f64; 2],
    /// The typical relative error at the larger sizes.
    pub error: f64,
}

impl Fit {
    /// The curve's value at any size.
    pub fn at(&self, n: f64) -> f64 {
        self.terms.iter().map(|&(times, term)| times * Size::exact(n).of(term)).sum()
    }

    /// `growth` and one lower-order term, fitted to the points.
    fn new(points: &[Point], growth: Bound) -> Self {
        let lower = match growth {
            Bound { log_log: 1.., .. } => bound(growth.root, growth.log),
            Bound { log: 1.., .. } => bound(growth.root, growth.log - 1),
            _ => Bound::default(),
        };
        let counts: Vec<_> = points.iter().map(|&(_, count)| count).collect();
        let sizes = [points[0].0, points[points.len() - 1].0];
        let with = |terms: &[Bound]| {
            let column = |&term: &Bound| points.iter().map(|p| Size::exact(p.0).of(term)).collect();
            let fitted = regress(&terms.iter().map(column).collect::<Vec<_>>(), &counts);
            let terms = fitted.coefficients.into_iter().zip(terms.iter().copied());
            let terms = terms.filter(|&(times, _)| times.abs() > 1e-9).collect();
            Self { growth, is_clear: false, terms, sizes, error: fitted.error }
        };
        let both = with(&[growth, lower]);
        let leads = both.terms.first().is_some_and(|&(times, term)| times > 0.0 && term == growth);
        if leads { both } else { with(&[growth]) }
    }
}

/// The closest fit among the growths that are not exceeded, up to the first that holds.
pub(super) fn best(points: &[Point]) -> Option<Fit> {
    let points = scale::window(points);
    if !scale::is_wide(&points) {
        return None;
    }
    let mut contenders = Vec::new();
    for (root, log) in LADDER {
        let growth = bound(root, log);
        match trend::test(&points, growth) {
            Verdict::Exceeded => contenders.clear(),
            Verdict::Undecided => contenders.extend([growth, Bound { log_log: 1, ..growth }]),
            Verdict::Consistent => {
                let fit = Fit { is_clear: contenders.is_empty(), ..Fit::new(&points, growth) };
                let others = contenders.into_iter().map(|growth| Fit::new(&points, growth));
                let closest = others.chain([fit]).min_by(|a, b| a.error.total_cmp(&b.error));
                // Falling short of one rung does not make a count fit it: n^0.7 is not n / log n.
                return closest
                    .map(|fit| Fit { is_clear: fit.is_clear && fit.error < 0.25, ..fit });
            }
        }
    }
    None
}
