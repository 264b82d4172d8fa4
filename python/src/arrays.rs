//! Arrays cross by NumPy's array interface: one copy on the way in, and none on the way out.

use std::mem;

use pram_lab::service::calls::{self, Attachment};
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyDict};

/// Memory of the library's that `numpy.asarray` sees as 64-bit integers, and keeps alive.
#[pyclass(module = "pram_lab._native")]
pub struct Words(Vec<i64>);

impl Words {
    pub fn new(words: Vec<i64>) -> Self {
        Self(words)
    }
}

#[pymethods]
impl Words {
    #[getter]
    fn __array_interface__<'py>(&mut self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let interface = PyDict::new(py);
        interface.set_item("version", 3)?;
        interface.set_item("typestr", if cfg!(target_endian = "big") { ">i8" } else { "<i8" })?;
        interface.set_item("shape", (self.0.len(),))?;
        interface.set_item("data", (self.0.as_mut_ptr().expose_provenance(), false))?;
        Ok(interface)
    }
}

fn refused(error: pram_lab::Error) -> PyErr {
    PyMemoryError::new_err(error.to_string())
}

/// Unlike `to_vec`, this may be refused.
pub fn copy_bytes(bytes: &[u8]) -> PyResult<Vec<u8>> {
    let mut copy = calls::with_capacity(bytes.len()).map_err(refused)?;
    copy.extend_from_slice(bytes);
    Ok(copy)
}

/// The library's own copies of files' `bytes`, and of arrays whose numbers fit 64 bits.
pub fn copy_all(attachments: &[Bound<'_, PyAny>]) -> PyResult<Vec<Attachment>> {
    let copy = |given: &Bound<'_, PyAny>| match given.cast::<PyBytes>() {
        Ok(bytes) => copy_bytes(bytes.as_bytes()).map(Attachment::File),
        Err(_) => copy_array(given),
    };
    attachments.iter().map(copy).collect()
}

fn copy_array(given: &Bound<'_, PyAny>) -> PyResult<Attachment> {
    let (py, numpy) = (given.py(), given.py().import("numpy")?);
    // Not a subclass, whose code could keep the view that it is shown below.
    let array = numpy.call_method1("asarray", (given,))?;
    let shape: Vec<usize> = array.getattr("shape")?.extract()?;
    let are_reals = array.getattr("dtype")?.getattr("kind")?.eq("f")?;
    let words = Bound::new(py, Words(calls::zeroed(shape.iter().product()).map_err(refused)?))?;
    {
        let view = numpy
            .call_method1("asarray", (&words,))?
            .call_method1("view", (if are_reals { "float64" } else { "int64" },))?
            .call_method1("reshape", (&shape,))?;
        // NumPy knows every type, stride and byte order, and lets other threads run meanwhile.
        let casting = [("casting", "unsafe")].into_py_dict(py)?;
        numpy.call_method("copyto", (view, array), Some(&casting))?;
    }
    let cells = mem::take(&mut words.borrow_mut().0);
    Ok(Attachment::Numbers { shape, cells, are_reals })
}
