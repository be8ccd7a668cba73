//! `jflap`: the XML of JFLAP. Versions 4 to 8 are read, and version 7 is written.

mod grammar;
mod label;
mod read;
mod write;
mod xml;

pub(super) use read::read;
pub(super) use write::write;

use crate::description::Fit;
use crate::text::head;

pub(super) fn sniff(text: &str) -> Fit {
    let head = head(text).trim_start().to_ascii_lowercase();
    if head.starts_with("<?xml") || (head.starts_with('<') && head.contains("<structure")) {
        Fit::Certain
    } else if head.starts_with('<') {
        Fit::Faint
    } else {
        Fit::No
    }
}
