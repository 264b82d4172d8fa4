//! Random objects, as arrays, as text or as pictures.

use serde::Deserialize;
use serde_json::{Value, json};

use super::talk::Talk;
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::random::DEFAULT_SEED;
use crate::base::{memory, number};
use crate::service::fields::field;
use crate::studies::objects::report::{Listing, page};
use crate::studies::objects::{Format, Kind, Object, Sampler};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Request {
    kind: String,
    n: String,
    k: String,
    /// Blank for one object, rather than a list of them.
    count: String,
    seed: String,
    format: Option<String>,
    method: Option<String>,
}

impl Request {
    fn listing(&self) -> Result<Listing> {
        let n = field("n", &self.n, number::size)?.ok_or_else(|| Error::input("`n` is missing"))?;
        let k = field("k", &self.k, number::size)?;
        let kinds = [
            Kind::Permutation,
            Kind::Combination(k.unwrap_or(n / 2)),
            Kind::Brackets,
            Kind::BinaryTree,
            Kind::OrderedTree,
            Kind::Triangulation,
            Kind::LatticePath,
        ];
        let name = self.kind.replace('_', "-");
        let kind = kinds.into_iter().find(|kind| kind.name() == name).ok_or_else(|| {
            Error::input(format!("the kinds of object are {}", kinds.map(Kind::name).join(", ")))
        })?;
        if k.is_some() && !matches!(kind, Kind::Combination(_)) {
            return Err(Error::input("only a combination takes `k`"));
        }
        kind.check(n)?;
        let seed = field("seed", &self.seed, number::size)?.unwrap_or(DEFAULT_SEED);
        let format = kind.format(self.format.as_deref()).map_err(Error::input)?;
        Ok(Listing { kind, n, seed, format, json: false })
    }

    pub fn objects(&self, talk: &mut Talk) -> Result<Value> {
        let Listing { kind, n, seed, format, .. } = self.listing()?;
        let count: Option<usize> = field("count", &self.count, number::size)?;
        let mut sampler = Sampler::new(seed);
        let objects = (0..count.unwrap_or(1)).map(|_| {
            talk.cancel.check()?;
            match (self.method.as_deref(), kind) {
                (Some("floyd"), Kind::Combination(k)) => {
                    sampler.sparse_combination(n, k).map(Object::Combination)
                }
                (None | Some("shuffle"), _) => sampler.object(kind, n),
                _ => Err(Error::input("a combination's methods are shuffle and floyd")),
            }
        });
        let Some(shape) = shape(kind, n, format) else {
            let mut lines = objects.map(|it| Ok(line(&it?, format))).collect::<Result<Value>>()?;
            return Ok(json!({ "lines": if count.is_some() { lines } else { lines[0].take() } }));
        };
        let shape: Vec<_> = count.into_iter().chain(shape).collect();
        let mut cells =
            memory::with_capacity(shape.iter().copied().fold(1, usize::saturating_mul))?;
        for object in objects {
            append(&object?, &mut cells);
        }
        Ok(json!({ "numbers": talk.give(Data::with_shape(shape, cells)?) }))
    }

    pub fn page(&self) -> Result<Value> {
        let listing = self.listing()?;
        let count = field("count", &self.count, number::size)?.unwrap_or(1);
        page::check_size(listing.n as u64, count)?;
        let mut sampler = Sampler::new(listing.seed);
        let objects = (0..count).map(|_| sampler.object(listing.kind, listing.n));
        Ok(json!({ "page": listing.page(&objects.collect::<Result<Vec<_>>>()?)? }))
    }
}

/// The shape of one object, if its `format` is numbers.
fn shape(kind: Kind, n: usize, format: Format) -> Option<Vec<usize>> {
    Some(match (kind, format) {
        (Kind::Combination(k), _) => vec![k],
        (Kind::OrderedTree, Format::Parents) => vec![n + 1],
        (_, Format::Numbers | Format::Parents) => vec![n],
        (_, Format::Diagonals) => vec![n.saturating_sub(1), 2],
        (_, Format::Points) => vec![2 * n + 1, 2],
        _ => return None,
    })
}

fn append(object: &Object, cells: &mut Vec<i64>) {
    fn widened<T: Copy + Into<i64>>(numbers: &[T]) -> impl Iterator<Item = i64> {
        numbers.iter().map(|&number| number.into())
    }
    match object {
        Object::Permutation(list) | Object::Combination(list) => cells.extend(widened(list)),
        Object::BinaryTree(tree) => cells.extend(widened(tree.parents())),
        Object::OrderedTree(tree) => cells.extend(widened(tree.parents())),
        Object::Triangulation(cut) => cells.extend(widened(cut.diagonals().as_flattened())),
        Object::LatticePath(path) => cells.extend(path.points().flatten().map(i64::from)),
        Object::Brackets(_) => unreachable!("a word has no format of numbers"),
    }
}

fn line(object: &Object, format: Format) -> String {
    let mut line = Vec::new();
    object.write(format, &mut line).expect("the format is one of its kind's");
    line.pop();
    String::from_utf8(line).expect("every format is ASCII")
}
