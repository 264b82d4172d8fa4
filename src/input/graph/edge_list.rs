//! An edge on each line, as SNAP, KONECT, NetworkX and spreadsheets write them.

use super::heading::Heading;
use super::listing::Listing;
use super::size_line::Top;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::text::{broken_cell, plural, thousands};
use crate::input::literal;
use crate::input::request::InputFormat;
use crate::input::rows::Rows;
use crate::input::table::Table;

pub(super) fn read<'a>(table: &Table<'a>, listing: &mut Listing<'a>) -> Result<()> {
    let heading = Heading::of(table, listing)?;
    let body = &table.sample[heading.body..];
    if body.is_empty() && heading.body == 0 {
        return Err(listing.nothing_found());
    } else if body.is_empty() {
        listing.notes.push(format!("{} has a header, but no edges", table.source.name));
    }
    let is_numbered = |row: &Vec<&str>| {
        let ends = if row.len() == heading.width { heading.ends } else { [0, 0] };
        ends.map(|at| literal::integer(row[at]).is_ok())
    };
    // One name beside a number, above rows of numbers, is a slip.
    let has_numbers = match body {
        [top, rest @ ..] if is_numbered(top).contains(&false) => {
            is_numbered(top).contains(&true)
                && !rest.is_empty()
                && rest.iter().all(|row| is_numbered(row) == [true; 2])
        }
        _ => true,
    };
    let top = Top::of(body, &heading).filter(|_| has_numbers);
    let rows = table.rows_from(heading.body + top.as_ref().map_or(0, Top::rows_apart));
    // Room that is taken at once comes on huge pages, and is never moved.
    let text = &table.source.text;
    let lines = text.bytes().filter(|&byte| byte == b'\n').count().min(text.len() / 4) + 1;
    listing.ends = memory::with_capacity(2 * lines).unwrap_or_default();
    let mut reader = Reader { listing, heading: &heading, has_numbers, first_lone: None };
    match reader.rows(rows.clone()) {
        Err(_) if has_numbers && reader.listing.request.format == Some(InputFormat::Plain) => {
            let Listing { source, request, options, .. } = *reader.listing;
            (*reader.listing, reader.has_numbers) = (Listing::new(source, request, options), false);
            return reader.rows(table.rows_from(heading.body));
        }
        outcome => outcome?,
    }
    let first_lone = reader.first_lone;
    match top {
        Some(top) => top.settle(listing)?,
        None if listing.request.format == Some(InputFormat::Counted) => {
            return Err(Error::input(format!(
                "{} does not start with its sizes",
                table.source.name
            )));
        }
        None => {}
    }
    note_another_count(table, listing);
    if let Some(lone) = first_lone.filter(|_| !listing.lone.is_empty()) {
        let count = thousands(listing.lone.len());
        listing.note(lone, format!("a line with one word is read as a vertex ({count} in all)"));
    }
    Ok(())
}

/// SNAP's comment `# Nodes: 5 Edges: 3` shows a file that was cut short. Its edges may be listed
/// both ways.
fn note_another_count(table: &Table, listing: &mut Listing) {
    let mut comments = table.source.text.lines().take_while(|line| line.starts_with('#'));
    let stated = comments.find_map(|line| line.strip_prefix("# Nodes:")?.split_once("Edges:"));
    let found = listing.edge_count();
    if let Some((_, word)) = stated
        && let Ok(count) = word.trim().parse::<usize>()
        && count != found
        && count.checked_mul(2) != Some(found)
    {
        let (count, found) = (plural(count, "edge"), thousands(found));
        listing.note(word, format!("this announces {count}, but the file lists {found}"));
    }
}

struct Reader<'r, 'a> {
    listing: &'r mut Listing<'a>,
    heading: &'r Heading,
    /// The vertices are numbers, and not names.
    has_numbers: bool,
    first_lone: Option<&'a str>,
}

impl<'a> Reader<'_, 'a> {
    fn rows(&mut self, mut rows: Rows<'a>) -> Result<()> {
        let Heading { width, ends, weight, .. } = *self.heading;
        let is_usual = self.has_numbers && ends == [0, 1] && !self.listing.options.refuses_loops;
        let mut row = Vec::new();
        loop {
            match (is_usual, width, weight) {
                (true, 2, _) => {
                    while let Some(edge) = rows.plain_line::<2>() {
                        self.listing.ends.extend(edge);
                    }
                }
                (true, 3, Some(2)) => {
                    while let Some([from, to, weight]) = rows.plain_line() {
                        self.listing.ends.extend([from, to]);
                        self.listing.weigh_number(weight);
                    }
                }
                _ => {}
            }
            if !rows.next(&mut row) {
                return Ok(());
            }
            self.row(&row)?;
        }
    }

    fn row(&mut self, row: &[&'a str]) -> Result<()> {
        let Heading { width, ends, weight, .. } = *self.heading;
        let Listing { source, request, .. } = *self.listing;
        if let [lone] = *row
            && width == 2
        {
            let vertex = self.vertex(lone)?;
            self.listing.lone.push(vertex);
            self.first_lone.get_or_insert(lone);
            return Ok(());
        } else if row.len() < width || row[width..].iter().any(|cell| !cell.is_empty()) {
            let message = match row.len() < width {
                true => format!(
                    "this row has {}, but the others have {width}",
                    plural(row.len(), "cell")
                ),
                false => format!(
                    "expected the end of the line after {width} cells, as in the other rows"
                ),
            };
            let error = source.fault(row.get(width).unwrap_or(&row[0]), message);
            return Err(request.offer(
                error,
                "if a line lists a vertex and its neighbours, say `{}`",
                InputFormat::Adjacency,
            ));
        }
        let [from, to] = [self.vertex(row[ends[0]])?, self.vertex(row[ends[1]])?];
        self.listing.edge(from, to, row[ends[1]])?;
        weight.map_or(Ok(()), |at| self.listing.weigh_by(row[at]))
    }

    fn vertex(&mut self, word: &'a str) -> Result<i64> {
        let Listing { source, request, .. } = *self.listing;
        if word.is_empty() {
            return Err(source.fault(word, "this edge lacks its other vertex"));
        } else if !self.has_numbers {
            return self.listing.named(word);
        }
        literal::integer(word).or_else(|_| {
            if literal::is_number(word)
                || broken_cell(&source.text, source.span(word).start).is_some()
            {
                return literal::read(source, word, false);
            }
            let error = source
                .fault(word, format!("`{word:.40}` is a name, but other vertices are numbers"));
            Err(request.offer(
                error,
                "start a heading with `#`; or, to mix names and numbers, say `{}`",
                InputFormat::Plain,
            ))
        })
    }
}
