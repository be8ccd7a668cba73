//! `att`: the text format of OpenFst and foma, for acceptors without weights.
//!
//! Edges are `source target symbol [symbol] [weight]` lines, and final states `state [weight]`
//! lines. The tools differ: OpenFst starts at the first line's source, as we do, and foma and HFST
//! at state 0; and foma takes only tabs, and only edges of four columns. What we write suits all.

mod read;
mod symbols;
mod write;

pub(super) use read::{read, sniff};
pub(super) use write::write;

/// The spellings of ε: foma's, which we write, then those of OpenFst and HFST.
const EPSILONS: [&str; 4] = ["@0@", "<eps>", "<epsilon>", "@_EPSILON_SYMBOL_@"];

/// HFST's names for the characters that separate columns. They count within a symbol too.
const NAMED_BLANKS: [(&str, &str); 2] = [("@_SPACE_@", " "), ("@_TAB_@", "\t")];

/// Whether `symbol` is a flag diacritic such as `@P.CASE.nom@`, with which foma and HFST set and
/// test a variable while they read nothing.
fn is_flag(symbol: &str) -> bool {
    matches!(
        symbol.as_bytes(),
        [b'@', b'P' | b'N' | b'R' | b'D' | b'C' | b'U' | b'E', b'.', _, .., b'@']
    )
}

fn is_epsilon(symbol: &str) -> bool {
    EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(symbol))
}
