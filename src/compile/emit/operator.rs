//! Operators: Rust's own where they cannot fail, and otherwise the runtime's.

use super::Emitter;
use super::code::{Code, Kind};
use super::expression::Trust;
use crate::compile::tree::{Term, TermId};
use crate::lang::{Binary, RealBinary, RealUnary, Unary};

fn call(function: &str, arguments: std::fmt::Arguments<'_>, kind: Kind) -> Code {
    Code::closed(format!("{function}({arguments})"), kind)
}

fn method(x: &Code, name: &str, argument: &str) -> Code {
    Code::closed(format!("{}.{name}({argument})", x.typed()), x.kind)
}

fn infix(x: &Code, symbol: &str, y: &Code, kind: Kind) -> Code {
    // Rust gives a shifted literal 32 bits unless it is told otherwise.
    let is_shift = matches!(symbol, "<<" | ">>");
    let left = if is_shift || y.typed() != y.operand() { x.typed() } else { x.operand() };
    Code::open(format!("{left} {symbol} {}", y.operand()), kind)
}

impl Emitter<'_> {
    pub(super) fn unary(&mut self, term: TermId, operator: Unary, x: TermId) -> Code {
        let (line, is_checked, x) = (self.line, self.needs_check(term), self.code(x));
        let checked =
            |function, x: Code| call(function, format_args!("{}, {line}", x.word()), Kind::Integer);
        match operator {
            Unary::Not => x.negated(),
            Unary::Negate if is_checked => checked("neg", x),
            Unary::Negate => Code::open(format!("-{}", x.word().typed()), Kind::Integer),
            Unary::Abs if is_checked => checked("abs", x),
            Unary::Abs => method(&x.word(), "wrapping_abs", ""),
            Unary::Isqrt => checked("isqrt", x),
            Unary::Stride => checked("stride", x),
            Unary::Log2 => call("log2", format_args!("{}", x.word()), Kind::Integer),
            Unary::Real(operator) => match operator {
                RealUnary::FromInteger => {
                    Code::closed(format!("({} as f64)", x.word().typed()), Kind::Real)
                }
                RealUnary::Negate => Code::open(format!("-{}", x.operand()), Kind::Real),
                RealUnary::Abs => method(&x, "abs", ""),
                RealUnary::Sqrt => call("sqrt", format_args!("{x}, {line}"), Kind::Real),
                RealUnary::Ln => call("ln", format_args!("pace.math(), {x}, {line}"), Kind::Real),
                RealUnary::Exp => {
                    call("finite", format_args!("(pace.math().exp)({x}), {line}"), Kind::Real)
                }
                RealUnary::Sin | RealUnary::Cos => call(
                    &format!("(pace.math().{})", operator.name()),
                    format_args!("{x}"),
                    Kind::Real,
                ),
                RealUnary::Floor | RealUnary::Ceil | RealUnary::Round => {
                    checked("integer", method(&x, operator.name(), ""))
                }
            },
        }
    }

    pub(super) fn binary(&mut self, term: TermId, operator: Binary, operands: [TermId; 2]) -> Code {
        if let Binary::Real(real) = operator {
            return self.real_binary(term, real, operands);
        }
        let (line, is_checked) = (self.line, self.needs_check(term));
        let watched = matches!(operator, Binary::Add | Binary::Subtract | Binary::Multiply);
        let watch = (is_checked && watched)
            .then(|| self.risk.clone().or_else(|| self.watch(term)))
            .flatten();
        let [x, y] = operands.map(|operand| self.integer(operand));
        let checked_on = |function, x: &Code, y: &Code| match &watch {
            Some(watch) => {
                call(&format!("{watch}.{function}"), format_args!("{x}, {y}"), Kind::Integer)
            }
            None => call(function, format_args!("{x}, {y}, {line}"), Kind::Integer),
        };
        let checked = |function| checked_on(function, &x, &y);
        let by_constant = self.tree.as_integer(operands[1]).filter(|&y| y > 0);
        let is_natural = self.tree.interval(operands[0]).low >= 0;
        match operator {
            Binary::Add if x.is("0") => y,
            Binary::Divide | Binary::Remainder if self.is_power_of_two(operands[1]) => {
                match (operator, by_constant) {
                    (Binary::Divide, Some(y)) => {
                        infix(&x, ">>", &Code::integer(y.ilog2().into()), Kind::Integer)
                    }
                    (Binary::Divide, None) => {
                        infix(&x, ">>", &method(&y, "trailing_zeros", ""), Kind::Integer)
                    }
                    (_, Some(y)) => infix(&x, "&", &Code::integer(y - 1), Kind::Integer),
                    (_, None) => infix(
                        &x,
                        "&",
                        &infix(&y, "-", &Code::integer(1), Kind::Integer),
                        Kind::Integer,
                    ),
                }
            }
            Binary::Divide if by_constant.is_none() || !is_natural => checked("div"),
            Binary::Remainder if by_constant.is_none() || !is_natural => checked("rem"),
            Binary::Power if !is_checked && self.tree.as_integer(operands[0]) == Some(2) => {
                infix(&Code::integer(1), "<<", &y, Kind::Integer)
            }
            Binary::Power => checked("pow"),
            Binary::Add if is_checked => checked("add"),
            Binary::Subtract if is_checked => checked("sub"),
            Binary::Multiply if is_checked => {
                match operands.map(|operand| self.tree.as_integer(operand)) {
                    [Some(2..=9), _] => checked_on("scale", &y, &x),
                    [_, Some(2..=9)] => checked("scale"),
                    _ => checked("mul"),
                }
            }
            Binary::ShiftLeft if is_checked => checked("shl"),
            Binary::ShiftRight if is_checked => checked("shr"),
            Binary::Min | Binary::Max => method(&x, operator.symbol(), &y.to_string()),
            _ => infix(
                &x,
                operator.symbol(),
                &y,
                if operator.is_comparison() { Kind::Truth } else { Kind::Integer },
            ),
        }
    }

    pub(super) fn is_power_of_two(&self, term: TermId) -> bool {
        match self.tree[term] {
            Term::Integer(value) => value > 0 && value.count_ones() == 1,
            Term::Binary(Binary::ShiftLeft | Binary::Power, x, _) => self.is_power_of_two(x),
            Term::Binary(Binary::Multiply, x, y) => {
                self.is_power_of_two(x) && self.is_power_of_two(y)
            }
            Term::After(_, x) => self.is_power_of_two(x),
            Term::Variable(variable) => {
                self.tree[variable].definition.is_some_and(|term| self.is_power_of_two(term))
            }
            _ => false,
        }
    }

    fn real_binary(&mut self, term: TermId, operator: RealBinary, operands: [TermId; 2]) -> Code {
        let line = self.line;
        if let Some(unchecked) = self.real_arithmetic(term) {
            if self.trust == Trust::Proven {
                return unchecked;
            }
            let Some(watch) = self.watch(term) else {
                return call("finite", format_args!("{unchecked}, {line}"), Kind::Real);
            };
            return call(&format!("{watch}.finite"), format_args!("{unchecked}"), Kind::Real);
        }
        let [x, y] = operands.map(|operand| self.code(operand));
        match operator {
            RealBinary::Remainder => call("real_rem", format_args!("{x}, {y}, {line}"), Kind::Real),
            RealBinary::Min => call("real_min", format_args!("{x}, {y}"), Kind::Real),
            RealBinary::Max => call("real_max", format_args!("{x}, {y}"), Kind::Real),
            RealBinary::Power => {
                call("real_pow", format_args!("pace.math(), {x}, {y}, {line}"), Kind::Real)
            }
            RealBinary::Atan2 => call("(pace.math().atan2)", format_args!("{x}, {y}"), Kind::Real),
            _ => infix(&x, Binary::Real(operator).symbol(), &y, Kind::Truth),
        }
    }

    /// A sum, a difference, a product or a quotient, without the check that it is finite. What is not
    /// finite makes these not finite too, unless it is a divisor, so one check serves a whole formula.
    fn real_arithmetic(&mut self, term: TermId) -> Option<Code> {
        use RealBinary::{Add, Divide, Multiply, Subtract};
        let Term::Binary(
            operator @ Binary::Real(real @ (Add | Subtract | Multiply | Divide)),
            x,
            y,
        ) = self.tree[term]
        else {
            return None;
        };
        let x = self.real_operand(x);
        let y = match real {
            Divide if matches!(self.tree[y], Term::Real(bits) if bits << 1 != 0) => self.code(y),
            Divide => call("divisor", format_args!("{}, {}", self.code(y), self.line), Kind::Real),
            _ => self.real_operand(y),
        };
        Some(infix(&x, operator.symbol(), &y, Kind::Real))
    }

    fn real_operand(&mut self, term: TermId) -> Code {
        let is_only_here = self.uses.get(&term) == Some(&1)
            && self.at_hand(term).is_none()
            && self.placement(term, self.surely_run()) == self.top();
        is_only_here
            .then(|| self.real_arithmetic(term))
            .flatten()
            .unwrap_or_else(|| self.code(term))
    }
}
