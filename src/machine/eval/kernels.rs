//! The inner loops: one operation over one tile, without branches, so that they vectorise.
//!
//! Each is compiled for several widths of vector, and the processor's features pick the copy at run time.

use multiversion::multiversion;

use crate::base::cell::{real_in, word_of};
use crate::lang::{Binary, RealBinary, RealUnary};
use crate::machine::arithmetic;
use crate::machine::grain::TILE;
use crate::machine::value::Line;

/// The mask of a tile outside every `&&`, `||` and `?:`.
pub(super) static ALL_LIVE: [i64; TILE] = [-1; TILE];

/// Whether `live` is [`ALL_LIVE`]. Any other mask leaves some lane out.
pub(super) fn are_all(live: &[i64]) -> bool {
    std::ptr::eq(live, ALL_LIVE.as_slice())
}

/// An operand: one number for all lanes, or one for each.
#[derive(Clone, Copy)]
pub(super) enum Side<'a> {
    Same(i64),
    Each(&'a [i64]),
}

impl Side<'_> {
    pub fn at(self, lane: usize) -> i64 {
        match self {
            Self::Same(value) => value,
            Self::Each(values) => values[lane],
        }
    }
}

/// Applies `operation`, which gives a result and a word that is not 0 if the result is in doubt.
#[inline(always)]
fn map(
    x: Side<'_>,
    y: Side<'_>,
    out: &mut [i64],
    operation: impl Fn(i64, i64) -> (i64, i64),
) -> bool {
    let mut doubts = 0;
    let mut doubt;
    match (x, y) {
        (Side::Each(xs), Side::Each(ys)) => {
            let (xs, ys) = (&xs[..out.len()], &ys[..out.len()]);
            for (lane, out) in out.iter_mut().enumerate() {
                (*out, doubt) = operation(xs[lane], ys[lane]);
                doubts |= doubt;
            }
        }
        (Side::Each(xs), Side::Same(y)) => {
            for (out, &x) in out.iter_mut().zip(xs) {
                (*out, doubt) = operation(x, y);
                doubts |= doubt;
            }
        }
        (Side::Same(x), Side::Each(ys)) => {
            for (out, &y) in out.iter_mut().zip(ys) {
                (*out, doubt) = operation(x, y);
                doubts |= doubt;
            }
        }
        (Side::Same(_), Side::Same(_)) => return false,
    }
    doubts == 0
}

/// Tries the usual case of `operator`. On `false`, `out` is to be recomputed exactly.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn binary(operator: Binary, x: Side<'_>, y: Side<'_>, out: &mut [i64]) -> bool {
    const SIGN: i64 = i64::MIN;
    match operator {
        Binary::Add => map(x, y, out, |x, y| {
            let sum = x.wrapping_add(y);
            (sum, (sum ^ x) & (sum ^ y) & SIGN)
        }),
        Binary::Subtract => map(x, y, out, |x, y| {
            let difference = x.wrapping_sub(y);
            (difference, (x ^ y) & (x ^ difference) & SIGN)
        }),
        // Vector units multiply halves of words.
        Binary::Multiply => map(x, y, out, |x, y| {
            let excess = (x.wrapping_add(1 << 31) | y.wrapping_add(1 << 31)) & (-1 << 32);
            (i64::from(x as i32) * i64::from(y as i32), excess)
        }),
        Binary::Divide | Binary::Remainder => divide(operator == Binary::Divide, x, y, out),
        Binary::ShiftLeft => map(x, y, out, |x, y| {
            let shifted = x << (y & 63);
            (shifted, (y & !63) | ((shifted >> (y & 63)) ^ x))
        }),
        Binary::ShiftRight => map(x, y, out, |x, y| (x >> (y & 63), y & !63)),
        Binary::BitAnd => map(x, y, out, |x, y| (x & y, 0)),
        Binary::BitXor => map(x, y, out, |x, y| (x ^ y, 0)),
        Binary::BitOr => map(x, y, out, |x, y| (x | y, 0)),
        Binary::Equal => map(x, y, out, |x, y| ((x == y).into(), 0)),
        Binary::NotEqual => map(x, y, out, |x, y| ((x != y).into(), 0)),
        Binary::Less => map(x, y, out, |x, y| ((x < y).into(), 0)),
        Binary::LessOrEqual => map(x, y, out, |x, y| ((x <= y).into(), 0)),
        Binary::Greater => map(x, y, out, |x, y| ((x > y).into(), 0)),
        Binary::GreaterOrEqual => map(x, y, out, |x, y| ((x >= y).into(), 0)),
        Binary::Min => map(x, y, out, |x, y| (x.min(y), 0)),
        Binary::Max => map(x, y, out, |x, y| (x.max(y), 0)),
        Binary::Offset => map(x, y, out, |x, y| (x.wrapping_sub(y), 0)),
        Binary::Power => match (x, y) {
            (_, Side::Same(2)) => binary(Binary::Multiply, x, x, out),
            (Side::Same(2), _) => {
                map(x, y, out, |_, y| (1 << (y & 63), (y | y.wrapping_add(1)) & !63))
            }
            _ => false,
        },
        Binary::Real(operator) => real_binary(operator, x, y, out),
    }
}

/// Like [`binary`], for the products and quotients of modular arithmetic, which need whole words.
pub(super) fn wide_binary(operator: Binary, x: Side<'_>, y: Side<'_>, out: &mut [i64]) -> bool {
    match (operator, y) {
        (Binary::Multiply, _) => map(x, y, out, |x, y| {
            let (product, has_wrapped) = x.overflowing_mul(y);
            (product, has_wrapped.into())
        }),
        (Binary::Divide | Binary::Remainder, Side::Same(divisor @ 2..)) => {
            // As in `divide`, for 63-bit dividends. A negative one is complemented, which floors.
            let shift = (divisor - 1).ilog2();
            let reciprocal = (1_u128 << (64 + shift)).div_ceil(divisor as u128) as u64;
            let quotient = |x: i64| {
                let sign = x >> 63;
                let high = (u128::from((x ^ sign) as u64) * u128::from(reciprocal)) >> 64;
                (high as u64 >> shift) as i64 ^ sign
            };
            if operator == Binary::Divide {
                map(x, y, out, |x, _| (quotient(x), 0))
            } else {
                map(x, y, out, |x, _| (x.wrapping_sub(quotient(x).wrapping_mul(divisor)), 0))
            }
        }
        _ => false,
    }
}

/// A real result, which is in doubt unless it is finite.
#[inline(always)]
fn real(result: f64) -> (i64, i64) {
    (word_of(result), (!result.is_finite()).into())
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
fn real_binary(operator: RealBinary, x: Side<'_>, y: Side<'_>, out: &mut [i64]) -> bool {
    let truth = |holds: bool| (i64::from(holds), 0);
    match operator {
        RealBinary::Add => map(x, y, out, |x, y| real(real_in(x) + real_in(y))),
        RealBinary::Subtract => map(x, y, out, |x, y| real(real_in(x) - real_in(y))),
        RealBinary::Multiply => map(x, y, out, |x, y| real(real_in(x) * real_in(y))),
        RealBinary::Divide => map(x, y, out, |x, y| real(real_in(x) / real_in(y))),
        RealBinary::Equal => map(x, y, out, |x, y| truth(real_in(x) == real_in(y))),
        RealBinary::NotEqual => map(x, y, out, |x, y| truth(real_in(x) != real_in(y))),
        RealBinary::Less => map(x, y, out, |x, y| truth(real_in(x) < real_in(y))),
        RealBinary::LessOrEqual => map(x, y, out, |x, y| truth(real_in(x) <= real_in(y))),
        RealBinary::Greater => map(x, y, out, |x, y| truth(real_in(x) > real_in(y))),
        RealBinary::GreaterOrEqual => map(x, y, out, |x, y| truth(real_in(x) >= real_in(y))),
        RealBinary::Min => map(x, y, out, |x, y| (arithmetic::real_min(x, y), 0)),
        RealBinary::Max => map(x, y, out, |x, y| (arithmetic::real_max(x, y), 0)),
        RealBinary::Power if matches!(y, Side::Same(y) if real_in(y) == 2.0) => {
            map(x, y, out, |x, _| real(real_in(x) * real_in(x)))
        }
        RealBinary::Power | RealBinary::Remainder | RealBinary::Atan2 => false,
    }
}

/// Like [`binary`], for an operation on one real or to one.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn real_unary(operator: RealUnary, x: Side<'_>, out: &mut [i64]) -> bool {
    let none = Side::Same(0);
    match operator {
        RealUnary::FromInteger => map(x, none, out, |x, _| (word_of(x as f64), 0)),
        RealUnary::Negate => map(x, none, out, |x, _| (word_of(-real_in(x)), 0)),
        RealUnary::Abs => map(x, none, out, |x, _| (word_of(real_in(x).abs()), 0)),
        RealUnary::Sqrt => map(x, none, out, |x, _| real(real_in(x).sqrt())),
        _ => false,
    }
}

/// Division by a number that all lanes share becomes a shift or a multiplication.
#[inline(always)]
fn divide(wants_quotient: bool, x: Side<'_>, y: Side<'_>, out: &mut [i64]) -> bool {
    const PAST_31_BITS: i64 = -1 << 31;
    match y {
        Side::Same(divisor) if arithmetic::is_power_of_two(divisor) => {
            let shift = divisor.trailing_zeros();
            if wants_quotient {
                map(x, y, out, |x, _| (x >> shift, 0))
            } else {
                map(x, y, out, |x, _| (x & (divisor - 1), 0))
            }
        }
        // Exact for 31-bit dividends: Granlund and Montgomery, "Division by Invariant Integers
        // using Multiplication".
        Side::Same(divisor @ 1..0x8000_0000) => {
            let shift = 32 + divisor.ilog2();
            let reciprocal = (1_u64 << shift).div_ceil(divisor as u64) as u32;
            let times = |x: i64, y: u32| u64::from(x as u32) * u64::from(y);
            map(x, y, out, |x, _| {
                let quotient = (times(x, reciprocal) >> shift) as i64;
                let remainder = x.wrapping_sub(times(quotient, divisor as u32) as i64);
                (if wants_quotient { quotient } else { remainder }, x & PAST_31_BITS)
            })
        }
        // A quotient of 31-bit numbers never rounds up to a whole number in 53 bits.
        _ => map(x, y, out, |x, y| {
            let quotient = (f64::from(x as i32) / f64::from((y as i32).max(1))) as i32;
            let remainder = (x as i32).wrapping_sub(quotient.wrapping_mul(y as i32));
            let result = if wants_quotient { quotient } else { remainder };
            (result.into(), (x | y | y.wrapping_sub(1)) & PAST_31_BITS)
        }),
    }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn fill(line: Line, out: &mut [i64]) {
    let mut value = line.start;
    for out in out {
        *out = value;
        value = value.wrapping_add(line.stride);
    }
}

/// Whether every live index is within its bound. `live` is all ones or all zeros in each lane.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn all_within(indices: &[i64], bounds: Side<'_>, is_slice: bool, live: &[i64]) -> bool {
    let is_outside =
        |index, bound, live| live & i64::from(!arithmetic::is_within(index, bound, is_slice));
    let lanes = indices.iter().zip(live);
    0 == match bounds {
        Side::Same(bound) if are_all(live) => {
            indices.iter().fold(0, |any, &index| any | is_outside(index, bound, 1))
        }
        Side::Same(bound) => {
            lanes.fold(0, |any, (&index, &live)| any | is_outside(index, bound, live))
        }
        Side::Each(bounds) => lanes
            .zip(bounds)
            .fold(0, |any, ((&index, &live), &bound)| any | is_outside(index, bound, live)),
    }
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn widen(positions: &[u32], out: &mut [i64]) {
    out.iter_mut().zip(positions).for_each(|(out, &position)| *out = position.into());
}

#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn along(line: Line, positions: &[i64], out: &mut [i64]) {
    let lanes = out.iter_mut().zip(positions);
    if line.stride == 1 {
        lanes.for_each(|(out, &position)| *out = line.start.wrapping_add(position));
    } else {
        lanes.for_each(|(out, &position)| *out = line.at(position as usize));
    }
}

/// Fills `out` with runs of `values`, which end at `ends`.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn spread(values: &[i64], ends: &[i64], out: &mut [i64]) {
    /// Whole strokes spare a short run its branches. Later runs overwrite the surplus.
    const STROKE: usize = 16;
    let mut at = 0;
    for (&value, &end) in values.iter().zip(ends) {
        let end = end as usize;
        loop {
            match out[at..].first_chunk_mut::<STROKE>() {
                Some(stroke) => *stroke = [value; STROKE],
                None => out[at..].fill(value),
            }
            at += STROKE;
            if at >= end {
                break;
            }
        }
        at = end;
    }
}

/// How many of the rising `positions` are below `bound`, in a time that grows with the answer.
#[inline]
pub(super) fn count_below(positions: &[i64], bound: i64) -> usize {
    let mut reach = 16;
    while positions.get(reach).is_some_and(|&position| position < bound) {
        reach *= 4;
    }
    positions[..reach.min(positions.len())].partition_point(|&position| position < bound)
}

/// Divides the `live` lanes by `conditions`, and tells whether each part has any.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn split(
    conditions: &[i64],
    live: &[i64],
    ayes: &mut [i64],
    noes: &mut [i64],
) -> [bool; 2] {
    let (mut any_aye, mut any_no) = (0, 0);
    for (((&condition, &live), aye), no) in conditions.iter().zip(live).zip(ayes).zip(noes) {
        let is_zero = -i64::from(condition == 0);
        (*aye, *no) = (live & !is_zero, live & is_zero);
        any_aye |= *aye;
        any_no |= *no;
    }
    [any_aye != 0, any_no != 0]
}

/// Replaces each lane of `ayes` by `then` where it is set, and by `otherwise` where it is not.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn blend(ayes: &mut [i64], then: &[i64], otherwise: &[i64]) {
    for ((aye, then), otherwise) in ayes.iter_mut().zip(then).zip(otherwise) {
        *aye = (*aye & then) | (!*aye & otherwise);
    }
}

/// A bit for each condition that is not 0.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn pack(conditions: &[i64], words: &mut [u64]) {
    for (word, conditions) in words.iter_mut().zip(conditions.chunks(64)) {
        let bits = conditions.iter().enumerate();
        *word = bits.fold(0, |word, (bit, &condition)| word | u64::from(condition != 0) << bit);
    }
}

/// The line that `values` lie on, if they do. Most that do not are told by three of them.
#[multiversion(targets("x86_64+avx512f+avx512dq+avx512bw+avx512vl+bmi2", "x86_64+avx2+bmi2"))]
pub(super) fn as_line(values: &[i64]) -> Option<Line> {
    let &[start, second, .., last] = values else { return None };
    let stride = second.checked_sub(start)?;
    if stride.checked_mul(values.len() as i64 - 1)?.checked_add(start)? != last {
        return None;
    }
    let steps = values.iter().zip(&values[1..]);
    let misses = steps.fold(0, |any, (x, y)| any | (y.wrapping_sub(*x) ^ stride));
    (misses == 0).then_some(Line { start, stride })
}
