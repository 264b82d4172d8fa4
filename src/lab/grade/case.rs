//! One test input, and the ways to vary and to simplify it.

use crate::lab::{Program, Settings};
use crate::machine::Data;

/// Past any 32-bit "infinity", yet safe to add up: near the ends of a word, whether a right
/// program overflows would depend on the order of its sums.
const LARGE: i64 = 1 << 40;

#[derive(Clone, PartialEq)]
pub(crate) struct Case {
    pub n: i64,
    pub seed: u64,
    /// The reference's sizes and parameters, other than n.
    pub constants: Vec<(String, i64)>,
    pub inputs: Vec<(String, Data)>,
}

/// A change to generated data. It counts only where the reference accepts the result.
#[derive(Clone, Copy)]
pub(super) enum Variation {
    Equal,
    FewValues,
    Ascending,
    Descending,
    Negative,
    Large,
}

impl Variation {
    pub const ALL: [Self; 6] = [
        Self::Equal,
        Self::FewValues,
        Self::Ascending,
        Self::Descending,
        Self::Negative,
        Self::Large,
    ];

    fn apply(self, cells: &mut [i64]) {
        let is_sorted = cells.is_sorted();
        let mut map = |change: fn(i64) -> i64| {
            cells.iter_mut().for_each(|cell| *cell = change(*cell));
            if is_sorted {
                cells.sort_unstable();
            }
        };
        match self {
            Self::Equal => map(|_| 1),
            Self::FewValues => map(|cell| cell.rem_euclid(3)),
            Self::Negative => map(|cell| !cell),
            Self::Large => map(|cell| (cell.rem_euclid(3) - 1) * LARGE),
            Self::Ascending => cells.sort_unstable(),
            Self::Descending => cells.sort_unstable_by(|x, y| y.cmp(x)),
        }
    }
}

impl Case {
    /// `base` with this case's seed, and those of its constants that `program` has too.
    pub(super) fn settings_without_data(&self, base: &Settings, program: &Program) -> Settings {
        let is_known = |name: &String| program.checked.constants.iter().any(|c| c.name == *name);
        let constants = self.constants.iter().filter(|(name, _)| is_known(name)).cloned().collect();
        Settings { constants, ..base.clone() }.n(self.n).seed(self.seed)
    }

    pub(super) fn settings(&self, base: &Settings, program: &Program) -> Settings {
        Settings { inputs: self.inputs.clone(), ..self.settings_without_data(base, program) }
    }

    /// This case with `variation` made to each input whose kind allows it.
    pub(super) fn varied(&self, variation: Variation, is_valid: impl Fn(&Self) -> bool) -> Self {
        (0..self.inputs.len()).fold(self.clone(), |case, input| {
            let mut changed = case.clone();
            variation.apply(&mut changed.inputs[input].1.cells);
            if is_valid(&changed) { changed } else { case }
        })
    }

    pub(super) fn cell_count(&self) -> usize {
        self.inputs.iter().map(|(_, data)| data.cells.len()).sum()
    }

    /// This case with one cell nearer to 0, simplest first. Cells count through all the inputs.
    pub(super) fn simpler_at(&self, cell: usize) -> Vec<Self> {
        let value =
            self.inputs.iter().flat_map(|(_, data)| &data.cells).nth(cell).map_or(0, |&v| v);
        let mut values = vec![0, value.signum(), value / 1024, value / 2, value - value.signum()];
        values.retain(|&simpler| simpler != value);
        values.sort_by_key(|simpler| simpler.unsigned_abs());
        values.dedup();
        let with_value = |value| {
            let mut case = self.clone();
            let cells = case.inputs.iter_mut().flat_map(|(_, data)| &mut data.cells);
            cells.skip(cell).take(1).for_each(|cell| *cell = value);
            case
        };
        values.into_iter().map(with_value).collect()
    }
}
