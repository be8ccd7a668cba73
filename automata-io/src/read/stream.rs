//! Taking bytes from a file or a pipe, within the limits.

use std::io::Read;

use automata_core::{Limits, Meter, Phase};

use super::policy;
use crate::formats::int;
use crate::text::decode;
use crate::{Document, Format, ReadOptions, Result};

/// The most that is read between two looks at the limits.
const STEP: usize = 1 << 20;
/// The size of the buffer that a large file passes through; it stays in the cache.
pub(super) const PIECE: usize = 64 << 10;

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

/// Reads `int` a piece at a time, which saves the memory and the page faults of holding it all.
///
/// It gives `None` for any other input, and for `int` with a title, a comment or a fault, so that
/// all that is unusual gets its result or its error from the one general path.
pub(super) fn read_plain_int(
    input: &mut impl Read,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Option<Document>> {
    let mut meter = limits.meter(Phase::Reading);
    let mut buffer = Vec::new();
    meter.reserve(&mut buffer, PIECE)?;
    let mut fill =
        |buffer: &mut Vec<u8>| input.take((PIECE - buffer.len()) as u64).read_to_end(buffer);
    fill(&mut buffer)?;
    let is_int = buffer.first().is_some_and(u8::is_ascii_digit)
        && decode(&buffer, false, &mut meter)
            .is_ok_and(|head| policy::is_int(&head.text, options.stated_format()));
    if !is_int {
        return Ok(None);
    }

    let mut parser = int::Parser::new(limits);
    let outcome = loop {
        let is_last = buffer.len() < PIECE;
        let cut = if is_last {
            Some(buffer.len())
        } else {
            buffer.iter().rposition(u8::is_ascii_whitespace)
        };
        let Some(cut @ 1..) = cut.filter(|_| memchr::memchr(b'#', &buffer).is_none()) else {
            return Ok(None);
        };
        match parser.feed(&buffer[..cut]) {
            Ok(()) if is_last => break parser.finish(),
            Ok(()) => drop(buffer.drain(..cut)),
            Err(error) => break Err(error),
        }
        meter.tick(cut)?;
        fill(&mut buffer)?;
    };
    match outcome {
        Ok(mut document) => {
            document.origin.format = Some(Format::Int);
            Ok(Some(document))
        }
        Err(error) if error.limit().is_some() => Err(error),
        Err(_) => Ok(None),
    }
}
