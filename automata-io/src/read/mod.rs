//! From bytes to a [`Document`]: decoding, detection, and the call of one format's reader.

mod detect;
mod foreign;
mod frames;
mod policy;
mod stream;

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;

use automata_core::{Alphabet, Dialect, Label, Limits, Meter, Phase};

use crate::text::{decode, to_unicode};
use crate::{Document, Format, ReadOptions, Result};

impl ReadOptions {
    /// The format that was asked for, or that only an extension can tell.
    fn stated_format(&self) -> Option<Format> {
        let by_name = self.name.as_ref().and_then(Format::from_path);
        self.format.or(by_name.filter(|format| format.takes_any_text()))
    }
}

impl Document {
    /// Reads an automaton or a regex from the bytes of a file, in UTF-8, UTF-16 or Windows-1252.
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, Format, ReadOptions};
    ///
    /// let text = b"2 1\n0 -1\n1 -1\n0 0 1\n-1\n";
    /// let document = Document::read(text, &ReadOptions::default(), &Limits::new())?;
    /// assert_eq!(document.format(), Some(Format::Int));
    /// assert!(document.nfa().accepts("0"));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If no format fits, two fit and disagree, the automaton is ill defined, or a limit is reached.
    pub fn read(bytes: &[u8], options: &ReadOptions, limits: &Limits) -> Result<Self> {
        read_bytes(bytes, options, limits, &mut limits.meter(Phase::Reading))
            .map_err(|error| error.in_input(options.name.as_deref()))
    }

    /// Reads `input` to its end, as [`read`](Self::read) does.
    ///
    /// # Errors
    /// Those of `read`, and a failure of `input`. An endless input reaches the memory limit.
    pub fn read_from(input: impl Read, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        read_whole(input, 0, options, limits)
            .map_err(|error| error.in_input(options.name.as_deref()))
    }

    /// Reads the file at `path`, as [`read`](Self::read) does. The path is the input's name, unless
    /// `options` gives one.
    ///
    /// # Errors
    /// Those of `read`, and a failure to read the file.
    pub fn open(path: impl AsRef<Path>, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        let path = path.as_ref();
        let mut options = options.clone();
        options.name.get_or_insert_with(|| path.display().to_string());
        read_file(path, &options, limits).map_err(|error| error.in_input(options.name.as_deref()))
    }
}

fn read_file(path: &Path, options: &ReadOptions, limits: &Limits) -> Result<Document> {
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    let length = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
    if metadata.is_file()
        && length > stream::PIECE
        && !options.change_marks()
        && options.pick.is_none()
    {
        match stream::read_plain_int(&mut file, length, options, limits)? {
            Some(document) => return with_added_symbols(document, options, limits),
            None => file.rewind()?,
        }
    }
    read_whole(file, length, options, limits)
}

fn read_whole(
    mut input: impl Read,
    expected: usize,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Document> {
    let mut meter = limits.meter(Phase::Reading);
    let bytes = stream::read_to_end(&mut input, expected, &mut meter)?;
    read_bytes(&bytes, options, limits, &mut meter)
}

fn read_bytes(
    bytes: &[u8],
    options: &ReadOptions,
    limits: &Limits,
    meter: &mut Meter,
) -> Result<Document> {
    // In a regex or a word every character counts.
    let keeps_spaces = matches!(options.stated_format(), Some(Format::Regex | Format::Words));
    // POSIX has no escape for a carriage return, so there it ends no line.
    let is_posix =
        options.stated_format() == Some(Format::Regex) && options.dialect == Some(Dialect::Posix);
    let decoded =
        if is_posix { to_unicode(bytes, meter)? } else { decode(bytes, keeps_spaces, meter)? };
    let mut document = detect::read(&decoded.text, options, limits)?;
    document.notes.splice(0..0, decoded.note);
    with_added_symbols(document, options, limits)
}

/// Applies [`ReadOptions::alphabet`] to an automaton. The reader of a regex has applied it already.
fn with_added_symbols(
    mut document: Document,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Document> {
    if let Some(characters) = &options.alphabet
        && !document.origin.is_regex
    {
        let old = document.nfa.alphabet();
        let mut seen = std::collections::HashSet::new();
        let added = characters.chars().filter(|&c| old.find_char(c).is_none() && seen.insert(c));
        let alphabet = Alphabet::new(old.labels().iter().cloned().chain(added.map(Label::from)))?;
        document.nfa = document.nfa.with_alphabet(&alphabet, limits)?;
        document.origin.alphabet_inferred = false;
    }
    Ok(document)
}
