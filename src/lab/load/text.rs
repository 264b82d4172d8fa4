//! One input's data, before it is read.

use crate::base::error::Result;
use crate::base::text::Source;
use crate::input::content::Content;
use crate::input::request::InputFormat;

/// The data of one input as a person typed it or a file holds it. See
/// [`Program::load`](crate::Program::load).
#[derive(Debug, Clone)]
#[must_use]
pub struct InputText {
    pub(crate) input: String,
    origin: Origin,
    pub(super) columns: Vec<String>,
    pub(super) format: Option<InputFormat>,
}

#[derive(Debug, Clone)]
enum Origin {
    Typed(Source),
    File { name: String, bytes: Vec<u8> },
    Graph,
}

impl InputText {
    fn new(input: &str, origin: Origin) -> Self {
        Self { input: input.to_owned(), origin, columns: Vec::new(), format: None }
    }

    /// Data that is written in place, such as `3,1,4`. Errors call it `name`.
    pub fn typed(input: &str, name: &str, text: &str) -> Self {
        Self::new(input, Origin::Typed(Source::new(name, text)))
    }

    /// The bytes of the file called `name`, in any format that is read, gzipped or not.
    pub fn file(input: &str, name: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self::new(input, Origin::File { name: name.to_owned(), bytes: bytes.into() })
    }

    /// The weights of the edges in the file that is given for the program's graph.
    pub fn weights(input: &str) -> Self {
        Self::new(input, Origin::Graph)
    }

    /// Chooses columns of a table, or keys of an object, by their names or their positions from 1,
    /// with commas between them.
    pub fn columns(self, columns: &str) -> Self {
        Self { columns: columns.split(',').map(|name| name.trim().to_owned()).collect(), ..self }
    }

    /// Settles how to read a file that could be read in two ways.
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    pub(super) fn is_typed(&self) -> bool {
        matches!(self.origin, Origin::Typed(_))
    }

    /// Whether this stands for a part of the file that `graph` holds.
    pub(super) fn is_part_of(&self, graph: &Self) -> bool {
        match (&self.origin, &graph.origin) {
            (Origin::File { name, bytes }, Origin::File { name: other, bytes: same }) => {
                name == other && bytes == same
            }
            (origin, _) => matches!(origin, Origin::Graph),
        }
    }

    /// `None` for [`Self::weights`].
    pub(super) fn into_content(self) -> Result<Option<Content>> {
        match self.origin {
            Origin::Typed(source) => Ok(Some(Content::Text(source))),
            Origin::File { name, bytes } => Content::of(name, bytes).map(Some),
            Origin::Graph => Ok(None),
        }
    }
}
