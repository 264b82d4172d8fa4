//! A finished run: its outputs, its counts, Brent's time and the profile.

use serde::Serialize;
use serde_json::{Map, Value};

use super::naming::{Naming, spell_vertices};
use crate::base::cell::{CellType, letter_in};
use crate::base::digits;
use crate::base::text::table::{elided, elided_by, fields, table};
use crate::base::text::{plural, thousands};
use crate::input::graph::Vertices;
use crate::lab::{Program, Run};
use crate::lang::Measure;
use crate::machine::{CostModel, Data, LineProfile, Profile};

/// A longer list is elided.
const MOST_SHOWN: usize = 16;

/// The run's steps, each dealt out to a fixed number of processors.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Brent {
    p: u64,
    time_on_p: u64,
    /// Over the same steps on one processor, which take as long as the work.
    speedup: f64,
    efficiency: f64,
}

impl Brent {
    pub fn new(run: &Run, p: u64) -> Self {
        let time_on_p = run.time_on(p);
        let speedup = if time_on_p == 0 { 1.0 } else { run.counts.work as f64 / time_on_p as f64 };
        Self { p, time_on_p, speedup, efficiency: speedup / p as f64 }
    }
}

#[derive(Serialize)]
pub(crate) struct Json<'a> {
    model: String,
    cost: String,
    seed: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<String>,
    time: u64,
    work: u64,
    processors: u64,
    space: u64,
    #[serde(flatten)]
    brent: Option<Brent>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weakest_model: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    profile: Option<&'a [LineProfile]>,
    #[serde(flatten)]
    further: Map<String, Value>,
    generated: &'a [String],
    #[serde(skip_serializing_if = "Option::is_none")]
    vertices: Option<&'a Vertices>,
    /// Written straight from the cells, which may be many millions.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_object")]
    outputs: Option<&'a [(String, Data)]>,
}

impl Json<'_> {
    /// For a caller that writes the outputs itself.
    pub fn without_outputs(self) -> Self {
        Self { outputs: None, ..self }
    }
}

fn as_object<S: serde::Serializer>(
    outputs: &Option<&[(String, Data)]>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_map(outputs.unwrap_or_default().iter().map(|(name, data)| (name, data)))
}

/// `further` holds more keys for the object.
pub(crate) fn json(run: &Run, brent: Option<Brent>, further: Map<String, Value>) -> Json<'_> {
    Json {
        model: run.model.to_string(),
        cost: run.cost.to_string(),
        seed: run.seed,
        shape: shape(run),
        time: run.counts.time,
        work: run.counts.work,
        processors: run.counts.processors,
        space: run.counts.space,
        brent,
        weakest_model: run.profile.as_ref().map(|profile| profile.weakest_model.to_string()),
        profile: run.profile.as_ref().map(|profile| profile.lines.as_slice()),
        further,
        generated: run.generated(),
        vertices: run.vertices(),
        outputs: Some(&run.outputs),
    }
}

/// The name of the generated inputs' shape, if one was asked for.
pub(super) fn shape(run: &Run) -> Option<String> {
    (!run.shape.is_random()).then(|| run.shape.to_string())
}

/// The program, its model, its sizes and the seed, on one line.
pub(crate) fn title(program: &Program, run: &Run) -> String {
    let constants = run.constants.iter().map(|&(ref name, word)| {
        let constant = program.checked.constants.iter().find(|constant| constant.name == *name);
        let constant = constant.expect("a run has its program's constants");
        let vertex = || run.vertices().filter(|_| constant.is_vertex)?.name(word.try_into().ok()?);
        let value = vertex().unwrap_or_else(|| constant.spell(word));
        format!(", {name} = {}", value.replace(char::is_control, " "))
    });
    format!(
        "{} on {}{}{}, seed {}{}",
        program.name(),
        run.model,
        if run.cost == CostModel::Strict { ", strict cost" } else { "" },
        constants.collect::<String>(),
        run.seed,
        shape(run).map_or(String::new(), |shape| format!(", shape {shape}"))
    )
}

pub(crate) fn outputs(program: &Program, run: &Run, in_full: bool) -> String {
    let most = if in_full { usize::MAX } else { MOST_SHOWN };
    let line = |(name, data)| match Naming::of(program, run, name) {
        Some(naming) => format!("{name} = {}", naming.spell(data, most)),
        None => format!("{name} = {}", spell(data, in_full)),
    };
    let mut outputs: Vec<_> = run.outputs().map(line).collect();
    outputs.extend(run.vertices().map(|vertices| {
        format!(
            "\nThe program's vertices 0, 1, … are the file's {}.",
            spell_vertices(vertices, most)
        )
    }));
    outputs.join("\n")
}

/// With `in_full`, no array is elided.
pub(crate) fn text(program: &Program, run: &Run, brent: Option<Brent>, in_full: bool) -> String {
    let counts =
        fields(Measure::ALL.map(|measure| (measure.name(), thousands(run.counts.get(measure)))));

    let mut parts = vec![title(program, run), outputs(program, run, in_full), counts];
    parts.extend(brent.map(|Brent { p, time_on_p, speedup, efficiency }| {
        fields([
            (format!("time on {}", plural(p, "processor")), thousands(time_on_p)),
            ("speed-up".to_owned(), format!("{speedup:.2}")),
            ("efficiency".to_owned(), format!("{:.1}%", 100.0 * efficiency)),
        ])
    }));
    parts.extend(run.profile.as_ref().map(|profile| profile_text(program, profile)));
    parts.retain(|part| !part.is_empty());
    parts.join("\n\n")
}

/// A number or an array on one line, or a matrix with a row on each.
pub(crate) fn spell(data: &Data, in_full: bool) -> String {
    let most = if in_full { usize::MAX } else { MOST_SHOWN };
    let mut text = spell_part(data.shape(), data.cells(), data.cell_type(), most, 1);
    let (rows, row) = data.shape().split_at(data.shape().len().saturating_sub(1));
    let longest = most_in_a_row(data.cell_type(), most);
    if rows.iter().any(|&size| size > most) || row.iter().any(|&size| size > longest) {
        let sizes: Vec<_> = data.shape().iter().map(thousands).collect();
        text += &format!("  ({} cells)", sizes.join(" × "));
    }
    text
}

/// Letters take less room than numbers.
fn most_in_a_row(cell: &CellType, most: usize) -> usize {
    if *cell == CellType::Text { most.saturating_mul(16) } else { most }
}

fn spell_part(
    shape: &[usize],
    cells: &[i64],
    cell: &CellType,
    most: usize,
    depth: usize,
) -> String {
    match *shape {
        [] => cell.spell(cells),
        [len] if *cell == CellType::Text => {
            let most = most_in_a_row(cell, most);
            let letters: String = cells.iter().take(most).copied().map(letter_in).collect();
            format!("{letters:?}{}", if len > most { "…" } else { "" })
        }
        [len] if *cell == CellType::Integer && len <= most => {
            let mut text = Vec::new();
            digits::write_list(&mut text, cells, cell, *b", ").expect("memory takes any write");
            String::from_utf8(text).expect("numbers are ASCII")
        }
        [_] | [0, ..] if *cell == CellType::Integer => format!("[{}]", elided(cells, ", ", most)),
        [_] | [0, ..] => {
            let width = cell.width();
            let item = |at: usize| cell.spell(&cells[at * width..][..width]);
            format!("[{}]", elided_by(cells.len() / width, ", ", most, item))
        }
        [rows, ..] => {
            let width = cells.len() / rows;
            let row = |row: usize| {
                spell_part(&shape[1..], &cells[row * width..][..width], cell, most, depth + 1)
            };
            let shown: Vec<String> = if rows <= most {
                (0..rows).map(row).collect()
            } else {
                (0..4).map(row).chain(["…".to_owned()]).chain((rows - 2..rows).map(row)).collect()
            };
            let (inner, outer) = ("  ".repeat(depth), "  ".repeat(depth - 1));
            format!("[\n{inner}{}\n{outer}]", shown.join(&format!(",\n{inner}")))
        }
    }
}

fn profile_text(program: &Program, profile: &Profile) -> String {
    const SOURCE_WIDTH: usize = 60;
    let own_file = &program.checked.sources[0].name;
    let rows = profile.lines.iter().map(|line| {
        let place = if line.file == *own_file {
            line.line.to_string()
        } else {
            format!("{}:{}", line.file, line.line)
        };
        let most = |count: u64| if count == 0 { "-".to_owned() } else { thousands(count) };
        let mut source: String =
            line.source.replace(char::is_control, " ").chars().take(SOURCE_WIDTH).collect();
        if source.len() < line.source.len() {
            source.push('…');
        }
        vec![
            place,
            thousands(line.time),
            thousands(line.work),
            most(line.readers),
            most(line.writers),
            source,
        ]
    });
    format!(
        "{}\n\nReaders and writers are the most processors at one cell in one access.\n\
         The weakest model for this run is {}.",
        table(&[">line", ">time", ">work", ">readers", ">writers", "source"], rows),
        profile.weakest_model,
    )
}
