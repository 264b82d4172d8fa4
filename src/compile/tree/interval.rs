//! The least and the greatest value that an integer can have. They tell which checks cannot fail.

use crate::lang::{Binary, Unary};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(in crate::compile) struct Interval {
    pub low: i64,
    pub high: i64,
}

/// The values that an operation has when it succeeds, and whether it can fail.
pub(super) type Outcome = (Interval, bool);

impl Interval {
    pub const ALL: Self = Self::new(i64::MIN, i64::MAX);
    pub const NATURAL: Self = Self::new(0, i64::MAX);
    pub const TRUTH: Self = Self::new(0, 1);
    pub const BYTE: Self = Self::new(0, u8::MAX as i64);
    /// An address, or the size of an array's first dimension.
    pub const NUMBERED: Self = Self::new(0, u32::MAX as i64);

    /// Never empty: code that sees no value never runs, so any will do.
    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high: if high < low { low } else { high } }
    }

    pub const fn of(value: i64) -> Self {
        Self::new(value, value)
    }

    pub fn lies_in(self, other: Self) -> bool {
        other.low <= self.low && self.high <= other.high
    }

    pub fn has_zero(self) -> bool {
        Self::of(0).lies_in(self)
    }

    pub fn join(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// The part of it in `bounds`, and whether there is another.
    pub(super) fn cut_to(self, bounds: Self) -> Outcome {
        let cut = |value: i64| value.clamp(bounds.low, bounds.high);
        (Self::new(cut(self.low), cut(self.high)), !self.lies_in(bounds))
    }

    /// Rounded outward to one of a few values, so that a loop's variable soon settles.
    pub fn widened(self) -> Self {
        let low = [1, 0, -1].into_iter().find(|&low| low <= self.low);
        let high = [1, Self::NUMBERED.high].into_iter().find(|&high| self.high <= high);
        Self::new(low.unwrap_or(i64::MIN), high.unwrap_or(i64::MAX))
    }

    /// For an operation that is monotone in each operand.
    fn corners(self, other: Self, operation: impl Fn(i128, i128) -> i128) -> Outcome {
        let pairs = [
            (self.low, other.low),
            (self.low, other.high),
            (self.high, other.low),
            (self.high, other.high),
        ];
        let values = pairs.map(|(x, y)| operation(x.into(), y.into()));
        let (low, high) =
            values.iter().fold((i128::MAX, i128::MIN), |(low, high), &v| (low.min(v), high.max(v)));
        let cut = |value: i128| value.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        (Self::new(cut(low), cut(high)), low < i64::MIN.into() || high > i64::MAX.into())
    }

    fn truth(is_always: bool, is_never: bool) -> Outcome {
        (Self::new(is_always.into(), (!is_never).into()), false)
    }

    pub(super) fn unary(self, operator: Unary) -> Outcome {
        use crate::lang::RealUnary::{Abs, Cos, FromInteger, Negate, Sin};
        let log2 = |x: i64| if x <= 1 { 0 } else { i64::from((x - 1).ilog2()) + 1 };
        match operator {
            Unary::Negate => Self::of(0).binary(Binary::Subtract, self),
            Unary::Not => Self::truth(self == Self::of(0), !self.has_zero()),
            Unary::Abs => {
                let (negated, can_fail) = self.unary(Unary::Negate);
                (Self::new(self.low.max(negated.low).max(0), self.high.max(negated.high)), can_fail)
            }
            Unary::Isqrt => {
                (Self::new(self.low.max(0).isqrt(), self.high.max(0).isqrt()), self.low < 0)
            }
            Unary::Log2 => (Self::new(log2(self.low), log2(self.high)), false),
            Unary::Stride => self.cut_to(Self::new(1, i64::MAX)),
            Unary::Real(operator) => {
                (Self::ALL, !matches!(operator, FromInteger | Negate | Abs | Sin | Cos))
            }
        }
    }

    pub(in crate::compile) fn binary(self, operator: Binary, other: Self) -> Outcome {
        use crate::lang::RealBinary::{Atan2, Max, Min};
        let (x, y) = (self, other);
        let with = |(interval, can_fail): Outcome, also: bool| (interval, can_fail || also);
        let (shift, is_wild_shift) = y.cut_to(Self::new(0, 63));
        let divisor = Self::new(y.low.max(1), y.high);
        match operator {
            Binary::Add => x.corners(y, |x, y| x + y),
            Binary::Subtract => x.corners(y, |x, y| x - y),
            Binary::Multiply => x.corners(y, |x, y| x * y),
            Binary::Divide if y.low >= 0 => with(x.corners(divisor, i128::div_euclid), y.low == 0),
            Binary::Divide => (Self::ALL, true),
            Binary::Remainder if y.low >= 0 => {
                let most = if x.low >= 0 { x.high } else { i64::MAX };
                (Self::new(0, most.min(divisor.high - 1)), y.low == 0)
            }
            Binary::Remainder => (Self::ALL, y.has_zero()),
            Binary::ShiftLeft => with(x.corners(shift, |x, y| x << y), is_wild_shift),
            Binary::ShiftRight => with(x.corners(shift, |x, y| x >> y), is_wild_shift),
            Binary::BitAnd => {
                let masks = [x, y].into_iter().filter(|mask| mask.low >= 0);
                (
                    masks.map(|mask| mask.high).min().map_or(Self::ALL, |most| Self::new(0, most)),
                    false,
                )
            }
            Binary::BitOr | Binary::BitXor if x.low >= 0 && y.low >= 0 => {
                (Self::new(0, i64::MAX >> ((x.high | y.high).leading_zeros() - 1)), false)
            }
            Binary::BitOr | Binary::BitXor | Binary::Offset => (Self::ALL, false),
            Binary::Equal => {
                Self::truth(x.low == x.high && x == y, x.high < y.low || y.high < x.low)
            }
            Binary::NotEqual => x.binary(Binary::Equal, y).0.unary(Unary::Not),
            Binary::Less => Self::truth(x.high < y.low, x.low >= y.high),
            Binary::LessOrEqual => Self::truth(x.high <= y.low, x.low > y.high),
            Binary::Greater => y.binary(Binary::Less, x),
            Binary::GreaterOrEqual => y.binary(Binary::LessOrEqual, x),
            Binary::Min => x.corners(y, i128::min),
            Binary::Max => x.corners(y, i128::max),
            Binary::Power if x == Self::of(2) => Self::of(1).binary(Binary::ShiftLeft, y),
            Binary::Power => {
                (if x.low >= 0 { Self::new(x.low.min(1), i64::MAX) } else { Self::ALL }, true)
            }
            Binary::Real(_) if operator.is_comparison() => (Self::TRUTH, false),
            Binary::Real(operator) => (Self::ALL, !matches!(operator, Min | Max | Atan2)),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::machine::arithmetic;

    /// A value, and an interval around it.
    fn placed() -> impl Strategy<Value = (i64, Interval)> {
        let edge =
            || prop_oneof![-3..4_i64, -70..70_i64, any::<i64>(), Just(i64::MIN), Just(i64::MAX)];
        [edge(), edge(), edge()].prop_map(|mut three| {
            three.sort_unstable();
            (three[1], Interval::new(three[0], three[2]))
        })
    }

    fn covers((interval, can_fail): Outcome, result: Option<i64>) -> bool {
        result.map_or(can_fail, |value| Interval::of(value).lies_in(interval))
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 4000, rng_seed: prop::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn an_outcome_covers_what_the_machine_does((x, xs) in placed(), (y, ys) in placed()) {
            use Binary::*;
            for operator in [Multiply, Divide, Remainder, Add, Subtract, ShiftLeft, ShiftRight, BitAnd, BitXor, BitOr, Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual, Min, Max, Power, Offset] {
                prop_assert!(covers(xs.binary(operator, ys), arithmetic::binary(operator, x, y)), "{operator:?}");
            }
            for operator in [Unary::Negate, Unary::Not, Unary::Abs, Unary::Isqrt, Unary::Log2, Unary::Stride] {
                prop_assert!(covers(xs.unary(operator), arithmetic::unary(operator, x)), "{operator:?}");
            }
        }
    }
}
