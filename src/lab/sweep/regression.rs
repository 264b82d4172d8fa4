//! Least squares that takes one column at a time, so that a search can share the work.

/// The most columns in one fit.
pub(super) const MOST_COLUMNS: usize = 4;

/// One number for each column.
type Mix = [f64; MOST_COLUMNS];

/// The closest that a sum of multiples of some columns comes to 1 in every row.
///
/// Columns are divided by the counts beforehand, so errors are relative, and small sizes weigh as
/// much as large ones. The method is modified Gram-Schmidt.
pub(super) struct Regression<'a> {
    earlier: Option<&'a Regression<'a>>,
    /// What the last column adds to the earlier ones, as a unit vector, and the mix that gives it.
    direction: (Vec<f64>, Mix),
    residual: Vec<f64>,
    pub columns: usize,
    pub coefficients: Mix,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract(target: &mut [f64], times: f64, other: &[f64]) {
    target.iter_mut().zip(other).for_each(|(x, y)| *x -= times * y);
}

impl<'a> Regression<'a> {
    pub fn empty(rows: usize) -> Self {
        let (direction, coefficients) = Default::default();
        Self { earlier: None, direction, residual: vec![1.0; rows], columns: 0, coefficients }
    }

    /// The fit with one more column, unless the earlier ones already explain that.
    pub fn with(&'a self, column: &[f64]) -> Option<Self> {
        let (mut vector, mut mix) = (column.to_vec(), Mix::default());
        mix[self.columns] = 1.0;
        for Self { direction: (unit, its_mix), .. } in
            std::iter::successors(Some(self), |fit| fit.earlier)
        {
            let overlap = dot(&vector, unit);
            subtract(&mut vector, overlap, unit);
            subtract(&mut mix, overlap, its_mix);
        }
        let length = dot(&vector, &vector).sqrt();
        (length > 1e-7 * dot(column, column).sqrt()).then(|| {
            vector.iter_mut().chain(&mut mix).for_each(|x| *x /= length);
            let (mut residual, mut coefficients) = (self.residual.clone(), self.coefficients);
            let gain = dot(&residual, &vector);
            subtract(&mut residual, gain, &vector);
            subtract(&mut coefficients, -gain, &mix);
            let (earlier, columns) = (Some(self), self.columns + 1);
            Self { earlier, direction: (vector, mix), residual, columns, coefficients }
        })
    }

    /// How many more rows there are than columns.
    pub fn freedom(&self) -> usize {
        self.residual.len() - self.columns
    }

    /// The typical relative error in a row.
    pub fn error(&self) -> f64 {
        (dot(&self.residual, &self.residual) / self.freedom() as f64).sqrt()
    }
}
