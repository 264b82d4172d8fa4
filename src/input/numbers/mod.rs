//! Reading an input's cells as people save them: lists, tables, JSON, NumPy and Matrix Market.

mod columns;
mod dense;
mod doubts;
mod layout;
mod letters;
mod npy;
mod objects;
mod plain;
mod preamble;
mod scan;
mod shape;

pub(crate) use npy::{MAGIC as NPY_MAGIC, read as read_npy};
pub(crate) use plain::read_part;

use super::recognise::{Known, recognise};
use super::request::{InputFormat, Notes, Request};
use super::table::Table;
use crate::base::cell::CellType;
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::text::Source;
use columns::Columns;

/// The data in `source`, with the rank and the type of cell that `request` asks for.
pub(crate) fn read(source: &Source, request: &Request, notes: &mut Notes) -> Result<Data> {
    if let Some(format @ (InputFormat::Adjacency | InputFormat::Metis)) = request.format {
        let (format, name) = (format.name(), &request.name);
        return Err(Error::input(format!(
            "`{format}` is a format of graphs, but `{name}` is no graph"
        )));
    } else if request.cell == CellType::Text {
        return letters::read(source, request, notes);
    }
    match recognise(source)? {
        Some(Known::MatrixMarket) => return dense::read(source, request),
        Some(Known::Graph6) if request.is_typed => {}
        Some(graph) => {
            let (file, format, name) = (&source.name, graph.name(), &request.name);
            return Err(Error::input(format!(
                "{file} is a {format} graph, but `{name}` is no graph"
            ))
            .with_help("a graph is declared as `input edges[m][2]: graph(n)`"));
        }
        None => {}
    }
    if let Some(word) = bracket_word(&source.text).filter(|_| request.cell == CellType::Integer) {
        return Ok(word.into());
    } else if objects::are_in(source) {
        return objects::read(source, request, notes);
    }
    let table = Table::open(source);
    let Some(columns) = Columns::of(&table, request) else {
        return plain::read(source, request, notes);
    };
    if columns.come_first() {
        return columns.read(notes);
    }
    plain::read(source, request, notes).or_else(|error| columns.read_after(error, notes))
}

/// A line of nothing but round brackets, as `pram random` prints them: 1 opens and 0 closes.
fn bracket_word(text: &str) -> Option<Vec<i64>> {
    let bit = |bracket| ")(".find(bracket).map(|bit| bit as i64);
    let word: Option<Vec<i64>> = text.trim().chars().filter(|&c| c != ' ').map(bit).collect();
    word.filter(|word| !word.is_empty())
}
