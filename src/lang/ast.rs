//! One file as it was written.

use super::lexer::Warning;
use super::{Binary, Claim, Model, Span, Unary};

#[derive(Debug, Default)]
pub(super) struct File {
    pub description: String,
    pub model: Option<Model>,
    pub claims: Vec<Claim>,
    pub params: Vec<Param>,
    pub inputs: Vec<Input>,
    pub outputs: Vec<Name>,
    pub uses: Vec<Name>,
    pub functions: Vec<Function>,
    pub procedures: Vec<Procedure>,
    pub body: Vec<Statement>,
    pub warnings: Vec<(Span, Warning)>,
}

#[derive(Debug, Clone)]
pub(super) struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub(super) struct Param {
    pub name: Name,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub(super) struct Input {
    pub name: Name,
    pub sizes: Vec<Size>,
    /// What follows the colon, as in `: range(1, n)`.
    pub kind: Option<(Name, Vec<Expr>)>,
}

/// `[n]`, `[2 * n]` or `[m = 2 * n]`.
#[derive(Debug)]
pub(super) struct Size {
    pub value: Expr,
    pub default: Option<Expr>,
}

#[derive(Debug)]
pub(super) struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Expr,
}

#[derive(Debug)]
pub(super) struct Procedure {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub body: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct Parameter {
    pub name: Name,
    pub shape: Shape,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Number,
    /// `m[][]` has rank 2.
    Array {
        rank: usize,
    },
    /// `op(x, y)` has arity 2.
    Function {
        arity: usize,
    },
}

#[derive(Debug)]
pub(super) struct Statement {
    pub kind: StatementKind,
    /// The whole of a simple statement; the header of one that has a block.
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum StatementKind {
    Shared { name: Name, sizes: Vec<Expr> },
    Let { name: Name, value: Expr },
    Assign { target: Reference, operator: Option<Binary>, value: Expr },
    Pardo { range: Range, body: Vec<Statement> },
    For { range: Range, body: Vec<Statement> },
    If { condition: Expr, then: Vec<Statement>, otherwise: Vec<Statement> },
    While { condition: Expr, body: Vec<Statement> },
    Call { name: Name, arguments: Vec<Expr> },
    Function(Function),
    Return(Option<Expr>),
    Break,
}

#[derive(Debug)]
pub(super) struct Range {
    pub index: Name,
    pub start: Expr,
    pub end: Expr,
    pub course: Course,
}

/// How an index runs from its start to its end.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Course {
    /// `start..end`
    UpTo,
    /// `start..=end`
    UpThrough,
    /// `start downto end`
    DownThrough,
}

#[derive(Debug)]
pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub(super) enum ExprKind {
    Number(i64),
    Text(String),
    Reference(Reference),
    Call { name: Name, arguments: Vec<Expr> },
    Unary(Unary, Box<Expr>),
    Binary(Binary, Box<[Expr; 2]>),
    And(Box<[Expr; 2]>),
    Or(Box<[Expr; 2]>),
    Select(Box<[Expr; 3]>),
}

/// `x`, `a[i]`, `m[i][j]` or `a[lo..hi]`.
#[derive(Debug)]
pub(super) struct Reference {
    pub name: Name,
    pub indices: Vec<Expr>,
    pub slice: Option<Box<[Expr; 2]>>,
    pub span: Span,
}

impl Expr {
    /// The name, if the expression is nothing but a name.
    pub fn as_name(&self) -> Option<&Name> {
        match &self.kind {
            ExprKind::Reference(Reference { name, indices, slice: None, .. }) => {
                indices.is_empty().then_some(name)
            }
            _ => None,
        }
    }
}

impl Statement {
    /// Whether this statement, or one nested in it, passes `test`.
    pub fn any(&self, test: &impl Fn(&StatementKind) -> bool) -> bool {
        use StatementKind::{For, If, Pardo, While};
        let within = |block: &[Self]| block.iter().any(|statement| statement.any(test));
        test(&self.kind)
            || match &self.kind {
                Pardo { body, .. } | For { body, .. } | While { body, .. } => within(body),
                If { then, otherwise, .. } => within(then) || within(otherwise),
                _ => false,
            }
    }
}

impl Procedure {
    pub fn returns_a_value(&self) -> bool {
        let is_return = |kind: &StatementKind| matches!(kind, StatementKind::Return(Some(_)));
        self.body.iter().any(|statement| statement.any(&is_return))
    }
}
