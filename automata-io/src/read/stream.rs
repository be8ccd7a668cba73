//! Taking bytes from a file or a pipe, within the limits.

use std::io::Read;

use automata_core::Meter;

use crate::Result;

/// The most that is read between two looks at the limits.
const STEP: usize = 1 << 20;

/// All of `input`, which is likely to be `expected` bytes long.
pub(super) fn read_to_end(
    input: &mut impl Read,
    expected: usize,
    meter: &mut Meter,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // The spare byte lets the end be seen without growing.
    meter.reserve(&mut bytes, expected.saturating_add(1).max(256))?;
    loop {
        meter.reserve(&mut bytes, 1)?;
        let room = (bytes.capacity() - bytes.len()).min(STEP);
        let count = input.take(room as u64).read_to_end(&mut bytes)?;
        meter.tick(count)?;
        if count < room {
            return Ok(bytes);
        }
    }
}
