//! An output in the names that a graph's file gives to the vertices.

use crate::base::cell::CellType;
use crate::base::data::Data;
use crate::base::text::table::elided_by;
use crate::input::graph::Vertices;
use crate::lab::{Program, Run, load};

/// Where vertices stand in one output.
#[derive(Clone, Copy)]
pub(crate) struct Naming<'a> {
    pub vertices: &'a Vertices,
    /// The first index is a vertex, and so is the second of two.
    pub has_vertex_rows: bool,
    pub has_vertex_columns: bool,
    holds_vertices: bool,
}

impl<'a> Naming<'a> {
    /// `None` if the output called `name` reads the same in the file's names.
    pub fn of(program: &Program, run: &'a Run, name: &str) -> Option<Self> {
        let (vertices, data) =
            (run.vertices()?, run.output(name).filter(|data| data.cell != CellType::Text)?);
        let output = program.checked.outputs.iter().find(|output| output.name == name)?;
        let is_by_vertex = |axis: usize| {
            data.shape.get(axis) == Some(&vertices.count())
                && load::may_count_vertices(&program.checked, output, axis)
        };
        let (has_vertex_rows, holds_vertices) =
            (is_by_vertex(0), load::holds_vertices(&program.checked, output));
        let has_vertex_columns = data.shape.len() == 2 && data.cell.width() == 1 && is_by_vertex(1);
        (has_vertex_rows || holds_vertices).then_some(Self {
            vertices,
            has_vertex_rows,
            has_vertex_columns,
            holds_vertices,
        })
    }

    /// The name of the vertex in a cell, if it holds one.
    pub fn vertex_in(&self, word: i64) -> Option<String> {
        self.vertices.name(usize::try_from(word).ok().filter(|_| self.holds_vertices)?)
    }

    /// `{Ayr: 0, Oban: 1}` or `[Ayr, Oban]`, with at `most` so many items in each list.
    pub fn spell(&self, data: &Data, most: usize) -> String {
        let cell =
            |words: &[i64]| self.vertex_in(words[0]).unwrap_or_else(|| data.cell.spell(words));
        let list = |words: &[i64]| {
            let width = data.cell.width();
            let item = |at: usize| cell(&words[at * width..][..width]);
            format!("[{}]", elided_by(words.len() / width, ", ", most, item))
        };
        let Some(&rows) = data.shape.first() else { return cell(&data.cells) };
        let width = data.cells.len() / rows.max(1);
        let row = |at: usize| {
            let words = &data.cells[at * width..][..width];
            let value = if data.shape.len() == 1 { cell(words) } else { list(words) };
            match self.vertices.name(at).filter(|_| self.has_vertex_rows) {
                Some(name) => format!("{name}: {value}"),
                None => value,
            }
        };
        let (open, close) = if self.has_vertex_rows { ('{', '}') } else { ('[', ']') };
        let items =
            |between| elided_by(rows, between, most, |at| row(at).replace(char::is_control, " "));
        match data.shape.len() {
            1 => format!("{open}{}{close}", items(", ")),
            _ => format!("{open}\n  {}\n{close}", items(",\n  ")),
        }
    }
}

/// The file's names in the program's order, with at `most` so many.
pub(super) fn spell_vertices(vertices: &Vertices, most: usize) -> String {
    let name = |vertex| vertices.name(vertex).unwrap_or_default().replace(char::is_control, " ");
    elided_by(vertices.count(), ", ", most, name)
}
