//! Text as data: a cell for each code point.

use serde_json::Value;

use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::text::{Source, plural};
use crate::input::nested::is_object;
use crate::input::recognise::extension;
use crate::input::request::{InputFormat, Notes, Request};

/// One letter, a row of them, or a rectangle with a row on each line.
pub(super) fn read(source: &Source, request: &Request, notes: &mut Notes) -> Result<Data> {
    let file = &source.name;
    if let Some(value) = in_json(source, request, notes)? {
        let rows = value.as_array().filter(|_| request.rank > 1);
        let rows = rows.map_or(std::slice::from_ref(&value), Vec::as_slice);
        let Some(rows) = rows.iter().map(Value::as_str).collect::<Option<Vec<_>>>() else {
            let (name, plain) = (&request.name, "`{}` takes the whole file as the text");
            let error = Error::input(format!("`{name}` is text, so {file} must give it a string"));
            return Err(request.offer(error, plain, InputFormat::Plain));
        };
        return of_rows(&rows, request, |_, message| Error::input(format!("{file}: {message}")));
    } else if !request.columns.is_empty() {
        return Err(Error::input(format!("`{}` is text, which has no columns", request.name)));
    }
    let text = source.text.strip_suffix('\n').filter(|_| !request.is_typed).unwrap_or(&source.text);
    let rows = if request.rank < 2 { vec![text] } else { text.lines().collect() };
    of_rows(&rows, request, |row, message| source.fault(row, message))
}

/// Below two dimensions, the `rows` are joined.
pub(super) fn of_rows(
    rows: &[&str],
    request: &Request,
    fault: impl Fn(&str, String) -> Error,
) -> Result<Data> {
    let mut data = Data::from_text(&rows.concat());
    if request.rank < 2 {
        data.shape.retain(|&length| request.rank == 1 || length != 1);
        return Ok(data);
    }
    let width = rows.first().map_or(0, |row| row.chars().count());
    if let Some(row) = rows.iter().find(|row| row.chars().count() != width) {
        let length = plural(row.chars().count(), "letter");
        return Err(fault(row, format!("a row has {length}, but the first has {width}")));
    }
    Ok(Data { shape: vec![rows.len(), width], ..data })
}

/// The input's value, if the file is called `.json` or is an object with the input's name as a key.
fn in_json(source: &Source, request: &Request, notes: &mut Notes) -> Result<Option<Value>> {
    let (file, is_called_json) = (&source.name, extension(&source.name) == "json");
    let may_be_json = is_called_json || is_object(source.text.trim_start());
    if !may_be_json || request.is_typed || request.format == Some(InputFormat::Plain) {
        return Ok(None);
    }
    let whole: Value = match serde_json::from_str(&source.text) {
        Err(cause) if is_called_json => {
            return Err(Error::input(format!("{file} is not JSON: {cause}")));
        }
        parsed => parsed.unwrap_or_default(),
    };
    let key = request.columns.first().unwrap_or(&request.name);
    let named = [&whole, &whole["inputs"], &whole["outputs"]].into_iter().find_map(|o| o.get(key));
    if named.is_some() && !is_called_json {
        let plain = request.asking_for(InputFormat::Plain);
        notes.push(format!("{file} is read as JSON; `{plain}` takes all of it as the text"));
    } else if named.is_none() && is_called_json && whole.is_object() {
        let error = Error::input(format!("{file} has no key `{key}`"));
        return Err(error.with_cure_at("choose one, as in `{}`", request.column_setting(), "KEY"));
    }
    Ok(named.or(is_called_json.then_some(&whole)).cloned())
}
