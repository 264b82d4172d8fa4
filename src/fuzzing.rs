//! One way into every reader, for the fuzzer.

use std::fmt::Debug;
use std::path::Path;

use serde_json::Value;

use crate::base::cell::{CellType, Field, Record};
use crate::base::data::Data;
use crate::base::diagnostic;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::text::{Source, rewrite};
use crate::editing::Document;
use crate::experiments::Trace;
use crate::input::content::Content;
use crate::input::graph::{Options, Weights};
use crate::input::request::{InputFormat, Request};
use crate::lab::catalogue::Home;
use crate::lab::grade::exercise::Exercise;
use crate::lab::sweep::{Sweep, merge};
use crate::lab::{Program, Settings};
use crate::machine::{CostModel, Limits};
use crate::report::{export, html, sweep};
use crate::service;
use crate::studies::group::family::SetSystem;
use crate::studies::group::notation::{read_group, read_permutation};
use crate::studies::group::reduce::Reduction;
use crate::studies::group::word::Word;
use crate::studies::network::{Links, Network};
use crate::studies::objects::Brackets;

/// Gives `bytes` to the reader that the first of them picks, and tells whether it accepted them.
/// Nothing may make this panic.
pub fn read(bytes: &[u8]) -> bool {
    let Some((&reader, rest)) = bytes.split_first() else { return false };
    let outcome = Content::of("input".to_owned(), rest.to_vec()).and_then(|content| {
        match (reader, content) {
            (b'0'..=b'9' | b'A'..=b'Z', content) => read_data(reader, &content),
            (b'c', content) => Reduction::of(&content, &small(2), &mut Vec::new()).map(drop),
            (b'f', _) => rewrite("input", rest, |text| Ok(text.to_owned()))
                .map(|same| assert_eq!(same, rest)),
            (_, Content::Text(source)) => read_with(reader, source),
            _ => Err(Error::input("this reader takes only text")),
        }
    });
    outcome.inspect_err(|error| drop((error.render(), diagnostic::json(error)))).is_ok()
}

fn small(rank: usize) -> Request {
    Request { most_cells: 10_000, ..Request::new("a", rank) }
}

/// A digit or a capital picks what the data is wanted as, and what the user has said about it.
fn read_data(reader: u8, content: &Content) -> Result<()> {
    let field = |(name, is_real): (&str, bool)| Field { name: name.to_owned(), is_real };
    let fields = [("x", true), ("k", false)].map(field).into();
    let record = CellType::Record(Record { name: "P".to_owned(), fields }.into());
    let of = |cell, rank| Request { cell, ..small(rank) };
    let columns = |names: &[&str], rank| Request {
        columns: names.iter().map(|&name| name.to_owned()).collect(),
        ..small(rank)
    };
    let graph_in = |format| read_graph(content, &Request { format, ..small(2) }, false);
    let request = match reader {
        b'0'..=b'3' => small((reader - b'0').into()),
        b'4' | b'5' => of(CellType::Real, (reader - b'3').into()),
        b'6'..=b'8' => of(record, (reader - b'6').into()),
        b'9' => columns(&["2"], 1),
        b'D' => Request { format: Some(InputFormat::DecimalComma), ..of(CellType::Real, 1) },
        b'T' => of(CellType::Text, 1),
        b'U' => of(CellType::Text, 2),
        b'G' => return graph_in(None),
        b'W' => return read_graph(content, &small(2), true),
        b'N' => return read_graph(content, &Request { size: Some(5), ..small(2) }, false),
        b'K' => return read_graph(content, &columns(&["2", "1", "3"], 2), true),
        b'P' => return graph_in(Some(InputFormat::Plain)),
        b'C' => return graph_in(Some(InputFormat::Counted)),
        b'A' => return graph_in(Some(InputFormat::Adjacency)),
        b'X' => return graph_in(Some(InputFormat::Matrix)),
        b'M' => return graph_in(Some(InputFormat::Metis)),
        _ => return Err(Error::input("no such reader")),
    };
    let data = content.numbers(&request, &mut Vec::new())?;
    assert_eq!(data.shape.iter().product::<usize>() * data.cell.width(), data.cells.len());
    if !data.cells.is_empty() && data.cell != CellType::Text {
        read_back(&data);
    }
    Ok(())
}

/// What `--output` saves must be read as the same.
fn read_back(data: &Data) {
    let request = Request { cell: data.cell.clone(), ..small(data.shape.len()) };
    for name in ["a.txt", "a.csv", "a.tsv", "a.json", "a.npy"] {
        let (form, mut bytes) = (export::Form::of(name), Vec::new());
        export::write(&mut bytes, form, "a", data, None).expect("memory takes any bytes");
        let again = Content::of(name.to_owned(), bytes)
            .and_then(|content| content.numbers(&request, &mut Vec::new()));
        assert!(again.as_ref() == Ok(data) || !form.keeps_shape_of(data), "{name}: {again:?}");
    }
}

fn read_graph(content: &Content, request: &Request, has_weights: bool) -> Result<()> {
    let weights =
        has_weights.then(|| Weights { name: "w".to_owned(), is_real: true, column: None });
    let graph =
        content.graph(request, &Options { weights, ..Options::default() }, &mut Vec::new())?;
    assert!(graph.ends.iter().all(|&end| (end as usize) < graph.vertices.count()));
    assert!(graph.weights.is_none_or(|weights| 2 * weights.len() == graph.ends.len()));
    Ok(())
}

fn read_with(reader: u8, source: Source) -> Result<()> {
    match reader {
        b'p' => run(&Program::compile(source, Home::Memory)?),
        b'r' => translate(&Program::compile(source, Home::Memory)?),
        b'e' => edit(&source.text),
        b'g' => read_group(&source, None).map(drop),
        b'q' => read_permutation(&source, None).map(drop),
        b'w' => Word::read(6, &source, None, &mut Vec::new())?.normal_form().map(drop),
        b'b' => source.text.parse::<Brackets>().map(|word| drop(word.binary_tree())),
        b's' => SetSystem::read(&source).map(drop),
        b'm' => merge::merge(&[source]).map(|series| report(&Sweep::of(series, false))),
        b'x' => read_exercise(&source.text),
        b'j' => serve(&source.text),
        b'n' => route(&source.text),
        _ => Err(Error::input("no such reader")),
    }
}

fn report(merged: &Sweep) {
    drop((sweep::text(merged), sweep::json(merged), html::sweep::page(merged)));
}

/// An exercise file and then, after a line `---`, the text of its one case.
fn read_exercise(text: &str) -> Result<()> {
    let (file, case) = text.split_once("\n---\n").unwrap_or((text, ""));
    let cases = |_: &Path| Ok(vec![Source::new("case.json", case)]);
    Exercise::read(&Source::new("input", file), Path::new(""), cases).map(drop)
}

/// A request of the playground's, within small limits. After a line `---` may come its `source`.
fn serve(text: &str) -> Result<()> {
    let (text, source) = text.split_once("\n---\n").map_or((text, None), |(a, b)| (a, Some(b)));
    let mut request = text.to_owned();
    if let Ok(Value::Object(mut fields)) = serde_json::from_str(text) {
        fields.extend(source.map(|source| ("source".to_owned(), source.into())));
        let limits = ["maxSteps", "maxWork", "maxCells", "maxProcessors", "maxDepth"];
        fields.extend(limits.map(|name| (name.to_owned(), "300".into())));
        fields.insert("seeds".to_owned(), "1".into());
        request = Value::Object(fields).to_string();
    }
    let answer: Value = serde_json::from_str(&service::answer::<true>(&request)).expect("JSON");
    answer.get("error").map_or(Ok(()), |error| Err(Error::input(error.to_string())))
}

fn brief() -> Settings {
    let limits = Limits {
        steps: 300,
        parallel_steps: 300,
        work: 20_000,
        cells: 5000,
        processors: 3000,
        depth: 20,
    };
    Settings::new().n(9).threads(1).limits(limits)
}

/// Every program has a translation to Rust, and every run that starts has a page.
fn translate(program: &Program) -> Result<()> {
    drop(program.to_rust(program.model()));
    Trace::of(program, None, brief()).map(|trace| drop((trace.text(), trace.json(), trace.html())))
}

/// Runs on the engine's shortcuts and, with a profile, without them. The two must agree, and the
/// strict cost must change no output.
fn run(program: &Program) -> Result<()> {
    let [quick, observed] = [false, true]
        .map(|profile| program.run(brief().profile(profile)).map(|run| (run.counts, run.outputs)));
    if let (Ok((_, outputs)), Ok(strict)) = (&quick, program.run(brief().cost(CostModel::Strict))) {
        assert_eq!(*outputs, strict.outputs);
    }
    // The two need different amounts of scratch space, so only one may meet a limit.
    let meets_limit = |error: &Error| error.kind() == ErrorKind::Limit;
    if ![&quick, &observed].iter().any(|outcome| outcome.as_ref().is_err_and(meets_limit)) {
        assert_eq!(quick, observed);
    }
    quick.map(drop)
}

/// Asks all that an editor would. Formatting may change only white space, must keep the meaning,
/// and twice must be the same as once.
fn edit(text: &str) -> Result<()> {
    let document = Document::new("input", text);
    assert!(document.diagnostics().into_iter().all(|found| text.get(found.span).is_some()));
    for offset in (0..=text.len()).step_by(1 + text.len() / 8) {
        drop((document.hover(offset), document.completions(offset), document.definition(offset)));
    }
    let formatted = document.formatted()?;
    assert_eq!(Document::new("input", &formatted).formatted().as_ref(), Ok(&formatted));
    assert_eq!(ink(&formatted), ink(text));
    assert_eq!(meaning(&formatted), meaning(text));
    Ok(())
}

/// The text without its white space. Unless quotes could hide a `//`, comments keep their ends.
fn ink(text: &str) -> String {
    let has_quotes = text.contains(['"', '\'']);
    let end = |line: &str| if line.contains("//") && !has_quotes { "\n" } else { "" };
    text.split(['\n', '\r']).map(|line| line.replace(char::is_whitespace, "") + end(line)).collect()
}

fn meaning(text: &str) -> Result<impl PartialEq + Debug, ErrorKind> {
    let program = Program::parse("input", text).map_err(|error| error.kind())?;
    let run = program.run(brief()).map(|run| (run.counts, run.outputs));
    Ok((program.model(), program.claims().to_vec(), run.map_err(|error| error.kind())))
}

/// A spec, two nodes, and then the text of any file that the spec names, each from a new line.
fn route(text: &str) -> Result<()> {
    let mut parts = text.splitn(4, '\n');
    let [spec, from, to, file] = [(); 4].map(|()| parts.next().unwrap_or_default());
    let network = Network::read(spec, Links::Directed, &|name| Ok(Source::new(name, file)))?;
    network.route(&network.node(from)?, &network.node(to)?).map(drop)
}
