//! Arithmetic that notes an overflow without a branch, and stops the run a little later.

use std::cell::Cell;

use super::fault::Line;
use super::integers::{overflow, scaled};

/// For a whole loop, which can then work on several cells at once. It overflowed if it is negative.
#[derive(Default)]
pub struct Watch(Cell<i64>);

impl Watch {
    #[inline(always)]
    fn note(&self, sign: i64) {
        self.0.set(self.0.get() | sign);
    }

    #[inline(always)]
    pub fn add(&self, x: i64, y: i64) -> i64 {
        let sum = x.wrapping_add(y);
        self.note((x ^ sum) & (y ^ sum));
        sum
    }

    #[inline(always)]
    pub fn sub(&self, x: i64, y: i64) -> i64 {
        let difference = x.wrapping_sub(y);
        self.note((x ^ y) & (x ^ difference));
        difference
    }

    /// A product that wrapped is at least 2⁶³ away from the one in floating point.
    #[inline(always)]
    pub fn mul(&self, x: i64, y: i64) -> i64 {
        let product = x.wrapping_mul(y);
        self.note(-i64::from((x as f64 * y as f64 - product as f64).abs() > 4e18));
        product
    }

    #[inline(always)]
    pub fn scale(&self, x: i64, factor: i64) -> i64 {
        let (product, has_wrapped) = scaled(x, factor);
        self.note(-i64::from(has_wrapped));
        product
    }

    /// The exponent of a real that is not finite has all its bits set, so adding 1 to it carries.
    #[inline(always)]
    pub fn finite(&self, x: f64) -> f64 {
        self.note((x.abs().to_bits() as i64).wrapping_add(1 << 52));
        x
    }

    #[inline(always)]
    pub fn check(self, line: Line) {
        if self.0.get() < 0 {
            overflow(line)
        }
    }
}

/// For an arm of a choice, which is computed before it is known to be wanted.
#[derive(Default)]
pub struct Risk(Cell<bool>);

impl Risk {
    #[inline(always)]
    fn noted(&self, (result, has_wrapped): (i64, bool)) -> i64 {
        self.0.set(self.0.get() | has_wrapped);
        result
    }

    #[inline(always)]
    pub fn add(&self, x: i64, y: i64) -> i64 {
        self.noted(x.overflowing_add(y))
    }

    #[inline(always)]
    pub fn sub(&self, x: i64, y: i64) -> i64 {
        self.noted(x.overflowing_sub(y))
    }

    #[inline(always)]
    pub fn mul(&self, x: i64, y: i64) -> i64 {
        self.noted(x.overflowing_mul(y))
    }

    #[inline(always)]
    pub fn scale(&self, x: i64, factor: i64) -> i64 {
        self.noted(scaled(x, factor))
    }

    #[inline(always)]
    pub fn check(self, is_wanted: bool, line: Line) {
        if self.0.get() {
            overflow_if(is_wanted, line);
        }
    }
}

/// Apart, so that the branch on the choice's own test stays out of the loop.
#[cold]
#[inline(never)]
fn overflow_if(is_wanted: bool, line: Line) {
    if is_wanted {
        overflow(line)
    }
}
