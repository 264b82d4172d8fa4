//! Layouts that could mean two things. They are refused, never guessed.

use std::ops::Range;

use super::layout::{Joins, Layout};
use crate::base::cell::CellType;
use crate::base::error::{Error, Result};
use crate::base::text::{Source, thousands};
use crate::input::literal;
use crate::input::request::{InputFormat, Request};

fn or_state_length(error: Error, len: usize) -> Error {
    error.with_help(format!(
        "if these are {} separate numbers, say so with `-n {len}`",
        thousands(len)
    ))
}

/// `1.000` among plain numbers is a thousand in much of the world.
pub(super) fn check_points(source: &Source, layout: &Layout, len: usize) -> Result<()> {
    match &layout.point_or_thousands {
        Some(span) if layout.pointed < len => Err(source
            .error(span.clone(), "this point may mark decimals or thousands")
            .with_help("write the number without it")),
        _ => Ok(()),
    }
}

/// In `1,5;2,5` the columns are set apart by something else, so the commas are decimal commas.
pub(super) fn check_decimal_commas(
    source: &Source,
    layout: &Layout,
    request: &Request,
) -> Result<()> {
    let Joins { all, commas, spaces, columns, line_ends, .. } = &layout.joins;
    let in_columns = *columns > 0 && commas.count + columns + line_ends == *all;
    let all_in_pairs = spaces.count > 0 && 2 * commas.count == all + 1;
    // Among reals without a point, any other separator on the line is reason to doubt.
    let wants_reals = (0..request.cell.width()).any(|at| request.cell.is_real_at(at));
    let among_others = wants_reals && layout.pointed == 0 && commas.count + line_ends < *all;
    if commas.count > 0 && layout.nesting.is_empty() && (in_columns || all_in_pairs || among_others)
    {
        return Err(source
            .error(
                commas.first.clone(),
                "this comma may separate two numbers, or mark decimals or thousands",
            )
            .with_help("write decimals with a point, and use one kind of separator"));
    }
    Ok(())
}

/// Refuses a text that may not be the plain list of `cells` that it was read as.
pub(super) fn check_list(
    source: &Source,
    layout: &Layout,
    cells: &[i64],
    request: &Request,
) -> Result<()> {
    let Layout { joins, lines, .. } = layout;
    let doubt = |span: &Range<usize>, message: String| {
        Err(or_state_length(source.error(span.clone(), message), cells.len()))
    };
    if !layout.nesting.is_empty() {
        return Ok(());
    }
    for (tally, is_plain_space) in
        [(&joins.commas, false), (&joins.fine_spaces, false), (&joins.spaces, true)]
    {
        // Three-digit numbers wrapped over several lines are too common to doubt.
        let is_wrapped_list = is_plain_space && tally.first.len() == "100 200".len();
        let has_other_gaps = tally.count < joins.all && !is_wrapped_list;
        if tally.count > 0 && tally.grouped == tally.count && (has_other_gaps || tally.has_padding)
        {
            return doubt(
                &tally.first,
                "this may be two numbers, or one with a thousands separator".to_owned(),
            );
        }
    }
    check_decimal_commas(source, layout, request)
        .map_err(|error| or_state_length(error, cells.len()))?;

    let is_delimited = joins.columns + joins.any_commas > 0 && !joins.ends_line_with_delimiter;
    let is_rectangle = lines.count > 1 && lines.width > 1 && lines.odd_one.is_none();
    let is_wrapped = joins.ends_line_with_delimiter && !layout.has_header;
    if is_rectangle && !is_wrapped && (is_delimited || layout.has_header || lines.width == 2) {
        let message = format!(
            "this is a table of {} columns, but one list of numbers is needed",
            lines.width
        );
        let error = source.error(lines.first.clone(), message).with_cure_at(
            "choose one by its name or position, as in `{}`",
            request.column_setting(),
            lines.width,
        );
        return Err(or_state_length(error, cells.len()));
    }
    let is_real = request.cell == CellType::Real;
    let has_some_pairs = lines.widest == 2
        && lines.count + usize::from(is_real) > 2
        && joins.commas.count + joins.line_ends == joins.all;
    if has_some_pairs && joins.commas.count > 0 && !is_wrapped {
        return doubt(
            &joins.commas.first,
            "this may be two numbers, or one with a decimal comma".to_owned(),
        );
    }
    let count = literal::cell_of(cells.len() as i64 - 1, is_real);
    if lines.width == 1 && lines.widest > 1 && cells[0] == count {
        let message = "this may be the first number, or the count of those that follow";
        return doubt(&lines.first, message.to_owned()).map_err(|error| {
            request.offer(error, "if it is the count, say `{}`", InputFormat::Counted)
        });
    }
    Ok(())
}
