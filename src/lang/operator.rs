//! The operators and the built-in functions of numbers.

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    Negate,
    Not,
    Abs,
    Isqrt,
    Log2,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Multiply,
    Divide,
    Remainder,
    Add,
    Subtract,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitXor,
    BitOr,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Min,
    Max,
}

/// Infix operators with their precedence; a higher one binds tighter.
const INFIX: [(&str, Binary, u8); 16] = [
    ("*", Binary::Multiply, 9),
    ("/", Binary::Divide, 9),
    ("%", Binary::Remainder, 9),
    ("+", Binary::Add, 8),
    ("-", Binary::Subtract, 8),
    ("<<", Binary::ShiftLeft, 7),
    (">>", Binary::ShiftRight, 7),
    ("&", Binary::BitAnd, 6),
    ("^", Binary::BitXor, 5),
    ("|", Binary::BitOr, 4),
    ("==", Binary::Equal, Binary::COMPARISON),
    ("!=", Binary::NotEqual, Binary::COMPARISON),
    ("<", Binary::Less, Binary::COMPARISON),
    ("<=", Binary::LessOrEqual, Binary::COMPARISON),
    (">", Binary::Greater, Binary::COMPARISON),
    (">=", Binary::GreaterOrEqual, Binary::COMPARISON),
];

impl Binary {
    /// The precedence of the comparisons. Only `&&` and `||` bind less tightly.
    pub(super) const COMPARISON: u8 = 3;

    /// The operator written `symbol`, and its precedence.
    pub(super) fn infix(symbol: &str) -> Option<(Self, u8)> {
        INFIX.iter().find(|entry| entry.0 == symbol).map(|&(_, operator, level)| (operator, level))
    }

    pub fn symbol(self) -> &'static str {
        match INFIX.iter().find(|entry| entry.1 == self) {
            Some(entry) => entry.0,
            None if self == Self::Min => "min",
            None => "max",
        }
    }
}
