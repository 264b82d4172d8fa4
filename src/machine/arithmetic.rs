//! What each operator means on one processor. Every faster path must agree with this file.
//!
//! A real is the bits of a finite IEEE double. Whatever IEEE 754 does not define exactly comes from
//! `libm`, so that results have the same bits on every platform.

use crate::base::cell::{real_in, word_of};
use crate::lang::ir::Course;
use crate::lang::{Binary, RealBinary, RealUnary, Unary};

/// `None` if the run must stop.
#[inline(always)]
pub(crate) fn unary(operator: Unary, x: i64) -> Option<i64> {
    match operator {
        Unary::Negate => x.checked_neg(),
        Unary::Not => Some((x == 0).into()),
        Unary::Abs => x.checked_abs(),
        Unary::Isqrt => x.checked_isqrt(),
        Unary::Log2 => Some(if x <= 1 { 0 } else { i64::from((x - 1).ilog2()) + 1 }),
        Unary::Stride => (x >= 1).then_some(x),
        Unary::Real(operator) => real_unary(operator, x),
    }
}

/// `None` if the run must stop.
#[inline(always)]
pub(crate) fn binary(operator: Binary, x: i64, y: i64) -> Option<i64> {
    let is_shift = (0..64).contains(&y);
    match operator {
        Binary::Add => x.checked_add(y),
        Binary::Subtract => x.checked_sub(y),
        Binary::Multiply => x.checked_mul(y),
        // A division takes many times as long as a shift.
        Binary::Divide if is_power_of_two(y) => Some(x >> y.trailing_zeros()),
        Binary::Remainder if is_power_of_two(y) => Some(x & (y - 1)),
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
        Binary::Power => power(x, y),
        Binary::Offset => Some(x.wrapping_sub(y)),
        Binary::Real(operator) => real_binary(operator, real_in(x), real_in(y)),
    }
}

#[inline(always)]
pub(super) fn is_power_of_two(x: i64) -> bool {
    x > 0 && x & (x - 1) == 0
}

#[inline(never)]
fn power(base: i64, exponent: i64) -> Option<i64> {
    // Past 64 only the parity matters: the powers of -1, 0 and 1 repeat, and no others fit.
    let exponent = if exponent > 64 { 64 + exponent % 2 } else { exponent };
    base.checked_pow(exponent.try_into().ok()?)
}

fn finite(real: f64) -> Option<i64> {
    real.is_finite().then(|| word_of(real))
}

fn integer(whole: f64) -> Option<i64> {
    (i64::MIN as f64..-(i64::MIN as f64)).contains(&whole).then_some(whole as i64)
}

#[inline(never)]
fn real_unary(operator: RealUnary, word: i64) -> Option<i64> {
    let x = real_in(word);
    match operator {
        RealUnary::FromInteger => finite(word as f64),
        RealUnary::Negate => finite(-x),
        RealUnary::Abs => finite(x.abs()),
        RealUnary::Sqrt => finite(x.sqrt()),
        RealUnary::Exp => finite(libm::exp(x)),
        RealUnary::Ln => finite(libm::log(x)),
        RealUnary::Sin => finite(libm::sin(x)),
        RealUnary::Cos => finite(libm::cos(x)),
        RealUnary::Floor => integer(x.floor()),
        RealUnary::Ceil => integer(x.ceil()),
        RealUnary::Round => integer(x.round()),
    }
}

#[inline(never)]
fn real_binary(operator: RealBinary, x: f64, y: f64) -> Option<i64> {
    match operator {
        RealBinary::Add => finite(x + y),
        RealBinary::Subtract => finite(x - y),
        RealBinary::Multiply => finite(x * y),
        RealBinary::Divide => finite(x / y),
        RealBinary::Remainder => {
            let truncated = libm::fmod(x, y);
            let is_opposed = truncated != 0.0 && (truncated < 0.0) != (y < 0.0);
            finite(if is_opposed { truncated + y } else { truncated })
        }
        RealBinary::Equal => Some((x == y).into()),
        RealBinary::NotEqual => Some((x != y).into()),
        RealBinary::Less => Some((x < y).into()),
        RealBinary::LessOrEqual => Some((x <= y).into()),
        RealBinary::Greater => Some((x > y).into()),
        RealBinary::GreaterOrEqual => Some((x >= y).into()),
        RealBinary::Min => Some(real_min(word_of(x), word_of(y))),
        RealBinary::Max => Some(real_max(word_of(x), word_of(y))),
        RealBinary::Power if y == 2.0 => finite(x * x),
        RealBinary::Power => finite(libm::pow(x, y)),
        RealBinary::Atan2 => finite(libm::atan2(x, y)),
    }
}

/// −0.0 counts as less than 0.0, so that the order of the operands never matters.
#[inline(always)]
pub(super) fn real_min(x: i64, y: i64) -> i64 {
    if real_in(x).total_cmp(&real_in(y)).is_le() { x } else { y }
}

#[inline(always)]
pub(super) fn real_max(x: i64, y: i64) -> i64 {
    real_min(x, y) ^ x ^ y
}

/// Whether two writes agree, as `==` would say.
#[inline(always)]
pub(super) fn are_equal(x: i64, y: i64, are_reals: bool) -> bool {
    x == y || (are_reals && real_in(x) == real_in(y))
}

/// Whether `index` may be used with an array of `bound` cells; a slice may also end at `bound`.
#[inline(always)]
pub(super) fn is_within(index: i64, bound: i64, is_slice: bool) -> bool {
    (index as u64) < (bound as u64).wrapping_add(is_slice.into())
}

/// The number of values from `start` to `end`, `stride` apart.
#[inline(always)]
pub(super) fn length(start: i64, end: i64, stride: i64, course: Course) -> u128 {
    let (low, high) = if course == Course::DownThrough { (end, start) } else { (start, end) };
    let is_open = course == Course::UpTo;
    let has_any = low < high || (low == high && !is_open);
    let span = (high.wrapping_sub(low) as u64).wrapping_sub(is_open.into());
    let later = if stride == 1 { span } else { span / stride as u64 };
    if has_any { u128::from(later) + 1 } else { 0 }
}

/// The rounds of a `for` with this start, end and stride. A limit ends a longer one.
#[inline(always)]
pub(super) fn rounds([start, end, stride]: [i64; 3], course: Course) -> u64 {
    u64::try_from(length(start, end, stride, course)).unwrap_or(u64::MAX)
}
