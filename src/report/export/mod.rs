//! One output of a run as a file for other programs: text, CSV, JSON or NumPy's `.npy`.

pub(crate) mod npy;
mod rows;

use std::io::{self, Write};

use super::naming::Naming;
use crate::base::data::Data;
use crate::input::recognise::extension;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Form {
    Text,
    /// With this delimiter.
    Table(u8),
    Json,
    Npy,
}

impl Form {
    /// The form that a file's `name` asks for.
    pub fn of(name: &str) -> Self {
        match &*extension(name) {
            "csv" => Self::Table(b','),
            "tsv" => Self::Table(b'\t'),
            "json" => Self::Json,
            "npy" => Self::Npy,
            _ => Self::Text,
        }
    }

    /// Whether the file will show the shape of `data`.
    pub fn keeps_shape_of(self, data: &Data) -> bool {
        !matches!(self, Self::Table(_)) || rows::keep_the_shape(data) || data.cells.is_empty()
    }

    /// Whether it has room for a file's own names of vertices.
    pub fn has_names(self) -> bool {
        matches!(self, Self::Text | Self::Table(_))
    }
}

/// Writes `data`, the output called `name`. Without a `naming`, each form can be read back.
pub(crate) fn write(
    out: &mut dyn Write,
    form: Form,
    name: &str,
    data: &Data,
    naming: Option<Naming>,
) -> io::Result<()> {
    match (form, naming) {
        (Form::Npy, _) => npy::write(out, data),
        (Form::Table(delimiter), Some(naming)) => {
            rows::write_named(out, delimiter, Some(name), data, naming)
        }
        (Form::Table(delimiter), None) => rows::write_table(out, delimiter, data),
        (Form::Text, Some(naming)) => rows::write_named(out, b' ', None, data, naming),
        (Form::Text, None) if rows::keep_the_shape(data) => rows::write_text(out, data),
        (Form::Text | Form::Json, _) => {
            data.write_json(out)?;
            writeln!(out)
        }
    }
}
