//! The language's operations on integers. One that can fail takes the line to blame.
//!
//! The generated code uses Rust's own operators wherever it is known that they cannot fail.

use super::abi::Cause;
use super::fault::{Line, fail};

/// Positions and cells are numbered in 32 bits.
pub const MOST_NUMBERED: i64 = u32::MAX as i64;

// These take no operands, so that a fast loop need not keep any for them.
#[cold]
#[inline(never)]
pub fn overflow(line: Line) -> ! {
    fail(Cause::Overflow, line, format_args!("a result does not fit in 64 bits"))
}

#[cold]
#[inline(never)]
pub fn division_by_zero(line: Line) -> ! {
    fail(Cause::DivisionByZero, line, format_args!("division by zero"))
}

#[cold]
#[inline(never)]
pub fn out_of_range(what: &str, line: Line) -> ! {
    fail(Cause::OutOfRange, line, format_args!("{what} is out of range"))
}

#[cold]
#[inline(never)]
fn bad_index(line: Line) -> ! {
    out_of_range("an index", line)
}

#[inline(always)]
fn fitting(result: Option<i64>, line: Line) -> i64 {
    match result {
        Some(value) => value,
        None => overflow(line),
    }
}

#[inline(always)]
pub fn add(x: i64, y: i64, line: Line) -> i64 {
    fitting(x.checked_add(y), line)
}

#[inline(always)]
pub fn sub(x: i64, y: i64, line: Line) -> i64 {
    fitting(x.checked_sub(y), line)
}

#[inline(always)]
pub fn mul(x: i64, y: i64, line: Line) -> i64 {
    fitting(x.checked_mul(y), line)
}

/// `x` times a small `factor`, and whether that wrapped. The test is apart from the product, which
/// is then a shift or an addition.
#[inline(always)]
pub fn scaled(x: i64, factor: i64) -> (i64, bool) {
    (x.wrapping_mul(factor), !(i64::MIN / factor..=i64::MAX / factor).contains(&x))
}

#[inline(always)]
pub fn scale(x: i64, factor: i64, line: Line) -> i64 {
    let (product, has_wrapped) = scaled(x, factor);
    fitting((!has_wrapped).then_some(product), line)
}

#[inline(always)]
pub fn neg(x: i64, line: Line) -> i64 {
    fitting(x.checked_neg(), line)
}

#[inline(always)]
pub fn abs(x: i64, line: Line) -> i64 {
    fitting(x.checked_abs(), line)
}

#[inline(always)]
fn is_power_of_two(y: i64) -> bool {
    y > 0 && y & (y - 1) == 0
}

/// Rounds toward minus infinity. Divisors are often powers of two, and a shift is far quicker.
#[inline(always)]
pub fn div(x: i64, y: i64, line: Line) -> i64 {
    if is_power_of_two(y) {
        x >> y.trailing_zeros()
    } else if y > 0 {
        let sign = x >> 63;
        (((x ^ sign) as u64 / y as u64) as i64) ^ sign
    } else {
        div_by_negative(x, y, line)
    }
}

#[inline(never)]
fn div_by_negative(x: i64, y: i64, line: Line) -> i64 {
    if y == 0 {
        division_by_zero(line)
    }
    fitting(x.checked_div(y), line) - i64::from(x > 0 && x % y != 0)
}

/// Has the sign of `y`.
#[inline(always)]
pub fn rem(x: i64, y: i64, line: Line) -> i64 {
    if is_power_of_two(y) {
        x & (y - 1)
    } else if y > 0 {
        let sign = x >> 63;
        ((((x ^ sign) as u64 % y as u64) as i64) ^ sign) + (y & sign)
    } else if y == 0 {
        division_by_zero(line)
    } else {
        let truncated = x.wrapping_rem(y);
        if truncated > 0 { truncated + y } else { truncated }
    }
}

#[inline(always)]
pub fn shl(x: i64, y: i64, line: Line) -> i64 {
    if y as u64 >= 64 || (x << y) >> y != x {
        overflow(line)
    }
    x << y
}

#[inline(always)]
pub fn shr(x: i64, y: i64, line: Line) -> i64 {
    if y as u64 >= 64 {
        overflow(line)
    }
    x >> y
}

#[inline]
pub fn pow(x: i64, y: i64, line: Line) -> i64 {
    match y {
        ..0 => out_of_range("an exponent", line),
        // Only 0, 1 and -1 have greater powers, and for them the parity decides.
        65.. => fitting(x.checked_pow(64 + (y & 1) as u32), line),
        _ => fitting(x.checked_pow(y as u32), line),
    }
}

#[inline]
pub fn isqrt(x: i64, line: Line) -> i64 {
    x.checked_isqrt().unwrap_or_else(|| out_of_range("the argument of `isqrt`", line))
}

/// Rounded up, and 0 for `x` ≤ 1.
#[inline(always)]
pub fn log2(x: i64) -> i64 {
    64 - i64::from((x.max(1) - 1).leading_zeros())
}

/// `index`, which must lie in `0..len`.
#[inline(always)]
pub fn within(index: i64, len: i64, line: Line) -> i64 {
    if index as u64 >= len as u64 {
        bad_index(line)
    }
    index
}

/// The bound of a slice, which must lie in `0..=len`.
#[inline(always)]
pub fn slice_bound(bound: i64, len: i64, line: Line) -> i64 {
    if bound as u64 > len as u64 {
        out_of_range("the bound of a slice", line)
    }
    bound
}

#[inline(always)]
pub fn stride(step: i64, line: Line) -> i64 {
    if step < 1 {
        out_of_range("a `step`", line)
    }
    step
}

/// A size of a new array, which may be at most `most`.
#[inline(always)]
pub fn size(size: i64, most: i64, line: Line) -> i64 {
    if size < 0 {
        out_of_range("an array's size", line)
    } else if size > most {
        too_many_cells(line)
    }
    size
}

#[cold]
pub fn too_many_cells(line: Line) -> ! {
    fail(Cause::TooManyCells, line, format_args!("the arrays need too many cells"))
}

/// A number of processors, which must fit in 32 bits if anything is kept for each.
#[inline]
pub fn numbered(count: i64, line: Line) -> i64 {
    if count > MOST_NUMBERED {
        fail(
            Cause::TooManyProcessors,
            line,
            format_args!("this needs over 4,294,967,295 processors"),
        )
    }
    count
}

/// How many values `start..end` has, taking every `step`-th. Like the next, it saturates.
#[inline(always)]
pub fn count(start: i64, end: i64, step: i64) -> i64 {
    if start < end { count_through(start, end - 1, step) } else { 0 }
}

/// How many values `start..=end` has, taking every `step`-th.
#[inline(always)]
pub fn count_through(start: i64, end: i64, step: i64) -> i64 {
    if start > end {
        return 0;
    }
    let span = end.abs_diff(start);
    let steps =
        if is_power_of_two(step) { span >> step.trailing_zeros() } else { span / step as u64 };
    steps.min(i64::MAX as u64 - 1) as i64 + 1
}

#[inline(always)]
pub fn first_and_last(range: &std::ops::Range<i64>) -> [i64; 2] {
    [range.start, range.end - 1]
}

/// A loop in which it is known, without a test, whether a round's number is odd.
#[inline(always)]
pub fn in_pairs(rounds: std::ops::Range<i64>, mut body: impl FnMut(i64)) {
    if rounds.start & 1 == 1 {
        body(rounds.start | 1);
    }
    for pair in (rounds.start + 1) >> 1..rounds.end >> 1 {
        body(2 * pair);
        body(2 * pair + 1);
    }
    if rounds.end & 1 == 1 {
        body(rounds.end & !1);
    }
}

/// A choice that takes no branch, for data on which a branch would be guessed wrongly.
#[inline(always)]
pub fn choose<T>(condition: bool, then: T, otherwise: T) -> T {
    std::hint::select_unpredictable(condition, then, otherwise)
}
