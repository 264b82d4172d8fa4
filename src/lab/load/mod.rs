//! From the texts and files that a user gives to the data of a program's inputs.

mod graphs;
mod names;
mod roles;
mod text;

pub(crate) use roles::{holds_vertices, may_count_vertices};
pub use text::InputText;

use super::bind::{Sizes, position_of_input};
use super::{Program, Settings};
use crate::base::error::{Error, Result};
use crate::base::setting::Setting;
use crate::input::content::Content;
use crate::input::request::{Notes, Request};
use crate::lang::ir::{Checked, Input};

impl Program {
    /// Reads each of the `texts` as the input that it names, and adds the data to `settings`.
    ///
    /// A parameter that is marked `vertex` takes the graph file's name for one, from its value in
    /// `settings` or from one of the `texts`.
    ///
    /// The second result holds notes for the user: what was skipped, or could be read another way.
    ///
    /// ```
    /// use pram_lab::{InputText, Program, Settings};
    ///
    /// let program = Program::built_in("components")?;
    /// let file = InputText::file("edges", "roads.csv", "from,to\nAyr,Oban\nWick,Tain\n");
    /// let (settings, notes) = program.load(Settings::new(), [file])?;
    /// let run = program.run(settings)?;
    /// assert_eq!(run.output("label").unwrap().cells(), [0, 0, 2, 2]);
    /// assert_eq!(run.vertices().unwrap().name(2).unwrap(), "Wick");
    /// assert!(notes.is_empty());
    /// # Ok::<(), pram_lab::Error>(())
    /// ```
    pub fn load(
        &self,
        settings: Settings,
        texts: impl IntoIterator<Item = InputText>,
    ) -> Result<(Settings, Vec<String>)> {
        let program = &self.checked;
        let mut loader = Loader { program, settings, notes: Notes::new(), waiting: Vec::new() };
        let (names, texts): (Vec<_>, Vec<_>) =
            texts.into_iter().partition(|text| self.has_vertex_parameter(&text.input));
        for text in texts {
            loader.waiting.push((&program.inputs[position_of_input(program, &text.input)?], text));
        }
        let has_data = !loader.waiting.is_empty() || !loader.settings.inputs.is_empty();
        let had_graph = loader.settings.vertices.is_some();
        loader.read_all()?;
        loader.find_vertices(names, had_graph)?;
        let Loader { settings, mut notes, .. } = loader;
        for name in self.inputs_without_data(&settings).iter().filter(|_| has_data) {
            let give = Setting::Input.set_to(name);
            notes.push(format!(
                "`{name}` was not given, so it is generated at random from the seed; `{give}` gives it"
            ));
        }
        Ok((settings, notes))
    }

    /// Whether the data of `input` names vertices, which only [`Self::load`] can number.
    pub(crate) fn names_vertices(input: &Input) -> bool {
        roles::vertex_count(input).is_some() || roles::has_kind(input, "vertices")
    }

    pub(crate) fn has_vertex_parameter(&self, name: &str) -> bool {
        self.checked.constants.iter().any(|constant| constant.is_vertex && constant.name == name)
    }
}

struct Loader<'a> {
    program: &'a Checked,
    settings: Settings,
    notes: Notes,
    /// The texts that are still to be read.
    waiting: Vec<(&'a Input, InputText)>,
}

impl<'a> Loader<'a> {
    /// Graphs come late, since other data may tell how many vertices they have. What names their
    /// vertices comes last.
    fn read_all(&mut self) -> Result<()> {
        while let Some(at) = self.next_text() {
            let (input, text) = self.waiting.remove(at);
            let request = self.request(input, &text);
            let Some(content) = text.into_content()? else {
                return Err(Error::input(format!("`{}` has no file to choose from", input.name))
                    .with_cure_at("give it one, as in `{}`", Setting::Input, &input.name));
            };
            self.read(input, &content, request)?;
        }
        Ok(())
    }

    fn next_text(&self) -> Option<usize> {
        let turn = |&at: &usize| match &self.waiting[at] {
            (input, _) if roles::vertex_count(input).is_some() => 1,
            (input, text) if self.is_read_with_a_graph(input, text) => 2,
            (input, _) if roles::has_kind(input, "vertices") => 3,
            _ => 0,
        };
        (0..self.waiting.len()).min_by_key(turn)
    }

    fn request(&self, input: &Input, text: &InputText) -> Request {
        let mut sizes = Sizes::stated(self.program, &self.settings);
        Request {
            size: input.sizes.first().and_then(|size| sizes.implied(size)),
            cell: input.cell.clone(),
            columns: text.columns.clone(),
            format: text.format,
            is_typed: text.is_typed(),
            most_cells: self.settings.limits.cells,
            ..Request::new(&input.name, input.sizes.len())
        }
    }

    fn read(&mut self, input: &'a Input, content: &Content, request: Request) -> Result<()> {
        if let Some(count) = roles::vertex_count(input) {
            return self.read_edges(input, count, content, request);
        }
        let names = self.settings.vertices.clone().filter(|vertices| vertices.are_renamed());
        if let Some(vertices) = names.filter(|_| roles::has_kind(input, "vertices")) {
            let data = self.read_vertices(content, &request, &vertices)?;
            self.settings.inputs.push((request.name, data));
            return Ok(());
        }
        let mut notes = Notes::new();
        let numbers = content.numbers(&request, &mut notes);
        let data = match self.read_as_graph(input, content, &request, &numbers)? {
            Some(data) => data,
            None => {
                self.notes.append(&mut notes);
                numbers?
            }
        };
        self.settings.inputs.push((request.name, data));
        Ok(())
    }
}
