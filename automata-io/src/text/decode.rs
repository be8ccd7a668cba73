//! From bytes to text, undoing what editors do: encodings, byte-order marks, line ends and
//! no-break spaces. Clean UTF-8 is not copied.

use std::borrow::Cow;

use automata_core::{Limits, Meter, Phase};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{Error, Result};

/// How much of a file is looked at to tell UTF-16 and binary data from other text.
const SAMPLE: usize = 1024;

/// The text of an input.
pub(crate) struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// What had to be guessed.
    pub note: Option<String>,
}

/// The text of a file that goes with an automaton, such as a list of words, in any encoding that
/// the readers take. Its lines end with `\n` alone.
///
/// ```
/// let text = automata_io::decode_text(b"\xFF\xFEa\0\r\0\n\0", &automata_core::Limits::new())?;
/// assert_eq!(text, "a\n");
/// # Ok::<(), automata_io::Error>(())
/// ```
///
/// # Errors
/// If the bytes are damaged text or no text, or a limit is reached.
pub fn decode_text<'a>(bytes: &'a [u8], limits: &Limits) -> Result<Cow<'a, str>> {
    let meter = &mut limits.meter(Phase::Reading);
    normalized(to_unicode(bytes, meter)?.text, true, meter)
}

/// Decodes the bytes of a file. Spaces that are not ASCII become plain ones, unless it `keeps_spaces`.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    keeps_spaces: bool,
    meter: &mut Meter,
) -> Result<Decoded<'a>> {
    let Decoded { text, note } = to_unicode(bytes, meter)?;
    Ok(Decoded { text: normalized(text, keeps_spaces, meter)?, note })
}

/// The same, with every character left as it is.
pub(crate) fn to_unicode<'a>(bytes: &'a [u8], meter: &mut Meter) -> Result<Decoded<'a>> {
    refuse_other_files(bytes)?;
    let marked = Encoding::for_bom(bytes).or_else(|| Some((unmarked_utf16(bytes)?, 0)));
    let (mut encoding, mark) = marked.unwrap_or((UTF_8, 0));
    let bytes = &bytes[mark..];
    let mut note = None;
    if encoding == UTF_8 {
        if let Some(text) = UTF_8.decode_without_bom_handling_and_without_replacement(bytes) {
            return Ok(Decoded { text, note });
        }
        // A file with even one sequence of several bytes is damaged UTF-8, and no code page.
        if marked.is_none() && bytes.utf8_chunks().all(|chunk| chunk.valid().is_ascii()) {
            encoding = WINDOWS_1252;
            note = Some("the input is not UTF-8, so it is read as Windows-1252".to_owned());
        }
    }
    // No byte becomes more than three.
    meter.charge(bytes.len().saturating_mul(3))?;
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    meter.release(3 * bytes.len() - text.len());
    if is_damaged {
        let text = normalized(text, true, meter)?;
        let at = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        let error = Error::at(at..at + 1, format!("this is not valid {}", encoding.name()));
        return Err(error.with_help("save the file as UTF-8").located(&text, 0));
    }
    Ok(Decoded { text, note })
}

/// Names the kinds of file that are often given by mistake.
fn refuse_other_files(bytes: &[u8]) -> Result<()> {
    let (kind, help) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => ("UTF-32", "save it as UTF-8"),
        [b'P', b'K', 3, 4, ..] | [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            ("a spreadsheet, a document or an archive", "save it as CSV or plain text")
        }
        [0x1F, 0x8B, ..] => ("compressed", "unpack it; from foma, use `write att`"),
        [0xD6, 0xFD, 0xB2, 0x7E, ..] => ("a binary OpenFst file", "pass it through `fstprint`"),
        [b'{', b'\\', b'r', b't', b'f', ..] => ("rich text", "save it as plain text"),
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF", "copy the automaton into a text file"),
        _ => return Ok(()),
    };
    Err(Error::new(format!("the input is {kind}")).with_help(help))
}

/// UTF-16 without a mark shows in the zero byte that goes with each ASCII character.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let (units, _) = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>();
    let mostly_ascii = |high: usize| {
        2 * units.iter().filter(|unit| unit[high] == 0 && unit[1 - high] != 0).count() > units.len()
    };
    [UTF_16BE, UTF_16LE].into_iter().zip(0..).find(|&(_, high)| mostly_ascii(high)).map(|(e, _)| e)
}

/// Ends lines with `\n` alone, makes no-break spaces plain, and drops stray byte-order marks and
/// the end-of-file mark of DOS.
fn normalized<'a>(
    text: Cow<'a, str>,
    keeps_spaces: bool,
    meter: &mut Meter,
) -> Result<Cow<'a, str>> {
    let has_odd_spaces = !keeps_spaces && !text.is_ascii() && text.contains(is_odd_space);
    let has_returns = memchr::memchr(b'\r', text.as_bytes()).is_some();
    if !has_odd_spaces && !has_returns && !text.ends_with('\x1A') {
        return Ok(text);
    }
    meter.charge(text.len())?;
    let mut clean = String::with_capacity(text.len());
    let mut lines = text.trim_end_matches('\x1A').split('\r').peekable();
    while let Some(line) = lines.next() {
        meter.tick(line.len() + 1)?;
        if has_odd_spaces {
            let kept = line.chars().filter(|&c| c != '\u{FEFF}' && c != '\u{200B}');
            clean.extend(kept.map(|c| if is_odd_space(c) { ' ' } else { c }));
        } else {
            clean.push_str(line);
        }
        if lines.peek().is_some_and(|next| !next.starts_with('\n')) {
            clean.push('\n');
        }
    }
    Ok(clean.into())
}

/// Whether decoding replaces or drops `c`, as a space that is not ASCII.
pub(crate) fn is_odd_space(c: char) -> bool {
    matches!(c, '\u{A0}' | '\u{2000}'..='\u{200B}' | '\u{202F}' | '\u{3000}' | '\u{FEFF}')
}
