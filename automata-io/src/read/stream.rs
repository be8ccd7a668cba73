//! Taking bytes from a file or a pipe, within the limits.

use std::io::{self, Read};
use std::ops::ControlFlow;

use automata_core::{Limits, Meter, Phase};

use super::policy;
use crate::formats::int;
use crate::text::{Numbers, decode};
use crate::{Document, Error, Format, ReadOptions, Result};

/// The most that is read between two looks at the limits.
const STEP: usize = 1 << 20;
/// The size of the buffer that a large file passes through; it stays in the cache.
pub(super) const PIECE: usize = 64 << 10;
/// For a shorter file, starting a thread takes longer than it saves.
const WORTH_THREADS: usize = 8 * PIECE;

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
/// Other threads read and scan the next pieces while one adds a piece's edges.
///
/// It gives `None` for any other input, and for `int` with a title, a comment or a fault, so that
/// all that is unusual gets its result or its error from the one general path.
pub(super) fn read_plain_int(
    input: &mut (impl Read + Send),
    length: usize,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Option<Document>> {
    let mut meter = limits.meter(Phase::Reading);
    // The head, and a piece with its numbers. Those of a few more threads are too small to matter.
    meter.charge(2 * PIECE)?;
    let mut head = Vec::with_capacity(PIECE);
    input.take(PIECE as u64).read_to_end(&mut head)?;
    let is_int = head.first().is_some_and(u8::is_ascii_digit)
        && decode(&head, false, &mut meter)
            .is_ok_and(|head| policy::is_int(&head.text, options.stated_format()));
    if !is_int {
        return Ok(None);
    }

    let mut parser = int::Parser::new(limits);
    let mut pieces = Pieces { input: head.as_slice().chain(input), rest: Some(Vec::new()) };
    let scan = |piece: io::Result<Vec<u8>>| piece.map(|text| (Numbers::all_in(&text), text));
    let mut take = |piece: io::Result<(Option<Vec<u32>>, Vec<u8>)>| {
        let outcome = piece.map_err(Error::from).and_then(|(numbers, text)| {
            meter.tick(text.len())?;
            match numbers {
                Some(numbers) => parser.feed_numbers(&numbers),
                None if memchr::memchr(b'#', &text).is_some() => Err(Error::new("a comment")),
                None => parser.feed(&text),
            }
        });
        outcome.map_or_else(ControlFlow::Break, ControlFlow::Continue)
    };
    let flow = if length < WORTH_THREADS {
        pieces.try_for_each(|piece| take(scan(piece)))
    } else {
        limits.pipeline(pieces, scan, take)
    };
    match flow.break_value().map_or_else(|| parser.finish(), Err) {
        Ok(mut document) => {
            document.origin.format = Some(Format::Int);
            Ok(Some(document))
        }
        Err(error) if error.limit().is_some() => Err(error),
        Err(_) => Ok(None),
    }
}

/// The input in pieces that split no word, each between the blanks that [`Numbers::all_in`] needs.
struct Pieces<R> {
    input: R,
    /// The start of the word that the last piece stopped before; `None` after the end.
    rest: Option<Vec<u8>>,
}

impl<R: Read> Pieces<R> {
    fn read(&mut self, rest: &[u8]) -> io::Result<Vec<u8>> {
        let mut piece = Vec::with_capacity(rest.len() + PIECE + 2 * Numbers::MARGIN.len());
        piece.extend_from_slice(Numbers::MARGIN);
        piece.extend_from_slice(rest);
        if self.input.by_ref().take(PIECE as u64).read_to_end(&mut piece)? == PIECE {
            let cut = piece.iter().rposition(u8::is_ascii_whitespace);
            let cut = cut.filter(|&cut| cut >= Numbers::MARGIN.len() + rest.len());
            self.rest = Some(piece.split_off(cut.ok_or(io::ErrorKind::InvalidData)?));
        }
        piece.extend_from_slice(Numbers::MARGIN);
        Ok(piece)
    }
}

impl<R: Read> Iterator for Pieces<R> {
    type Item = io::Result<Vec<u8>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.rest.take().map(|rest| self.read(&rest))
    }
}
