//! Version 1 of NumPy's `.npy` format. Records make a structured array, and letters one of `U1`.

use std::io::{self, Write};

use crate::base::cell::{CellType, Field};
use crate::base::data::Data;
use crate::input::numbers::NPY_MAGIC;

pub(crate) fn write(out: &mut dyn Write, data: &Data) -> io::Result<()> {
    let number = |is_real| if is_real { "'<f8'" } else { "'<i8'" };
    let field = |field: &Field| format!("('{}', {})", field.name, number(field.is_real));
    let kind = match &data.cell {
        CellType::Text => "'<U1'".to_owned(),
        CellType::Record(record) => {
            format!("[{}]", record.fields.iter().map(field).collect::<Vec<_>>().join(", "))
        }
        cell => number(cell.is_real_at(0)).to_owned(),
    };
    let shape = match &data.shape[..] {
        [only] => format!("{only},"),
        sizes => sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(", "),
    };
    let mut header = format!("{{'descr': {kind}, 'fortran_order': False, 'shape': ({shape}), }}");

    // Only version 3 has room for a long header, or for names beyond ASCII.
    let (version, length_bytes) =
        if header.is_ascii() && header.len() < 60_000 { (1, 2) } else { (3, 4) };
    let unpadded = NPY_MAGIC.len() + 2 + length_bytes + header.len() + 1;
    header += &" ".repeat(unpadded.next_multiple_of(64) - unpadded);
    header.push('\n');
    let length = (header.len() as u32).to_le_bytes();
    out.write_all(
        &[NPY_MAGIC, &[version, 0], &length[..length_bytes], header.as_bytes()].concat(),
    )?;

    for words in data.cells.chunks(1 << 13) {
        let bytes: Vec<u8> = match data.cell {
            CellType::Text => words.iter().flat_map(|&word| (word as u32).to_le_bytes()).collect(),
            _ => words.iter().flat_map(|word| word.to_le_bytes()).collect(),
        };
        out.write_all(&bytes)?;
    }
    Ok(())
}
