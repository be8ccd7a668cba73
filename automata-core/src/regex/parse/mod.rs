//! The parsers of standard syntax.

mod assemble;
mod bracket;
pub(super) mod named;
mod rust;

use super::tree::{Tree, check_length};
use crate::{Meter, Result};

/// `regex-syntax` cannot be stopped while it parses, so the length bounds that time.
const MAX_LENGTH: usize = 4 << 20;
/// For each byte of the pattern: its part of the two syntax trees, and of the walk between them.
const BYTES_PER_BYTE: usize = 200;
/// A range of a class, in the tree and in its index; `\w` has about 800.
const BYTES_PER_RANGE: usize = 16;

pub(super) fn parse(pattern: &str, meter: &mut Meter) -> Result<Tree> {
    check_length(pattern, MAX_LENGTH)?;
    meter.charge(pattern.len() * BYTES_PER_BYTE)?;
    rust::parse(pattern, false, meter)
}
