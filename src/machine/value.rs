//! A number for each processor of a team, kept symbolic where it can be.

use std::sync::Arc;

use super::arithmetic;
use crate::lang::{Binary, Unary};

/// `start + stride * k` for the k-th processor. Every value on it fits in an `i64`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Line {
    pub start: i64,
    pub stride: i64,
}

impl Line {
    pub fn uniform(value: i64) -> Self {
        Self { start: value, stride: 0 }
    }

    pub fn counting_from(start: i64) -> Self {
        Self { start, stride: 1 }
    }

    #[inline]
    pub fn at(self, position: usize) -> i64 {
        // The product may wrap on the way to a sum that fits.
        self.start.wrapping_add(self.stride.wrapping_mul(position as i64))
    }

    /// The first and the last of `count` values.
    pub fn ends(self, count: usize) -> [i64; 2] {
        [self.start, self.at(count - 1)]
    }

    /// The values at `positions`.
    pub fn along(self, positions: Self) -> Self {
        Self {
            start: self.at(positions.start as usize),
            stride: self.stride.wrapping_mul(positions.stride),
        }
    }

    /// The result for `count` processors, if it is a line and none of them faults.
    pub fn unary(self, operator: Unary, count: usize) -> Option<Self> {
        match operator {
            _ if self.stride == 0 => arithmetic::unary(operator, self.start).map(Self::uniform),
            Unary::Negate => Self::uniform(0).binary(Binary::Subtract, self, count),
            Unary::Not => self.binary(Binary::Equal, Self::uniform(0), count),
            _ => None,
        }
    }

    /// The result for `count` processors, if it is a line and none of them faults.
    ///
    /// A linear or monotone result lies between its two ends, so checking those checks all.
    #[inline]
    pub fn binary(self, operator: Binary, other: Self, count: usize) -> Option<Self> {
        use Binary::*;
        // Only an offset that does not wrap stays on a line.
        let operator = if operator == Offset { Subtract } else { operator };
        let at = |position| arithmetic::binary(operator, self.at(position), other.at(position));
        let first = at(0)?;
        if (self.stride == 0 && other.stride == 0) || count == 1 {
            return Some(Self::uniform(first));
        }
        let last = at(count - 1)?;
        let ([x_first, x_last], [y_first, y_last]) = (self.ends(count), other.ends(count));
        let quotient = |x| arithmetic::binary(Divide, x, y_first);
        let is_line = match operator {
            Add | Subtract => true,
            Multiply => self.stride == 0 || other.stride == 0,
            ShiftLeft => other.stride == 0,
            Divide | ShiftRight => other.stride == 0 && first == last,
            Remainder => other.stride == 0 && quotient(x_first) == quotient(x_last),
            Less | LessOrEqual | Greater | GreaterOrEqual => first == last,
            Equal | NotEqual | Min | Max => x_first.cmp(&y_first) == x_last.cmp(&y_last),
            // A mask of low bits takes a remainder.
            BitAnd => {
                let is_mask = other.stride == 0 && y_first & y_first.wrapping_add(1) == 0;
                is_mask && (x_first ^ x_last) & !y_first == 0
            }
            BitXor | BitOr | Power | Offset | Real(_) => false,
        };
        if is_line { Some(Self { start: first, stride: at(1)?.wrapping_sub(first) }) } else { None }
    }

    /// Whether all `count` values may index an array of `bound` cells.
    pub fn is_within(self, bound: Self, is_slice: bool, count: usize) -> bool {
        let mut ends = self.ends(count).into_iter().zip(bound.ends(count));
        ends.all(|(index, bound)| arithmetic::is_within(index, bound, is_slice))
    }
}

/// The children of each parent, told without a word for each child.
#[derive(Debug)]
pub(super) struct Families {
    /// Where each family starts, and then where the last one ends.
    pub firsts: Vec<u32>,
    /// A child's index is its family's offset, plus `stride` times its position.
    pub offsets: Vec<i64>,
    pub stride: i64,
}

impl Families {
    pub fn parent(&self, position: usize) -> usize {
        self.firsts.partition_point(|&first| first as usize <= position) - 1
    }

    pub fn index(&self, position: usize) -> i64 {
        Line { start: self.offsets[self.parent(position)], stride: self.stride }.at(position)
    }
}

#[derive(Debug)]
pub(super) enum Value {
    Line(Line),
    /// The line's value at `k % period`: the index of an inner `pardo` with the same bounds for all.
    Cycle {
        line: Line,
        period: usize,
    },
    /// The index of an inner `pardo` whose bounds differ.
    Ragged(Arc<Families>),
    Listed(Vec<i64>),
}

impl Default for Value {
    fn default() -> Self {
        Self::uniform(0)
    }
}

impl Value {
    pub fn uniform(value: i64) -> Self {
        Self::Line(Line::uniform(value))
    }

    #[inline]
    pub fn as_uniform(&self) -> Option<i64> {
        match self {
            Self::Line(Line { start, stride: 0 }) => Some(*start),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn at(&self, position: usize) -> i64 {
        match self {
            Self::Line(line) => line.at(position),
            Self::Cycle { line, period } => line.at(position % period),
            Self::Ragged(families) => families.index(position),
            Self::Listed(values) => values[position],
        }
    }
}
