//! The times of repeated runs, and whether two methods' times really differ.

use std::time::Duration;

/// The seconds that each run took: at least one, and shortest first.
#[derive(Clone)]
pub(crate) struct Timing(Vec<f64>);

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Standing {
    Wins,
    Ties,
    Loses,
}

impl Timing {
    pub(super) fn of(runs: &[Duration]) -> Self {
        // A coarse clock may read zero, and times are divided by.
        let mut seconds: Vec<_> = runs.iter().map(|run| run.as_secs_f64().max(1e-9)).collect();
        seconds.sort_by(f64::total_cmp);
        Self(seconds)
    }

    pub fn runs(&self) -> usize {
        self.0.len()
    }

    pub fn median(&self) -> f64 {
        self.quantile(0.5)
    }

    /// The shortest time and the longest.
    pub fn spread(&self) -> [f64; 2] {
        [self.quantile(0.0), self.quantile(1.0)]
    }

    /// A tie, unless the medians are 5% apart and the middle halves of the runs do not overlap.
    pub fn against(&self, other: &Self) -> Standing {
        let beats = |a: &Self, b: &Self| {
            1.05 * a.median() < b.median() && a.quantile(0.75) < b.quantile(0.25)
        };
        match (beats(self, other), beats(other, self)) {
            (true, _) => Standing::Wins,
            (_, true) => Standing::Loses,
            _ => Standing::Ties,
        }
    }

    fn quantile(&self, share: f64) -> f64 {
        let place = share * (self.0.len() - 1) as f64;
        let (below, above) = (self.0[place.floor() as usize], self.0[place.ceil() as usize]);
        below + place.fract() * (above - below)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing<const N: usize>(seconds: [u64; N]) -> Timing {
        Timing::of(&seconds.map(Duration::from_secs))
    }

    #[test]
    fn an_outlier_widens_the_spread_and_leaves_the_median() {
        let runs = timing([900, 2, 1, 4]);
        assert_eq!((runs.median(), runs.spread()), (3.0, [1.0, 900.0]));
    }

    #[test]
    fn noise_is_not_a_win() {
        let steady = timing([100; 5]);
        assert_eq!(timing([50, 51, 52, 53, 900]).against(&steady), Standing::Wins);
        assert_eq!(timing([50, 60, 70, 110, 120]).against(&steady), Standing::Ties);
        assert_eq!(timing([98; 5]).against(&steady), Standing::Ties);
        assert_eq!(timing([110; 5]).against(&steady), Standing::Loses);
    }
}
