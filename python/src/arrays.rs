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

/// The library's own copy of `bytes`, or of an array whose numbers fit 64 bits.
pub fn copy(given: &Bound<'_, PyAny>) -> PyResult<Attachment> {
    let refused = |error: pram_lab::Error| PyMemoryError::new_err(error.to_string());
    if let Ok(bytes) = given.cast::<PyBytes>() {
        let mut file = calls::zeroed(bytes.as_bytes().len()).map_err(refused)?;
        file.copy_from_slice(bytes.as_bytes());
        return Ok(Attachment::File(file));
    }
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
