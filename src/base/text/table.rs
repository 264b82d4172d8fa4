//! Short aligned tables and elided lists for the terminal.

use std::fmt::{Display, Write};

use comfy_table::{CellAlignment, Table, presets};

/// Columns under a header, without a final line end. A title that starts with `>` aligns right.
pub(crate) fn table(header: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut table = Table::new();
    table.set_header(header.iter().map(|title| title.trim_start_matches('>')));
    table.add_rows(rows);
    for (column, title) in table.column_iter_mut().zip(header) {
        if title.starts_with('>') {
            column.set_cell_alignment(CellAlignment::Right);
        }
    }
    without_borders(table)
}

/// Names with their values, one pair a line, without a final line end.
pub(crate) fn fields<Name: Display>(pairs: impl IntoIterator<Item = (Name, String)>) -> String {
    let mut table = Table::new();
    table.add_rows(pairs.into_iter().map(|(name, value)| [name.to_string(), value]));
    without_borders(table)
}

fn without_borders(mut table: Table) -> String {
    table.load_style(presets::NOTHING);
    for column in table.column_iter_mut() {
        column.set_padding((0, 2));
    }
    table.trim_fmt()
}

/// The items joined by `separator`; of more than `most`, the first and the last around a `…`.
pub(crate) fn elided<T: Display>(items: &[T], separator: &str, most: usize) -> String {
    elided_by(items.len(), separator, most, |at| &items[at])
}

/// The same for `count` items, of which only those that are shown are made.
pub(crate) fn elided_by<T: Display>(
    count: usize,
    separator: &str,
    most: usize,
    item: impl Fn(usize) -> T,
) -> String {
    let join = |part: std::ops::Range<usize>| {
        let mut text = String::new();
        for at in part.clone() {
            text += if at == part.start { "" } else { separator };
            write!(text, "{}", item(at)).expect("strings grow");
        }
        text
    };
    if count <= most {
        return join(0..count);
    }
    let (head, tail) = (0..most / 2, count - most / 4..count);
    [join(head), "…".to_owned(), join(tail)].join(separator)
}

/// A duration to three figures, in the unit that suits it.
pub(crate) fn seconds(seconds: f64) -> String {
    let (amount, unit) = match seconds {
        ..1e-6 => (seconds * 1e9, "ns"),
        ..1e-3 => (seconds * 1e6, "µs"),
        ..1.0 => (seconds * 1e3, "ms"),
        _ => (seconds, "s"),
    };
    let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
    format!("{amount:.decimals$} {unit}")
}
