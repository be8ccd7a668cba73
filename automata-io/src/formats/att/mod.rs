//! `att`: the text format of OpenFst and foma, for acceptors without weights.
//!
//! Edges are `source target symbol [symbol] [weight]` lines, and final states `state [weight]`
//! lines. The two tools differ: OpenFst starts at the first line's source, as we do, and foma at
//! state 0; and foma takes only tabs, and only edges of four columns. What we write suits both.

mod read;
mod symbols;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;

/// The spellings of ε: foma's, which we write, then those of OpenFst and HFST.
const EPSILONS: [&str; 4] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"];

/// HFST's names for the characters that separate columns.
const NAMED_BLANKS: [(&str, &str); 2] = [("@_SPACE_@", " "), ("@_TAB_@", "\t")];

fn is_epsilon(symbol: &str) -> bool {
    EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(symbol))
}
