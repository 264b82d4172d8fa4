//! The manual's rules, taken literally: a record for each processor, and one processor at a time.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::syntax::{Expr, Id, Statement};

#[derive(Debug, PartialEq)]
pub enum Outcome {
    Finished { counts: [u64; 4], time_on_7: u64, arrays: [Vec<i64>; 2] },
    Fault { kind: &'static str, step: u64 },
}

type Fallible<T> = Result<T, &'static str>;

#[derive(Default)]
struct Processor {
    parent: usize,
    variables: BTreeMap<Id, i64>,
    arrays: BTreeMap<Id, Vec<i64>>,
    has_broken: bool,
    has_returned: bool,
}

#[derive(Default)]
struct Interpreter<'a> {
    model: &'a str,
    n: i64,
    processors: Vec<Processor>,
    data: HashSet<Id>,
    holders: HashMap<Id, usize>,
    /// The active processors of each step.
    steps: Vec<u64>,
    is_in_free_header: bool,
    cells: u64,
    space: u64,
}

pub fn run(program: &[Statement], input: &[i64], model: &str) -> Outcome {
    let arrays = BTreeMap::from([(0, input.to_vec()), (1, vec![0; input.len()])]);
    let (n, processors) = (input.len() as i64, vec![Processor { arrays, ..Processor::default() }]);
    let cells = 2 * n as u64;
    let mut pram =
        Interpreter { model, n, processors, cells, space: cells, ..Interpreter::default() };
    let ending = pram.block(program, &[0]);
    let (steps, time) = (&pram.steps, pram.steps.len() as u64);
    match ending {
        Err(kind) => Outcome::Fault { kind, step: time + u64::from(pram.is_in_free_header) },
        Ok(()) => Outcome::Finished {
            counts: [
                time,
                steps.iter().sum(),
                steps.iter().copied().max().unwrap_or(0),
                pram.space,
            ],
            time_on_7: steps.iter().map(|active| active.div_ceil(7)).sum(),
            arrays: [0, 1].map(|id| pram.processors[0].arrays[&id].clone()),
        },
    }
}

fn fit(value: i128) -> Fallible<i64> {
    value.try_into().map_err(|_| "overflow")
}

fn unary(name: &str, x: i64) -> Fallible<i64> {
    match name {
        "-" => fit(-i128::from(x)),
        "abs" => fit(i128::from(x).abs()),
        "!" => Ok((x == 0).into()),
        "isqrt" => Ok(x.isqrt()),
        _ => Ok((0..64).find(|&k| 1_i128 << k >= x.into()).unwrap()),
    }
}

fn binary(symbol: &str, x: i64, y: i64) -> Fallible<i64> {
    let (x, y) = (i128::from(x), i128::from(y));
    let floor = || if y < 0 { (-x).div_euclid(-y) } else { x.div_euclid(y) };
    fit(match symbol {
        "/" | "%" if y == 0 => return Err("division_by_zero"),
        "<<" | ">>" if !(0..64).contains(&y) => return Err("overflow"),
        "+" => x + y,
        "-" => x - y,
        "*" => x * y,
        "/" => floor(),
        "%" => x - y * floor(),
        "<<" => x << y,
        ">>" => x >> y,
        "&" => x & y,
        "|" => x | y,
        "^" => x ^ y,
        "<" => (x < y).into(),
        "<=" => (x <= y).into(),
        ">" => (x > y).into(),
        ">=" => (x >= y).into(),
        "==" => (x == y).into(),
        "!=" => (x != y).into(),
        "min" => x.min(y),
        "max" => x.max(y),
        "mix" if x < y => x,
        _ => x ^ y,
    })
}

fn any_part(expr: &Expr, test: &impl Fn(&Expr) -> bool) -> bool {
    test(expr)
        || match expr {
            Expr::Cell(_, x) | Expr::Unary(_, x) => any_part(x, test),
            Expr::Binary(_, x, y) => any_part(x, test) || any_part(y, test),
            Expr::Select(parts) => parts.iter().any(|part| any_part(part, test)),
            _ => false,
        }
}

impl Interpreter<'_> {
    /// The nearest of `processor` and its ancestors that has the variable or array `id`.
    fn owner(&self, mut processor: usize, id: Id) -> usize {
        let has = |p: &Processor| p.variables.contains_key(&id) || p.arrays.contains_key(&id);
        while !has(&self.processors[processor]) {
            processor = self.processors[processor].parent;
        }
        processor
    }

    fn check_read(&self, places: &[(usize, usize)]) -> Fallible<()> {
        let is_shared = || places.iter().collect::<HashSet<_>>().len() < places.len();
        if self.model.starts_with("er") && is_shared() { Err("concurrent_read") } else { Ok(()) }
    }

    /// Each processor's cell, as its owner and its index.
    fn places(&self, array: Id, index: &Expr, active: &[usize]) -> Fallible<Vec<(usize, usize)>> {
        let place = |(&processor, index): (&usize, i64)| {
            let owner = self.owner(processor, array);
            let is_inside =
                (0..self.processors[owner].arrays[&array].len() as i64).contains(&index);
            if is_inside { Ok((owner, index as usize)) } else { Err("out_of_range") }
        };
        active.iter().zip(self.values(index, active)?).map(place).collect()
    }

    fn read(&self, array: Id, places: &[(usize, usize)]) -> Fallible<Vec<i64>> {
        self.check_read(places)?;
        Ok(places
            .iter()
            .map(|&(owner, index)| self.processors[owner].arrays[&array][index])
            .collect())
    }

    fn values(&self, expr: &Expr, active: &[usize]) -> Fallible<Vec<i64>> {
        let truth = |x: &Expr| Expr::Binary("!=", Box::new(x.clone()), Box::new(Expr::Number(0)));
        match expr {
            Expr::Number(value) => Ok(vec![*value; active.len()]),
            Expr::N => Ok(vec![self.n; active.len()]),
            Expr::Variable(id) => {
                let owners: Vec<_> =
                    active.iter().map(|&processor| (self.owner(processor, *id), 0)).collect();
                if self.data.contains(id) {
                    self.check_read(&owners)?;
                }
                Ok(owners.iter().map(|&(owner, _)| self.processors[owner].variables[id]).collect())
            }
            Expr::Cell(array, index) => self.read(*array, &self.places(*array, index, active)?),
            Expr::Unary(name, x) => {
                self.values(x, active)?.into_iter().map(|x| unary(name, x)).collect()
            }
            Expr::Binary("&&", x, y) => self.select(x, &truth(y), &Expr::Number(0), active),
            Expr::Binary("||", x, y) => self.select(x, &Expr::Number(1), &truth(y), active),
            Expr::Binary(symbol, x, y) => {
                let operands = self.values(x, active)?.into_iter().zip(self.values(y, active)?);
                operands.map(|(x, y)| binary(symbol, x, y)).collect()
            }
            Expr::Select(parts) => self.select(&parts[0], &parts[1], &parts[2], active),
        }
    }

    fn select(
        &self,
        test: &Expr,
        then: &Expr,
        otherwise: &Expr,
        active: &[usize],
    ) -> Fallible<Vec<i64>> {
        let votes = self.values(test, active)?;
        let mut then = self.values(then, &those(active, &votes, true))?.into_iter();
        let mut otherwise = self.values(otherwise, &those(active, &votes, false))?.into_iter();
        Ok(votes
            .iter()
            .map(|&vote| if vote != 0 { then.next() } else { otherwise.next() }.unwrap())
            .collect())
    }

    fn step(&mut self, active: &[usize]) {
        self.is_in_free_header = false;
        self.steps.push(active.len() as u64);
    }

    fn header<const K: usize>(
        &mut self,
        exprs: [&Expr; K],
        active: &[usize],
    ) -> Fallible<[Vec<i64>; K]> {
        self.is_in_free_header = true;
        if exprs.iter().any(|expr| any_part(expr, &|part| matches!(part, Expr::Cell(..)))) {
            self.step(active);
        }
        let values =
            exprs.iter().map(|expr| self.values(expr, active)).collect::<Fallible<Vec<_>>>()?;
        Ok(values.try_into().unwrap())
    }

    /// Gives the variable `id` of each of `active` a value that was computed by `source`.
    fn give(&mut self, id: Id, source: &Expr, active: &[usize], values: Vec<i64>) {
        let is_data = |part: &Expr| match part {
            Expr::Variable(id) => self.data.contains(id),
            part => matches!(part, Expr::Cell(..)),
        };
        if any_part(source, &is_data) {
            self.data.insert(id);
        } else if self.holders[&id] == active.len() {
            self.data.remove(&id);
        }
        for (&processor, value) in active.iter().zip(values) {
            self.processors[processor].variables.insert(id, value);
        }
    }

    fn declare(&mut self, id: Id, source: &Expr, active: &[usize], values: Vec<i64>) {
        self.holders.insert(id, active.len());
        self.give(id, source, active, values);
    }

    fn staying(&self, active: &[usize]) -> Vec<usize> {
        let stays = |&p: &usize| !self.processors[p].has_broken && !self.processors[p].has_returned;
        active.iter().copied().filter(stays).collect()
    }

    fn block(&mut self, statements: &[Statement], active: &[usize]) -> Fallible<()> {
        let cells = self.cells;
        for statement in statements {
            let active = self.staying(active);
            if !active.is_empty() {
                self.statement(statement, &active)?;
            }
        }
        self.cells = cells;
        Ok(())
    }

    fn statement(&mut self, statement: &Statement, active: &[usize]) -> Fallible<()> {
        if let Statement::Let(..)
        | Statement::Assign(..)
        | Statement::Write { .. }
        | Statement::If(..) = statement
        {
            self.step(active);
        }
        match statement {
            Statement::Let(id, value) => {
                self.declare(*id, value, active, self.values(value, active)?)
            }
            Statement::Assign(id, value) => {
                self.give(*id, value, active, self.values(value, active)?)
            }
            Statement::Write { array, index, adds, value } => {
                self.write(*array, index, *adds, value, active)?
            }
            Statement::Shared(id, size) => {
                let [sizes] = self.header([size], active)?;
                for (&processor, size) in active.iter().zip(sizes) {
                    self.processors[processor].arrays.insert(*id, vec![0; size as usize]);
                    self.cells += size as u64;
                }
                self.space = self.space.max(self.cells);
            }
            Statement::If(test, then, otherwise) => {
                let votes = self.values(test, active)?;
                self.block(then, &those(active, &votes, true))?;
                self.block(otherwise, &those(active, &votes, false))?;
            }
            Statement::While(test, body) => {
                let mut looping = active.to_vec();
                while !looping.is_empty() {
                    self.step(&looping);
                    looping = those(&looping, &self.values(test, &looping)?, true);
                    self.block(body, &looping)?;
                    looping = self.staying(&looping);
                }
            }
            Statement::For(id, lo, hi, body) => self.counted_loop(*id, [lo, hi], body, active)?,
            Statement::Pardo(id, lo, hi, body) => self.pardo(*id, [lo, hi], body, active)?,
            Statement::Call { parameter, argument, body, .. } => {
                let [values] = self.header([argument], active)?;
                self.declare(*parameter, argument, active, values);
                self.block(body, active)?;
                active.iter().for_each(|&p| self.processors[p].has_returned = false);
            }
            Statement::Break => active.iter().for_each(|&p| self.processors[p].has_broken = true),
            Statement::Return => {
                active.iter().for_each(|&p| self.processors[p].has_returned = true)
            }
        }
        if let Statement::While(..) | Statement::For(..) = statement {
            active.iter().for_each(|&p| self.processors[p].has_broken = false);
        }
        Ok(())
    }

    fn counted_loop(
        &mut self,
        id: Id,
        bounds: [&Expr; 2],
        body: &[Statement],
        active: &[usize],
    ) -> Fallible<()> {
        let [lows, highs] = self.header(bounds, active)?;
        // The bounds are read once, so whether the index is data is settled here.
        self.declare(id, bounds[0], active, lows.clone());
        for round in 0..4 {
            let looping: Vec<usize> =
                (0..active.len()).filter(|&k| lows[k] + round < highs[k]).collect();
            for &k in &looping {
                self.processors[active[k]].variables.insert(id, lows[k] + round);
            }
            self.block(body, &looping.iter().map(|&k| active[k]).collect::<Vec<_>>())?;
        }
        Ok(())
    }

    fn pardo(
        &mut self,
        id: Id,
        bounds: [&Expr; 2],
        body: &[Statement],
        active: &[usize],
    ) -> Fallible<()> {
        let [lows, highs] = self.header(bounds, active)?;
        let first = self.processors.len();
        let mut indices = Vec::new();
        for (k, &parent) in active.iter().enumerate() {
            indices.extend(lows[k]..highs[k]);
            self.processors.resize_with(first + indices.len(), || Processor {
                parent,
                ..Processor::default()
            });
        }
        let children: Vec<usize> = (first..self.processors.len()).collect();
        self.declare(id, bounds[0], &children, indices);
        self.block(body, &children)?;
        self.processors.truncate(first);
        Ok(())
    }

    fn write(
        &mut self,
        array: Id,
        index: &Expr,
        adds: bool,
        value: &Expr,
        active: &[usize],
    ) -> Fallible<()> {
        let places = self.places(array, index, active)?;
        let old = if adds { self.read(array, &places)? } else { vec![0; places.len()] };
        let mut writes: BTreeMap<_, Vec<i64>> = BTreeMap::new();
        for ((place, old), value) in places.into_iter().zip(old).zip(self.values(value, active)?) {
            writes.entry(place).or_default().push(binary("+", old, value)?);
        }
        for ((owner, index), values) in writes {
            let cell = match self.model.split_once('-').map(|(_, rule)| rule) {
                None if values.len() == 1 => values[0],
                Some("common") if values.iter().all(|&value| value == values[0]) => values[0],
                Some("priority") => values[0],
                Some("sum") => fit(values.iter().map(|&value| i128::from(value)).sum())?,
                Some("min") => *values.iter().min().unwrap(),
                Some("max") => *values.iter().max().unwrap(),
                _ => return Err("concurrent_write"),
            };
            self.processors[owner].arrays.get_mut(&array).unwrap()[index] = cell;
        }
        Ok(())
    }
}

fn those(active: &[usize], votes: &[i64], wanted: bool) -> Vec<usize> {
    active.iter().zip(votes).filter(|&(_, &vote)| (vote != 0) == wanted).map(|(&p, _)| p).collect()
}
