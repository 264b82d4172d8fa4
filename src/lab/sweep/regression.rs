//! Least squares on relative errors, so that small sizes count as much as large ones.

pub(super) struct Regression {
    /// One for each column; 0 for a column that the earlier ones already explain.
    pub coefficients: Vec<f64>,
    /// The typical relative error at a point.
    pub error: f64,
    /// The last coefficient in units of its standard error.
    pub significance: f64,
    /// How many more points there are than coefficients.
    pub freedom: usize,
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract(target: &mut [f64], times: f64, other: &[f64]) {
    target.iter_mut().zip(other).for_each(|(x, y)| *x -= times * y);
}

/// Fits positive `values` by a sum of multiples of the `columns`, by modified Gram-Schmidt.
pub(super) fn regress(columns: &[Vec<f64>], values: &[f64]) -> Regression {
    // Each direction is a unit vector, with the mix of columns that gives it.
    let mut directions: Vec<(Vec<f64>, Vec<f64>)> = Vec::new();
    let mut coefficients = vec![0.0; columns.len()];
    let mut residual = vec![1.0; values.len()];
    let mut last_gain = 0.0;
    for (at, column) in columns.iter().enumerate() {
        let mut vector: Vec<f64> = column.iter().zip(values).map(|(x, y)| x / y).collect();
        let mut mix = vec![0.0; columns.len()];
        mix[at] = 1.0;
        let full_length = dot(&vector, &vector).sqrt();
        for (unit, its_mix) in &directions {
            let overlap = dot(&vector, unit);
            subtract(&mut vector, overlap, unit);
            subtract(&mut mix, overlap, its_mix);
        }
        let length = dot(&vector, &vector).sqrt();
        last_gain = 0.0;
        if length > 1e-9 * full_length {
            vector.iter_mut().chain(&mut mix).for_each(|x| *x /= length);
            last_gain = dot(&residual, &vector);
            subtract(&mut residual, last_gain, &vector);
            subtract(&mut coefficients, -last_gain, &mix);
            directions.push((vector, mix));
        }
    }
    let freedom = values.len().saturating_sub(directions.len());
    let error = (dot(&residual, &residual) / freedom.max(1) as f64).sqrt();
    Regression { coefficients, error, significance: last_gain / error.max(1e-9), freedom }
}
