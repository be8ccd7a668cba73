//! `table` and `csv`: a header of symbols, then a row of targets for each state.
//!
//! One reader serves both. [`shape`] finds the separator and the header, [`split`] cuts lines into
//! cells, [`grid`] puts each cell under its symbol, [`notation`] knows what cells may say, and
//! [`read`](mod@read) turns names into states.

mod grid;
mod notation;
mod read;
mod shape;
mod split;
mod write;

pub(super) use read::read;
pub(super) use write::{write_csv, write_markdown};

use crate::description::Fit;
use crate::text::head;
use shape::{Shape, content_lines};
use split::Separator;

pub(super) fn sniff_table(text: &str) -> Fit {
    sniff(text, false)
}

pub(super) fn sniff_csv(text: &str) -> Fit {
    sniff(text, true)
}

fn sniff(text: &str, as_csv: bool) -> Fit {
    let lines: Vec<_> = content_lines(head(text)).collect();
    let is_csv = |shape: &Shape| matches!(shape.separator, Separator::Comma | Separator::Semicolon);
    let shape = Shape::of(&lines).filter(|shape| is_csv(shape) == as_csv);
    shape.map_or(Fit::No, |shape| shape.fit(&lines))
}
