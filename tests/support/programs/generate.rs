//! Drawing a program's tree.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Loops;
use super::syntax::Expr::{self, Cell, N, Number, Real, Variable};
use super::syntax::{Array, Field, Id, OUTPUTS, Range, Statement, Tree, Type};

/// What a statement may use.
#[derive(Clone, Default)]
struct Scope {
    readable: Vec<(Id, Type)>,
    assignable: Vec<(Id, Type)>,
    arrays: Vec<Array>,
    /// The index of the innermost `pardo`, or a procedure's parameter.
    own: Option<Id>,
    pardos: usize,
    depth: usize,
    may_break: bool,
    may_continue: bool,
    may_return: bool,
}

struct Generator {
    random: ChaCha8Rng,
    ids: Id,
    is_wild: bool,
    loops: Loops,
}

pub fn program(seed: u64, n: usize, is_wild: bool, loops: Loops) -> (Tree, Vec<i64>) {
    let random = ChaCha8Rng::seed_from_u64(seed);
    let mut generator = Generator { random, ids: OUTPUTS.len(), is_wild, loops };
    let input = (0..n).map(|_| generator.random.random_range(-20..2 * n as i64)).collect();
    let kinds = [Type::Integer, Type::Integer, Type::Real, Type::Pair];
    let outputs = std::array::from_fn(|id| Array { id, kind: kinds[id], first: generator.first() });
    let mut scope = Scope { arrays: outputs.to_vec(), ..Scope::default() };
    let mut body = vec![fill(outputs, generator.id())];
    for _ in 0..2 {
        for _ in 0..if loops == Loops::Long { 4 } else { 1 } {
            generator.statement(&mut scope, &mut body);
        }
        body.push(generator.pardo(&scope));
    }
    (Tree { outputs, body }, input)
}

/// Gives the reals and the pairs something better than zeros to start from.
fn fill([a, _, r, p]: [Array; 4], index: Id) -> Statement {
    let own = |array| cell(array, Variable(index, None), None);
    let pair = binary("Pair", binary("%", own(a), Number(5)), binary("*", own(a), Real(0.25)));
    let step = Statement::Assign(vec![(own(r), binary("/", own(a), Real(3.0))), (own(p), pair)]);
    let range = Range { index, start: Number(0), course: "..", end: N, stride: None };
    Statement::Pardo(range, vec![step])
}

fn unary(name: &'static str, x: Expr) -> Expr {
    Expr::Unary(name, Box::new(x))
}

fn binary(symbol: &'static str, x: Expr, y: Expr) -> Expr {
    Expr::Binary(symbol, Box::new(x), Box::new(y))
}

/// The cell that lies `offset` past the first.
fn cell(array: Array, offset: Expr, field: Field) -> Expr {
    let index = if array.first == 0 { offset } else { binary("+", offset, Number(array.first)) };
    Cell(array, Box::new(index), field)
}

/// How a value of type `wanted` is had from one of type `held`, if it can be.
fn way_to(wanted: Type, held: Type) -> Option<Field> {
    if wanted == held { Some(None) } else { (held == Type::Pair).then_some(Some(wanted as usize)) }
}

impl Generator {
    fn below(&mut self, bound: i64) -> i64 {
        self.random.random_range(0..bound)
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.random_range(0..items.len())]
    }

    fn word(&mut self, words: &'static str) -> &'static str {
        self.pick(&words.split(' ').collect::<Vec<_>>())
    }

    fn id(&mut self) -> Id {
        self.ids += 1;
        self.ids
    }

    fn first(&mut self) -> i64 {
        self.pick(&[0, 0, 0, 1, 1, -2])
    }

    fn kind(&mut self) -> Type {
        self.pick(&[Type::Integer, Type::Integer, Type::Integer, Type::Real, Type::Pair])
    }

    fn small(&mut self, scope: &Scope, bound: i64) -> Expr {
        binary("%", self.integer(scope, 1), Number(bound))
    }

    fn rounds(&mut self, scope: &Scope, is_long: bool) -> Expr {
        let few = self.small(scope, 4);
        if is_long { binary("*", binary("+", few, Number(1)), Number(17)) } else { few }
    }

    fn offset(&mut self, array: Array, scope: &Scope, depth: usize) -> Expr {
        let own = scope.own.map_or(Number(0), |own| Variable(own, None));
        let choices = if self.is_wild || self.below(8) == 0 { 8 } else { 5 };
        match self.below(choices) {
            _ if array.id >= OUTPUTS.len() => self.small(scope, 2),
            _ if self.below(300) == 0 => binary("+", own, Number(1)),
            0..=2 if scope.pardos == 1 && !scope.may_return => own,
            3 if scope.pardos == 1 && !scope.may_return => {
                binary("-", binary("-", N, Number(1)), own)
            }
            0..=4 => binary("%", binary("+", own, Number(self.below(700))), N),
            5 => binary("%", binary("/", own, Number(1 + self.below(5))), N),
            _ => binary("%", self.integer(scope, depth), N),
        }
    }

    fn variable(&mut self, kind: Type, among: &[(Id, Type)]) -> Option<Expr> {
        let fits = |&(id, held): &(Id, Type)| Some((id, way_to(kind, held)?));
        let fitting: Vec<_> = among.iter().filter_map(fits).collect();
        let (id, field) = (!fitting.is_empty()).then(|| self.pick(&fitting))?;
        Some(Variable(id, field))
    }

    fn cell(&mut self, kind: Type, scope: &Scope, depth: usize) -> Expr {
        let fits = |&array: &Array| Some((array, way_to(kind, array.kind)?));
        let (array, field) = self.pick(&scope.arrays.iter().filter_map(fits).collect::<Vec<_>>());
        cell(array, self.offset(array, scope, depth), field)
    }

    fn integer(&mut self, scope: &Scope, depth: usize) -> Expr {
        self.expr(Type::Integer, scope, depth)
    }

    /// What may stand where a value of type `kind` goes: an integer serves for a real.
    fn fitting(&mut self, kind: Type, scope: &Scope, depth: usize) -> Expr {
        let converts = kind == Type::Real && self.below(4) == 0;
        self.expr(if converts { Type::Integer } else { kind }, scope, depth)
    }

    fn expr(&mut self, kind: Type, scope: &Scope, depth: usize) -> Expr {
        let below = depth.saturating_sub(1);
        match self.below(if depth == 0 { 5 } else { 18 }) {
            0..=2 => self.variable(kind, &scope.readable).unwrap_or_else(|| self.literal(kind)),
            3..=4 => self.literal(kind),
            5..=7 => self.cell(kind, scope, below),
            8 => {
                let test = self.pick(&[Type::Integer, Type::Integer, Type::Real]);
                Expr::Select(Box::new([test, kind, kind].map(|k| self.expr(k, scope, below))))
            }
            9 if kind != Type::Pair => {
                Expr::Part(Box::new(self.expr(Type::Pair, scope, below)), kind as usize)
            }
            _ => match kind {
                Type::Integer => self.integer_operation(scope, below),
                Type::Real => self.real_operation(scope, below),
                Type::Pair if self.below(2) == 0 => {
                    let k = self.integer(scope, below);
                    binary("Pair", k, self.fitting(Type::Real, scope, below))
                }
                Type::Pair => {
                    let [x, y] = [kind; 2].map(|kind| self.expr(kind, scope, below));
                    binary(self.word("join min max"), x, y)
                }
            },
        }
    }

    fn literal(&mut self, kind: Type) -> Expr {
        let is_extreme = self.below(60) == 0;
        match kind {
            Type::Integer if is_extreme => {
                Number(self.pick(&[i64::MAX, i64::MIN, 1 << 31, (1 << 31) - 1, 1 << 40]))
            }
            Type::Integer if self.below(3) == 0 => N,
            Type::Integer => Number(self.below(12) - 3),
            Type::Real if is_extreme => Real(self.pick(&[f64::MAX, -1.5e300, 5e-324, -0.0])),
            Type::Real => Real((self.below(40) - 10) as f64 / 10.0),
            Type::Pair => binary("Pair", self.literal(Type::Integer), self.literal(Type::Real)),
        }
    }

    fn integer_operation(&mut self, scope: &Scope, depth: usize) -> Expr {
        let operand = |generator: &mut Self| generator.integer(scope, depth);
        match self.below(18) {
            0..=1 => match self.word("- ! ~ abs log2 isqrt") {
                "isqrt" => unary("isqrt", binary("&", operand(self), Number(i64::MAX))),
                name => unary(name, operand(self)),
            },
            2..=3 => {
                // Some processors would fault if the guard did not hold them back.
                let divisor = self.small(scope, 7);
                binary("&&", divisor.clone(), binary(self.word("/ %"), operand(self), divisor))
            }
            4..=5 => {
                let right = match self.below(20) {
                    0 => operand(self),
                    1..=8 => binary("+", self.small(scope, 9), Number(1)),
                    _ => Number(self.pick(&[1, 2, 3, 7, 8, 13])),
                };
                binary(self.word("/ % << >>"), operand(self), right)
            }
            6 if self.below(2) == 0 => binary("**", Number(2), self.small(scope, 20)),
            6 => binary("**", operand(self), self.small(scope, 3)),
            7 => unary(self.word("floor ceil round"), self.expr(Type::Real, scope, depth)),
            8 => {
                let kind = self.pick(&[Type::Real, Type::Pair]);
                let x = self.expr(kind, scope, depth);
                binary(self.word("< <= > >= == !="), x, self.fitting(kind, scope, depth))
            }
            _ => {
                let symbol = self.word("+ + - * & | ^ < <= > >= == != && || min max mix");
                binary(symbol, operand(self), operand(self))
            }
        }
    }

    fn real_operation(&mut self, scope: &Scope, depth: usize) -> Expr {
        let x = self.expr(Type::Real, scope, depth);
        let y = self.fitting(Type::Real, scope, depth);
        let is_careless = self.below(30) == 0;
        let positive = |y| if is_careless { y } else { binary("+", unary("abs", y), Real(0.5)) };
        match self.below(10) {
            0 => unary(self.word("real sin cos"), y),
            1 => unary(self.word("- abs"), x),
            2 => unary(self.word("sqrt ln"), positive(y)),
            3 if self.below(2) == 0 => unary("exp", binary("%", x, Number(9))),
            3 => binary("**", positive(x), Real(self.pick(&[2.0, 0.5, -1.0]))),
            4 => binary(self.word("/ / %"), x, positive(y)),
            5 => binary(self.word("+ - *"), y, x),
            _ => binary(self.word("+ - * min max atan2"), x, y),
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

    fn stride(&mut self, scope: &Scope) -> Option<Expr> {
        match self.below(8) {
            0 => Some(Number(1 + self.below(3))),
            1 => Some(binary("+", self.small(scope, 3), Number((self.below(30) != 0).into()))),
            _ => None,
        }
    }

    fn pardo(&mut self, scope: &Scope) -> Statement {
        let (start, course, end) = match self.below(3) {
            _ if scope.pardos == 0 && !scope.may_return => (Number(self.below(4) / 3), "..", N),
            0 => (Number(self.below(2)), "..", Number(3)),
            _ => (self.small(scope, 2), self.word(".. .. ..="), self.small(scope, 4)),
        };
        let (index, stride) = (self.id(), self.stride(scope));
        let mut inner = Scope { own: Some(index), pardos: scope.pardos + 1, ..scope.clone() };
        (inner.may_break, inner.may_continue, inner.assignable) = (false, true, Vec::new());
        if inner.may_return {
            // Not a full range of indices, and no way to return from here.
            (inner.may_return, inner.pardos) = (false, inner.pardos + 1);
        }
        inner.readable.extend([(index, Type::Integer); 2]);
        Statement::Pardo(Range { index, start, course, end, stride }, self.block(&inner))
    }

    fn assignment(&mut self, scope: &Scope) -> Statement {
        let (mut free, mut pairs) = (scope.assignable.clone(), Vec::new());
        let count = self.pick(&[1, 1, 1, 1, 2, 3]);
        for _ in 0..count {
            let kind = self.kind();
            let variable = self.variable(kind, &free).filter(|_| self.below(2) == 0);
            free.retain(|&(id, _)| !matches!(variable, Some(Variable(taken, _)) if taken == id));
            let target = variable.unwrap_or_else(|| self.cell(kind, scope, 1));
            if count == 1 && kind != Type::Pair && self.below(4) == 0 {
                return match self.word("+ + - * / %") {
                    symbol @ ("/" | "%") => Statement::Update(target, symbol, Number(7)),
                    symbol => Statement::Update(target, symbol, self.fitting(kind, scope, 2)),
                };
            }
            pairs.push((target, self.fitting(kind, scope, if count == 1 { 3 } else { 1 })));
        }
        Statement::Assign(pairs)
    }

    fn call(&mut self, scope: &Scope, parameter: Id) -> Statement {
        let arrays: Vec<_> =
            scope.arrays.iter().map(|&array| Array { first: self.first(), ..array }).collect();
        let inner = Scope {
            readable: vec![(parameter, Type::Integer)],
            assignable: vec![(parameter, Type::Integer)],
            arrays: arrays.clone(),
            own: Some(parameter),
            may_break: false,
            may_continue: false,
            may_return: true,
            ..*scope
        };
        let argument = match scope.own {
            Some(own) if self.below(2) == 0 => Variable(own, None),
            _ => self.small(scope, 1000),
        };
        Statement::Call { arrays, parameter, argument, body: self.block(&inner) }
    }

    fn statement(&mut self, scope: &mut Scope, block: &mut Vec<Statement>) {
        let id = self.id();
        let mut in_loop = Scope { may_break: true, may_continue: true, ..scope.clone() };
        let is_long = self.loops == Loops::Long && !scope.may_break;
        let kind = match self.loops {
            _ if scope.depth >= 3 => self.below(10),
            Loops::Short => self.below(17),
            Loops::Long if is_long => self.pick(&[0, 0, 2, 6, 10, 12, 12, 13, 13, 16]),
            Loops::Long => self.below(14),
        };
        let statement = match kind {
            0..=1 => {
                let kind = self.kind();
                let value = self.expr(kind, scope, 2);
                scope.readable.push((id, kind));
                scope.assignable.push((id, kind));
                Statement::Let(id, value)
            }
            4 if scope.may_continue && self.below(2) == 0 => {
                Statement::If(self.small(scope, 2), vec![Statement::Continue], Vec::new())
            }
            5 if scope.may_break => {
                Statement::If(self.small(scope, 2), vec![Statement::Break], Vec::new())
            }
            6 if scope.may_return => {
                Statement::If(self.small(scope, 2), Vec::new(), vec![Statement::Return])
            }
            2..=9 => self.assignment(scope),
            10..=11 => Statement::If(self.small(scope, 2), self.block(scope), self.block(scope)),
            12 => {
                block.push(Statement::Let(id, self.rounds(scope, is_long)));
                let mut body = self.block(&in_loop);
                body.insert(0, Statement::Update(Variable(id, None), "-", Number(1)));
                Statement::While(Variable(id, None), body)
            }
            13 => {
                in_loop.readable.push((id, Type::Integer));
                let (low, high) = (self.small(scope, 2), self.rounds(scope, is_long));
                let (course, stride) = (self.word(".. .. ..= downto"), self.stride(scope));
                let (start, end) = if course == "downto" { (high, low) } else { (low, high) };
                let range = Range { index: id, start, course, end, stride };
                Statement::For(range, self.block(&in_loop))
            }
            14 => {
                let size = match self.below(2) {
                    0 => Number(2),
                    _ => binary("+", self.small(scope, 3), Number(2)),
                };
                let array = Array { id, kind: self.kind(), first: self.first() };
                scope.arrays.push(array);
                Statement::Shared(array, size)
            }
            15 => self.pardo(scope),
            _ => self.call(scope, id),
        };
        block.push(statement);
    }
}
