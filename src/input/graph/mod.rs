//! The one reader of graphs. Each format lists edges; `numbering` then counts the vertices from 0.

mod adjacency;
mod brackets;
mod dimacs;
mod dot;
mod edge_list;
mod graph6;
mod heading;
mod listing;
mod matrix;
mod metis;
mod numbering;
mod pbbs;
mod size_line;
mod sketch;
mod vertices;

pub(crate) use listing::{Options, Weights};
pub(crate) use numbering::Graph;
pub use vertices::Vertices;

use super::recognise::{Known, recognise};
use super::request::{InputFormat, Notes, Request};
use super::table::Table;
use crate::base::error::{Error, Result};
use crate::base::text::Source;
use listing::Listing;

/// The graph in `source`, in whichever format it is.
pub(crate) fn read(
    source: &Source,
    request: &Request,
    options: &Options,
    notes: &mut Notes,
) -> Result<Graph> {
    let mut listing = Listing::new(source, request, options);
    let known =
        recognise(source)?.filter(|&known| known != Known::Graph6 || request.format.is_none());
    if let Some(known) = known.filter(|_| !request.columns.is_empty() || request.format.is_some()) {
        let (file, format) = (&source.name, known.name());
        return Err(Error::input(format!(
            "{file} is a {format} file, which leaves no column or format to choose"
        )));
    }
    match (known, request.format) {
        (Some(Known::MatrixMarket), _) => matrix::read_market(&mut listing)?,
        (Some(Known::Dimacs), _) => dimacs::read(&mut listing)?,
        (Some(Known::Pbbs), _) => pbbs::read(&mut listing)?,
        (Some(Known::Graph6), _) => graph6::read(&mut listing)?,
        (Some(Known::Dot), _) => dot::read(&mut listing)?,
        (None, Some(InputFormat::Metis)) => metis::read(&mut listing)?,
        (None, Some(InputFormat::Adjacency)) if adjacency::is_nested(source) => {
            adjacency::read_nested(&mut listing)?;
        }
        (None, Some(InputFormat::Adjacency)) => adjacency::read(&mut listing)?,
        (None, Some(InputFormat::Matrix)) => matrix::read_text(&mut listing)?,
        (None, _) => listing = read_unmarked(listing)?,
    }
    numbering::finish(listing, notes)
}

/// The graph in a `.npy` file: a row for each edge, or an adjacency matrix.
pub(crate) fn read_npy(
    file: &str,
    bytes: &[u8],
    request: &Request,
    options: &Options,
    notes: &mut Notes,
) -> Result<Graph> {
    let source = Source::new(file, "");
    let mut listing = Listing::new(&source, request, options);
    let array =
        matrix::exactly(request, |request| super::numbers::read_npy(file, bytes, request, notes))?;
    matrix::take(&mut listing, array)?;
    numbering::finish(listing, notes)
}

/// Tells apart the formats that are only rows of numbers or names.
fn read_unmarked(mut listing: Listing<'_>) -> Result<Listing<'_>> {
    let Listing { source, request, options, .. } = listing;
    let table = Table::open(source);
    let is_free = request.format.is_none() && request.columns.is_empty();
    if is_free && metis::may_be_in(&table, request) {
        let mut attempt = Listing::new(source, request, options);
        match metis::read(&mut attempt) {
            Ok(()) => {
                metis::note_doubt(&table, &mut attempt);
                return Ok(attempt);
            }
            Err(error) if metis::is_surely_in(&table) => return Err(error),
            Err(_) => {}
        }
    }
    if is_free && adjacency::is_dictionary(source, &request.name) {
        adjacency::read_nested(&mut listing)?;
    } else if is_free && adjacency::is_in(&table) {
        adjacency::read(&mut listing)?;
    } else if is_free && matrix::labels(&table).is_some() {
        matrix::read_text(&mut listing)?;
    } else if brackets::are_in(&table) {
        if let Err(error) = brackets::read(&mut listing) {
            let lists = "if each list holds the neighbours of a vertex, say `{}`";
            let is_ragged = source.text.trim_start().starts_with("[[");
            let error =
                if is_ragged { request.offer(error, lists, InputFormat::Adjacency) } else { error };
            listing = Listing::new(source, request, options);
            sketch::read(&mut listing).map_err(|_| error)?;
            let lists = lists.replace("{}", &request.asking_for(InputFormat::Adjacency));
            let doubt =
                format!("{}: each list is read as an edge or a vertex; {lists}", source.name);
            listing.notes.extend(is_ragged.then_some(doubt));
        }
    } else if request.columns.is_empty() && sketch::is_in(&table) {
        sketch::read(&mut listing)?;
    } else if is_free && matrix::is_in(&table) {
        matrix::read_text(&mut listing)?;
    } else if is_free && sketch::may_be_in(&table, options) {
        if sketch::read(&mut listing).is_err() {
            listing = Listing::new(source, request, options);
            edge_list::read(&table, &mut listing)?;
        }
    } else {
        edge_list::read(&table, &mut listing)?;
    }
    Ok(listing)
}
