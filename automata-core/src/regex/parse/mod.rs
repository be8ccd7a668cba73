//! The parsers of standard syntax.

mod assemble;
mod atomic;
mod everyday;
mod flags;
pub(super) mod named;
mod rust;
mod single_pass;
mod unsupported;

use flags::Flags;

use super::Dialect;
use super::tree::{Tree, check_length};
use crate::{Meter, Result};

/// `regex-syntax` cannot be stopped while it parses, so the length bounds that time.
const MAX_LENGTH: usize = 4 << 20;
/// For each byte of the pattern: its part of the two syntax trees, and of the walk between them.
const BYTES_PER_BYTE: usize = 200;

pub(super) fn parse(
    pattern: &str,
    dialect: Dialect,
    flags: &str,
    is_search: bool,
    meter: &mut Meter,
) -> Result<Tree> {
    check_length(pattern, MAX_LENGTH)?;
    meter.charge(pattern.len() * BYTES_PER_BYTE)?;
    let (has_flags, flags) = (!flags.is_empty(), Flags::new(dialect, flags)?);
    if dialect != Dialect::Rust {
        return single_pass::parse(pattern, dialect, flags, is_search, meter);
    }
    if !has_flags && everyday::is_everyday(pattern) {
        match single_pass::parse(pattern, dialect, flags, is_search, meter) {
            // `regex-syntax` has the last word on what is an error.
            Err(error) if error.span().is_some() => {}
            result => return result,
        }
    }
    rust::parse(pattern, flags, is_search, meter)
}
