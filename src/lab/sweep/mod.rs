//! Counts over a range of sizes, and what they say about growth.
//!
//! [`measure`] runs a program and [`merge`] reads saved runs; both give a [`Series`].
//! [`Sweep::of`] then names each growth ([`fit`]), judges each claim ([`verdict`] for one
//! [`track`], and [`judgement`] for all) and finds where one program overtakes another
//! ([`crossover`]).

pub(crate) mod claimed;
mod crossover;
pub(crate) mod findings;
mod fingerprint;
mod fit;
pub(crate) mod judgement;
pub(crate) mod line;
pub(crate) mod measure;
pub(crate) mod merge;
mod probe;
mod regression;
mod scale;
pub(crate) mod series;
pub(crate) mod track;
mod verdict;

pub(crate) use crossover::Crossover;
pub(crate) use findings::Findings;
pub(crate) use fit::Fit;
pub(crate) use judgement::Judgement;
pub(crate) use series::{Row, Sample, Samples, Search, Series};
pub use verdict::Verdict;

/// The version of the JSON and CSV that a sweep writes and [`merge`] reads.
pub(crate) const FORMAT_VERSION: u64 = 1;

/// All that a report on a sweep needs.
pub(crate) struct Sweep {
    pub programs: Vec<Findings>,
    pub crossovers: Vec<Crossover>,
    /// The sweep ended before its last size.
    pub is_interrupted: bool,
}

impl Sweep {
    pub fn of(series: Vec<Series>, is_interrupted: bool) -> Self {
        let programs: Vec<_> = series.into_iter().map(Findings::of).collect();
        Self { crossovers: crossover::all(&programs), programs, is_interrupted }
    }
}
