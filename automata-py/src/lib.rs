//! `automata_core._native`: the calls of the Rust crates, on one opaque [`Handle`](handle::Handle).
//!
//! The classes that users see are in `python/automata_core`, and `_native.pyi` there has the types
//! of these functions. Each takes its keyword limits as a dict, last.

mod call;
mod error;
mod handle;
mod making;
mod operations;
mod programs;
mod questions;
mod showing;
mod words;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        handle::Handle,
        making::{build, from_words, load, pattern, read, save},
        operations::{combine, complement, erase, minimize, rename, transform},
        programs::run_program,
        questions::{accepts, accepts_letters, has, holds, language_hash, witness},
        showing::{draw, explain, format_of_path, labels, names, parts, size, to_regex, to_text},
        words::{WordStream, count_words, sample_words, words},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
