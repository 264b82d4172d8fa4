//! What a reader is asked for, and what the user has said about the file.

use std::str::FromStr;

use crate::base::cell::CellType;
use crate::base::error::{Error, Result};
use crate::base::setting::Setting;
use crate::base::text::thousands;

/// What was skipped, or could be read another way: one sentence each, for the user to check.
pub(crate) type Notes = Vec<String>;

/// A reading of a text that does not name its own format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// The first line is data like the others: a number, a row or an edge.
    Plain,
    /// The first line gives the sizes: the count of the numbers, or of the vertices and edges.
    Counted,
    /// A graph with a line for each vertex: its name, and then its neighbours.
    Adjacency,
    /// A graph as its adjacency matrix.
    Matrix,
    /// A graph as METIS and Chaco read it.
    Metis,
    /// Reals with a comma for the decimal point, as in `1,5`.
    DecimalComma,
}

impl InputFormat {
    pub(crate) const NAMED: [(&str, Self); 6] = [
        ("plain", Self::Plain),
        ("counted", Self::Counted),
        ("adjacency", Self::Adjacency),
        ("matrix", Self::Matrix),
        ("metis", Self::Metis),
        ("decimal-comma", Self::DecimalComma),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMED.iter().find(|(_, format)| *format == self).map_or("", |(name, _)| name)
    }
}

/// Reads a variant's name as the command line has it: `plain`, `decimal-comma`, ….
impl FromStr for InputFormat {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::NAMED.iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        found.map(|&(_, format)| format).ok_or_else(|| {
            let names = Self::NAMED.map(|(name, _)| name).join(", ");
            Error::input(format!("the formats are {names}; all others are recognised unasked"))
        })
    }
}

#[derive(Clone)]
pub(crate) struct Request {
    /// The input's name; empty where a command takes just one file.
    pub name: String,
    pub rank: usize,
    pub cell: CellType,
    /// The length of a list or the number of vertices, if the user has stated it.
    pub size: Option<usize>,
    /// Names, or positions from 1.
    pub columns: Vec<String>,
    pub format: Option<InputFormat>,
    /// The data was typed in place, so it has no file's habits, such as a count or a last line end.
    pub is_typed: bool,
    /// A short file must not make a reader allocate more cells than a run may have.
    pub most_cells: u64,
}

impl Request {
    /// Integers in `rank` dimensions from a file, about which nothing more is known.
    pub fn new(name: &str, rank: usize) -> Self {
        Self {
            name: name.to_owned(),
            rank,
            cell: CellType::Integer,
            size: None,
            columns: Vec::new(),
            format: None,
            is_typed: false,
            most_cells: 1 << 24,
        }
    }

    pub fn column_setting(&self) -> Setting {
        Setting::Column(self.name.clone())
    }

    /// How the user asks for `format`.
    pub fn asking_for(&self, format: InputFormat) -> String {
        Setting::Reading(self.name.clone()).set_to(format.name())
    }

    /// Adds the hint `words`, in which `{}` stands for asking for `format`.
    pub fn offer(&self, error: Error, words: &str, format: InputFormat) -> Error {
        error.with_cure_at(words, Setting::Reading(self.name.clone()), format.name())
    }

    /// The number of cells in an array of this `shape`, if a run may have so many.
    pub fn allow(&self, file: &str, shape: &[usize]) -> Result<usize> {
        let cells = shape.iter().fold(1_u128, |all, &size| all.saturating_mul(size as u128));
        match usize::try_from(cells) {
            Ok(allowed) if cells <= self.most_cells.into() => Ok(allowed),
            _ => {
                let (cells, most) = (thousands(cells), thousands(self.most_cells));
                Err(Error::limit(format!("{file} needs {cells} cells; the limit is {most}"))
                    .with_cure("`{}` raises it", Setting::MaxCells))
            }
        }
    }
}
