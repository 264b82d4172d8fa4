//! Random programs that always end, and that fault now and then.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::syntax::Expr::{self, N, Number, Variable};
use super::syntax::{Id, Statement};

/// What a statement may use.
#[derive(Clone, Default)]
struct Scope {
    readable: Vec<Id>,
    assignable: Vec<Id>,
    arrays: Vec<Id>,
    /// The index of the innermost `pardo`, or a procedure's parameter.
    own: Option<Id>,
    pardos: usize,
    depth: usize,
    may_break: bool,
    may_return: bool,
}

struct Generator {
    random: ChaCha8Rng,
    ids: Id,
    /// Whether indices collide often, as suits the concurrent models.
    is_wild: bool,
}

pub fn program(seed: u64, n: usize, is_wild: bool) -> (Vec<Statement>, Vec<i64>) {
    let mut generator = Generator { random: ChaCha8Rng::seed_from_u64(seed), ids: 1, is_wild };
    let input = (0..n).map(|_| generator.random.random_range(-20..2 * n as i64)).collect();
    let mut scope = Scope { arrays: vec![0, 1], ..Scope::default() };
    let mut program = Vec::new();
    for _ in 0..2 {
        generator.statement(&mut scope, &mut program);
        program.push(generator.pardo(&scope));
    }
    (program, input)
}

fn binary(symbol: &'static str, x: Expr, y: Expr) -> Expr {
    Expr::Binary(symbol, Box::new(x), Box::new(y))
}

impl Generator {
    fn below(&mut self, bound: i64) -> i64 {
        self.random.random_range(0..bound)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.random_range(0..items.len())]
    }

    fn id(&mut self) -> Id {
        self.ids += 1;
        self.ids
    }

    fn small(&mut self, scope: &Scope, bound: i64) -> Expr {
        binary("%", self.expr(scope, 1), Number(bound))
    }

    fn index(&mut self, array: Id, scope: &Scope, depth: usize) -> Expr {
        let own = scope.own.map_or(Number(0), Variable);
        let choices = if self.is_wild || self.below(8) == 0 { 8 } else { 5 };
        match self.below(choices) {
            _ if array > 1 => self.small(scope, 2),
            _ if self.below(300) == 0 => binary("+", own, Number(1)),
            0..=2 if scope.pardos == 1 && !scope.may_return => own,
            3 if scope.pardos == 1 && !scope.may_return => {
                binary("-", binary("-", N, Number(1)), own)
            }
            0..=4 => binary("%", binary("+", own, Number(self.below(700))), N),
            5 => binary("%", binary("/", own, Number(1 + self.below(5))), N),
            _ => binary("%", self.expr(scope, depth), N),
        }
    }

    fn expr(&mut self, scope: &Scope, depth: usize) -> Expr {
        let operand = |generator: &mut Self| generator.expr(scope, depth.saturating_sub(1));
        match self.below(if depth == 0 { 5 } else { 16 }) {
            0..=2 if !scope.readable.is_empty() => Variable(self.pick(&scope.readable)),
            3 if self.below(25) == 0 => {
                Number(self.pick(&[i64::MAX, i64::MIN, 1 << 31, (1 << 31) - 1, 1 << 40]))
            }
            3 => N,
            0..=4 => Number(self.below(12) - 3),
            5..=7 => {
                let array = self.pick(&scope.arrays);
                Expr::Cell(array, Box::new(self.index(array, scope, depth - 1)))
            }
            8 => match self.pick(&["-", "!", "abs", "log2", "isqrt"]) {
                "isqrt" => {
                    Expr::Unary("isqrt", Box::new(binary("&", operand(self), Number(i64::MAX))))
                }
                name => Expr::Unary(name, Box::new(operand(self))),
            },
            9 => Expr::Select(Box::new([operand(self), operand(self), operand(self)])),
            10 => {
                // Some processors would fault if the guard did not hold them back.
                let divisor = self.small(scope, 7);
                binary(
                    "&&",
                    divisor.clone(),
                    binary(self.pick(&["/", "%"]), operand(self), divisor),
                )
            }
            11 => {
                let right = match self.below(20) {
                    0 => operand(self),
                    1..=8 => binary("+", self.small(scope, 9), Number(1)),
                    _ => Number(self.pick(&[1, 2, 3, 7, 8, 13])),
                };
                binary(self.pick(&["/", "%", "<<", ">>"]), operand(self), right)
            }
            _ => {
                let symbols = "+ + - * & | ^ < <= > >= == != && || min max mix";
                binary(
                    self.pick(&symbols.split(' ').collect::<Vec<_>>()),
                    operand(self),
                    operand(self),
                )
            }
        }
    }

    fn block(&mut self, scope: &Scope) -> Vec<Statement> {
        let mut scope = Scope { depth: scope.depth + 1, ..scope.clone() };
        let mut block = Vec::new();
        for _ in 0..=self.below(4) {
            self.statement(&mut scope, &mut block);
        }
        block
    }

    fn pardo(&mut self, scope: &Scope) -> Statement {
        let (lo, hi) = match self.below(3) {
            _ if scope.pardos == 0 && !scope.may_return => (Number(self.below(4) / 3), N),
            0 => (Number(self.below(2)), Number(3)),
            _ => (self.small(scope, 2), self.small(scope, 4)),
        };
        let index = self.id();
        let mut inner = Scope { own: Some(index), pardos: scope.pardos + 1, ..scope.clone() };
        (inner.may_break, inner.assignable) = (false, Vec::new());
        if inner.may_return {
            // Not a full range of indices, and no way to return from here.
            (inner.may_return, inner.pardos) = (false, inner.pardos + 1);
        }
        inner.readable.extend([index; 2]);
        Statement::Pardo(index, lo, hi, self.block(&inner))
    }

    fn statement(&mut self, scope: &mut Scope, block: &mut Vec<Statement>) {
        let id = self.id();
        let statement = match self.below(if scope.depth < 3 { 17 } else { 10 }) {
            0..=1 => {
                let value = self.expr(scope, 2);
                scope.readable.push(id);
                scope.assignable.push(id);
                Statement::Let(id, value)
            }
            2..=4 if !scope.assignable.is_empty() => {
                Statement::Assign(self.pick(&scope.assignable), self.expr(scope, 2))
            }
            5 if scope.may_break => {
                Statement::If(self.small(scope, 2), vec![Statement::Break], Vec::new())
            }
            6 if scope.may_return => {
                Statement::If(self.small(scope, 2), Vec::new(), vec![Statement::Return])
            }
            2..=9 => {
                let array = self.pick(&scope.arrays);
                let (index, adds) = (self.index(array, scope, 1), self.below(4) == 0);
                Statement::Write { array, index, adds, value: self.expr(scope, 3) }
            }
            10..=11 => Statement::If(self.small(scope, 2), self.block(scope), self.block(scope)),
            12 => {
                block.push(Statement::Let(id, self.small(scope, 4)));
                let mut body = self.block(&Scope { may_break: true, ..scope.clone() });
                body.push(Statement::Assign(id, binary("-", Variable(id), Number(1))));
                Statement::While(Variable(id), body)
            }
            13 => {
                let mut inner = Scope { may_break: true, ..scope.clone() };
                inner.readable.push(id);
                Statement::For(id, self.small(scope, 2), self.small(scope, 4), self.block(&inner))
            }
            14 => {
                let size = if self.below(2) == 0 {
                    Number(2)
                } else {
                    binary("+", self.small(scope, 3), Number(2))
                };
                scope.arrays.push(id);
                Statement::Shared(id, size)
            }
            15 => self.pardo(scope),
            _ => {
                let (readable, assignable, own) = (vec![id], vec![id], Some(id));
                let inner = Scope {
                    readable,
                    assignable,
                    own,
                    may_break: false,
                    may_return: true,
                    ..scope.clone()
                };
                let argument = match scope.own {
                    Some(own) if self.below(2) == 0 => Variable(own),
                    _ => self.small(scope, 1000),
                };
                Statement::Call {
                    arrays: scope.arrays.clone(),
                    parameter: id,
                    argument,
                    body: self.block(&inner),
                }
            }
        };
        block.push(statement);
    }
}
