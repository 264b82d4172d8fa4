//! From what the user gave to a whole instance: every size bound, and every input there.

use super::Settings;
use crate::base::cell::{CellType, spell_number, word_of};
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::random::Sequence;
use crate::base::setting::Setting;
use crate::base::text::{did_you_mean, plural, thousands};
use crate::input::convert::convert;
use crate::input::kinds::{self, Request};
use crate::lang::ir::{Checked, Expr, Input, Node, Type};
use crate::machine::{Data, Instance, evaluate_constant};

pub(super) fn bind(program: &Checked, settings: &mut Settings) -> Result<Instance> {
    let mut given: Vec<Option<Data>> = vec![None; program.inputs.len()];
    let mut binder =
        Binder { program, values: vec![None; program.constants.len()], n: settings.constant("n") };
    let mut numbers: Vec<_> =
        settings.constants.iter().map(|(name, value)| (name, Data::from(*value))).collect();
    for (name, value) in &settings.reals {
        let data = Data::from_reals([], vec![*value]);
        numbers
            .push((name, data.map_err(|_| Error::input(format!("`{name}` cannot be {value}")))?));
    }
    for (name, value) in numbers {
        if let Some(constant) = program.constants.iter().position(|constant| constant.name == *name)
        {
            binder.set(constant, value)?;
        } else if let Some(scalar) =
            program.inputs.iter().position(|i| i.name == *name && i.sizes.is_empty())
        {
            given[scalar] = Some(value);
        } else if name != "n" || value.cell == CellType::Real {
            return Err(unknown(
                "size or parameter",
                name,
                program.constants.iter().map(|c| c.name.as_str()),
            ));
        }
    }
    for (name, data) in std::mem::take(&mut settings.inputs) {
        given[position_of_input(program, &name)?] = Some(data);
    }
    for (input, data) in program.inputs.iter().zip(&mut given) {
        let converted =
            data.take().map(|data| convert(data, &input.name, &input.cell, input.sizes.len()));
        *data = converted.transpose().map_err(|error| error.at(program.place(input.span)))?;
        if let Some(Data { cells, .. }) = data.as_mut().filter(|_| !settings.are_inputs_housed) {
            *cells = memory::rehouse(std::mem::take(cells));
        }
    }
    binder.learn_sizes(&given)?;
    binder.learn_from_defaults();
    for (position, constant) in program.constants.iter().enumerate() {
        if constant.is_needed {
            binder.resolve(position, &mut Vec::new())?;
        }
    }

    // Every shape is held to the limit before the first cell is generated.
    let shapes =
        program.inputs.iter().map(|input| binder.shape(input)).collect::<Result<Vec<_>>>()?;
    let cells = |(shape, input): (&Vec<usize>, &Input)| {
        shape
            .iter()
            .fold(input.cell.width() as u128, |all, &size| all.saturating_mul(size.max(1) as u128))
    };
    settings.limits.check_cells(
        shapes.iter().zip(&program.inputs).map(cells).fold(0, u128::saturating_add),
        "shared cells",
    )?;

    let mut inputs = Vec::new();
    for (stream, ((input, shape), data)) in program.inputs.iter().zip(shapes).zip(given).enumerate()
    {
        inputs.push(binder.data(
            input,
            shape,
            data,
            Sequence::new(settings.seed, stream as u64),
        )?);
    }
    Ok(Instance { constants: binder.values, inputs })
}

pub(crate) fn position_of_input(program: &Checked, name: &str) -> Result<usize> {
    let names = program.inputs.iter().map(|input| input.name.as_str());
    names.clone().position(|known| known == name).ok_or_else(|| {
        let is_constant = program.constants.iter().any(|constant| constant.name == name);
        let error = unknown("input", name, names);
        match is_constant {
            true => error.with_cure("set it with `{}`", Setting::Constant(name.to_owned())),
            false => error,
        }
    })
}

pub(crate) fn unknown<'a>(
    what: &str,
    name: &str,
    known: impl Iterator<Item = &'a str> + Clone,
) -> Error {
    let all: Vec<String> = known.clone().map(|name| format!("`{name}`")).collect();
    let note = if all.is_empty() {
        "it has none".to_owned()
    } else {
        format!("it has {}", all.join(", "))
    };
    Error::input(format!("the program has no {what} `{name}`"))
        .with_note(note)
        .with_hint(did_you_mean(name, known))
}

fn spell_shape(shape: &[usize]) -> String {
    match shape {
        [] => "one number".to_owned(),
        [len] => plural(len, "number"),
        _ => shape.iter().map(thousands).collect::<Vec<_>>().join(" × ") + " numbers",
    }
}

struct Binder<'a> {
    program: &'a Checked,
    values: Vec<Option<i64>>,
    /// What the settings call n, even if the program has no `n`.
    n: Option<i64>,
}

impl Binder<'_> {
    fn set(&mut self, constant: usize, value: Data) -> Result<()> {
        let declared = &self.program.constants[constant];
        let (name, word) = (&declared.name, value.cells[0]);
        self.values[constant] = Some(match (value.cell == CellType::Real, declared.is_real) {
            (false, true) => word_of(word as f64),
            (true, false) => {
                let value = spell_number(word, true);
                let help =
                    format!("a parameter is a real if its default is: `param {name} = {value}`");
                return Err(Error::input(format!("`{name}` is an integer, and cannot be {value}"))
                    .at(self.program.place(declared.span))
                    .with_hint(declared.is_param.then_some(help)));
            }
            _ => word,
        });
        Ok(())
    }

    fn unbound_in(&self, expr: &Expr) -> Vec<usize> {
        let constants = self.program.nodes_of(expr).iter().filter_map(|node| match *node {
            Node::Constant(constant) => Some(constant as usize),
            _ => None,
        });
        let mut unbound: Vec<usize> =
            constants.filter(|&constant| self.values[constant].is_none()).collect();
        unbound.sort_unstable();
        unbound.dedup();
        unbound
    }

    /// Lets the data bind the names in its sizes: `a[n]` at once, `w[2 * n]` by solving for n.
    fn learn_sizes(&mut self, given: &[Option<Data>]) -> Result<()> {
        let program = self.program;
        let mut equations: Vec<(&Expr, i64)> = Vec::new();
        for (input, data) in program.inputs.iter().zip(given) {
            let Some(data) = data else { continue };
            if data.shape.len() != input.sizes.len() {
                let declared = plural(input.sizes.len(), "dimension");
                let message = format!(
                    "`{}` has {declared}, but its data is {}",
                    input.name,
                    spell_shape(&data.shape)
                );
                return Err(Error::input(message).at(program.place(input.span)));
            }
            equations.extend(input.sizes.iter().zip(data.shape.iter().map(|&size| size as i64)));
        }
        equations.sort_by_key(|(size, _)| size.root - size.first);
        for (size, value) in equations {
            self.solve(size, value);
        }
        Ok(())
    }

    /// With `w[m = 2 * n]`, data that binds m tells n too.
    fn learn_from_defaults(&mut self) {
        for (position, constant) in self.program.constants.iter().enumerate() {
            if let (Some(default), Some(value), false) =
                (&constant.default, self.values[position], constant.is_param)
            {
                self.solve(default, value);
            }
        }
    }

    /// Binds the one unknown of `expr`, which is taken never to fall, so that it equals `wanted`.
    fn solve(&mut self, expr: &Expr, wanted: i64) {
        let mut unknowns = self.unbound_in(expr);
        if unknowns.len() > 1 || unknowns.iter().any(|&c| self.program.constants[c].is_real) {
            // In `a[k * n]`, a `param k = 3` keeps its default.
            for &constant in
                unknowns.iter().filter(|&&c| self.program.constants[c].default.is_some())
            {
                let _ = self.resolve(constant, &mut Vec::new());
            }
            unknowns = self.unbound_in(expr);
        }
        let [unknown] = unknowns[..] else { return };
        let mut value_at = |guess| {
            self.values[unknown] = Some(guess);
            evaluate_constant(self.program, &self.values, expr).ok()
        };
        let (mut low, mut high) = (0, 1 << 40);
        while low < high {
            let middle = (low + high) / 2;
            if value_at(middle).is_some_and(|value| value < wanted) {
                low = middle + 1
            } else {
                high = middle
            }
        }
        if value_at(low) != Some(wanted) {
            // Leave the nearest miss, which the check of the shape will report.
            self.values[unknown] = (low < 1 << 40).then_some(low);
        }
    }

    /// Gives `constant` its default, or for a size `n`, unless it has a value.
    fn resolve(&mut self, constant: usize, waiting: &mut Vec<usize>) -> Result<()> {
        if self.values[constant].is_some() {
            return Ok(());
        }
        let declared = &self.program.constants[constant];
        let (name, place) = (&declared.name, || self.program.place(declared.span));
        if waiting.contains(&constant) || waiting.len() > crate::lang::MOST_NESTING {
            return Err(
                Error::input(format!("the default of `{name}` depends on itself")).at(place())
            );
        }
        waiting.push(constant);
        let n = self
            .program
            .constants
            .iter()
            .zip(&self.values)
            .find(|(constant, _)| constant.name == "n");
        let value = match (&declared.default, n.and_then(|(_, &value)| value).or(self.n)) {
            (Some(default), _) => self.evaluate(default, waiting)?,
            (None, Some(n)) if !declared.is_param => n,
            _ => {
                const GIVE: &str = "give it one, as in `{}`";
                let error = Error::input(format!("`{name}` has no value")).at(place());
                return Err(match declared.is_param {
                    true if name == "n" => error.with_cure_at(GIVE, Setting::N, 1000),
                    true => error.with_cure_at(GIVE, Setting::Constant(name.clone()), 5),
                    false => error.with_cure_at(GIVE, Setting::N, 1000).with_cure_at(
                        "or give the input its data, as in `{}`",
                        Setting::Input,
                        "NAME",
                    ),
                });
            }
        };
        waiting.pop();
        self.values[constant] = Some(value);
        Ok(())
    }

    fn evaluate(&mut self, expr: &Expr, waiting: &mut Vec<usize>) -> Result<i64> {
        for constant in self.unbound_in(expr) {
            self.resolve(constant, waiting)?;
        }
        evaluate_constant(self.program, &self.values, expr)
    }

    fn shape(&mut self, input: &Input) -> Result<Vec<usize>> {
        let size = |expr| {
            let size = self.evaluate(expr, &mut Vec::new())?;
            usize::try_from(size).map_err(|_| {
                Error::input(format!("`{}` cannot have the size {size}", input.name))
                    .at(self.program.place(input.span))
            })
        };
        input.sizes.iter().map(size).collect()
    }

    /// The data of `input`: what was given, once it is found valid, or else generated.
    fn data(
        &mut self,
        input: &Input,
        shape: Vec<usize>,
        given: Option<Data>,
        mut random: Sequence,
    ) -> Result<Data> {
        let kind = kinds::of(self.program, input)?;
        let written = input.kind.iter().flat_map(|kind| &kind.arguments);
        let mut arguments = Vec::new();
        for expr in written {
            let word = self.evaluate(expr, &mut Vec::new())?;
            let is_converted = input.cell == CellType::Real && expr.kind != Type::REAL;
            arguments.push(if is_converted { word_of(word as f64) } else { word });
        }
        let first = |first: &Option<Expr>| {
            first.as_ref().map_or(Ok(0), |e| self.evaluate(e, &mut Vec::new()))
        };
        let firsts = input.firsts.iter().map(first).collect::<Result<Vec<_>>>()?;
        let (name, cell) = (&input.name, &input.cell);
        let request = Request { name, shape: &shape, arguments: &arguments, firsts: &firsts, cell };
        let place = || self.program.place(input.span);
        let Some(data) = given else {
            let mut cells = memory::zeroed(shape.iter().product::<usize>() * cell.width())?;
            (kind.generate)(&request, &mut random, &mut cells).map_err(|cause| {
                Error::input(format!("cannot generate `{}`: {cause}", input.name)).at(place())
            })?;
            return Ok(Data { shape, cells, cell: cell.clone() });
        };
        // `[]` cannot say how long its rows would have been.
        if data.shape != shape && !(data.shape[0] == 0 && shape[0] == 0) {
            let (wanted, found) = (spell_shape(&shape), spell_shape(&data.shape));
            let error = Error::input(format!(
                "`{}` must hold {wanted}, but its data is {found}",
                input.name
            ));
            return Err(error.at(place()).with_note(self.spell_values()));
        }
        (kind.validate)(&request, &data.cells).map_err(|cause| {
            Error::input(cause).at(place()).with_label(format!("this must be {}", kind.meaning))
        })?;
        Ok(Data { shape, ..data })
    }

    fn spell_values(&self) -> String {
        let named = self.program.constants.iter().zip(&self.values);
        let known: Vec<_> = named
            .filter_map(|(c, value)| {
                Some(format!("{} = {}", c.name, spell_number((*value)?, c.is_real)))
            })
            .collect();
        if known.is_empty() {
            "its size is fixed".to_owned()
        } else {
            format!("here {}", known.join(", "))
        }
    }
}

/// The sizes as far as they are decided while some data is still to be read.
pub(super) struct Sizes<'a>(Binder<'a>);

impl<'a> Sizes<'a> {
    /// Only what the user has set.
    pub fn stated(program: &'a Checked, settings: &Settings) -> Self {
        let values = program.constants.iter().map(|c| settings.constant(&c.name)).collect();
        Self(Binder { program, values, n: settings.constant("n") })
    }

    /// Also what the data in `settings` tells, and the shape of one `further` input.
    pub fn learnt(
        program: &'a Checked,
        settings: &Settings,
        further: Option<(&Input, Vec<usize>)>,
    ) -> Result<Self> {
        let shape_of = |input: &Input| match &further {
            Some((known, shape)) if known.name == input.name => Some(shape.clone()),
            _ => {
                Some(settings.inputs.iter().rfind(|(name, _)| *name == input.name)?.1.shape.clone())
            }
        };
        let outline = |input| Some(Data::integers(shape_of(input)?, Vec::new()));
        let mut sizes = Self::stated(program, settings);
        sizes.0.learn_sizes(&program.inputs.iter().map(outline).collect::<Vec<_>>())?;
        // With `param n`, the default in `edges[m = 4 * n]` says nothing about a file's vertices.
        let from_data = sizes.0.values.clone();
        sizes.0.learn_from_defaults();
        for (at, _) in program.constants.iter().enumerate().filter(|(_, c)| c.is_param) {
            sizes.0.values[at] = from_data[at];
        }
        Ok(sizes)
    }

    /// The value of `size`, if it needs no default.
    pub fn known(&mut self, size: &Expr) -> Option<usize> {
        self.0.unbound_in(size).is_empty().then(|| self.implied(size))?
    }

    /// The value of `size`, with the defaults.
    pub fn implied(&mut self, size: &Expr) -> Option<usize> {
        self.0.evaluate(size, &mut Vec::new()).ok()?.try_into().ok()
    }

    /// The values for the unbound names in `size` that make it `wanted`.
    pub fn solved(mut self, size: &Expr, wanted: usize) -> Vec<(String, i64)> {
        let unbound = self.0.unbound_in(size);
        self.0.solve(size, wanted as i64);
        let named =
            |at: usize| Some((self.0.program.constants[at].name.clone(), self.0.values[at]?));
        unbound.into_iter().filter_map(named).collect()
    }
}
