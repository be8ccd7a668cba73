//! The `automata` and `nfa2mindfa` programs.
//!
//! This crate has no API: it is a library only so that the two programs can share code, and the
//! Python package can install them. To work with automata in Rust, use `automata-core` and
//! `automata-io`.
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
pub use {
    commands::{main as automata, run as automata_with},
    nfa2mindfa::{main as nfa2mindfa, run as nfa2mindfa_with},
};
