//! What each operator means on one processor. Every faster path must agree with this file.

use crate::lang::{Binary, Unary};

/// `None` if the run must stop.
#[inline(always)]
pub(super) fn unary(operator: Unary, x: i64) -> Option<i64> {
    match operator {
        Unary::Negate => x.checked_neg(),
        Unary::Not => Some((x == 0).into()),
        Unary::Abs => x.checked_abs(),
        Unary::Isqrt => x.checked_isqrt(),
        Unary::Log2 => Some(if x <= 1 { 0 } else { i64::from((x - 1).ilog2()) + 1 }),
    }
}

/// `None` if the run must stop.
#[inline(always)]
pub(super) fn binary(operator: Binary, x: i64, y: i64) -> Option<i64> {
    let is_shift = (0..64).contains(&y);
    match operator {
        Binary::Add => x.checked_add(y),
        Binary::Subtract => x.checked_sub(y),
        Binary::Multiply => x.checked_mul(y),
        Binary::Divide => {
            let truncated = x.checked_div(y)?;
            Some(truncated - i64::from(x % y != 0 && (x < 0) != (y < 0)))
        }
        Binary::Remainder => {
            let truncated = (y != 0).then(|| x.wrapping_rem(y))?;
            Some(if truncated != 0 && (x < 0) != (y < 0) { truncated + y } else { truncated })
        }
        Binary::ShiftLeft => (is_shift && (x << y) >> y == x).then(|| x << y),
        Binary::ShiftRight => is_shift.then(|| x >> y),
        Binary::BitAnd => Some(x & y),
        Binary::BitXor => Some(x ^ y),
        Binary::BitOr => Some(x | y),
        Binary::Equal => Some((x == y).into()),
        Binary::NotEqual => Some((x != y).into()),
        Binary::Less => Some((x < y).into()),
        Binary::LessOrEqual => Some((x <= y).into()),
        Binary::Greater => Some((x > y).into()),
        Binary::GreaterOrEqual => Some((x >= y).into()),
        Binary::Min => Some(x.min(y)),
        Binary::Max => Some(x.max(y)),
    }
}

/// Whether `index` may be used with an array of `bound` cells; a slice may also end at `bound`.
#[inline(always)]
pub(super) fn is_within(index: i64, bound: i64, is_slice: bool) -> bool {
    (index as u64) < (bound as u64).wrapping_add(is_slice.into())
}
