//! The `automata` and `nfa2mindfa` programs.
//!
//! This crate has no API: it is a library only so that the two programs can share code. To work
//! with automata in Rust, use `automata-core` and `automata-io`.
#![forbid(unsafe_code)]

mod commands;
mod context;
mod dash;
mod escape;
mod exit;
mod format_names;
mod input;
mod nfa2mindfa;
mod output;

#[doc(hidden)]
pub use {commands::main as automata, nfa2mindfa::main as nfa2mindfa};
