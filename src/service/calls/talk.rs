//! What passes between a job and its caller beside the JSON.

use std::sync::mpsc::Sender;

use serde_json::Value;

use super::arrays::{self, Attachment};
use crate::base::cancel::Cancel;
use crate::base::data::Data;
use crate::base::error::{Error, Result};

/// Something for the user to read while the job goes on.
pub enum Remark {
    /// A line of the program's `print`.
    Printed(String),
    /// A warning about the program, or a reader's note on the data.
    Note(String),
}

/// One call's attachments, remarks and switch.
pub struct Talk {
    attachments: Vec<Option<Attachment>>,
    pub(super) remarks: Sender<Remark>,
    pub(super) cancel: Cancel,
    pub(super) arrays: Vec<Vec<i64>>,
}

impl Talk {
    /// The request refers to the `attachments` by position.
    pub fn new(attachments: Vec<Attachment>, remarks: Sender<Remark>, cancel: Cancel) -> Self {
        let attachments = attachments.into_iter().map(Some).collect();
        Self { attachments, remarks, cancel, arrays: Vec::new() }
    }

    pub(super) fn take(&mut self, position: usize) -> Result<Attachment> {
        let attachment = self.attachments.get_mut(position).and_then(Option::take);
        attachment.ok_or_else(|| Error::input(format!("the call has no attachment {position}")))
    }

    /// Hands `data` to the caller, and gives the JSON that stands for it.
    pub(super) fn give(&mut self, data: Data) -> Value {
        let (mut description, cells) = arrays::dismantle(data);
        description["array"] = self.arrays.len().into();
        self.arrays.push(cells);
        description
    }

    pub(super) fn note(&self, notes: impl IntoIterator<Item = String>) {
        // A caller that has stopped listening has cancelled the job too.
        notes.into_iter().for_each(|note| _ = self.remarks.send(Remark::Note(note)));
    }
}
