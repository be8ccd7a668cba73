//! `tuple`: a DFA, possibly partial, as five sections in parentheses.

mod read;
mod scanner;
mod write;

pub(super) use read::read;
pub(super) use write::write;

use crate::description::Fit;
use crate::text::head;
use scanner::Scanner;

/// The keywords of the sections, in their order.
const SECTIONS: [&str; 5] = ["states", "alpha", "trans-func", "start", "final"];

pub(super) fn sniff(text: &str) -> Fit {
    let mut scanner = Scanner::new(head(text));
    match scanner.section_ahead() {
        Some(_) => Fit::Certain,
        None if scanner.eat('(') => Fit::Faint,
        None => Fit::No,
    }
}
