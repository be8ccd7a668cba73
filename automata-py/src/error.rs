//! From the crates' errors to the exceptions of `_errors.py`.

use automata_core::Limit;
use pyo3::call::PyCallArgs;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

pub fn exception(py: Python<'_>, error: &automata_io::Error) -> PyErr {
    match error.limit() {
        Some(limit) => made_by(py, "limit_error", (error.to_string(), keyword(limit))),
        None => made_by(py, "input_error", (error.to_string(), error.line(), error.column())),
    }
}

/// The same, for a result of either crate.
pub fn raised<T>(py: Python<'_>, result: Result<T, impl Into<automata_io::Error>>) -> PyResult<T> {
    result.map_err(|error| exception(py, &error.into()))
}

pub fn bad_input(py: Python<'_>, message: String) -> PyErr {
    made_by(py, "InputError", (message,))
}

/// For a name that is none of those that a function takes.
pub fn unknown(kind: &str, name: &str) -> PyErr {
    PyValueError::new_err(format!("there is no {kind} {name:?}"))
}

fn made_by<'py>(py: Python<'py>, function: &str, arguments: impl PyCallArgs<'py>) -> PyErr {
    let errors = py.import("automata_core._errors");
    let made = errors.and_then(|errors| errors.call_method1(function, arguments));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

/// The keyword that raises `limit`, if one does.
fn keyword(limit: Limit) -> Option<&'static str> {
    match limit {
        Limit::Memory => Some("max_memory"),
        Limit::States => Some("max_states"),
        Limit::Time => Some("timeout"),
        _ => None,
    }
}
