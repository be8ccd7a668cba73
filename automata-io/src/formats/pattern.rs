//! `regex` and `textbook`: a regular expression, read as its Thompson NFA and written by state
//! elimination.

use std::collections::HashSet;

use automata_core::{Alphabet, Limits, Regex, Syntax};

use super::{dialects, textbook};
use crate::description::Source;
use crate::excerpt::quoted;
use crate::text::is_fragile;
use crate::write::Sink;
use crate::{Document, Error, Format, Names, ReadOptions, Result, caption};

impl Document {
    /// The Thompson NFA of `pattern`, in which every character counts, as it does not in a file.
    /// The syntax is that of [`Format::Textbook`] if that is the format of `options`, and otherwise
    /// that of [`Format::Regex`].
    ///
    /// ```
    /// use automata_core::Limits;
    /// use automata_io::{Document, ReadOptions};
    ///
    /// let document = Document::from_regex_text("# +", &ReadOptions::default(), &Limits::new())?;
    /// assert!(document.nfa().accepts("#  "));
    /// # Ok::<(), automata_io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the pattern is broken or unsupported, or a limit is reached.
    pub fn from_regex_text(pattern: &str, options: &ReadOptions, limits: &Limits) -> Result<Self> {
        let format = options.format.filter(|&f| f == Format::Textbook).unwrap_or(Format::Regex);
        thompson(pattern, format, options, limits)
            .map_err(|error| error.located(pattern, 0).in_input(options.name.as_deref()))
    }
}

/// The document of a pattern in the syntax of `format`. The span of an error is in the pattern.
pub(super) fn thompson(
    pattern: &str,
    format: Format,
    options: &ReadOptions,
    limits: &Limits,
) -> Result<Document> {
    let syntax = if format == Format::Textbook { Syntax::Textbook } else { Syntax::Standard };
    let regex = Regex::parse_with(pattern, syntax, limits)?;
    if syntax == Syntax::Textbook && options.alphabet.is_none() {
        textbook::check_without_alphabet(pattern)?;
    }
    let nfa = match &options.alphabet {
        Some(characters) => {
            let mut seen = HashSet::new();
            let alphabet = Alphabet::new(characters.chars().filter(|&c| seen.insert(c)))?;
            regex.to_nfa_over(&alphabet, limits)?
        }
        None => regex.to_nfa(limits)?,
    };
    let mut document = Document::new(nfa, Names::default());
    document.origin.format = Some(format);
    document.origin.is_regex = true;
    document.notes.extend(dialects::doubt(pattern, syntax));
    document.origin.pattern = caption::shortened(pattern.into(), 400);
    document.origin.alphabet_inferred = options.alphabet.is_none();
    Ok(document)
}

/// The document of a pattern that the text spells as `spelling`. An error points at its place if
/// the spelling has no escapes, and otherwise at all of it.
pub(super) fn read_within(
    source: &Source<'_>,
    pattern: &str,
    spelling: &str,
    format: Format,
) -> Result<Document> {
    if format == Format::Textbook
        && !source.options.textbook_signs
        && let Some((escaped, warning)) =
            textbook::as_first_written(pattern, spelling, source.text, source.limits)?
    {
        let mut document = read_within(source, &escaped, spelling, format)?;
        document.notes.insert(0, warning);
        return Ok(document);
    }
    let whole = source.span(spelling);
    thompson(pattern, format, source.options, source.limits).map_err(|error| match error.span() {
        Some(span) if pattern.len() == spelling.len() => {
            error.with_span(whole.start + span.start..whole.start + span.end)
        }
        Some(_) => error.with_span(whole),
        None => error,
    })
}

pub(super) fn read_regex(source: &mut Source<'_>) -> Result<Document> {
    let pattern = pattern_of(source);
    if let Some((_, below)) = pattern.split_once('\n')
        && !ignores_blanks(pattern)
    {
        return Err(source
            .error(below.trim_ascii_start(), "a regex file holds one line, and this is another")
            .with_help(
                "begin a title with `#`; for a pattern of many lines, begin it with `(?x)`",
            ));
    }
    read_within(source, pattern, pattern, Format::Regex)
}

pub(super) fn read_textbook(source: &mut Source<'_>) -> Result<Document> {
    let pattern = pattern_of(source);
    if pattern.contains('\n') {
        let warning = "this line and those below are one expression; begin a title with `#`";
        source.warn_at(source.span(pattern).start, warning);
    }
    read_within(source, pattern, pattern, Format::Textbook)
}

/// The text without the comment lines above the pattern and the blanks around it. The last line is
/// never a comment, and an escaped blank stays.
fn pattern_of<'a>(source: &mut Source<'a>) -> &'a str {
    let text = source.text;
    let trimmed = text.trim_ascii_end();
    let backslashes = trimmed.bytes().rev().take_while(|&byte| byte == b'\\').count();
    let has_escaped_blank = backslashes % 2 == 1 && text[trimmed.len()..].starts_with([' ', '\t']);
    let mut pattern = text[..trimmed.len() + usize::from(has_escaped_blank)].trim_ascii_start();
    while let Some((_, below)) = pattern.strip_prefix('#').and_then(|rest| rest.split_once('\n')) {
        pattern = below.trim_ascii_start();
    }
    if pattern.is_empty() {
        source.warn("the input is empty, which as a regex is the empty word");
    }
    pattern
}

/// Whether `pattern` opens by setting the flag `x`.
fn ignores_blanks(pattern: &str) -> bool {
    let flags = pattern.strip_prefix("(?").unwrap_or_default().chars();
    flags.take_while(char::is_ascii_alphabetic).any(|flag| flag == 'x')
}

pub(super) fn write_regex(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let pattern = document.nfa.to_regex(sink.limits)?;
    writeln!(sink, "{pattern}")
}

pub(super) fn write_textbook(document: &Document, sink: &mut Sink<'_>) -> Result<()> {
    let pattern = document.nfa.to_regex(sink.limits)?.to_textbook(sink.limits)?;
    if let Some(symbol) = pattern.matches(is_fragile).next() {
        return Err(Error::new(format!(
            "a `textbook` file cannot spell the symbol {}",
            quoted(symbol)
        ))
        .with_help("use --to regex, or write it to a .json file"));
    }
    writeln!(sink, "{pattern}")
}
