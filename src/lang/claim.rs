//! The bounds that a program claims for its counts.

use std::fmt;

/// One of the four counts of a run.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Measure {
    /// The number of steps.
    Time,
    /// The sum over the steps of their active processors.
    Work,
    /// The most processors active in one step.
    Processors,
    /// The most shared cells alive at once.
    Space,
}

impl Measure {
    pub(crate) const ALL: [Self; 4] = [Self::Time, Self::Work, Self::Processors, Self::Space];

    /// The word that a `claim` line and JSON use.
    pub fn name(self) -> &'static str {
        match self {
            Self::Time => "time",
            Self::Work => "work",
            Self::Processors => "processors",
            Self::Space => "space",
        }
    }
}

/// A rate of growth: a product of powers of n, log n, log log n and log* n.
///
/// Bounds compare by how fast they grow, and print as a `claim` line spells them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bound {
    /// The power of √n, so that n has 2.
    pub(crate) root: i32,
    pub(crate) log: i32,
    pub(crate) log_log: i32,
    pub(crate) log_star: i32,
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = |sign: i32| -> Vec<String> {
            let powers = [
                (self.root / 2, "n", ""),
                (self.root % 2, "sqrt", " n"),
                (self.log, "log", " n"),
                (self.log_log, "log log", " n"),
                (self.log_star, "log*", " n"),
            ];
            let factor = |(power, name, argument): (i32, &str, &str)| match power * sign {
                ..=0 => None,
                1 => Some(format!("{name}{argument}")),
                power => Some(format!("{name}^{power}{argument}")),
            };
            powers.into_iter().filter_map(factor).collect()
        };
        match factors(1).join(" ").as_str() {
            "" => f.write_str("1")?,
            numerator => f.write_str(numerator)?,
        }
        factors(-1).iter().try_for_each(|divisor| write!(f, " / {divisor}"))
    }
}

/// A `claim` line: the program's `measure` is O(`bound`).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Claim {
    /// The count that is bounded.
    pub measure: Measure,
    /// How fast it may grow.
    pub bound: Bound,
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.measure.name(), self.bound)
    }
}
