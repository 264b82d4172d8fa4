//! `pram_lab._native`: carries calls between Python and [`pram_lab::service::calls`].

mod arrays;
mod job;
mod memory;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: memory::Allocator = memory::Allocator;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pram_lab::service::calls;
    use pyo3::exceptions::PyMemoryError;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::arrays::Words;
    use crate::{arrays, job, memory};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The answer to `request`, and its arrays. `hear` gets each printed line and each note.
    #[pyfunction]
    fn call(
        request: &[u8],
        attachments: Vec<Bound<'_, PyAny>>,
        hear: &Bound<'_, PyAny>,
    ) -> PyResult<(String, Vec<Words>)> {
        let watch = memory::Watch::start();
        let copied =
            || PyResult::Ok((arrays::copy_bytes(request)?, arrays::copy_all(&attachments)?));
        let (request, attachments) = match copied() {
            Err(error) if error.is_instance_of::<PyMemoryError>(hear.py()) => {
                return Ok((calls::out_of_memory(None), Vec::new()));
            }
            copied => copied?,
        };
        let (answer, arrays) = job::run(request, attachments, hear, watch)?;
        Ok((answer, arrays.into_iter().map(Words::new).collect()))
    }

    /// Turns this process into the `pram` command.
    #[pyfunction]
    fn command_line(arguments: Vec<OsString>) {
        memory::serve_the_command_line();
        std::process::exit(pram_lab::command_line(arguments.into_iter()).into())
    }
}
