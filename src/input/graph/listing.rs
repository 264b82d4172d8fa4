//! A graph as its file lists it, while it is being read.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::base::error::{Error, Result};
use crate::base::setting::Setting;
use crate::base::text::{Source, broken_cell};
use crate::input::literal;
use crate::input::nested::Object;
use crate::input::request::{Notes, Request};

/// What people call the weight of an edge, the likeliest first.
pub(super) const WEIGHT_NAMES: [&str; 11] = [
    "weight", "weights", "w", "cost", "length", "len", "distance", "dist", "capacity", "value",
    "wt",
];

/// The input that takes the weights.
pub(crate) struct Weights {
    pub name: String,
    pub is_real: bool,
    /// Their column or attribute, if the user has chosen one.
    pub column: Option<String>,
}

impl Weights {
    /// How likely an input called `name` is to mean weights: the smaller, the likelier.
    pub fn rank_of(name: &str) -> Option<usize> {
        WEIGHT_NAMES.iter().position(|known| name.eq_ignore_ascii_case(known))
    }
}

#[derive(Default)]
pub(crate) struct Options {
    pub weights: Option<Weights>,
    /// An edge from a vertex to itself is an error.
    pub refuses_loops: bool,
    /// A first line that could as well be an edge as `vertices edges` is an edge.
    pub prefers_edge: bool,
    /// A table that is not regular may be a sketch, such as `1;` above `2 3; 3 4`.
    pub prefers_sketch: bool,
    /// How the user states the number of vertices, if there is a way.
    pub size_setting: Option<Setting>,
}

pub(super) struct Listing<'a> {
    pub source: &'a Source,
    pub request: &'a Request,
    pub options: &'a Options,
    /// Two for each edge: the file's numbers, or positions in `names`.
    pub ends: Vec<i64>,
    /// Vertices that are named outside any edge.
    pub lone: Vec<i64>,
    pub names: HashMap<Cow<'a, str>, i64>,
    /// The first vertex and the number of vertices, if the file states them.
    pub declared: Option<(i64, usize)>,
    /// Only if they are wanted.
    pub weights: Vec<i64>,
    pub has_weights: bool,
    /// The format says that each edge goes both ways.
    pub is_undirected: bool,
    pub notes: Notes,
}

impl<'a> Listing<'a> {
    pub fn new(source: &'a Source, request: &'a Request, options: &'a Options) -> Self {
        Self {
            source,
            request,
            options,
            ends: Vec::new(),
            lone: Vec::new(),
            names: HashMap::new(),
            declared: None,
            weights: Vec::new(),
            has_weights: false,
            is_undirected: false,
            notes: Notes::new(),
        }
    }

    pub fn edge_count(&self) -> usize {
        self.ends.len() / 2
    }

    /// Adds an edge, which is written at `place`.
    #[inline]
    pub fn edge(&mut self, from: i64, to: i64, place: &str) -> Result<()> {
        if from == to && self.options.refuses_loops {
            return Err(self.source.fault(place, "an edge must join two different vertices"));
        }
        self.ends.extend([from, to]);
        Ok(())
    }

    /// Gives the last edge the weight `word`.
    #[inline]
    pub fn weigh(&mut self, word: &str) -> Result<()> {
        self.has_weights = true;
        if let Some(Weights { is_real, .. }) = self.options.weights {
            self.weights.push(literal::read(self.source, word, is_real)?);
        }
        Ok(())
    }

    #[inline]
    pub fn weigh_number(&mut self, weight: i64) {
        self.has_weights = true;
        if let Some(Weights { is_real, .. }) = self.options.weights {
            self.weights.push(literal::cell_of(weight, is_real));
        }
    }

    /// The column or attribute that the user has chosen for the weights.
    pub fn chosen_weight(&self) -> Option<&'a str> {
        let own = self.options.weights.as_ref().and_then(|weights| weights.column.as_deref());
        own.or(self.request.columns.get(2).map(String::as_str))
    }

    /// The weight among the attributes of an edge.
    pub fn weight_among<'b>(&self, attributes: &[(&str, &'b str)]) -> Option<&'b str> {
        let find = |name: &str| attributes.iter().rfind(|(key, _)| key.eq_ignore_ascii_case(name));
        let found = match self.chosen_weight() {
            Some(name) => find(name),
            None => WEIGHT_NAMES.into_iter().find_map(find),
        };
        found.map(|&(_, value)| value)
    }

    /// Gives the last edge the weight in `word`: a number, or attributes such as `{'weight': 2}`.
    pub fn weigh_by(&mut self, word: &str) -> Result<()> {
        match word {
            "{}" => Ok(()),
            _ if word.starts_with('{') => {
                let weight = self.weight_among(&Object::read(self.source, word)?.0);
                weight.map_or(Ok(()), |weight| self.weigh(weight))
            }
            _ => self.weigh(word),
        }
    }

    /// The vertex called `word`, in a graph whose vertices have names.
    pub fn named(&mut self, word: &'a str) -> Result<i64> {
        if let Some(&known) = self.names.get(word) {
            return Ok(known);
        } else if let Some(cell) = broken_cell(&self.source.text, self.source.span(word).start) {
            return Err(self.source.refuse_cell(cell));
        } else if literal::is_placeholder(word) {
            self.note(word, format!("`{word}` is read as a vertex, but may mark a missing one"));
        }
        Ok(self.intern(word.into()))
    }

    pub fn intern(&mut self, name: Cow<'a, str>) -> i64 {
        let next = self.names.len() as i64;
        *self.names.entry(name).or_insert(next)
    }

    /// States that the vertices are `count` numbers from `first` on.
    pub fn declare(&mut self, first: i64, count: usize) -> Result<()> {
        self.request.allow(&self.source.name, &[count])?;
        self.declared = Some((first, count));
        Ok(())
    }

    /// Adds a note about `part` of the source.
    pub fn note(&mut self, part: &str, note: impl std::fmt::Display) {
        self.notes.push(self.source.note(part, note));
    }

    pub fn nothing_found(&self) -> Error {
        Error::input(format!("{} holds no graph", self.source.name))
            .with_help("write an edge on each line, as in `1 2`; a graph without edges is `[]`")
    }
}
