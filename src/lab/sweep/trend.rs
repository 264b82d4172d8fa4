//! Does a count stay within a bound?
//!
//! It does if the ratio count / bound stays bounded. A rising ratio proves nothing by itself:
//! for n log n − 5n against n log n it rises for ever. But with L = log n, a lower-order term
//! moves the ratio like 1/L or less, while a missing factor moves it like L or more. So the ratio
//! is fitted by a + b/L + c/bound + d·L, and the question is whether the rise belongs to d.

use super::regression::{Regression, regress};
use super::scale::{self, Point, ROUNDINGS, Size, bound};
use crate::lang::Bound;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Consistent,
    Exceeded,
    Undecided,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Consistent => "consistent",
            Self::Exceeded => "exceeded",
            Self::Undecided => "undecided",
        }
    }
}

use Verdict::{Consistent, Exceeded, Undecided};

/// A relative error this small means that the formula is the count's own.
const EXACT: f64 = 1e-7;
/// The share of the rise that d·L explains is 1 for a missing log n, ½ for a missing log log n
/// and 0 for a lower-order term. These two thresholds leave the middle undecided.
const GROWING_SHARE: f64 = 0.7;
const SETTLING_SHARE: f64 = 0.35;

/// The verdict on the claim that the counts are O(`claimed`), and its reason.
pub(super) fn judge(points: &[Point], claimed: Bound) -> (Verdict, &'static str) {
    let points = scale::window(points);
    let plain = bound(claimed.root, claimed.log);
    let verdict = if plain == claimed { test(&points, plain) } else { test_slow(&points, claimed) };
    let reason = match verdict {
        Consistent => "count / bound levels off or falls",
        Exceeded => "count / bound keeps rising",
        Undecided if !scale::is_wide(&points) => {
            "it takes 3 sizes over a factor of 8, up to 64 or more"
        }
        Undecided if plain != claimed => "log log n and log* n barely move at these sizes",
        Undecided => "count / bound rises, but may level off; try more sizes or seeds",
    };
    (verdict, reason)
}

/// No feasible sizes show the shape of log log n or log* n, so a bound with such a factor is
/// judged by its neighbours without one.
fn test_slow(points: &[Point], claimed: Bound) -> Verdict {
    let neighbour = |logs| bound(claimed.root, claimed.log + logs);
    // Up to n = 2^30, (log log n)² is as large as log n.
    let above = neighbour(i32::from(claimed.log_log + claimed.log_star > 1));
    let below = neighbour(if claimed.log_log > 0 { 0 } else { -1 });
    if test(points, above) == Exceeded {
        // Several staircases of log log n steps can add up to a fairly straight line.
        let is_exact = Ratios::new(points, above, Size::exact).model().error < EXACT;
        let top = Ratios::new(scale::upper(points, 0.5, 3), claimed, Size::exact);
        if is_exact || top.elasticity().0 > 0.15 {
            return Exceeded;
        }
    }
    if test(points, below) == Consistent { Consistent } else { Undecided }
}

/// The verdict for a bound made of powers of n and log n, on points from [`scale::window`].
pub(super) fn test(points: &[Point], bound: Bound) -> Verdict {
    if points.len() >= 3 && Ratios::new(points, bound, Size::exact).soars() {
        return Exceeded;
    }
    if !scale::is_wide(points) {
        return Undecided;
    }
    let views = ROUNDINGS.map(|rounding| {
        let ratios = Ratios::new(points, bound, rounding);
        let model = ratios.model();
        let top = Ratios::new(scale::upper(points, 0.5, 3), bound, rounding);
        (ratios.verdict(&model, &top), model)
    });
    if points.len() > 4 {
        let best = views.iter().min_by(|a, b| a.1.error.total_cmp(&b.1.error));
        return best.map_or(Undecided, |view| view.0);
    }
    // So few points cannot show how the program rounds.
    let count = |verdict| views.iter().filter(|view| view.0 == verdict).count();
    match (count(Consistent), count(Exceeded)) {
        (0, 2..) => Exceeded,
        (1.., 0) => Consistent,
        _ => Undecided,
    }
}

/// count / bound at each size.
struct Ratios {
    bound: Bound,
    sizes: Vec<Size>,
    values: Vec<f64>,
}

impl Ratios {
    fn new(points: &[Point], bound: Bound, rounding: fn(f64) -> Size) -> Self {
        let sizes: Vec<_> = points.iter().map(|&(n, _)| rounding(n)).collect();
        let values = points.iter().zip(&sizes).map(|(point, size)| point.1 / size.of(bound));
        Self { bound, values: values.collect(), sizes }
    }

    fn column(&self, term: impl Fn(Size) -> f64) -> Vec<f64> {
        self.sizes.iter().copied().map(term).collect()
    }

    fn last(&self) -> usize {
        self.values.len() - 1
    }

    /// The ratio's rise for each doubling of n, between two of the points.
    fn slope(&self, from: usize, to: usize) -> f64 {
        (self.values[to] - self.values[from]) / (self.sizes[to].log - self.sizes[from].log).max(0.5)
    }

    /// The fit by a + b/L + c/bound + d·L. A constant bound has no lower-order terms.
    fn model(&self) -> Regression {
        let has_lower = f64::from(self.bound != Bound::default());
        let has_room = f64::from(self.values.len() > 5);
        let columns = [
            self.column(|_| 1.0),
            self.column(|size| has_lower / size.log),
            self.column(|size| has_room / size.of(self.bound)),
            self.column(|size| size.log),
        ];
        regress(&columns, &self.values)
    }

    /// The power of log n that the ratio grows like, and the significance of that rise.
    fn elasticity(&self) -> (f64, f64) {
        let line = regress(&[self.column(|_| 1.0), self.column(|size| size.log)], &self.values);
        let middle = (self.sizes[0].log + self.sizes[self.last()].log) / 2.0;
        let mean = self.values.iter().sum::<f64>() / self.values.len() as f64;
        (line.coefficients[1] * middle / mean, line.significance)
    }

    fn is_level(&self) -> bool {
        let (elasticity, significance) = self.elasticity();
        elasticity < 0.03 || (elasticity < 0.25 && significance < 2.5)
    }

    /// Whether the ratio rises in each of `parts` stretches: a single jump is not growth.
    fn rises_throughout(&self, parts: usize) -> bool {
        let (last, parts) = (self.last(), parts.min(self.last()));
        let overall = self.slope(0, last);
        let slope = |part| self.slope(part * last / parts, (part + 1) * last / parts);
        overall > 0.0 && (0..parts).all(|part| slope(part) > 0.2 * overall)
    }

    /// Whether the ratio grows like a power of n, or faster.
    fn soars(&self) -> bool {
        let last = self.last();
        let stride = (last / 3).max(1);
        let growth = |from: usize, to: usize| self.values[to] / self.values[from];
        let power = |from: usize, to: usize| {
            growth(from, to).log2() / (self.sizes[to].log - self.sizes[from].log).max(1.0)
        };
        let (first, middle) = (last - 2 * stride, last - stride);
        let least_growth = if self.sizes[last].n >= 64.0 { 3.5 } else { 16.0 };
        let is_steep = growth(first, last) >= least_growth
            && power(first, middle) >= 0.35
            && power(middle, last) >= (0.7 * power(first, middle)).clamp(0.35, 0.9);
        // A power with a small coefficient shows only in the last few sizes.
        let speeds_up = |at: usize| {
            self.slope(at - 2, at - 1) > 0.0
                && self.slope(at - 1, at) > 1.3 * self.slope(at - 2, at - 1)
        };
        is_steep || (last >= 5 && growth(last - 5, last) > 1.25 && (last - 3..=last).all(speeds_up))
    }

    /// `top` holds the ratios at the larger sizes.
    fn verdict(&self, model: &Regression, top: &Self) -> Verdict {
        let (low, high) = (self.sizes[0].log, self.sizes[self.last()].log);
        let steady = model.coefficients[3];
        let rise = self.slope(0, self.last());
        let share = steady / rise;
        let weight = steady * (high - low) / self.values[self.last()];
        let is_exact = model.freedom >= 2 && model.error < EXACT;
        if is_exact {
            return if weight > 1e3 * EXACT { Exceeded } else { Consistent };
        }
        let is_sure = match model.freedom {
            0 => self.elasticity().0 > 0.5,
            freedom => weight > 0.02 && model.significance > 3.0 + 6.0 / freedom as f64,
        };
        let keeps_rising = if rise > 0.0 && self.rises_throughout(3) {
            share > GROWING_SHARE && top.rises_throughout(2)
        } else {
            // Large lower-order terms can hide the rise at the smaller sizes.
            top.rises_throughout(3) && top.elasticity().0 > 0.3 && model.significance > 10.0
        };
        if is_sure && keeps_rising {
            return Exceeded;
        }
        // Without a log n in the bound, a rise in steps is more likely a log log n.
        let is_smooth =
            self.bound.log != 0 || model.error < 0.1 * rise * (high - low) / self.values[0];
        let settles = rise > 0.0 && share < SETTLING_SHARE && is_smooth;
        if settles || (self.is_level() && top.is_level()) { Consistent } else { Undecided }
    }
}
