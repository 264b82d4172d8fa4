//! The values of one tile, one lane for each processor, and arithmetic on them.

use std::rc::Rc;

use super::gather;
use super::kernels::{self, ALL_LIVE, Side, are_all};
use super::register::Register;
use crate::lang::{Binary, Unary};
use crate::machine::arithmetic;
use crate::machine::value::Line;

pub(super) enum Lanes<'a> {
    Line(Line),
    /// Straight from an array or a variable.
    Borrowed(&'a [i64]),
    Owned(Register),
    /// A register that several operations read.
    Shared(Rc<Register>),
}

impl<'a> Lanes<'a> {
    pub fn uniform(value: i64) -> Self {
        Self::Line(Line::uniform(value))
    }

    pub fn at(&self, lane: usize) -> i64 {
        match self {
            Self::Line(line) => line.at(lane),
            _ => self.values()[lane],
        }
    }

    /// A second use of the lanes, without a copy.
    #[inline]
    pub fn share(&mut self) -> Lanes<'a> {
        match self {
            Self::Line(line) => Self::Line(*line),
            Self::Borrowed(values) => Self::Borrowed(values),
            Self::Shared(values) => Self::Shared(Rc::clone(values)),
            Self::Owned(values) => {
                *self = Self::Shared(Rc::new(std::mem::take(values)));
                self.share()
            }
        }
    }

    pub fn view(&self) -> Lanes<'_> {
        match self {
            Self::Line(line) => Lanes::Line(*line),
            Self::Borrowed(values) => Lanes::Borrowed(values),
            Self::Owned(values) => Lanes::Borrowed(values),
            Self::Shared(values) => Lanes::Borrowed(values),
        }
    }

    /// The lanes as an operand, after [`Registers::spell_slope`].
    #[inline]
    pub fn side(&self) -> Side<'_> {
        match self {
            Self::Line(line) => Side::Same(line.start),
            Self::Borrowed(values) => Side::Each(values),
            Self::Owned(values) => Side::Each(values),
            Self::Shared(values) => Side::Each(values),
        }
    }

    /// The lanes one by one, after [`Registers::spell`].
    pub fn values(&self) -> &[i64] {
        match self.side() {
            Side::Each(values) => values,
            Side::Same(_) => unreachable!("the line was spelt out"),
        }
    }

    pub fn copy_to(&self, out: &mut [i64]) {
        match self {
            Self::Line(line) => kernels::fill(*line, out),
            _ => out.copy_from_slice(self.values()),
        }
    }
}

/// The first live lane in which an operation stops the run, and its operands.
pub(super) type LaneFault = (usize, [i64; 2]);

/// Spare registers, and the operations that fill them. Operands are recycled as they are consumed.
#[derive(Default)]
pub(super) struct Registers {
    spares: Vec<Register>,
    /// The lanes of the current tile.
    pub len: usize,
}

impl Registers {
    #[inline]
    pub fn take(&mut self) -> Register {
        let mut register = self.spares.pop().unwrap_or_default();
        register.fit(self.len);
        register
    }

    #[inline]
    pub fn recycle(&mut self, lanes: Lanes<'_>) {
        match lanes {
            Lanes::Line(_) | Lanes::Borrowed(_) => {}
            Lanes::Owned(register) => self.spares.push(register),
            Lanes::Shared(register) => self.spares.extend(Rc::into_inner(register)),
        }
    }

    fn copy(&mut self, lanes: &Lanes<'_>) -> Lanes<'static> {
        let mut register = self.take();
        lanes.copy_to(&mut register);
        Lanes::Owned(register)
    }

    /// Makes lanes that happen to lie on a line symbolic again.
    #[inline]
    pub fn straighten<'a>(&mut self, lanes: Lanes<'a>) -> Lanes<'a> {
        let Side::Each(values) = lanes.side() else { return lanes };
        let Some(line) = kernels::as_line(values) else { return lanes };
        self.recycle(lanes);
        Lanes::Line(line)
    }

    /// Writes a line out lane by lane.
    pub fn spell<'a>(&mut self, lanes: Lanes<'a>) -> Lanes<'a> {
        if matches!(lanes, Lanes::Line(_)) { self.copy(&lanes) } else { lanes }
    }

    /// Writes a line out unless it is uniform.
    #[inline]
    pub fn spell_slope<'a>(&mut self, lanes: Lanes<'a>) -> Lanes<'a> {
        if matches!(lanes, Lanes::Line(Line { stride: 0, .. })) { lanes } else { self.spell(lanes) }
    }

    pub fn unary(
        &mut self,
        operator: Unary,
        x: Lanes<'_>,
        live: &[i64],
    ) -> Result<Lanes<'static>, LaneFault> {
        if let Lanes::Line(line) = x
            && let Some(result) = line.unary(operator, self.len)
        {
            return Ok(Lanes::Line(result));
        }
        if operator == Unary::Not {
            return self.binary(Binary::Equal, x, Lanes::uniform(0), live);
        }
        let (x, mut out) = (self.spell(x), self.take());
        if !matches!(operator, Unary::Real(real) if kernels::real_unary(real, x.side(), &mut out)) {
            exactly(x.side(), Side::Same(0), live, &mut out, |x, _| {
                arithmetic::unary(operator, x)
            })?;
        }
        self.recycle(x);
        Ok(Lanes::Owned(out))
    }

    pub fn binary(
        &mut self,
        operator: Binary,
        x: Lanes<'_>,
        y: Lanes<'_>,
        live: &[i64],
    ) -> Result<Lanes<'static>, LaneFault> {
        if let (Lanes::Line(x), Lanes::Line(y)) = (&x, &y)
            && let Some(result) = x.binary(operator, *y, self.len)
        {
            return Ok(Lanes::Line(result));
        }
        let mut out = self.take();
        self.binary_into(operator, [x, y], live, &mut out)?;
        Ok(Lanes::Owned(out))
    }

    pub fn binary_into(
        &mut self,
        operator: Binary,
        [x, y]: [Lanes<'_>; 2],
        live: &[i64],
        out: &mut [i64],
    ) -> Result<(), LaneFault> {
        let (x, y) = (self.spell_slope(x), self.spell_slope(y));
        if !kernels::binary(operator, x.side(), y.side(), out)
            && !kernels::wide_binary(operator, x.side(), y.side(), out)
        {
            exactly(x.side(), y.side(), live, out, |x, y| arithmetic::binary(operator, x, y))?;
        }
        self.recycle(x);
        self.recycle(y);
        Ok(())
    }

    /// An operation on the machine's own numbering, which cannot fault.
    pub fn by(&mut self, x: Lanes<'_>, operator: Binary, y: i64) -> Lanes<'static> {
        self.binary(operator, x, Lanes::uniform(y), &ALL_LIVE).expect("positions are small")
    }

    /// The values of `line` at `positions`.
    pub fn along<'a>(&mut self, line: Line, positions: Lanes<'a>) -> Lanes<'a> {
        if line == Line::counting_from(0) {
            return positions;
        }
        if let Lanes::Line(positions) = positions {
            return Lanes::Line(line.along(positions));
        }
        let mut out = self.take();
        kernels::along(line, positions.values(), &mut out);
        self.recycle(positions);
        Lanes::Owned(out)
    }

    /// Makes `len` lanes of `values`: each is repeated until the lane at which its run `ends`.
    pub fn spread<'a>(&mut self, values: Lanes<'a>, ends: &[i64], len: usize) -> Lanes<'a> {
        let values = self.spell_slope(values);
        self.len = len;
        let Side::Each(each) = values.side() else { return values };
        let mut out = self.take();
        kernels::spread(each, ends, &mut out);
        self.recycle(values);
        Lanes::Owned(out)
    }

    /// The `cells` at `addresses`: a stretch of them is lent, not copied.
    pub fn load<'a>(&mut self, cells: &'a [i64], addresses: Lanes<'_>, live: &[i64]) -> Lanes<'a> {
        if let Lanes::Line(Line { start, stride: 1 }) = addresses
            && let Some(stretch) = cells.get(start as usize..).and_then(|rest| rest.get(..self.len))
        {
            return Lanes::Borrowed(stretch);
        }
        self.gather(cells, addresses, live)
    }

    /// Like [`Self::load`], for the positions of a team's parents.
    pub fn load_parents(&mut self, parents: &[u32], children: Lanes<'_>) -> Lanes<'static> {
        let Lanes::Line(Line { start, stride: 1 }) = children else {
            return self.gather(parents, children, &ALL_LIVE);
        };
        let mut out = self.take();
        kernels::widen(&parents[start as usize..], &mut out);
        Lanes::Owned(out)
    }

    fn gather<T: Copy + Into<i64>>(
        &mut self,
        cells: &[T],
        addresses: Lanes<'_>,
        live: &[i64],
    ) -> Lanes<'static> {
        if let Lanes::Line(Line { start, stride: 0 }) = addresses {
            return Lanes::uniform(cells[start as usize].into());
        }
        let mut out = self.take();
        match addresses {
            Lanes::Line(line) => gather::along(cells, line, &mut out),
            _ => gather::listed(cells, addresses.values(), are_all(live), &mut out),
        }
        self.recycle(addresses);
        Lanes::Owned(out)
    }
}

/// The slow and sure way: lane by lane, skipping those that are not live.
fn exactly(
    x: Side<'_>,
    y: Side<'_>,
    live: &[i64],
    out: &mut [i64],
    operation: impl Fn(i64, i64) -> Option<i64>,
) -> Result<(), LaneFault> {
    for (lane, (out, &live)) in out.iter_mut().zip(live).enumerate() {
        let (x, y) = (x.at(lane), y.at(lane));
        *out = if live == 0 { 0 } else { operation(x, y).ok_or((lane, [x, y]))? };
    }
    Ok(())
}
