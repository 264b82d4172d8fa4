//! METIS and Chaco: `n m [format [weights of a vertex]]`, then a line of neighbours for each vertex.

use super::listing::Listing;
use crate::base::error::{Error, Result};
use crate::input::literal;
use crate::input::market::{check_count, count, index};
use crate::input::recognise::extension;
use crate::input::request::{InputFormat, Request};
use crate::input::rows::{Rows, SPACE};
use crate::input::table::Table;

pub(super) fn may_be_in(table: &Table, request: &Request) -> bool {
    let Some(top) = table.sample.first().filter(|top| (2..=4).contains(&top.len())) else {
        return false;
    };
    let Ok(sizes) = top.iter().map(|cell| literal::integer(cell)).collect::<Result<Vec<_>, _>>()
    else {
        return false;
    };
    let has_other_size = request.size.is_some_and(|stated| stated as i64 != sizes[0]);
    table.delimiter != b','
        && table.sample.len() > 1
        && !request.is_typed
        && (!has_other_size || is_surely_in(table))
}

/// Whether a fault in the file is one of METIS, and not of a list of edges.
pub(super) fn is_surely_in(table: &Table) -> bool {
    let is_ragged = table.sample[1..].windows(2).any(|pair| pair[0].len() != pair[1].len());
    match &*extension(&table.source.name) {
        "metis" | "chaco" => true,
        "graph" => is_ragged,
        _ => false,
    }
}

pub(super) fn note_doubt(table: &Table, listing: &mut Listing) {
    if !matches!(&*extension(&table.source.name), "metis" | "chaco" | "graph") {
        let plain = listing.request.asking_for(InputFormat::Plain);
        listing.notes.push(format!(
            "{} is read as METIS; `{plain}` reads it as a list of edges",
            table.source.name
        ));
    }
}

pub(super) fn read(listing: &mut Listing) -> Result<()> {
    let source = listing.source;
    let (mut rows, mut row) = (Rows::new(&source.text, SPACE), Vec::new());
    if !rows.next(&mut row) {
        return Err(listing.nothing_found());
    }
    let header = row.iter().map(|cell| count(source, cell)).collect::<Result<Vec<_>>>()?;
    let (vertices, edges, format, loads) = match header[..] {
        [n, m] => (n, m, 0, 1),
        [n, m, format @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)] => (n, m, format, 1),
        [n, m, format @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111), loads] => {
            (n, m, format, loads.max(1))
        }
        _ => {
            return Err(source.fault(
                row[0],
                "expected a METIS header: vertices, edges, and perhaps a format such as 011",
            ));
        }
    };
    // The format's digits say whether there are sizes of vertices, their weights, and those of edges.
    let (about_vertex, stride) =
        (loads.saturating_mul(format / 10 % 10).saturating_add(format / 100), 1 + format % 10);
    let (mut vertex, mut entries, mut balance) = (0, 0_usize, 0_u64);
    while rows.next_line(&mut row) {
        let Some(&first) = row.first() else {
            vertex += 1;
            continue;
        };
        let neighbours = row.get(about_vertex..).filter(|rest| rest.len() % stride == 0);
        let Some(neighbours) = neighbours.filter(|_| vertex < vertices && entries / 2 <= edges)
        else {
            return Err(source.fault(first, "this line does not fit the METIS header"));
        };
        for entry in neighbours.chunks(stride) {
            let other = index(source, entry[0], vertices)?;
            entries += 1;
            if vertex < other {
                listing.ends.extend([vertex as i64 + 1, other as i64 + 1]);
                entry.get(1).map_or(Ok(()), |weight| listing.weigh(weight))?;
                balance = balance.wrapping_add(fingerprint(vertex, other));
            } else {
                balance = balance.wrapping_sub(fingerprint(other, vertex));
            }
        }
        vertex += 1;
    }
    check_count(source, "METIS neighbours", edges.saturating_mul(2), entries)?;
    if balance != 0 {
        return Err(Error::input(format!(
            "{} lists an edge at only one of its ends, which METIS forbids",
            source.name
        )));
    }
    if about_vertex > 0 {
        listing.notes.push(format!("{}: the weights of the vertices are not used", source.name));
    }
    listing.is_undirected = true;
    listing.declare(1, vertices)
}

/// A hash of an edge. Each is added at one end and taken away at the other, which needs no memory.
fn fingerprint(low: usize, high: usize) -> u64 {
    let mix = |word: u64| (word ^ word >> 29).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    mix(mix(mix(low as u64 + 1).wrapping_add(high as u64)))
}
