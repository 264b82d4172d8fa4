//! The tests' own syntax tree, which shares nothing with the crate's.

/// Variables and arrays have numbers that are unique in a program. Arrays 0 and 1 are `a` and `b`.
pub type Id = usize;

#[derive(Clone)]
pub enum Expr {
    Number(i64),
    N,
    Variable(Id),
    Cell(Id, Box<Expr>),
    /// A prefix operator or a built-in function.
    Unary(&'static str, Box<Expr>),
    /// An infix operator, `min`, `max`, or the program's function `mix`.
    Binary(&'static str, Box<Expr>, Box<Expr>),
    Select(Box<[Expr; 3]>),
}

pub enum Statement {
    Let(Id, Expr),
    Assign(Id, Expr),
    Write {
        array: Id,
        index: Expr,
        adds: bool,
        value: Expr,
    },
    Shared(Id, Expr),
    If(Expr, Vec<Statement>, Vec<Statement>),
    While(Expr, Vec<Statement>),
    For(Id, Expr, Expr, Vec<Statement>),
    Pardo(Id, Expr, Expr, Vec<Statement>),
    /// The only call of a procedure, which takes `arrays` under their own names, and one number.
    Call {
        arrays: Vec<Id>,
        parameter: Id,
        argument: Expr,
        body: Vec<Statement>,
    },
    Break,
    Return,
}

fn array(id: Id) -> String {
    ["a", "b"].get(id).map_or_else(|| format!("t{id}"), |name| name.to_string())
}

impl std::fmt::Display for Expr {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(value) => write!(f, "{value}"),
            Self::N => write!(f, "n"),
            Self::Variable(id) => write!(f, "v{id}"),
            Self::Cell(id, index) => write!(f, "{}[{index}]", array(*id)),
            Self::Unary(name, x) => write!(f, "{name}({x})"),
            Self::Binary(name @ ("min" | "max" | "mix"), x, y) => write!(f, "{name}({x}, {y})"),
            Self::Binary(symbol, x, y) => write!(f, "({x} {symbol} {y})"),
            Self::Select(parts) => write!(f, "({} ? {} : {})", parts[0], parts[1], parts[2]),
        }
    }
}

pub fn print(program: &[Statement]) -> String {
    let mut procedures = String::new();
    let body = block(program, &mut procedures);
    format!(
        "input a[n]\noutput a, b\nfn mix(x, y) = x < y ? x : x ^ y\nshared b[n]\n{body}{procedures}"
    )
}

fn block(statements: &[Statement], procedures: &mut String) -> String {
    let line = |statement: &Statement| match statement {
        Statement::Let(id, value) => format!("let v{id} = {value}\n"),
        Statement::Assign(id, value) => format!("v{id} = {value}\n"),
        Statement::Write { array: id, index, adds, value } => {
            format!("{}[{index}] {} {value}\n", array(*id), if *adds { "+=" } else { "=" })
        }
        Statement::Shared(id, size) => format!("shared {}[{size}]\n", array(*id)),
        Statement::If(test, then, otherwise) => {
            format!(
                "if {test} {{\n{}}} else {{\n{}}}\n",
                block(then, procedures),
                block(otherwise, procedures)
            )
        }
        Statement::While(test, body) => format!("while {test} {{\n{}}}\n", block(body, procedures)),
        Statement::For(id, lo, hi, body) => {
            format!("for v{id} in {lo}..{hi} {{\n{}}}\n", block(body, procedures))
        }
        Statement::Pardo(id, lo, hi, body) => {
            format!("pardo v{id} in {lo}..{hi} {{\n{}}}\n", block(body, procedures))
        }
        Statement::Call { arrays, parameter, argument, body } => {
            let list = |suffix| arrays.iter().map(|&id| array(id) + suffix).collect::<String>();
            let body = block(body, procedures);
            *procedures +=
                &format!("proc p{parameter}({}v{parameter}) {{\n{body}}}\n", list("[], "));
            format!("p{parameter}({}{argument})\n", list(", "))
        }
        Statement::Break => "break\n".to_owned(),
        Statement::Return => "return\n".to_owned(),
    };
    statements.iter().map(line).collect()
}
