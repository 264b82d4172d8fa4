//! From an array of numbers, in the shape that a file gave it, to the data that was asked for.

use crate::base::cell::CellType;
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::text::plural;
use crate::input::request::Request;
use crate::input::table::Header;

/// The number of dimensions in a file, where the fields of records make one more.
pub(super) fn written_rank(request: &Request) -> usize {
    request.rank + usize::from(request.cell.width() > 1)
}

/// The positions of the chosen columns in an array of this `shape`, if any are chosen.
pub(super) fn chosen(file: &str, shape: &[usize], request: &Request) -> Result<Option<Vec<usize>>> {
    let width = if let [_, .., width] = *shape { width } else { 1 };
    let header = Header { names: Vec::new(), width };
    let find = |wanted: &String| header.find(file, wanted, request);
    let columns = request.columns.iter().map(find).collect::<Result<Vec<_>>>()?;
    Ok(Some(columns).filter(|columns| !columns.is_empty() && shape.len() > 1))
}

/// Like [`fit`], for an array that still has the columns that were not chosen.
pub(super) fn choose_and_fit(
    file: &str,
    mut shape: Vec<usize>,
    mut cells: Vec<i64>,
    request: &Request,
) -> Result<Data> {
    if let (Some(columns), Some(width)) = (chosen(file, &shape, request)?, shape.last_mut()) {
        if matches!(request.cell, CellType::Record(_)) {
            return Err(Error::input(format!(
                "fields cannot be chosen from the bare array in {file}"
            ))
            .with_help("save it as CSV or `.npy`"));
        }
        cells = cells.chunks(*width).flat_map(|row| columns.iter().map(|&at| row[at])).collect();
        *width = columns.len();
    }
    fit(file, shape, cells, request)
}

/// `cells` already have the types of the fields, which are the last dimension of `shape`.
pub(super) fn fit(
    file: &str,
    mut shape: Vec<usize>,
    cells: Vec<i64>,
    request: &Request,
) -> Result<Data> {
    if let CellType::Record(record) = &request.cell
        && record.fields.len() > 1
    {
        // An array without records, such as `[]`, has no dimension for their fields.
        if shape.len() == request.rank && shape.last() == Some(&0) {
            shape.push(record.fields.len());
        }
        let found = shape.pop().unwrap_or(1);
        if found != record.fields.len() && !shape.contains(&0) {
            let names: Vec<_> = record.fields.iter().map(|field| field.name.as_str()).collect();
            let (found, fields) = (plural(found, "number"), plural(names.len(), "field"));
            let message =
                format!("a row of {file} has {found}, but `{}` has {fields}", record.name);
            let help = format!("write each record on a line of its own: {}", names.join(", "));
            let choice = "or choose a column for each field, as in `{}`";
            let error = Error::input(message).with_help(help);
            return Err(error.with_cure_at(choice, request.column_setting(), "2,3"));
        } else if shape.is_empty() && request.rank == 1 {
            shape.push(cells.len() / record.fields.len());
        }
    }
    // A single row or column is a list, and a list of one is a number.
    while shape.len() > request.rank
        && let Some(single) = shape.iter().position(|&size| size == 1)
    {
        shape.remove(single);
    }
    Ok(Data { shape, cells, cell: request.cell.clone() })
}
