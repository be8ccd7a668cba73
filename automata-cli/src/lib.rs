//! The `automata` and `nfa2mindfa` programs.
//!
//! This crate has no API: it is a library only so that the two programs can share code. To work
//! with automata in Rust, use `automata-core` and `automata-io`.
#![forbid(unsafe_code)]

mod commands;
mod context;
mod destination;
mod escape;
mod inputs;
mod json;
mod outcome;
mod prompt;
mod report;
mod result;
mod source;
mod target;

#[doc(hidden)]
pub use {commands::main as automata, report::main as nfa2mindfa};
