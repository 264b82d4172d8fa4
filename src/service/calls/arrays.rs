//! Arrays as they cross between the library and its caller: 64-bit words, row after row.

use serde_json::{Value, json};

use crate::base::cell::{CellType, letter_in};
use crate::base::data::Data;

/// Data that comes beside a request.
pub enum Attachment {
    /// An array, whose `cells` come from [`zeroed`](super::zeroed).
    Numbers {
        /// The size of each dimension.
        shape: Vec<usize>,
        /// Integers, or the bits of reals.
        cells: Vec<i64>,
        /// Which of the two.
        are_reals: bool,
    },
    /// The bytes of a file, in any format that is read.
    File(Vec<u8>),
}

/// What the caller must know to read the words of `data`, and those words.
pub(super) fn dismantle(Data { shape, mut cells, cell }: Data) -> (Value, Vec<i64>) {
    let number = |is_real| if is_real { "real" } else { "integer" };
    let kind = match &cell {
        CellType::Record(record) => {
            record.fields.iter().map(|field| json!([field.name, number(field.is_real)])).collect()
        }
        CellType::Text => {
            cells.iter_mut().for_each(|word| *word = u32::from(letter_in(*word)).into());
            json!("text")
        }
        _ => json!(number(cell == CellType::Real)),
    };
    (json!({ "shape": shape, "cell": kind }), cells)
}
