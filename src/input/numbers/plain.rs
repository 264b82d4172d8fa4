//! Texts that hold nothing but numbers, under any headings: lists, rows and nested brackets.

use super::layout::{Layout, Rows};
use super::{doubts, preamble, scan, shape};
use crate::base::cell::real_in;
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::text::{Source, plural};
use crate::input::request::{InputFormat, Notes, Request};
use crate::input::table::note_headings;

pub(super) fn read(source: &Source, request: &Request, notes: &mut Notes) -> Result<Data> {
    let (start, headings) = preamble::skip(&source.text);
    let mut found = Notes::new();
    note_headings(source, &headings, &mut found);
    let (cells, mut layout) = scan::scan(source, start..source.text.len(), &request.cell)?;
    layout.has_header = !headings.is_empty();
    let data = under_any_sizes(source, cells, layout, request, &mut found)?;
    notes.extend(found);
    Ok(data)
}

/// The numbers in `part`, which is a part of `source` such as the value of a JSON key.
pub(crate) fn read_part(source: &Source, part: &str, request: &Request) -> Result<Data> {
    let (cells, layout) = scan::scan(source, source.span(part), &request.cell)?;
    arrange(source, cells, &layout, request)
}

/// Settles whether the first line is data, or gives the sizes of what follows.
fn under_any_sizes(
    source: &Source,
    cells: Vec<i64>,
    layout: Layout,
    request: &Request,
    notes: &mut Notes,
) -> Result<Data> {
    let Rows { count, width, first, .. } = &layout.lines;
    let line = &source.text[first.clone()];
    let is_list = shape::written_rank(request) == 1;
    let (with_it, without_it) = if is_list {
        (cells.len(), cells.len() - width)
    } else {
        (*count, count.saturating_sub(1))
    };
    let fits = gives_sizes(&cells, &layout, request);
    let is_sizes = match request.format {
        Some(InputFormat::Counted) if !fits => {
            return Err(source.fault(line, "this line does not give the size of what follows"));
        }
        Some(format) => format == InputFormat::Counted,
        None if !fits || request.size == Some(with_it) => false,
        // Rows of another width than the first line have just one reading.
        None if request.size == Some(without_it)
            || (!is_list && layout.lines.odd_one.is_some()) =>
        {
            notes.push(source.note(line, format!("`{line}` is read as the size of what follows")));
            true
        }
        None => {
            let [counted, plain] =
                [InputFormat::Counted, InputFormat::Plain].map(|f| request.asking_for(f));
            let doubt = format!(
                "`{line}` is read as data, but may be the count of what follows; \
                 `{counted}` skips it, and `{plain}` keeps it"
            );
            notes.push(source.note(line, doubt));
            false
        }
    };
    if !is_sizes {
        return arrange(source, cells, &layout, request);
    }
    let size = Some(without_it).filter(|_| is_list);
    read_part(source, &source.text[first.end..], &Request { size, ..request.clone() })
}

/// Whether the first line could be the count of the numbers or the rows below, `rows columns`, or
/// a graph's `vertices edges`.
fn gives_sizes(cells: &[i64], layout: &Layout, request: &Request) -> bool {
    let Rows { count, width, .. } = layout.lines;
    if count < 2 || !layout.nesting.is_empty() || request.rank == 0 {
        return false;
    }
    let size =
        |at: usize| if request.cell.is_real_at(at) { real_in(cells[at]) } else { cells[at] as f64 };
    let (rows, rest) = ((count - 1) as f64, (cells.len() - width) as f64);
    match width {
        1 if shape::written_rank(request) == 1 => size(0) == rest,
        1 => size(0) == rows,
        2 if size(0) == rows && size(0) * size(1) == rest => true,
        2 => {
            let is_pairs = request.rank == 2 && rest == 2.0 * rows;
            is_pairs && size(1) == rows && (2..cells.len()).all(|at| size(at) <= size(0))
        }
        _ => false,
    }
}

fn arrange(source: &Source, cells: Vec<i64>, layout: &Layout, request: &Request) -> Result<Data> {
    let name = &source.name;
    if cells.is_empty() && layout.nesting.is_empty() {
        return Err(
            Error::input(format!("{name} holds no numbers")).with_help("an empty array is `[]`")
        );
    }
    if cells.is_empty() && source.text.contains('(') && !source.text.contains('[') {
        return Err(Error::input(format!("{name} holds neither numbers nor one word of brackets")));
    }
    doubts::check_points(source, layout, cells.len())?;
    let rank = shape::written_rank(request);
    let shape = match (rank, layout.nesting.as_slice()) {
        (_, [_, _, ..]) => layout.nesting.clone(),
        (2.., _) if cells.is_empty() => vec![0; rank],
        (2.., _) => matrix_shape(source, layout, request)?,
        _ if request.size == Some(cells.len()) || request.format == Some(InputFormat::Plain) => {
            vec![cells.len()]
        }
        _ => {
            doubts::check_list(source, layout, &cells, request)?;
            vec![cells.len()]
        }
    };
    shape::choose_and_fit(name, shape, cells, request)
}

/// Rows are lines, or else the parts of one line between semicolons.
fn matrix_shape(source: &Source, layout: &Layout, request: &Request) -> Result<Vec<usize>> {
    let splits_at_semicolons = layout.lines.count == 1 && layout.clauses.widest > 1;
    let Rows { count, width, odd_one, .. } =
        if splits_at_semicolons { &layout.clauses } else { &layout.lines };
    if !splits_at_semicolons {
        doubts::check_decimal_commas(source, layout, request)?;
    }
    match odd_one {
        Some((span, len)) => {
            let message =
                format!("this row has {}, but the first has {width}", plural(len, "number"));
            Err(source.error(span.clone(), message))
        }
        None => Ok(vec![*count, *width]),
    }
}
