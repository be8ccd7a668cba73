//! The command-line programs, for the scripts that the wheel installs.

use std::ffi::OsString;
use std::io::Write;
use std::process::ExitCode;

use pyo3::prelude::*;

use crate::error::unknown;

/// Runs a program with `arguments`, of which the first is its name, and gives its exit code. It
/// takes over Ctrl-C, and may end the process.
#[pyfunction]
pub fn run_program(py: Python<'_>, name: &str, arguments: Vec<OsString>) -> PyResult<u8> {
    let program = match name {
        "automata" => automata_cli::automata_with,
        "nfa2mindfa" => automata_cli::nfa2mindfa_with,
        _ => return Err(unknown("program", name)),
    };
    let code = py.detach(|| program(arguments));
    // Only a Rust `main` flushes by itself. The program has reported any failure to write.
    let _ = std::io::stdout().flush();
    Ok((0..u8::MAX).find(|&number| ExitCode::from(number) == code).unwrap_or(u8::MAX))
}
