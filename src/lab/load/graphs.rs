//! A graph's file as a program's inputs: its edges, their weights, and the number of vertices.

use std::sync::Arc;

use super::roles::{self, Form, vertex_count};
use super::{InputText, Loader};
use crate::base::cell::CellType;
use crate::base::data::Data;
use crate::base::error::{Error, Result};
use crate::base::memory;
use crate::base::setting::Setting;
use crate::base::text::thousands;
use crate::input::content::Content;
use crate::input::graph::{Graph, Options, Vertices, Weights};
use crate::input::request::{InputFormat, Notes, Request};
use crate::lab::bind::Sizes;
use crate::lang::ir::{Expr, Input, Node};

/// The parameter by which a program learns that a file's edges go both ways.
const DIRECTED: &str = "directed";

impl<'a> Loader<'a> {
    /// Whether `input` has a cell for each of the `edges`.
    fn fits_weights(&self, input: &Input, edges: &Input) -> bool {
        matches!(input.cell, CellType::Integer | CellType::Real)
            && input.sizes.len() == 1
            && roles::are_alike(self.program, &input.sizes[0], &edges.sizes[0])
    }

    pub(super) fn is_read_with_a_graph(&self, input: &Input, text: &InputText) -> bool {
        self.waiting.iter().any(|(edges, file)| {
            vertex_count(edges).is_some()
                && self.fits_weights(input, edges)
                && text.is_part_of(file)
        })
    }

    /// The input that takes the weights: the one that the user points to the graph's file, or else
    /// the likeliest of those without data.
    fn take_weights(&mut self, edges: &Input) -> Option<(&'a Input, Weights)> {
        let asked = self.waiting.iter().position(|(input, _)| self.fits_weights(input, edges));
        let (input, column) = match asked.map(|at| self.waiting.remove(at)) {
            Some((input, text)) => (input, text.columns.first().cloned()),
            None => {
                let is_open = |input: &&Input| {
                    self.fits_weights(input, edges) && !self.settings.gives(&input.name)
                };
                let open: Vec<_> = self.program.inputs.iter().filter(is_open).collect();
                let ranked =
                    open.iter().filter_map(|&input| Some((Weights::rank_of(&input.name)?, input)));
                let likeliest = ranked.min_by_key(|&(rank, _)| rank).map(|(_, input)| input);
                (likeliest.or(open.first().copied().filter(|_| open.len() == 1))?, None)
            }
        };
        let is_real = input.cell == CellType::Real;
        Some((input, Weights { name: input.name.clone(), is_real, column }))
    }

    /// How the user states the value of `count`, if it is one name.
    fn setting_for(&self, count: &Expr) -> Option<Setting> {
        let [Node::Constant(constant)] = self.program.nodes_of(count) else { return None };
        let name = &self.program.constants[*constant as usize].name;
        Some(if name == "n" { Setting::N } else { Setting::Constant(name.clone()) })
    }

    pub(super) fn read_edges(
        &mut self,
        input: &Input,
        count: &Expr,
        content: &Content,
        mut request: Request,
    ) -> Result<()> {
        let (weighted, weights) = self.take_weights(input).unzip();
        let options =
            Options { weights, size_setting: self.setting_for(count), ..Options::default() };
        request.size = Sizes::learnt(self.program, &self.settings, None)?.known(count);
        let mut notes = Notes::new();
        let mut graph = content.graph(&request, &options, &mut notes)?;

        // A default for the number of vertices holds if the file fits it as it stands.
        let shape = (input, vec![graph.ends.len() / 2, 2]);
        let default = Sizes::learnt(self.program, &self.settings, Some(shape))?.implied(count);
        let found = graph.vertices.count();
        if let Some(size) = default.filter(|&size| request.size.is_none() && size > found) {
            let (request, mut other_notes) =
                (Request { size: Some(size), ..request.clone() }, Notes::new());
            let as_it_stands = content.graph(&request, &options, &mut other_notes);
            if let Some(larger) = as_it_stands.ok().filter(|graph| !graph.vertices.are_renamed()) {
                (graph, notes) = (larger, other_notes);
                let (file, size, found) = (content.name(), thousands(size), thousands(found));
                notes.push(format!(
                    "{file} names {found} vertices, and the program's sizes make them {size}"
                ));
            }
        }
        self.notes.append(&mut notes);

        let asks = self.program.constants.iter().any(|c| c.is_param && c.name == DIRECTED);
        if asks && graph.is_undirected && !self.settings.gives(DIRECTED) {
            self.settings.constants.push((DIRECTED.to_owned(), 0));
            self.notes.push(format!("{} is undirected, so `{DIRECTED}` is 0", content.name()));
        }

        let Graph { ends, vertices, weights, .. } = graph;
        let edges = ends.len() / 2;
        let solved =
            Sizes::learnt(self.program, &self.settings, None)?.solved(count, vertices.count());
        self.settings.constants.extend(solved);
        self.settings.inputs.push((request.name, Data::integers(vec![edges, 2], ends)));
        if let Some((input, weights)) = weighted.zip(weights) {
            if Weights::rank_of(&input.name).is_none() {
                self.notes.push(format!(
                    "{}: the weights of the edges are read as `{}`",
                    content.name(),
                    input.name
                ));
            }
            let data = Data { shape: vec![edges], cells: weights, cell: input.cell.clone() };
            self.settings.inputs.push((input.name.clone(), data));
        }
        self.name_vertices(content, vertices)
    }

    /// The data for an adjacency matrix or a tree, if its file is a graph and not just its `numbers`.
    pub(super) fn read_as_graph(
        &mut self,
        input: &Input,
        content: &Content,
        request: &Request,
        numbers: &Result<Data>,
    ) -> Result<Option<Data>> {
        let Some(form) = roles::form(self.program, input) else { return Ok(None) };
        let is_matrix = form == Form::AdjacencyMatrix;
        let stands = numbers.as_ref().is_ok_and(|Data { shape, cells, .. }| match shape[..] {
            [rows, columns] if is_matrix => rows == columns || request.is_typed,
            [rows, 2] => {
                request.is_typed || cells.iter().all(|end| (0..=rows as i64).contains(end))
            }
            _ => request.is_typed,
        });
        let is_asked = request.format.is_some_and(|format| format != InputFormat::Counted);
        let is_graph = is_asked || content.known_format()?.is_some();
        if stands && !is_graph {
            return Ok(None);
        }
        let size_setting = is_matrix.then(|| self.setting_for(&input.sizes[0])).flatten();
        let request = Request { size: request.size.filter(|_| is_matrix), ..request.clone() };
        let options = Options { size_setting, ..Options::default() };
        let graph = match content.graph(&request, &options, &mut self.notes) {
            Err(_) if !is_graph => return Ok(None),
            outcome => outcome?,
        };
        let data = match is_matrix {
            true => self.adjacency_matrix(&graph, content, &request)?,
            false => Data::integers(vec![graph.ends.len() / 2, 2], graph.ends),
        };
        self.name_vertices(content, graph.vertices).map(|()| Some(data))
    }

    fn adjacency_matrix(
        &mut self,
        graph: &Graph,
        content: &Content,
        request: &Request,
    ) -> Result<Data> {
        let (n, file) = (graph.vertices.count(), content.name());
        let mut cells = memory::zeroed(request.allow(file, &[n, n])?)?;
        for &[from, to] in graph.ends.as_chunks().0 {
            cells[from as usize * n + to as usize] = 1;
            cells[to as usize * n + from as usize] |= i64::from(graph.is_undirected);
        }
        let way =
            if graph.is_undirected { "both ways" } else { "from its first vertex to its second" };
        self.notes.push(format!(
            "{file} is read as a graph, and each edge goes {way} in `{}`",
            request.name
        ));
        Ok(Data::integers(vec![n, n], cells))
    }

    /// A run has one set of names, so two graphs must agree on them.
    fn name_vertices(&mut self, content: &Content, vertices: Vertices) -> Result<()> {
        match &self.settings.vertices {
            Some(known)
                if **known != vertices && (known.are_renamed() || vertices.are_renamed()) =>
            {
                Err(Error::input(format!(
                    "{} names its vertices otherwise than the other graph",
                    content.name()
                ))
                .with_help("number the vertices of both from 0"))
            }
            _ => {
                self.settings.vertices = Some(Arc::new(vertices));
                Ok(())
            }
        }
    }
}
