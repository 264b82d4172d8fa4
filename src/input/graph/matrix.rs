//! Graphs as matrices: Matrix Market files, adjacency matrices, and arrays with an edge in each row.

use super::listing::{Listing, Weights};
use crate::base::cell::{CellType, real_in};
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::input::literal::{self, DECLARE_REAL};
use crate::input::market::{Market, Symmetry};
use crate::input::numbers;
use crate::input::request::{InputFormat, Request};
use crate::input::table::Table;

pub(super) fn read_market(listing: &mut Listing) -> Result<()> {
    let (market, file) = (Market::open(listing.source)?, &listing.source.name);
    let [height, width] = market.shape;
    if height != width && !market.is_sparse {
        return read_text(listing);
    } else if height != width {
        return Err(Error::input(format!(
            "{file} is a Matrix Market matrix of {height} × {width}, but a graph's is square"
        )));
    }
    listing.declare(1, height)?;
    listing.is_undirected = market.symmetry != Symmetry::General;
    let (source, is_sparse) = (listing.source, market.is_sparse);
    market.for_each(|[row, column], value| {
        if let Some(value) = value.filter(|_| !is_sparse)
            && real_in(literal::read(source, value, true)?) == 0.0
        {
            return Ok(());
        }
        listing.ends.extend([row as i64 + 1, column as i64 + 1]);
        value.map_or(Ok(()), |value| listing.weigh(value))
    })
}

/// Whether `table` is a square of numbers that cannot be a list of edges. Its size may stand above.
pub(super) fn is_in(table: &Table) -> bool {
    let width = table.width(0, 2);
    let is_size = |row: &Vec<&str>| row.len() == 1 && literal::integer(row[0]) == Ok(width as i64);
    let first = usize::from(table.sample.first().is_some_and(is_size));
    let body = &table.sample[first..];
    let is_bit = |cell: &&str| matches!(literal::integer(cell), Ok(0 | 1));
    let is_numeric = |row: &Vec<&str>| row.iter().all(|cell| literal::is_number(cell));
    let height = || {
        let (mut rows, mut row) = (table.rows_from(first), Vec::new());
        std::iter::from_fn(|| rows.next(&mut row).then_some(())).take(width + 1).count()
    };
    let is_wide = width > 3 || (width == 3 && body.iter().flatten().all(is_bit));
    is_wide && body.first().is_some_and(is_numeric) && height() == width
}

/// The names above a matrix that has the same names down its side, as pandas and R save it.
pub(super) fn labels<'a>(table: &Table<'a>) -> Option<Vec<&'a str>> {
    let (top, body) = table.sample.split_first()?;
    let names = top.get(top.len().checked_sub(body.first()?.len() - 1)?..)?;
    let has_corner = top.len() == names.len() + 1 && !literal::is_number(top[0]);
    // The sample may end within its last row, or before the matrix does.
    let is_whole = body.len() == names.len() || (names.len() > 40 && body.len() < names.len());
    let is_labelled = |(row, name): (&Vec<&str>, &&str)| {
        row[0] == *name && row.get(1).is_some_and(|cell| literal::is_number(cell))
    };
    let fits = (has_corner || top.len() == names.len()) && names.len() > 1 && is_whole;
    (fits && body.iter().zip(names).all(is_labelled)).then(|| names.to_vec())
}

pub(super) fn read_text(listing: &mut Listing) -> Result<()> {
    let Listing { source, request, .. } = *listing;
    let table = Table::open(source);
    let Some(names) = labels(&table) else {
        let array = exactly(request, |request| numbers::read(source, request, &mut listing.notes))?;
        return take(listing, array);
    };
    let (mut rows, mut row, mut words) = (table.rows_from(1), Vec::new(), Vec::new());
    for (vertex, &name) in (0..).zip(&names) {
        if listing.named(name)? != vertex {
            return Err(source.fault(name, "two columns of the adjacency matrix have this name"));
        } else if !rows.next(&mut row) || row[0] != name || row.len() != names.len() + 1 {
            let message = format!("expected the adjacency matrix's row for `{name:.40}`");
            return Err(source.fault(row.first().unwrap_or(&name), message));
        }
        words.extend_from_slice(&row[1..]);
    }
    if rows.next(&mut row) {
        return Err(source.fault(row[0], "the adjacency matrix has no column for this row"));
    }
    let array = exactly(request, |Request { cell, .. }| {
        let cells = words.iter().map(|word| literal::read(source, word, *cell == CellType::Real));
        let (shape, cell) = (vec![names.len(); 2], cell.clone());
        Ok(Data { shape, cells: cells.collect::<Result<_>>()?, cell })
    })?;
    take(listing, array)?;
    // The labels say what the vertices are, even if they are numbers.
    listing.declared = None;
    Ok(())
}

/// A matrix from `read`: of integers if it can be, which keeps them exact, and otherwise of reals.
pub(super) fn exactly(
    request: &Request,
    mut read: impl FnMut(&Request) -> Result<Data>,
) -> Result<Data> {
    let of = |cell| Request { cell, rank: 2, size: None, format: None, ..request.clone() };
    read(&of(CellType::Integer)).or_else(|error| read(&of(CellType::Real)).map_err(|_| error))
}

/// Takes the edges from an array of integers or reals.
pub(super) fn take(listing: &mut Listing, array: Data) -> Result<()> {
    let Listing { source, request, options, .. } = *listing;
    let (file, is_real) = (&source.name, array.cell == CellType::Real);
    let whole = |cell: i64, what: &str| match real_in(cell) {
        _ if !is_real => Ok(cell),
        real if real.fract() == 0.0 && real.abs() < (1_u64 << 53) as f64 => Ok(real as i64),
        real => {
            Err(Error::input(format!("{file} has the {what} {real}, which is not a whole number")))
        }
    };
    let weigh = |listing: &mut Listing, cell: i64| {
        listing.has_weights = true;
        match options.weights {
            Some(Weights { is_real: true, .. }) if is_real => listing.weights.push(cell),
            Some(_) => listing.weigh_number(
                whole(cell, "weight").map_err(|error| error.with_help(DECLARE_REAL))?,
            ),
            None => {}
        }
        Ok(())
    };
    let is_zero = |cell: i64| if is_real { real_in(cell) == 0.0 } else { cell == 0 };
    let is_bit = |&cell: &i64| is_zero(cell) || cell == literal::cell_of(1, is_real);
    let Data { shape, cells, .. } = &array;
    let has_labels = !listing.names.is_empty();
    let is_matrix = |n: usize| match request.format {
        _ if has_labels => true,
        Some(format) => format == InputFormat::Matrix,
        None => n > 3 || (n == 3 && cells.iter().all(is_bit)),
    };
    match shape[..] {
        [0, ..] => {}
        [n, width] if n == width && is_matrix(n) => {
            listing.declare(0, n)?;
            listing.is_undirected = (0..n * n).all(|at| cells[at] == cells[at % n * n + at / n]);
            let has_weights = !cells.iter().all(is_bit);
            for (at, &cell) in cells.iter().enumerate().filter(|&(_, &cell)| !is_zero(cell)) {
                if at / n <= at % n || !listing.is_undirected {
                    listing.ends.extend([at / n, at % n].map(|end| end as i64));
                    if has_weights {
                        weigh(listing, cell)?;
                    }
                }
            }
            if request.format.is_none() {
                listing
                    .notes
                    .push(format!("{file} is read as an adjacency matrix, with 0 for no edge"));
            }
        }
        [height, width] if request.format == Some(InputFormat::Matrix) => {
            return Err(Error::input(format!(
                "{file} is {height} × {width}, but an adjacency matrix is square"
            )));
        }
        [_, width @ (2 | 3)] => {
            for row in cells.chunks(width) {
                listing.ends.extend([whole(row[0], "vertex")?, whole(row[1], "vertex")?]);
                row.get(2).map_or(Ok(()), |&weight| weigh(listing, weight))?;
            }
        }
        [2, count] => {
            for at in 0..count {
                listing
                    .ends
                    .extend([whole(cells[at], "vertex")?, whole(cells[count + at], "vertex")?]);
            }
            listing.notes.push(format!("{file} has two rows, so each column is read as an edge"));
        }
        _ => {
            let shape = shape.iter().map(usize::to_string).collect::<Vec<_>>().join(" × ");
            return Err(Error::input(format!("{file} holds {shape} numbers, which are no graph"))
                .with_help("give a row for each edge, with its two ends and perhaps a weight"));
        }
    }
    Ok(())
}
