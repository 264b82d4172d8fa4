//! Files with a comma for the decimal point, where nothing else in them shows that.

use super::request::{InputFormat, Notes, Request};
use crate::base::cell::CellType;
use crate::base::error::Result;
use crate::base::text::Source;

/// What `reader` makes of `source`, with decimal commas if the user asks for them. A refusal offers
/// them if they would cure it.
pub(super) fn read<T>(
    source: &Source,
    request: &Request,
    notes: &mut Notes,
    reader: impl Fn(&Source, &Request, &mut Notes) -> Result<T>,
) -> Result<T> {
    let with_commas = |notes: &mut Notes| {
        reader(&with_points(source)?, &Request { format: None, ..request.clone() }, notes)
    };
    if request.format == Some(InputFormat::DecimalComma) && request.cell != CellType::Text {
        return with_commas(notes);
    }
    reader(source, request, notes).map_err(|error| {
        let has_reals = (0..request.cell.width()).any(|at| request.cell.is_real_at(at));
        match has_reals && request.format.is_none() && with_commas(&mut Notes::new()).is_ok() {
            true => {
                request.offer(error, "if commas mark decimals, say `{}`", InputFormat::DecimalComma)
            }
            false => error,
        }
    })
}

/// The text with a point for each comma between digits. Every place in it stays where it was.
fn with_points(source: &Source) -> Result<Source> {
    let bytes = source.text.as_bytes();
    let is_in_number = |&(at, _): &(usize, &str)| {
        bytes[..at].last().is_some_and(u8::is_ascii_digit)
            && bytes.get(at + 1).is_some_and(u8::is_ascii_digit)
    };
    let mut text = source.text.clone();
    for (at, _) in source.text.match_indices(',').filter(is_in_number) {
        text.replace_range(at..=at, ".");
    }
    match source.text.match_indices('.').find(is_in_number) {
        Some((_, point)) => Err(source
            .fault(point, "beside decimal commas, this point may mark thousands")
            .with_help("write the numbers without thousands separators")),
        None => Ok(Source::new(&source.name, text)),
    }
}
