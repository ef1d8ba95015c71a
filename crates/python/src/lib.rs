//! `valsyz._native`, the compiled part of the Python package.
//!
//! It knows the shipped rings, and entries as text or as lists of terms. The Python files beside this
//! folder know SymPy, Sage and python-flint, and are the public interface.
//!
//! | File | Holds |
//! |---|---|
//! | `ring`, `matrix`, `order` | Handles on the values of `valsyz-dynamic` |
//! | `numbers` | Integers and entries, to Python and back |
//! | `jobs`, `trace`, `fibres` | The jobs by name, and what they find |
//! | `work` | Ctrl-C, the timeout and progress |
//! | `pool` | The threads |
//! | `memory` | The allocator, and how the interpreter survives a lack of memory |
//! | `exit` | The end of the interpreter, while work goes on |
//! | `failure` | Errors as exceptions |
//! | `custom` | Domains whose valuation is Python code |
#![cfg(feature = "python")]

mod custom;
mod exit;
mod failure;
mod fibres;
mod jobs;
mod matrix;
mod memory;
mod numbers;
mod order;
mod pool;
mod ring;
mod trace;
mod work;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the `valsyz` command, and returns its exit status.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    memory::leave_to_the_command();
    py.detach(|| valsyz_cli::command(arguments))
}

// The pools and the callbacks rely on the interpreter lock.
#[pymodule(name = "_native", gil_used = true)]
fn native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<ring::Ring>()?;
    module.add_class::<matrix::Matrix>()?;
    module.add_class::<matrix::Problem>()?;
    module.add_class::<order::Order>()?;
    module.add_class::<work::Work>()?;
    module.add_class::<jobs::Found>()?;
    module.add_function(wrap_pyfunction!(command, module)?)?;
    module.add_function(wrap_pyfunction!(exit::await_callbacks, module)?)?;
    module.add_function(wrap_pyfunction!(jobs::job_names, module)?)?;
    module.add_function(wrap_pyfunction!(jobs::pasted_job, module)?)?;
    module.add_function(wrap_pyfunction!(jobs::run, module)?)?;
    module.add_function(wrap_pyfunction!(custom::run_with_valuation, module)?)?;
    module.add_function(wrap_pyfunction!(custom::run_on_objects, module)?)
}
