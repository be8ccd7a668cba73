//! Files that hold no automaton: symbol tables, and words to try.

use std::fs::File;
use std::io::{ErrorKind, Read, stdin};
use std::path::Path;

use automata_core::{Meter, Phase};

use crate::context::Context;
use crate::dash::is_dash;
use crate::exit::{Failure, Result};

const CHUNK: usize = 64 << 10;

/// All of a file, or of standard input for `-`, within the memory limit.
pub fn read_bytes(path: &Path, context: &Context) -> Result<Vec<u8>> {
    let mut chunks = Chunks::open(path, context)?;
    while chunks.read_more()? {}
    Ok(chunks.bytes)
}

/// The text of a file or a pipe, in batches of whole lines.
pub struct Lines<'a> {
    chunks: Chunks<'a>,
    /// A batch is given as soon as it has come, not at the end of the input.
    is_eager: bool,
    has_ended: bool,
}

impl<'a> Lines<'a> {
    /// A regular file is one batch, as is any input unless `is_eager`.
    pub fn open(path: &'a Path, is_eager: bool, context: &'a Context) -> Result<Self> {
        let is_eager = is_eager && (is_dash(path) || !path.is_file());
        Ok(Self { chunks: Chunks::open(path, context)?, is_eager, has_ended: false })
    }

    /// Waits for at least one more line. Gives `None` at the end of the input.
    pub fn next_batch(&mut self) -> Result<Option<String>> {
        let mut length = None;
        while !self.has_ended && length.is_none() {
            let old = self.chunks.bytes.len();
            self.has_ended = !self.chunks.read_more()?;
            let new = &self.chunks.bytes[old..];
            // In UTF-16 a byte 10 need not end a line, so that is decoded whole.
            self.is_eager &= !new.contains(&0) && !matches!(new, [0xFE | 0xFF, ..]);
            if self.is_eager {
                length = new.iter().rposition(|&byte| byte == b'\n').map(|at| old + at + 1);
            }
        }
        let Chunks { bytes, path, context, .. } = &mut self.chunks;
        let batch = bytes.drain(..length.unwrap_or(bytes.len()));
        let text = automata_io::decode_text(batch.as_slice(), &context.limits);
        let text = text.map_err(|error| Failure::from(error).about(path.display()))?;
        Ok((batch.len() > 0).then(|| text.into_owned()))
    }
}

/// An input, and the bytes of it that have come and are not yet used.
struct Chunks<'a> {
    input: Box<dyn Read>,
    bytes: Vec<u8>,
    path: &'a Path,
    context: &'a Context,
    meter: Meter,
}

impl<'a> Chunks<'a> {
    fn open(path: &'a Path, context: &'a Context) -> Result<Self> {
        let input: Box<dyn Read> = if is_dash(path) {
            Box::new(stdin())
        } else {
            Box::new(context.waiting(|| File::open(path)).map_err(|e| unreadable(e, path))?)
        };
        let meter = context.limits.meter(Phase::Reading);
        Ok(Self { input, bytes: Vec::new(), path, context, meter })
    }

    /// Appends what one read gives, and says whether the input goes on.
    fn read_more(&mut self) -> Result<bool> {
        let mut chunk = [0; CHUNK];
        let count = match self.context.waiting(|| self.input.read(&mut chunk)) {
            Err(error) if error.kind() == ErrorKind::Interrupted => return Ok(true),
            count => count.map_err(|error| unreadable(error, self.path))?,
        };
        self.meter.reserve(&mut self.bytes, count)?;
        self.meter.tick(count)?;
        self.bytes.extend_from_slice(&chunk[..count]);
        Ok(count > 0)
    }
}

fn unreadable(error: std::io::Error, path: &Path) -> Failure {
    Failure::from(error).during_io(format_args!("read {}", path.display()))
}
