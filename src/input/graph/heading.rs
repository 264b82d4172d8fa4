//! The top of an edge list: where the edges start, and which columns hold their ends and weights.

use super::listing::{Listing, WEIGHT_NAMES};
use crate::base::error::{Error, Result};
use crate::input::literal::{self, is_number};
use crate::input::request::InputFormat;
use crate::input::rows::SPACE;
use crate::input::table::{Header, Table};

/// What headers call the two ends, in lower case and without spaces or marks.
const END_NAMES: [[&str; 2]; 18] = [
    ["source", "target"],
    ["source", "destination"],
    ["source", "dest"],
    ["src", "dst"],
    ["src", "dest"],
    ["src", "tgt"],
    ["src", "trg"],
    ["from", "to"],
    ["fromnode", "tonode"],
    ["sourcenode", "targetnode"],
    ["start", "end"],
    ["startnode", "endnode"],
    ["origin", "destination"],
    ["origin", "dest"],
    ["tail", "head"],
    ["parent", "child"],
    ["sender", "receiver"],
    ["follower", "followee"],
];

/// Words that name the two ends with `1` and `2`, or `a` and `b`, after them.
const END_STEMS: [&str; 11] = [
    "node",
    "vertex",
    "id",
    "user",
    "name",
    "character",
    "city",
    "protein",
    "gene",
    "person",
    "end",
];

pub(super) struct Heading {
    /// The first row of the sample that is neither a title nor the header.
    pub body: usize,
    pub width: usize,
    pub ends: [usize; 2],
    pub weight: Option<usize>,
}

/// The positions of the `names` that mean the two ends of an edge.
pub(super) fn end_columns(names: &[&str]) -> Option<[usize; 2]> {
    let bare = |name: &&str| {
        let name = name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        name.strip_suffix("id").filter(|stem| !stem.is_empty()).unwrap_or(&name).to_owned()
    };
    let names: Vec<String> = names.iter().take(100).map(bare).collect();
    let find = |wanted: &str| names.iter().position(|name| name == wanted);
    let both = |[from, to]: [&str; 2]| Some([find(from)?, find(to)?]);
    let numbered = |stem: &str| {
        let with = |[a, b]: [&str; 2]| both([&format!("{stem}{a}"), &format!("{stem}{b}")]);
        [["1", "2"], ["a", "b"]].into_iter().find_map(with)
    };
    END_NAMES.into_iter().find_map(both).or_else(|| END_STEMS.into_iter().find_map(numbered))
}

fn is_numbered(row: &[&str]) -> bool {
    row.iter().take(2).all(|cell| literal::integer(cell).is_ok())
}

/// The first row of edges.
fn find_body(table: &Table, listing: &Listing) -> usize {
    const MOST_HEADINGS: usize = 10;
    let rows = &table.sample;
    let chosen = &listing.request.columns;
    let recurs = |at: usize, cell: &str| rows[at + 1..].iter().any(|row| row.contains(&cell));
    let is_header = |at: usize| {
        let row = &rows[at];
        let is_chosen = |name: &String| row.contains(&name.as_str()) && !is_number(name);
        // `node1 node2` above `node2 node3` is an edge.
        let is_usual = end_columns(row).is_some_and(|ends| {
            let looks_alike = |end: usize| {
                let stem =
                    |cell: &str| cell.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
                rows[at + 1..]
                    .iter()
                    .any(|below| below.get(end).is_some_and(|cell| stem(cell) == stem(row[end])))
            };
            !ends.iter().any(|&end| recurs(at, row[end]) || looks_alike(end))
        });
        let is_above_numbers = row.len() > 2
            && !row.iter().any(|cell| is_number(cell) || literal::is_placeholder(cell))
            && rows.get(at + 1).is_some_and(|next| {
                next.len() == row.len() && next[2..].iter().any(|cell| is_number(cell))
            });
        chosen.iter().any(is_chosen)
            || is_usual
            || is_above_numbers
            || (row[0].is_empty() && row.len() > 2)
    };
    if listing.request.format == Some(InputFormat::Plain) {
        return 0;
    }
    let top = rows.len().min(MOST_HEADINGS);
    let first_numbered = rows[..top].iter().position(|row| is_numbered(row));
    let under_words = first_numbered.filter(|&at| {
        at > 0
            && !rows[at - 1].iter().take(2).any(|cell| is_number(cell))
            && rows[at..].iter().filter(|row| !is_numbered(row)).count() <= 1
    });
    let under_header =
        (0..first_numbered.unwrap_or(top)).find(|&at| is_header(at)).map(|at| at + 1);
    under_header.or(under_words).unwrap_or(0)
}

impl Heading {
    pub fn of(table: &Table, listing: &mut Listing) -> Result<Self> {
        let (request, file) = (listing.request, &table.source.name);
        let body = find_body(table, listing);
        let width = table.width(body, 2);
        let mut header = table.header(body, width);
        if header.names.len() != width {
            header.names.clear();
        }
        let first = usize::from(table.has_index(body, &header) && width > 2);
        let named = end_columns(&header.names);
        let ends = match &request.columns[..] {
            [] => named.unwrap_or([first, first + 1]),
            [from, to] | [from, to, _] => {
                [header.find(file, from, request)?, header.find(file, to, request)?]
            }
            _ => {
                return Err(Error::input(
                    "a graph takes two columns for the ends, and may take a third for the weight",
                )
                .with_cure_at(
                    "name them as in `{}`",
                    request.column_setting(),
                    "FROM,TO",
                ));
            }
        };
        let is_used =
            named.is_some() || request.columns.iter().any(|name| header.named(name).is_some());
        table.note_skipped(body.saturating_sub(is_used.into()), &mut listing.notes);

        let mut heading = Self { body, width, ends, weight: None };
        let others: Vec<_> = (first..width).filter(|at| !ends.contains(at)).collect();
        heading.weight = heading.find_weight(table, &header, &others, listing)?;
        let skipped: Vec<_> = others.into_iter().filter(|&at| Some(at) != heading.weight).collect();
        if request.columns.is_empty() && request.format.is_none() {
            heading.check_doubts(table, &header, &skipped, listing)?;
        }
        Ok(heading)
    }

    fn find_weight(
        &self,
        table: &Table,
        header: &Header,
        others: &[usize],
        listing: &Listing,
    ) -> Result<Option<usize>> {
        let rows = &table.sample[self.body..];
        let holds = |at: usize, test: fn(&str) -> bool| {
            rows.iter().any(|row| row.get(at).is_some_and(|cell| test(cell)))
        };
        if let Some(&attributes) =
            others.iter().find(|&&at| holds(at, |cell| cell.starts_with('{')))
        {
            return Ok(Some(attributes));
        } else if let Some(chosen) = listing.chosen_weight() {
            return header.find(&table.source.name, chosen, listing.request).map(Some);
        }
        let numeric: Vec<_> = others.iter().copied().filter(|&at| holds(at, is_number)).collect();
        let named = WEIGHT_NAMES
            .iter()
            .find_map(|name| header.named(name))
            .filter(|at| others.contains(at));
        // Under a header, a column with another name may be a date or an id.
        let is_plain = |&at: &usize| header.names.is_empty() && at == 2 || others == [at];
        Ok(named.or(numeric.first().copied().filter(is_plain)))
    }

    fn check_doubts(
        &self,
        table: &Table,
        header: &Header,
        skipped: &[usize],
        listing: &mut Listing,
    ) -> Result<()> {
        let (request, source) = (listing.request, table.source);
        let Some(top) = table.sample.get(self.body).filter(|top| top.len() == self.width) else {
            return Ok(());
        };
        if header.names.is_empty() && table.delimiter == SPACE && skipped.contains(&2) {
            return Err(source
                .fault(
                    top[2],
                    "this is no weight, so the row may hold a label, or a name with a space",
                )
                .with_help("part the columns by commas or tabs")
                .with_cure_at(
                    "or choose the two ends, as in `{}`",
                    request.column_setting(),
                    "1,2",
                ));
        } else if !skipped.is_empty() && table.sample.len() == 1 {
            return Err(source
                .fault(top[skipped[0]], "expected the end of the line after an edge")
                .with_help("write each edge on a line of its own, or as in `0,1;1,2`"));
        } else if !skipped.is_empty() {
            let (ends, skipped) = (header.spell(self.ends), header.spell(skipped.iter().copied()));
            listing.notes.push(format!(
                "{}: read the edges from {ends}, and skipped {skipped}",
                source.name
            ));
        }
        let recurs = |cell: &&str| table.sample[1..].iter().any(|row| row.contains(cell));
        let is_wordy = top[..2].iter().all(|cell| !is_number(cell));
        if self.body == 0
            && table.delimiter != SPACE
            && table.sample.len() > 1
            && is_wordy
            && !top[..2].iter().any(recurs)
        {
            let columns = request.column_setting().set_to(format!("{:.40},{:.40}", top[0], top[1]));
            listing.note(
                top[0],
                format!("this line is read as an edge; if it is a header, say `{columns}`"),
            );
        }
        Ok(())
    }
}
