//! Whether the numbers above an edge list are its sizes: `n m`, `n n m`, `n`, or `n` above `m`.

use super::heading::Heading;
use super::listing::Listing;
use super::numbering::Ranks;
use crate::base::error::Result;
use crate::base::text::{plural, thousands};
use crate::input::literal;
use crate::input::request::InputFormat;

/// The first rows of an edge list, where they could be sizes.
pub(super) struct Top<'a> {
    place: &'a str,
    numbers: Vec<i64>,
    rows: usize,
    otherwise: Otherwise,
}

/// What the rows are, if they are not sizes.
#[derive(Clone, Copy, PartialEq)]
enum Otherwise {
    Edge,
    Vertices,
    /// They are not as wide as the edges, and this is the first of those.
    Fault,
}

impl<'a> Top<'a> {
    pub fn of(body: &[Vec<&'a str>], heading: &Heading) -> Option<Self> {
        let lone = body.iter().take_while(|row| row.len() == 1).count();
        let filled = |row: &&'a str| !row.is_empty();
        let (rows, otherwise) = match (lone, body.first()?.iter().copied().filter(filled).count()) {
            (1 | 2, _) if heading.width == 2 => (lone, Otherwise::Vertices),
            (1 | 2, _) => (lone, Otherwise::Fault),
            (0, width @ (2 | 3)) if width == heading.width => (1, Otherwise::Edge),
            (0, 1..=3) => (1, Otherwise::Fault),
            _ => return None,
        };
        let cells = body[..rows].iter().flatten().copied().filter(filled);
        let numbers = cells.map(|cell| literal::integer(cell).ok().filter(|&size| size >= 0));
        let numbers = numbers.collect::<Option<Vec<_>>>()?;
        let is_square = numbers.len() < 3 || numbers[0] == numbers[1];
        let place = if otherwise == Otherwise::Fault { body.get(rows)?[0] } else { body[0][0] };
        (is_square && heading.ends == [0, 1] && body.len() > rows).then_some(Self {
            place,
            numbers,
            rows,
            otherwise,
        })
    }

    /// How many rows must be kept from the reader of edges.
    pub fn rows_apart(&self) -> usize {
        if self.otherwise == Otherwise::Fault { self.rows } else { 0 }
    }

    /// Takes the rows out of the `listing`, which holds the whole file, if they are sizes.
    pub fn settle(self, listing: &mut Listing) -> Result<()> {
        let Listing { source, request, options, .. } = *listing;
        let (own_ends, own_lone) = match self.otherwise {
            Otherwise::Edge => (2, 0),
            Otherwise::Vertices => (0, self.rows),
            Otherwise::Fault => (0, 0),
        };
        let (ends, lone) = (&listing.ends[own_ends..], &listing.lone[own_lone..]);
        let written = self.numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(" ");
        let is_asked = request.format == Some(InputFormat::Counted);
        let Some(vertices) =
            self.sizes(ends, lone).filter(|_| request.format != Some(InputFormat::Plain))
        else {
            if self.otherwise != Otherwise::Fault && !is_asked {
                return Ok(());
            }
            let edges = plural(ends.len() / 2, "edge");
            let message = match is_asked {
                true => format!("`{written}` is not the number of vertices and edges"),
                false => format!("the end of the line is not where it is in `{written}` above"),
            };
            return Err(source
                .fault(self.place, message)
                .with_note(format!("as sizes, `{written}` does not fit the {edges} that follow")));
        };
        let both_recur = self.numbers.iter().all(|number| ends.contains(number));
        let is_data = match request.size {
            _ if is_asked || self.otherwise == Otherwise::Fault => false,
            Some(stated) => stated as i64 > self.numbers[0],
            None => options.prefers_edge && (both_recur || self.numbers.len() == 1),
        };
        let [counted, plain] =
            [InputFormat::Counted, InputFormat::Plain].map(|format| request.asking_for(format));
        let data = if self.otherwise == Otherwise::Edge { "an edge" } else { "vertices" };
        let sizes = match (vertices, self.numbers.len()) {
            (None, _) => "edges",
            (_, 1) => "vertices",
            _ => "vertices and edges",
        };
        if is_data {
            let doubt = format!(
                "`{written}` is read as {data}, but may be a size line, with the number of {sizes}; `{counted}` reads it so"
            );
            listing.note(self.place, doubt);
            return Ok(());
        }
        let first = i64::from(!ends.contains(&0) && !lone.contains(&0));
        let is_unsure =
            first == 1 && vertices.is_some_and(|n| !ends.iter().any(|&end| end >= n as i64));
        listing.ends.drain(..own_ends);
        listing.lone.drain(..own_lone);
        listing.weights.drain(..listing.weights.len().min(own_ends / 2));
        if !is_asked {
            let other = if self.otherwise == Otherwise::Fault {
                String::new()
            } else {
                format!("; `{plain}` reads it as {data}")
            };
            listing.notes.push(format!(
                "{}: the first line, `{written}`, is read as the number of {sizes}{other}",
                source.name
            ));
        }
        let Some(count) = vertices else { return Ok(()) };
        if is_unsure {
            listing.notes.push(format!(
                "{}: neither 0 nor {} is in an edge; vertices are taken to count from 1",
                source.name,
                thousands(count)
            ));
        }
        listing.declare(first, count)
    }

    /// `None` if the numbers are not sizes of this graph; otherwise its vertices, if they give that.
    fn sizes(&self, ends: &[i64], lone: &[i64]) -> Option<Option<usize>> {
        let (n, edges) = (self.numbers[0], ends.len() as i64 / 2);
        let counts_edges =
            |m: i64| m == edges || (m.checked_mul(2) == Some(edges) && lists_both_ways(ends));
        let counts_vertices = || {
            let all = || ends.iter().chain(lone).copied();
            let (least, most) = (all().min().unwrap_or(0), all().max().unwrap_or(0));
            least >= 0
                && (most < n
                    || (most == n && least > 0)
                    || Ranks::of(all(), most).ids.len() as i64 == n)
        };
        match self.numbers[..] {
            [_] if !lone.is_empty() => None,
            [_] if counts_vertices() => Some(Some(n as usize)),
            [m] => (m == edges).then_some(None),
            [.., m] => (counts_edges(m) && counts_vertices()).then_some(Some(n as usize)),
            [] => None,
        }
    }
}

fn lists_both_ways(ends: &[i64]) -> bool {
    let mut forth = ends.as_chunks::<2>().0.to_vec();
    let mut back: Vec<_> = forth.iter().map(|&[from, to]| [to, from]).collect();
    forth.sort_unstable();
    back.sort_unstable();
    forth == back
}
